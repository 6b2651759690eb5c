"""A title taken apart for comparing."""

import re

from msgspec import Struct

from indexer.description import Title
from indexer.grouping import lexicon
from indexer.grouping.numbering import cut_first, cut_last, stated_numbers
from indexer.grouping.spelling import run_together, words

# A full stop ends the main title only after a whole word, not after "Dr." or an initial.
_END_OF_MAIN_TITLE = re.compile(
    r"[:;=] | [-–/] | [(\[]|(?<=\w{4})\. "
    r"|(?P<alternative>, (?:or|oder|ou),? "
    r"| (?:[Oo]der|or|ou)[:,]? (?=(?i:d[eia][res]|the|l[ea]s?) ))"
)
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

    @property
    def key(self) -> str:
        return f"{self.stem}#{self.number}/{self.tail}"


def compared(title: Title, creator_words: frozenset[str]) -> ComparedTitle | None:
    """None for a title without a word."""
    text = title.filing if title.filing and title.text.endswith(title.filing) else title.text
    rest, subtitle = "", title.subtitle
    if end := _END_OF_MAIN_TITLE.search(text, 1):
        text, rest = text[: end.start()], text[end.end() :]
        if end["alternative"]:
            rest, subtitle = "", f"{rest} ; {subtitle}"
    main, has_others = _cut_others(words(text))
    main, numbers = cut_last(_telling(main))
    if not main:
        return None
    generic = _all_generic(main, creator_words)
    tail: list[str] = []
    if rest:
        tail, more = cut_first(words(rest))
        numbers += more
        if tail and not generic and (more or _is_aside(tail)):
            tail, subtitle = [], f"{rest} ; {subtitle}"
    if title.number:
        numbers += stated_numbers(title.number)
    if title.part:
        if numbers and not generic:
            subtitle = f"{title.part} ; {subtitle}"
        else:
            part, more = cut_first(words(title.part))
            tail, numbers = tail + part, numbers + more
    if subtitle:
        parts = words(subtitle)
        has_others = has_others or _cut_others(["", *parts])[1]
        if not numbers:
            parts, numbers = cut_first(parts)
        if generic:
            tail, subtitle = tail + parts, ""
    if title.qualifier:
        tail += [word for word in words(title.qualifier) if word not in lexicon.VERSION]
    if tail:
        tail = [word for word in tail if word not in lexicon.SILENT]
    return ComparedTitle(
        f"{title.with_parts} : {title.subtitle}"
        if generic and title.subtitle
        else title.with_parts,
        run_together(main),
        ".".join(numbers),
        (run_together(tail) if tail else "") + (AND_OTHERS if has_others else ""),
        subtitle,
        main + tail,
        generic and _stays_generic(main + tail + numbers, creator_words),
    )


def telling_skeleton(text: str) -> str:
    return run_together([word for word in words(text) if word not in lexicon.SILENT])


def _telling(parts: list[str]) -> list[str]:
    """Articles go whatever the language, since a title is often not in that of its record."""
    start = 0
    while start < len(parts) - 1 and parts[start] in lexicon.ARTICLES:
        start += 1
    return [word for word in parts[start:] if word not in lexicon.SILENT] or parts


def _cut_others(parts: list[str]) -> tuple[list[str], bool]:
    """Take off "and other stories"."""
    if len(parts) > 3 and not lexicon.OTHER.isdisjoint(parts) and parts[-1] in lexicon.GENERIC:
        for place in range(2, len(parts) - 1):
            if parts[place] in lexicon.OTHER and parts[place - 1] in lexicon.AND:
                return parts[: place - 1], True
    return parts, False


def _is_aside(parts: list[str]) -> bool:
    return parts[0] in lexicon.ASIDE or all(
        word in lexicon.FORMS or word in lexicon.STOP for word in parts
    )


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


def _stays_generic(parts: list[str], creator_words: frozenset[str]) -> bool:
    """A name, a person's span of years or the number of a piece of music makes it one work."""
    if not _all_generic(parts, creator_words):
        return False
    figures = [word for word in parts[1:] if word.isdigit()]
    if not (figures and creator_words):
        return True
    return lexicon.MUSIC_FORMS.isdisjoint(parts) and sum(len(f) == 4 for f in figures) < 2
