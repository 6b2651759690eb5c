"""Finds what a query without hits may have meant, among the catalogue's own words.

It looks up every word one slip away from the typed one, so its cost does not grow with the
vocabulary.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise, product
from typing import NamedTuple

from msgspec.structs import replace
from rapidfuzz import fuzz, process

from indexer.criteria.request import MAX_QUERY_LENGTH, SearchRequest
from indexer.engines.protocol import IndexReader, WorkMatch
from indexer.query.compiling import compile_query
from indexer.query.lookup import Lookup
from indexer.query.syntax import parse, sought_terms
from indexer.schema.fields import KEY_FIELDS, TEXT_FIELDS, words_found_by
from indexer.schema.spelling import WORD, common_spelling, lower_case, plain, spellings
from indexer.schema.stemming import stem
from indexer.vocabulary.data_files import read_words

_ALPHABETS = sorted(read_words(__file__, "alphabets.txt"))
_LENGTHS = range(3, 41)
_MOST_WORDS = 4
"""How many words of one query are doubted."""
_MOST_TRIES = 16
_SAME_START = 4


class _Word(NamedTuple):
    start: int
    end: int
    text: str
    """In lower case."""


_Correction = dict[_Word, str]


def suggest(index: IndexReader, request: SearchRequest) -> str | None:
    """A query that has hits under the request's filters."""
    query = unicodedata.normalize("NFC", request.q)
    probe = replace(request, facets=(), page=1, per_page=3, sort="relevance")

    def hits(text: str) -> list[WorkMatch]:
        return index.match(compile_query(text), probe).page if len(text) <= MAX_QUERY_LENGTH else []

    for correction in islice(_corrections(index, query), _MOST_TRIES):
        found = hits(_corrected(query, correction))
        # The engines' dictionaries keep the words of deleted and suppressed records for a while.
        if found and all(hits(f'"{new}"') for new in " ".join(correction.values()).split()):
            written = _written_forms(index, found)
            as_written = {
                w: written.get(common_spelling(new), new) for w, new in correction.items()
            }
            suggestion = _corrected(query, as_written)
            return suggestion if hits(suggestion) else _corrected(query, correction)
    return None


