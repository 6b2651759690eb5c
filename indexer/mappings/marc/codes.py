"""What the coded fields say (leader, 005, 007, 008, 041, 336 and 338)."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple, cast

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, code_list
from indexer.model.description import Carrier, ContentType, Issuance, Note, PublicationType
from indexer.vocabulary import languages
from indexer.vocabulary.physical import (
    CARRIER_WORDS,
    CONTENT_WORDS,
    RDA_CARRIERS,
    RDA_CONTENT_TYPES,
    main_piece,
    with_printed_piece,
)

RecordStatus = Literal["", "new", "corrected", "provisional", "unchanged"]

_STATUSES = cast(dict[str, RecordStatus], code_list("status"))
_CONTENT_TYPES = cast(dict[str, ContentType], code_list("content"))
_USUAL_CARRIERS = cast(dict[str, Carrier], code_list("usual_carrier"))
_FORMS = cast(dict[str, Carrier], code_list("form"))
_CARRIERS_IN_007 = cast(dict[str, Carrier], code_list("007"))
_PUBLICATION_TYPES = cast(dict[str, PublicationType], code_list("publication_type"))
_SERIAL_TYPES = cast(dict[str, PublicationType], code_list("serial_type"))
_TIMESTAMP = re.compile(r"[12][0-9]{7,13}")
_PREPUBLICATION = "8"

Codes = tuple[str, ...]


class LanguageCodes(NamedTuple):
    of_text: Codes
    of_original: Codes
    as_stated: Codes
    """The record's own codes, where they differ from `of_text`."""


def changed(record: SortedRecord) -> str:
    timestamp = _TIMESTAMP.match(record.one("005").content)
    return timestamp[0] if timestamp else ""


def status(record: SortedRecord) -> RecordStatus:
    if record.leader[17] == _PREPUBLICATION:
        return "provisional"
    return _STATUSES.get(record.leader[5], "")


def basis(record: SortedRecord) -> str:
    return "CIP" if record.leader[17] == _PREPUBLICATION else ""


def text_languages(record: SortedRecord, codes: LanguageCodes, in_uniform_title: str) -> Codes:
    """The coded languages; else that of the uniform title, or of a 546 that only names one."""
    coded = codes.of_text
    if coded == ("ger",) and record.is_german and in_uniform_title:
        # Translations of German books were converted with the language of the original.
        return languages.from_text(in_uniform_title) or coded
    if coded:
        return coded
    statements = [field.first("a") for field in record["notes"] if field.tag == "546"]
    for statement in filter(None, [in_uniform_title, *statements]):
        if found := languages.from_text(record.trim(statement).removeprefix("In ")):
            return found
    return ()


def language_codes(record: SortedRecord) -> LanguageCodes:
    return _language_codes(record.fixed[35:38], *record["041"])


@lru_cache(maxsize=2048)
def _language_codes(fixed: str, *fields: Field) -> LanguageCodes:
    stated: list[str] = []
    original: list[str] = []
    for field in fields:
        values = field.values("a") or field.values("d")
        codes = [code for value in values for code in _split_codes(value)]
        original += [code for value in field.values("h") for code in _split_codes(value)]
        if field.indicators[:1] == "1" and len(values) == 1 and len(codes) == 2 and not original:
            # Before there was a $h, a translation was coded "engger".
            original.append(codes.pop())
        stated += codes
    if fixed.isalpha() and (fixed in stated or not _known(stated)):
        stated.insert(0, fixed)
    known = _known(stated)
    if fixed != "mul" and fixed.isalpha() and languages.from_code(fixed):
        # An 008 that contradicts 041 is kept, to be weighed against it.
        stated.append(fixed)
    as_stated = tuple(dict.fromkeys(stated))
    return LanguageCodes(known, _known(original), as_stated if as_stated != known else ())


def _split_codes(value: str) -> list[str]:
    value = value.strip(" .")
    if value.isalpha() and len(value) % 3 == 0 and not languages.from_name(value):
        return [value[start : start + 3] for start in range(0, len(value), 3)]
    return languages.parted_codes(value) or ([value] if value else [])


def _known(codes: list[str]) -> Codes:
    found = (languages.from_code(code) or languages.from_name(code) for code in codes)
    known = tuple(dict.fromkeys(filter(None, found)))
    return tuple(code for code in known if code != "mul") or known


