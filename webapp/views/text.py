"""Record text on a page: its length and its language."""

from collections.abc import Sequence

from indexer.model.description import Description
from indexer.model.works import Work
from webapp.labels import language_tag
from webapp.parameters import Pairs
from webapp.visit import Visit

_CUT = " [...]"
_RECORD_TITLE_LENGTH = 120


def wants_full_titles(visit: Visit) -> bool:
    return visit.parameters.choice("titles", ("short", "full")) == "full"


def title_pairs(visit: Visit) -> Pairs:
    """The reader's choice of full titles, to keep in the links of a list."""
    return [("titles", "full")] if wants_full_titles(visit) else []


def shortened(text: str, length: int) -> str:
    if len(text) <= length:
        return text
    kept = text[: length - len(_CUT) + 1]
    return (kept.rpartition(" ")[0] or kept).rstrip(" ,;:/") + _CUT


def excerpt(text: str, at: int, length: int) -> str:
    """Shortened so that the word at this place is in it."""
    if len(text) > length and (start := text.rfind(" ", 0, max(at - length // 3, 0))) > 0:
        text = _CUT.lstrip() + text[start:]
    return shortened(text, length)


def lang_of(languages: Sequence[str]) -> str:
    """The value of a lang attribute. The title of a book in two languages may be in either."""
    return language_tag(languages[0]) if len(languages) == 1 else ""


def work_lang(work: Work) -> str:
    """A work that is held in translation only may be headed by either title."""
    if not work.original_languages:
        return lang_of(work.languages)
    held = work.original_languages[0] in work.languages
    return lang_of(work.original_languages) if held else ""


def record_title(description: Description) -> str:
    return shortened(description.title, _RECORD_TITLE_LENGTH) or description.record.id


def work_title(work: Work) -> str:
    title = work.title
    return f"{title.with_parts}, {title.qualifier}" if title.qualifier else title.with_parts
