"""What a list says of a work so that readers can tell it from others under its heading."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from indexer.grouping.compare import lexicon, music
from indexer.grouping.compare.corroboration import editors_of, is_article
from indexer.grouping.compare.credits import directors, is_retold
from indexer.grouping.compare.designations import designations
from indexer.grouping.compare.names import short_name
from indexer.grouping.compare.profile import MUSIC, Profile
from indexer.grouping.compare.spelling import words
from indexer.grouping.compare.subtitles import marks_adaptation, read_subtitle
from indexer.grouping.compare.titles import wording_key
from indexer.grouping.result import GroupedWork
from indexer.model.description import Agent, Description, Title
from indexer.model.works import Distinction, DistinctionKind

_CONTENTS_SHOWN = 3
_OTHER_MEDIA = ("data", "image", "object")


def may_have_distinctions(description: Description) -> bool:
    """False for an ordinary book, which then needs no profile."""
    work, book = description.work, description.manifestation
    if (
        description.expression.content_type in ("moving_image", *MUSIC)
        or work.contains
        or book.issued_with
    ):
        return True
    return (
        _is_adaptation(description)
        or _calls_itself_a_selection(description)
        or bool(designations(description))
    )


def distinctions(profiles: list[Profile], *, has_namesake: bool = False) -> tuple[Distinction, ...]:
    """What most of a work's records say it is."""
    speakers = [profile for profile in profiles if not profile.in_set] or profiles
    by_kind: dict[DistinctionKind, list[str]] = defaultdict(list)
    for profile in speakers:
        for kind, detail in (_beside_a_namesake if has_namesake else _of_record)(profile):
            by_kind[kind].append(detail)
    return tuple(
        Distinction(kind, _commonest(details))
        for kind, details in by_kind.items()
        if 2 * len(details) > len(speakers)
    )


def _of_record(profile: Profile) -> list[tuple[DistinctionKind, str]]:
    found: list[tuple[DistinctionKind, str]] = []
    description = profile.description
    subtitle = profile.own.subtitle if profile.own else ""
    if profile.kind == "film":
        names = [director.name for director in directors(description)]
        found.append(("film", names[0] if len(names) == 1 else ""))
    elif _is_adaptation(description):
        found.append(("adaptation", ""))
    elif (
        profile.kind == "excerpts"
        or profile.is_selection
        or _holds_only_parts(profile)
        or _calls_itself_a_selection(description)
    ):
        found.append(("excerpts", ""))
    elif len(profile.contents) > 1 and profile.by_person:
        found.append(("collection", ""))
    for kind, value, text in profile.designations:
        if kind == "level" and text not in subtitle:
            found.append((kind, text))
        elif kind == "volume" and not (profile.title and profile.title.number):
            is_plain = value.isdigit() or len(value) == 1
            found.append((kind, value.upper()) if is_plain else ("series", text))
    return found


def _beside_a_namesake(profile: Profile) -> list[tuple[DistinctionKind, str]]:
    """These rest on a word or two, and would be out of place on a work that has no namesake."""
    if found := _of_record(profile):
        return found
    subtitle = profile.own.source.subtitle if profile.own else ""
    content = profile.description.expression.content_type
    if profile.kind == "derived":
        return [("adaptation" if marks_adaptation(subtitle) else "companion", "")]
    if is_article(profile.description):
        return [("host", _host(profile.description))]
    if profile.designations:
        return [(kind, text) for kind, _, text in profile.designations if kind == "level"]
    if profile.title and profile.title.number and _is_numbered_in_subtitle(profile):
        return [("volume", profile.title.number.replace(".", ", "))]
    if len(profile.contents) > 1:
        return [("collection", "")]
    return [("content", content)] if content in _OTHER_MEDIA else []


def _is_adaptation(description: Description) -> bool:
    if description.record.issuance == "serial":
        return False
    relations = description.manifestation.relations
    if relations and any(relation.kind == "adaptation_of" for relation in relations):
        return True
    return not description.work.creators and is_retold(description)


def _calls_itself_a_selection(description: Description) -> bool:
    """ "Contes : choix". The "Selections from the collection" of a museum is a whole book."""
    title, creators = description.manifestation.title, description.work.creators
    if not (title and title.subtitle and creators and creators[0].kind == "person"):
        return False
    if lexicon.SELECTION.isdisjoint(words(title.subtitle.partition(" ")[0])):
        return False
    return lexicon.GENERIC.issuperset(words(title.subtitle))


def _is_numbered_in_subtitle(profile: Profile) -> bool:
    source = profile.title.source if profile.title else None
    bare = profile.compared(replace(source, subtitle="")) if source and source.subtitle else None
    return bare is not None and not bare.number


def _holds_only_parts(profile: Profile) -> bool:
    """Whether it bears the title of a musical work, and an entry for no more than a piece of it."""
    if not (profile.is_music and profile.own and profile.contents):
        return False
    forms = music.forms(profile.own.subtitle)
    return bool(forms) and forms[0].scale == "drawn"


