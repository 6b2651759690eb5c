"""The names under which a record is found, and the names that it looks for."""

from indexer.mappings.outcomes import Deletion, Holdings
from indexer.model.description import Description, RecordKey, Value


class Member(Value, frozen=True):
    """A record that takes part in links: a title, holdings, or one merged into another."""

    key: RecordKey
    description: Description | None = None
    holdings: Holdings | None = None
    successor: str = ""
    volumes: tuple[RecordKey, ...] = ()
    """Once linked: the sections and volumes below it, at any depth and in order."""
    merged_id: str = ""
    """The id by which links name a record that was merged into another."""

    @property
    def linked_as(self) -> str:
        return (
            self.description.record.linked_as if self.description else self.merged_id or self.key.id
        )

    @classmethod
    def of(cls, key: RecordKey, outcome: Description | Holdings | Deletion) -> "Member":
        if isinstance(outcome, Description):
            return cls(key, outcome)
        if isinstance(outcome, Holdings):
            return cls(key, holdings=outcome)
        return cls(key, successor=outcome.successor, merged_id=outcome.id)


def qualified(source: str, target: str) -> str:
    """A target in a spelling that holds across sources."""
    return target if target.startswith("(") else f"{source}:{target}"


def spellings(source: str, target: str) -> list[str]:
    """The names that may answer a target, the surest first.

    An export often leaves out its own organisation code, so "(DE-605)HT01" may be record HT01.
    That is not tried for OCLC numbers, which are plain numbers like so many local ids.
    """
    if not target.startswith("("):
        return [f"{source}:{target}"]
    number = target.partition(")")[2]
    if number.isdigit() and (len(number) < 9 or target.startswith("(OCoLC)")):
        return [target]
    return [target, f"{source}:{number}"]


def names_of(member: Member) -> list[str]:
    source = member.key.source
    others = member.description.record.known_as if member.description else ()
    return [f"{source}:{member.linked_as}", *(qualified(source, name) for name in others)]


def wanted_by(member: Member) -> list[str]:
    """The names of the record above this one: its set, its title, or its survivor."""
    if member.description:
        part_of = member.description.manifestation.part_of
        targets = part_of.targets if part_of else ()
    elif member.holdings:
        targets = member.holdings.targets
    else:
        targets = (member.successor,) if member.successor else ()
    return [name for target in targets for name in spellings(member.key.source, target)]
