"""The number of a part, however it is written: "Teil 1", "(1)", "I", "erster Band"."""

from indexer.grouping.compare.lexicon import AND, CARDINALS, FORMS, ORDINALS, PART, STOP
from indexer.grouping.compare.spelling import ROMAN, words


def figure(word: str) -> str:
    return word if word.isdigit() else ROMAN.get(word, "")


def labelled(first: str, second: str, *, is_last: bool = False) -> str:
    """The number or letter that two words state together with the name of a part."""
    if first in PART:
        number = figure(second) or CARDINALS.get(second) or ORDINALS.get(second, "")
        return number or (second if is_last and _is_lettered(first, second) else "")
    return figure(first) or ORDINALS.get(first, "") if second in PART else ""


def _is_lettered(label: str, word: str) -> bool:
    """Only at the end, and after a real word: not "book a table", nor the initials "T. S."."""
    return len(word) == 1 and word.isascii() and word.isalpha() and len(label) > 1


def _names_two_parts(parts: list[str]) -> bool:
    """ "Erster und zweiter Teil"."""
    return len(parts) > 3 and parts[0] in ORDINALS and parts[1] in AND and parts[3] in PART


def cut_last(parts: list[str]) -> tuple[list[str], list[str]]:
    """A title's words without the numbers at its end, and those; its first word always stays."""
    numbers: list[str] = []
    end = len(parts)
    while end > 1:
        if end > 2 and (number := labelled(parts[end - 2], parts[end - 1], is_last=True)):
            end -= 2
        elif number := figure(parts[end - 1]):
            end -= 1
        else:
            break
        numbers.insert(0, number)
    return parts[:end], numbers


def cut_first(parts: list[str]) -> tuple[list[str], list[str]]:
    """The words after a numbering that opens them, and its numbers.

    A bare figure counts only if nothing else follows: "13 Sonette" is no thirteenth part.
    """
    numbers: list[str] = []
    if _names_two_parts(parts):
        numbers, parts = [ORDINALS[parts[0]]], parts[2:]
    while len(parts) > 1 and (number := labelled(parts[0], parts[1], is_last=len(parts) == 2)):
        numbers.append(number)
        parts = parts[2:]
    if numbers and len(parts) == 2 and parts[0] in AND and figure(parts[1]):
        parts = parts[1:]
    if len(parts) == 1 and len(parts[0]) < 4 and (number := figure(parts[0])):
        return [], [*numbers, number]
    if not numbers and len(parts) > 1 and parts[-1] in PART and parts[-2] in ORDINALS:
        if len(parts) > 3 and parts[-3] in AND and parts[-4] in ORDINALS:
            return parts[:-4], [ORDINALS[parts[-4]], ORDINALS[parts[-2]]]
        return parts[:-2], [ORDINALS[parts[-2]]]
    return parts, numbers


def cut_after_form(parts: list[str]) -> tuple[list[str], list[str]]:
    """As `cut_first`, but also for "Roman ; Teil 1" and "der Tragödie zweiter Teil in 5 Akten"."""
    if len(parts) > 1 and PART.isdisjoint(parts):
        return parts, []
    for place in range(1, len(parts) - 1):
        before = parts[place - 1]
        # "Roman in 2 Bd." counts its volumes.
        if before == "in" or not (before in FORMS or before in STOP):
            break
        is_numbering = not parts[place].isdigit() and labelled(parts[place], parts[place + 1])
        if is_numbering or _names_two_parts(parts[place:]):
            rest, numbers = cut_first(parts[place:])
            return parts[:place] + rest, numbers
    return cut_first(parts)


def stated_numbers(text: str) -> list[str]:
    """A field that holds only a numbering. Its other words stay: "Lehrerband 1" is no "Band 1"."""
    parts = words(text)
    return [
        figure(word) or CARDINALS.get(word) or ORDINALS.get(word) or word
        for place, word in enumerate(parts, 1)
        if word not in PART or (place == len(parts) and len(word) == 1)
    ]
