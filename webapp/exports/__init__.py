"""Linked descriptions of any source format, written for other programs to read."""

from webapp.exports.bibtex import bibtex
from webapp.exports.coins import coins
from webapp.exports.csl import csl_json
from webapp.exports.dublin_core import dublin_core_element
from webapp.exports.mods import mods_collection, mods_document, mods_element
from webapp.exports.ris import ris

__all__ = [
    "bibtex", "coins", "csl_json", "dublin_core_element",
    "mods_collection", "mods_document", "mods_element", "ris",
]  # fmt: skip
