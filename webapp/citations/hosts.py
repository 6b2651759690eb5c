"""The journal or book that a title appeared in, and its place there."""

import re
from typing import NamedTuple

from indexer.model.description import Host, Imprint, ManifestationLayer
from indexer.vocabulary.imprints import split_imprint
from webapp.citations.credits import Credits, credits_of_host
from webapp.citations.statement import meaning_of

_PAGE = r"\[?([A-Za-z]?\d+[a-z]?|[ivxlc]+\b|[IVXLC]+\b)\]?"
_PAGES = re.compile(
    rf"\b(?:S\.|Sp\.|[Pp]p?\.|[Ss]eiten?|[Pp]ages?)[\s:]*{_PAGE}(?:\s*[-–]\s*{_PAGE})?"
)
_BARE_PAGES = re.compile(r"(?:^(?!\d{4})|, |: ?)(\d+)\s*[-–]\s*(\d+)\.?$")
_NUMBER = r"\d+(?:[/-]\d+)?"
_VOLUME = re.compile(
    # 32. Jahrgang; Bd. 56; vol. XI
    r"\b(\d{1,3})\. ?(?:Jg|Jahrgang|Bd|Band)\b"
    r"|\b(?:Bd|Band|Jg|Jahrgang|vol|volume|v|t|tome)\b\.?\s*(\d+(?:/\d+)?|(?-i:[IVXLC]+)\b)"
    # 14(2003); 56.2011; 30, 2
    r"|(?:^|, |N\.F\. ?)(\d{1,3}(?:/\d{1,3})?)(?= ?\(\[?\d{4}|(?:\. ?| = )\d{4})"
    r"|^(\d{1,3})(?:\. (?!Jh)|,|$)",
    re.IGNORECASE,
)
_CAPTION = r"\b(?:H|Heft|Nr|nos?|number|issue|Ausgabe)\b"
_ISSUE = re.compile(
    rf"{_CAPTION}\.?\s*({_NUMBER})"
    # (2003)1; 2011, 3; 30, 2; Bd. 56. 3
    r"|(?:\d{4}\),?|\d{4},|^\d{1,3},|(?:Bd\.|Band) \d+[.,]) ?(?!\d{4})"
    rf"({_NUMBER})(?= ?[,=(]|$)"
    # (1987), Supplement 1
    rf"|\d{{4}}\),? ?(?!{_CAPTION})([^\W\d][\w. ]{{0,14}})$",
    re.IGNORECASE,
)
_VOLUME_AND_ISSUE = re.compile(r"(\d{1,3})/(\d{1,2})")
_YEAR = re.compile(r"\d{4}")
_MORE_PAGES = re.compile(r"(?:[,;] \d+(?:-\d+)?(?![\d ]*[^\W\d]))+")
_AREAS = re.compile(r"\.? [-–] (?!\[?\d+\]?(?:$|[ ,;:]))")
_PLACE_AND_YEAR = re.compile(r"[^\d(]{3,}, \[?\d{4}\]?")
_QUALIFIER = re.compile(r" <[^<>]*>(?=$|\. | [/:])|(?:,? \.\.\.)+$")
_SERIAL_CATALOGUE = "(DE-600)"


class Source(NamedTuple):
    title: str = ""
    is_book: bool = False
    credits: Credits = Credits()
    imprints: tuple[Imprint, ...] = ()
    volume: str = ""
    issue: str = ""
    first_page: str = ""
    last_page: str = ""
    details: str = ""
    """As the record states them."""


def source_of(book: ManifestationLayer) -> Source | None:
    host = book.host
    if host is None or host.kind == "binding":
        return None
    # Some catalogues give an article's place in its host as its extent.
    details = host.details or book.extent
    title, _, responsibility = host.title.partition(" / ")
    imprints, numbering = _imprint_and_numbering(details)
    imprints = host.imprints or imprints
    pages = _PAGES.search(numbering) or _BARE_PAGES.search(numbering)
    numbering = numbering[: pages.start()].rstrip(" ,.") if pages else numbering
    pages = pages or _PAGES.search(book.extent) or _BARE_PAGES.search(book.extent)
    first, last = _ends(host.pages) if host.pages else _stated_ends(pages)
    volume = host.volume or _found(_VOLUME, numbering)
    issue = host.issue or _found(_ISSUE, numbering)
    if not issue and (both := _VOLUME_AND_ISSUE.fullmatch(volume)) and int(both[2]) < int(both[1]):
        volume, issue = both.groups()
    is_periodic = bool(issue or (volume and _YEAR.search(numbering)))
    is_book = _is_book(host, is_periodic, bool(host.responsibility or responsibility or imprints))
    if not is_book and not meaning_of(responsibility):
        # It is the body that tells one "Jahrbuch" from the others.
        title = host.title
    return Source(
        _QUALIFIER.sub("", title).replace(" : ", ": "),
        is_book,
        credits_of_host(host.agents, host.responsibility or responsibility)
        if is_book
        else Credits(),
        imprints if is_book else (),
        volume,
        "" if is_book else issue,
        first,
        "" if last == first else last,
        details,
    )


def _imprint_and_numbering(details: str) -> tuple[tuple[Imprint, ...], str]:
    """A note may give the host in full: "Berlin, 2003. - (Series ; 35). - S. 266-344"."""
    areas = [area for area in _AREAS.split(details) if not re.fullmatch(r"\(.* ; .*\)", area)]
    stated = next((area for area in areas[:-1] if _PLACE_AND_YEAR.fullmatch(area)), "")
    return split_imprint(stated)[0], ", ".join(area for area in areas if area != stated)


def _is_book(host: Host, is_periodic: bool, is_described: bool) -> bool:
    if host.kind:
        return host.kind == "book"
    schemes = {number.partition(":")[0] for number in host.ids}
    if "isbn" in schemes:
        return True
    if "issn" in schemes or any(target.startswith(_SERIAL_CATALOGUE) for target in host.targets):
        return False
    # A title that ends in an omission is that of a yearbook.
    is_yearbook = host.title.partition(" / ")[0].endswith("...")
    return is_described and not is_periodic and not is_yearbook


def _stated_ends(pages: re.Match[str] | None) -> tuple[str, str]:
    """Pages that do not follow one another have no two ends, and stay a list."""
    if pages is None:
        return "", ""
    if more := _MORE_PAGES.match(pages.string, pages.end()):
        return "-".join(filter(None, pages.groups())) + more[0].replace(";", ","), ""
    return pages[1], pages[2] or ""


def _ends(pages: str) -> tuple[str, str]:
    found = _PAGES.fullmatch(pages) or _PAGES.fullmatch("p. " + pages)
    return (found[1], found[2] or "") if found else (pages, "")


def _found(pattern: re.Pattern[str], text: str) -> str:
    found = pattern.search(text)
    return next(filter(None, found.groups())) if found else ""
