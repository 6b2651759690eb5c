"""The values of a MARC or MAB2 field at a place that `from` names."""

from collections.abc import Iterator
from string import ascii_lowercase

from indexer.formats.record import Field
from indexer.settings import FieldSettings
from indexer.settings.field_places import TaggedPlace
from indexer.vocabulary.text import clean


def tagged_places(rule: FieldSettings) -> list[TaggedPlace]:
    return [place.tagged for place in rule.places if place.tagged]


def is_at(field: Field, place: TaggedPlace) -> bool:
    if field.tag != place.tag:
        return False
    # Aleph writes a blank indicator as a hyphen.
    stated = field.indicators.replace("-", " ").ljust(2)
    wanted = place.indicators.replace("-", " ")
    if any(sign not in ("*", own) for sign, own in zip(wanted, stated, strict=False)):
        return False
    if place.condition is None:
        return True
    code, value = place.condition
    return any(clean(each).casefold() == value.casefold() for each in field.values(code))


def values_of(field: Field, place: TaggedPlace) -> Iterator[str]:
    """Subfields with a digit or a capital steer the field, and are taken only if they are named."""
    if len(place.codes) == 1:
        yield from field.values(place.codes)
    elif place.codes:
        yield " ".join(field.values(place.codes))
    else:
        yield " ".join([field.plain_text(), *field.values(ascii_lowercase)])
