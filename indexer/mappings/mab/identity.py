"""Layer 0: the ids by which a record is known and names others, its dates and its status."""

import re
from typing import Literal, cast

from indexer.formats.record import Record
from indexer.mappings.mab.fields import CODES, Elements, indicator, parts, subfield, text
from indexer.mappings.outcomes import HOLDINGS_PREFIX
from indexer.model.description import Issuance, RecordLayer
from indexer.vocabulary.numbers import network_target, parse_target, target

Status = Literal["", "new", "corrected", "provisional", "unchanged"]

LOCAL_TYPES = ("l", "e")

_ZDB_ID = re.compile(r"(?:ZDB-?)?(\d{1,8}-[\dXx])")
_GERMAN_DATE = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})")
_TIMESTAMP = re.compile(r"\d{8,14}")
_DATE_PUNCTUATION = str.maketrans("", "", "-:T ")
_CATALOGUE_NUMBER = re.compile(r"\d{5,}")


def identify(record: Record) -> str:
    for field in record.fields:
        # The 001 with a second indicator 2 is that of the parent.
        if field.tag == "001" and field.indicators[1:] != "2":
            own = text(field)
            return HOLDINGS_PREFIX + own if own and type_code(record) in LOCAL_TYPES else own
    return ""


def status_code(record: Record) -> str:
    return record.leader[5:6] if record.leader[6:8] == "M2" and record.leader[5].isalpha() else ""


def type_code(record: Record) -> str:
    """Some Diskette files have a header that is no leader; their records count as titles."""
    code = record.leader[23:24]
    return code.lower() if record.leader[6:8] == "M2" and code.isalpha() else ""


def record_layer(
    record_id: str, elements: Elements, issuance: Issuance, status: str = "", kind: str = ""
) -> RecordLayer:
    return RecordLayer(
        id=record_id,
        format="mab",
        issuance=issuance,
        changed=changed(elements),
        known_as=_known_as(elements),
        system_ids=system_ids(elements),
        status=cast(Status, CODES["status"].get(status, "")),
        status_code=status,
        type_code=kind,
        basis=CODES["basis"].get(elements.raw("description_codes")[:1], ""),
        catalogue_number=_catalogue_number(elements),
    )


def changed(elements: Elements, *, or_created: bool = True) -> str:
    date = elements.text("changed") or (elements.text("created") if or_created else "")
    if german := _GERMAN_DATE.match(date):
        return german[3] + german[2] + german[1]
    found = _TIMESTAMP.match(date if date.isdigit() else date.translate(_DATE_PUNCTUATION))
    return found[0] if found else ""


def system_ids(elements: Elements) -> tuple[str, ...]:
    number = elements.text("system_number")
    return (f"sys:{number}",) if number else ()


def targets(linked_id: str, elements: Elements) -> tuple[str, ...]:
    """The id in a link, and that id with its catalogue's code where the record reveals which."""
    if not linked_id:
        return ()
    if linked_id.startswith("("):
        return (parse_target(linked_id),)
    if zdb := _ZDB_ID.fullmatch(linked_id):
        return (linked_id, target("DE-600", zdb[1]))
    own_id, network_id = elements.text("id"), elements.text("network_id")
    network = network_id.removesuffix(own_id)
    if network != network_id and network.isalpha():
        return (linked_id, network_target(network + linked_id))
    return (linked_id,)


def _known_as(elements: Elements) -> tuple[str, ...]:
    names = []
    for field in elements["national_id"]:
        if organisation := CODES["national"].get(indicator(field)):
            names.append(target(organisation, text(field)))
    for field in elements["network_id"]:
        organisation = CODES["network"].get(indicator(field))
        if organisation:
            names.append(target(organisation, text(field)))
        # Without a network's prefix the number could be anybody's.
        elif text(field)[:3].isalpha():
            names.append(network_target(text(field)))
    for field in elements["absorbed_id"]:
        number, agency, *_ = [*parts(field), subfield(field, "b"), ""]
        names += [target(agency, number)] if agency else targets(number, elements)
    return tuple(dict.fromkeys(filter(None, names)))


def _catalogue_number(elements: Elements) -> str:
    """Digitisation exports keep the number of the library's own catalogue as the only keyword."""
    keywords = elements.texts("keyword")
    return keywords[0] if len(keywords) == 1 and _CATALOGUE_NUMBER.fullmatch(keywords[0]) else ""
