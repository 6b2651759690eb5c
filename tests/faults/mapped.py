"""Maps the files in ../shared, and small records of each format, without a catalogue."""

import tomllib

from indexer import formats, mappings
from indexer.formats.record import SUBFIELD, Field, Located, Record
from indexer.linking.families import link_all
from indexer.settings import SourceSettings, checked_settings
from tests.indexer.formats.exports import MAB_LEADER
from tests.needs import shared


def source_settings(text):
    """From the lines below [sources.main]."""
    return checked_settings(tomllib.loads(f"[sources.main]\n{text}")).source("main")


def records_in(path):
    return [each.record for each in formats.read([shared(path)]) if isinstance(each, Located)]


def mapped(path, settings=""):
    """The titles with their holdings, by id."""
    rules = source_settings(settings)
    outcomes = [mappings.describe(record, settings=rules) for record in records_in(path)]
    return {each.key.id: each for each in link_all(outcomes)}


def case(name, settings=""):
    return mapped(f"cases/{name}", settings)


def from_mab(*lines, title="Titel", settings=None):
    fields = [
        Field(line[:3], line[3], line[4:].replace("$", SUBFIELD))
        for line in ("001 1", f"331 {title}", *lines)
    ]
    record = Record("mab", MAB_LEADER, tuple(fields))
    return mappings.describe(record, settings=settings or SourceSettings())


def from_mods(elements, title="Title", group=""):
    first = f"<titleInfo{group}><title>{title}</title></titleInfo>"
    xml = f'<mods xmlns="http://www.loc.gov/mods/v3">{first}{elements}</mods>'
    return mappings.describe(Record("mods", xml=xml))
