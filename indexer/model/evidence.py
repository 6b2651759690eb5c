"""Why two records are one work, or are not."""

from indexer.model.description import RecordKey, Value


class Evidence(Value, frozen=True):
    """One reason for or against two records being one work."""

    first: RecordKey
    second: RecordKey
    reason: str
    """Its code, such as "same_set"."""
    values: tuple[str, ...] = ()
    """The titles, names or numbers that its sentence quotes."""
