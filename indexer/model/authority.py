"""What an authority record says of a person, body, subject or work."""

from typing import Literal

from indexer.model.description import Agent, SubjectKind, Title, Value

AuthorityRelation = Literal[
    "pseudonym", "real_name", "other_name", "earlier", "later", "broader", "narrower", "related"
]
SAME_PERSON: dict[AuthorityRelation, AuthorityRelation] = {
    "pseudonym": "real_name",
    "real_name": "pseudonym",
    "other_name": "other_name",
}
"""Each with its reverse. An "other_name" does not say which of the two is the pseudonym."""


class Related(Value, frozen=True):
    """A see-also reference. `relation` says what the other is to this one."""

    relation: AuthorityRelation
    kind: SubjectKind
    name: str
    dates: str = ""
    ids: tuple[str, ...] = ()
    phrase: str = ""
    """The record's own word for it, such as "Bruder"."""


class Authority(Value, frozen=True):
    ids: tuple[str, ...]
    """With their scheme: its own first, then those in other files and those it has absorbed."""
    kind: SubjectKind
    name: str
    """Written as a title record's heading would be; of a work, its title.

    A redirect has none. Its ids are that of the record which it leads to, and then its own.
    """
    filing: str = ""
    dates: str = ""
    variants: tuple[str, ...] = ()
    occupations: tuple[str, ...] = ()
    note: str = ""
    """A public biographical or historical note, or a definition."""
    related: tuple[Related, ...] = ()
    is_undifferentiated: bool = False
    """Whether it stands for a name that several persons may bear."""
    creator: Agent | None = None
    language: str = ""
    """A work's creator, and the language of a record that stands for its translation."""
    titles: tuple[Title, ...] = ()
    """A work's preferred title and then its others, in their parts. A series has none."""
    is_implied: bool = False
    """Whether it is known only from another record, which gives it as its person's other name."""
    qualifier: str = ""
    fuller_form: str = ""
    """As in an Agent."""
    is_series: bool = False
    is_of_other_medium: bool = False
    """Whether the work is a film, a broadcast or a game, whose title a book may share by chance."""
