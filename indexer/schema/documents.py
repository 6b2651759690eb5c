"""The documents of a work: one for itself, each expression and each manifestation.

All carry the work's id, and as payload the value that they stand for. Only manifestations are
searched; the others are looked up. A handle is an exact string by which a document is found.
"""

from collections.abc import Iterator, Sequence

import msgspec
from msgspec.structs import astuple

from indexer.model.works import Statement, WholeWork, WorkContext
from indexer.schema.fields import SearchableText, searchable_texts, weight
from indexer.schema.lookup_keys import (
    name_handles,
    pointing_at,
    record_handle,
    shelfmark_handles,
    statements,
    work_handles,
)

CONTAINED = "contained"
"""The handle of an omnibus as it is listed under a work that it contains."""

_ANALYSED_TOGETHER = 1000

_encode = msgspec.msgpack.Encoder().encode


class Document(msgspec.Struct, omit_defaults=True, gc=False):
    kind: str
    work: str
    payload: bytes
    handles: Sequence[str] = ()


class Manifestation(SearchableText, kw_only=True):
    kind: str
    work: str
    payload: bytes
    handles: Sequence[str]
    weight: float


def documents(works: Sequence[WholeWork]) -> Iterator[tuple[list[Manifestation], list[Document]]]:
    """For each work: those of its editions, in their order, and the others, its own first."""
    texts = _texts(works)
    for whole in works:
        yield _documents(whole, texts)


def _texts(works: Sequence[WholeWork]) -> Iterator[SearchableText]:
    editions = [(edition, whole.work) for whole in works for edition in whole.editions]
    for start in range(0, len(editions), _ANALYSED_TOGETHER):
        yield from searchable_texts(editions[start : start + _ANALYSED_TOGETHER])


def _documents(
    whole: WholeWork, texts: Iterator[SearchableText]
) -> tuple[list[Manifestation], list[Document]]:
    work = whole.work
    titles_and_ids = work_handles(work, whole.expressions)
    answers_to = list(titles_and_ids)
    stated: dict[Statement, None] = {}
    manifestations = []
    for edition in whole.editions:
        if edition.own_work_id:
            handles = [CONTAINED, *(record_handle(record.key) for record in edition.records)]
        else:
            handles = name_handles(edition)
            answers_to += handles
            handles += shelfmark_handles(edition)
            for record in edition.records:
                for statement in statements(record):
                    stated[statement] = None
        manifestations.append(
            Manifestation(
                *astuple(next(texts)),
                kind="manifestation",
                work=work.id,
                payload=_encode(edition),
                handles=handles,
                weight=weight(edition, work),
            )
        )

    others = [Document("work", work.id, _encode(work), titles_and_ids)]
    # Apart from the work, of which a result list loads twenty. `Lookup` makes up a plain one.
    if stated or whole.evidence or len(whole.editions) > 1:
        context = WorkContext(work.id, tuple(answers_to), tuple(stated), whole.evidence)
        links = [pointing_at(handle) for statement in stated for handle in statement.handles]
        others.append(Document("context", work.id, _encode(context), links))
    for expression in whole.expressions:
        others.append(Document("expression", work.id, _encode(expression)))
    return manifestations, others
