"""A title taken apart for comparing."""

import re
from functools import lru_cache
from itertools import filterfalse

from msgspec import Struct

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.numbering import cut_after_form, cut_first, cut_last, stated_numbers
from indexer.grouping.compare.spelling import run_together, words
from indexer.model.description import Title

_TO_ANOTHER = r"(?=(?:suivi|segui[dt])\w* d[ea] |followed by )"
# A full stop ends the main title only after a whole word, not after "Dr." or an initial.
# Each branch opens with a plain character, so that `re` skips to the next of those.
_END_OF_MAIN_TITLE = re.compile(
    r": |; |= |\.(?<=\w{4}\.) "
    rf"|, (?P<after_comma>(?:or|oder|ou),? |{_TO_ANOTHER})"
    rf"| (?=[-–/(\[oOsf])(?:[-–/] |[(\[]|(?P<alternative>{_TO_ANOTHER}"
    r"|(?:[Oo]der|or|ou)[:,]? (?=(?i:d[eia][res]|the|l[ea]s?) )))"
)
_SPAN_OF_YEARS = re.compile(r"\d{4}\D{1,5}\d\d")
# "V 5" and "vl (2)" count voices and instruments.
_SCORING = re.compile(r"\bV \d|\(\d+\)")
_COMMA_AND = re.compile(r"[^,]+, (?:and|und|et|y|e|og|och) [A-ZÄÖÜÉ][^,]+")
_NUMBER_AND_NAME = re.compile(r"\w+\.? \d+, \D{10,}")
AND_OTHERS = "+"


class ComparedTitle(Struct, frozen=True, gc=False):
    text: str
    """As the record has it, for messages."""
    stem: str
    """The main title alone."""
    number: str
    tail: str
    """What must be equal too: the name of a part, a qualifier, all of a generic title."""
    subtitle: str
    """What only has to agree; as the record has it."""
    words: list[str]
    """Those of stem and tail."""
    generic: bool
    """Whether it names a kind of publication rather than a work."""
    source: Title

    @property
    def in_full(self) -> str:
        """For a message that must show how two titles differ, wherever that is."""
        subtitle, qualifier = self.source.subtitle, self.source.qualifier
        text = self.text if subtitle in self.text else f"{self.text} : {subtitle}"
        return f"{text} ({qualifier})" if qualifier else text

    @property
    def key(self) -> str:
        return f"{self.stem}#{self.number}/{self.tail}"


# The editions of a work are compared together, and mostly have one title.
@lru_cache(maxsize=128)
def compared(title: Title, creator_words: frozenset[str]) -> ComparedTitle | None:
    """None for a title without a word."""
    text, rest, subtitle = _cut_main_title(title, creator_words)
    main, has_others = _cut_others(_main_words(text))
    main, numbers = cut_last(_telling(_without_author(main, creator_words)))
    if not main:
        return None
    generic = _all_generic(main, creator_words) and not (
        creator_words and _names_a_thing(title.text, main)
    )
    if len(main) > 1:
        main[0] = lexicon.CARDINALS.get(main[0], main[0])
    added = _Additions(numbers, subtitle, has_others)
    names_the_work = bool(creator_words) and not generic
    if rest:
        added.read_rest(rest, names_the_work)
    if title.number or title.part:
        added.read_part(title, names_the_work)
    if added.subtitle:
        added.read_subtitle(generic)
    generic = (
        generic and _stays_generic(title, main + added.tail + added.numbers, creator_words)
    ) or _is_no_title(title.text)
    tail = _with_qualifier(added.tail, title.qualifier)
    shown = title.with_parts
    return ComparedTitle(
        text=f"{shown} : {title.subtitle}" if generic and title.subtitle else shown,
        stem=run_together(main),
        number=".".join(added.numbers),
        tail=(run_together(tail) if tail else "") + (AND_OTHERS if added.has_others else ""),
        subtitle=added.subtitle,
        words=main + tail,
        generic=generic,
        source=title,
    )


