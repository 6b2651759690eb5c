"""titleInfo, sorted by what each title is."""

import re
from dataclasses import dataclass, field

from msgspec.structs import replace

from indexer.mappings.mods.punctuation import trim, trim_heading
from indexer.mappings.mods.tree import Node
from indexer.model.description import Title
from indexer.vocabulary import languages, mods_terms
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.numbers import authority_id
from indexer.vocabulary.text import clean, with_filing

_COLLECTIVE = read_words(__file__, "uniform_titles.txt")
_ORIGINAL_LABELS = read_words(__file__, "original_title_labels.txt")
_TABLE_LABEL = re.compile(r"(Verfasser|Herausgeber|Körperschaft|Verlag|Drucker)\d+")
_PICA_NON_SORT = re.compile(r"^(\W?\w{1,5}[ '’])@(?=\S)")
_LANGUAGE_SUFFIX = re.compile(r"(.+?)(?:\s*<([^<>]+)>|\. ([A-Z]\w+)\.?)")


@dataclass
class Titles:
    main: Title | None = None
    normalised: Title | None = None
    uniform: Title | None = None
    original_script: Title | None = None
    collective: str = ""
    language_statement: str = ""
    work_ids: tuple[str, ...] = ()
    parallel: list[Title] = field(default_factory=list)
    variant: list[Title] = field(default_factory=list)
    original: list[Title] = field(default_factory=list)


def follows_table(mods: Node) -> bool:
    """Whether the labels are those of the MAB2-to-MODS table, which our export follows too.

    The text of such a record has no ISBD punctuation, and some elements mean more in it.
    """
    return any(
        node.label in mods_terms.MAIN_TITLE_LABELS.values()
        or _TABLE_LABEL.fullmatch(node.label)
        or any(form.get("authority") == mods_terms.OWN_AUTHORITY for form in node.all("form"))
        for node in mods.children
    )


def read_title(info: Node, by_table: bool) -> Title | None:
    marked = " ".join(node.raw_text for node in info.all("title")).strip()
    if not by_table:
        marked = _PICA_NON_SORT.sub("\x98\\1\x9c", marked)
    text, filing = with_filing(marked)
    if not text:
        return None
    if article := _non_sort(info):
        text, filing = article + text, filing or text
    parts = [text, filing, " : ".join(info.texts("subTitle"))]
    parts += [", ".join(info.texts("partNumber")), ". ".join(info.texts("partName"))]
    title = Title(*(parts if by_table else map(trim, parts)))
    if info.type == "uniform":
        return replace(title, subtitle="", qualifier=title.subtitle)
    return title


def first_title(node: Node, by_table: bool) -> Title | None:
    """The title of a related item or subject: its proper one, else any."""
    infos = sorted(node.all("titleInfo"), key=lambda info: bool(info.type))
    return next(filter(None, (read_title(info, by_table) for info in infos)), None)


def read_titles(mods: Node, by_table: bool) -> Titles:
    titles = Titles()
    main_group = ""
    for info in sorted(mods.all("titleInfo"), key=lambda info: info.get("usage") != "primary"):
        title = read_title(info, by_table)
        labels = {info.label.lower().rstrip(":"), info.get("otherType").lower()}
        if title is None:
            continue
        if labels & _ORIGINAL_LABELS:
            titles.original.append(title)
        elif info.type == "uniform" and titles.uniform is None:
            _add_uniform(titles, title, info, by_table)
        elif info.type == "translated" or info.label == mods_terms.PARALLEL_TITLE:
            titles.parallel.append(title)
        elif by_table and info.type == "alternative" and not info.label and not titles.normalised:
            titles.normalised = title
        elif not info.type and titles.main is None:
            titles.main, main_group = title, info.get("altRepGroup")
        elif not info.type and main_group and info.get("altRepGroup") == main_group:
            titles.original_script = title
        else:
            titles.variant.append(title)
    if titles.main:
        titles.main = _completed(titles.main, mods)
    if not by_table:
        titles.original += _originals_in_notes(mods)
    return titles


def _non_sort(info: Node) -> str:
    """The article with the blank after it, which most records leave to the reader."""
    for node in info.all("nonSort"):
        if article := node.text:
            if node.get("space") == "preserve":
                return article + " " * node.raw_text[-1].isspace()
            return article if article[-1] in "'’-[(\"„“«¿¡" else article + " "
    return ""


def _add_uniform(titles: Titles, title: Title, info: Node, by_table: bool) -> None:
    suffix = _LANGUAGE_SUFFIX.fullmatch(title.text)
    if suffix and languages.from_name(statement := suffix[2] or suffix[3]):
        titles.language_statement = statement
        cut = len(title.text) - len(suffix[1])
        title = replace(title, text=suffix[1], filing=title.filing[:-cut])
    gathers = not by_table and re.split(r"\.| <", title.text)[0].lower() in _COLLECTIVE
    if gathers or info.label == mods_terms.COLLECTIVE_TITLE:
        titles.collective = title.with_parts
    else:
        titles.uniform = title
        titles.work_ids = tuple(filter(None, [authority_id(info.get("valueURI"))]))


def _completed(title: Title, mods: Node) -> Title:
    """Add a subtitle that has a titleInfo to itself, and a subseries that is a note."""
    bare = [info for info in mods.all("titleInfo") if not info.type and not info.first("title")]
    subtitles = [title.subtitle] + [text for info in bare for text in info.texts("subTitle")]
    return replace(
        title,
        subtitle=" : ".join(filter(None, subtitles)),
        part=title.part or ". ".join(mods.texts("note", "subseries")),
    )


def _originals_in_notes(mods: Node) -> list[Title]:
    stated = (note.partition(":") for note in mods.texts("note"))
    return [
        Title(trim_heading(clean(title)))
        for label, _, title in stated
        if title.strip() and label.lower() in _ORIGINAL_LABELS
    ]
