"""The works whose title, with or without their creator's name, has the typed words."""

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from indexer.criteria.clauses import Clause
from indexer.engines.columns.editions import EditionTables
from indexer.generation.arrays import Array
from indexer.model.description import Title
from indexer.model.ids import work_id
from indexer.query.completion.beginning import Beginning, Word
from indexer.query.completion.candidates import filed_from, rows_found
from indexer.query.completion.offers import (
    AT_THE_START,
    FURTHER_IN,
    LOOSELY,
    Completion,
    Offer,
    Rank,
    rank,
)
from indexer.query.matching import all_of, any_of
from indexer.query.snapshot import Snapshot
from indexer.schema.headings import SEPARATOR, TitleListing
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.text import filing_key

_TELLING_WITHOUT_ARTICLE = 4

_works_by_title: WeakKeyDictionary[EditionTables, Array] = WeakKeyDictionary()


class _Candidate(NamedTuple):
    title: TitleListing
    work: int
    """Its place in the tables."""
    editions: int
    """Those that are listed under this title, where each volume of a set is one."""
    fit: int
    needs_creator: bool = False

    @property
    def rank(self) -> Rank:
        return rank(self.fit, self.editions)


def title_offers(snapshot: Snapshot, typed: Beginning, limit: int) -> list[Offer]:
    """Works of one title are offered as the most published of them."""
    found = [*_beginning_so(snapshot.tables, typed), *_with_the_words(snapshot, typed)]
    found.sort(key=lambda each: (each.rank, each.title))
    offers = []
    seen: set[int | str] = set()
    for each in _with_sets_as_one(snapshot, found, 3 * limit):
        title = each.title
        marks: set[int | str] = {each.work, title.filing, filing_key(title.label)}
        if seen.isdisjoint(marks):
            offer = Completion(title.label, "title", "", title.creator, each.needs_creator)
            offers.append(Offer(each.rank, offer))
        seen |= marks
    return offers[:limit]


def _beginning_so(tables: EditionTables, typed: Beginning) -> Iterator[_Candidate]:
    """A title is filed without its article, and may be typed with it or with another."""
    column, works = tables.columns["title"], _works_of_titles(tables)
    for start in dict.fromkeys((typed.filing, filing_key(filing_text(Title(typed.text))))):
        article = typed.filing.removesuffix(start)
        for code in filed_from(column, start, typed.is_finished):
            title = TitleListing(*column.dictionary[code].split(SEPARATOR))
            fit = _fit(title, article, start)
            yield _Candidate(title, int(works[code]), int(column.sizes[code]), fit)


def _fit(title: TitleListing, article: str, after_article: str) -> int:
    written = filing_key(title.label)
    if written.startswith(article):
        return AT_THE_START
    # Many records leave a title's article out, and readers add one from memory.
    is_telling = len(after_article) >= _TELLING_WITHOUT_ARTICLE
    return FURTHER_IN if is_telling and written.startswith(title.filing) else LOOSELY


def _with_the_words(snapshot: Snapshot, typed: Beginning) -> Iterator[_Candidate]:
    if not typed.sought:
        return
    column, rows = snapshot.tables.columns["title"], rows_found(snapshot, _clause(typed))
    places, codes = column.entries(rows)
    works = snapshot.tables.row_works[rows[places]]
    for code, work in dict.fromkeys(zip(codes.tolist(), works.tolist(), strict=True)):
        title = TitleListing(*column.dictionary[code].split(SEPARATOR))
        missing = typed.missing_in(title.label)
        if not missing or _name_the_creator(typed, missing, title.creator):
            yield _Candidate(title, work, int(column.sizes[code]), FURTHER_IN, bool(missing))


def _name_the_creator(typed: Beginning, words: list[Word], creator: str) -> bool:
    """Where all that is typed fits the creator, the reader is still at the name."""
    if typed.missing_in(creator, words) or not typed.missing_in(creator):
        return False
    has_surname = len(typed.missing_in(creator.partition(",")[0], words)) < len(words)
    return has_surname or typed.words[-1] in words


def _clause(typed: Beginning) -> Clause:
    """Each word is in a title or a name. All in a name would only fill the page with its works."""
    *before, last = typed.sought
    anywhere = [any_of((word.clause("title"), word.clause("author"))) for word in before]
    endings = [last.clause("title")]
    if len(typed.sought) < len(typed.words):
        endings.append(last.clause("author"))
    elif before:
        in_title = any_of(word.clause("title") for word in before)
        endings.append(all_of((in_title, last.clause("author"))))
    return all_of((*anywhere, any_of(endings)))


def _with_sets_as_one(snapshot: Snapshot, found: list[_Candidate], most: int) -> list[_Candidate]:
    """Only a work itself says how many of its editions are volumes, so the leading are loaded."""
    leading = list(dict.fromkeys(each.work for each in found if each.editions > 1))[:most]
    ids = {work_id(int(snapshot.tables.work_numbers[place])): place for place in leading}
    works = snapshot.works(list(ids)) if ids else []
    editions = {ids[work.id]: work.editions_total - work.volumes_total for work in works}
    counted = (
        each._replace(editions=min(each.editions, editions.get(each.work, each.editions)))
        for each in found
    )
    return sorted(counted, key=lambda each: each.rank)


def _works_of_titles(tables: EditionTables) -> Array:
    """For each code, a work that has it. A value includes the creator, so few have several."""
    if tables not in _works_by_title:
        column = tables.columns["title"]
        works = np.zeros(len(column.dictionary), np.int32)
        works[column.codes] = tables.row_works.repeat(np.diff(column.offsets))
        _works_by_title[tables] = works
    return _works_by_title[tables]
