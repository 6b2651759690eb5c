"""Ranks for a query that is a name, and may also be an ordinary word or a famous title.

Fixed scores cannot give each of two meanings a share of the first page. A few works of the lesser
meaning are therefore pinned: the engine ranks them first, and `Meaning.arranged` spreads them out.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from indexer.criteria.clauses import AllOf, Clause, OfWork, Scoring, Token
from indexer.criteria.request import SearchRequest
from indexer.engines.columns.editions import EditionTables
from indexer.engines.protocol import IndexReader, WorkMatch
from indexer.model.ids import work_id
from indexer.model.works import Edition
from indexer.query import ranking
from indexer.query.bearers import Bearer, bearers_of, name_terms
from indexer.query.identities import Headings
from indexer.query.lookup import Lookup
from indexer.query.matching import all_of, any_of, term_clause
from indexer.query.syntax import Term
from indexer.schema.headings import ABOUT, BY
from indexer.schema.listing_keys import listing_key
from indexer.schema.search_keys import title_key
from indexer.schema.small_words import OPTIONAL_WORDS
from indexer.schema.spelling import common_spelling, plain, words_of
from indexer.schema.stemming import stem
from indexer.vocabulary.articles import ALL_ARTICLES
from indexer.vocabulary.names import NAME_PARTICLES

_PLACES_BESIDE_A_NAME = (4, 6, 8, 9)
_PLACES_BESIDE_A_WORD = (1, 3, 6)
_EDITIONS_READ = 40
_TITLES_READ = 12
_FAR_COMMONER = 10
_FAR_BETTER_KNOWN = 4
_KNOWN_AUTHOR = 5
"""With so many editions, an author is shown however common the word is."""
_ARTICLES = OPTIONAL_WORDS & ALL_ARTICLES - NAME_PARTICLES | {"der"}


class Meaning(NamedTuple):
    bearers: Sequence[Bearer] = ()
    preferences: tuple[Clause, ...] = ()
    pinned: Sequence[str] = ()
    places: Sequence[int] = ()

    @property
    def reach(self) -> int:
        """Behind this place, the engine's order stands."""
        return self.places[len(self.pinned) - 1] + 1 if self.pinned else 0

    def arranged(self, first: list[WorkMatch]) -> list[WorkMatch]:
        by_id = {match.work_id: match for match in first}
        pinned = [by_id.pop(each) for each in self.pinned if each in by_id]
        order = list(by_id.values())
        for place, match in zip(self.places, pinned, strict=False):
            order.insert(place, match)
        return order


class _Found(NamedTuple):
    editions: int
    works: list[str]
    """The best ones."""
    numbers: list[int]
    """Those of their best editions."""
    most_editions: int
    """Of one of these works."""


def meaning_of(index: IndexReader, headings: Headings, request: SearchRequest) -> Meaning:
    terms = [] if request.heading else name_terms(request.q, request.local_fields)
    bearers = bearers_of(headings, terms)
    if not bearers:
        return Meaning()
    best, as_name = bearers[0], Meaning(bearers, (any_of(_tiers(bearers)),))
    if all(term.field == "author" for term in terms):
        return as_name
    as_word, tables = _as_word(terms, bearers), headings.tables
    others = _best(index, tables, as_word, replace(request, filters={}))
    editions = best.editions.total()
    is_far_commoner = others.editions > _FAR_COMMONER * editions
    if is_far_commoner and editions < _KNOWN_AUTHOR:
        return Meaning()
    if request.sort != "relevance" or not others.editions:
        return as_name
    is_famous_title = others.most_editions > max(editions - best.editions[ABOUT], 1)
    is_little_known = best.is_surname and editions < _KNOWN_AUTHOR and not best.editions[ABOUT]
    is_in_doubt = is_famous_title or is_far_commoner or is_little_known
    if not (is_in_doubt or _may_be_a_word(index, headings, best, others)):
        return as_name
    if is_famous_title or others.editions > editions:
        has_works = editions > best.editions[ABOUT]
        own = _best(index, tables, Scoring(_own(best), 1), request).works if has_works else []
        return _pinning(Meaning(bearers), own, _PLACES_BESIDE_A_WORD)
    if request.filters:
        others = _best(index, tables, as_word, request)
    return _pinning(as_name, others.works, _PLACES_BESIDE_A_NAME)


