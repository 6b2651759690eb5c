"""A small library, as its export has it and as its system has it today."""

from tests.availability.stand_ins import Copy
from tests.webapp.sites import index_records, marc

DUE = "2031-05-13"
TALES = range(100, 170)
SHELVES = {
    "1": [Copy("A 1"), Copy("A 2", DUE)],
    "2": [Copy("B 1", DUE)],
    "3": [Copy("B 2")],
    "4": [Copy("C 1", DUE)],
    "5": [Copy("D 1")],
    "6": [Copy("E 1")],
    **{str(number): [Copy(f"T {number}")] for number in TALES},
}


def book(record_id, title, *shelfmarks, year=2000, more=()):
    copies = [f"852    $aMAIN$bStacks$h{shelfmark}" for shelfmark in shelfmarks]
    heading = ("100 1  $aStifter, Adalbert", f"245 10 $a{title}")
    return marc(str(record_id), *heading, *copies, *more, year=year)


def index_library(folder):
    lent = "952    $aMAIN$bMAIN$cStacks$oE 1$q2020-02-03$y BK$9 6"
    return index_records(
        folder,
        [
            book(1, "Witiko", "A 1", "A 2", "A 3"),
            book(2, "Der Nachsommer", "B 1", year=2010),
            book(3, "Der Nachsommer", "B 2", year=1990),
            book(4, "Bergkristall", "C 1"),
            book(5, "Brigitta"),
            book(6, "Abdias", more=[lent]),
            *(
                marc(str(n), f"100 1  $aAutor{n}, A.", f"245 10 $aSage {n}", copy, year=1800 + n)
                for n in TALES
                for copy in [f"852    $aMAIN$bStacks$hT {n}"]
            ),
        ],
    )
