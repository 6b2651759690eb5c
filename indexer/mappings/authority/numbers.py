"""The ids of an authority record, and those that its entity has in other files."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from indexer.formats.record import Field, Record
from indexer.mappings.authority.fields import AuthorityFields
from indexer.mappings.ids import makeshift_id
from indexer.mappings.marc.headings import authority_ids
from indexer.mappings.outcomes import AUTHORITY_PREFIX
from indexer.vocabulary.numbers import authority_id
from indexer.vocabulary.text import clean

# By 024 $2. Other sources there are as a rule databases of films or music, which no title cites.
_FILES = {code: code for code in ("isni", "viaf", "orcid", "wikidata", "idref", "fast")}
_FILES |= {"lccn": "DLC", "gnd": "DE-588"}
_NAMING = frozenset({"001", "003", "010", "035"})
_NUMBERS = re.compile("\x1f([az])([^\x1f]*)").findall
_OF_THE_DNB = re.compile(r"\(DE-(?:(588a?)|101)\)([0-9]+-?[0-9X])").fullmatch
_OLD_SUBJECT_FILE = "(DE-588c)"
_OLD_NAME_FILE = "DNB|"


def identify(record: Record) -> str:
    """The id under which the store keeps it: its number, and after a blank whose that is."""
    first = {field.tag: field for field in reversed(record.fields) if field.tag in _NAMING}
    whose = clean(first["003"].content) if "003" in first else ""
    for field in filter(None, map(first.get, ("001", "010", "035"))):
        if own := clean(field.plain_text() or field.first("a")):
            # LC pads its numbers with blanks, which not every export keeps.
            return AUTHORITY_PREFIX + own.replace(" ", "") + (f" ({whose})" if whose else "")
    return AUTHORITY_PREFIX + makeshift_id(record, "")


def ids_of(fields: AuthorityFields) -> tuple[str, ...]:
    """Its own first, which is the GND's or LC's where it is a library's copy of their record."""
    stated: list[str] = []
    cancelled: list[str] = []
    for code, number in _NUMBERS("".join([field.content for field in fields["035"]])):
        (stated if code == "a" else cancelled).append(_id_in(number))
    found = [each for each in stated if each[:4] == "gnd:"] or _before_the_gnd(fields)
    if fields["010"]:
        current, *former = _lc_numbers(fields.one("010"))
        found.append(current)
        cancelled += former
    found.append(_control_number(fields, has_others=any(found + stated)))
    found += stated
    found += map(_standard_number, fields["024"])
    if fields["7XX"]:
        found += _equivalents(fields["7XX"])
    return distinct(found + cancelled)


def successor_ids(fields: AuthorityFields) -> tuple[str, ...]:
    """Those of the one record that takes its place. A heading that is split has none."""
    named = [field for field in fields["682"] if field.first("0")]
    if len(named) != 1:
        return ()
    ids = distinct(map(authority_id, named[0].values("0")))
    return authority_ids(named[0]) if len(ids) == len(set(map(_scheme, ids))) else ()


def distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))


def _before_the_gnd(fields: AuthorityFields) -> list[str]:
    """The GND has kept the numbers of the PND's persons and the SWD's subjects."""
    stated = (field.first("a") for field in fields["035"])
    numbers = [n.removeprefix(_OLD_SUBJECT_FILE) for n in stated if n.startswith(_OLD_SUBJECT_FILE)]
    own = fields.one("001").content
    if not numbers and own.startswith(_OLD_NAME_FILE) and fields.one("1XX").tag == "100":
        numbers = [own.removeprefix(_OLD_NAME_FILE)]
    return [authority_id(f"(DE-588){number}") for number in numbers]


def _id_in(text: str) -> str:
    """As `authority_id`, but quicker for the two forms that each of the GND's records has."""
    if found := _OF_THE_DNB(text):
        return f"gnd:{found[2]}" if found[1] else ""
    return authority_id(text)


def _lc_numbers(field: Field) -> list[str]:
    """The present one, and then the cancelled ones."""
    current, former = field.first("a").strip(), field.values("z")
    if current.startswith("gf"):
        # The subject heading that a genre term came from may still be in use.
        former = [number for number in former if number.strip().startswith("gf")]
    return [authority_id(f"(DLC){number}") for number in (current, *former)]


def _control_number(fields: AuthorityFields, *, has_others: bool) -> str:
    number, whose = clean(fields.one("001").content), clean(fields.one("003").content)
    if number.startswith(_OLD_NAME_FILE) or (whose == "DLC" and fields["010"]):
        # A library system that puts its own number into 001 often leaves 003 as it was.
        return ""
    whose = whose or ("" if has_others else clean(fields.one("040").first("a")))
    return _id_in(f"({whose}){number}" if whose and number[:1] != "(" else number)


def _standard_number(field: Field) -> str:
    number, source = field.first("a"), field.first("2").strip().lower()
    if source in _FILES and "/" not in number:
        return _id_in(f"({_FILES[source]}){number}")
    return authority_id(number or field.first("0") or field.first("1"))


def _equivalents(links: list[Field]) -> Iterator[str]:
    """A subject that takes several headings of another file is the same as none of them."""
    ids = distinct(each for field in links if is_equivalent(field) for each in authority_ids(field))
    schemes = Counter(map(_scheme, ids))
    return (each for each in ids if schemes[_scheme(each)] == 1)


def is_equivalent(link: Field) -> bool:
    """ISO 25964's codes in $4 mark the mappings that are broader, narrower or inexact."""
    return link.tag < "780" and link.first("4").strip() in ("", "EQ", "=EQ")


def _scheme(authority: str) -> str:
    return authority.partition(":")[0]
