"""Puts the cells of a row together as a description."""

import unicodedata
from itertools import zip_longest
from typing import cast, get_args

from msgspec.structs import replace

from indexer.errors import RecordError
from indexer.mappings.sheet import cells as typed
from indexer.mappings.sheet.cells import LINES, LIST, PERSONS, Cells
from indexer.model.description import (
    Agent,
    Carrier,
    ContentType,
    Description,
    ExpressionLayer,
    Host,
    Imprint,
    Item,
    ManifestationLayer,
    Note,
    PublicationType,
    RecordLayer,
    WorkLayer,
)
from indexer.vocabulary import languages, roles
from indexer.vocabulary.collation import split_collation
from indexer.vocabulary.physical import CARRIER_WORDS, CONTENT_WORDS, RDA_CARRIERS, main_piece
from indexer.vocabulary.roles import Layer
from indexer.vocabulary.text import clean
from indexer.vocabulary.years import closed, year_span

_PUBLICATION_TYPES: dict[ContentType, PublicationType] = {
    "spoken_word": "recording",
    "performed_music": "recording",
    "moving_image": "film",
    "score": "score",
    "map": "map",
}


def read_description(cells: Cells, record_id: str, acquired: str = "") -> Description:
    titles = list(filter(None, map(typed.read_title, cells.raw("title"))))
    if not titles:
        raise RecordError("the row has no title")
    agents = _agents(cells)
    date = unicodedata.normalize("NFKC", cells.text("year"))
    year, last_year = year_span(date)
    host_title, _, details = cells.text("source").replace(". – ", ". - ").partition(". - ")
    extent, illustrations, size = split_collation(cells.text("collation"))
    carriers = _carriers(cells)
    content = _content_type(cells, carriers, agents["work"])
    spoken = [(clean(text), languages.from_text(clean(text))) for text in cells.values("language")]
    originals = map(typed.read_title, cells.values("original_title", LINES))
    return Description(
        RecordLayer(
            record_id, "sheet", issuance="component" if host_title else "single", acquired=acquired
        ),
        WorkLayer(
            creators=agents["work"],
            original_titles=tuple(filter(None, originals)),
            subjects=tuple(map(typed.read_subject, cells.values("subjects"))),
            abstract=cells.text("abstract", " "),
        ),
        ExpressionLayer(
            languages=tuple(dict.fromkeys(code for _, codes in spoken for code in codes)),
            content_type=content,
            contributors=agents["expression"],
        ),
        ManifestationLayer(
            title=titles[0],
            variant_titles=tuple(titles[1:]),
            carriers=carriers,
            publication_type="article" if host_title else _PUBLICATION_TYPES.get(content, "book"),
            responsibility=cells.text("responsibility"),
            imprints=_imprints(cells),
            date=date,
            year=year,
            last_year=closed(year, last_year),
            edition=cells.text("edition"),
            extent=extent,
            illustrations=illustrations,
            size=size,
            identifiers=tuple(
                number
                for text in cells.values("isbn")
                for number in typed.read_standard_numbers(text)
            ),
            contributors=agents["manifestation"],
            series=tuple(map(typed.read_series, cells.values("series", LINES))),
            notes=tuple(Note(text, "language") for text, codes in spoken if not codes),
            host=Host(host_title, details) if host_title else None,
            material=cells.text("carrier") if carriers == ("other",) else "",
        ),
        tuple(Item(shelfmark=clean(mark)) for mark in cells.values("shelfmark")),
    )


def _agents(cells: Cells) -> dict[Layer, tuple[Agent, ...]]:
    layers: dict[Layer, list[Agent]] = {"work": [], "expression": [], "manifestation": []}
    named = [
        (column, typed.read_name(text, is_person=column != "body"))
        for column in ("author", "other_person", "body")
        for text in cells.values(column, LIST if column == "body" else PERSONS)
    ]
    for position, (column, agent) in enumerate(named):
        if column == "author" and not agent.roles:
            agent = replace(agent, roles=("aut",))
        layer = roles.layer_of(agent.roles)
        if layer == "work" and column == "other_person" and layers["work"]:
            # The composer of a radio play or the photographer of a book is not its creator.
            layer = "manifestation"
        if column == "body":
            agent = replace(agent, kind="body")
            # A body tells its "Jahresbericht" from all others, where no person does.
            if not agent.roles and not any(other.kind == "person" for other in layers["work"]):
                layer = "work"
        main = layer == "work" and not layers["work"]
        layers[layer].append(replace(agent, position=position, main=main))
    return {layer: tuple(agents) for layer, agents in layers.items()}


def _imprints(cells: Cells) -> tuple[Imprint, ...]:
    places, names = ([clean(v) for v in cells.values(tag)] for tag in ("place", "publisher"))
    if len(places) > len(names):
        places = [" ; ".join(places)]
    return tuple(Imprint(*pair) for pair in zip_longest(places, names, fillvalue=""))


def _carriers(cells: Cells) -> tuple[Carrier, ...]:
    """The sheet is made for books and articles, so a row that says nothing else is print."""
    stated = (_carrier(clean(text).lower()) for text in cells.values("carrier"))
    return tuple(dict.fromkeys(stated)) or (CARRIER_WORDS.find(_main_piece(cells)) or "print",)


def _main_piece(cells: Cells) -> str:
    return split_collation(main_piece(cells.text("collation")))[0]


def _carrier(word: str) -> Carrier:
    if word in get_args(Carrier):
        return cast(Carrier, word)
    return CARRIER_WORDS.find(word) or RDA_CARRIERS.get(word, "other")


def _content_type(
    cells: Cells, carriers: tuple[Carrier, ...], creators: tuple[Agent, ...]
) -> ContentType:
    if stated := CONTENT_WORDS.find(cells.text("carrier") or _main_piece(cells)):
        return stated
    if carriers[0] == "audio":
        composed = creators and "cmp" in creators[0].roles
        return "performed_music" if composed else "spoken_word"
    return "moving_image" if carriers[0] == "video" else "text"
