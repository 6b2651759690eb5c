"""What kind of thing a record describes: carrier, content type, issuance and publication type."""

import re
from functools import lru_cache
from typing import cast

from indexer.mappings.mab.fields import CODES, PHRASES, Elements, indicator, join, subfield, text
from indexer.model.description import Carrier, ContentType, Issuance, PublicationType
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.physical import (
    CARRIER_WORDS,
    CONTENT_WORDS,
    RDA_CARRIERS,
    RDA_CONTENT_TYPES,
    main_piece,
    with_printed_piece,
)

_CARRIER_CODES = {
    (int(position), code): (carrier, wording)
    for position, code, carrier, wording in read_rows(__file__, "carriers.tsv")
}
_AUDIOVISUAL, _COMPUTER_FILE, _MAP = 5, 8, 10
_NOT_CODED = " |-"
_DIGITS = re.compile(r"\d+")
_TYPE_OF_CONTENT: dict[ContentType, PublicationType] = {
    "score": "score",
    "map": "map",
    "spoken_word": "recording",
    "performed_music": "recording",
    "moving_image": "film",
}


@lru_cache(maxsize=1024)
def decode_carriers(codes: str) -> tuple[tuple[Carrier, ...], tuple[str, ...]]:
    """The carriers that 050 names, and its wording for all that it says."""
    meanings = []
    for position, code in enumerate(codes[: _MAP + 1]):
        pair = codes[position : position + 2] if position == _AUDIOVISUAL else code
        if meaning := _CARRIER_CODES.get((position, pair)) or _CARRIER_CODES.get((position, code)):
            meanings.append(meaning)
    named = dict.fromkeys(cast(Carrier, carrier) for carrier, _ in meanings if carrier != "-")
    return tuple(named), tuple(wording for _, wording in meanings)


def carriers(elements: Elements, *, is_reproduction: bool) -> tuple[Carrier, ...]:
    codes = elements.raw("carrier_codes")
    found = list(decode_carriers(codes)[0])
    if elements["rda_carrier"]:
        stated = (
            RDA_CARRIERS.get(subfield(field, "b")) or CARRIER_WORDS.find(text(field))
            for field in elements["rda_carrier"]
        )
        rda = list(dict.fromkeys(filter(None, stated)))
        # RDA's "volume" covers manuscripts and braille, and is what a cataloguer's form presets.
        found = found if found and rda in ([], ["print"]) else rda
    if not found:
        return _carrier_in_words(elements, codes)
    # A film or scan is coded with the print that it shows, a video disc as an optical disc too.
    is_secondary = "microform" in found or (is_reproduction and "online" in found)
    if is_secondary or "braille" in found:
        found = [carrier for carrier in found if carrier not in ("print", "manuscript")]
    if "video" in found or "audio" in found:
        found = [carrier for carrier in found if carrier != "data"]
    return with_printed_piece(tuple(found), elements.text("extent"))


def _carrier_in_words(elements: Elements, codes: str) -> tuple[Carrier, ...]:
    # Numbers would defeat the cache.
    extent = _DIGITS.sub("1", main_piece(elements.text("extent")))
    words = (elements.text(name) for name in ("material", "file_kind", "file_details"))
    if carrier := CARRIER_WORDS.find(join(" ; ", extent, *words)):
        return (carrier,)
    if codes[_COMPUTER_FILE : _COMPUTER_FILE + 1] == "a":
        return ("data",)
    if codes[_MAP : _MAP + 1] == "a":
        return ("print",)
    return ("other",) if codes[_AUDIOVISUAL : _AUDIOVISUAL + 1] not in _NOT_CODED else ()


def content_type(elements: Elements, found_carriers: tuple[Carrier, ...]) -> ContentType:
    for field in elements["rda_content"]:
        if coded := RDA_CONTENT_TYPES.get(subfield(field, "b")) or CONTENT_WORDS.find(text(field)):
            return coded
    if "print" not in found_carriers:
        if "video" in found_carriers:
            return "moving_image"
        if "audio" in found_carriers:
            return _content_of_recording(elements)
    if "m" in elements.raw("finite_codes")[1:4]:
        return "score"
    codes = elements.raw("carrier_codes")
    if codes[_MAP : _MAP + 1] == "a":
        return "map"
    if codes[_AUDIOVISUAL : _AUDIOVISUAL + 1] == "d":
        return "image"
    material = elements.text("material")
    return (CONTENT_WORDS.find(material) if material else None) or "text"


def _content_of_recording(elements: Elements) -> ContentType:
    """RAK has no code for this, but only its rules for music have fields for performers."""
    wording = ("subtitle", "responsibility", "edition", "name", "note.general", "note.performers")
    statements = [field.content for name in (*wording, "chain") for field in elements[name]]
    if CONTENT_WORDS.find(" ".join(statements)) == "spoken_word":
        return "spoken_word"
    if PHRASES["musicians"].search(" ".join(statements)):
        return "performed_music"
    has_performers = any(indicator(field) == "e" for field in elements["name"])
    is_music = has_performers or elements["note.performers"] or elements["host_id"]
    is_scored = any(field.tag == "503" for field in elements["note.general"])
    return "performed_music" if is_music or is_scored else "spoken_word"


def issuance(elements: Elements, record_type: str) -> Issuance:
    finite = CODES["finite"].get(elements.raw("finite_codes")[:1])
    continuing = elements.raw("continuing_codes")[:1]
    if record_type == "u":
        return "volume"
    if record_type == "y":
        return "section"
    if "component" in (finite, CODES["finite"].get(continuing)) or elements["host_title"]:
        return "component"
    if continuing in CODES["continuing"]:
        return "integrating" if continuing == "i" else "serial"
    if finite:
        return cast(Issuance, finite)
    if elements["host_id"]:
        return "component"
    return "serial" if elements["serial_run"] else "single"


def publication_type(elements: Elements, how: Issuance, content: ContentType) -> PublicationType:
    if how == "component":
        return "article"
    continuing = elements.raw("continuing_codes")
    if "da" in (continuing[1:3], continuing[3:5], continuing[5:7]):
        return "database"
    if continuing[:1] in CODES["continuing"]:
        return cast(PublicationType, CODES["continuing"][continuing[0]])
    if how == "serial":
        return "series"
    if content in _TYPE_OF_CONTENT:
        return _TYPE_OF_CONTENT[content]
    if elements["note.thesis"]:
        return "thesis"
    for code in elements.raw("finite_codes")[1:4]:
        if code in CODES["nature"]:
            return cast(PublicationType, CODES["nature"][code])
    return "set" if how in ("set", "section") else "book"
