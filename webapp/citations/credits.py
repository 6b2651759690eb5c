"""Who is cited as what: by the record's roles, and else by its statement of responsibility."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import dropwhile
from typing import NamedTuple

from indexer.model.description import Agent, Description
from indexer.vocabulary.names import NAME_PARTICLES
from webapp.citations.statement import Mention, meaning_of, mentions

_CODED = {
    "aut": "author", "cre": "author", "edt": "editor", "edc": "editor", "trl": "translator",
    "com": "compiler", "drt": "director", "fmd": "director",
}  # fmt: skip
NO_ROLE = frozenset({"oth", "ctb", "asn"})
_VAGUE = NO_ROLE | {"adp", "isb"}
_PARTS = ("author", "editor", "translator", "director")
_PICTURES = frozenset({"art", "pht", "ill"})
_PERFORMED = ("performed_music", "spoken_word", "moving_image")
_MOST_NAMES_SOUGHT = 200
_LONGEST_STATEMENT = 2000
_BETWEEN_NAMES = re.compile(r"[,;:()\[\]]|\.\.\.|(?<=\w{3})\. | (?:und|and|et|u\.|&) ")


class Credits(NamedTuple):
    authors: tuple[Agent, ...] = ()
    editors: tuple[Agent, ...] = ()
    translators: tuple[Agent, ...] = ()
    directors: tuple[Agent, ...] = ()
    others: tuple[Agent, ...] = ()
    is_cut_short: bool = False
    """Whether the record leaves the rest of the leading names to an "and others"."""


class _Setting(NamedTuple):
    """What else of the record decides how a name without a role is read."""

    content_type: str = "text"
    may_hide_authors: bool = True
    """Whether such a name can be a co-author's. MAB2 and sheets have a field for those."""
    is_article: bool = False
    implies_editors: bool = True
    """Whether such a name is an editor's if there is no author. In MARC it may be anybody's."""


def credits_of(description: Description) -> Credits:
    """A volume is read together with its set, as far as it knows that."""
    book, creators = description.manifestation, description.work.creators
    is_alone = len(creators) == 1 and not (book.contributors or description.expression.contributors)
    if is_alone and not book.part_of and not _may_have_others(book.responsibility):
        return Credits(creators)
    agents, statements = tuple(description.agents), [book.responsibility]
    whole = book.part_of.stand_in if book.part_of and not book.part_of.independent else None
    if whole:
        own = {agent.name for agent in agents}
        agents += tuple(a for a in credits_of(whole).editors if a.name not in own)
        statements.append(whole.manifestation.responsibility)
    may_hide_authors = (
        description.record.format in ("marc", "mods")
        and description.expression.content_type == "text"
        and not (description.work.uniform_title or description.work.original_languages)
    )
    setting = _Setting(
        description.expression.content_type,
        may_hide_authors,
        is_article=book.host is not None,
        implies_editors=description.record.format != "marc",
    )
    return _credits(agents, creators, tuple(filter(None, statements)), setting)


def _may_have_others(statement: str) -> bool:
    return "..." in statement or "[" in statement or " al." in statement or "others" in statement


def credits_of_host(agents: tuple[Agent, ...], statement: str) -> Credits:
    """Of the book that a chapter is in, which mostly has a statement and no headings."""
    agents = agents or tuple(_stated_persons(statement))
    creators = tuple(agent for agent in agents if agent.main)
    return _credits(agents, creators, (statement,) if statement else (), _Setting())


def _stated_persons(statement: str) -> Iterable[Agent]:
    """Only editors, whose role is in words. A bare name may as well be a body's."""
    named: list[Agent] = []
    for piece in _BETWEEN_NAMES.split(statement):
        words = list(dropwhile(meaning_of, piece.split()))
        if _is_personal_name(words) and " vom " not in piece:
            named.append(Agent(f"{words[-1]}, {' '.join(words[:-1])}", position=len(named)))
    stated = mentions(statement, tuple(named))
    return (agent for agent, mention in stated.items() if "editor" in mention.roles)


def _is_personal_name(words: list[str]) -> bool:
    return (
        2 <= len(words) <= 4
        and words[0][0].isupper()
        and not words[-1].endswith(".")
        and all(w in NAME_PARTICLES or (w[0].isupper() and not meaning_of(w)) for w in words)
    )


@lru_cache(maxsize=512)
def _credits(
    agents: tuple[Agent, ...],
    creators: tuple[Agent, ...],
    statements: tuple[str, ...],
    setting: _Setting,
) -> Credits:
    stated: dict[Agent, Mention] = {}
    for statement in reversed(statements):
        stated |= mentions(statement[:_LONGEST_STATEMENT], agents[:_MOST_NAMES_SOUGHT])
    created = set(creators)
    parts = {
        agent: _parts_of_creator(agent, stated.get(agent))
        if agent in created
        else _parts(agent, stated.get(agent), setting, has_creator=bool(created))
        for agent in agents
    }
    _add_the_unmentioned(parts, stated, bool(statements), setting)
    _settle(parts, stated, setting)

    def named_as(part: str) -> tuple[Agent, ...]:
        return _in_order([agent for agent in agents if part in parts[agent]], stated)

    authors, editors, translators, directors = map(named_as, _PARTS)
    everyone = {*authors, *editors, *translators, *directors}
    others = tuple(agent for agent in agents if agent not in everyone)
    leading = [stated.get(agent) for agent in authors or editors]
    is_cut_short = bool(leading) and all(mention and mention.has_others for mention in leading)
    return Credits(authors, editors, translators, directors, others, is_cut_short)


