"""From a CQL query to a clause and its filters."""

import logging
import re
from collections.abc import Iterator, Sequence
from functools import cache
from threading import Lock
from typing import NamedTuple

from cql.lexer import CQLLexerError
from cql.parser import CQLParser12, CQLParserError, CQLSearchClause, CQLTriple

from indexer.criteria.clauses import AllOf, AnyOf, Clause
from indexer.criteria.filters import EARLIEST_YEAR, LATEST_YEAR, Filter, OneOf, YearRange
from indexer.criteria.request import MAX_QUERY_LENGTH, SearchRequest
from indexer.query.compiling import compile_query
from indexer.query.matching import SHORTEST_PREFIX
from indexer.schema.fields import KEY_FIELDS
from indexer.vocabulary import languages
from indexer.vocabulary.data_files import read_rows
from webapp.query_builder import build_query
from webapp.sru.diagnostics import Diagnostic
from webapp.sru.sorting import SortKey, keys_of_cql

Node = CQLSearchClause | CQLTriple

CONTEXT_SETS = {
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
    "local": "urn:x-werkschau:cql-context-set:local",
}
INDEXES = {name: (field, title) for name, field, title in read_rows(__file__, "indexes.tsv")}
# What "=" means is left to the server. Clients send "kafka franz" and expect either order.
RELATIONS = {
    "=": "all", "scr": "all", "all": "all", "any": "any",
    "adj": "phrase", "==": "phrase", "exact": "phrase",
}  # fmt: skip

QUESTION = re.compile(r"\w+\?")

_FIELDS = {name.lower(): field for name, (field, _) in INDEXES.items()}
_FILTERS = ("year", "language")
_HARMLESS_MODIFIERS = ("relevant", "word", "masked", "ignorecase", "ignoreaccents")
_MAX_OPERATORS = 50
_NOTHING = AnyOf(())
_parsing = Lock()

# The parser would log every mistaken query, and queries are nobody's business.
logging.getLogger("cql").setLevel(logging.CRITICAL)


class Query(NamedTuple):
    clause: Clause
    filters: SearchRequest
    sort_keys: Sequence[SortKey] = ()
    questions: Sequence[tuple[str, Clause]] = ()
    """Terms with a "?" after a word. It may be a mask, or a title's own."""


class _Term(NamedTuple):
    name: str
    field: str
    relation: str
    text: str


class _Operation(NamedTuple):
    operator: str
    left: "_Term | _Operation"
    right: "_Term | _Operation"


def compile_cql(text: str) -> Query:
    """Years and languages are filters, so they can only be joined to the rest by "and"."""
    root = _parse(text)
    sort_keys, resolved = keys_of_cql(root.sortSpecs), _resolved(root, {})
    parts = list(_conjuncts(resolved))
    filters = [part for part in parts if isinstance(part, _Term) and part.field in _FILTERS]
    clause = AllOf(required=tuple(_clause(part) for part in parts if part not in filters))
    spans = [_years(term) for term in filters if term.field == "year"]
    wanted = [_languages(term) for term in filters if term.field == "language"]
    if len(wanted) > 1:
        raise Diagnostic("Unsupported combination of indexes", "dc.language more than once")
    chosen: dict[str, Filter] = {"language": OneOf(wanted[0])} if wanted else {}
    if spans:
        first, last = max(span[0] for span in spans), min(span[1] for span in spans)
        if first > last:
            return Query(_NOTHING, SearchRequest())
        chosen["year"] = YearRange(first, last)
    questions = [
        (term.text, _words(term._replace(relation="all")))
        for term in _terms(resolved)
        if term.field not in _FILTERS and QUESTION.search(term.text)
    ]
    return Query(clause, SearchRequest(filters=chosen), sort_keys, questions)


@cache
def _parser() -> CQLParser12:
    parser = CQLParser12()
    parser.build()
    return parser


def _parse(text: str) -> Node:
    if len(text) > MAX_QUERY_LENGTH:
        raise Diagnostic("Too many characters in query", str(MAX_QUERY_LENGTH))
    try:
        with _parsing:
            root = _parser().parse(text, tracking=True).root
    except (CQLParserError, CQLLexerError) as error:
        raise Diagnostic("Query syntax error", str(error.args[0])) from error
    except LookupError as error:
        # The parser's own report of some mistakes fails.
        raise Diagnostic("Query syntax error") from error
    if _operators(root) > _MAX_OPERATORS:
        raise Diagnostic("Too many boolean operators in query", str(_MAX_OPERATORS))
    return root


def _operators(node: Node) -> int:
    return 1 + _operators(node.left) + _operators(node.right) if isinstance(node, CQLTriple) else 0


def _resolved(node: Node, prefixes: dict[str, str]) -> _Term | _Operation:
    """`prefixes` holds the names that the query has given to context sets; "" is the default."""
    known = {uri: name for name, uri in CONTEXT_SETS.items()}
    for assigned in node.prefixes:
        if assigned.uri not in known:
            raise Diagnostic("Unsupported context set", assigned.uri)
        prefixes = prefixes | {(assigned.prefix or "").lower(): known[assigned.uri]}
    if isinstance(node, CQLSearchClause):
        return _term(node, prefixes)
    operator = node.operator.value.lower()
    if operator == "prox":
        raise Diagnostic("Proximity not supported")
    if node.operator.modifiers:
        raise Diagnostic("Unsupported boolean modifier", str(node.operator.modifiers[0].name))
    return _Operation(operator, _resolved(node.left, prefixes), _resolved(node.right, prefixes))


