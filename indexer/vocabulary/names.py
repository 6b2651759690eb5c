"""The parts of a person's heading, alike in every format."""

import re
from collections.abc import Iterable
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from indexer.model.description import Agent
from indexer.vocabulary import roles
from indexer.vocabulary.data_files import read_words

NAME_PARTICLES = read_words(__file__, "name_particles.txt")

_YEAR = r"\d[\d.X?]{2,3}\??"
_DATES = re.compile(
    rf"(?:ca\. )?(?:{_YEAR} ?[-–] ?(?:{_YEAR}|\.+)?|[-–]{_YEAR}|[\d./ -]+ (?:Jh\.?|Jahrhundert))"
)
_DATES_AT_END = re.compile(rf"(.+?),? ({_DATES.pattern})")
_BRACKETED_END = re.compile(r"([^<(]*[^\s,<(]),? ?(?:<([^<>]+)>|\(([^()]+)\))")
_SEPARATOR = re.compile(r" ?[,;] ")
_NUMERAL = re.compile(r"[IVXL]+\.?(?=,|$)")
_INITIAL = re.compile(r"\b\w\.")
_REMARK = re.compile(r"[.,]? *\[[^\]]*\]?$")
_DIRECTION_MARKS = " \u200e\u200f\u202a\u202b\u202c"


class Name(Struct, frozen=True):
    text: str
    filing: str = ""
    dates: str = ""
    qualifier: str = ""
    fuller_form: str = ""
    former: tuple[str, ...] = ()

    def as_agent(self, **more: Any) -> Agent:
        return Agent(
            self.text,
            filing=self.filing,
            dates=self.dates,
            qualifier=self.qualifier,
            fuller_form=self.fuller_form,
            former=self.former,
            **more,
        )


def with_additions(name: str, additions: Iterable[str], *, is_surname: bool = False) -> Name:
    """A title tells one forename from another; beside a surname only a particle is needed."""
    has_surname = is_surname or "," in name.rstrip(" ,") or not name
    left_out = []
    for addition in filter(None, additions):
        if NAME_PARTICLES.issuperset(addition.split()):
            name = f"{name.rstrip(' ,')} {addition}"
        elif has_surname:
            left_out.append(addition.removeprefix("(").removesuffix(")"))
        else:
            follows_directly = addition.startswith("(") or _NUMERAL.match(addition)
            name = name.rstrip(" ,") + (" " if follows_directly else ", ") + addition
    return Name(name, qualifier=", ".join(left_out))


def taken_apart(stated: Name) -> Name:
    """Moves to their own places the dates and additions that a record wrote into the name.

    Dates leave the name. Any other addition is still shown, but does not count in filing.
    """
    if stated.text[-1:].isalpha() and not stated.text.endswith("Jahrhundert"):
        return stated
    parted = replace(
        stated,
        text=stated.text.rstrip(_DIRECTION_MARKS),
        filing=stated.filing.rstrip(_DIRECTION_MARKS),
    )
    if bracketed := _BRACKETED_END.fullmatch(parted.text):
        parted = _without_brackets(parted, bracketed[1], bracketed[2] or bracketed[3])
    elif (dated := _DATES_AT_END.fullmatch(parted.text)) and dated[1][-1] != ":":
        filing = parted.filing.removesuffix(parted.text[len(dated[1]) :])
        parted = replace(parted, text=dated[1], filing=filing, dates=parted.dates or dated[2])
    was_filed = stated.filing or stated.text
    if (parted.filing or parted.text) == was_filed:
        return parted
    shown = [parted.text] if parted.filing else []
    return replace(parted, former=tuple(dict.fromkeys((*stated.former, was_filed, *shown))))


def _without_brackets(stated: Name, bare: str, inside: str) -> Name:
    parts = _SEPARATOR.split(inside)
    dates = next(filter(_DATES.fullmatch, parts), "")
    words = [part for part in parts if part != dates and not _is_role(part)]
    brackets = stated.text[len(bare) :]
    filed = stated.filing.removesuffix(brackets) or bare
    opening, closing = "<>" if brackets.endswith(">") else "()"
    name = f"{bare} {opening}{', '.join(words)}{closing}" if words else bare
    parted = replace(
        stated, text=stated.text if words == parts else name, dates=stated.dates or dates
    )
    if "," in bare:
        if _is_fuller_form(bare.partition(",")[2].strip(), words):
            parted = replace(parted, fuller_form=words[0])
        else:
            parted = replace(parted, qualifier=stated.qualifier or ", ".join(words))
    elif opening == "<":
        # The older German rules put a ruler's numeral among the additions, and today's before.
        filed = with_additions(filed, sorted(words, key=lambda w: not _NUMERAL.match(w))).text
    elif words == parts:
        return stated
    else:
        filed += name[len(bare) :]
    return replace(parted, filing=filed if filed != parted.text else "")


def _is_role(addition: str) -> bool:
    return addition.startswith("[") and bool(roles.from_words(addition))


def _is_fuller_form(forenames: str, words: list[str]) -> bool:
    return len(words) == 1 and forenames[:1] == words[0][:1] and bool(_INITIAL.search(forenames))


def without_remark(dates: str) -> str:
    """Drops such as "[from old catalog]"."""
    return _REMARK.sub("", dates) or dates


def without_particles(words: list[str]) -> list[str]:
    """Of a name's words in lower case. A name that has no others keeps them."""
    return [word for word in words if word not in NAME_PARTICLES] or words
