"""How a run tells its caller how far it is."""


class Progress:
    """Shows nothing; a subclass may."""

    def begin(self, stage: str, total: int | None = None, unit: str = "records") -> None:
        """A new stage starts, which ends the last one."""

    def advance(self, amount: int) -> None:
        """So many more units of the stage are done."""

    def point_of_no_return(self) -> None:
        """The run is about to commit, and is not to be interrupted any more."""
