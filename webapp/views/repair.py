"""Says what was changed in a search that had no hits, or only stray ones."""

from typing import NamedTuple

from indexer.query.result import Repair, SearchResult
from webapp.views.filters import FilterLinks
from webapp.views.text import shortened
from webapp.visit import Visit

_QUERY_LENGTH = 80


class RepairNotice(NamedTuple):
    sentences: list[str]
    other_ways: list[tuple[str, str, int]]
    """Each other filter that may be dropped instead: its label, the address, and the works."""


def repair_notice(
    visit: Visit, asked: FilterLinks, found: SearchResult, repair: Repair
) -> RepairNotice:
    _ = visit.gettext

    def named(facet: str) -> str:
        label = asked.facet_label(facet)
        values = ", ".join(each.label for each in asked.active() if each.facet_label == label)
        return f"{label}: {shortened(values, _QUERY_LENGTH)}"

    query = shortened(asked.request.q, _QUERY_LENGTH)
    if found.total:
        sentences = [_("No title reads exactly “{query}”.").format(query=query)]
    elif repair.q != asked.request.q:
        sentences = [_("Nothing was found for “{query}”.").format(query=query)]
    else:
        sentences = [_("Nothing was found with all your filters.")]
    for word in repair.respelt:
        sentences.append(_("The spelling of “{word}” has been changed.").format(word=word))
    if repair.dropped:
        sentences.append(_("“{word}” has been left out.").format(word=repair.dropped))
    for facet in repair.lifted:
        sentences.append(_("The filter “{facet}” has been dropped.").format(facet=named(facet)))
    other_ways = [
        (named(other.facet), asked.without_facet(other.facet), other.total)
        for other in found.relaxations
        if other.facet not in repair.lifted
    ]
    return RepairNotice(sentences, other_ways)
