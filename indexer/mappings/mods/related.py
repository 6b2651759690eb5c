"""relatedItem and part: hosts, sets, series, contained works and other relationships."""

from typing import Literal, cast, get_args

from msgspec.structs import replace

from indexer.mappings.mods.identifiers import standard_numbers, targets_of
from indexer.mappings.mods.names import read_agent
from indexer.mappings.mods.origin import read_date, read_imprints
from indexer.mappings.mods.physical import genre_types
from indexer.mappings.mods.titles import first_title
from indexer.mappings.mods.tree import Node, alternatives
from indexer.mappings.series import issn_ids, with_plain_heading
from indexer.model.description import (
    Host,
    PartOf,
    Relation,
    RelationKind,
    Series,
    Title,
    WorkReference,
)
from indexer.vocabulary import mods_terms
from indexer.vocabulary.numbers import authority_id
from indexer.vocabulary.relations import RELATION_WORDS
from indexer.vocabulary.text import folded_words

_CHAPTERS = frozenset({"chapter", "bookchapter", "booksection", "bookpart"})


def hosts_of(mods: Node) -> list[Node]:
    return [item for item in mods.all("relatedItem") if item.type == "host"]


def is_article_host(mods: Node, host: Node, by_table: bool) -> bool:
    """MODS has one element for the journal of an article, the set of a volume and a collection."""
    if host.label in (mods_terms.HOST_OF_ARTICLE, mods_terms.SET_OF_INDEPENDENT_TITLE):
        return host.label == mods_terms.HOST_OF_ARTICLE
    if by_table:
        return not targets_of(host) and not _numbering(mods) and host.label != mods_terms.SET
    return bool(
        "article" in genre_types(mods)
        or any(node.all(path) for node in (mods, host) for path in ("part/extent", "part/text"))
        or ({"journal", "newspaper"} & set(genre_types(host)) and not _numbering(mods))
    )


def read_host(mods: Node, host: Node, by_table: bool) -> Host:
    title = first_title(host, by_table)
    parts = host.all("part") or _numbering(mods)
    details = [detail for part in parts for detail in part.all("detail")]
    numbers = {detail.type.lower(): detail.first("number") for detail in reversed(details)}
    pages = (_span(e) for part in parts for e in part.all("extent") if _counts_pages(e))
    # Our own export gives the statement whole, beside the numbers that were read from it.
    whole = next((text for part in parts for text in part.texts("text")), "") if by_table else ""
    origins = host.all("originInfo")
    return Host(
        title.with_parts if title else "",
        whole or _details(parts),
        targets_of(host),
        standard_numbers(host),
        kind=_host_kind(mods, host),
        responsibility=next((n.text for n in host.all("note") if _is_responsibility(n)), ""),
        agents=tuple(filter(None, (read_agent(name, by_table) for name in host.all("name")))),
        imprints=read_imprints(origins, by_table),
        date=read_date(origins, by_table)[0],
        volume=numbers.get("volume", ""),
        issue=numbers.get("issue") or numbers.get("number", ""),
        pages=next(filter(None, pages), numbers.get("page", "")),
    )


def _host_kind(mods: Node, host: Node) -> Literal["", "book", "serial"]:
    issuance, genres = host.first("originInfo/issuance").lower(), set(genre_types(host))
    if issuance in ("continuing", "serial") or genres & {"journal", "newspaper"}:
        return "serial"
    is_chapter = not _CHAPTERS.isdisjoint(map(mods_terms.comparable, mods.texts("genre")))
    is_single = issuance in ("monographic", "single unit", "multipart monograph")
    return "book" if is_chapter or is_single or genres & {"book", "conference"} else ""


def _is_responsibility(note: Node) -> bool:
    return mods_terms.NOTE_KINDS[mods_terms.comparable(note.type)] == "responsibility"


def _counts_pages(extent: Node) -> bool:
    return extent.get("unit").lower() in ("", "page", "pages")


def _span(extent: Node) -> str:
    ends = dict.fromkeys(filter(None, (extent.first("start"), extent.first("end"))))
    return extent.first("list") or "-".join(ends)


def read_part_of(mods: Node, host: Node | None, own: Title | None, by_table: bool) -> PartOf | None:
    """The place in a set, for a record that gives the set's id or its own number."""
    parts = _numbering(mods) or (host.all("part") if host else [])
    number = _details(parts)
    sort_number = next((p.get("order") or p.first("text", "order") for p in parts), "")
    if host is None:
        return PartOf(number=number, sort_number=sort_number) if number and not own else None
    title, targets = first_title(_unwrapped(host), by_table), targets_of(host)
    if own and not (targets or number or by_table):
        return None
    if by_table:
        independent = host.label == mods_terms.SET_OF_INDEPENDENT_TITLE
    else:
        independent = own is not None and (title is None or not number or _repeats(own, title))
    return PartOf(targets, number, sort_number, title, independent)


