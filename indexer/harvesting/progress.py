"""How a harvest tells its caller how far it is."""


class FetchProgress:
    """Shows nothing; a subclass may."""

    def fetched(self, records: int, total: int | None) -> None:
        """So many records of the list at hand are here, of as many as the repository expects."""

    def note(self, text: str) -> None:
        """Why it pauses, or where it goes on."""
