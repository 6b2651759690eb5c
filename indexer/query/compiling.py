"""From what a reader typed to a clause."""

import re

from indexer.criteria.clauses import AllOf, AnyOf, Clause, Scoring, Token
from indexer.query import ranking, shelfmarks
from indexer.query.key_ranking import BEGINNING_OF_A_SHELFMARK, key_preferences
from indexer.query.matching import all_of, any_of, key_clause, term_clause, whole_key_clause
from indexer.query.remembered import as_dates, as_initials, insisted_on, without_elided_article
from indexer.query.runs import journal_readings
from indexer.query.synonyms import Synonyms, Widened
from indexer.query.syntax import Group, Node, Term, parse, sought_terms
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.search_keys import literal_title_key, looks_like_syntax

_DIGIT = re.compile(r"\d")
_SURROGATE = re.compile("[\ud800-\udfff]")
_TELLING_IDENTIFIER = 7
_LONGEST_IDENTIFIER = 200
_MOST_TERMS_AS_IDENTIFIERS = 40


def compile_query(
    q: str,
    preferences: tuple[Clause, ...] = (),
    local_fields: tuple[str, ...] = (),
    synonyms: Synonyms | None = None,
) -> Clause | None:
    """None stands for the empty search, which finds every work. `preferences` add to the score."""
    q = _SURROGATE.sub(" ", q).strip()
    if not q:
        return None
    query = parse(q, local_fields)
    terms = list(sought_terms(query))
    found = _clause(query, 1 < len(terms) <= _MOST_TERMS_AS_IDENTIFIERS)
    if found is None:
        return AnyOf(())
    preferences += ranking.preferences(terms) + key_preferences(terms)
    widened = Widened(query, synonyms or {})
    if widened.added and (wider := _clause(widened.query, False)):
        found = any_of((found, wider))
        preferences += ranking.for_synonyms(widened.added)
    readings: list[Clause] = [AllOf((Scoring(found, ranking.FOUND),), preferred=preferences)]
    text = q.strip('"„“”')
    names_source = len(terms) == 1 and ":" in terms[0].text[:-1]
    if (_DIGIT.search(text) or names_source) and len(text) <= _LONGEST_IDENTIFIER:
        is_telling = len(text) >= _TELLING_IDENTIFIER
        score = ranking.IDENTIFIER if is_telling else ranking.SHORT_IDENTIFIER
        readings.append(Scoring(_identifier(text.removesuffix("*"), text[-1] == "*"), score))
        readings += (Scoring(c, BEGINNING_OF_A_SHELFMARK) for c in shelfmarks.without_a_field(text))
        readings += journal_readings(query)
    if looks_like_syntax(q):
        readings.append(Scoring(Token("keys", literal_title_key(q)), ranking.EXACT_TITLE))
    return any_of(readings)


def _identifier(text: str, truncated: bool = False) -> Clause:
    truncated = truncated and len(text) >= _TELLING_IDENTIFIER
    fields = (name for name, field in KEY_FIELDS.items() if field.identifies)
    return any_of(whole_key_clause(field, text, truncated) for field in fields)


def _clause(node: Node, identifiers: bool) -> Clause | None:
    """With `identifiers`, a term among others may be one, as in a list of ISBNs joined by OR."""
    if isinstance(node, Term):
        words = term_clause(node)
        if words and (bare := without_elided_article(node)):
            words = any_of((words, term_clause(bare) or words))
        may_be_one = node.field == "any" and len(node.text) >= _TELLING_IDENTIFIER
        if words and identifiers and may_be_one and _DIGIT.search(node.text):
            return AnyOf((words, _identifier(node.text), *shelfmarks.without_a_field(node.text)))
        return words
    if node.kind == "all":
        return _conjunction(node.members, identifiers)
    members = _clauses(node.members, identifiers)
    if not members:
        return None
    return any_of(members) if node.kind == "either" else AllOf(excluded=tuple(members))


def _clauses(nodes: tuple[Node, ...], identifiers: bool) -> list[Clause]:
    return [clause for node in nodes if (clause := _clause(node, identifiers)) is not None]


def _conjunction(members: tuple[Node, ...], identifiers: bool) -> Clause | None:
    required: list[Clause] = []
    excluded: list[Clause] = []
    if not any(isinstance(member, Term) and member.field in KEY_FIELDS for member in members):
        members = insisted_on(members)
    of_a_name = as_initials(members) | as_dates(members)
    at = 0
    while at < len(members):
        member, run = members[at], _key_with_blanks(members[at:])
        at += len(run) or 1
        if isinstance(member, Group) and member.kind == "not":
            excluded += _clauses(member.members, identifiers)
        elif len(run) > 1:
            text = " ".join(term.text for term in run)
            as_one = key_clause(run[0].field, text, run[-1].truncated)
            required.append(AnyOf((as_one, all_of(_clauses(run, identifiers)))))
        else:
            found = _clauses((member,), identifiers)
            required += [any_of((each, *of_a_name.get(member, ()))) for each in found]
    if excluded:
        return AllOf(tuple(required), tuple(dict.fromkeys(excluded)))
    return all_of(required) if required else None


def _key_with_blanks(members: tuple[Node, ...]) -> tuple[Term, ...]:
    """The terms of `shelfmark:2004 A 67787`, where the reader has left out the quotes."""
    first = members[0]
    if not isinstance(first, Term) or first.field not in KEY_FIELDS or first.quoted:
        return ()
    run = [first]
    for member in members[1:]:
        if not isinstance(member, Term) or member.field != "any" or member.quoted:
            break
        run.append(member)
    return tuple(run)
