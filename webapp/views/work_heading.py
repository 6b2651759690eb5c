"""What a work's page says of the work as a whole."""

from typing import NamedTuple

from indexer.model.works import Blurb, Work
from webapp.labels import language_name, language_tag
from webapp.reader_languages import reader_languages
from webapp.views.headings import name_links, subject_chains
from webapp.views.hits import work_facts
from webapp.views.text import work_lang, work_title
from webapp.visit import Visit

_SUBJECTS_SHOWN = 8
_OPENING_LENGTH = 240


class ShownBlurb(NamedTuple):
    opening: str
    rest: str
    """Folded away, so that the versions begin on the first screen."""
    lang: str


def work_heading(visit: Visit, work: Work, *, is_simple: bool) -> dict[str, object]:
    return {
        "title": work_title(work) or visit.gettext("[Untitled]"),
        "lang": work_lang(work),
        "creators": name_links(visit.urls, work.creators),
        "facts": _facts(visit, work),
        "subjects": subject_chains(visit.urls, work.subjects[:_SUBJECTS_SHOWN]),
        "blurb": _blurb(visit, work, is_whole=is_simple) if work.abstract else None,
    }


def _facts(visit: Visit, work: Work) -> list[str]:
    facts = work_facts(work, visit.locale)
    if work.original_languages and work.original_languages != work.languages:
        _ = visit.gettext
        names = language_name(work.original_languages[0], visit.locale)
        facts.append(_("Original: {languages}").format(languages=names))
    return facts


def _blurb(visit: Visit, work: Work, *, is_whole: bool) -> ShownBlurb:
    own = (
        blurb for code in reader_languages(visit) for blurb in work.blurbs if blurb.language == code
    )
    chosen = next(own, work.blurbs[0] if work.blurbs else Blurb(work.abstract))
    text, language = chosen.text, chosen.language
    cut = len(text)
    if not is_whole and cut > _OPENING_LENGTH * 1.3:
        sentence_end = text.rfind(". ", _OPENING_LENGTH // 2, _OPENING_LENGTH) + 1
        cut = sentence_end or text.rfind(" ", 0, _OPENING_LENGTH) + 1 or _OPENING_LENGTH
    return ShownBlurb(text[:cut].strip(), text[cut:].strip(), language and language_tag(language))
