"""Loads works, expressions and editions from the documents of any engine."""

from collections.abc import Sequence

from msgspec.msgpack import Decoder
from msgspec.structs import replace

from indexer.engines.protocol import IndexReader
from indexer.grouping.assembly import only_expression
from indexer.model.description import RecordKey
from indexer.model.evidence import Evidence
from indexer.model.works import Edition, Expression, Work, WorkContext
from indexer.schema.lookup_keys import (
    key_for_record,
    key_for_renamed,
    keys_for_ids,
    keys_for_targets,
    keys_for_work,
)

_work = Decoder(Work).decode
_expression = Decoder(Expression).decode
_edition = Decoder(Edition).decode
_context = Decoder(WorkContext).decode


class Lookup:
    def __init__(self, index: IndexReader) -> None:
        self.index = index

    def work(self, work_id: str) -> Work | None:
        return next(iter(self.works([work_id])), None)

    def works(self, ids: Sequence[str]) -> list[Work]:
        """Those that exist, in the order given."""
        found = self.works_by_id(ids)
        return [found[work_id] for work_id in ids if work_id in found]

    def works_by_id(self, ids: Sequence[str]) -> dict[str, Work]:
        return {work.id: work for work in map(_work, self.index.fetch("work", works=ids))}

    def works_with(self, lookup_keys: Sequence[str], limit: int | None = None) -> list[Work]:
        return list(map(_work, self.index.fetch("work", lookup_keys=lookup_keys, limit=limit)))

    def expressions(self, work: Work) -> list[Expression]:
        found = {expression.id: expression for expression in self.expressions_of([work.id])}
        return [found[expression_id] for expression_id in work.expression_ids]

    def expressions_of(self, work_ids: Sequence[str]) -> list[Expression]:
        """In no order."""
        found = list(map(_expression, self.index.fetch("expression", works=work_ids)))
        # A work of one edition has no document for its expression.
        if plain := sorted(set(work_ids).difference(each.work_id for each in found)):
            editions = map(_edition, self.index.fetch("manifestation", works=plain))
            found += map(only_expression, editions)
        return found

    def context(self, work: Work) -> WorkContext:
        if stored := self._stored_context(work):
            return stored
        # A work of one record that states no relationship.
        lookup_keys = keys_for_work(work, self.expressions(work))
        for payload in self.index.fetch("manifestation", works=[work.id]):
            lookup_keys += keys_for_ids(_edition(payload))
        return WorkContext(work.id, tuple(lookup_keys))

    def evidence(self, work: Work) -> tuple[Evidence, ...]:
        stored = self._stored_context(work)
        return stored.evidence if stored else ()

    def contexts_with(self, lookup_keys: Sequence[str]) -> list[WorkContext]:
        return list(map(_context, self.index.fetch("context", lookup_keys=lookup_keys)))

    def editions(self, work_id: str, keys: Sequence[RecordKey]) -> list[Edition]:
        """The editions with these records as one work lists them, in the order given."""
        lookup_keys = _finding(keys)
        payloads = self.index.fetch("manifestation", works=[work_id], lookup_keys=lookup_keys)
        return _in_order(list(map(self._edition, payloads)), keys)

    def own_editions(self, keys: Sequence[RecordKey]) -> list[Edition]:
        """The editions with these records, each once and under its own work."""
        return _in_order(self.editions_with(_finding(keys)), keys)

    def editions_with(self, lookup_keys: Sequence[str], limit: int | None = None) -> list[Edition]:
        payloads = self.index.fetch("manifestation", lookup_keys=lookup_keys, limit=limit)
        editions = (edition for edition in map(self._edition, payloads) if not edition.own_work_id)
        return sorted(editions, key=lambda edition: edition.key)

    def numbered_editions(self, numbers: Sequence[int]) -> dict[int, Edition]:
        payloads = self.index.fetch_numbered(numbers)
        return {number: self._edition(payload) for number, payload in payloads.items()}

    def _stored_context(self, work: Work) -> WorkContext | None:
        payloads = self.index.fetch("context", works=[work.id])
        return _context(payloads[0]) if payloads else None

    def _edition(self, payload: bytes) -> Edition:
        edition = _edition(payload)
        host = edition.description.manifestation.host
        if host is None or host.title:
            return edition
        # An article that names its host only by id borrows the title when it is loaded, so that
        # a change to a journal rewrites none of its articles.
        article, *others = edition.records
        lookup_keys = keys_for_targets(article.record.source, host.targets, host.ids)
        for found in self.index.fetch("manifestation", lookup_keys=lookup_keys, limit=1):
            host = replace(host, title=_edition(found).description.title)
            article = replace(article, manifestation=replace(article.manifestation, host=host))
        return replace(edition, records=(article, *others))


def _finding(keys: Sequence[RecordKey]) -> list[str]:
    """These may find other records too: those that links know by such an id."""
    return [*map(key_for_record, keys), *map(key_for_renamed, keys)]


def _in_order(editions: list[Edition], keys: Sequence[RecordKey]) -> list[Edition]:
    by_record = {record.key: edition for edition in editions for record in edition.records}
    found = (by_record[key] for key in keys if key in by_record)
    return list({edition.key: edition for edition in found}.values())
