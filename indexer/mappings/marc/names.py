"""Persons, bodies and conferences (1XX, 7XX), each sorted into its layer by its role."""

import re
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord, first_values
from indexer.mappings.marc.headings import (
    NAME_KINDS,
    TITLE_MARK,
    authority_ids,
    corporate_name,
    name_heading,
    other_forms,
    other_ids,
    personal_name,
)
from indexer.mappings.marc.punctuation import trim
from indexer.mappings.marc.scripts import stands_for, twins_of
from indexer.model.description import Agent
from indexer.vocabulary import roles

# Any other main entry answers for the work, be it as issuing body or as a band.
_NEVER_CREATORS = frozenset({"edt", "trl", "nrt"})
_ROLES = re.compile("\x1f([e4])([^\x1f]*)")
_CONFERENCE_ROLES = re.compile("\x1f([j4])([^\x1f]*)")


class Names(Struct, frozen=True):
    creators: tuple[Agent, ...]
    of_expression: tuple[Agent, ...]
    of_manifestation: tuple[Agent, ...]

    @property
    def first_creator(self) -> Agent | None:
        return self.creators[0] if self.creators else None


def names(record: SortedRecord) -> Names:
    agents: list[Agent] = []
    places: dict[tuple[str, str, str], int] = {}
    for field in record["names"]:
        if field.tag[0] == "7" and TITLE_MARK in field.content:
            continue
        agent = _agent(record, field, len(agents))
        if not agent.name:
            continue
        place = places.setdefault((agent.name, agent.dates, agent.qualifier), len(agents))
        if place == len(agents):
            agents.append(agent)
        else:
            agents[place] = _with_roles_of(agents[place], agent)
    layers: dict[roles.Layer, list[Agent]] = {"work": [], "expression": [], "manifestation": []}
    for agent in agents:
        layers[_layer(agent.roles, agent.main)].append(agent)
    return Names(tuple(layers["work"]), tuple(layers["expression"]), tuple(layers["manifestation"]))


def _agent(record: SortedRecord, field: Field, position: int) -> Agent:
    kind = NAME_KINDS[field.tag[1:]]
    values = first_values(field)
    name = (
        personal_name(values, field)
        if kind == "person"
        else corporate_name(field, kind, record.trim_heading)
    )
    role_subfields = _CONFERENCE_ROLES if kind == "conference" else _ROLES
    codes, role_text = _roles(*role_subfields.findall(field.content))
    if not codes and values.get("a", "").endswith(("]", "]>")):
        # MAB's way of giving a role survives in converted records: "Reger, Jo [Herausgeber]".
        codes = roles.from_words(values["a"].rpartition("[")[2].rstrip(">"))
    main = field.tag[0] == "1"
    if field.tag == "100" and not codes and not role_text and record.leader[6] in "at":
        codes = ("aut",)
    ids = authority_ids(field) if "0" in values or "1" in values else ()
    variants: tuple[str, ...] = ()
    if record.see_from or record["880"]:
        variants = tuple([form for form in _variants(record, field) if form != name.text])
        ids = tuple(dict.fromkeys(ids + other_ids(record, field)))
    return Agent(
        name.text, kind, codes, ids, name.dates, main, position, name.filing, role_text, variants,
        qualifier=name.qualifier, fuller_form=name.fuller_form, former=name.former,
    )  # fmt: skip


@lru_cache(maxsize=2048)
def _roles(*subfields: tuple[str, str]) -> tuple[tuple[str, ...], str]:
    """The relator codes, from $4 or else from the words, and those words."""
    words = [trim(value) for code, value in subfields if code != "4"]
    coded = [roles.from_code(value) for code, value in subfields if code == "4"]
    return roles.from_codes_or_words(coded, words), ", ".join(filter(None, words))


@lru_cache(maxsize=1024)
def _layer(codes: tuple[str, ...], main: bool) -> roles.Layer:
    if main and not (codes and _NEVER_CREATORS.issuperset(codes)):
        return "work"
    return roles.layer_of(codes)


def _with_roles_of(agent: Agent, repeat: Agent) -> Agent:
    """Some catalogues enter a name once for each of its roles."""
    words = dict.fromkeys(filter(None, (agent.role_text, repeat.role_text)))
    return replace(
        agent,
        roles=tuple(dict.fromkeys(agent.roles + repeat.roles)),
        role_text=", ".join(words),
        ids=tuple(dict.fromkeys(agent.ids + repeat.ids)),
        variants=tuple(dict.fromkeys(agent.variants + repeat.variants)),
    )


def _variants(record: SortedRecord, field: Field) -> tuple[str, ...]:
    """The name in its original script, and its see-from forms."""
    twins = twins_of(field, record["880"])
    if field.tag[0] == "1" and not twins:
        # There is only one main entry, so this one needs no link.
        twins = [twin for twin in map(stands_for, record["880"]) if twin.tag == field.tag]
    in_script = [
        name_heading(twin, NAME_KINDS[field.tag[1:]], record.trim_heading).text for twin in twins
    ]
    return tuple(dict.fromkeys((*filter(None, in_script), *other_forms(record, field))))


def creator_of(field: Field, record: SortedRecord) -> Agent | None:
    """The name in a name-and-title entry, whose ids are the work's."""
    kind = NAME_KINDS.get(field.tag[1:])
    if kind is None:
        return None
    name = name_heading(field, kind, record.trim_heading)
    return name.as_agent(kind=kind) if name.text else None
