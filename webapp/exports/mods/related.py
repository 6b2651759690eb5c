"""relatedItem and part."""

import re

from indexer.model.description import Agent, Description, Host, Imprint, PartOf, Title
from indexer.vocabulary import mods_terms
from webapp.citations.hosts import Source, source_of
from webapp.citations.imprints import with_shared_places
from webapp.exports.mods.elements import Element, add, authority_uri, group
from webapp.exports.mods.names import add_name
from webapp.exports.mods.publication import add_imprint
from webapp.exports.mods.titles import add_title

_INTEGER = re.compile(r"[0-9]{1,18}")
_SHARED_TARGET = re.compile(r"\(([A-Z]{2}-[\w-]+|OCoLC|DLC)\)(.+)")


def add_place_in_whole(mods: Element, description: Description) -> None:
    book = description.manifestation
    if book.part_of:
        _add_set(mods, book.part_of, description.record.source)
    if book.host:
        _add_host(mods, book.host, source_of(book))
    for statement in book.issued_with:
        with group(mods, "part", type="constituent") as part:
            add(part, "detail/title", statement)


def add_series(mods: Element, description: Description) -> None:
    book = description.manifestation
    for position, series in enumerate(book.series, 1):
        with group(mods, "relatedItem", type="series", displayLabel=f"Serie{position}") as item:
            statement = (series.title or series.heading, series.number)
            add(item, "titleInfo/title", " ; ".join(filter(None, statement)))
            _add_references(item, series.targets, ())
    for collection in book.reproduction.collections if book.reproduction else ():
        with group(mods, "relatedItem", type="series") as item:
            add(item, "titleInfo/title", collection)


def add_relations(mods: Element, description: Description) -> None:
    for work in description.work.contains:
        with group(mods, "relatedItem", type="constituent") as item:
            add_title(
                item,
                work.title,
                type="uniform" * bool(work.title.qualifier),
                valueURI=authority_uri(work.ids),
            )
            if work.creator:
                add_name(item, work.creator)
    for relation in description.manifestation.relations:
        kind = mods_terms.RELATED_ITEM_TYPES.get(relation.kind, "")
        with group(
            mods, "relatedItem", type=kind, otherType=relation.kind, displayLabel=relation.phrase
        ) as item:
            add_title(item, Title(relation.title), valueURI=authority_uri(relation.ids))
            add_name(item, Agent(relation.creator))
            _add_references(item, relation.targets, relation.ids)


def _add_host(mods: Element, host: Host, source: Source | None) -> None:
    with group(mods, "relatedItem", type="host", displayLabel=mods_terms.HOST_OF_ARTICLE) as item:
        add(item, "titleInfo/title", host.title)
        if source:
            _add_source(item, source)
        with group(item, "part") as part:
            if source:
                _add_numbers(part, source)
            add(part, "text", host.details)
        _add_references(item, host.targets, host.ids)


def _add_source(item: Element, source: Source) -> None:
    for role, agents in (("aut", source.credits.authors), ("edt", source.credits.editors)):
        for agent in agents:
            add_name(item, agent, (role,))
    for position, imprint in enumerate(with_shared_places(source.imprints) or [Imprint()]):
        with group(item, "originInfo") as origin:
            add_imprint(origin, imprint)
            if position == 0 and (source.is_book or source.volume or source.issue):
                add(origin, "issuance", "monographic" if source.is_book else "continuing")


def _add_numbers(part: Element, source: Source) -> None:
    for kind, number in (("volume", source.volume), ("issue", source.issue)):
        with group(part, "detail", type=kind) as detail:
            add(detail, "number", number)
    with group(part, "extent", unit="pages") as extent:
        add(extent, "list" if "," in source.first_page else "start", source.first_page)
        add(extent, "end", source.last_page)


def _add_set(mods: Element, part_of: PartOf, source: str) -> None:
    label = mods_terms.SET_OF_INDEPENDENT_TITLE if part_of.independent else mods_terms.SET
    found = tuple(key.id for key in part_of.ancestors[:1] if key.source == source)
    with group(mods, "relatedItem", type="host", displayLabel=label) as item:
        add_title(item, part_of.title)
        _add_references(item, found or part_of.targets, ())
    order = part_of.sort_number if _INTEGER.fullmatch(part_of.sort_number) else ""
    with group(mods, "part", type="host", order=order) as part:
        add(part, "detail/number", part_of.number)
        if not (order and part_of.number):
            add(part, "text", part_of.sort_number, type="order")


def _add_references(item: Element, targets: tuple[str, ...], ids: tuple[str, ...]) -> None:
    for scheme, _, number in (identifier.partition(":") for identifier in ids):
        if scheme in ("isbn", "issn"):
            add(item, "identifier", number, type=scheme)
    with group(item, "recordInfo") as info:
        for target in targets:
            shared = _SHARED_TARGET.fullmatch(target)
            source, record_id = shared.groups() if shared else ("local", target)
            add(info, "recordIdentifier", record_id, source=source)
