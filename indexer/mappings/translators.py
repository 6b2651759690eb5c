"""Translators whom a record names in words without coding them, in any format."""

from msgspec.structs import replace

from indexer.model.description import Agent, Description
from indexer.vocabulary.text import folded_words
from indexer.vocabulary.translator_phrases import Credit, StatedName, credit_in, credit_in_note

_VAGUE_ROLES = frozenset({"oth", "ctb"})
_SHORTEST_STEM = 5


def credit_of(description: Description) -> Credit | None:
    """By the statement of responsibility, or else by a note that begins with the translation."""
    book = description.manifestation
    credit = credit_in(book.responsibility)
    if credit and credit.names:
        return credit
    for note in book.notes:
        if (noted := credit_in_note(note.text)) and noted.names and note.kind != "contents":
            return noted
    return credit


def with_translators(description: Description, credit: Credit) -> Description:
    """Give the role to the entries that the record calls translators, or add entries for them."""
    agents = description.agents
    entries = {name: next((a for a in agents if _is_named(a, name)), None) for name in credit.names}
    earlier_words = folded_words(description.manifestation.responsibility[: credit.start])
    moved = {
        agent: _as_translator(agent, earlier_words)
        for agent in entries.values()
        if agent and not agent.main and "trl" not in agent.roles
    }
    translators = list(moved.values())
    coded = [agent for agent in agents if "trl" in agent.roles]
    # A coded translator whom the statement seems not to name is spelt otherwise there.
    if all(agent in entries.values() for agent in coded):
        imprints = [folded_words(imprint.name) for imprint in description.manifestation.imprints]
        position = max((agent.position for agent in agents), default=-1) + 1
        for name, entry in entries.items():
            if name.heading and not entry and folded_words(" ".join(name.words)) not in imprints:
                translators.append(Agent(name.heading, roles=("trl",), position=position))
                position += 1
    if not translators:
        return description

    work, expression, book = description.work, description.expression, description.manifestation
    # A co-author who also translated stays a creator of the work.
    staying = {a: moved[a] for a in work.creators if a in moved and "aut" in moved[a].roles}
    of_expression = [a for a in expression.contributors if a not in moved]
    of_expression += [
        replace(a, is_uncoded_partner=bool(coded)) for a in translators if a not in staying.values()
    ]
    creators = [staying.get(a, a) for a in work.creators if a in staying or a not in moved]
    return replace(
        description,
        work=replace(work, creators=tuple(creators)),
        expression=replace(
            expression, contributors=tuple(sorted(of_expression, key=lambda a: a.position))
        ),
        manifestation=replace(
            book, contributors=tuple(a for a in book.contributors if a not in moved)
        ),
    )


def _as_translator(agent: Agent, earlier_words: list[str]) -> Agent:
    """Some catalogues code every added entry as an author, whatever the title page says."""
    is_named_earlier = not set(folded_words(agent.name.partition(",")[0])).isdisjoint(earlier_words)
    void = _VAGUE_ROLES if is_named_earlier else _VAGUE_ROLES | {"aut", "cre"}
    return replace(agent, roles=("trl", *(role for role in agent.roles if role not in void)))


def _is_named(agent: Agent, name: StatedName) -> bool:
    """Whether the heading's surname is in the stated name, and a forename's initial as well."""
    surname, _, forenames = agent.name.partition(",")
    stated, own = folded_words(" ".join(name.words)), folded_words(surname)
    if agent.kind != "person" or not (own and stated):
        return stated == own
    if name.heading.startswith(f"{name.words[0]},"):
        stated = stated[1:] + stated[:1]
    is_inflected = len(own[-1]) >= _SHORTEST_STEM and stated[-1].startswith(own[-1][:-1])
    if not (own[0] in stated[1:] or own[-1] == stated[-1] or is_inflected):
        return False
    initials = {word[0] for word in folded_words(forenames)}
    return not initials or len(stated) == 1 or any(word[0] in initials for word in stated[:-1])
