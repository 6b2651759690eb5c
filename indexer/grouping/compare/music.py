"""What the titles of a score or a recording say about which musical work it is."""

import re
from itertools import pairwise
from typing import NamedTuple

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.numbering import labelled
from indexer.grouping.compare.spelling import ROMAN, words
from indexer.model.description import Title
from indexer.vocabulary.data_files import read_lookup, read_rows

OPUS = "op"
_CATALOGUES = {
    siglum.replace(" ", ""): name
    for siglum, name in read_lookup(__file__, "music_catalogues.tsv").items()
}
_SIGLA = "|".join(r"[-. ]{0,2}".join(s) for s in sorted(_CATALOGUES, key=len, reverse=True))
_NUMBER_SIGN = r"(?:[Nn](?:[or°º]|\|o|um(?:ber|mer|éro))\.? ?)"
_CITATION = re.compile(
    r"(?<![\w'’-])(?<!\bin )"
    rf"(?P<siglum>[A-Z][A-Za-z]{{0,4}}WV|{_SIGLA})[.\]]{{0,2}} ?{_NUMBER_SIGN}?"
    r"(?P<number>(?:Anh\.? ?)?(?:(?:[IVX]+[a-z]?|\d+) ?[:/] ?(?=[A-Z]?\d))?[A-Za-z]??\d+[a-zA-Z]?"
    r"(?:\.\d+)?(?:[-–]\d+[a-z]?)?)\b"
    rf"(?:(?:[/,]|[,.]? \[?{_NUMBER_SIGN}[(\[]?)(?P<within>\d+[a-z]?(?:[-–,+]\d+)*|[IVX]+)\b)?"
)
_SERIAL_NUMBER = re.compile(rf"\b{_NUMBER_SIGN}(\d+)|^(\d+)\. ")
_BETWEEN_PHRASES = re.compile(" [;:] ")
_COUNTED = lexicon.SETTING.union(lexicon.FORMS)
_OF_A_SETTING = _COUNTED.union(lexicon.STOP, lexicon.CARDINALS)
_SHORTEST_IN_A_COMPOUND = 6


class Form(NamedTuple):
    scale: str
    family: str


_FORMS = {
    words(word)[0]: Form(scale, family)
    for scale, family, word in read_rows(__file__, "music_families.tsv")
}
_ENDINGS = tuple(word for word in _FORMS if len(word) >= _SHORTEST_IN_A_COMPOUND)


class Citation(NamedTuple):
    """A number in a catalogue of a composer's works, or an opus number."""

    catalogue: str
    number: str

    def __str__(self) -> str:
        return f"{self.catalogue}{'.' * (self.catalogue == OPUS)} {self.number}"


def citations(text: str) -> list[Citation]:
    found = []
    for match in _CITATION.finditer(text):
        siglum = re.sub(r"[-. ]", "", match["siglum"])
        number = re.sub(r"(?<!\d)\.| ", "", match["number"]).replace("–", "-")
        number = re.sub(r"^([IVX]+[a-z]?)/", r"\1:", number)
        if within := match["within"]:
            number += f"/{ROMAN.get(within.lower(), within)}"
        found.append(Citation(_CATALOGUES.get(siglum, siglum), number))
    return found


def without_citations(text: str) -> str:
    shorter, count = _CITATION.subn("", text)
    return re.sub(r"[(\[] *[)\]]", "", shorter).strip(" ,.:;-") if count else text


def without_setting(subtitle: str) -> str:
    """Without phrases such as "full score" and "opéra comique en 4 actes", which name no work."""
    phrases = _BETWEEN_PHRASES.split(subtitle)
    return " ; ".join(phrase for phrase in phrases if not _is_setting(words(phrase)))


def _is_setting(parts: list[str]) -> bool:
    return not lexicon.SETTING.isdisjoint(parts) and all(
        word in _OF_A_SETTING or (word.isdigit() and following in _COUNTED)
        for word, following in pairwise([*parts, ""])
    )


def whole_text(title: Title) -> str:
    return " ; ".join(filter(None, (title.with_parts, title.qualifier, title.subtitle)))


def serial_number(text: str) -> str:
    """The 5 of "Sinfonie Nr. 5 op. 67"."""
    found = _SERIAL_NUMBER.search(without_citations(text))
    return found[1] or found[2] if found else ""


def part_numbers(title: Title) -> tuple[str, ...]:
    """The 2 of "Etüden op. 299, Heft 2"."""
    found = [number] if (number := without_citations(title.number)).isdigit() else []
    for phrase in _SERIAL_NUMBER.sub("", without_citations(whole_text(title))).split(" ; "):
        parts = words(phrase)
        for place, (first, second) in enumerate(pairwise(parts), 2):
            # "2 V" counts voices.
            if "v" not in (first, second) or first in lexicon.PART - {"v"}:
                found.append(labelled(first, second, is_last=place == len(parts)))
    return tuple(filter(None, found))


def forms(text: str) -> list[Form]:
    """In their order. "Klavierkonzert" is a concerto."""
    found = []
    for word in words(text):
        if word not in _FORMS and word.endswith(_ENDINGS):
            word = next(filter(word.endswith, _ENDINGS))
        if word in _FORMS:
            found.append(_FORMS[word])
    return found


def marks_excerpts(text: str) -> bool:
    parts = words(text)
    if not lexicon.EXCERPT.isdisjoint(parts):
        return True
    # "Aus der Oper" names a source, while "aus dem Jahr 1791" and "from the autograph" do not.
    return any(
        f"{first} {second}" in lexicon.EXCERPT and forms(" ".join(parts[place + 2 : place + 4]))
        for place, (first, second) in enumerate(pairwise(parts))
    )
