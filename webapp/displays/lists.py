"""An edition in a list (Kurztitel, Volltitel), and the header of its page (Kopfbereich)."""

import sys

from indexer.model.description import Description
from indexer.model.inherited import own_description
from webapp.displays import statements
from webapp.displays.punctuation import AREA, LINE, OMISSION, closed, cut, listed, punctuate
from webapp.displays.shown import ListEntry, Shown, wording

TWO_LINES = 2 * LINE
UNLIMITED = sys.maxsize


def short_title(shown: Shown, locale: str) -> ListEntry:
    """An entry that stands alone, with its title cut so that the heading fits two lines."""
    return _entry(shown, locale, TWO_LINES)


def full_title(shown: Shown, locale: str) -> ListEntry:
    return _entry(shown, locale, UNLIMITED)


def volume_title(volume: Description, *, short: bool) -> ListEntry:
    """The entry of a volume that stands below that of its set."""
    heading = _numbered(volume, TWO_LINES if short else UNLIMITED)
    year = statements.date(own_description(volume))
    return ListEntry(heading, year) if heading else ListEntry(year or volume.record.id, "")


def header(shown: Shown, locale: str) -> list[str]:
    """One line for the title or set, and one for each section and volume down to the record."""
    whole, parts = shown.with_its_set()
    lines = [_header_of_whole(whole, shown.description, locale), *map(_header_of_volume, parts)]
    return list(filter(None, lines))


def _entry(shown: Shown, locale: str, width: int) -> ListEntry:
    whole, parts = shown.with_its_set()
    volume = listed(". ", *[_numbered(part, width // 2) for part in parts])
    heading = _heading(whole, shown.description, locale, width, volume)
    year = statements.date(shown.description)
    if statements.is_article(whole):
        return ListEntry(heading, year)
    imprints = [statements.first_imprint(shown.description)]
    return ListEntry(heading, statements.imprint_line(imprints, year, after_place=" : "))


def _heading(
    whole: Description, record: Description, locale: str, width: int, volume: str = ""
) -> str:
    author = statements.first_author(whole)
    host = whole.manifestation.host
    say = wording(locale)
    after_title = ""
    if not author and (stated := statements.stated_author(whole)):
        after_title = stated.name
    elif not author and (editor := statements.first_editor(whole)):
        # A set that has no statement of its own is read by that of the volume.
        of_volume = None if whole.manifestation.responsibility else statements.stated_author(record)
        is_author = of_volume is not None and of_volume.name == editor.name and not editor.roles
        after_title = editor.name if is_author else f"{editor.name} ({say('ed.')})"

    def around(title: str) -> str:
        return punctuate(
            ("", author.name if author else ""),
            (": ", title),
            (" / ", after_title),
            (". ", volume),
            (f", {say('in')}: " if host and host.title else ", ", statements.source(whole)),
            (", ", whole.manifestation.extent if statements.is_article(whole) else ""),
        )

    title = statements.standalone_title(whole)
    heading = around(title)
    if len(heading) <= width:
        return heading
    return around(cut(title, len(title) - (len(heading) - width)))


def _numbered(volume: Description, width: int) -> str:
    number, title = statements.volume_number(volume), statements.display_title(volume)
    return listed(". ", number, cut(title, width - len(number) - 2)) if title else closed(number)


def _header_of_whole(whole: Description, record: Description, locale: str) -> str:
    year = statements.date(whole)
    # The specification limits sets and monographs to two lines, but not articles.
    if statements.is_article(whole):
        return closed(listed(", ", _heading(whole, record, locale, UNLIMITED), year))
    imprint = statements.first_imprint(whole)

    def line(heading: str) -> str:
        elements = ("", heading), (AREA, imprint.place), (" : ", imprint.name), (", ", year)
        return closed(punctuate(*elements))

    return line(_heading(whole, record, locale, TWO_LINES - (len(line("x")) - 1)))


def _header_of_volume(volume: Description) -> str:
    year = statements.date(volume)
    heading = _numbered(volume, LINE - len(AREA + year + ".") if year else LINE - 1)
    if heading.endswith(OMISSION):
        separator = " – "
    else:
        separator = AREA if statements.display_title(volume) else " "
    return closed(listed(separator, heading, year))
