"""A small catalogue with old and new titles, and copies on several shelves."""

from datetime import date, timedelta

from tests.webapp.sites import index_records, marc

KAFKA = "100 1  $aKafka, Franz"
TODAY = date.today()
LAST_WEEK, LONG_AGO = TODAY - timedelta(days=7), TODAY - timedelta(days=400)
ODD_TITLE = '=HYPERLINK("x");@SUM(1) [<b>fett</b>] & <script>x</script>'


def copy(shelfmark, location="Lesesaal", day=""):
    return f"952    $aMAIN$bMAIN$c{location}$o{shelfmark}$d{day}"


def build(folder):
    first_load = [
        marc("a1", KAFKA, "245 10 $aAmerika", copy("Z 10"), year=1990),
        marc("a2", KAFKA, "245 10 $aAmerika", year=2000),
        marc("s", KAFKA, "245 10 $aSchloss", copy("Z 9", day=LONG_AGO)),
        marc("odd", f"245 00 $a{ODD_TITLE}", copy("-1+1", "Magazin", LAST_WEEK)),
        marc("n", KAFKA, "245 10 $aNachlass"),
    ]
    index_records(folder, first_load)
    subject_and_series = ("650  7 $aAuswanderer", "490 0  $aKleine Reihe$v3")
    later = marc("a3", KAFKA, "245 10 $aAmerika", *subject_and_series, year=2020)
    return index_records(folder, [later])
