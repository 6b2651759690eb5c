"""Pure functions from a description of any format to text or rows; templates only lay them out."""

from webapp.displays.citation import isbd, persistent_identifier
from webapp.displays.fielded import fields, fields_for_readers
from webapp.displays.layered import layers
from webapp.displays.lists import full_title, header, short_title, volume_title
from webapp.displays.plain import DISPLAYS, as_text
from webapp.displays.shown import ListEntry, Row, Section, Shown

__all__ = [
    "DISPLAYS",
    "ListEntry",
    "Row",
    "Section",
    "Shown",
    "as_text",
    "fields",
    "fields_for_readers",
    "full_title",
    "header",
    "isbd",
    "layers",
    "persistent_identifier",
    "short_title",
    "volume_title",
]
