"""The attribute values and labels that reading and writing MODS must agree on."""

import re
from typing import cast

from indexer.model.description import ContentType, PublicationType, RelationKind
from indexer.vocabulary.data_files import read_groups, read_lookup
from indexer.vocabulary.physical import LinkKind

NAMESPACE = "http://www.loc.gov/mods/v3"
OWN_AUTHORITY = "werkschau"
"""Marks a form or genre that holds one of our own codes."""

MAIN_TITLE_LABELS = {
    "": "Hauptsachtitel",
    "under": "NEB unter dem Sachtitel",
    "with": "NEB mit dem Sachtitel",
}
PARALLEL_TITLE = "Paralleltitel"
VARIANT_TITLE = "Nebentitel"
ORIGINAL_TITLE = "Originaltitel"
COLLECTIVE_TITLE = "Sammlungsvermerk"
HOST_OF_ARTICLE = "Quelle"
SET = "Übergeordneter Titel"
SET_OF_INDEPENDENT_TITLE = "Gesamttitel"
SHELFMARK = "Signatur"
HOLDER_OF_ORIGINAL = "Besitznachweis der Digitalisierungsvorlage"
REPRODUCTION = "Sekundärausgabe"
REPRODUCTION_IMPRINTS = {"publisher": "Verlag3", "printer": "Hersteller", "originator": "Urheber"}
LINK_LABELS: dict[LinkKind, str] = {
    "full_text": "electronic resource",
    "contents": "table of contents",
    "description": "description",
    "cover": "cover",
    "other": "related resource",
}
SYSTEM_NUMBER = "system-number"
CATALOGUE_NUMBER = "catalogue-number"
CREATING_BODIES = 3
"""Körperschaft1 to 3 are bodies that a work is entered under; contributing ones begin at 4."""


def comparable(value: str) -> str:
    """ "statement of responsibility" and "statementOfResponsibility" are one type."""
    return re.sub(r"[\W_]", "", value).lower()


def _read(name: str) -> dict[str, str]:
    return {comparable(value): code for value, code in read_lookup(__file__, name).items()}


def _written(name: str) -> dict[str, str]:
    return {code: values[0] for code, values in read_groups(__file__, name).items()}


NOTE_KINDS = _read("mods_note_types.tsv") | {"": "general"}
NOTE_TYPES = _written("mods_note_types.tsv") | {"general": ""}
IDENTIFIER_SCHEMES = _read("mods_identifier_types.tsv")
IDENTIFIER_TYPES = _written("mods_identifier_types.tsv")
CONTENT_TYPES = cast(dict[str, ContentType], _read("mods_resource_types.tsv"))
RESOURCE_TYPES = _written("mods_resource_types.tsv")
RELATION_KINDS = cast(dict[str, RelationKind], _written("mods_relation_types.tsv"))
RELATED_ITEM_TYPES = read_lookup(__file__, "mods_relation_types.tsv")
GENRE_TYPES = cast(dict[str, PublicationType], _read("mods_genres.tsv"))
