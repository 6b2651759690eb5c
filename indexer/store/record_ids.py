"""The ids that records have had before."""

TABLES = (
    """CREATE TABLE former_ids (
        id TEXT, source TEXT, record INTEGER NOT NULL, PRIMARY KEY (id, source)
    ) WITHOUT ROWID""",
)
