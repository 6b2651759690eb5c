"""name, as agents in their FRBR layers."""

import re

from msgspec.structs import replace

from indexer.mappings.mods.punctuation import trim, trim_heading
from indexer.mappings.mods.tree import Node, alternatives
from indexer.model.description import Agent
from indexer.vocabulary import roles
from indexer.vocabulary.mods_terms import CREATING_BODIES
from indexer.vocabulary.names import Name, taken_apart, with_additions
from indexer.vocabulary.numbers import authority_id, authority_ids
from indexer.vocabulary.roles import Layer
from indexer.vocabulary.text import folded_words

_DATES = re.compile(r"(.+?)(?: [(\[](\d{4}-(?:\d{4})?)[)\]]|, (\d{4}-(?:\d{4})?))")
_RELATOR_CODE = re.compile(r"(?:.*/relators/)?([a-z]{3})")
_NO_ROLE = frozenset({"asn", "oth"})
_CREATOR_LABEL = re.compile(rf"Verfasser\d+|Körperschaft[1-{CREATING_BODIES}]")


def read_agent(name: Node, by_table: bool) -> Agent | None:
    heading = _heading(name, by_table)
    if not heading:
        return None
    dates = trim_heading(name.first("namePart", "date"))
    if not by_table and name.type != "conference" and (dated := _DATES.fullmatch(heading)):
        heading, dates = dated[1], dates or dated[2] or dated[3]
    stated = Name(heading, dates=dates)
    if name.type not in ("corporate", "conference"):
        stated = taken_apart(_with_terms_of_address(stated, name))
    variants = (_heading(other, by_table) for other in name.all("alternativeName"))
    agent = stated.as_agent(
        roles=read_roles(name),
        ids=_ids(name),
        main=name.get("usage") == "primary",
        role_text=trim(name.first("role/roleTerm", "text")),
        variants=tuple(filter(None, variants)),
    )
    if name.type == "corporate":
        return replace(agent, kind="body")
    return replace(agent, kind="conference") if name.type == "conference" else agent


def _with_terms_of_address(stated: Name, name: Node) -> Name:
    terms = [trim_heading(term) for term in name.texts("namePart", "termsOfAddress")]
    # The display form, from which the heading may come, has them already.
    missing = [term for term in terms if not {*folded_words(term)} <= {*folded_words(stated.text)}]
    if not missing:
        return stated
    added = with_additions(stated.text, missing, is_surname=bool(name.first("namePart", "family")))
    return replace(added, dates=stated.dates, former=(stated.text,) * (added.text != stated.text))


def _with_other_scripts(agent: Agent, others: list[Agent | None]) -> Agent:
    for other in filter(None, others):
        agent = replace(
            agent,
            roles=agent.roles or other.roles,
            ids=tuple(dict.fromkeys(agent.ids + other.ids)),
            dates=agent.dates or other.dates,
            main=agent.main or other.main,
            variants=(*agent.variants, other.name, *other.variants),
            former=(*agent.former, other.name),
        )
    return agent


def read_agents(mods: Node, by_table: bool) -> dict[Layer, tuple[Agent, ...]]:
    layers: dict[Layer, list[Agent]] = {"work": [], "expression": [], "manifestation": []}
    names = mods.all("name")
    # Where no name has a role or is marked as primary, as in Dublin Core's heirs, all are authors.
    undifferentiated = not any(name.all("role") or name.get("usage") for name in names)
    seen = set()
    for position, (name, *others) in enumerate(alternatives(names)):
        agent = read_agent(name, by_table)
        if agent is None or (agent in seen and not by_table):
            continue
        seen.add(agent)
        agent = _with_other_scripts(agent, [read_agent(other, by_table) for other in others])
        creates = _CREATOR_LABEL.fullmatch(name.label) or (
            (agent.main or undifferentiated) and not agent.roles and not name.label
        )
        layer = "work" if creates else roles.layer_of(agent.roles)
        if layer == "work" and by_table and not creates and (agent.kind == "person" or name.label):
            # The labels say who created the work: the photographer of a book's plates did not.
            layer = "manifestation"
        layers[layer].append(replace(agent, position=position))
    if layers["work"] and not any(name.get("usage") for name in names):
        first = layers["work"][0]
        layers["work"][0] = replace(first, main=first.kind == "person" or not by_table)
    return {layer: tuple(agents) for layer, agents in layers.items()}


def _heading(name: Node, by_table: bool) -> str:
    whole = name.texts("namePart", "")
    family, given = (" ".join(name.texts("namePart", part)) for part in ("family", "given"))
    shown = name.first("displayForm")
    if not by_table:
        whole = [trim_heading(part) for part in whole]
    if whole:
        return (". " if name.type in ("corporate", "conference") else ", ").join(whole)
    # The display form has the particle ("Burgsdorf, Friedrich von") that the parts leave out.
    if family and given and not shown.startswith(f"{family}, {given}"):
        return f"{trim(family)}, {trim(given)}"
    return trim(shown or family or given)


def read_roles(name: Node) -> tuple[str, ...]:
    codes: list[str] = []
    worded: list[str] = []
    for term in name.all("role/roleTerm"):
        code = _RELATOR_CODE.fullmatch(term.get("valueURI") or term.text.lower())
        if code and (term.type == "code" or code[1] in roles.ENGLISH_NAMES or term.get("valueURI")):
            codes.append(code[1])
        else:
            worded += roles.from_words(term.text)
    for stated in (codes, worded):
        if specific := tuple(dict.fromkeys(code for code in stated if code not in _NO_ROLE)):
            return specific
    return ()


def _ids(name: Node) -> tuple[str, ...]:
    stated = [name.get("valueURI") or name.get("href")]
    for node in name.all("nameIdentifier"):
        is_bare = not node.text.startswith("(") and not authority_id(node.text)
        # A local number means nothing in another source.
        if not is_bare or node.type.lower() not in ("", "local"):
            stated.append(f"({node.type}){node.text}" if is_bare else node.text)
    return authority_ids(*stated)
