"""originInfo: who published the original and when, and who made the scan."""

import re
from itertools import zip_longest
from typing import Literal

from indexer.mappings.mods.names import read_roles
from indexer.mappings.mods.punctuation import trim
from indexer.mappings.mods.tree import Node
from indexer.model.description import OPEN_END, Imprint
from indexer.vocabulary import mods_terms
from indexer.vocabulary.years import year_span

Role = Literal["publisher", "printer", "distributor", "originator"]

_AGENT_ROLES: dict[str, Role] = {
    "pbl": "publisher", "prt": "printer", "mfr": "printer",
    "dst": "distributor", "bsl": "distributor",
}  # fmt: skip
_REPRODUCING_EVENTS = frozenset({"digitization", "digitisation", "capture", "reproduction"})
_ELECTRONIC_EDITION = "[electronic ed.]"
"""How the DFG's profile for digitised prints marks the originInfo of the scan."""
_DATE_ELEMENTS = ("dateIssued", "dateCreated", "copyrightDate", "dateOther")


def split_origins(mods: Node) -> tuple[list[Node], list[Node]]:
    """The originInfo of the original, and those of its reproduction."""
    origins = mods.all("originInfo")
    reproducing = [origin for origin in origins if _is_reproduction(origin)]
    return [origin for origin in origins if origin not in reproducing], reproducing


def read_imprints(origins: list[Node], by_table: bool) -> tuple[Imprint, ...]:
    imprints = []
    for origin in origins:
        places = [term.text for term in origin.all("place/placeTerm") if term.type != "code"]
        places = list(dict.fromkeys(filter(None, places if by_table else map(trim, places))))
        for role, stated in _names_by_role(origin).items():
            names = stated if by_table else list(map(trim, stated))
            if len(places) > len(names):
                places = [" ; ".join(places)]
            imprints += [Imprint(*pair, role) for pair in zip_longest(places, names, fillvalue="")]
            places = []
    return tuple(dict.fromkeys(imprints))


def _names_by_role(origin: Node) -> dict[Role, list[str]]:
    """An agent may have another role than its event. The first role here gets the places."""
    of_event = _role(origin)
    names = {of_event: origin.texts("publisher")}
    for agent in origin.all("agent"):
        role = next((_AGENT_ROLES[c] for c in read_roles(agent) if c in _AGENT_ROLES), of_event)
        names.setdefault(role, []).extend(agent.texts("namePart"))
    return {role: named for role, named in names.items() if named} or {of_event: []}


def read_edition(origins: list[Node]) -> str:
    editions = (trim(edition) for origin in origins for edition in origin.texts("edition"))
    return next((text for text in editions if text.lower() != _ELECTRONIC_EDITION), "")


def read_date(origins: list[Node], by_table: bool) -> tuple[str, int | None, int | None]:
    """The date as printed, its year, and the last year of a span."""
    by_element = ([d for o in origins for d in o.all(name) if d.text] for name in _DATE_ELEMENTS)
    dates = next(filter(None, by_element), [])
    printed = [text for origin in origins for text in origin.texts("displayDate")]
    printed += [trim(d.text) for d in dates if not d.get("encoding") and not d.get("point")]
    starts = [date for date in dates if date.get("point") != "end"]
    starts.sort(key=lambda date: (not date.get("keyDate"), not date.get("encoding")))
    year = next(filter(None, map(_year, starts)), None)
    printed_year, last_year = year_span(printed[0]) if printed else (None, None)
    # A questionable range gives the bounds of one unknown year; it is no span of publication.
    points = {d.get("point"): d for d in dates if d.get("point") and not d.get("qualifier")}
    if "end" in points:
        last_year = OPEN_END if points["end"].text == str(OPEN_END) else _year(points["end"])
    elif "start" in points:
        ends = [date for date in dates if date.get("point") == "end"]
        last_year = _year(ends[0]) if ends else OPEN_END
    elif by_table and year and starts[0].get("keyDate"):
        last_year = None
    year = year or printed_year
    if year is None or last_year is None or last_year <= year:
        last_year = None
    return (printed[0] if printed else _written(starts, year, last_year)), year, last_year


def year_of_part(mods: Node) -> int | None:
    """The year of an issue or article that is dated only where it is numbered."""
    parts = mods.all("part") + mods.all("relatedItem/part")
    dated = [date for part in parts for date in part.texts("date")]
    numbers = " ".join(number for part in parts for number in part.texts("detail/number"))
    dated += re.findall(r"[(.](\d{4})\b", numbers)
    return next(filter(None, (year_span(text)[0] for text in dated)), None)


def read_countries(origins: list[Node]) -> tuple[str, ...]:
    """The ISO 3166 codes; MARC's own country codes would be mistaken for them."""
    terms = (term for origin in origins for term in origin.all("place/placeTerm"))
    coded = (t.text for t in terms if t.type == "code" and t.get("authority") != "marccountry")
    return tuple(dict.fromkeys(filter(None, coded)))


def _is_reproduction(origin: Node) -> bool:
    return (
        origin.get("eventType").lower() in _REPRODUCING_EVENTS
        or origin.label in mods_terms.REPRODUCTION_IMPRINTS.values()
        or origin.first("edition").lower() == _ELECTRONIC_EDITION
        or bool(origin.all("dateCaptured") and not any(map(origin.all, _DATE_ELEMENTS)))
    )


def _role(origin: Node) -> Role:
    event = origin.get("eventType").lower()
    if event == "manufacture" or origin.label.startswith(("Drucker", "Hersteller")):
        return "printer"
    if origin.label == mods_terms.REPRODUCTION_IMPRINTS["originator"]:
        return "originator"
    return "distributor" if event == "distribution" else "publisher"


def _year(date: Node) -> int | None:
    # ISO 8601 and EDTF write a year before Christ with a minus sign.
    coded = re.match(r"-?\d{4}", date.text) if date.get("encoding") else None
    if coded:
        return int(coded[0]) if 0 < int(coded[0]) < OPEN_END else None
    return year_span(date.text)[0]


def _written(starts: list[Node], year: int | None, last_year: int | None) -> str:
    """A date to show for a record that has only coded ones."""
    if year is None:
        return ""
    if last_year:
        return f"{year}-" if last_year == OPEN_END else f"{year}-{last_year}"
    exact = re.fullmatch(r"\d{4}(-\d\d){1,2}", starts[0].text)
    if starts[0].get("qualifier"):
        return f"[{year}]" if starts[0].get("qualifier") == "inferred" else f"[{year}?]"
    return exact[0] if exact else str(year)
