"""The titles of the book in hand (310 to 377), and uniform titles (300 to 304)."""

import re

from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.mab.fields import (
    PHRASES,
    Elements,
    indicator,
    join,
    raw_text,
    readable,
    subfield,
    text,
    without_leftovers,
)
from indexer.model.description import Title, join_sentences
from indexer.vocabulary import languages
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import clean, with_filing

_ABBREVIATIONS = read_words(__file__, "abbreviations.txt")
_LAST_WORD = re.compile(r"(?<![\w.])(?:([^\W\d_]{3,})|\d{4})\.$|[)\"'!?]\.$")
_ROMAN_NUMERAL = re.compile("[IVXLCDM]+")
_ANGLE_BRACKETS = re.compile(r"\s*<([^<>]*)>")
_LONGEST_ABBREVIATION = 7


def read_title(raw: str) -> Title | None:
    if not raw:
        return None
    shown, filing = with_filing(without_leftovers(raw))
    shown = without_closing_mark(shown.removeprefix(": "))
    return Title(shown, without_closing_mark(filing)) if shown else None


def without_closing_mark(statement: str) -> str:
    """Drop the full stop with which some libraries end a field, but not an abbreviation's."""
    if not statement.endswith("."):
        return statement.rstrip(" ,;:=").removesuffix(" /")
    found = _LAST_WORD.search(statement)
    if not found:
        return statement
    word = found[1] or ""
    # Where other words are abbreviated, a short last word may be too.
    doubtful = 0 < len(word) <= _LONGEST_ABBREVIATION and statement.count(".") > 1
    if doubtful or word.lower() in _ABBREVIATIONS or _ROMAN_NUMERAL.fullmatch(word):
        return statement
    return statement[:-1]


def title_proper(elements: Elements) -> Title | None:
    title = read_title(elements.raw("title"))
    subtitle = without_closing_mark(elements.joined("subtitle"))
    part = ""
    if elements["subseries"]:
        part = PHRASES["material_in_title"].sub("", join_sentences(*elements.texts("subseries")))
    if title is None:
        others = ("normalised_title", "title_in_script", "parallel_title")
        title = next(filter(None, (read_title(elements.raw(name)) for name in others)), None)
    if title is None:
        # A volume may have nothing but a subtitle or the name of its section.
        return Title(part or subtitle, subtitle=part and subtitle) if part or subtitle else None
    return replace(title, subtitle=subtitle, part=part) if subtitle or part else title


def responsibility(elements: Elements) -> str:
    """359, after the body (333) without which a title such as "Jahresbericht" is incomplete."""
    body, statement = elements.joined("completing_body"), elements.joined("responsibility")
    return statement if body in statement else join_sentences(body, statement)


def parallel_titles(elements: Elements) -> tuple[Title, ...]:
    subtitles = {int(field.tag) - 2: text(field) for field in elements["parallel_subtitle"]}
    return tuple(
        replace(title, subtitle=subtitles.get(int(field.tag), ""))
        for field in elements["parallel_title"]
        if (title := read_title(raw_text(field)))
    )


def variant_titles(elements: Elements) -> tuple[Title, ...]:
    # 376b is a CODEN, which is no title.
    fields = elements["variant_title"] + [f for f in elements["short_title"] if indicator(f) != "b"]
    return tuple(dict.fromkeys(filter(None, (read_title(raw_text(field)) for field in fields))))


def title_in_script(elements: Elements) -> Title | None:
    title = read_title(elements.raw("title_in_script"))
    return title and replace(title, subtitle=elements.text("subtitle_in_script"))


def statements_in_script(elements: Elements) -> tuple[str, ...]:
    # A Japanese title comes twice, in kanji and in kana.
    fields = elements["title_in_script"][1:] + elements["original_script"]
    statements = (readable(join(" ", f.plain_text(), *f.values("abc"))) for f in fields)
    return tuple(dict.fromkeys(filter(None, statements)))


def read_uniform_title(raw: str) -> tuple[Title | None, str]:
    """A RAK uniform title, and the language that it gives in angle brackets.

    Brackets that name no language name a part, as they do in music.
    """
    title = read_title(raw)
    if title is None:
        return None, ""
    language, qualifier, part_names = "", "", []
    for content in _ANGLE_BRACKETS.findall(title.text):
        if _names_languages(content):
            language = content
        elif PHRASES["selection"].fullmatch("/ " + content):
            qualifier = content
        else:
            part_names.append(content)
    name, filing = (_ANGLE_BRACKETS.sub("", form) for form in (title.text, title.filing))
    selection = PHRASES["selection"].search(name)
    if selection:
        name, filing = (PHRASES["selection"].sub("", form) for form in (name, filing))
    if not name:
        return title, ""
    qualifier = selection[1] if selection else qualifier
    return Title(name, filing, part=join_sentences(*part_names), qualifier=qualifier), language


def with_music_details(title: Title) -> Title:
    """Take apart "Sonaten, Vl Kl, op. 24, F-Dur", where a number tells it from a sung text."""
    name, _, details = title.text.partition(", ")
    number = PHRASES["work_number"].search(details)
    if title.number or not number:
        return title
    before, after = details[: number.start()].strip(", "), details[number.end() :].strip(",. ")
    return replace(
        title,
        text=name,
        filing=title.filing.partition(", ")[0],
        number=number[0],
        qualifier=join(", ", before, after, title.qualifier),
    )


def read_rda_title(field: Field) -> tuple[Title | None, str]:
    """The title of a work as RDA gives it, from $t on."""
    title, language = read_uniform_title(field.first("t"))
    if title is None:
        return None, ""
    after_title = Field(field.tag, "", field.content[field.content.index("\x1ft") :])
    return replace(
        title,
        number=clean(", ".join(after_title.values("n"))),
        part=clean(join_sentences(title.part, *after_title.values("u"))),
        qualifier=clean(join(", ", title.qualifier, *after_title.values("mrfhs"))),
    ), language or subfield(after_title, "l")


def stated_languages(statement: str) -> tuple[str, ...]:
    return languages.from_text(statement) or languages.from_text(statement.rstrip("."))


def _names_languages(content: str) -> bool:
    """RAK writes a language as one abbreviated lower-case word, also those we have no code for."""
    is_abbreviation = content.endswith(".") and content[:-1].isalpha()
    return content.islower() and (is_abbreviation or bool(stated_languages(content)))
