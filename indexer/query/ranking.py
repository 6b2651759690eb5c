"""The clauses that rank what a query has found.

Scores are fixed, not BM25: they keep their order in any catalogue and on any engine. Each is
multiplied by the edition's `weight`.
"""

from collections import defaultdict
from collections.abc import Sequence

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Prefix, Scoring, Token
from indexer.query.matching import SHORTEST_PREFIX, any_of, term_clause
from indexer.query.syntax import Term
from indexer.schema.analysis import variant_mark
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.holders import holder_key
from indexer.schema.initials import MOST_INITIALS
from indexer.schema.search_keys import surname_key, title_key
from indexer.schema.small_words import OPTIONAL_WORDS, telling
from indexer.schema.spelling import (
    common_spelling,
    is_sign,
    joined,
    plain,
    spellings,
    word_groups,
    words_of,
)
from indexer.schema.stemming import stem

# For a query that is a name. Own works score so high that their weight alone orders them.
PINNED = 10_000_000.0
OWN_WORK = 50_000.0
WORK_OF_THE_FAMILY = 0.97 * OWN_WORK
"""For a surname alone. A namesake's work leads if it has more than twice the editions."""
ABOUT_THE_AUTHOR = 1500.0
CONTRIBUTION = 700.0
WORK_OF_A_NAMESAKE = 300.0
ABOUT_SOMEONE = 40.0

IDENTIFIER = 400.0
EXACT_TITLE = 100.0
TITLE_WITH_CREATOR = 98.0
TITLE_BUT_FOR_SMALL_WORDS = 96.0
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
SMALL_WORD = 2.5
"""In the heading. It counts less than a second edition does."""

FOUND = 2.0
HELD = 1.5
"""For an edition of ours. It is less than what parts one way to fit a title from the next."""
_HELD_SHARE_OF_A_NAME = 0.03
"""A little more than a work gains by twice the editions."""
_SYNONYM_SHARE = 0.4
"""A synonym in the title ranks between the typed word in a name and in a subject."""

_RANKED_WORDS = 6
_FEW_WORDS = 3
"""More words than these tell the work without regard to their spelling."""
_LONGEST_NAME = 4


def preferences(terms: list[Term]) -> tuple[Clause, ...]:
    terms = [term for term in terms if term.field not in KEY_FIELDS]
    words = [
        common_spelling(word)
        for term in terms
        if term.field in ("any", "title", "author")
        for word in words_of(term.text)
    ]
    is_title = words and any(term.field != "author" for term in terms)
    return (*by_words(terms), *([_whole_title(words)] if is_title else []))


def for_ours(libraries: Sequence[str], of_a_name: tuple[Clause, ...]) -> tuple[Clause, ...]:
    """Beside the high scores that a name gives, only a share of them would make a difference."""
    ours = any_of(Token("keys", holder_key(library)) for library in (*libraries, ""))
    return (AllOf((Scoring(ours, HELD),), preferred=tuple(map(_held_share, of_a_name))),)


def _held_share(clause: Clause) -> Clause:
    if isinstance(clause, AnyOf):
        return AnyOf(tuple(map(_held_share, clause.choices)))
    assert isinstance(clause, Scoring)
    return Scoring(clause.clause, clause.score * _HELD_SHARE_OF_A_NAME)


def for_synonyms(terms: list[Term]) -> tuple[Clause, ...]:
    """Only the best of them counts."""
    choices = (
        AllOf((Scoring(found, 0),), preferred=tuple(_by_place(group, term, _SYNONYM_SHARE)))
        for term in terms[:_RANKED_WORDS]
        if (found := term_clause(term))
        for group in [max(word_groups(term.text), key=lambda words: sum(map(len, words)))]
    )
    return (any_of(choices),)


def by_words(terms: list[Term]) -> list[Clause]:
    groups = {tuple(group): term for term in terms for group in word_groups(term.text)}
    small = [group for group in groups if not group[1:] and group[0] in OPTIONAL_WORDS]
    small = small if len(small) < len(groups) else []
    telling_groups = [group for group in groups if group not in small]
    # Long words tell most, and have the shortest lists of editions to go through.
    ranked = sorted(telling_groups, key=lambda group: -sum(map(len, group)))[:_RANKED_WORDS]
    found: list[Clause] = []
    for group in ranked:
        share = 1 / len(ranked)
        found += _by_place(list(group), groups[group], share)
        if len(telling_groups) <= _FEW_WORDS and not groups[group].truncated:
            typed = group[:_RANKED_WORDS] if is_sign(group[0]) else (max(group, key=len),)
            found += [each for word in typed for each in _by_spelling(word, share / len(typed))]
    if len(telling_groups) <= _FEW_WORDS:
        small = small[:_FEW_WORDS]
        found += [Scoring(Token("heading", stem(w)), SMALL_WORD / len(small)) for (w,) in small]
    return found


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
    kept = telling(words)
    choices = [Scoring(Token("keys", title_key(words)), EXACT_TITLE)]
    if title_key(kept) != title_key(words):
        choices.append(Scoring(Token("keys", title_key(kept)), TITLE_BUT_FOR_SMALL_WORDS))
    titles: dict[str, list[Clause]] = defaultdict(list)
    for length in range(1, min(len(kept), _LONGEST_NAME + 1)):
        for name, title in ((kept[:length], kept[length:]), (kept[::-1][:length], kept[:-length])):
            # Initials need not stand in the record as they were typed.
            outermost = next((word for word in name if len(word) > MOST_INITIALS), name[0])
            titles[outermost].append(Token("keys", title_key(title)))
    for word, keys in titles.items():
        choices.append(Scoring(AllOf((any_of(keys), Token("author", word))), TITLE_WITH_CREATOR))
    return any_of(choices)
