"""The documents of a work: one for itself, each expression and each manifestation.

All carry the work's id, and as payload the value that they stand for. Only manifestations are
searched; the others are looked up. A handle is an exact string by which a document is found.
"""

from base64 import b64encode
from typing import Any

import msgspec

from indexer.navigation.handles import (
    name_handles,
    pointing_at,
    record_handle,
    shelfmark_handles,
    statements,
    work_handles,
)
from indexer.search.fields import searchable_text, weight
from indexer.works import Statement, WholeWork, WorkContext

Document = dict[str, Any]

CONTAINED = "contained"
"""The handle of an omnibus as it is listed under a work that it contains."""

_encode = msgspec.msgpack.Encoder().encode


def documents(whole: WholeWork) -> tuple[list[Document], list[Document]]:
    """The manifestations' documents, in the order of the editions, and all the others."""
    titles_and_ids = work_handles(whole)
    answers_to = list(titles_and_ids)
    stated: dict[Statement, None] = {}
    manifestations = []
    for edition in whole.editions:
        document = _document("manifestation", whole, edition)
        document.update(searchable_text(edition, whole.work))
        document["weight"] = weight(edition, whole.work)
        if edition.own_work_id:
            document["handles"] = [CONTAINED, *(record_handle(r.key) for r in edition.records)]
        else:
            names = name_handles(edition)
            answers_to += names
            document["handles"] = names + shelfmark_handles(edition)
            stated |= {found: None for record in edition.records for found in statements(record)}
        manifestations.append(document)

    # Apart from the work, of which a result list loads twenty.
    context = WorkContext(whole.work.id, tuple(answers_to), tuple(stated), whole.evidence)
    links = [pointing_at(handle) for statement in stated for handle in statement.handles]
    return manifestations, [
        _document("work", whole, whole.work) | {"handles": titles_and_ids},
        _document("context", whole, context) | {"handles": links},
        *(_document("expression", whole, expression) for expression in whole.expressions),
    ]


def _document(kind: str, whole: WholeWork, payload: object) -> Document:
    return {"kind": kind, "work": whole.work.id, "payload": b64encode(_encode(payload)).decode()}
