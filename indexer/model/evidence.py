"""Why two records are one work, or are not."""

from indexer.model.description import RecordKey, Value


class Evidence(Value, frozen=True):
    """One reason for or against two records being one work."""

    first: RecordKey
    second: RecordKey
    message: str
    """An English sentence with {0}, {1} for the values; the key of its translations."""
    values: tuple[str, ...] = ()
