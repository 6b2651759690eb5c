"""physicalDescription, typeOfResource and genre: what kind of thing the record describes."""

from typing import cast, get_args

from indexer.mappings.mods.punctuation import trim
from indexer.mappings.mods.tree import Node
from indexer.model.description import Carrier, ContentType, Issuance, PublicationType
from indexer.vocabulary import mods_terms
from indexer.vocabulary.collation import split_collation
from indexer.vocabulary.physical import (
    CARRIER_WORDS,
    CONTENT_WORDS,
    RDA_CARRIERS,
    main_piece,
    with_printed_piece,
)

_FIRST_PRINTING = 1450
_CONTENT_CARRIERS: dict[ContentType, Carrier] = {
    "spoken_word": "audio",
    "performed_music": "audio",
    "moving_image": "video",
    "data": "data",
    "image": "other",
    "object": "other",
    "other": "mixed",
}
_CONTENT_PUBLICATIONS: dict[ContentType, PublicationType] = {
    "spoken_word": "recording",
    "performed_music": "recording",
    "moving_image": "film",
    "score": "score",
    "map": "map",
    "image": "other",
    "object": "other",
}


def split_descriptions(mods: Node) -> tuple[list[Node], list[Node]]:
    """The physicalDescription of the original, and those of its reproduction."""
    nodes = mods.all("physicalDescription")
    return (
        [node for node in nodes if node.label != mods_terms.REPRODUCTION],
        [node for node in nodes if node.label == mods_terms.REPRODUCTION],
    )


def read_collation(descriptions: list[Node]) -> tuple[str, str, str]:
    """Extent, illustrations and size, from ISBD's "279 S. : Ill. ; 21 cm" or separate elements."""
    extents, illustrations, sizes = [], [], []
    for node in (extent for description in descriptions for extent in description.all("extent")):
        amount = node.text or node.first("total")
        extent, illustration, size = split_collation(f"{amount} {amount and node.get('unit')}")
        extents.append(extent)
        illustrations.append(illustration)
        sizes.append(size)
    return _listed(extents), _listed(illustrations), _listed(sizes)


def read_content_type(mods: Node) -> ContentType:
    rda = (g.text for g in mods.all("genre") if g.get("authority") == "rdacontent")
    found = [CONTENT_WORDS.find(term) for term in rda]
    found += [
        mods_terms.CONTENT_TYPES.get(mods_terms.comparable(t)) for t in mods.texts("typeOfResource")
    ]
    return next(filter(None, found), "text")


def read_carriers(
    mods: Node, content: ContentType, year: int | None, *, online: bool, on_shelf: bool
) -> tuple[Carrier, ...]:
    """The stated carriers. A scan is online, and also what its original is if that is held."""
    descriptions = split_descriptions(mods)[0]
    forms = [form for description in descriptions for form in description.all("form")]
    if own := [carrier for carrier in _own_codes(forms) if carrier in get_args(Carrier)]:
        return cast(tuple[Carrier, ...], tuple(own))
    extent = main_piece(read_collation(descriptions)[0])
    stated = [_form_carrier(form.text, extent, online) for form in forms if form.type != "media"]
    stated = list(with_printed_piece(tuple(filter(None, stated)), extent))
    if any(node.get("manuscript") for node in mods.all("typeOfResource")):
        stated = ["manuscript", *(carrier for carrier in stated if carrier != "print")]
    if not any(stated) and (on_shelf or not online):
        worded = CARRIER_WORDS.find(extent)
        stated = [worded or _CONTENT_CARRIERS.get(content) or _presumed_carrier(mods)]
    if year and year < _FIRST_PRINTING:
        stated = ["manuscript" if carrier == "print" else carrier for carrier in stated]
    if online:
        stated = [*(carrier for carrier in stated if carrier != "unknown"), "online"]
    return tuple(dict.fromkeys(filter(None, stated)))


def read_publication_type(mods: Node, issuance: Issuance, content: ContentType) -> PublicationType:
    for code in _own_codes(mods.all("genre")):
        if code in get_args(PublicationType):
            return cast(PublicationType, code)
    if issuance == "component":
        return "article"
    if stated := [kind for kind in genre_types(mods) if kind != "book"]:
        return stated[0]
    if any(
        mods_terms.NOTE_KINDS[mods_terms.comparable(n.type)] == "thesis" for n in mods.all("note")
    ):
        return "thesis"
    hosts = [item for item in mods.all("relatedItem") if item.type == "host"]
    if issuance == "serial" or any(map(_is_serial, hosts)):
        return "journal"
    return _CONTENT_PUBLICATIONS.get(content, "set" if issuance == "set" else "book")


def genre_types(node: Node) -> list[PublicationType]:
    """What the genres say of the publication; "Dissertation:jur." counts by its first part."""
    terms = (mods_terms.comparable(genre.partition(":")[0]) for genre in node.texts("genre"))
    return [mods_terms.GENRE_TYPES[term] for term in terms if term in mods_terms.GENRE_TYPES]


def _is_serial(host: Node) -> bool:
    continuing = host.first("originInfo/issuance") in ("continuing", "serial")
    return continuing or any(number.type in ("zdb", "issn") for number in host.all("identifier"))


def _own_codes(nodes: list[Node]) -> list[str]:
    return [node.text for node in nodes if node.get("authority") == mods_terms.OWN_AUTHORITY]


def _form_carrier(form: str, extent: str, online: bool) -> Carrier | None:
    # marcform's "electronic" does not say whether the file is remote or on a disc.
    if form.lower() == "electronic":
        return "data" if not online and CARRIER_WORDS.find(extent) == "data" else "online"
    carrier = RDA_CARRIERS.get(form) or CARRIER_WORDS.find(form)
    return "online" if carrier == "data" and online else carrier


def _presumed_carrier(mods: Node) -> Carrier:
    """Print for what was published, manuscript for an unpublished collection of papers."""
    if any(mods.all(f"originInfo/{name}") for name in ("publisher", "dateIssued", "agent")):
        return "print"
    if mods.all("part") or mods.all("relatedItem/part"):
        return "print"
    papers = any(node.get("collection") for node in mods.all("typeOfResource"))
    return "manuscript" if papers else "unknown"


def _listed(texts: list[str]) -> str:
    return ", ".join(dict.fromkeys(filter(None, (trim(text.strip()) for text in texts))))
