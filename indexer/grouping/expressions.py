"""Sorts the editions of a work by language, content type and translator, adapter or performer."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from indexer.grouping.compare.corroboration import publisher
from indexer.grouping.compare.names import short_name
from indexer.grouping.compare.profile import dependent_part
from indexer.grouping.compare.titles import wording_key
from indexer.grouping.result import GroupedEdition, GroupedExpression
from indexer.model.description import OPEN_END, Agent, ContentType, Description, RecordKey
from indexer.model.works import Version

_MOST_TEAMS = 32


class _Signature(NamedTuple):
    languages: frozenset[str]
    content_type: ContentType
    people: frozenset[str]


def version_of(*records: Description) -> Version:
    """What the records of one edition say together."""
    if len(records) == 1:
        layer = records[0].expression
        return Version(layer.languages, layer.content_type, layer.contributors)
    layers = [record.expression for record in records]
    return Version(
        next((layer.languages for layer in layers if layer.languages), ()),
        layers[0].content_type,
        next((layer.contributors for layer in layers if layer.contributors), ()),
    )


def expressions_of(editions: list[GroupedEdition], heading: str) -> tuple[GroupedExpression, ...]:
    """The original first, then by year."""
    versions = [version_of(*edition.records) for edition in editions]
    if len(editions) == 1 or all(version == versions[0] for version in versions):
        return (GroupedExpression(versions[0], tuple(editions)),)
    signatures = _signatures(versions)
    signatures = _with_languages(editions, signatures)
    signatures = _with_full_teams(editions, signatures)
    signatures = _with_people(editions, signatures)
    signatures = _in_their_sets(editions, signatures)
    places = defaultdict(list)
    for place, signature in enumerate(signatures):
        places[signature].append(place)
    expressions = [
        GroupedExpression(
            _label(signature, [versions[place] for place in found]),
            tuple(editions[place] for place in found),
        )
        for signature, found in places.items()
    ]
    stated = Counter(code for e in editions for code in e.records[0].work.original_languages)
    original = stated.most_common(1)[0][0] if stated else ""
    return tuple(sorted(expressions, key=lambda found: _precedence(found, original, heading)))


def _signatures(versions: list[Version]) -> list[_Signature]:
    """People are compared by surname and initial, or as one authority id names them."""
    by_id: dict[str, str] = {}

    def person(agent: Agent) -> str:
        name = short_name(agent)
        return by_id.setdefault(agent.ids[0], name) if agent.ids else name

    return [
        _Signature(frozenset(v.languages), v.content_type, frozenset(map(person, v.contributors)))
        for v in versions
    ]


def _title(edition: GroupedEdition) -> str:
    record = edition.records[0]
    book, part_of = record.manifestation, dependent_part(record)
    title = (part_of.title if part_of else None) or book.title
    return wording_key(title.text) if title else ""


def _with_languages(editions: list[GroupedEdition], found: list[_Signature]) -> list[_Signature]:
    """A record without a language has that of the others with its title, if they have but one."""
    if all(signature.languages for signature in found):
        return found
    titles = list(map(_title, editions))
    known = defaultdict(set)
    for title, signature in zip(titles, found, strict=True):
        if signature.languages:
            known[title].add(signature.languages)
    return [
        signature._replace(languages=min(known[title]))
        if len(known[title]) == 1 and not signature.languages
        else signature
        for title, signature in zip(titles, found, strict=True)
    ]


def _with_full_teams(editions: list[GroupedEdition], found: list[_Signature]) -> list[_Signature]:
    """A record often names only the first of several translators or performers."""
    # The translators of an omnibus have not all worked on this text.
    teams = Counter(s for e, s in zip(editions, found, strict=True) if s.people and not e.contained)
    if not 1 < len(teams) <= _MOST_TEAMS:
        return found
    full = {}
    for team in teams:
        larger = [t for t in teams if t[:2] == team[:2] and t.people > team.people]
        if len(larger) == 1 and team.content_type == "text" and teams[team] <= teams[larger[0]]:
            full[team] = larger[0]
    return [full.get(signature, signature) for signature in found]


def _with_people(editions: list[GroupedEdition], found: list[_Signature]) -> list[_Signature]:
    """A record that names no translator takes the one that its publisher has for that title."""
    if all(s.people for s in found) or not any(s.people for s in found):
        return found
    issues: list[Hashable] = [
        (signature[:2], _title(edition), publisher(edition.records[0]) or place)
        for place, (edition, signature) in enumerate(zip(editions, found, strict=True))
    ]
    known = defaultdict(set)
    for issue, signature, edition in zip(issues, found, editions, strict=True):
        people = version_of(*edition.records).contributors
        if people and all("trl" in agent.roles for agent in people):
            known[issue].add(signature)
    return [
        min(known[issue]) if len(known[issue]) == 1 and not signature.people else signature
        for issue, signature in zip(issues, found, strict=True)
    ]


def _in_their_sets(editions: list[GroupedEdition], found: list[_Signature]) -> list[_Signature]:
    """A volume sits with its set, whoever translated it, unless it is in another language."""
    of_record = {
        record.key: signature
        for edition, signature in zip(editions, found, strict=True)
        for record in edition.records
    }
    placed = []
    for edition, signature in zip(editions, found, strict=True):
        parts = filter(None, map(dependent_part, edition.records))
        above = (of_record.get(key) for part in parts for key in reversed(part.ancestors))
        whole = next(filter(None, above), signature)
        is_like_set = not whole.languages or whole.languages >= signature.languages
        is_like_set = is_like_set and whole.content_type == signature.content_type
        placed.append(whole if is_like_set else signature)
    return placed


def _label(signature: _Signature, versions: list[Version]) -> Version:
    languages = next(
        (v.languages for v in versions if set(v.languages) == signature.languages), None
    )
    named = [v.contributors for v in versions if len(v.contributors) == len(signature.people)]
    people = Counter(named).most_common(1)[0][0] if named else ()
    return Version(languages or tuple(sorted(signature.languages)), signature.content_type, people)


def _precedence(
    expression: GroupedExpression, original: str, heading: str
) -> tuple[bool, bool, bool, bool, int, RecordKey]:
    version = expression.version
    records = [edition.records[0] for edition in expression.editions]
    is_translation = any("trl" in agent.roles for agent in version.contributors)
    if original:
        is_translation = is_translation or original not in version.languages
    else:
        title = wording_key(heading)
        is_translation = is_translation or all(_title(e) != title for e in expression.editions)
    return (
        is_translation,
        all(edition.contained for edition in expression.editions),
        version.content_type in ("spoken_word", "performed_music"),
        bool(version.contributors) or len(version.languages) != 1,
        min(record.manifestation.year or OPEN_END for record in records),
        records[0].key,
    )
