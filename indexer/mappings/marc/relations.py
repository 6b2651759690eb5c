"""Relationships to other works and editions: 76X-78X, and 7XX entries for related works."""

import re

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.headings import authority_ids, work_heading
from indexer.mappings.marc.identifiers import linked_numbers, linked_targets
from indexer.mappings.marc.names import creator_of
from indexer.mappings.marc.punctuation import trim
from indexer.model.description import Relation, RelationKind
from indexer.vocabulary.relations import RELATION_WORDS

# For each tag: what it means, and what its lead-in phrase ($i) may make of it instead.
_ANY = None
_EDITIONS: tuple[RelationKind, ...] = (
    "reproduction_of", "reproduced_as", "translation_of", "translated_as",
    "adaptation_of", "adapted_as",
)  # fmt: skip
_KINDS: dict[str, tuple[RelationKind, tuple[RelationKind, ...] | None]] = {
    "760": ("part_of", ()),
    "762": ("has_part", ()),
    "765": ("translation_of", ()),
    "767": ("translated_as", ()),
    "770": ("has_supplement", ()),
    "772": ("supplement_to", ()),
    "773": ("part_of", ("supplement_to",)),
    "774": ("has_part", ()),
    "775": ("other_edition", (*_EDITIONS, "other_carrier")),
    "776": ("other_carrier", ("reproduction_of", "reproduced_as")),
    "777": ("issued_with", ()),
    "780": ("earlier_title", ("sequel_to", "absorbed", "split_from", "merger_of")),
    "785": (
        "later_title",
        ("has_sequel", "absorbed_by", "split_into", "merged_with", "merged_into"),
    ),
    "787": ("related", _ANY),
}
# By tag and second indicator. No phrase overrules these.
_CHANGES: dict[str, RelationKind] = {
    "7804": "merger_of", "7805": "absorbed", "7806": "absorbed", "7807": "split_from",
    "7854": "absorbed_by", "7855": "absorbed_by", "7856": "split_into", "7857": "merged_into",
}  # fmt: skip
_DATES_AFTER_NAME = re.compile(r",? \(?(?:ca\. |b\. |d\. )?\d{3,4}\??\s?-.*")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_KINDS_IN_NOTES: tuple[RelationKind, ...] = ("adaptation_of", "sequel_to", "has_sequel")
_LEAD_IN_AND_WORK = re.compile(r"([^:.]{4,30}): ([^/;:]+)(?:/ (?:by |von )?([^;:]+))?$")
_ARROW = " ->:"


def relations(
    record: SortedRecord, is_placed: bool, entries: tuple[Field, ...]
) -> tuple[Relation, ...]:
    """`is_placed`: 773 has gone to the host or set. `entries`: those for related works."""
    fields = record["linking"] if is_placed else record["linking"] + record["773"]
    noted = [*filter(None, map(_in_note, record["notes"] + record["594"]))]
    if not (fields or entries or noted):
        return ()
    found = [_linking_entry(field, record) for field in fields]
    found += [_related_work(field, record) for field in entries]
    found += noted
    return tuple([link for link in dict.fromkeys(found) if link.title or link.targets or link.ids])


def _linking_entry(field: Field, record: SortedRecord) -> Relation:
    values = first_values(field)
    phrase = values.get("i", "")
    if record.is_german and "n" in values and field.tag in ("775", "776"):
        # "Erscheint auch als" $n "Online-Ausgabe"
        phrase = f"{phrase} {values['n']}"
    phrase = record.trim(phrase.rstrip(_ARROW))
    kind, alternatives = _KINDS[field.tag]
    if change := _CHANGES.get(field.tag + field.indicators[1:]):
        kind = "merged_with" if change == "merged_into" and _is_partner(field, record) else change
    elif phrase and alternatives != ():
        worded = RELATION_WORDS.find(phrase)
        if worded and (alternatives is _ANY or worded in alternatives):
            kind = worded
    title, creator = values.get("t") or values.get("s", ""), values.get("a", "")
    if not title:
        title, creator = creator, ""
    return Relation(
        kind,
        title and record.trim(title),
        creator and trim(_DATES_AFTER_NAME.sub("", creator)),
        linked_targets(field) if "w" in values else (),
        linked_numbers(field) if "z" in values or "x" in values else (),
        phrase,
    )


def _is_partner(field: Field, record: SortedRecord) -> bool:
    """Of the entries for a merger, the last is the new serial and the others its partners."""
    entries = [f for f in record["linking"] if (f.tag, f.indicators[1:]) == ("785", "7")]
    return field is not entries[-1] or RELATION_WORDS.find(field.first("i")) == "merged_with"


def _related_work(field: Field, record: SortedRecord) -> Relation:
    phrase = trim(field.first("i"))
    # $4 may name the relationship by a URI that ends in its English label.
    labels = [_CAMEL_HUMP.sub(" ", uri.rpartition("/")[2]) for uri in field.values("4")]
    kind = next(filter(None, map(RELATION_WORDS.find, [phrase, *labels])), None)
    creator = creator_of(field, record)
    title = work_heading(field, record).title
    return Relation(
        kind or "related",
        f"{title.with_parts} ({title.qualifier})" if title.qualifier else title.with_parts,
        creator.name if creator else "",
        ids=authority_ids(field),
        phrase=phrase,
    )


def _in_note(field: Field) -> Relation | None:
    """ "Sequel to: Kidnapped", "Adaptation of: Emma / Jane Austen"."""
    may_name_work = field.tag in ("500", "594") and ": " in field.content
    found = may_name_work and _LEAD_IN_AND_WORK.match(field.first("a"))
    kind = RELATION_WORDS.find(found[1]) if found else None
    if not found or kind is None or kind not in _KINDS_IN_NOTES:
        return None
    return Relation(kind, trim(found[2]), trim(found[3] or ""), phrase=trim(found[1]))
