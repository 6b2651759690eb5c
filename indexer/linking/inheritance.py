"""A volume takes what it lacks from its set."""

import re
from typing import Any

from msgspec.structs import replace

from indexer.model.description import (
    Description,
    Imprint,
    PartOf,
    Title,
    join_sentences,
)
from indexer.model.inherited import LAYERS
from indexer.vocabulary.text import natural_key
from indexer.vocabulary.years import closed, may_go_on

_CAPTION = re.compile(r"^\D+(?=\d)")

# A dependent volume is only a piece of its set. Its extent, numbers and copies are its own.
_FOR_DEPENDENT = {
    "work": ("creators", "original_languages", "subjects", "classes", "genres"),
    "expression": ("languages", "contributors", "language_statement"),
    "manifestation": ("carriers", "imprints", "contributors", "countries", "size", "material"),
}
# A title of its own in a set, such as one of a publisher's library, has its own author and subject.
_FOR_INDEPENDENT = {
    "work": (),
    "expression": ("languages",),
    "manifestation": ("carriers", "imprints"),
}


def inherit(volume: Description, parent: Description | None) -> Description:
    """Complete a volume from its (completed) set, or else from what it repeats of the set."""
    part_of = volume.manifestation.part_of
    if part_of is None:
        return volume
    if parent is not None:
        above = parent.manifestation.part_of
        ancestors = (parent.key, *(above.ancestors if above else ()))
        part_of = replace(part_of, ancestors=ancestors, stand_in=None)
    elif part_of.stand_in is not None:
        parent = inherit(part_of.stand_in, None)
    else:
        return volume
    part_of = replace(part_of, title=_set_title(parent) or part_of.title)

    wanted = _FOR_INDEPENDENT if part_of.independent else _FOR_DEPENDENT
    taken: dict[str, dict[str, Any]] = {
        layer: {
            name: value
            for name in names
            if _lacks(getattr(getattr(volume, layer), name))
            and not _lacks(value := getattr(getattr(parent, layer), name))
        }
        for layer, names in wanted.items()
    }
    if _leaves_publisher_to(volume.manifestation.imprints, parent.manifestation.imprints):
        taken["manifestation"]["imprints"] = parent.manifestation.imprints
    if volume.manifestation.year is None and parent.manifestation.year is not None:
        year, last_year = parent.manifestation.year, parent.manifestation.last_year
        if not may_go_on(volume.record.issuance):
            last_year = closed(year, last_year)
        taken["manifestation"].update(year=year, last_year=last_year)
    # "text" is what a record gets that says nothing, as does one that leaves its carrier open.
    if "carriers" in taken["manifestation"] and volume.expression.content_type == "text":
        taken["expression"]["content_type"] = parent.expression.content_type
    inherited = tuple(f"{layer}.{name}" for layer in LAYERS for name in taken[layer])
    return Description(
        replace(volume.record, inherited=inherited),
        replace(volume.work, **taken["work"]),
        replace(volume.expression, **taken["expression"]),
        replace(volume.manifestation, part_of=part_of, **taken["manifestation"]),
        volume.items,
    )


def with_carriers_of_volumes(whole: Description, volumes: list[Description]) -> Description:
    """A set's record often leaves the carrier to its volumes."""
    if not volumes or not _lacks(whole.manifestation.carriers):
        return whole
    carriers = {c for volume in volumes for c in volume.manifestation.carriers} - {"unknown"}
    if not carriers:
        return whole
    inherited = (*whole.record.inherited, "manifestation.carriers")
    return replace(
        whole,
        record=replace(whole.record, inherited=inherited),
        manifestation=replace(whole.manifestation, carriers=tuple(sorted(carriers))),
    )


def volume_order(volume: Description, *, printed: bool = False) -> tuple[str, ...]:
    """Sorts the volumes of one set: by their sort number, else naturally by the printed one."""
    part_of = volume.manifestation.part_of or PartOf()
    if printed or not part_of.sort_number:
        # "Bd. 2" follows "Band 1": the caption is no part of the number.
        number = _CAPTION.sub("", natural_key(part_of.number or part_of.sort_number))
    else:
        number = natural_key(part_of.sort_number)
    year = f"{volume.manifestation.year or 0:04}"
    return "" if number else "unnumbered last", number, year, natural_key(str(volume.key))


def _leaves_publisher_to(own: tuple[Imprint, ...], of_set: tuple[Imprint, ...]) -> bool:
    """Whether a volume repeats its set's place, but not the publisher."""
    places = " ".join(imprint.place for imprint in of_set)
    return (
        bool(own)
        and any(imprint.name for imprint in of_set)
        and all(not imprint.name and imprint.place in places for imprint in own)
    )


def _lacks(value: object) -> bool:
    return not value or value == ("unknown",)


def _set_title(parent: Description) -> Title | None:
    """The set's title, followed by the numbers and titles of the sections down to `parent`."""
    book = parent.manifestation
    own = book.title or book.normalised_title or parent.work.uniform_title
    above = book.part_of
    if above is None or above.title is None or (above.independent and own):
        return own
    section = join_sentences(above.title.part, above.number, own.with_parts if own else "")
    return replace(above.title, part=section)