def _cut_main_title(title: Title, creator_words: frozenset[str]) -> tuple[str, str, str]:
    """The main title, what follows it in the title proper, and the subtitle."""
    text = title.filing if title.filing and title.text.endswith(title.filing) else title.text
    if end := _END_OF_MAIN_TITLE.search(text, 1):
        main, rest = text[: end.start()], text[end.end() :]
        is_alternative_title = end.lastgroup is not None
        if is_alternative_title:
            return main, "", f"{rest} ; {title.subtitle}"
        return main, rest, title.subtitle
    if creator_words and ", " in text:
        main, _, last = text.rpartition(", ")
        if _is_form_or_edition(words(last)):
            return main, "", f"{last} ; {title.subtitle}"
    return text, "", title.subtitle


def _main_words(text: str) -> list[str]:
    # Brackets hold letters that the cataloguer supplied: "R[icercare]".
    return words(text.replace(" u. ", " und ").replace("[", "").replace("]", ""))


class _Additions:
    """Sorts what follows a main title into numbers, a tail and a subtitle.

    Where the main title `names_the_work`, being a person's and not generic, the name of a
    numbered part only has to agree, like a subtitle. Elsewhere it must be equal.
    """

    __slots__ = ("has_others", "numbers", "subtitle", "tail")

    def __init__(self, numbers: list[str], subtitle: str, has_others: bool) -> None:
        self.numbers, self.subtitle, self.has_others = numbers, subtitle, has_others
        self.tail: list[str] = []

    def read_rest(self, rest: str, names_the_work: bool) -> None:
        parts, has_others = _cut_others(["", *words(rest)])
        self.has_others |= has_others
        tail, numbers = cut_after_form(parts[1:])
        self.numbers += numbers
        if tail and names_the_work and (numbers or _is_aside(tail)):
            self.subtitle = f"{rest} ; {self.subtitle}"
        else:
            self.tail = tail

    def read_part(self, title: Title, names_the_work: bool) -> None:
        if not title.part and _NUMBER_AND_NAME.fullmatch(title.number):
            title = Title(title.text, part=title.number)
        self.numbers += stated_numbers(title.number)
        if not title.part:
            return
        if names_the_work and self.numbers and len(self.numbers[-1]) < 4:
            self.subtitle = f"{title.part} ; {self.subtitle}"
        else:
            tail, numbers = cut_first(words(title.part))
            self.tail += tail
            self.numbers += numbers

    def read_subtitle(self, is_generic: bool) -> None:
        parts = words(self.subtitle)
        self.has_others = self.has_others or _cut_others(["", *parts])[1]
        if not self.numbers:
            parts, self.numbers = cut_after_form(parts)
        if is_generic:
            self.tail, self.subtitle = self.tail + parts, ""


def _with_qualifier(tail: list[str], qualifier: str) -> list[str]:
    if qualifier:
        tail = tail + [word for word in words(qualifier) if word not in lexicon.VERSION]
    return [word for word in tail if word not in lexicon.SILENT] if tail else tail


def _is_form_or_edition(parts: list[str]) -> bool:
    """ "Roman" or "4. Auflage"."""
    if len(parts) == 2 and parts[0].isdigit():
        return parts[1] in lexicon.REISSUE
    return len(parts) == 1 and bool(lexicon.FORMS.get(parts[0]))


def _names_a_thing(text: str, main: list[str]) -> bool:
    """ "Das Gesetz" and "Es" are stories; "Gesetze" and "Brief" could be anything."""
    if len(main) > 1:
        return False
    if len(main[0]) <= 2 and main[0].isascii():
        return text[0] != "[" and len(words(text)) == 1
    return main[0] in lexicon.ORDINARY_NOUNS and words(text)[0] in lexicon.ARTICLES


def _is_no_title(text: str) -> bool:
    """One that the cataloguer made up, or left out in a reprint: "... newly corrected"."""
    if text[0] == "[":
        return text.find("]") == len(text) - 1
    return text[0] in ".…" and not lexicon.REISSUE.isdisjoint(words(text))


