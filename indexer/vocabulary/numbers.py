"""Standard numbers, authority ids, and the ids that records have in other catalogues."""

import re
from functools import lru_cache
from operator import mul

from stdnum import issn

from indexer.vocabulary.data_files import read_lookup

_ISBN = re.compile(r"(?<![\dX-])(?:97[89][- ]?)?(?:\d[- ]?){9}[\dX](?![\dX])", re.IGNORECASE)
_BARE_ISBN = re.compile("97[89][0-9]{10}|[0-9]{9}[0-9X]")
_ISSN = re.compile(r"(?<![\d-])\d{4}[- ]?\d{3}[\dX](?![\dX])", re.IGNORECASE)
_DOI = re.compile(r"\b10\.\d{4,9}/\S+")
_ORGANISATIONS = read_lookup(__file__, "organisations.tsv")
_PREFIXED = re.compile("(" + "|".join(filter(str.isalpha, _ORGANISATIONS)) + ")-?(.+)")
_AUTHORITIES = read_lookup(__file__, "authorities.tsv")
_AUTHORITY = re.compile(
    r"(?:(?:\([\w-]+\) ?)?https?://(?:www\.)?)?("
    + "|".join(map(re.escape, _AUTHORITIES))
    + r")\s*+(?!https?:)([^/#?]+)",
    re.IGNORECASE,
)
_OTHER_FILE = re.compile(r"\(([A-Za-z][\w-]{1,15})\)\s*(\w[\w .-]*)[,;]?")
# These number titles, or give the GND's records a second number.
_NO_AUTHORITY_FILES = frozenset(
    code.lower() for code in (*_ORGANISATIONS, *_ORGANISATIONS.values(), "DE-599", "OCoLC", "uri")
)
_DIGIT = re.compile(r"\d")
_LC_NUMBER = re.compile(r"([a-z]*)(\d+)(?:-(\d{1,6}))?")
_LC_FILES = {
    "sh": "lcsh",
    "sp": "lcsh",
    "sj": "lcshac",
    "gf": "lcgft",
    "dg": "lcdgt",
    "mp": "lcmpt",
}
_KNOWN_FILES = frozenset({*_AUTHORITIES.values(), *_LC_FILES.values(), "lcnaf"})


def find_isbn(text: str) -> str:
    """The ISBN in "ISBN 3-16-148410-X kart. : EUR 12.95", as written; it may be invalid."""
    found = _ISBN.search(text)
    return found[0].upper() if found else ""


def isbn13(number: str) -> str:
    """The 13 digits of a valid ISBN of either length, else ""."""
    # python-stdnum takes ten times as long, and a record has several; a test holds the two alike.
    digits = number.replace("-", "").replace(" ", "").upper()
    if not _BARE_ISBN.fullmatch(digits):
        return ""
    if len(digits) == 13:
        return digits if _ean_check_digit(digits[:12]) == digits[12] else ""
    # The codes of nine zeros, so weighted, leave 4 over.
    check = (sum(map(mul, digits.encode(), range(1, 10))) - 4) % 11
    body = "978" + digits[:9]
    return body + _ean_check_digit(body) if "0123456789X"[check] == digits[9] else ""


def _ean_check_digit(body: str) -> str:
    codes = body.encode()
    return str((24 * ord("0") - sum(codes[::2]) - 3 * sum(codes[1::2])) % 10)


def find_issn(text: str) -> str:
    """The ISSN in a text, as "1234-567X"; it may be invalid."""
    found = _ISSN.search(text)
    return str(issn.format(found[0])) if found else ""


def find_doi(text: str) -> str:
    found = _DOI.search(text)
    return found[0] if found else ""


def authority_id(text: str) -> str:
    """ "gnd:118559230" for "(DE-588)118559230" or its URI; "" for what is no authority id.

    A file that we do not know is named by its organisation code: "no-trbib:90052737".
    """
    text = text.strip()
    if found := _AUTHORITY.match(text):
        return _spelled(_AUTHORITIES[found[1].lower()], found[2])
    found = _OTHER_FILE.fullmatch(text)
    if not found or found[1].lower() in _NO_AUTHORITY_FILES:
        return ""
    return _spelled(found[1].lower(), found[2])


@lru_cache(maxsize=8192)
def authority_ids(*texts: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(authority_id, texts))))


def is_of_known_file(identifier: str) -> bool:
    """Whether an id is surely an authority record's, and not that of some catalogue's title."""
    return identifier.partition(":")[0] in _KNOWN_FILES


def respelled(identifier: str) -> str:
    """Today's spelling of an id that has its scheme, such as "lcnaf:n79084108,"; else ""."""
    scheme, _, number = identifier.partition(":")
    return _spelled("lc" if scheme in ("lcnaf", "lcsh") else scheme, number)


def _spelled(scheme: str, number: str) -> str:
    number = number.replace(" ", "").rstrip(".,;:").removesuffix(".html")
    # Every id has a digit; VIAF's ".../sourceID/DNB|123" is a search, not an id.
    if not _DIGIT.search(number):
        return ""
    if scheme == "lc":
        return _lc_id(number.lower())
    if scheme in ("isni", "orcid"):
        number = number.replace("-", "").upper()
        if scheme == "orcid":
            number = "-".join(re.findall(".{1,4}", number))
    elif scheme == "fast":
        number = number.removeprefix("fst").lstrip("0")
    elif scheme in ("gnd", "idref", "wikidata"):
        number = number.upper()
    return f"{scheme}:{number}"


def _lc_id(number: str) -> str:
    """The serial number after a hyphen is filled up to six digits: "n79-4108" is "n79004108"."""
    # An address may name a place's form as a subdivision, which is in the same record.
    found = _LC_NUMBER.match(number.removesuffix("-781") if len(number) > 12 else number)
    if not found:
        return ""
    serial = found[3].zfill(6) if found[3] else ""
    return f"{_LC_FILES.get(found[1], 'lcnaf')}:{found[1]}{found[2]}{serial}"


def target(organisation: str, number: str) -> str:
    """A record's id in some catalogue, in one spelling whichever format states it."""
    if organisation == "DE-599":
        return network_target(number)
    organisation = _ORGANISATIONS.get(organisation, organisation)
    number = number.replace(" ", "")
    if organisation == "OCoLC":
        number = number.lstrip("ocmn").lstrip("0")
    elif organisation in ("DE-600", "DE-101"):
        number = number.upper().removeprefix("ZDB-")
    return f"({organisation}){number}" if number else ""


def parse_target(text: str) -> str:
    """The target for "(DE-600)39-5", or for a bare id, which stays as it is."""
    text = text.strip()
    if text.startswith("(") and ")" in text:
        organisation, _, number = text[1:].partition(")")
        return target(organisation.strip(), number)
    return text


def network_target(number: str) -> str:
    """The target for a German network's id with its prefix: "ZDB39-5", "HBZHT012345678"."""
    found = _PREFIXED.fullmatch(number.strip())
    if found:
        return target(found[1], found[2])
    return f"(DE-599){number.strip()}" if number.strip() else ""
