"""The clauses that rank what a query has found.

Scores are fixed, not BM25: they keep their order in any catalogue and on any engine. Each is
multiplied by the edition's `weight`.
"""

from indexer.criteria.clauses import AllOf, Clause, Prefix, Scoring, Token
from indexer.query.matching import SHORTEST_PREFIX, any_of
from indexer.query.syntax import Term
from indexer.schema.analysis import variant_mark
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.search_keys import surname_key, title_key
from indexer.schema.spelling import common_spelling, joined, plain, spellings, word_groups, words_of
from indexer.schema.stemming import stem

IDENTIFIER = 400.0
EXACT_TITLE = 100.0
TITLE_WITH_CREATOR = 98.0
SHORT_IDENTIFIER = 60.0
"""For a record id such as 1984, which may as well be a title."""

# These are shared out among the words of a query.
HEADING = 20.0
TITLE = 16.0
"""In a subtitle, or in a title that only some editions have."""
CREATOR = 11.0
NAME = 8.5
SUBJECT = 3.5
PART_IN_TITLE = 2.0
AS_TYPED = 3.0
FOUND = 1.0

_RANKED_WORDS = 6
_FEW_WORDS = 3
"""More words than these tell the work without regard to their spelling."""
_LONGEST_NAME = 4


def preferences(terms: list[Term]) -> tuple[Clause, ...]:
    terms = [term for term in terms if term.field not in KEY_FIELDS]
    groups = {tuple(group): term for term in terms for group in word_groups(term.text)}
    # Long words tell most, and have the shortest lists of editions to go through.
    ranked = sorted(groups, key=lambda group: -sum(map(len, group)))[:_RANKED_WORDS]
    found: list[Clause] = []
    for group in ranked:
        share = 1 / len(ranked)
        found += _by_place(list(group), groups[group], share)
        if len(groups) <= _FEW_WORDS and not groups[group].truncated:
            found += _by_spelling(max(group, key=len), share)
    words = [
        word
        for term in terms
        if term.field in ("any", "title", "author")
        for word in words_of(term.text)
    ]
    if words and any(term.field != "author" for term in terms):
        found.append(_whole_title(list(map(common_spelling, words))))
    return tuple(found)


def _by_place(group: list[str], term: Term, share: float) -> list[Clause]:
    word = max(group, key=len)
    stems = [stem(each) for each in spellings(word) + spellings(joined(group)) if each]
    scores: list[tuple[str, Clause, float]]
    if term.truncated and len(plain(word)) >= SHORTEST_PREFIX:
        places = (("title", TITLE), ("author", NAME), ("subject", SUBJECT))
        scores = [(field, Prefix(field, common_spelling(word)), score) for field, score in places]
    else:
        scores = [
            ("title", any_of(Token("heading", each) for each in stems), HEADING),
            ("title", any_of(Token("title_stems", each) for each in stems), TITLE),
            ("title", Token("title_parts", stems[0]), PART_IN_TITLE),
            ("author", Token("heading", surname_key(word)), CREATOR),
            ("author", Token("author", common_spelling(word)), NAME),
            ("subject", Token("subject_stems", stems[0]), SUBJECT),
        ]
    wanted = [(clause, score) for field, clause, score in scores if term.field in ("any", field)]
    best = [Scoring(clause, score * share) for clause, score in wanted]
    return [any_of(best)] if best else []


def _by_spelling(word: str, share: float) -> list[Clause]:
    """The form that was typed, before other inflections and other ways to write an umlaut."""
    common = common_spelling(word)
    if word != common:
        return [Scoring(Token("variants", word), AS_TYPED * share)]
    written = any_of(Token(field, word) for field in ("title", "author", "subject"))
    only_so = AllOf((written,), excluded=(Token("variants", variant_mark(word)),))
    return [Scoring(only_so, AS_TYPED * share)]


def _whole_title(words: list[str]) -> Clause:
    """The words are a title, or a title with a name before or after it."""
    choices = [Scoring(Token("keys", title_key(words)), EXACT_TITLE)]
    lengths = range(1, min(len(words), _LONGEST_NAME + 1))
    for name, titles in (
        (words[0], [words[length:] for length in lengths]),
        (words[-1], [words[:-length] for length in lengths]),
    ):
        if titles:
            title = any_of(Token("keys", title_key(each)) for each in titles)
            choices.append(Scoring(AllOf((title, Token("author", name))), TITLE_WITH_CREATOR))
    return any_of(choices)