def read_series(mods: Node, by_table: bool) -> tuple[Series, ...]:
    items = [item for item in mods.all("relatedItem") if item.type == "series"]
    found = []
    for group in alternatives([item for item in items if not is_collection(item, by_table)]):
        if forms := [series for item in group if (series := _series(item, by_table))]:
            first, others = forms[0], tuple(series.title for series in forms[1:])
            first = replace(first, variants=first.variants + others, former=others)
            found.append(with_plain_heading(first))
    return tuple(series for series in found if series.title or series.targets)


def _series(item: Node, by_table: bool) -> Series | None:
    title = first_title(item, by_table)
    if not title:
        return None
    text, _, number = title.text.partition(" ; ")
    in_scripts = [info for info in item.all("titleInfo") if info.get("altRepGroup")]
    return Series(
        Title(text, part=title.part).with_parts,
        _details(item.all("part")) or number or title.number,
        targets=targets_of(item),
        ids=_work_ids(item)
        + issn_ids(*(n for n in standard_numbers(item) if n.startswith("issn"))),
        variants=tuple(
            form for info in in_scripts if (form := info.first("title")) and form not in title.text
        ),
    )


def is_collection(item: Node, by_table: bool) -> bool:
    """In the table a series without a label is the collection that a scan belongs to."""
    return by_table and item.type == "series" and not item.label


def read_contained(mods: Node, by_table: bool) -> tuple[WorkReference, ...]:
    works = []
    for item in mods.all("relatedItem"):
        if item.type == "constituent" and (title := first_title(item, by_table)):
            agents = (read_agent(name, by_table) for name in item.all("name"))
            works.append(WorkReference(title, next(filter(None, agents), None), _work_ids(item)))
    return tuple(works)


def read_relations(mods: Node, used_host: Node | None, by_table: bool) -> tuple[Relation, ...]:
    relations = []
    for item in mods.all("relatedItem"):
        if item is used_host or item.type in ("series", "constituent") or is_citation(item):
            continue
        title = first_title(item, by_table)
        creator = next(filter(None, (read_agent(n, by_table) for n in item.all("name"))), None)
        relation = Relation(
            _kind(item),
            title.with_parts if title else "",
            creator.name if creator else "",
            targets_of(item),
            _work_ids(item) + standard_numbers(item),
            item.label.rstrip(":"),
        )
        if relation.title or relation.targets or relation.ids:
            relations.append(relation)
    return tuple(relations)


def is_citation(item: Node) -> bool:
    """MARC's 510, the entry for the book in a bibliography, arrives as isReferencedBy."""
    return item.type == "isReferencedBy" and not item.get("otherType") and not targets_of(item)


def _kind(item: Node) -> RelationKind:
    if item.get("otherType") in get_args(RelationKind):
        return cast(RelationKind, item.get("otherType"))
    worded = RELATION_WORDS.find(item.get("otherType") or item.label)
    # A label may make the direction in time more exact, but not undo it.
    is_dated = item.type in ("preceding", "succeeding")
    if worded and (not is_dated or mods_terms.RELATED_ITEM_TYPES.get(worded) == item.type):
        return worded
    return "part_of" if item.type == "host" else mods_terms.RELATION_KINDS.get(item.type, "related")


def _work_ids(item: Node) -> tuple[str, ...]:
    uris = (info.get("valueURI") for info in item.all("titleInfo"))
    return tuple(filter(None, map(authority_id, uris)))


def _numbering(mods: Node) -> list[Node]:
    return [part for part in mods.all("part") if part.type != "constituent"]


def _unwrapped(host: Node) -> Node:
    """Some versions of Kitodo wrap the host's title in a second mods and relatedItem."""
    return host if host.all("titleInfo") else next(iter(host.all("mods/relatedItem")), host)


def _repeats(own: Title, of_set: Title) -> bool:
    """Whether a volume's title says more than its set's, and begins with it."""
    own_words, set_words = folded_words(own.text), folded_words(of_set.text)
    return len(own_words) > len(set_words) and own_words[: len(set_words)] == set_words


def _details(parts: list[Node]) -> str:
    """Volume, issue, date and pages, from the largest unit to the smallest."""
    details = [detail for part in parts for detail in part.all("detail")]
    details.sort(key=lambda detail: detail.type != "volume")
    texts = [_detail(detail) for detail in details]
    dates = sorted((date for part in parts for date in part.texts("date")), key=len)
    texts += [date for date in dates[-1:] if not any(date in text for text in texts)]
    for part in parts:
        texts += [node.text for node in part.all("text") if node.type != "order"]
        texts += map(_span, part.all("extent"))
    return ", ".join(dict.fromkeys(filter(None, texts)))


def _detail(detail: Node) -> str:
    number, title = detail.first("number"), detail.first("title")
    return title if number in title else f"{detail.first('caption')} {number}".strip()
