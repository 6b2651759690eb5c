"""Tables in two layers: a base that generations share, and the rows of the latest updates."""

_FEWEST_MERGED = 2000
_SHARE_MERGED = 1 / 16


def is_due(recent: int, base: int) -> bool:
    """Whether so many rows, added or withdrawn, are better merged into their base."""
    return recent > max(_FEWEST_MERGED, _SHARE_MERGED * base)
