"""The ids of an authority record, and those that its entity has in other files."""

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
_FILES = {code: code for code in ("gnd", "isni", "viaf", "orcid", "wikidata", "idref", "fast")}
_FILES["lccn"] = "DLC"
_OLD_SUBJECT_FILE = "(DE-588c)"
_OLD_NAME_FILE = "DNB|"


def identify(record: Record) -> str:
    """The id under which the store keeps it: its number, and after a blank whose that is."""
    whose = next((clean(field.content) for field in record.fields if field.tag == "003"), "")
    for tag in ("001", "010", "035"):
        for field in record.fields:
            if field.tag == tag and (own := clean(field.plain_text() or field.first("a"))):
                # LC pads its numbers with blanks, which not every export keeps.
                return AUTHORITY_PREFIX + own.replace(" ", "") + (f" ({whose})" if whose else "")
    return AUTHORITY_PREFIX + makeshift_id(record, "")


def ids_of(fields: AuthorityFields) -> tuple[str, ...]:
    """Its own first, which is the GND's or LC's where it is a library's copy of their record."""
    stated = [authority_id(field.first("a")) for field in fields["035"]]
    found = [each for each in stated if each.startswith("gnd:")] or _before_the_gnd(fields)
    found += _lc_numbers(fields, "a")
    found.append(_control_number(fields, has_others=any(found + stated)))
    found += stated
    found += map(_standard_number, fields["024"])
    found += _equivalents(fields["7XX"])
    found += _lc_numbers(fields, "z", like=fields.one("010").first("a"))
    found += [authority_id(number) for field in fields["035"] for number in field.values("z")]
    return distinct(found)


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


def _lc_numbers(fields: AuthorityFields, code: str, like: str = "") -> list[str]:
    """The cancelled number of a subject heading may still be in use beside a new genre term."""
    numbers = (number.strip() for field in fields["010"] for number in field.values(code))
    is_genre = like.strip().startswith("gf")
    return [authority_id(f"(DLC){n}") for n in numbers if not is_genre or n.startswith("gf")]


def _control_number(fields: AuthorityFields, *, has_others: bool) -> str:
    number, whose = clean(fields.one("001").content), clean(fields.one("003").content)
    if number.startswith(_OLD_NAME_FILE) or (whose == "DLC" and fields["010"]):
        # A library system that puts its own number into 001 often leaves 003 as it was.
        return ""
    whose = whose or ("" if has_others else clean(fields.one("040").first("a")))
    return authority_id(f"({whose}){number}" if whose and number[:1] != "(" else number)


def _standard_number(field: Field) -> str:
    number, source = field.first("a"), field.first("2").strip().lower()
    if source in _FILES and "/" not in number:
        return authority_id(f"({_FILES[source]}){number}")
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
