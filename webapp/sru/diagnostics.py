"""What SRU answers in place of an HTTP error."""

from indexer.vocabulary.data_files import read_rows

_NUMBERS = {message: number for number, message in read_rows(__file__, "diagnostics.tsv")}


class Diagnostic(Exception):
    """One of data/diagnostics.tsv, named by its message."""

    def __init__(self, message: str, details: str = "") -> None:
        super().__init__(message)
        self.uri = f"info:srw/diagnostic/1/{_NUMBERS[message]}"
        self.message = message
        self.details = details
