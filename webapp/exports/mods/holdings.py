"""How the book and its record are identified and reached: numbers, copies and links."""

from indexer.model.description import Description, Item, Link, Reproduction
from indexer.vocabulary import mods_terms
from webapp.exports.mods.elements import Element, add, group
from webapp.exports.text import web_address


def add_identifiers(mods: Element, description: Description) -> None:
    book = description.manifestation
    reproduction = book.reproduction or Reproduction()
    for label, numbers in (
        ("", book.identifiers),
        (mods_terms.REPRODUCTION, reproduction.identifiers),
    ):
        for number in numbers:
            kind = mods_terms.IDENTIFIER_TYPES.get(number.scheme, number.scheme)
            invalid = "" if number.valid else "yes"
            add(mods, "identifier", number.value, type=kind, invalid=invalid, displayLabel=label)
    add(mods, "identifier", description.record.catalogue_number, type=mods_terms.CATALOGUE_NUMBER)
    for target in description.record.known_as:
        add(mods, "identifier", target, type=mods_terms.SYSTEM_NUMBER)


def add_locations(mods: Element, description: Description) -> None:
    book = description.manifestation
    for item in description.items:
        _add_copy(mods, item)
    for holder in book.reproduction.original_holders if book.reproduction else ():
        add(mods, "location/physicalLocation", holder, displayLabel=mods_terms.HOLDER_OF_ORIGINAL)
    primary = next((link for link in book.links if link.kind == "full_text"), None)
    for link in book.links:
        _add_link(mods, link, "primary display" if link is primary else "")


def add_record_info(mods: Element, description: Description) -> None:
    record = description.record
    with group(mods, "recordInfo") as info:
        add(info, "recordIdentifier", record.id, source=record.source)
        day, time = record.changed[:8], record.changed[8:]
        add(info, "recordChangeDate", f"{day}T{time}" if time else day, encoding="iso8601")


def _add_copy(mods: Element, item: Item) -> None:
    with group(mods, "location") as location:
        add(location, "physicalLocation", item.shelfmark, displayLabel=mods_terms.SHELFMARK)
        add(location, "physicalLocation", item.library, type="repository")
        add(location, "shelfLocator", item.shelfmark)
        with group(location, "holdingSimple") as holding, group(holding, "copyInformation") as copy:
            add(copy, "subLocation", item.location)
            for kind, text in (
                ("loan", item.loan or item.loan_text),
                ("status", item.status),
                ("run", item.run),
                ("gaps", item.gaps),
                ("general", item.note),
            ):
                add(copy, "note", text, type=mods_terms.NOTE_TYPES[kind])
            add(copy, "enumerationAndChronology", item.volume)


def _add_link(mods: Element, link: Link, usage: str) -> None:
    note = "" if link.access == "unknown" else link.access
    label = mods_terms.LINK_LABELS[link.kind]
    add(mods, "location/url", web_address(link.url), displayLabel=label, usage=usage, note=note)
