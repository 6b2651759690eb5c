"""The languages that a reader reads, which the site itself need not speak."""

from indexer.vocabulary.languages import from_code
from webapp.visit import LANGUAGE_COOKIE, Visit

_LONGEST_TAG = 35


def reader_languages(visit: Visit) -> tuple[str, ...]:
    """As records name them: the browser's first and the page's, or else the one switched to."""
    chosen = visit.chosen_locale or visit.request.cookies.get(LANGUAGE_COOKIE, "")
    first = visit.request.headers.get("accept-language", "").partition(",")[0].partition(";")[0]
    is_chosen = chosen in visit.theme.languages.locales
    tags = (visit.locale,) if is_chosen else (first[:_LONGEST_TAG], visit.locale)
    return tuple(dict.fromkeys(filter(None, map(from_code, tags))))
