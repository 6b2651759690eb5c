"""Failures that are the input's or the operator's to mend, with a message that says how."""


class WerkschauError(Exception):
    """The base of every error that Werkschau reports without a traceback."""


class SettingsError(WerkschauError):
    """werkschau.toml or overrides.toml holds a mistake."""


class RecordError(WerkschauError):
    """One record cannot be used; the rest of its file can."""


class CatalogError(WerkschauError):
    """The catalogue folder cannot be opened or written."""


class RequestError(WerkschauError):
    """A search parameter has a value that cannot be used."""

    def __init__(self, parameter: str, reason: str) -> None:
        super().__init__(f"{parameter}: {reason}")
        self.parameter = parameter
        self.reason = reason
