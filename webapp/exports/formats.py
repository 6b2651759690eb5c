"""The formats in which a reader can take an edition away, by their name in /export/NAME/."""

from collections.abc import Callable
from typing import NamedTuple

import msgspec

from indexer.model.description import Description
from webapp.exports.bibtex import bibtex
from webapp.exports.csl import csl_json
from webapp.exports.mods import mods_document
from webapp.exports.ris import ris


class ExportFormat(NamedTuple):
    name: str
    media_type: str
    suffix: str
    write: Callable[[Description, str], str | bytes]
    """Takes the description and the address of its page."""


EXPORT_FORMATS = {
    "ris": ExportFormat("RIS", "application/x-research-info-systems; charset=utf-8", "ris", ris),
    "bibtex": ExportFormat("BibTeX", "application/x-bibtex; charset=utf-8", "bib", bibtex),
    "csl": ExportFormat(
        "CSL-JSON",
        "application/vnd.citationstyles.csl+json",
        "json",
        lambda description, url: msgspec.json.encode([csl_json(description, url)]),
    ),
    "mods": ExportFormat(
        "MODS",
        "application/mods+xml",
        "mods.xml",
        lambda description, url: mods_document(description),
    ),
}
