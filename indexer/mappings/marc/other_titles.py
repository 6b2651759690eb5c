"""The titles beside 245: parallel and variant ones, the original script (880), and 249."""

from msgspec import Struct

from indexer.errors import RecordError
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.originals import is_original_title
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.sets import Placement
from indexer.mappings.marc.titles import TitleStatement, title_statement, variant_title
from indexer.mappings.marc.works import Works, is_analytic
from indexer.model.description import Title
from indexer.vocabulary.text import clean

# The fields, with their subfields, whose original script is shown.
_TRANSCRIBED = {
    "130": "anp", "240": "anp", "245": "abnpc", "246": "abnp", "249": "ab", "250": "ab",
    "260": "abc", "264": "abc", "440": "av", "490": "av", "500": "a", "505": "atr", "740": "anp",
}  # fmt: skip


class OtherTitles(Struct):
    parallel: tuple[Title, ...]
    variants: tuple[Title, ...]
    in_script: Title | None
    statements_in_script: tuple[str, ...]


def other_titles(record: SortedRecord, statement: TitleStatement) -> OtherTitles:
    if not (record["variants"] or record["740"] or record["880"]):
        return OtherTitles(tuple(statement.parallel), (), None, ())
    return OtherTitles(*_parallel_and_variant(record, statement), *_original_script(record))


def _parallel_and_variant(
    record: SortedRecord, statement: TitleStatement
) -> tuple[tuple[Title, ...], tuple[Title, ...]]:
    # A 246 often repeats a parallel title of 245, in other capitals.
    parallel = {title.text.lower(): title for title in statement.parallel}
    variants = []
    for field in record["variants"] + record["740"]:
        title = variant_title(field, trim if field.tag == "740" else record.trim)
        if not title.text or is_original_title(field):
            continue
        if field.tag == "246" and field.indicators[1:] == "1":
            parallel.setdefault(title.text.lower(), title)
        elif not (field.tag == "740" and is_analytic(field)):
            variants.append(title)
    return tuple(parallel.values()), tuple(dict.fromkeys(variants))


def _original_script(record: SortedRecord) -> tuple[Title | None, tuple[str, ...]]:
    """The title, and the other statements that describe the book, from 880."""
    title = None
    statements = []
    for field in record["880"]:
        tag = field.first("6")[:3]
        if tag == "245" and title is None:
            statement = title_statement(field, record.trim)
            title = statement.whole_title()
            statements.append(statement.responsibility)
        elif tag in _TRANSCRIBED:
            statements.append(record.trim(" ".join(map(clean, field.values(_TRANSCRIBED[tag])))))
    return title, tuple(dict.fromkeys(filter(None, statements)))


def makeshift_title(placement: Placement, work: Works, others: OtherTitles) -> Title | None:
    """For a record without a title of its own in 245. A volume of a known set needs none."""
    part_of = placement.part_of
    if part_of and (part_of.title or part_of.targets):
        return None
    collective = Title(work.collective_title) if work.collective_title else None
    for title in (
        others.in_script,
        work.uniform_title,
        collective,
        *others.parallel,
        *others.variants,
    ):
        if title:
            return title
    raise RecordError("it has no title (245, 240, 130 or 246) and is no volume of a set")


def issued_with(record: SortedRecord) -> tuple[str, ...]:
    if not record["249"]:
        return ()
    statements = [
        record.trim(" / ".join(field.values("avb")))
        for field in record["249"]
        if field.indicators == "  "
    ]
    return tuple(filter(None, statements))
