"""name, with the table's numbered labels."""

from collections import Counter

from msgspec.structs import replace

from indexer.model.description import Agent, Description
from indexer.vocabulary.mods_terms import CREATING_BODIES
from webapp.citations.credits import NO_ROLE, credits_of
from webapp.exports.mods.elements import Element, add, authority_uri, group


def add_names(mods: Element, description: Description) -> None:
    counts: Counter[str] = Counter()
    from_mab = description.record.format == "mab"
    creators = set(description.work.creators)
    stated = _stated_roles(description)
    for named in description.agents:
        creates = named in creators
        agent = named if creates else _with_role(named, stated.get(named, ""))
        add_name(
            mods,
            agent,
            _roles(agent, creates),
            displayLabel=_label(named if from_mab else agent, creates, counts),
            authority=_authority(agent, from_mab),
            usage="primary" if agent.main else "",
        )


def add_name(parent: Element, agent: Agent, roles: tuple[str, ...] = (), **attributes: str) -> None:
    if not agent.name:
        return
    kind = {"person": "personal", "body": "corporate", "conference": "conference"}[agent.kind]
    with group(parent, "name", type=kind, valueURI=authority_uri(agent.ids), **attributes) as name:
        add(name, "namePart", agent.name)
        if agent.qualifier not in agent.name:
            add(name, "namePart", agent.qualifier, type="termsOfAddress")
        add(name, "namePart", agent.dates, type="date")
        for role in roles:
            add(name, "role/roleTerm", role, type="code", authority="marcrelator")
        add(name, "role/roleTerm", agent.role_text, type="text")
        for identifier in agent.ids[1:]:
            uri = authority_uri((identifier,))
            add(name, "nameIdentifier", uri, type=identifier.partition(":")[0])


def _stated_roles(description: Description) -> dict[Agent, str]:
    credits = credits_of(description)
    cited = (credits.directors, credits.translators, credits.editors, credits.authors)
    codes = ("drt", "trl", "edt", "aut")
    return {agent: code for code, agents in zip(codes, cited, strict=True) for agent in agents}


def _with_role(agent: Agent, code: str) -> Agent:
    """The role that it is cited in, where the record gave it none."""
    is_vague = code and NO_ROLE.issuperset(agent.roles)
    return replace(agent, roles=(*agent.roles, code)) if is_vague else agent


def _authority(agent: Agent, from_mab: bool) -> str:
    """The German authority files, for names that may be presumed to follow them."""
    if from_mab or any(identifier.startswith("gnd:") for identifier in agent.ids):
        return "pnd" if agent.kind == "person" else "gkd"
    return ""


def _roles(agent: Agent, creates: bool) -> tuple[str, ...]:
    """The table's code, and after it those that say more."""
    if agent.kind == "person" and (creates or agent.roles == ("hnr",)):
        return agent.roles or ("aut",)
    return tuple(dict.fromkeys(("asn", *agent.roles)))


def _label(agent: Agent, creates: bool, counts: Counter[str]) -> str:
    if agent.kind != "person":
        series = "creating body" if creates else "other body"
        counts[series] += 1
        if creates:
            return f"Körperschaft{counts[series]}" if counts[series] <= CREATING_BODIES else ""
        return f"Körperschaft{CREATING_BODIES + counts[series]}"
    # The table calls every other person an editor, which a translator or illustrator is not.
    if not creates and agent.roles and "edt" not in agent.roles:
        return ""
    label = "Verfasser" if creates else "Herausgeber"
    counts[label] += 1
    return f"{label}{counts[label]}"