def promises_more(own: ComparedTitle, original: ComparedTitle) -> bool:
    """Whether a book's title shows that it holds other works besides the one that is named."""
    if own.tail.endswith(AND_OTHERS):
        return True
    if own.stem == original.stem or original.subtitle:
        return False
    if _COMMA_AND.fullmatch(own.text) and lexicon.AND.isdisjoint(words(original.text)):
        return "," not in original.text
    parts = words(own.subtitle)
    return not lexicon.OEUVRE.isdisjoint(parts) and lexicon.GENERIC.issuperset(parts)


@lru_cache(maxsize=128)
def wording_key(text: str) -> str:
    """As `spelling_key`, but articles and "and" make no difference either."""
    return run_together([word for word in words(text) if word not in lexicon.SILENT])


def _without_author(parts: list[str], creator_words: frozenset[str]) -> list[str]:
    """ "Jane Austen's Emma" and "Emma by Jane Austen" are "Emma"."""
    if len(parts) > 1 and parts[0][-1] == "s" and parts[0][:-1] in creator_words:
        return parts[1:] if len(parts[0]) > 3 and parts[0] not in creator_words else parts
    if creator_words.isdisjoint(parts):
        return parts
    start, end = 0, len(parts)
    while start < end and parts[start] in creator_words:
        start += 1
    if 0 < start < end - 1 and parts[start] == "s":
        return parts[start + 1 :]
    while end > 0 and parts[end - 1] in creator_words:
        end -= 1
    return parts[: end - 1] if 1 < end < len(parts) and parts[end - 1] in lexicon.BY else parts


def _telling(parts: list[str]) -> list[str]:
    """Articles go whatever the language, since a title is often not in that of its record."""
    start = 0
    while start < len(parts) - 1 and parts[start] in lexicon.ARTICLES:
        start += 1
    return list(filterfalse(lexicon.SILENT.__contains__, parts[start:])) or parts


def _cut_others(parts: list[str]) -> tuple[list[str], bool]:
    """Take off "and (seven) other stories" and "suivi de ..."."""
    if len(parts) < 4:
        return parts, False
    if not lexicon.OTHER.isdisjoint(parts) and parts[-1] in lexicon.GENERIC:
        for place in range(2, len(parts) - 1):
            is_counted = parts[place - 1] in lexicon.CARDINALS or parts[place - 1].isdigit()
            start = place - 1 - is_counted
            if parts[place] in lexicon.OTHER and start and parts[start] in lexicon.AND:
                return parts[:start], True
    if not lexicon.FOLLOWED.isdisjoint(parts):
        for place in range(1, len(parts) - 2):
            if parts[place] in lexicon.FOLLOWED and parts[place + 1] in lexicon.STOP:
                return parts[:place], True
    return parts, False


def _is_aside(parts: list[str]) -> bool:
    if parts[0] in lexicon.ASIDE or (len(parts) > 1 and parts[-1] in lexicon.SERIES):
        return True
    return all(lexicon.FORMS.get(word) in ("", "prose") or word in lexicon.STOP for word in parts)


def _all_generic(parts: list[str], creator_words: frozenset[str]) -> bool:
    for word in parts:
        if not (
            word in lexicon.GENERIC
            or word in creator_words
            or word.removesuffix("s") in creator_words
            or (len(parts) > 1 and word.isdigit())
            or (len(word) == 1 and word.isascii())
        ):
            return False
    return True


def _stays_generic(title: Title, parts: list[str], creator_words: frozenset[str]) -> bool:
    """A name, a person's span of years or the number of a piece of music makes it one work."""
    # What follows "Motets." is their scoring, in abbreviations that no list could hold.
    is_form = parts[0] in lexicon.MUSIC_FORMS and not title.subtitle
    if not (is_form or _all_generic(parts, creator_words)):
        return False
    if not (creator_words and any(word.isdigit() for word in parts[1:])):
        return True
    text = f"{title.with_parts} {title.subtitle}"
    if not lexicon.MUSIC_FORMS.isdisjoint(parts) and not _SCORING.search(text):
        return False
    return not _SPAN_OF_YEARS.search(text)
