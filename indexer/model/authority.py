"""What an authority record says of a person, body, subject or work."""

from typing import Literal

from indexer.model.description import Agent, SubjectKind, Value

AuthorityRelation = Literal[
    "pseudonym", "real_name", "earlier", "later", "broader", "narrower", "related"
]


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
    """Written as a title record's heading would be; of a work, its title."""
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