def _commonest(details: list[str]) -> str:
    """Where the records give several, the one that most of them give, or none."""
    given = Counter(filter(None, details))
    if not given:
        return ""
    ((detail, count),) = given.most_common(1)
    return detail if 2 * count >= given.total() else ""


def heading_key(title: Title, creators: tuple[Agent, ...]) -> tuple[str, str]:
    """The same for headings that a reader takes for one."""
    creator = short_name(creators[0]) if creators else ""
    return wording_key(f"{title.with_parts} {title.qualifier}"), creator


def told_apart(works: Sequence[tuple[GroupedWork, list[Profile]]]) -> list[GroupedWork]:
    """Give works that would read alike in a list the first fact in which they differ."""
    told = [work for work, _ in works]
    if len(told) == 1:
        return told
    namesakes = defaultdict(list)
    for place, work in enumerate(told):
        namesakes[heading_key(work.title, work.creators)].append(place)
    for places in namesakes.values():
        if len(places) == 1:
            continue
        for place in places:
            work, profiles = works[place]
            work = replace(work, distinctions=distinctions(profiles, has_namesake=True))
            told[place] = _with_contents(work, profiles)
        readings = {place: _reading(*works[place]) for place in places}
        for kind, read in _FACTS:
            for alike in _reading_alike(told, readings, by_year=kind in _LAST_RESORTS):
                details = {place: _shared_fact(works[place][1], read) for place in alike}
                if len(set(map(wording_key, details.values()))) > 1:
                    for place, detail in details.items():
                        told[place] = _with(told[place], kind, detail)
    return told


class _Reading(NamedTuple):
    """What a list shows of a work besides its heading."""

    subtitle: frozenset[str]
    year: int | None


def _reading(work: GroupedWork, profiles: list[Profile]) -> _Reading:
    years = filter(None, (profile.description.manifestation.year for profile in profiles))
    return _Reading(
        read_subtitle(work.title.subtitle, frozenset()).matter, min(years, default=None)
    )


def _reading_alike(
    works: list[GroupedWork], readings: dict[int, _Reading], *, by_year: bool
) -> list[list[int]]:
    found: dict[Hashable, list[int]] = defaultdict(list)
    for place, (subtitle, year) in readings.items():
        found[subtitle, by_year and year, works[place].distinctions].append(place)
    return [alike for alike in found.values() if len(alike) > 1]


def _with(work: GroupedWork, kind: DistinctionKind, detail: str) -> GroupedWork:
    added = (Distinction(kind, detail),) if detail else ()
    return replace(work, distinctions=work.distinctions + added)


def _with_contents(work: GroupedWork, profiles: list[Profile]) -> GroupedWork:
    bare = Distinction("collection")
    if bare not in work.distinctions:
        return work
    fullest = max(profiles, key=lambda profile: len(profile.contents))
    titles = [entry.title.text for entry in fullest.contents]
    detail = "; ".join(titles[:_CONTENTS_SHOWN]) + "; …" * (len(titles) > _CONTENTS_SHOWN)
    filled = (replace(d, detail=detail) if d == bare else d for d in work.distinctions)
    return replace(work, distinctions=tuple(filled))


def _shared_fact(profiles: list[Profile], read: Callable[[Description], str]) -> str:
    """One that holds for the whole work: no record gives another, and most give this."""
    speakers = [profile for profile in profiles if not profile.in_set] or profiles
    given = [fact for profile in speakers if (fact := read(profile.description))]
    is_shared = 2 * len(given) > len(speakers) and len(set(map(wording_key, given))) == 1
    return given[0] if is_shared else ""


def _host(description: Description) -> str:
    host = description.manifestation.host
    return ", ".join(filter(None, (host.title, host.details))) if host and host.title else ""


def _editor(description: Description) -> str:
    editors = [agent for agent in editors_of(description) if agent.roles]
    return editors[0].name if editors else ""


def _contributor(description: Description) -> str:
    people = [*description.expression.contributors, *editors_of(description)]
    return people[0].name if people else ""


def _publisher(description: Description) -> str:
    imprints = description.manifestation.imprints
    return next((i.name for i in imprints if i.name and i.role == "publisher"), "")


def _series(description: Description) -> str:
    series = description.manifestation.series
    return " ; ".join(filter(None, (series[0].title, series[0].number))) if series else ""


# Where the years differ, the list says enough without these.
_LAST_RESORTS = ("series", "extent")
_FACTS: tuple[tuple[DistinctionKind, Callable[[Description], str]], ...] = (
    ("editor", _editor),
    ("contributor", _contributor),
    ("publisher", _publisher),
    ("edition", lambda description: description.manifestation.edition),
    ("series", _series),
    ("extent", lambda description: description.manifestation.extent),
)
