"""The see-also references (5XX), in which the GND also gives dates, occupations and creators."""

from typing import cast, get_args

from indexer.formats.record import Field
from indexer.mappings.authority.fields import AuthorityFields
from indexer.mappings.authority.headings import Heading, heading
from indexer.mappings.marc.headings import authority_ids
from indexer.mappings.marc.punctuation import trim
from indexer.model.authority import SAME_PERSON, AuthorityRelation, Related
from indexer.vocabulary.data_files import read_lookup

_MEANINGS = read_lookup(__file__, "relations.tsv")
_RELATIONS = frozenset(get_args(AuthorityRelation))
_DATES = ("548", "549")
_FAMILY = "3"


def gnd_code(field: Field) -> str:
    """It stands in $4, or in older records in $9 after "4:"."""
    return field.first("4") or field.first("94:")


def meaning(field: Field, fields: AuthorityFields) -> str:
    """A relation, or another word of data/relations.tsv."""
    if field.tag in _DATES:
        return "none"
    if code := gnd_code(field):
        return _MEANINGS.get(code) or _MEANINGS.get(_words(field).lower(), "related")
    if words := _words(field):
        return _MEANINGS.get(words.lower(), "related")
    if found := _MEANINGS.get("w" + field.first("w")[:1]):
        return found
    # Between two persons, LC's plain reference has always joined the names of one bearer.
    both = (field, fields.one("1XX"))
    are_persons = all(f.tag[1:] == "00" and f.indicators[:1] != _FAMILY for f in both)
    return "other_name" if are_persons else "related"


def related(field: Field, relation: str, own: Heading, fields: AuthorityFields) -> Related | None:
    if relation not in _RELATIONS or not (other := heading(field, fields)):
        return None
    if other.kind == "work" and own.kind in ("person", "body"):
        # The PND lists a person's titles here.
        return None
    if relation in SAME_PERSON and not own.kind == other.kind == "person":
        relation = "related"
    name = f"{other.creator.name}: {other.name}" if other.creator else other.name
    # The GND's remark is exact ("Vater") where its relation is not ("Beziehung familiaer").
    phrase = trim(field.first("9v:")) if gnd_code(field) == "bezf" else ""
    return Related(
        cast(AuthorityRelation, relation),
        other.kind,
        name,
        other.dates,
        authority_ids(field),
        phrase or _words(field),
    )


def _words(field: Field) -> str:
    return trim(field.first("i"))
