"""Links records and hands each to the displays with the sets above and the volumes below it."""

from indexer.linking import Member, link_family
from indexer.model.description import Description
from tests.indexer.mappings.mab.records import described
from webapp.displays import Shown


def shown_by_id(outcomes):
    titles = {o.key: Member.of(o.key, o) for o in outcomes if isinstance(o, Description)}
    linked = {member.key: member for member in link_family(list(titles.values()))}

    def show(member):
        part_of = member.description.manifestation.part_of
        above = [linked[key].description for key in (part_of.ancestors if part_of else ())]
        return Shown(member.description, above, [linked[key].description for key in member.volumes])

    return {key.id: show(member) for key, member in linked.items()}


def monograph(*lines):
    return Shown(described("001 1", *lines))


def set_with(lines, *volumes):
    """The set has the id 1, and its volumes 2, 3 and so on."""
    below = (described(f"001 {n}", "010 1", *v, kind="u") for n, v in enumerate(volumes, 2))
    return shown_by_id([described("001 1", "051 n", *lines), *below])


def pairs(sections):
    return [(row.label, row.text) for section in sections for row in section.rows]
