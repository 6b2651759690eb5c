"""Books with shelfmarks and classes."""

from tests.webapp.sites import marc


def book(record_id, title, *more, marks=(), **options):
    """`marks` are "LIBRARY:SHELFMARK", with any further subfields."""
    copies = ["852    $a{}$h{}".format(*mark.split(":", 1)) for mark in marks]
    return marc(
        record_id, f"100 1  $aAutor{record_id}, Ida", f"245 10 $a{title}", *more, *copies, **options
    )


def long_shelf(size=90):
    """Book N stands at "Z N" in DE-1, and has the Dewey number 500.N."""
    return [
        book(f"b{n}", f"Buch {n}", f"082 04 $a500.{n:03}", marks=[f"DE-1:Z {n}"])
        for n in range(1, size + 1)
    ]