def _term(node: CQLSearchClause, prefixes: dict[str, str]) -> _Term:
    if node.index is None or node.relation is None:
        return _Term("cql.serverChoice", "any", "=", node.term)
    index = str(node.index)
    prefix, _, name = index.lower().rpartition(".")
    context = prefixes.get(prefix, prefix)
    if context and context not in CONTEXT_SETS:
        raise Diagnostic("Unsupported context set", prefix)
    names = (f"{each}.{name}" for each in ([context] if context else CONTEXT_SETS))
    field = next((_FIELDS[each] for each in names if each in _FIELDS), None)
    if field is None:
        raise Diagnostic("Unsupported index", index)
    for modifier in node.relation.modifiers or ():
        if modifier.name.basename.lower() not in _HARMLESS_MODIFIERS:
            raise Diagnostic("Unsupported relation modifier", str(modifier.name))
    return _Term(index, field, node.relation.comparitor.basename.lower(), node.term)


def _terms(node: _Term | _Operation) -> list[_Term]:
    return [node] if isinstance(node, _Term) else _terms(node.left) + _terms(node.right)


def _conjuncts(node: _Term | _Operation) -> Iterator[_Term | _Operation]:
    if isinstance(node, _Term) or node.operator == "or":
        yield node
    elif node.operator == "and":
        yield from (*_conjuncts(node.left), *_conjuncts(node.right))
    else:
        yield from _conjuncts(node.left)
        yield node._replace(left=_Term("cql.allRecords", "all", "=", "1"))


def _clause(node: _Term | _Operation) -> Clause:
    if isinstance(node, _Term):
        return _words(node)
    left, right = _clause(node.left), _clause(node.right)
    if node.operator == "or":
        return AnyOf((left, right))
    return AllOf((left, right)) if node.operator == "and" else AllOf((left,), excluded=(right,))


def _words(term: _Term) -> Clause:
    if term.field == "all":
        return AllOf()
    if term.field in _FILTERS:
        raise Diagnostic("Unsupported combination of indexes", f"{term.name} after or, not")
    if term.relation not in RELATIONS:
        raise Diagnostic("Unsupported relation", term.relation)
    if not term.text.strip():
        raise Diagnostic("Empty term unsupported")
    text = re.sub(r'\\([*?^])|\\(.)|"', lambda found: found[2] or " ", term.text)
    if "^" in text:
        raise Diagnostic("Anchoring character not supported", term.text)
    _check_masks(term, text)
    return compile_query(build_query([(term.field, RELATIONS[term.relation], text)])) or _NOTHING


def _check_masks(term: _Term, text: str) -> None:
    is_key = term.field in KEY_FIELDS
    if re.search(r"[*?]\w|(?<!\S)\*" if is_key else r"[*?]\w|(?<!\w)\*", text):
        raise unsupported_mask(term.text)
    is_whole = RELATIONS[term.relation] == "phrase" or (is_key and term.relation != "any")
    if is_whole and re.search(r"\*.*\w", text):
        raise Diagnostic("Masking character in unsupported position", term.text)
    if not is_key and any(len(word) < SHORTEST_PREFIX for word in re.findall(r"(\w+)\*", text)):
        raise Diagnostic("Masked words too short", str(SHORTEST_PREFIX))


def unsupported_mask(term: str) -> Diagnostic:
    return Diagnostic("Masking character not supported", f"{term}: only * at the end of a word is")


def _years(term: _Term) -> tuple[int, int]:
    form = r"([0-9]{1,4}) +([0-9]{1,4})" if term.relation == "within" else r"([0-9]{1,4})()"
    found = re.fullmatch(form, term.text.strip())
    if not found:
        raise Diagnostic("Term in invalid format for index or relation", term.text)
    year, end = int(found[1]), int(found[2] or found[1])
    spans = {
        "<": (EARLIEST_YEAR, year - 1),
        "<=": (EARLIEST_YEAR, year),
        ">": (year + 1, LATEST_YEAR),
        ">=": (year, LATEST_YEAR),
    }
    if term.relation not in (*spans, *RELATIONS, "within"):
        raise _misfit(term)
    return spans.get(term.relation, (year, end))


def _languages(term: _Term) -> tuple[str, ...]:
    if term.relation not in RELATIONS:
        raise _misfit(term)
    words = term.text.split() if term.relation == "any" else [term.text]
    codes = tuple(languages.from_code(word) or languages.from_name(word) or "" for word in words)
    if not (codes and all(codes)):
        raise Diagnostic("Term in invalid format for index or relation", term.text)
    return codes


def _misfit(term: _Term) -> Diagnostic:
    details = f"{term.name} {term.relation}"
    return Diagnostic("Unsupported combination of relation and index", details)
