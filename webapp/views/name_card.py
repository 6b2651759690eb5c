"""The card above the results of a query that is a name."""

from collections.abc import Sequence
from typing import NamedTuple

from indexer.query.catalog import Snapshot
from indexer.query.entities import find_entity
from indexer.query.portrait import occupations
from indexer.schema.headings import ABOUT, Heading
from webapp.i18n import number
from webapp.views.headings import TextLink
from webapp.views.other_names import NameLink
from webapp.views.roles import role_label
from webapp.visit import Visit

_MOST_OCCUPATIONS = 3
_MOST_ROLES = 2
_MOST_OTHERS = 4


class NameCard(NamedTuple):
    name: NameLink
    occupations: str
    roles: list[TextLink]
    others: list[NameLink]
    all_others_url: str


def name_card(visit: Visit, snapshot: Snapshot, names: Sequence[Heading]) -> NameCard | None:
    entity = find_entity(snapshot, "name", names[0].key) if names else None
    if entity is None:
        return None

    def link(heading: Heading) -> NameLink:
        url = visit.urls.entity("name", heading.key)
        return NameLink(heading.label, url, snapshot.headings.detail(heading))

    own = link(entity.heading)
    shown = [role for role in entity.works if role != ABOUT][:_MOST_ROLES]
    roles = []
    for role, works in entity.works.items():
        if role in shown or role == ABOUT:
            text = f"{role_label(visit, 'name', role)} ({number(len(works), visit.locale)})"
            roles.append(TextLink(text, f"{own.url}#role-{role}"))
    others = names[1:]
    family = entity.heading.label.partition(",")[0]
    return NameCard(
        own,
        ", ".join(occupations(entity.entry)[:_MOST_OCCUPATIONS]),
        roles,
        list(map(link, others[:_MOST_OTHERS])),
        visit.urls.browse("name", family) if others[_MOST_OTHERS:] else "",
    )
