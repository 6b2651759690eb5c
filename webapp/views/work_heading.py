"""What a work's page says of the work as a whole."""

from typing import NamedTuple

from msgspec.structs import replace

from indexer.model.description import Subject
from indexer.model.works import Blurb, Work
from indexer.vocabulary.text import folded_words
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
        "subjects": subject_chains(visit.urls, _subjects(work)[:_SUBJECTS_SHOWN]),
        "blurb": _blurb(visit, work, is_whole=is_simple) if work.abstract else None,
    }


def _facts(visit: Visit, work: Work) -> list[str]:
    # The list of versions names the languages and formats.
    is_listed = len(work.expression_ids) > 1
    facts = work_facts(
        replace(work, languages=(), carriers=()) if is_listed else work, visit.locale
    )
    if work.original_languages and work.original_languages != work.languages:
        _ = visit.gettext
        names = language_name(work.original_languages[0], visit.locale)
        facts.append(_("Original: {languages}").format(languages=names))
    return facts


def _subjects(work: Work) -> list[Subject]:
    """An edition with a commentary is about the work, but the work is not about itself."""
    own = folded_words(work.title.text)
    names = {word for agent in work.creators for word in folded_words(agent.name)}

    def is_itself(subject: Subject) -> bool:
        words = [
            word for term in subject.terms for word in folded_words(f"{term.creator} {term.text}")
        ]
        rest = [word for word in words if word not in names]
        return len(rest) < len(words) and bool(rest) and rest in (own, own[1:])

    return [subject for subject in work.subjects if not is_itself(subject)]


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