def carriers(record: SortedRecord) -> tuple[Carrier, ...]:
    kind = record.leader[6]
    form = record.fixed[29 if kind in "efgkor" else 23]
    physical = tuple([field.content[:2] for field in record["007"]])
    coded = _coded_carriers(kind, form, physical, *record["338"])
    if not coded:
        return _worded_carrier(record, form)
    if coded[0] in ("print", "online") or _USUAL_CARRIERS.get(kind) != "print":
        return coded
    # Pages alone are no sign of print, since the extent of a file counts them too.
    collation = record.one("300")
    extent = collation.first("a")
    is_accompanied = collation.first("e") or "+" in extent
    is_coded_as_print = not record["338"] and form in " #|rd"
    return with_printed_piece(coded, extent) if is_accompanied or is_coded_as_print else coded


@lru_cache(maxsize=2048)
def _coded_carriers(kind: str, form: str, physical: Codes, *types: Field) -> tuple[Carrier, ...]:
    """By 338, else the form of item in 008, else 007; nothing where the words must decide."""
    usual = _USUAL_CARRIERS.get(kind)
    by_form = [_FORMS[form]] if form in _FORMS else []
    coded = (_CARRIERS_IN_007.get(code) or _CARRIERS_IN_007.get(code[:1]) for code in physical)
    by_007 = [carrier for carrier in coded if carrier]
    found = [carrier for field in types for carrier in _rda_carriers(field)]
    if not found:
        found = by_form or _chief_carriers(by_007, usual)
        if found == ["online"] and usual == "print" and form in " r":
            # A printed book may have this 007 for the sake of a link to its scan.
            return ()
    elif set(found) <= {"print", *by_form}:
        # A film or scan keeps the 338 of its original, and converted records all got "volume".
        special = [carrier for carrier in by_007 if carrier in ("braille", usual)]
        found = by_form or special[:1] or found
    if kind == "o" and "online" not in found:
        return ("mixed",)
    if usual == "manuscript" and found == ["print"]:
        return ("manuscript",)
    return tuple(dict.fromkeys(found))


def _chief_carriers(by_007: list[Carrier], usual: Carrier | None) -> list[Carrier]:
    """Further 007 fields stand for a booklet, or for the original of a scan."""
    if "online" in by_007:
        return ["online"]
    return [usual] if usual and usual != "print" and usual in by_007 else by_007


def _rda_carriers(field: Field) -> list[Carrier]:
    coded = [RDA_CARRIERS.get(code.strip()) for code in field.values("b")]
    found = coded if any(coded) else [CARRIER_WORDS.find(word) for word in field.values("a")]
    return [carrier for carrier in found if carrier]


def _worded_carrier(record: SortedRecord, form: str) -> tuple[Carrier, ...]:
    """The carrier by extent and material designation, or else the usual one for its type."""
    usual = _USUAL_CARRIERS.get(record.leader[6], "unknown")
    extent = CARRIER_WORDS.find(main_piece(record.one("300").first("a")))
    designation = CARRIER_WORDS.find(record.one("245").first("h"))
    coded_online = any(field.content.startswith("cr") for field in record["007"])
    if form == "s" or designation == "data":
        # "Electronic" covers both discs and the web.
        is_remote = coded_online or extent == "online" or (extent != "data" and record["links"])
        return ("online",) if is_remote else ("data",)
    carrier = designation or extent or ("online" if coded_online else usual)
    return (usual,) if carrier == "print" and usual == "manuscript" else (carrier,)


def content_type(record: SortedRecord) -> ContentType:
    return _content_type(record.leader[6], *record["336"])


@lru_cache(maxsize=1024)
def _content_type(kind: str, *fields: Field) -> ContentType:
    """Of several content types, the leader names the chief one."""
    chief = _CONTENT_TYPES.get(kind, "text")
    stated = [
        RDA_CONTENT_TYPES.get(field.first("b").strip()) or CONTENT_WORDS.find(field.first("a"))
        for field in fields
    ]
    return (
        chief if chief in stated or chief in ("score", "map") else next(filter(None, stated), chief)
    )


def issuance(record: SortedRecord) -> Issuance:
    level = record.leader[7]
    if level == "s":
        return "serial"
    if level == "i":
        return "integrating"
    if level in "ab":
        return "component"
    return "set" if record.leader[19] == "a" else "single"


def publication_type(
    record: SortedRecord, issued: Issuance, notes: tuple[Note, ...]
) -> PublicationType:
    kind, fixed = record.leader[6], record.fixed
    if kind in _PUBLICATION_TYPES and not (kind == "m" and fixed[26] in "de "):
        return _PUBLICATION_TYPES[kind]
    if issued == "serial":
        return _SERIAL_TYPES.get(fixed[21], "journal")
    if issued == "integrating":
        return _SERIAL_TYPES.get(fixed[21], "other")
    if issued == "component":
        return "article"
    if "thesis" in [note.kind for note in notes] or "m" in fixed[24:28]:
        return "thesis"
    if fixed[29] == "1" or record.one("names").tag == "111":
        return "conference"
    return "set" if issued == "set" else "book"
