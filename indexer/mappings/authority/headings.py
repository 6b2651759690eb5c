"""An authority record's headings, read by the functions that read those of a title record."""

import re
from typing import NamedTuple

from indexer.formats.record import SUBFIELD, Field
from indexer.mappings.authority.fields import AuthorityFields
from indexer.mappings.marc.headings import NAME_KINDS, TITLE_MARK, name_heading, work_heading
from indexer.mappings.marc.names import creator_of
from indexer.mappings.marc.subjects import subject_heading
from indexer.model.description import Agent, SubjectKind, Title

# By the last two digits of the tag.
_KINDS: dict[str, SubjectKind] = {
    "00": "person", "10": "body", "11": "event", "30": "work", "47": "event", "48": "period",
    "50": "concept", "51": "place", "55": "form", "62": "concept",
    "80": "concept", "81": "place", "82": "period", "85": "form",
}  # fmt: skip
_SUBDIVISIONS = "vxyz"
# Most headings are one run of plain words, which no rule would change.
_PLAIN = re.compile(
    r"\x1fa(\w[\w ,.'-]*[^\W\d_])(?:\x1fd(\d{4}-(?:\d{4})?))?(?:\x1f[0459iw][^\x1f]*)*"
).fullmatch


class Heading(NamedTuple):
    kind: SubjectKind
    name: str
    filing: str = ""
    dates: str = ""
    qualifier: str = ""
    fuller_form: str = ""
    title: Title | None = None
    creator: Agent | None = None
    language: str = ""


def heading(field: Field, fields: AuthorityFields) -> Heading | None:
    if not (kind := _KINDS.get(field.tag[1:])):
        return None
    plain = _PLAIN(field.content)
    if plain and kind != "work" and (kind == "person" or not plain[2]) and "  " not in plain[1]:
        return Heading(kind, plain[1], "", plain[2] or "")
    return _by_all_rules(field, kind, fields)


def _by_all_rules(field: Field, kind: SubjectKind, fields: AuthorityFields) -> Heading | None:
    if kind == "work" or TITLE_MARK in field.content:
        found = _work(field, fields)
    elif field.tag[1:] in NAME_KINDS:
        name = name_heading(field, NAME_KINDS[field.tag[1:]], fields.rules.trim)
        found = Heading(kind, name.text, name.filing, name.dates, name.qualifier, name.fuller_form)
    else:
        subject = subject_heading(field, kind, fields.rules.trim)
        return Heading(kind, " -- ".join(term.text for term in subject.terms)) if subject else None
    if parts := field.values(_SUBDIVISIONS):
        # "Shakespeare -- Characters" is neither the person nor a variant of his name.
        label = f"{found.creator.name}: {found.name}" if found.creator else found.name
        found = Heading("concept", " -- ".join([label, *map(fields.rules.trim, parts)]))
    return found if found.name else None


def _work(field: Field, fields: AuthorityFields) -> Heading:
    if field.tag[1:] == "30":
        # Unlike a title record's 130, it counts the non-filing characters in its second indicator.
        field = Field(field.tag, field.indicators[::-1], field.content)
    title, language = work_heading(field, fields.rules)
    has_creator = SUBFIELD + "a" in field.content.partition(TITLE_MARK)[0]
    creator = creator_of(field, fields.rules) if has_creator else None
    name = f"{title.with_parts} ({title.qualifier})" if title.qualifier else title.with_parts
    return Heading("work", name, title=title, creator=creator, language=language)
