"""The likeliest query with hits for one that has none, and a better one for stray hits."""

from collections.abc import Callable, Iterator
from itertools import chain, islice, pairwise

from indexer.criteria.clauses import AllOf, Token
from indexer.criteria.request import MAX_QUERY_LENGTH, SearchRequest
from indexer.engines.protocol import FEWEST_OF_A_NEIGHBOUR, IndexReader
from indexer.query.compiling import compile_query
from indexer.query.neighbours import may_find_more
from indexer.query.result import Repair
from indexer.query.slips import Guess, guesses, likelihood
from indexer.query.syntax import Term
from indexer.query.typed import Typed, Word, is_year
from indexer.schema.search_keys import surname_key, title_key
from indexer.schema.small_words import SMALL_WORDS, telling
from indexer.schema.spelling import plain
from indexer.schema.stemming import stem

MOST_STRAY_HITS = 12

_COUNT = SearchRequest(facets=(), per_page=1, sort="title")
_MOST_WORDS = 40
_MOST_UNKNOWN = 4
_MOST_DOUBTED = 4
_MOST_SLIPS = 2
_SHORTEST_FOR_TWO = 6
_SHORTEST_DOUBTED = 4
_TRIES = 4
_GOOD_FIT = 1.0
_FAR_BETTER = FEWEST_OF_A_NEIGHBOUR
_WORDS_OF_A_STRAY_QUERY = 3
_KNOWN_AUTHOR = 5
_TELLING_ALONE = 100
"""A word of more editions than this makes a poor query by itself."""


def repairs(index: IndexReader, typed: Typed) -> Iterator[list[Repair]]:
    """Each list has repairs that are about as likely. Only a search tells whether one has hits."""
    if not 0 < len(typed.telling) <= _MOST_WORDS:
        return
    editions = _editions(index, typed)
    unknown = [word for word in typed.telling if word.may_be_misspelt and not editions[word]]
    if len(unknown) > _MOST_UNKNOWN:
        return
    for found in _stages(index, typed, editions, unknown):
        made = (_as_repair(typed, guess, editions) for guess in islice(found, _TRIES))
        yield [repair for repair in made if len(repair.q) <= MAX_QUERY_LENGTH]


def better_query(
    index: IndexReader, typed: Typed, total: int, total_of: Callable[[str], int]
) -> Repair | None:
    """For a query with a few stray hits. Another spelling would lose them, so it needs consent."""
    if typed.plain_terms != typed.terms:
        return None
    if respelt := _better_spelling(index, typed, total, total_of):
        return Repair(respelt, needs_consent=True)
    return _without_preposition(index, typed)


def _better_spelling(
    index: IndexReader, typed: Typed, total: int, total_of: Callable[[str], int]
) -> str | None:
    """One slip away, and with many times the hits."""
    if len(typed.telling) > _WORDS_OF_A_STRAY_QUERY:
        return None
    editions = _editions(index, typed)
    common = _FAR_BETTER * total
    doubted = [
        word
        for word in _doubted(typed, editions)
        if all(editions[other] >= common for other in typed.telling if other != word)
    ]
    if not may_find_more(index, typed, doubted, common):
        return None
    for guess in guesses(index, typed, dict.fromkeys(doubted, 1))[:1]:
        text = typed.changed(guess.corrections)
        if guess.slips == 1 and max(total_of(text), guess.editions) >= common:
            return text
    return None


def _without_preposition(index: IndexReader, typed: Typed) -> Repair | None:
    """If that word alone keeps the query from a title: "An interpretation on Kant"."""
    prepositions = [w.term for w in typed.telling if w.common in SMALL_WORDS]
    if not prepositions:
        return None
    key = title_key(telling([word.common for word in typed.words]))

    def finds_the_title(text: str) -> bool:
        found = compile_query(text)
        return bool(found and index.match(AllOf((found, Token("keys", key))), _COUNT).total)

    if not index.frequencies("keys", [key]) or finds_the_title(typed.text):
        return None
    losable = filter(typed.may_lose, prepositions[:_TRIES])
    shorter = (Repair(typed.changed({}, term), dropped=term.text) for term in losable)
    return next((repair for repair in shorter if finds_the_title(repair.q)), None)


