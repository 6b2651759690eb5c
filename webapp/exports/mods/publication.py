"""What kind of thing was published, by whom, when and in which form, and the notes on it."""

import re
from collections import Counter

from indexer.model.description import (
    OPEN_END,
    Description,
    Imprint,
    ManifestationLayer,
    Reproduction,
)
from indexer.vocabulary import mods_terms
from webapp.citations.imprints import with_shared_places
from webapp.exports.mods.elements import Element, add, group
from webapp.exports.text import language_tag

_ISSUANCES = {
    "set": "multipart monograph",
    "section": "multipart monograph",
    "serial": "serial",
    "integrating": "integrating resource",
}
_EVENTS = {"printer": "manufacture", "distributor": "distribution"}
_LABELS = {"publisher": "Verlag", "printer": "Drucker"}
_LABELLED_IMPRINTS = 2
"""Verlag3 is the publisher of the scan."""
_W3CDTF = re.compile(r"\d{4}(-\d\d){0,2}")


def add_kind(mods: Element, description: Description) -> None:
    book = description.manifestation
    resource = mods_terms.RESOURCE_TYPES[description.expression.content_type]
    add(mods, "typeOfResource", resource, manuscript="yes" * ("manuscript" in book.carriers))
    add(mods, "genre", book.publication_type, authority=mods_terms.OWN_AUTHORITY)
    for genre in description.work.genres:
        add(mods, "genre", genre)


def add_origins(mods: Element, description: Description) -> None:
    book = description.manifestation
    counts: Counter[str] = Counter()
    for position, imprint in enumerate(with_shared_places(book.imprints) or [Imprint()]):
        counts[imprint.role] += 1
        labelled = imprint.role in _LABELS and counts[imprint.role] <= _LABELLED_IMPRINTS
        label = f"{_LABELS[imprint.role]}{counts[imprint.role]}" if labelled else ""
        event = _EVENTS.get(imprint.role, "publication")
        with group(mods, "originInfo", displayLabel=label, eventType=event) as origin:
            add_imprint(origin, imprint)
            _add_dates(origin, book, first=position == 0)
            add(origin, "edition", book.edition)
            if position == 0:
                for country in book.countries:
                    add(origin, "place/placeTerm", country, type="code", authority="iso3166")
                add(origin, "issuance", _ISSUANCES.get(description.record.issuance, "single unit"))
    if book.reproduction:
        _add_reproduction_origins(mods, book.reproduction)


def add_languages(mods: Element, description: Description) -> None:
    for object_part, languages in (
        ("", description.expression.languages),
        # The Library of Congress's term for MARC's language of the original.
        ("translation", description.work.original_languages),
    ):
        for code in languages:
            with group(mods, "language", objectPart=object_part) as language:
                add(language, "languageTerm", language_tag(code), type="code", authority="rfc4646")
                add(language, "languageTerm", code, type="code", authority="iso639-2b")


def add_physical_descriptions(mods: Element, description: Description) -> None:
    book = description.manifestation
    with group(mods, "physicalDescription") as physical:
        add(physical, "form", book.material, type="material")
        for carrier in book.carriers or ("unknown",):
            add(physical, "form", carrier, type="carrier", authority=mods_terms.OWN_AUTHORITY)
        statement = " : ".join(filter(None, (book.extent, book.illustrations)))
        add(physical, "extent", " ; ".join(filter(None, (statement, book.size))))
    if book.reproduction:
        with group(mods, "physicalDescription", displayLabel=mods_terms.REPRODUCTION) as physical:
            add(physical, "form", book.reproduction.technical_details)
            add(physical, "extent", book.reproduction.extent)


def add_notes(mods: Element, description: Description) -> None:
    book = description.manifestation
    reproduction = book.reproduction or Reproduction()
    add(mods, "abstract", description.work.abstract)
    for kind, text in (
        ("responsibility", book.responsibility),
        ("subseries", book.title.part if book.title else ""),
        ("run", book.run),
        ("accompanying", book.accompanying),
        *((note.kind, note.text) for note in book.notes),
        *(("original_script", statement) for statement in book.original_script),
        ("reproduction", reproduction.note),
        ("master_holder", reproduction.master_holder),
    ):
        add(mods, "note", text, type=mods_terms.NOTE_TYPES[kind])
    add(mods, "accessCondition", reproduction.rights)


def add_imprint(origin: Element, imprint: Imprint) -> None:
    for place in imprint.place.split(" ; "):
        add(origin, "place/placeTerm", place, type="text")
    add(origin, "publisher", imprint.name)


def _add_dates(origin: Element, book: ManifestationLayer, first: bool) -> None:
    """The date as printed, which is seldom W3CDTF, and once for the record the key date."""
    year = f"{book.year:04}" if book.year and first else ""
    if book.date != year:
        add(origin, "dateIssued", book.date)
    point = "start" if book.last_year else ""
    add(origin, "dateIssued", year, keyDate="yes", encoding="w3cdtf", point=point)
    if year and book.last_year and book.last_year != OPEN_END:
        add(origin, "dateIssued", f"{book.last_year:04}", encoding="w3cdtf", point="end")


def _add_reproduction_origins(mods: Element, reproduction: Reproduction) -> None:
    encoding = "w3cdtf" if _W3CDTF.fullmatch(reproduction.date) else ""
    for imprint in reproduction.imprints or (Imprint(),):
        label = mods_terms.REPRODUCTION_IMPRINTS.get(imprint.role, "")
        with group(mods, "originInfo", displayLabel=label, eventType="reproduction") as origin:
            add_imprint(origin, imprint)
            add(origin, "dateCaptured", reproduction.date, encoding=encoding)
            add(origin, "edition", reproduction.edition)
