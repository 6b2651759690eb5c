"""The ledger's counts and the catalogue's state, as Prometheus reads them."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from itertools import accumulate

from prometheus_client.core import (
    CounterMetricFamily,
    GaugeMetricFamily,
    HistogramMetricFamily,
    Metric,
)

from indexer.errors import CatalogError
from indexer.query.catalog import Catalog
from indexer.query.source_ages import source_moments
from webapp.usage.ledger import Series
from webapp.usage.tally import BUCKETS, Tally

_COUNTERS = {
    "requests": ("Requests that were answered.", ("route", "status")),
    "overloads": ("Requests that were given up, by the reason.", ("reason",)),
    "availability_calls": ("Calls to library systems.", ("source", "outcome")),
}


class Metrics:
    def __init__(self, catalog: Catalog, tally: Tally) -> None:
        self._catalog, self._tally = catalog, tally

    def collect(self) -> Iterator[Metric]:
        self._tally.write()
        counts = self._tally.ledger.counts()
        for name, (meaning, labels) in _COUNTERS.items():
            counter = CounterMetricFamily(f"werkschau_{name}", meaning, labels=labels)
            for series, value in counts.items():
                if series[0] == name:
                    counter.add_metric(series[1:], value)
            yield counter
        yield _durations(counts)
        try:
            state = self._state()
        except CatalogError:
            state = []
        yield GaugeMetricFamily("werkschau_up", "Whether the index can be searched.", bool(state))
        yield from state

    def _state(self) -> list[Metric]:
        with self._catalog.snapshot() as snapshot:
            snapshot.check_index()
            works, moments = snapshot.counts().works, source_moments(snapshot)
        age, quiet = (
            GaugeMetricFamily(f"werkschau_source_{name}_seconds", meaning, labels=["source"])
            for name, meaning in (
                ("age", "Since the source's last finished run or harvest."),
                ("quiet", "Since the source last brought a change."),
            )
        )
        now = datetime.now(UTC)
        for source, (last_run, last_change) in moments.items():
            age.add_metric([source], (now - last_run).total_seconds())
            if last_change:
                quiet.add_metric([source], (now - last_change).total_seconds())
        return [GaugeMetricFamily("werkschau_works", "Works in the catalogue.", works), age, quiet]


def _durations(counts: Mapping[Series, float]) -> Metric:
    histogram = HistogramMetricFamily(
        "werkschau_request_duration_seconds", "Until the answer was sent.", labels=["route"]
    )
    bounds = [*map(str, BUCKETS), "+Inf"]
    for (name, route, *_), seconds in counts.items():
        if name == "seconds":
            each = (counts.get(("bucket", route, str(at)), 0) for at in range(len(bounds)))
            histogram.add_metric([route], list(zip(bounds, accumulate(each), strict=True)), seconds)
    return histogram
