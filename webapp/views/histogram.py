"""A bar for each decade, under a few spans of years that are wide enough to tap."""

from collections.abc import Callable, Mapping
from itertools import accumulate
from typing import NamedTuple

from indexer.criteria.filters import LATEST_YEAR, YearRange

BAR_PITCH = 10
HEIGHT = 40
_STEPS = (10, 20, 50, 100, 200, 500, 1000, 2000)
_OUTLYING_SHARE = 0.002


class Span(NamedTuple):
    first: int | None
    last: int | None
    """None where the span takes in the outliers at its end of the chart."""
    tick: str
    url: str
    """Empty where nothing appeared in these years."""


class Histogram(NamedTuple):
    width: int
    bars: str
    other_bars: str
    """SVG paths: the decades within the selected years, and those outside."""
    spans: list[Span]


def histogram(
    counts: Mapping[int, int],
    selected: YearRange,
    url_of: Callable[[YearRange], str],
    *,
    most_spans: int = 9,
    most_ticks: int = 5,
) -> Histogram | None:
    decades = sorted(decade for decade, count in counts.items() if count)
    if len(decades) < 2:
        return None
    earliest, latest = selected.bounds
    chosen = [decade for decade in decades if earliest - 9 <= decade <= latest]
    # A long axis closes in on the selection, so that a second click can pick a decade.
    if len(chosen) > 1 and decades[-1] - decades[0] >= most_spans * 10:
        decades = chosen
    low, high = _without_outliers(decades, counts)
    step = next((s for s in _STEPS if high // s - low // s < most_spans), _STEPS[-1])
    starts = range(low // step * step, high + 1, step)
    end = starts[-1] + step

    drawn = [decade for decade in decades if starts[0] <= decade < end]
    tallest = max(counts[decade] for decade in drawn)
    paths = {True: "", False: ""}
    for decade in drawn:
        height = max(1, round(counts[decade] / tallest * HEIGHT))
        left = (decade - starts[0]) // 10 * BAR_PITCH + 1
        paths[decade in chosen] += f"M{left} {HEIGHT}v-{height}h{BAR_PITCH - 2}v{height}z"

    spans = []
    filled = {decade // step * step for decade in drawn}
    for index, start in enumerate(starts):
        first = None if index == 0 and decades[0] < start else start
        last = (
            None
            if start == starts[-1] and decades[-1] >= end
            else min(start + step - 1, LATEST_YEAR)
        )
        ticked = index % -(-len(starts) // most_ticks) == 0
        url = url_of(YearRange(first, last)) if start in filled else ""
        spans.append(Span(first, last, str(start) if ticked else "", url))
    return Histogram((end - starts[0]) // 10 * BAR_PITCH, paths[True], paths[False], spans)


def _without_outliers(decades: list[int], counts: Mapping[int, int]) -> tuple[int, int]:
    """One manuscript or one mistyped year should not squeeze all else into a corner."""
    sums = list(accumulate(counts[decade] for decade in decades))
    margin = sums[-1] * _OUTLYING_SHARE
    low = next(d for d, below in zip(decades, sums, strict=True) if below > margin)
    high = next(d for d, below in zip(decades, sums, strict=True) if below >= sums[-1] - margin)
    return low, high
