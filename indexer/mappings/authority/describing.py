"""From an authority record to what it says. Only the fields that are named here are read."""

import re

from msgspec.structs import replace

from indexer.formats.record import Field, Record
from indexer.mappings.authority import references
from indexer.mappings.authority.fields import AuthorityFields
from indexer.mappings.authority.headings import Heading, heading
from indexer.mappings.authority.numbers import distinct, ids_of, is_equivalent, successor_ids
from indexer.mappings.marc import marks
from indexer.mappings.marc.headings import authority_ids
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.systems import reading_of
from indexer.model.authority import SAME_PERSON, Authority
from indexer.model.description import Agent, join_sentences
from indexer.settings import SourceSettings
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.text import clean

# By leader/05: deleted, split into several, replaced by another.
_ANY_SYSTEM = SourceSettings()
_GONE = frozenset("dsx")
# By 008/09: references and node labels, which no title may use.
_NOT_ESTABLISHED = frozenset("bce")
# By 008/12. A work in several volumes is "b".
_SERIES = frozenset("ac")
_TIMESTAMP = re.compile(r"[12][0-9]{7,13}")
_OTHER_MEDIUM = re.compile("|".join(read_words(__file__, "other_media.txt")), re.IGNORECASE).search
_YEAR = re.compile(r"\d{4}")


def is_withdrawn(record: Record) -> bool:
    if record.oai_deleted or record.leader[5:6] in _GONE:
        return True
    return marks.is_withdrawn(record, record.fields, reading_of(_ANY_SYSTEM))


def last_change(record: Record) -> str:
    dates = (_TIMESTAMP.match(field.content) for field in record.fields if field.tag == "005")
    found = next(dates, None)
    return found[0] if found else ""


def describe(record: Record, *, in_full: bool = True) -> Authority | None:
    """None if it is deleted, or has no heading that a title could use.

    Unless `in_full`, it lacks what is only shown, and so has no bearing on how it is found.
    """
    fields = AuthorityFields(record.fields)
    own = heading(fields.one("1XX"), fields)
    is_gone = is_withdrawn(record)
    # The GND announces a redirect in the whole record, before it cuts that down to a stub.
    if fields["682"] and (is_gone or fields.is_gnd) and (successor := successor_ids(fields)):
        return Authority(distinct(successor + ids_of(fields)), own.kind if own else "person", "")
    if is_gone or own is None or fields.fixed[9] in _NOT_ESTABLISHED:
        return None
    meanings = [
        (field, references.meaning(field, fields))
        for field in fields["5XX"]
        if in_full or field.tag < "520"
    ]
    related = [
        references.related(field, meaning, own, fields)
        for field, meaning in meanings
        if in_full or meaning in SAME_PERSON
    ]
    variants = _variants(own, fields)
    is_series = own.kind == "work" and fields.fixed[12] in _SERIES
    titles = [each.title for each in (own, *variants)] if own.title and not is_series else []
    return Authority(
        ids=ids_of(fields),
        kind=own.kind,
        name=own.name,
        filing=own.filing,
        dates=own.dates or (_life_dates(fields) if own.kind == "person" else ""),
        variants=distinct([variant.name for variant in variants if variant.name != own.name]),
        occupations=_occupations(meanings, fields) if in_full else (),
        note=_note(own, fields) if in_full else "",
        related=tuple(dict.fromkeys(filter(None, related))),
        is_undifferentiated=own.kind == "person" and fields.fixed[32] == "b",
        creator=own.creator and _with_ids(own.creator, meanings, fields),
        language=own.language,
        titles=tuple(dict.fromkeys(filter(None, titles))),
        qualifier=own.qualifier,
        fuller_form=own.fuller_form,
        is_series=is_series,
        is_of_other_medium=any(_OTHER_MEDIUM(field.first("a")) for field in fields["380"]),
    )


def _variants(own: Heading, fields: AuthorityFields) -> list[Heading]:
    """A 7XX is the heading in another script or file."""
    stated = [*fields["4XX"], *filter(is_equivalent, fields["7XX"])]
    for twin in fields["880"]:
        # An 880 says in $6 which field it stands for.
        if (tag := twin.first("6")[:3]).startswith(("1", "4")):
            stated.append(Field(tag, twin.indicators, twin.content))
    found = [heading(field, fields) for field in stated]
    return [each for each in found if each and (own.title or not each.creator)]


def _life_dates(fields: AuthorityFields) -> str:
    for field in fields["5XX"]:
        if field.tag == "548" and references.gnd_code(field) == "datl":
            return trim(field.first("a"))
    coded = fields.one("046")
    born, died = (_YEAR.match(coded.first(code).lstrip("[")) for code in "fg")
    return f"{born[0] if born else ''}-{died[0] if died else ''}" if born or died else ""


def _occupations(meanings: list[tuple[Field, str]], fields: AuthorityFields) -> tuple[str, ...]:
    stated = [field for field, meaning in meanings if meaning == "occupation"]
    # "berc" marks the one that the person is known for.
    stated.sort(key=lambda field: references.gnd_code(field) != "berc")
    return distinct(trim(name) for field in stated + fields["374"] for name in field.values("a"))


def _note(own: Heading, fields: AuthorityFields) -> str:
    """MARC 21 means 678, 677 and 680 for the public; 667 and 670 are for cataloguers."""
    tags = ["678", "677"]
    if own.kind not in ("person", "body", "work"):
        tags += ["679", "680"] if fields.is_gnd else ["680"]
    texts = (clean(" ".join(field.values("abi"))) for tag in tags for field in fields[tag])
    return join_sentences(*distinct(texts))


def _with_ids(creator: Agent, meanings: list[tuple[Field, str]], fields: AuthorityFields) -> Agent:
    for field, meaning in meanings:
        if (
            meaning == "creator"
            and (named := heading(field, fields))
            and named.name == creator.name
        ):
            return replace(creator, ids=authority_ids(field))
    return creator