def _parts_of_creator(agent: Agent, mention: Mention | None) -> set[str]:
    coded = {_CODED[role] for role in agent.roles if role in _CODED}
    worded = mention.roles if mention and mention.is_worded else frozenset()
    if not agent.main:
        # RDA makes creators of a book's illustrator, and of an editor who also wrote a chapter.
        if agent.roles and _PICTURES.issuperset(agent.roles) and worded == {"other"}:
            return {"adapter"}
        for part in ("editor", "translator"):
            if part in coded and part in worded and "author" not in worded:
                return {part}
    return {"author"} | (coded & {"translator", "director"})


def _parts(agent: Agent, mention: Mention | None, setting: _Setting, has_creator: bool) -> set[str]:
    coded = {_CODED[role] for role in agent.roles if role in _CODED}
    if mention is None:
        return coded
    is_vague = _VAGUE.issuperset(agent.roles)
    if agent.kind != "person":
        is_stated = is_vague and agent.kind == "body"
        return coded or {f"body {role}" for role in mention.roles if is_stated}
    if not is_vague:
        # Those who wrote the texts of a picture book are its authors if it has no other.
        stand_in = {"adapter"} if "author" in mention.roles else set()
        worded = mention.roles & {"editor", "translator"} if mention.is_worded else set()
        return (coded | worded) or stand_in
    # The bare names on a recording are those of its performers.
    if setting.content_type in _PERFORMED and has_creator and not mention.is_worded:
        return set()
    return set(mention.roles)


def _has_no_role(agent: Agent) -> bool:
    is_vague = NO_ROLE.issuperset(agent.roles) and (bool(agent.roles) or not agent.role_text)
    return agent.kind == "person" and is_vague


def _add_the_unmentioned(
    parts: dict[Agent, set[str]],
    stated: dict[Agent, Mention],
    has_statement: bool,
    setting: _Setting,
) -> None:
    """They are the "others" of the statement, or all that there is where it is missing."""
    unknown = [a for a, known in parts.items() if not known and a not in stated and _has_no_role(a)]
    authors = [agent for agent, known in parts.items() if "author" in known]
    roles = next((m.roles for m in stated.values() if m.has_others), frozenset())
    if setting.content_type in _PERFORMED:
        return
    if not roles and not has_statement:
        unknown = [agent for agent in unknown if agent.roles in ((), ("asn",))]
        if not authors and (setting.is_article or setting.implies_editors):
            roles = frozenset({"author" if setting.is_article else "editor"})
        elif authors and setting.may_hide_authors and authors[0].kind == "person":
            roles = frozenset({"author"})
    for agent in unknown:
        parts[agent] = set(roles)


def _settle(parts: dict[Agent, set[str]], stated: dict[Agent, Mention], setting: _Setting) -> None:
    """Gives the roles that styles lack, or that depend on who else there is, their place."""

    def having(*wanted: str) -> list[Agent]:
        return [agent for agent, known in parts.items() if not known.isdisjoint(wanted)]

    def make(part: str, agents: Sequence[Agent]) -> None:
        for agent in agents:
            parts[agent].add(part)

    if setting.content_type != "moving_image":
        for agent in having("director"):
            parts[agent].remove("director")
    elif having("author"):
        # RIS and BibTeX have one list for both.
        make("author", having("director"))
    if having("editor"):
        # Proceedings are cited under their editors, whatever they are entered under.
        for agent in having("author"):
            if agent.kind == "conference":
                parts[agent].remove("author")
    has_writer = any(agent.kind == "person" for agent in having("author"))
    compilers = [agent for agent in having("compiler") if not parts[agent] & {"author", "editor"}]
    make("editor" if has_writer or having("editor") else "author", compilers)
    if not having("author", "editor", "director"):
        make(
            "author",
            having("adapter", "unknown") or _lowest(having("body author", "body compiler")),
        )
    if not having("editor") and not having("author"):
        make("editor", _lowest(having("body editor")))


def _lowest(bodies: list[Agent]) -> list[Agent]:
    """A ministry that is named with one of its offices is cited in that office's name."""
    names = [body.name for body in bodies]
    return [b for b in bodies if not any(name.startswith(b.name + ".") for name in names)]


def _in_order(agents: list[Agent], stated: dict[Agent, Mention]) -> tuple[Agent, ...]:
    """As on the title page, if that names them all, but the main entry first."""
    if all(agent in stated for agent in agents):
        agents.sort(key=lambda agent: (not agent.main, stated[agent].place))
    return tuple(agents)
