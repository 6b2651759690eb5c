"""Which works a stated relationship names. Both of its ends ask here, so that they agree."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from indexer.grouping.compare.names import name_of, person_name
from indexer.grouping.compare.titles import compared
from indexer.model.description import OPEN_END, Title
from indexer.model.works import Expression, Statement, Work
from indexer.query.derivations import derivation
from indexer.query.lookup import Lookup
from indexer.schema.lookup_keys import (
    TITLE,
    key_for_title,
    keys_for_ids,
    keys_for_work,
    names_no_creator,
)

T = TypeVar("T")

MOST_NAMESAKES = 20
"""From so many on, a title without a creator names none of its works."""
_KEYS_AT_ONCE = 200
"""Solr takes 1,024 clauses."""
_MOST_BEARERS = 500
_MOST_ANSWERS = 5
_CLEAR_LEAD = 3
_STRAY = 5
"""A namesake with a fifth of the editions is a stray, however well its title fits."""
# A critical edition is about its own work, and an edition with extras contains it.
_MAY_NAME_ITSELF = frozenset({"about", "has_part", "related"})
_NO_MAIN_WORKS = frozenset({"collection", "host", "volume", "level"})
AMONG_EDITIONS = frozenset({"other_edition", "other_carrier", "translation_of", "translated_as"})
"""These name one edition, and mostly one of the stating work itself."""


class OtherEnds:
    """Looks up the keys of many statements together: a classic has thousands."""

    def __init__(self, lookup: Lookup, statements: Iterable[Statement]) -> None:
        self._lookup = lookup
        keys = list(dict.fromkeys(key for each in statements for key in each.lookup_keys))
        self._by_edition = self._works_of_editions([k for k in keys if not k.startswith(TITLE)])
        self._bearers = self._works_with([key for key in keys if key not in self._by_edition])

    def of(self, statement: Statement, stater: Work) -> list[Work]:
        """By a record's id or number; else by the work's id; else by creator and title."""
        keys = statement.lookup_keys
        found = {work.id: work for key in keys for work in self._by_edition.get(key, ())}
        if found:
            return list(found.values())[:_MOST_ANSWERS]
        for key in sorted(keys, key=lambda key: key.startswith(TITLE)):
            if meant := _meant(self._bearers.get(key, []), key, statement, stater):
                return [meant]
        return []

    def main_work(self, implied: Statement) -> Work | None:
        """The one that the films, excerpts and parts under a heading are drawn from."""
        whole = [
            work
            for work in self._bearers.get(implied.lookup_keys[0], ())
            if _may_be_by(work, implied.creator)
            and not (derivation(work) or work.title.number)
            and _NO_MAIN_WORKS.isdisjoint(each.kind for each in work.distinctions)
        ]
        return min(whole, key=_precedence) if whole and not _is_generic(implied) else None

    def _works_of_editions(self, keys: list[str]) -> dict[str, list[Work]]:
        ids: dict[str, dict[str, None]] = defaultdict(dict)
        for asked, editions in _in_batches(self._lookup.editions_with, keys):
            for edition in editions:
                for key in asked.intersection(keys_for_ids(edition)):
                    ids[key][edition.work_id] = None
        wanted = list({work_id: None for found in ids.values() for work_id in found})
        works = works_by_id(self._lookup, wanted)
        return {key: [works[work_id] for work_id in found] for key, found in ids.items()}

    def _works_with(self, keys: list[str]) -> dict[str, list[Work]]:
        bearers: dict[str, list[Work]] = defaultdict(list)
        for asked, works in _in_batches(self._lookup.works_with, keys):
            if len(asked) == 1:
                # Hundreds of works are called "Jahresbericht", and none of them is the one.
                bearers[min(asked)] = works if len(works) < _MOST_BEARERS else []
                continue
            ids = batches([work.id for work in works])
            expressions: dict[str, list[Expression]] = defaultdict(list)
            for expression in (e for batch in ids for e in self._lookup.expressions_of(batch)):
                expressions[expression.work_id].append(expression)
            for work in works:
                for key in asked.intersection(keys_for_work(work, expressions[work.id])):
                    bearers[key].append(work)
        return bearers


def works_by_id(lookup: Lookup, ids: Sequence[str]) -> dict[str, Work]:
    return {work.id: work for batch in batches(ids) for work in lookup.works(batch)}


def batches(keys: Sequence[str]) -> list[Sequence[str]]:
    return [keys[start : start + _KEYS_AT_ONCE] for start in range(0, len(keys), _KEYS_AT_ONCE)]


def _in_batches(
    fetch: Callable[[Sequence[str], int], list[T]], keys: Sequence[str]
) -> Iterator[tuple[set[str], list[T]]]:
    """A batch that finds too much is halved, until the key at fault stands alone."""
    waiting = batches(keys)
    while waiting:
        batch = waiting.pop()
        found = fetch(batch, _MOST_BEARERS)
        if len(found) < _MOST_BEARERS or len(batch) == 1:
            yield set(batch), found
        else:
            waiting += batch[: len(batch) // 2], batch[len(batch) // 2 :]


def _meant(bearers: list[Work], key: str, statement: Statement, stater: Work) -> Work | None:
    """Of the works that answer to one key, the one that a cataloguer had in mind."""
    is_title = key.startswith(TITLE)
    if names_no_creator(key) and len(bearers) >= MOST_NAMESAKES:
        return None
    if is_title:
        bearers = [work for work in bearers if _may_be_by(work, statement.creator)]
    if statement.kind in AMONG_EDITIONS and len(bearers) > 1:
        return None
    if statement.kind not in _MAY_NAME_ITSELF:
        # A film may be entered under the author and title of the book that it adapts.
        others = [work for work in bearers if work.id != stater.id]
        if others and (_is_film(stater) or not _leads(stater, others)):
            bearers = others
    if len(bearers) < 2:
        return bearers[0] if bearers else None
    if is_title and _is_generic(statement):
        return None
    if not names_no_creator(key):
        bearers = [work for work in bearers if not _is_film(work)] or bearers
    most = max(map(_size, bearers))
    if is_title:
        exact = [work for work in bearers if _bears_exactly(work, key)]
        bearers = [work for work in exact if _size(work) * _STRAY > most] or bearers
    best = min(bearers, key=_precedence)
    # A person's works of one title are all but the same. Journals, reports and parts are not.
    is_personal = bool(best.creators) and best.creators[0].kind == "person"
    is_open = is_title and (not is_personal or bool(best.title.part or best.title.number))
    return None if is_open and not _leads(best, [w for w in bearers if w is not best]) else best


def _precedence(work: Work) -> tuple[int, int, str]:
    return -_size(work), work.year or OPEN_END, work.id


def _size(work: Work) -> int:
    return work.editions_total - work.volumes_total


def _leads(work: Work, others: list[Work]) -> bool:
    return _size(work) >= _CLEAR_LEAD * max(map(_size, others), default=0)


def _is_film(work: Work) -> bool:
    return work.carriers[0] == "video"


def _is_generic(statement: Statement) -> bool:
    title = compared(Title(statement.title), person_name(statement.creator).words)
    return title is None or title.generic


def _may_be_by(work: Work, creator: str) -> bool:
    """The key has only the surname, which Thomas and Heinrich Mann share."""
    if not (creator and work.creators):
        return True
    stated, own = person_name(creator).forenames, name_of(work.creators[0]).forenames
    return not (stated and own) or any(a[0] == b[0] for a in stated for b in own)


def _bears_exactly(work: Work, key: str) -> bool:
    """As its whole title, and not as that of a part's whole or of the first piece in it."""
    creator = work.creators[0].name if work.creators else ""
    return not (work.title.part or work.title.number) and key == key_for_title(work.title, creator)
