"""Whose recording it is, where a record names its conductor or reader without coding the role."""

from collections import defaultdict

from msgspec.structs import replace

from indexer.model.description import Agent, Description
from indexer.model.works import Version
from indexer.vocabulary.performer_phrases import names_in_role, plain_name
from indexer.vocabulary.text import folded_words

_LEADING_ROLES = {"performed_music": "cnd", "spoken_word": "nrt"}
_PERFORMING = frozenset({"prf", "act", "nrt", "spk", "sng", "itr", "mus", "cnd"})
_NO_ROLE = frozenset({"oth", "ctb"})
_LONGEST_TEXT = 2000
_MOST_LEADERS = 200


def with_performers(records: list[Description], versions: list[Version]) -> list[Version]:
    """One record's "(Dir.)" also shows who the conductor is in a record that only lists names."""
    stated = {
        place: _leaders(records[place], version)
        for place, version in enumerate(versions)
        if version.content_type in _LEADING_ROLES
    }
    known: dict[str, dict[tuple[str, ...], Agent]] = defaultdict(dict)
    for place, leaders in stated.items():
        of_content = known[versions[place].content_type]
        for agent in leaders if len(of_content) < _MOST_LEADERS else ():
            of_content.setdefault(_key(agent.name), agent)
    completed = list(versions)
    for place, leaders in stated.items():
        record, version = records[place], versions[place]
        if not any(_PERFORMING.intersection(agent.roles) for agent in version.contributors):
            others = known[version.content_type]
            found = [_shortest(agent, others) for agent in leaders]
            found = found or _recognised(record, others) or _cast(record)
            completed[place] = replace(version, contributors=(*version.contributors, *found))
    return completed


def _leaders(record: Description, version: Version) -> list[Agent]:
    role = _LEADING_ROLES[version.content_type]
    if coded := [agent for agent in version.contributors if role in agent.roles]:
        return coded
    book = record.manifestation
    general = [note.text for note in book.notes if note.kind == "general"]
    texts = (*(_notes(record) or general), book.responsibility)
    names = {_key(n): n for text in texts for n in names_in_role(text[:_LONGEST_TEXT], role)}
    entries = {_key(agent.name): agent for agent in record.agents}
    return [replace(entries.get(key, Agent(name)), roles=(role,)) for key, name in names.items()]


def _shortest(agent: Agent, known: dict[tuple[str, ...], Agent]) -> Agent:
    """Where a sign is missing, a name runs on into the next: "Max Tal Nordchor"."""
    words = set(_key(agent.name))
    return next((other for key, other in known.items() if key[1:] and set(key) < words), agent)


def _recognised(record: Description, known: dict[tuple[str, ...], Agent]) -> list[Agent]:
    texts = (*_notes(record), record.manifestation.responsibility, *_names(_roleless(record)))
    words = set(folded_words(" ".join(texts)))
    found = [agent for key, agent in known.items() if words.issuperset(key)]
    return found if len(found) == 1 else []


def _cast(record: Description) -> list[Agent]:
    """The entries that a plain list of performers names. "Produced by" introduces none."""
    lists = [words for words in map(folded_words, _notes(record)) if "by" not in words]
    named = {word for words in lists for word in words}
    entries = [
        replace(agent, roles=("prf",))
        for agent in _roleless(record)
        if (key := _key(agent.name)) and named.issuperset(key)
    ]
    # Such a list ends with its conductor or ensemble, and a bare name may be either.
    last = [text.rpartition(" ; ")[2] for text in _notes(record) if " ; " in text]
    return entries or [Agent(name, roles=("prf",)) for name in last[:1] if plain_name(name)]


def _roleless(record: Description) -> list[Agent]:
    creators = _names(list(record.work.creators))
    return [
        agent
        for agent in record.manifestation.contributors
        if _NO_ROLE.issuperset(agent.roles) and agent.name not in creators
    ]


def _names(agents: list[Agent]) -> list[str]:
    return [agent.name for agent in agents]


def _notes(record: Description) -> list[str]:
    notes = record.manifestation.notes
    return [note.text[:_LONGEST_TEXT] for note in notes if note.kind == "performers"]


def _key(name: str) -> tuple[str, ...]:
    return tuple(sorted(folded_words(name)))