def _stages(
    index: IndexReader, typed: Typed, editions: dict[Word, int], unknown: list[Word]
) -> Iterator[list[Guess]]:
    """The cheap and likely ones first."""
    one_slip = dict.fromkeys(unknown, 1)
    losable = [
        term for term in dict.fromkeys(w.term for w in typed.telling) if typed.may_lose(term)
    ]
    if unknown:
        yield guesses(index, typed, one_slip)
    yield list(_other_blanks(index, typed, unknown))
    if unlikely := [t for t in losable if is_year(t) or t.text.lower() in SMALL_WORDS]:
        yield guesses(index, typed, one_slip, unlikely)
    slips = dict.fromkeys(_doubted(typed, editions), 1) | one_slip
    length = len(unknown[0].text) if len(unknown) == 1 else 0
    # Two slips make almost any short word of another, so the rest of a title must bear them out.
    needs_title = length == _SHORTEST_FOR_TWO - 1 and len(typed.words) > 1
    if length >= _SHORTEST_FOR_TWO or needs_title:
        slips[unknown[0]] = _MOST_SLIPS
    respelt = guesses(index, typed, slips) if slips != one_slip else []
    respelt = [
        guess
        for guess in respelt
        if _has_likely_slips(guess, editions)
        and (not needs_title or guess.slips == len(guess.corrections) or _is_a_title(guess))
    ]
    yield [guess for guess in respelt if guess.fit >= _GOOD_FIT]
    shortened = guesses(index, typed, one_slip, losable) if losable else []
    if surnames := _surnames(index, editions):
        shortened = [g for g in shortened if g.is_title or g.dropped not in surnames]
        if not shortened and (others := [term for term in losable if term not in surnames]):
            shortened = guesses(index, typed, one_slip, others)
        rest = {word.term for word in editions} - surnames
        shortened = [g._replace(is_creator=True) if rest == {g.dropped} else g for g in shortened]
    yield sorted(
        respelt + shortened,
        key=lambda guess: (not _is_far_fetched(guess, editions), likelihood(guess)),
        reverse=True,
    )


def _surnames(index: IndexReader, editions: dict[Word, int]) -> set[Term]:
    """Those of known authors. They are left out only beside a whole title."""
    own = index.frequencies("heading", (surname_key(word.text) for word in editions))
    return {
        word.term
        for word, anywhere in editions.items()
        if own.get(surname_key(word.text), 0) >= max(anywhere / 2, _KNOWN_AUTHOR)
    }


def _is_a_title(guess: Guess) -> bool:
    return guess.is_title and guess.fit >= _GOOD_FIT


def _has_likely_slips(guess: Guess, editions: dict[Word, int]) -> bool:
    """Two slips that both make other words are unlikely: "Gone with the wind" has none."""
    known = [word for word in guess.corrections if editions.get(word)]
    return guess.slips <= _MOST_SLIPS and (len(known) < 2 or guess.is_title)


def _is_far_fetched(guess: Guess, editions: dict[Word, int]) -> bool:
    """Then the catalogue more likely lacks the book: "kleine" does not mend "kleine Nachtmusik"."""
    if guess.is_creator:
        return False
    if not guess.dropped:
        return any(editions.get(word) for word in guess.corrections) and guess.fit < _GOOD_FIT
    counts = {word: count for word, count in editions.items() if word.text not in SMALL_WORDS}
    left = [count for word, count in counts.items() if word.term != guess.dropped]
    if len(left) != 1 or len(counts) == 1 or is_year(guess.dropped):
        return False
    if guess.is_title:
        return left[0] > _TELLING_ALONE * guess.editions
    return left[0] > _TELLING_ALONE or sum(counts.values()) > left[0]


def _editions(index: IndexReader, typed: Typed) -> dict[Word, int]:
    counts = index.frequencies("any", chain.from_iterable(word.stems for word in typed.telling))
    return {word: max(counts.get(each, 0) for each in word.stems) for word in typed.telling}


def _doubted(typed: Typed, editions: dict[Word, int]) -> list[Word]:
    """A slip may have made another word, which is then mostly a rare one."""
    words = [w for w in typed.telling if w.may_be_misspelt and len(w.text) >= _SHORTEST_DOUBTED]
    return sorted(words, key=editions.__getitem__)[:_MOST_DOUBTED]


def _other_blanks(index: IndexReader, typed: Typed, unknown: list[Word]) -> Iterator[Guess]:
    """A blank that is missing, or one too many."""
    forms: list[tuple[Word, tuple[str, ...]]] = [
        (word, (word.text[:at], word.text[at:]))
        for word in unknown
        for at in range(3, len(word.text) - 2)
    ]
    for left, right in pairwise(typed.words):
        # "Haus er" would pass for "Häuser", since a short word is taken for an ending.
        if typed.text[left.end : right.start] == " " and right.may_be_misspelt:
            forms.append((left._replace(end=right.end), (left.text + right.text,)))
    known = index.frequencies("any", (stem(plain(part)) for _, parts in forms for part in parts))
    for word, parts in forms:
        if all(stem(plain(part)) in known for part in parts):
            yield Guess({word: " ".join(parts)}, None, 1, 0, 1)


def _as_repair(typed: Typed, guess: Guess, editions: dict[Word, int]) -> Repair:
    is_fixed = any(word.term not in typed.plain_terms for word in guess.corrections)
    return Repair(
        typed.changed(guess.corrections, guess.dropped),
        respelt=tuple(typed.text[word.start : word.end] for word in guess.corrections),
        dropped=guess.dropped.text.strip(",;:.()[]") if guess.dropped else "",
        needs_consent=is_fixed or _is_far_fetched(guess, editions),
    )
