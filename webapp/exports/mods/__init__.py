"""MODS 3.8, by the MAB2-to-MODS table of the display specification."""

from collections.abc import Iterable, Iterator

from lxml import etree

from indexer.model.description import Description
from indexer.vocabulary.mods_terms import NAMESPACE
from webapp.exports.mods import holdings, names, publication, related, subjects, titles

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_SECTIONS = (
    titles.add_titles,
    names.add_names,
    publication.add_kind,
    publication.add_origins,
    publication.add_languages,
    publication.add_physical_descriptions,
    publication.add_notes,
    subjects.add_subjects,
    related.add_place_in_whole,
    related.add_series,
    related.add_relations,
    holdings.add_identifiers,
    holdings.add_locations,
    holdings.add_record_info,
)


def mods_element(description: Description) -> etree._Element:
    mods = etree.Element(f"{{{NAMESPACE}}}mods", version="3.8", nsmap={None: NAMESPACE})
    for add_section in _SECTIONS:
        add_section(mods, description)
    return mods


def mods_document(description: Description) -> bytes:
    return _DECLARATION + _serialised(description)


def mods_collection(descriptions: Iterable[Description]) -> Iterator[bytes]:
    """A modsCollection in pieces, one record at a time."""
    yield _DECLARATION + f'<modsCollection xmlns="{NAMESPACE}">\n'.encode()
    yield from map(_serialised, descriptions)
    yield b"</modsCollection>\n"


def _serialised(description: Description) -> bytes:
    return etree.tostring(mods_element(description), encoding="utf-8", pretty_print=True)
