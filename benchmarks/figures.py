"""Figures as the tables of docs/measurements.md give them."""

from collections.abc import Sequence
from statistics import median


def spread(values: Sequence[float], digits: int, unit: str = "") -> str:
    """The median, and the range if there are several values."""
    middle, low, high = (f"{figure(values):,.{digits}f}" for figure in (median, min, max))
    return f"{middle} {unit}".strip() + (f" ({low} to {high})" if len(values) > 1 else "")


def print_head(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n|---|{'--:|' * (len(names) - 1)}", flush=True)


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
