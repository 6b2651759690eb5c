"""The clause that finds one term of a query. How well it is found is left to `ranking`."""

from collections.abc import Iterable

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Phrase, Prefix, Token
from indexer.query import shelfmarks
from indexer.query.syntax import Term
from indexer.schema.compounds import split
from indexer.schema.fields import KEY_FIELDS, TEXT_FIELDS
from indexer.schema.local_fields import STEMS_IN, WORDS_IN, local_token
from indexer.schema.search_keys import id_key, source_key
from indexer.schema.spelling import (
    common_spelling,
    is_sign,
    joined,
    literal_spelling,
    plain,
    spellings,
    without_added_e,
    without_umlauts,
    word_groups,
    words_of,
)
from indexer.schema.stemming import stem
from indexer.vocabulary.early_print import modern_beginnings

SHORTEST_PREFIX = 2

_STEM_FIELDS = {"any": ("any",)} | {name: field.stem_fields for name, field in TEXT_FIELDS.items()}
_CHECKED_IN_PHRASE = 12
_SPELLINGS = (common_spelling, literal_spelling)


def all_of(clauses: Iterable[Clause]) -> Clause:
    distinct = tuple(dict.fromkeys(clauses))
    return distinct[0] if len(distinct) == 1 else AllOf(distinct)


def any_of(clauses: Iterable[Clause]) -> Clause:
    distinct = tuple(dict.fromkeys(clauses))
    return distinct[0] if len(distinct) == 1 else AnyOf(distinct)


def term_clause(term: Term) -> Clause | None:
    """None if the term has no words."""
    if term.field in KEY_FIELDS:
        return key_clause(term.field, term.text, term.truncated)
    groups = word_groups(term.text)
    if not groups:
        return None
    words = words_of(term.text)
    if term.truncated and len(plain(words[-1])) >= SHORTEST_PREFIX:
        before, last = words[:-1], _prefix(term.field, words[-1])
        if term.quoted and before:
            return all_of((_phrase(term.field, before), last))
        return all_of((*(_word(term.field, word) for word in before), last))
    if term.quoted:
        return _phrase(term.field, words)
    return all_of(_group(term.field, group) for group in groups)


def key_clause(field: str, text: str, truncated: bool = False) -> Clause:
    whole = whole_key_clause(field, text, truncated)
    return any_of((whole, *shelfmarks.loosely(text))) if field == "shelfmark" else whole


def whole_key_clause(field: str, text: str, truncated: bool = False) -> Clause:
    found = KEY_FIELDS[field].sought(text)
    choices: list[Clause] = [
        (Prefix if truncated else Token)("keys", key) for key in found if not key.endswith(":")
    ]
    source, _, record_id = text.partition(":")
    if field == "id" and record_id:
        named = (source_key(source), id_key(record_id))
        choices.append(all_of(Token("keys", key) for key in named))
    return any_of(choices)


def _group(field: str, group: list[str]) -> Clause:
    if len(group) > 1 and is_sign(group[0]):
        return _phrase(field, group)
    apart = all_of(_word(field, word) for word in group)
    if whole := joined(group):
        return any_of((apart, _word(field, whole)))
    # Old title pages have "Reichs Abschiede".
    bare = plain(group[0])
    if field in ("any", "title") and (at := split(bare)):
        return any_of(
            (apart, Phrase("title", (common_spelling(bare[:at]), common_spelling(bare[at:]))))
        )
    return apart


def _word(field: str, word: str) -> Clause:
    if _is_local(field):
        return any_of(Token(STEMS_IN, local_token(field, stem(each))) for each in spellings(word))
    if not _STEM_FIELDS[field]:
        written = (Token(field, spell(word)) for spell in _SPELLINGS)
        return all_of((_word("any", word), any_of(written)))
    stems = [stem(spelling) for spelling in spellings(word)]
    choices = [Token(name, each) for name in _STEM_FIELDS[field] for each in stems]
    if field == "any" and word.isascii() and without_umlauts(word) != word:
        choices.append(Token("author", common_spelling(word)))
    return any_of(choices)


def _phrase(field: str, words: list[str]) -> Clause:
    readings = dict.fromkeys(tuple(map(spell, words)) for spell in _SPELLINGS)
    if _is_local(field):
        readings = {tuple(local_token(field, each) for each in read): None for read in readings}
    in_order = any_of(
        Phrase(name, tokens) if len(tokens) > 1 else Token(name, tokens[0])
        for name in _phrase_fields(field)
        for tokens in readings
    )
    return all_of((*(_word("any", word) for word in words[:_CHECKED_IN_PHRASE]), in_order))


def _prefix(field: str, word: str) -> Clause:
    """A common spelling begins so, and a stem bears out that "pot*" has not met with "Poet"."""
    stems: list[Clause] = []
    for spelling in spellings(word):
        stems.append(Prefix("any", spelling))
        # The prefix may reach into an ending that the stem has lost.
        shorter = (stem(spelling + rest) for rest in ("", "n", "d", "g", "ng", "ing", "en"))
        stems += [Token("any", each) for each in shorter if not each.startswith(spelling)]
    forms = [spell(word) for spell in _SPELLINGS]
    forms += map(without_added_e, modern_beginnings(plain(word)))
    if _is_local(field):
        forms = [local_token(field, form) for form in forms]
    starts = any_of(Prefix(name, form) for name in _phrase_fields(field) for form in forms)
    return all_of((any_of(stems), starts))


def _phrase_fields(field: str) -> tuple[str, ...]:
    if _is_local(field):
        return (WORDS_IN,)
    return tuple(TEXT_FIELDS) if field == "any" else (field,)


def _is_local(field: str) -> bool:
    return field not in _STEM_FIELDS
