"""Clauses and filters in Solr's standard query syntax."""

from collections.abc import Sequence
from datetime import date

from indexer.criteria.clauses import (
    AllOf,
    AnyOf,
    Clause,
    Near,
    OfWork,
    Phrase,
    Prefix,
    Scoring,
    Token,
)
from indexer.criteria.filters import Since, YearRange
from indexer.criteria.request import SearchRequest
from indexer.engines.solr.encoding import terms
from indexer.engines.solr.history import History
from indexer.engines.solr.schema import facet_field, span_fields, text_field
from indexer.schema.facets import VALUE_FACETS, local_facet

NOTHING = "kind:nothing"
_BM25_SCALE = 2.2
"""Lucene leaves the factor k1 + 1 out of BM25, but fixed scores are set against the whole."""


def to_query(clause: Clause, references: dict[str, str]) -> str:
    """Parts that need another parser are put in `references`, to be sent as parameters."""

    def each(sign: str, clauses: Sequence[Clause]) -> list[str]:
        return [sign + to_query(part, references) for part in clauses]

    match clause:
        case Token(field, text):
            return f"{text_field(field)}:{_quoted(text)}^{_BM25_SCALE}" if text else NOTHING
        case Phrase(field, tokens):
            return f"{text_field(field)}:{_quoted(' '.join(tokens))}^{_BM25_SCALE}"
        case Prefix(field, text, then):
            pattern = f"/{_escaped(text)}{then}.*/" if then else f"{_escaped(text)}*"
            return f"({text_field(field)}:{pattern})^=1"
        case Near(field, text, slips):
            return f"({text_field(field)}:{_escaped(text)}~{slips})^=1"
        case OfWork(work_id):
            return any_of("work", [work_id])
        case AllOf(required, excluded, preferred):
            musts = each("+", required) or ["+kind:manifestation^=0"]
            return f"({' '.join(musts + each('-', excluded) + each('', preferred))})"
        case AnyOf(choices) if len(choices) < 2:
            return to_query(choices[0], references) if choices else NOTHING
        case AnyOf(choices):
            alternatives = " ".join(each("", choices))
            name = f"any{len(references)}"
            references[name] = alternatives
            return f"({{!maxscore v=${name}}})"
        case Scoring(inner, score):
            return f"({to_query(inner, references)})^={score:f}"


def any_of(field: str, values: Sequence[str]) -> str:
    return f"{field}:({' '.join(map(_quoted, terms(values)))})" if values else NOTHING


def visible_in(generation: History) -> str:
    """Leaves out what a later run has sent, and what the runs up to this one have replaced."""
    buried = "{!join from=work to=work score=none v='+kind:tombstone +born:%d'}"
    replaced = (f"-(+({buried % born}) +born:[* TO {born}}})" for born in generation.unsettled)
    return " ".join([f"+born:[* TO {generation.own}]", *replaced])


def selected_values(facet: str, request: SearchRequest) -> list[str]:
    stored = (VALUE_FACETS.get(facet) or local_facet(facet)).stored
    return list(map(stored, request.selected(facet)))


def filters(request: SearchRequest) -> list[str]:
    """Each tagged with its facet's field, so that the facet's own count can leave it out."""
    return [f"{{!tag={facet_field(facet)}}}{_filter(facet, request)}" for facet in request.filters]


def _filter(facet: str, request: SearchRequest) -> str:
    chosen = request.filters[facet]
    if isinstance(chosen, Since):
        first, last = chosen.bounds
        return f"added:[{first} TO {last}]" if first <= last else NOTHING
    if not isinstance(chosen, YearRange):
        return any_of(facet_field(facet), selected_values(facet, request))
    (first_field, last_field), (first, last) = span_fields(facet), chosen.bounds
    # A span that goes on reaches only to the present.
    end = last_field if first <= date.today().year else first_field
    return f"+{first_field}:[0 TO {last}] +{end}:[{first} TO *]"


def _escaped(text: str) -> str:
    return "".join(c if c.isalnum() else f"\\{c}" for c in text)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
