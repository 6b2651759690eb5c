"""Sorts the editions of a work by language, content type and translator, adapter or performer."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from indexer.grouping.compare.corroboration import publisher
from indexer.grouping.compare.profile import dependent_part
from indexer.grouping.compare.titles import wording_key
from indexer.grouping.overrides import Override
from indexer.grouping.result import GroupedEdition, GroupedExpression
from indexer.grouping.versions.contents import with_true_contents
from indexer.grouping.versions.decided import as_decided
from indexer.grouping.versions.issue import Issue, Signature
from indexer.grouping.versions.languages import stated_original, weigh_languages
from indexer.grouping.versions.parallel_texts import with_their_translations
from indexer.grouping.versions.people import numbered
from indexer.grouping.versions.performers import with_performers
from indexer.grouping.versions.publishers import is_its_publisher, without_publishers
from indexer.grouping.versions.recordings import mend_readings
from indexer.grouping.versions.teams import complete_teams
from indexer.model.description import OPEN_END, Agent, Description, RecordKey
from indexer.model.works import Version
from indexer.vocabulary.languages import wider_language


def version_of(record: Description) -> Version:
    """Of a record that is alone in its work."""
    layer = record.expression
    people = layer.contributors
    if people:
        issuer = publisher(record)
        people = tuple(a for a in people if not ("trl" in a.roles and is_its_publisher(a, issuer)))
    return Version(layer.languages, layer.content_type, people)


def expressions_of(
    editions: list[GroupedEdition], heading: str, overrides: Sequence[Override] = ()
) -> tuple[GroupedExpression, ...]:
    """The original first, then by year."""
    versions = [_stated_version(edition) for edition in editions]
    if len(editions) > 1:
        records = [edition.records[0] for edition in editions]
        versions = with_performers(records, with_true_contents(records, versions))
    is_plain = not (overrides or versions[0].contributors)
    if is_plain and all(version == versions[0] for version in versions):
        return (GroupedExpression(versions[0], tuple(editions)),)
    issues = list(map(Issue.of, editions, versions))
    numbers = numbered([version.contributors for version in versions])
    for issue in issues:
        issue.named = {numbers[agent]: agent for agent in issue.stated.contributors}
        issue.people = frozenset(issue.named)
    title = wording_key(heading)
    without_publishers(issues)
    mend_readings(issues)
    weigh_languages(issues, title)
    complete_teams(issues, title)

    members: dict[Signature, list[Issue]] = defaultdict(list)
    original = stated_original(issues)
    signatures = with_their_translations(issues, _in_narrower_languages(issues), original)
    signatures = _in_their_sets(issues, signatures)
    if overrides:
        signatures = as_decided(issues, signatures, overrides)
    for issue, signature in zip(issues, signatures, strict=True):
        members[signature].append(issue)
    names = {person: agent for issue in reversed(issues) for person, agent in issue.named.items()}
    labelled = [(_label(signature, found, names), found) for signature, found in members.items()]
    labelled.sort(key=lambda each: _precedence(each[0], each[1], original, title))
    return tuple(
        GroupedExpression(version, tuple(map(_weighed, found))) for version, found in labelled
    )


def _stated_version(edition: GroupedEdition) -> Version:
    """What the records of one edition say together."""
    layers = [record.expression for record in edition.records]
    if len(layers) == 1:
        return Version(layers[0].languages, layers[0].content_type, layers[0].contributors)
    return Version(
        next((layer.languages for layer in layers if layer.languages), ()),
        layers[0].content_type,
        next((layer.contributors for layer in layers if layer.contributors), ()),
    )


def _weighed(issue: Issue) -> GroupedEdition:
    if issue.languages == issue.stated.languages:
        return issue.edition
    return replace(issue.edition, weighed_languages=issue.languages)


def _in_narrower_languages(issues: list[Issue]) -> list[Signature]:
    """One translation is not two because some records call it Norwegian and others Bokmål."""
    signatures = [issue.signature for issue in issues]
    narrower = defaultdict(list)
    for signature in dict.fromkeys(signatures):
        wider = frozenset(map(wider_language, signature.languages))
        if wider != signature.languages:
            narrower[signature._replace(languages=wider)].append(signature)
    return [narrower[s][0] if len(narrower[s]) == 1 else s for s in signatures]


def _in_their_sets(issues: list[Issue], found: list[Signature]) -> list[Signature]:
    """A volume sits with its set, whoever translated it, unless it is in another language."""
    of_record = {
        record.key: signature
        for issue, signature in zip(issues, found, strict=True)
        for record in issue.edition.records
    }
    placed = []
    for issue, signature in zip(issues, found, strict=True):
        parts = filter(None, map(dependent_part, issue.edition.records))
        above = (of_record.get(key) for part in parts for key in reversed(part.ancestors))
        whole = next(filter(None, above), signature)
        is_like_set = not whole.languages or whole.languages >= signature.languages
        is_like_set = is_like_set and whole.content_type == signature.content_type
        placed.append(whole if is_like_set else signature)
    return placed


def _label(signature: Signature, issues: list[Issue], names: dict[int, Agent]) -> Version:
    """With the commonest spelling of its names, from which its address is made."""
    stated = (issue.languages for issue in issues)
    languages = next((codes for codes in stated if set(codes) == signature.languages), None)
    teams = Counter(tuple(i.named.values()) for i in issues if i.named.keys() == signature.people)
    # Records that spell a name alike still differ in its dates, roles and place.
    spellings = Counter(_spelt(team) for team in teams.elements())
    people = max(
        teams,
        key=lambda team: (
            not any(agent.is_uncoded_partner for agent in team),
            not any("(" in agent.name for agent in team if agent.kind == "person"),
            spellings[_spelt(team)],
            teams[team],
        ),
        default=tuple(names[person] for person in sorted(signature.people) if person in names),
    )
    return Version(languages or tuple(sorted(signature.languages)), signature.content_type, people)


def _spelt(team: tuple[Agent, ...]) -> tuple[str, ...]:
    return tuple(agent.name for agent in team)


def _precedence(
    version: Version, issues: list[Issue], original: str, heading: str
) -> tuple[bool, bool, bool, bool, int, RecordKey]:
    is_translation = any("trl" in agent.roles for agent in version.contributors)
    if original:
        is_translation = is_translation or original not in version.languages
    else:
        is_translation = is_translation or all(issue.title != heading for issue in issues)
    return (
        is_translation,
        all(issue.edition.contained for issue in issues),
        version.content_type in ("spoken_word", "performed_music"),
        bool(version.contributors) or len(version.languages) != 1,
        min(issue.record.manifestation.year or OPEN_END for issue in issues),
        issues[0].record.key,
    )
