from indexer.criteria.filters import YearRange
from webapp.views.histogram import histogram


def spans(counts, selected=(None, None)):
    chart = histogram(counts, YearRange(*selected), lambda years: f"{years.first}-{years.last}")
    return [span.url for span in chart.spans]


def test_nothing_to_draw():
    assert histogram({1990: 0}, YearRange(None, None), str) is None


def test_a_short_axis_has_a_span_for_each_decade_with_works():
    assert spans({1920: 1, 1940: 5}) == ["1920-1929", "", "1940-1949"]


def test_a_long_axis_closes_in_on_the_selection():
    counts = dict.fromkeys(range(1500, 2030, 10), 1)
    assert spans(counts) == [f"{year}-{year + 99}" for year in range(1500, 2100, 100)]
    assert spans(counts, (1700, 1749)) == [f"{year}-{year + 9}" for year in range(1700, 1750, 10)]


def test_outliers_join_the_span_at_their_end():
    counts = {200: 1, 1990: 900, 2000: 900, 9990: 1}
    assert spans(counts) == ["None-1999", "2000-None"]


def test_bars_outside_the_selection_are_drawn_apart():
    chart = histogram({1920: 4, 1930: 2}, YearRange(1930, 1939), lambda years: "url")
    assert (chart.other_bars, chart.bars) == ("M1 40v-40h8v40z", "M11 40v-20h8v20z")
