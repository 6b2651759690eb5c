"""The words that tell a work from others under its heading."""

from indexer.model.description import Agent
from indexer.model.works import Distinction, Work
from webapp.i18n import translator
from webapp.labels import content_type_name, natural_name
from webapp.views.text import shortened

_DETAIL_LENGTH = 120
_WITH_A_NAME = ("film", "editor", "contributor")


def distinction_labels(work: Work, locale: str) -> list[str]:
    return [_label(distinction, locale) for distinction in work.distinctions]


def _label(distinction: Distinction, locale: str) -> str:
    _ = translator(locale)
    kind, detail = distinction.kind, shortened(distinction.detail, _DETAIL_LENGTH)
    if kind in _WITH_A_NAME:
        detail = natural_name(Agent(detail))
    match kind:
        case "film":
            return _("Film by {name}").format(name=detail) if detail else _("Film")
        case "adaptation":
            return _("Adaptation")
        case "companion":
            return _("Study aid or companion")
        case "excerpts":
            return _("Excerpts")
        case "collection":
            return _("Collection: {titles}").format(titles=detail) if detail else _("Collection")
        case "volume":
            return _("Volume {number}").format(number=detail)
        case "content":
            return content_type_name(detail, locale)
        case "host":
            return _("In: {host}").format(host=detail) if detail else _("Article or chapter")
        case "editor":
            return _("Edited by {name}").format(name=detail)
        case "contributor":
            return _("With {name}").format(name=detail)
    # A level, a publisher and the like are clear in the record's own words.
    return detail
