"""A citation to copy, in the styles that readers are most often asked for."""

import re
from dataclasses import replace
from typing import NamedTuple

from indexer.model.description import OPEN_END, Description
from webapp.citations.credits import credits_of
from webapp.citations.hosts import source_of
from webapp.citations.imprints import in_full
from webapp.displays import persistent_identifier
from webapp.exports.csl import csl_item
from webapp.exports.reference import Reference, reference_to
from webapp.exports.styles.processor import Run, rendered
from webapp.exports.text import web_address

STYLES = {
    "APA 7": "apa",
    "MLA 9": "modern-language-association",
    "Chicago 17": "chicago-notes-bibliography-17th-edition",
}
DIALECTS = {"en": "en-US", "de": "de-DE"}
_WORD_FOR_EDITION = r"(?:ed|éd|edition|édition|edición|aufl|auflage|ausg|ausgabe|vyd|wyd|publ)\.?"
_NUMBERED_EDITION = re.compile(
    rf"(\d\d?)(?:\.|st|nd|rd|th|d|\.?[ªa]|e)? ?{_WORD_FOR_EDITION}"
    rf"|(?:first|erste) {_WORD_FOR_EDITION}|erst(?:auflage|ausgabe)",
    re.IGNORECASE,
)
_STOP_AFTER_A_WHOLE_WORD = re.compile(
    r"(\w{4}ed|[eé]dition|edición|auflage|ausgabe|reprint|printing|impression|issue)\.$",
    re.IGNORECASE,
)
_NOT_FOR_READERS = ("note", "abstract", "keyword", "call-number", "contributor", "ISBN", "ISSN")
_MOST_NAMES = 25
"""No style prints more than twenty, and then the last."""


class Formatted(NamedTuple):
    style: str
    runs: list[Run]

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


def formatted_citations(description: Description, locale: str) -> list[Formatted]:
    item = styled_item(description, locale)
    cut_short = _cut_short(description)
    dialect = DIALECTS.get(locale.partition("-")[0], DIALECTS["en"])
    return [
        Formatted(name, rendered(item, style, dialect, cut_short)) for name, style in STYLES.items()
    ]


def _cut_short(description: Description) -> tuple[str, ...]:
    """CSL has no way to say so, and after several names an "et al." would follow an "and"."""
    lists = [(credits_of(description), "author")]
    if source := source_of(description.manifestation):
        lists.append((source.credits, "container-author"))
    return tuple(
        authors if credits.authors else "editor"
        for credits, authors in lists
        if credits.is_cut_short and len(credits.authors or credits.editors) == 1
    )


def styled_item(description: Description, locale: str) -> dict[str, object]:
    """The CSL-JSON of the export, but for what a bibliography would not print so."""
    cited = reference_to(description)
    bodies = [agent.name for agent in description.agents if agent.kind == "body"]
    item = csl_item(
        replace(
            cited,
            title=cited.title.replace("...", "…"),
            edition=_edition(cited.edition),
            publishers=[in_full(name, bodies) for name in cited.publishers],
            url=_address(description),
        )
    )
    for variable, value in list(item.items()):
        if variable in _NOT_FOR_READERS:
            del item[variable]
        elif isinstance(value, list) and len(value) > _MOST_NAMES:
            item[variable] = [*value[: _MOST_NAMES - 1], value[-1]]
    if not cited.authors and cited.editors == cited.translators:
        item.pop("translator", None)
    if cited.kind == "article":
        # It is a section of the journal, and the styles would print it as the journal's series.
        item.pop("collection-title", None)
    if cited.thesis:
        item["genre"] = cited.thesis.kind(locale)
        if cited.school:
            item["publisher"] = cited.school
    # The styles mean one issue by a periodical, and leave out its publisher.
    if cited.types.csl in ("periodical", "document", "webpage", "dataset"):
        item["type"] = "book"
    if span := _span(description, cited):
        item["issued"] = {"date-parts": span}
    return item


def _edition(statement: str) -> str:
    """A first edition is not cited as such, and a plain number is worded by the style."""
    statement = statement.partition(" / ")[0].replace("[", "").replace("]", "")
    if re.fullmatch(r"\d{4}", statement):
        return ""
    if numbered := _NUMBERED_EDITION.fullmatch(statement):
        return "" if numbered[1] in (None, "1") else numbered[1]
    return _STOP_AFTER_A_WHOLE_WORD.sub(r"\1", statement)


def _address(description: Description) -> str:
    """Of an online publication. A printed one is not cited by the address of its scan."""
    book = description.manifestation
    if "online" not in book.carriers:
        return ""
    lasting = persistent_identifier(description, "")
    if lasting.startswith("urn:nbn:"):
        lasting = "https://nbn-resolving.org/" + lasting
    links = (
        link.url for link in book.links if link.kind == "full_text" and link.access != "licensed"
    )
    return next(filter(None, map(web_address, (lasting, *links))), "")


def _span(description: Description, cited: Reference) -> list[list[int]]:
    """The years of a set or serial. CSL writes an open end as 0."""
    last = description.manifestation.last_year
    if not (cited.year and last) or description.record.issuance in ("single", "component"):
        return []
    return [[cited.year], [0 if last == OPEN_END else last]]
