"""Why a harvest stops. No message holds a secret, and none ends in a full stop."""

from indexer.errors import WerkschauError


class HarvestError(WerkschauError):
    """The repository did not give its records."""


class PassingError(HarvestError):
    """A failure that may be over in a moment."""

    def __init__(self, reason: str, retry_after: float | None = None) -> None:
        super().__init__(reason)
        self.retry_after = retry_after
