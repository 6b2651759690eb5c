"""Reads a query back into the rows of the advanced form."""

from collections.abc import Iterator
from typing import NamedTuple

from indexer.query.syntax import Group, Node, Term, parse
from indexer.schema.fields import KEY_FIELDS
from webapp.query_builder import build_query


class Row(NamedTuple):
    field: str
    match: str = "all"
    words: str = ""


def rows_of(q: str, local_fields: tuple[str, ...] = ()) -> list[Row] | None:
    """None unless the rows, sent unchanged, ask for what the query does."""
    if not q:
        return []
    conditions = _conditions(q, local_fields)
    for rows in ([Row("any", "all", q)], _rows(conditions)):
        if conditions and _conditions(build_query(rows), local_fields) == conditions:
            return rows
    return None


def _conditions(q: str, local_fields: tuple[str, ...]) -> list[Node]:
    """All that must hold, without what differs between two ways of writing it."""
    members = list(_flattened(parse(q, local_fields), "all"))
    return [
        # Unless it is quoted, a shelfmark may go on in the words that follow it.
        _bare(member, keep_quotes=isinstance(after, Term) and after.field == "any")
        for member, after in zip(members, [*members[1:], None], strict=False)
    ]


def _flattened(node: Node, kind: str) -> Iterator[Node]:
    if isinstance(node, Group) and (
        node.kind == kind or (node.kind != "not" and len(node.members) == 1)
    ):
        for member in node.members:
            yield from _flattened(member, kind)
    else:
        yield node


def _bare(node: Node, keep_quotes: bool = False) -> Node:
    if isinstance(node, Term):
        is_whole = node.field in KEY_FIELDS and not keep_quotes
        return node._replace(start=0, quoted=node.quoted or is_whole)
    inner = "either" if node.kind == "not" else node.kind
    members = (each for member in node.members for each in _flattened(member, inner))
    return Group(node.kind, tuple(_bare(each, node.kind == "all") for each in members))


def _rows(conditions: list[Node]) -> list[Row]:
    """The nearest that rows can come. What they cannot state is left out."""
    rows: list[Row] = []
    for condition in conditions:
        if isinstance(condition, Group):
            if terms := [member for member in condition.members if isinstance(member, Term)]:
                field, match = terms[0].field, "none" if condition.kind == "not" else "any"
                between = "; " if field in KEY_FIELDS else " "
                rows.append(Row(field, match, between.join(map(_written, terms))))
        elif condition.field in KEY_FIELDS:
            rows.append(Row(condition.field, "all", _written(condition)))
        elif condition.quoted:
            rows.append(Row(condition.field, "phrase", _written(condition)))
        elif rows and rows[-1][:2] == (condition.field, "all"):
            rows[-1] = rows[-1]._replace(words=f"{rows[-1].words} {_written(condition)}")
        else:
            rows.append(Row(condition.field, "all", _written(condition)))
    return rows


def _written(term: Term) -> str:
    return f"{term.text}*" if term.truncated else term.text
