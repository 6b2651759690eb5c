"""Reads a query as a journal's title and a year in which it appeared: "Der Spiegel 1988".

The year is no word of the record. It counts only beside the title, or else "Berlin 1945" would
find every journal that was then published in Berlin.
"""

import re
from datetime import date
from typing import NamedTuple

from indexer.criteria.clauses import AllOf, Clause, Scoring, Token
from indexer.query.matching import any_of, term_clause, whole_key_clause
from indexer.query.remembered import insisted_on
from indexer.query.syntax import Group, Node, Term, sought_terms
from indexer.schema.runs import keys_for_year
from indexer.schema.search_keys import title_key
from indexer.schema.shelfmarks import CAPTION
from indexer.schema.small_words import telling
from indexer.schema.spelling import common_spelling, words_of

WHOLE_TITLE = 90.0
"""Below a book that has the year in its title, and above the articles that name the journal."""
WORDS_OF_THE_TITLE = 8.0

_YEAR = re.compile(r"(?:\d{1,3}[.(])?(1[5-9]\d\d|20\d\d)(?:/\d\d|/\d{4})?\)?(?:,\d{1,3})?[,.:]?")
_NUMBERING = re.compile(rf"(?:{CAPTION})?(?:\d{{1,3}}(?:\(\d{{1,2}}\))?)?[,.:]?", re.IGNORECASE)
_ISSN = re.compile(r"\d{4}-\d{3}[\dxX]")
_MOST_MEMBERS = 30


class _Named(NamedTuple):
    required: list[Clause]
    whole: Clause
    """Whether the journal is named in full."""


def journal_readings(query: Group) -> list[Clause]:
    """Nothing unless the query is a year and a title, and perhaps a volume and excluded words."""
    members = list(_flat(query))
    years = [member for member in members if _year(member)]
    if not years or len(members) > _MOST_MEMBERS:
        return []
    members.remove(years[-1])
    terms = [member for member in members if isinstance(member, Term)]
    unwanted = [m.members[0] for m in members if isinstance(m, Group) and m.kind == "not"]
    if len(terms) + len(unwanted) < len(members) or not all(isinstance(m, Term) for m in unwanted):
        return []
    title = [term for term in terms if term.field in ("any", "title")]
    named = _by_title(title)
    if named is None:
        return []
    in_run = any_of(Token("keys", key) for key in keys_for_year(_year(years[-1])))
    others = _clauses([term for term in terms if term not in title])
    excluded = _clauses(list(sought_terms(Group("all", tuple(unwanted)))))
    found = AllOf((in_run, *named.required, *others), tuple(excluded))
    whole = Scoring(named.whole, WHOLE_TITLE - WORDS_OF_THE_TITLE)
    return [AllOf((Scoring(found, WORDS_OF_THE_TITLE),), preferred=(whole,))]


def _flat(node: Node) -> list[Node]:
    if isinstance(node, Group) and node.kind == "all":
        return [each for member in node.members for each in _flat(member)]
    return [node]


def _year(member: Node) -> int:
    found = _YEAR.fullmatch(member.text) if isinstance(member, Term) and _is_plain(member) else None
    return int(found[1]) if found and int(found[1]) <= date.today().year else 0


def _is_plain(term: Term) -> bool:
    return term.field == "any" and not (term.quoted or term.truncated)


def _by_title(terms: list[Term]) -> _Named | None:
    while len(terms) > 1 and _is_plain(terms[-1]) and _NUMBERING.fullmatch(terms[-1].text):
        terms = terms[:-1]
    if len(terms) == 1 and _ISSN.fullmatch(terms[0].text):
        issn = whole_key_clause("isbn", terms[0].text)
        return _Named([issn], issn)
    kept = sought_terms(Group("all", insisted_on(tuple(terms))))
    in_title = _clauses([term._replace(field="title") for term in kept])
    if not in_title:
        return None
    words = [common_spelling(word) for term in terms for word in words_of(term.text)]
    is_whole = any_of(Token("keys", title_key(each)) for each in (words, telling(words)))
    # One word stands in too many titles to name a journal.
    return _Named(in_title if len(telling(words)) > 1 else [is_whole, *in_title], is_whole)


def _clauses(terms: list[Term]) -> list[Clause]:
    return [clause for term in terms if (clause := term_clause(term)) is not None]
