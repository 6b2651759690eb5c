"""Real records, the MODS schema, and the checks that every export of a record must pass."""

import io
import random
import re
from functools import cache

import pybtex.database
import rispy
from lxml import etree

from indexer.errors import RecordError
from indexer.formats import Located, read
from indexer.linking import link_all
from indexer.mappings import describe
from indexer.model.description import Description
from tests.needs import shared
from webapp.exports import bibtex, mods_collection, ris


class LocalSchemas(etree.Resolver):
    def resolve(self, url, public_id, context):
        return self.resolve_filename(str(shared("schemas") / url.rpartition("/")[2]), context)


@cache
def mods_schema():
    parser = etree.XMLParser()
    parser.resolvers.add(LocalSchemas())
    return etree.XMLSchema(etree.parse(shared("schemas/mods-3-8.xsd"), parser))


def linked(paths, limit=None):
    """The descriptions in some files; with a limit, of a seeded sample of their first records."""
    records = []
    for found in read(paths):
        if isinstance(found, Located):
            records.append(found.record)
        if limit and len(records) >= 4 * limit:
            break
    if limit and len(records) > limit:
        records = random.Random(7).sample(records, limit)
    outcomes = []
    for record in records:
        try:
            outcomes.append(describe(record))
        except RecordError:
            continue
    return link_all(outcomes)


def essentials(description: Description):
    book = description.manifestation
    return {
        "title": description.title,
        "subtitle": book.title.subtitle if book.title else "",
        "names": [(agent.name, agent.kind) for agent in description.agents],
        "creators": [agent.name for agent in description.work.creators],
        "languages": description.expression.languages,
        "years": (book.year, book.last_year),
        "carriers": book.carriers or ("unknown",),
        "shelfmarks": [item.shelfmark for item in description.items if item.shelfmark],
    }


def round_trip(descriptions, folder):
    """Write MODS, validate each record, and read the file back."""
    path = folder / "export.xml"
    with path.open("wb") as file:
        file.writelines(mods_collection(descriptions))
    with path.open("rb") as file:
        for _, element in etree.iterparse(file, tag="{*}mods"):
            mods_schema().assertValid(element)
            element.clear()
    return linked([path])


def read_back_ris(descriptions):
    return rispy.load(io.StringIO("".join(map(ris, descriptions)), newline=None))


def read_back_bibtex(descriptions):
    parsed = pybtex.database.parse_string("".join(map(bibtex, descriptions)), "bibtex")
    return list(parsed.entries.values())


def from_latex(text):
    """What LaTeX would print, for the commands that stand for a character."""
    characters = {
        "backslash": "\\", "braceleft": "{", "braceright": "}", "asciitilde": "~",
        "asciicircum": "^", "quotedbl": '"', "less": "<", "greater": ">", "bar": "|",
    }  # fmt: skip
    return re.sub(
        r"\{\\text(\w+)\}|\\([#$%&_])|[{}]",
        lambda found: characters[found[1]] if found[1] else found[2] or "",
        text,
    )
