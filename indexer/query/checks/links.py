"""Links to a set or a host that the catalogue does not have."""

from collections.abc import Iterator

from indexer.model.description import Description
from indexer.query.checks.check import Check, Examined, Finding
from indexer.schema.lookup_keys import keys_for_targets

_NO_SET = "It links to the set {0}, which is not in the catalogue."
_NO_HOST = "It links to the host {0}, which is not in the catalogue."
# Nearly every record has such a number, and a link by one promises no record in the library.
_REGISTERS = frozenset({"(OCoLC", "(DLC", "(DE-599"})


def _open_set(examined: Examined) -> Iterator[Finding]:
    part_of = examined.description.manifestation.part_of
    if part_of is None or part_of.ancestors:
        return
    if target := _own_target(examined.description, part_of.targets):
        keys = keys_for_targets(examined.description.record.source, part_of.targets, ())
        if not examined.catalogue.has_edition(*keys):
            yield _NO_SET, _named(target, part_of.title.text if part_of.title else "")


def _open_host(examined: Examined) -> Iterator[Finding]:
    description = examined.description
    host = description.manifestation.host
    if host is None or "manifestation.host" in description.record.inherited:
        return
    if target := _own_target(description, host.targets):
        keys = keys_for_targets(description.record.source, host.targets, host.ids)
        if not examined.catalogue.has_edition(*keys):
            yield _NO_HOST, _named(target, host.title)


def _own_target(description: Description, targets: tuple[str, ...]) -> str:
    """One that is a number of the catalogue in which the record itself has a number."""
    own = {name.partition(")")[0] for name in description.record.known_as} - _REGISTERS
    return next((t for t in targets if t[:1] != "(" or t.partition(")")[0] in own), "")


def _named(target: str, title: str) -> str:
    return f"{target} ({title})" if title else target


OPEN_SET_LINK = Check(
    "open_set_link",
    "Open links to sets",
    "Add the set’s record to the export, or correct the link. The set may also be deleted or"
    " hidden.",
    (_NO_SET,),
    _open_set,
)
OPEN_HOST_LINK = Check(
    "open_host_link",
    "Open links to hosts",
    "Add the record of the journal or book to the export, or correct the link. Until then,"
    " readers see no copies for the article.",
    (_NO_HOST,),
    _open_host,
)
