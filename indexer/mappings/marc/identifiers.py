"""Standard numbers, and the ids under which other records may name this one."""

import re

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, code_list, first_values
from indexer.mappings.marc.punctuation import trim, unwrapped
from indexer.model.description import Identifier
from indexer.vocabulary import numbers
from indexer.vocabulary.text import clean

_SCHEMES_BY_INDICATOR = code_list("024")
_SCHEMES_BY_SOURCE = {"doi": "doi", "urn": "urn", "hdl": "handle", "ismn": "ismn", "ean": "ean"}
_SCHEMES_BY_TAG = {"010": "lccn", "027": "other", "028": "publisher", "088": "other"}
_SCHEMES_BY_ORGANISATION = {"(DE-600)": "zdb", "(OCoLC)": "oclc"}
_MISSHAPEN_ISBN = re.compile(r"\d[\dXx-]{6,}")


def known_as(record: SortedRecord, record_id: str) -> tuple[str, ...]:
    """From 003 with 001, 016, 035 and 010."""
    organisation = clean(record.one("003").content)
    own = clean(record.one("001").content) or record_id
    targets = [numbers.target(organisation, own)] if _is_issuer(organisation, own) else []
    for field in record["016"]:
        if agency := field.first("2"):
            targets.append(numbers.target(agency.strip(), field.first("a")))
    for field in record["035"]:
        number = field.first("a")
        # A bare number may be any system's, and so the id of quite another record.
        if number.startswith("(") and not number.startswith("()"):
            targets.append(numbers.parse_target(number))
    first_number = record.one("numbers")
    if first_number.tag == "010":
        targets.append(numbers.target("DLC", first_number.first("a").partition("/")[0]))
    return tuple(dict.fromkeys(filter(None, targets)))


def _is_issuer(organisation: str, record_id: str) -> bool:
    """Libraries that copy from OCLC put their own number in 001 and leave its code in 003."""
    return (
        record_id.startswith(("ocm", "ocn", "on"))
        if organisation == "OCoLC"
        else bool(organisation)
    )


def linked_targets(field: Field) -> tuple[str, ...]:
    """The records that the $w of a field name."""
    return tuple(dict.fromkeys(filter(None, map(numbers.parse_target, field.values("w")))))


def linked_numbers(field: Field) -> tuple[str, ...]:
    """The ISBNs and ISSN in a linking entry."""
    found = []
    for code, value in field.subfields("xz"):
        if code == "z" and (isbn := numbers.isbn13(numbers.find_isbn(value))):
            found.append("isbn:" + isbn)
        elif code == "x" and (issn := numbers.find_issn(value)):
            found.append("issn:" + issn)
    return tuple(dict.fromkeys(found))


def identifiers(record: SortedRecord, targets: tuple[str, ...]) -> tuple[Identifier, ...]:
    found: list[Identifier] = []
    for field in record["numbers"]:
        if field.tag == "020":
            found += _isbns(field)
        elif field.tag == "022":
            found += _issns(field)
        else:
            found += _other_numbers(field, found)
    for target in targets:
        if target.startswith(("(DE-600)", "(OCoLC)")):
            organisation, bracket, number = target.partition(")")
            found.append(Identifier(_SCHEMES_BY_ORGANISATION[organisation + bracket], number))
    return tuple(dict.fromkeys(found))


def _isbns(field: Field) -> list[Identifier]:
    values = first_values(field)
    found = []
    for text in field.values("z") if "z" in values else ():
        if wrong := _MISSHAPEN_ISBN.search(text):
            found.append(Identifier("isbn", wrong[0].upper(), valid=False))
    text = values.get("a", "")
    if not text:
        return found
    number = text if text.isdigit() else numbers.find_isbn(text)
    if not number:
        misshapen = _MISSHAPEN_ISBN.search(text)
        return [Identifier("isbn", misshapen[0], valid=False), *found] if misshapen else found
    qualifier = ""
    if "q" in values or number != text:
        words = field.values("q") or [text.replace(number.lower(), number).partition(number)[2]]
        qualifier = " ; ".join(filter(None, (trim(trim(word).strip("()")) for word in words)))
    # German catalogues repeat the number in $9 as it is printed.
    printed = values.get("9", "")
    if printed.replace("-", "") == number:
        number = printed
    return [Identifier("isbn", number, True, qualifier), *found]


def _issns(field: Field) -> list[Identifier]:
    return [
        Identifier("issn", issn, valid=code == "a")
        for code, value in field.subfields("ayz")
        if (issn := numbers.find_issn(value))
    ]


def _other_numbers(field: Field, earlier: list[Identifier]) -> list[Identifier]:
    values = first_values(field)
    number = trim(values.get("a", ""))
    scheme = (
        _SCHEMES_BY_TAG.get(field.tag)
        or _SCHEMES_BY_SOURCE.get(values.get("2", "").lower())
        or _SCHEMES_BY_INDICATOR.get(field.indicators[:1], "other")
    )
    if scheme == "doi":
        number = numbers.find_doi(number) or number
    elif scheme == "lccn":
        number = number.partition("/")[0].replace(" ", "")
    elif scheme == "ean" and any(other.value.replace("-", "") == number for other in earlier):
        return []
    qualifier = values.get("b") or values.get("q")
    return (
        [Identifier(scheme, number, True, unwrapped(trim(qualifier)) if qualifier else "")]
        if number
        else []
    )
