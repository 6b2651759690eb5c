"""MODS 3 to the FRBR description."""

from collections.abc import Iterator

from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.formats.record import Record
from indexer.mappings.mods.layers import changed, read_description
from indexer.mappings.mods.paths import values_at
from indexer.mappings.mods.public import public_record, public_tree
from indexer.mappings.mods.tree import Node, parse, with_references_resolved
from indexer.mappings.outcomes import Deletion, Outcome, SourceLine
from indexer.settings import SourceSettings
from indexer.vocabulary.text import clean

__all__ = ["describe", "identify", "source_view", "values_at"]

_SHOWN_ATTRIBUTES = (
    "type", "eventType", "otherType", "displayLabel", "usage", "authority", "valueURI", "source",
    "objectPart", "encoding", "point", "qualifier", "order", "unit", "invalid",
)  # fmt: skip


def identify(record: Record) -> str:
    identifiers = parse(record.xml).iterfind("{*}recordInfo/{*}recordIdentifier")
    return next(filter(None, (clean(element.text or "") for element in identifiers)), "")


def describe(record: Record, record_id: str, settings: SourceSettings) -> Outcome:
    if not (public := public_record(record, settings)):
        return Deletion(record_id, changed=changed(public_tree(parse(record.xml))))
    mods = with_references_resolved(public.mods) if "&amp;" in record.xml else public.mods
    description = read_description(mods, record_id)
    book = description.manifestation
    if not description.title and book.part_of is None:
        raise RecordError(_why_untitled(record))
    return replace(description, items=description.items + public.configured_items)


def source_view(record: Record, settings: SourceSettings) -> list[SourceLine]:
    """A line for each element that has text: its path, its attributes and the text."""
    public = public_record(record, settings)
    nodes = public.mods.children if public else []
    return [line for node in nodes for line in _lines(node, "", [])]


def _why_untitled(record: Record) -> str:
    if parse(record.xml).find("{*}extension/{*}goobi") is not None:
        return (
            "this is a working file of Goobi or Kitodo (meta.xml), which keeps its data outside "
            "MODS; index the METS file that the program exports"
        )
    return "the record has no title (titleInfo) and is no volume of a set"


def _lines(node: Node, parent_path: str, inherited: list[str]) -> Iterator[SourceLine]:
    path = parent_path + node.name
    attributes = inherited + [f"{n}={node.get(n)}" for n in _SHOWN_ATTRIBUTES if node.get(n)]
    if node.text:
        yield SourceLine(path, " ".join(attributes), node.text)
        attributes = []
    for child in node.children:
        # What an enclosing element says is shown once, on its first line.
        for line in _lines(child, path + "/", attributes):
            yield line
            attributes = []
