"""Widens a query by the library's own synonyms. The index knows nothing of them."""

from collections.abc import Mapping

from indexer.query.syntax import Group, Node, Term
from indexer.schema.fields import KEY_FIELDS
from indexer.schema.spelling import spellings, words_of
from indexer.schema.stemming import stem

Synonyms = Mapping[tuple[str, ...], tuple[str, ...]]
"""From the stems of some words to what these find as well."""

_LONGEST_RUN = 8
_MOST_ADDED = 30
"""To one query, as Solr limits its clauses."""


def keys_of(text: str) -> list[tuple[str, ...]]:
    """With and without the umlauts written out."""
    forms = [spellings(word) for word in words_of(text)]
    return list(dict.fromkeys(tuple(stem(each[at]) for each in forms) for at in (0, -1)))


class Widened:
    """What is quoted, truncated or excluded stays as it was typed."""

    def __init__(self, query: Group, synonyms: Synonyms) -> None:
        self._synonyms = synonyms
        self.added: list[Term] = []
        self.query = self._group(query) if synonyms else query

    def _group(self, group: Group) -> Group:
        if group.kind == "not":
            return group
        members, rest = [], group.members
        while rest:
            member, taken = self._first(rest[: _LONGEST_RUN if group.kind == "all" else 1])
            members.append(member)
            rest = rest[taken:]
        return Group(group.kind, tuple(members))

    def _first(self, members: tuple[Node, ...]) -> tuple[Node, int]:
        """The longest run of words that has synonyms, or else the first member; and its length."""
        first = members[0]
        if isinstance(first, Group):
            return self._group(first), 1
        run: list[Term] = []
        for member in members if first.field not in KEY_FIELDS else ():
            if not isinstance(member, Term) or member.field != first.field:
                break
            if member.quoted or member.truncated:
                break
            run.append(member)
        while run:
            keys = keys_of(" ".join(term.text for term in run))
            texts = dict.fromkeys(text for key in keys for text in self._synonyms.get(key, ()))
            others = [first._replace(text=text, quoted=" " in text) for text in texts]
            if others := others[: _MOST_ADDED - len(self.added)]:
                self.added += others
                return Group("either", (Group("all", tuple(run)), *others)), len(run)
            run.pop()
        return first, 1
