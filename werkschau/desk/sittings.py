"""What one cataloguer has done since the desk started: for "undo" and "later", and nothing more."""

import secrets
from dataclasses import dataclass, field

from werkschau.desk.cases import Case
from werkschau.desk.ledger import Change


@dataclass(frozen=True)
class Step:
    verb: str
    """same, different, later, merged, moved, headed or withdrawn."""
    subject: str
    path: str
    """The page on which it was taken."""
    change: Change = field(default_factory=Change)
    case: Case | None = None
    id: str = field(default_factory=lambda: secrets.token_hex(8))


@dataclass
class Sitting:
    id: str
    steps: list[Step] = field(default_factory=list)

    def put_off(self) -> dict[str, int]:
        """The cases left for later, each with its place in the queue."""
        steps = enumerate(self.steps)
        return {step.case.id: place for place, step in steps if step.case and step.verb == "later"}