def _corrections(index: IndexReader, query: str) -> Iterator[_Correction]:
    """The likeliest first."""
    words = [
        _Word(term.start + found.start(), term.start + found.end(), lower_case(found[0]))
        for term in sought_terms(parse(query))
        if term.field not in KEY_FIELDS and not term.truncated
        for found in WORD.finditer(term.text)
        if len(found[0]) in _LENGTHS and found[0].isalpha() and plain(lower_case(found[0]))
    ]
    stems = {word: [stem(each) for each in spellings(word.text)] for word in words}
    counts = index.frequencies("any", chain.from_iterable(stems.values()))
    editions = {word: max(counts.get(each, 0) for each in stems[word]) for word in words}
    unknown = [word for word in words if not editions[word]]
    if len(unknown) > _MOST_WORDS:
        return
    if unknown:
        choices = [
            _replacements(index, word.text)[: _MOST_TRIES // len(unknown)] for word in unknown
        ]
        places = sorted(product(*(range(len(each)) for each in choices)), key=sum)
        for chosen in places:
            yield {word: each[at] for word, each, at in zip(unknown, choices, chosen, strict=True)}
    elif len(words) > 1:
        yield from _other_words(index, [word for word in words if len(word.text) > 3])
    for left, right in pairwise(words):
        whole = left.text + right.text
        if query[left.end : right.start] == " " and _known(index, [plain(whole)]):
            yield {_Word(left.start, right.end, whole): whole}


def _other_words(index: IndexReader, words: list[_Word]) -> Iterator[_Correction]:
    """The slip has made another word, or seems to. A rare one is suspect beside a common one."""
    written = _known(index, [plain(word.text) for word in words])
    doubted = sorted(words, key=lambda word: written[plain(word.text)])[:_MOST_WORDS]
    likely = [
        (count / (written[plain(word.text)] + 0.01), word, other)
        for word in doubted
        for other, count in _neighbours(index, word.text).items()
    ]
    likely.sort(reverse=True)
    return ({word: other} for _, word, other in likely[: _MOST_TRIES - 2])


def _replacements(index: IndexReader, word: str) -> list[str]:
    near = [other for other, _ in _neighbours(index, word).most_common()]
    return near or _two_words(index, word) or _further_off(index, word)


def _neighbours(index: IndexReader, word: str) -> Counter[str]:
    slips = {slip for spelling in spellings(word) for slip in _one_slip_away(spelling)}
    return _known(index, slips - set(spellings(word)))


def _one_slip_away(word: str) -> Iterator[str]:
    letters = next((each for each in _ALPHABETS if word[len(word) // 2] in each), set(word))
    for at in range(len(word) + 1):
        before, after = word[:at], word[at:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in (*letters, "ss"):
            yield before + letter + after
            yield before + letter + after[1:]


def _known(index: IndexReader, words: Iterable[str]) -> Counter[str]:
    """Those that stand in the catalogue, with how often; of words spelt alike, the shortest."""
    stems = {word: stem(word) for word in words if word}
    counts = index.frequencies("any", stems.values())
    likely = sorted((word for word in stems if stems[word] in counts), key=lambda w: (-len(w), w))
    by_spelling = {(common_spelling(word), stems[word]): word for word in likely}
    written: Counter[str] = Counter()
    for field in TEXT_FIELDS if likely else ():
        written.update(index.frequencies(field, (form for form, _ in by_spelling)))
    return Counter(
        {
            word: min(written[form], counts[word_stem])
            for (form, word_stem), word in by_spelling.items()
            if written[form]
        }
    )


def _two_words(index: IndexReader, word: str) -> list[str]:
    bare = plain(word)
    pairs = [(bare[:at], bare[at:]) for at in range(3, len(bare) - 2)]
    known = _known(index, chain.from_iterable(pairs))
    return [f"{left} {right}" for left, right in pairs if known[left] and known[right]]


def _further_off(index: IndexReader, word: str) -> list[str]:
    if len(word) < 2 * _SAME_START:
        return []
    common = common_spelling(word)
    alike = {
        token
        for field in ("title", "author")
        for token, _ in index.tokens(field, common[:_SAME_START], 300)
    }
    scored = process.extract(
        common, sorted(alike, reverse=True), scorer=fuzz.ratio, limit=3, score_cutoff=80
    )
    close = [token for token, _, _ in scored]
    # A common spelling may lack an e that the word has: "gothe".
    return list(_known(index, (form for each in close for form in (each, *_with_an_e(each)))))


def _with_an_e(common: str) -> Iterator[str]:
    return (f"{common[:at]}e{common[at:]}" for at, vowel in enumerate(common, 1) if vowel in "aou")


def _written_forms(index: IndexReader, hits: list[WorkMatch]) -> dict[str, str]:
    """From common spellings to the words as the hits have them."""
    lookup = Lookup(index)
    editions = lookup.numbered_editions([hit.editions[0] for hit in hits])
    forms: dict[str, str] = {}
    for hit, work in zip(hits, lookup.works([hit.work_id for hit in hits]), strict=True):
        text = " ".join(words_found_by(editions[hit.editions[0]], work))
        for word in WORD.findall(text):
            forms.setdefault(common_spelling(lower_case(word)), word)
    return forms


def _corrected(query: str, correction: _Correction) -> str:
    """A query in small letters stays so, and a title page in capitals does not shout."""
    for word, other in sorted(correction.items(), reverse=True):
        typed = query[word.start : word.end]
        if typed.islower():
            other = other.lower()
        elif other.islower() or other.isupper():
            other = other.upper() if typed.isupper() else other.capitalize()
        query = query[: word.start] + other + query[word.end :]
    return query
