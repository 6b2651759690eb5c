"""The years and volumes that a library holds, from coded and from textual holdings."""

from indexer.formats.record import Field
from indexer.mappings.marc.fields import code_list, first_values
from indexer.mappings.volumes import with_unit
from indexer.vocabulary.text import clean

CAPTION_TAGS, CODED_TAGS, TEXTUAL_TAGS = (
    ("853", "854", "855"),
    ("863", "864", "865"),
    ("866", "867", "868"),
)
"""Each for the serial itself, its supplements and its indexes."""
RUN_SUBFIELDS = (
    dict.fromkeys(CAPTION_TAGS, "abcdefijkl")
    | dict.fromkeys(CODED_TAGS, "abcdefijklz")
    | dict.fromkeys(TEXTUAL_TAGS, "az")
)

UNION_SUBFIELDS = "dmnqrsvwx"

_MONTHS = code_list("month")
_NOT_PUBLISHED = "4"


def holdings_run(fields: list[Field]) -> str:
    """From MARC's 853 to 868."""
    statements = []
    for unit, tags in enumerate(zip(CAPTION_TAGS, CODED_TAGS, TEXTUAL_TAGS, strict=True)):
        captions, coded, textual = ([f for f in fields if f.tag == tag] for tag in tags)
        if text := "; ".join(_statements(captions, coded, textual)):
            statements.append(with_unit(text, unit))
    return "; ".join(statements)


def _statements(captions: list[Field], coded: list[Field], textual: list[Field]) -> list[str]:
    """A text replaces the coded fields with its link number; with none or with 0, all of them."""
    texts = [(_link(field), text) for field in textual if (text := clean(field.first("a")))]
    links = {link for link, _ in texts}
    if links.isdisjoint(("", "0")):
        patterns = {_link(field): first_values(field) for field in captions}
        texts += [
            (_link(field), _coded(first_values(field), patterns.get(_link(field), {})))
            for field in coded
            if _link(field) not in links and field.indicators[1:] != _NOT_PUBLISHED
        ]
        texts.sort(key=lambda linked: linked[0].zfill(3))
    return [text.rstrip(",;") for _, text in texts if text]


def _link(field: Field) -> str:
    """Systems put a holding's id into a further $8."""
    numbers = (value.strip().partition(".")[0] for value in field.values("8"))
    return next((number for number in numbers if len(number) < 4), "")


def _coded(values: dict[str, str], captions: dict[str, str]) -> str:
    """ "$a1-40$i1950-1989" becomes "v.1 (1950) - v.40 (1989)"."""
    spans = {code: clean(values[code]).split("-", 1) for code in "abcdefijkl" if code in values}
    first = _issue({code: span[0] for code, span in spans.items()}, captions)
    if any(span[1:] == [""] for span in spans.values()):
        return first and f"{first} -"
    last = _issue({code: span[-1] for code, span in spans.items()}, captions)
    return first if last == first else f"{first} - {last}"


def _issue(values: dict[str, str], captions: dict[str, str]) -> str:
    numbering, date = (
        ":".join(_level(captions.get(c, ""), values[c].strip()) for c in codes if values.get(c))
        for codes in ("abcdef", "ijkl")
    )
    return f"{numbering} ({date})" if numbering and date else numbering or date


def _level(caption: str, value: str) -> str:
    """A caption in parentheses is not shown."""
    caption = clean(caption)
    if caption in ("(month)", "(season)"):
        return "/".join(_MONTHS.get(part.zfill(2), part) for part in value.split("/"))
    if not caption or caption[0] in "(+":
        return value
    return caption + value if caption.endswith(".") else f"{caption} {value}"


def union_run(field: Field) -> str:
    """The blocks of a 924, as the ZDB writes them: "1.1950 - 10.1959; 20.1969,3 -"."""
    blocks: list[dict[str, str]] = [{}]
    for code, value in field.subfields():
        if code == "w" or code in blocks[-1]:
            blocks.append({})
        if code in "mnqrsvx":
            blocks[-1][code] = clean(value)
    return "; ".join(filter(None, map(_block, blocks)))


def _block(values: dict[str, str]) -> str:
    first, last = (_zdb_issue(*(values.get(c, "") for c in codes)) for codes in ("mqn", "rvs"))
    return f"{first} - {last}".strip() if last or (first and "x" in values) else first


def _zdb_issue(volume: str, year: str, number: str) -> str:
    return ",".join(filter(None, (".".join(filter(None, (volume, year))), number)))
