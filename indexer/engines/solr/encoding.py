"""Works as Solr documents.

A work is one block: its own document, with all its others as children. A block lies on one shard
and in one piece, so Solr counts works by counting blocks, and the shards' counts add up exactly.
"""

from collections.abc import Sequence
from typing import NamedTuple

import msgspec

from indexer.engines.columns.rows import COLUMNS, work_tie
from indexer.engines.columns.years import NO_YEAR
from indexer.engines.solr.schema import LONGEST_TERM, facet_field, span_fields, text_field
from indexer.model.works import Edition, WholeWork, Work
from indexer.schema.days import day_number
from indexer.schema.documents import LOOKUP_FIELD, Document, documents
from indexer.schema.facets import FACETS, YEAR_FACETS, local_facets_of
from indexer.schema.tokens import INDEX_FIELDS

_UNDATED = 10_000
_NUMBER = b'"number":'
_INDEX_FIELDS = {name: text_field(name) for name in INDEX_FIELDS}
_FACET_FIELDS = {facet_field(name): facet.stored_values for name, facet in FACETS.items()}


class Encoded(NamedTuple):
    pieces: list[bytes]
    """A JSON list of blocks, cut wherever a manifestation's number belongs."""
    documents: int

    def numbered(self, first: int) -> bytes:
        start, *rest = self.pieces
        numbered = (b"%b%d%b" % (_NUMBER, n, piece) for n, piece in enumerate(rest, first))
        return b"".join([start, *numbered])


def encode(works: Sequence[WholeWork], born: int) -> Encoded:
    """`born` is the sequence number of the generation that they first belong to."""
    blocks = [
        _block(whole, msgspec.to_builtins(found), born)
        for whole, found in zip(works, documents(works), strict=True)
    ]
    # Within a JSON string every quotation mark is escaped, so only a key can look like this.
    pieces = msgspec.json.encode(blocks).split(_NUMBER + b"0")
    return Encoded(pieces, sum(1 + len(block["_childDocuments_"]) for block in blocks))


def tombstone(work_id: str, born: int) -> Document:
    """Hides the older documents of a work from the readers of this generation."""
    return {"id": f"{work_id}!{born}-end", "kind": "tombstone", "work": work_id, "born": born}


def terms(values: Sequence[str]) -> list[str]:
    """As the tables hold them, and no longer than Lucene allows."""
    return [value.replace("\n", " ")[:LONGEST_TERM] for value in values]


def _block(whole: WholeWork, found: tuple[list[Document], list[Document]], born: int) -> Document:
    manifestations, others = found
    sort_keys = _sort_keys(whole)
    local = {facet_field(each.name): each.stored_values for each in local_facets_of(whole.editions)}
    facet_fields = _FACET_FIELDS | local if local else _FACET_FIELDS
    for document, edition in zip(manifestations, whole.editions, strict=True):
        for name, field in _INDEX_FIELDS.items():
            if text := document.pop(name, None):
                document[field] = text
        for field, values_of in facet_fields.items():
            if values := values_of(edition, whole.work):
                document[field] = terms(values)
        document.update(
            sort_keys, number=0, added=day_number(edition.added), **_years(edition, whole.work)
        )

    members = manifestations + others
    for place, document in enumerate(members):
        # Solr routes by what stands before the exclamation mark.
        document["id"] = f"{whole.work.id}!{born}-{place}"
        document["born"] = born
        if lookup_keys := document.get(LOOKUP_FIELD):
            document[LOOKUP_FIELD] = terms(lookup_keys)
    parent = others[0]
    parent["_childDocuments_"] = [document for document in members if document is not parent]
    return parent


def _sort_keys(whole: WholeWork) -> Document:
    keys: Document = {"sort_size": len(whole.editions), "sort_tie": work_tie(whole)}
    for name in ("title", "creator"):
        if values := COLUMNS[name](whole.editions[0], whole.work):
            keys[f"sort_{name}"] = terms(values[:1])[0]
    return keys


def _years(edition: Edition, work: Work) -> Document:
    year = edition.years[0]
    fields: Document = {"sort_year": _UNDATED if year is None else year}
    for name, facet in YEAR_FACETS.items():
        (first_field, last_field), (first, last) = (
            span_fields(name),
            facet.of_edition(edition, work),
        )
        fields[first_field] = NO_YEAR if first is None else first
        if first is not None:
            fields[last_field] = max(first, last or first)
    return fields
