"""The documents of a work: one for itself, each expression and each manifestation.

All carry the work's id, and as payload the value that they stand for. Only manifestations are
searched; the others are looked up. A lookup key is an exact string that finds a document.
"""

from collections.abc import Container, Iterator, Sequence
from typing import Any

import msgspec
from msgspec.structs import replace

from indexer.model.works import Statement, WholeWork, WorkContext
from indexer.schema.lookup_keys import (
    key_for_record,
    keys_for_ids,
    keys_for_shelfmarks,
    keys_for_work,
    pointing_at,
    statements,
)
from indexer.schema.tokens import Editions, index_fields
from indexer.schema.weight import weight

LOOKUP_FIELD = "handles"
"""Where the index has a document's lookup keys."""

CONTAINED = "contained"
"""The lookup key of an omnibus as it is listed under a work that it contains."""

_ANALYSED_TOGETHER = 48
"""So many editions stay in the processor's cache while one field after another is read."""

Document = dict[str, Any]

_encode = msgspec.msgpack.Encoder().encode


def documents(
    works: Sequence[WholeWork], kept: Container[int] = ()
) -> Iterator[tuple[list[Document], list[Document]]]:
    """For each work: those of its editions, in their order, and the others, its own first.

    An edition gets none if its place among all the editions is in `kept`.
    """
    texts = _texts(works, kept)
    for whole in works:
        yield _documents(whole, texts)


def _texts(works: Sequence[WholeWork], kept: Container[int]) -> Iterator[dict[str, str] | None]:
    editions = [(edition, whole.work) for whole in works for edition in whole.editions]
    texts = _analysed([pair for place, pair in enumerate(editions) if place not in kept])
    return (None if place in kept else next(texts) for place in range(len(editions)))


def _analysed(editions: Editions) -> Iterator[dict[str, str]]:
    for start in range(0, len(editions), _ANALYSED_TOGETHER):
        yield from index_fields(editions[start : start + _ANALYSED_TOGETHER])


def _documents(
    whole: WholeWork, texts: Iterator[dict[str, str] | None]
) -> tuple[list[Document], list[Document]]:
    work = whole.work
    titles_and_ids = keys_for_work(work, whole.expressions)
    answers_to = list(titles_and_ids)
    stated: dict[Statement, None] = {}
    manifestations = []
    for edition in whole.editions:
        if edition.own_work_id:
            lookup_keys = [CONTAINED, *(key_for_record(record.key) for record in edition.records)]
        else:
            lookup_keys = keys_for_ids(edition)
            answers_to += lookup_keys
            lookup_keys += keys_for_shelfmarks(edition)
            for record in edition.records:
                for statement in statements(record):
                    stated[statement] = None
        if (fields := next(texts)) is not None:
            document = _document("manifestation", work.id, edition, lookup_keys)
            document.update(fields, weight=weight(edition, work))
            manifestations.append(document)

    others = [_document("work", work.id, replace(work, other_forms=()), titles_and_ids)]
    # Apart from the work, of which a result list loads twenty. `Lookup` makes up a plain one.
    if stated or whole.evidence or len(whole.editions) > 1:
        context = WorkContext(work.id, tuple(answers_to), tuple(stated), whole.evidence)
        links = [
            pointing_at(lookup_key) for statement in stated for lookup_key in statement.lookup_keys
        ]
        others.append(_document("context", work.id, context, links))
    # `Lookup` makes up the expression of a single edition.
    for expression in whole.expressions if len(whole.editions) > 1 else ():
        others.append(_document("expression", work.id, expression))
    return manifestations, others


def _document(kind: str, work_id: str, value: object, lookup_keys: Sequence[str] = ()) -> Document:
    document: Document = {"kind": kind, "work": work_id, "payload": _encode(value)}
    if lookup_keys:
        document[LOOKUP_FIELD] = lookup_keys
    return document