def _may_be_a_word(index: IndexReader, headings: Headings, bearer: Bearer, uses: _Found) -> bool:
    """Else the titles that have the name are taken for books about its bearer."""
    entry = headings.entry("name", bearer.heading.key)
    if entry and entry.type != "person":
        return True
    if not bearer.is_surname:
        return False
    editions = Lookup(index).numbered_editions(uses.numbers[:_TITLES_READ])
    return _is_ordinary(bearer.heading.label.partition(",")[0].lower(), editions.values())


def _pinning(meaning: Meaning, works: list[str], places: Sequence[int]) -> Meaning:
    pinned = works[: len(places)]
    first = (Scoring(any_of(map(OfWork, pinned)), ranking.PINNED),) if pinned else ()
    return Meaning(meaning.bearers, meaning.preferences + first, pinned, places)


def _tiers(bearers: list[Bearer]) -> Iterator[Clause]:
    best, *namesakes = bearers
    is_only_a_subject = best.editions.total() == best.editions[ABOUT]
    if is_only_a_subject:
        # A play or a novel may be meant: "Maria Stuart".
        yield Scoring(_listed(best), ranking.ABOUT_SOMEONE)
    else:
        yield Scoring(_own(best), ranking.OWN_WORK)
        yield Scoring(_listed(best, ABOUT), ranking.ABOUT_THE_AUTHOR)
        if best.contributions:
            yield Scoring(_listed(best), ranking.CONTRIBUTION)
    authors = [other for other in namesakes if other.editions[BY]]
    if is_only_a_subject:
        authors = [other for other in authors if other.renown * _FAR_BETTER_KNOWN > best.renown]
    if authors:
        score = ranking.WORK_OF_THE_FAMILY if best.is_surname else ranking.WORK_OF_A_NAMESAKE
        yield Scoring(any_of(_listed(other, BY) for other in authors), score)


def _own(bearer: Bearer) -> Clause:
    """An editor's or a translator's own works are those that they edited or translated."""
    if bearer.editions[BY] or not bearer.contributions:
        return _listed(bearer, BY)
    return any_of(_listed(bearer, role) for role in sorted(bearer.editions) if role != ABOUT)


def _listed(bearer: Bearer, role: str | None = None) -> Clause:
    roles = sorted(bearer.editions) if role is None else [role]
    return any_of(Token("keys", listing_key("name", bearer.heading.key, each)) for each in roles)


def _as_word(terms: list[Term], bearers: list[Bearer]) -> Clause:
    """The editions that have the query in their title, and do not mean the name by it."""
    best = bearers[0]
    words = [word for term in terms for word in words_of(term.text)]
    whole_title = Scoring(Token("keys", title_key(list(map(common_spelling, words)))), 100)
    forenames = words_of(best.heading.label.partition(",")[2])
    if forenames and not best.is_surname:
        return AllOf((whole_title,), excluded=(_own(best),))
    in_title = all_of(filter(None, (term_clause(term._replace(field="title")) for term in terms)))
    of_the_name = [_listed(each) for each in bearers]
    of_the_name += [Token("title", common_spelling(name)) for name in forenames[:1]]
    in_heading = ranking.preferences([term._replace(field="title") for term in terms])
    return AllOf((Scoring(in_title, 1),), tuple(of_the_name), in_heading)


def _best(
    index: IndexReader, tables: EditionTables, clause: Clause, request: SearchRequest
) -> _Found:
    count, numbers = index.match_editions(clause, request, 0, _EDITIONS_READ)
    places = tables.row_works[tables.rows_by_number[numbers]].tolist()
    by_place = dict(zip(places[::-1], numbers[::-1], strict=True))
    works = list(dict.fromkeys(places))
    return _Found(
        count,
        list(map(work_id, tables.work_numbers[works].tolist())),
        [by_place[place] for place in works],
        max(tables.work_sizes[works].tolist(), default=0),
    )


def _is_ordinary(word: str, editions: Iterable[Edition]) -> bool:
    """Whether it stands in small letters or after an article, or is a topic: no name does."""
    wanted = stem(plain(word))
    for edition in editions:
        book = edition.description
        topics = [t.text for s in book.work.subjects for t in s.terms if t.kind == "concept"]
        if any(stem(plain(topic.lower())) == wanted for topic in topics):
            return True
        title = book.manifestation.title
        words = f"{book.title} {title.subtitle if title else ''}".split()
        for before, written in pairwise(words):
            is_common_noun = written.islower() or before.lower() in _ARTICLES
            if is_common_noun and plain(written.lower().rstrip(".,:;?!")) == plain(word):
                return True
    return False
