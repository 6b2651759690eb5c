"""The order in which copies stand on the shelf."""

from indexer.vocabulary.text import natural_key


def shelf_key(shelfmark: str) -> str:
    """Sorts "Z 9" before "Z 10"."""
    return natural_key(shelfmark)
