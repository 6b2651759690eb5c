"""What the records of a cluster have said so far, and where two clusters contradict each other."""

import re
from itertools import islice

from indexer.grouping.compare import lexicon, music
from indexer.grouping.compare.corroboration import content_keys
from indexer.grouping.compare.credits import directors
from indexer.grouping.compare.names import Name, birth_year, may_be_one_person, name_of
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import alike, words
from indexer.grouping.compare.titles import ComparedTitle, wording_key
from indexer.grouping.reasons import Finding, Reason

# Enough for any real cluster, and it keeps a comparison cheap in one of thousands.
_MOST_COMPARED = 12
_SHARE_OF_SAME_CONTENTS = 0.75


SPLIT_BY_HAND = Reason("split_by_hand", "The library has split them (overrides.toml, line {0}).")
FILM = Reason("film", "A film is a work of its own.")
OTHER_DIRECTORS = Reason("other_directors", "They are films by different directors: {0} and {1}.")
DERIVED = Reason(
    "derived", "A study guide, screenplay or other work made from a text is a work of its own."
)
OTHER_WORK_IDS = Reason(
    "other_work_ids", "They name different authority records for the work: {0} and {1}."
)
OTHER_CREATORS = Reason("other_creators", "They have different creators: {0} and {1}.")
NAMESAKES = Reason(
    "namesakes", "Their creators have the same name but are different people: {0} and {1}."
)
OTHER_ORIGINALS = Reason(
    "other_originals", "They have different uniform or original titles: “{0}” and “{1}”."
)
OTHER_PARTS = Reason("other_parts", "They are different parts or numbers: “{0}” and “{1}”.")
OTHER_VOLUMES = Reason(
    "other_volumes", "They are different volumes under one title: “{0}” and “{1}”."
)
OTHER_LEVELS = Reason("other_levels", "They are different levels of a course: “{0}” and “{1}”.")
OTHER_CATALOGUE_NUMBERS = Reason(
    "other_catalogue_numbers", "They have different catalogue or opus numbers: {0} and {1}."
)
EXCERPTS = Reason("excerpts", "One has only excerpts, which are not the whole work.")
OTHER_CONTENTS = Reason("other_contents", "They are collections with different contents.")
OMNIBUS = Reason(
    "omnibus", "One is a collection that contains “{0}”; it is listed under that work, not merged."
)
CONFLICTS = (
    SPLIT_BY_HAND, FILM, OTHER_DIRECTORS, DERIVED, OTHER_WORK_IDS, OTHER_CREATORS, NAMESAKES,
    OTHER_ORIGINALS, OTHER_PARTS, OTHER_VOLUMES, OTHER_LEVELS, OTHER_CATALOGUE_NUMBERS, EXCERPTS,
    OTHER_CONTENTS, OMNIBUS,
)  # fmt: skip


class Traits:
    """Each table leads from a value as it is compared to the words that a message shows."""

    __slots__ = (
        "alone",
        "contents",
        "facts",
        "forenames",
        "holds",
        "originals",
        "splits",
        "titles",
        "untranslated",
    )

    def __init__(self, profile: Profile) -> None:
        self.facts: dict[tuple[str, str], dict[str, str]] = {("kind", ""): {profile.kind: ""}}
        """By matter: two clusters that both have values for one must share a value."""
        self.forenames: dict[str, dict[Name, str]] = {}
        self.originals: dict[str, ComparedTitle] = {}
        self.titles: dict[str, str] = {}
        self.holds: dict[str, str] = {}
        self.contents: dict[frozenset[str], None] = {}
        self.splits: dict[int, None] = {}
        """The lines of overrides.toml that split one of its records from another."""
        self.alone = 0
        self.untranslated: set[str] = set()
        """The languages of the records that bear the title of the work."""
        self._note_creators(profile)
        self._note_what_tells_namesakes_apart(profile)
        for work_id in profile.known_ids:
            # In a scope of its own, an id can agree with another but never contradict one.
            scope = work_id if _may_name_a_version(work_id, profile) else work_id.partition(":")[0]
            self._note("work", scope, work_id, work_id)
        for kind, value, text in profile.designations:
            self._note(kind, "", value, text)
        if profile.is_music:
            self._note_music(profile)
        if title := profile.title:
            self.titles[title.key] = title.text
            if profile.own and profile.own.key == title.key:
                self.untranslated.update(profile.description.expression.languages)
            if title.number:
                self._note("part", "", title.number, title.in_full)
            if profile.stated and not profile.is_selection:
                self.originals[title.key] = title
            if (profile.contents or title.generic) and len(keys := content_keys(profile)) > 1:
                self.contents[keys] = None
            self.holds = {t.key: t.text for _, t in profile.contents if t.key != title.key}

    def _note(self, matter: str, scope: str, value: str, shown: str) -> None:
        self.facts.setdefault((matter, scope), {}).setdefault(value, shown)

    def _note_music(self, profile: Profile) -> None:
        for citation in profile.citations:
            self._note("catalogue", citation.catalogue, citation.number, str(citation))
        # An opera and its overture share title and number, and differ only in the subtitle.
        forms = music.forms(profile.own.source.subtitle) if profile.own else []
        if forms and forms[0].scale in ("stage", "drawn") and not profile.names_a_part:
            self._note("scale", "", forms[0].scale, "")

    def _note_what_tells_namesakes_apart(self, profile: Profile) -> None:
        description = profile.description
        if description.expression.content_type == "moving_image":
            for director in directors(description):
                self._note("director", "", name_of(director).key, director.name)
        uniform = description.work.uniform_title
        if uniform and uniform.qualifier and not (profile.stated or profile.by_person):
            told = " ".join(w for w in words(uniform.qualifier) if w not in lexicon.VERSION)
            if told:
                self._note("qualifier", "", told, f"{uniform.with_parts} ({uniform.qualifier})")

    def _note_creators(self, profile: Profile) -> None:
        creators = profile.description.work.creators[:_MOST_COMPARED]
        for creator in creators or filter(None, [profile.creator]):
            name = name_of(creator)
            if creator.kind == "person":
                for value in (name.key, *creator.ids):
                    self._note("creator", "", value, creator.name)
            if name.key != profile.name.key:
                continue
            for number in creator.ids:
                scope = f"{name.key} {number.partition(':')[0]}"
                self._note("person", scope, number, f"{creator.name} ({number})")
            if creator.kind == "person" and (born := birth_year(creator)):
                shown = f"{creator.name} ({creator.dates})" if creator.dates else creator.name
                self._note("born", name.key, born, shown)
            if name.generation:
                self._note("generation", name.key, name.generation, creator.name)
            if name.forenames:
                self.forenames.setdefault(name.key, {})[name] = creator.name

    @property
    def definiteness(self) -> int:
        return (
            len(self.facts)
            + len(self.originals)
            + len(self.contents)
            + sum(
                len(forename) > 1
                for names in self.forenames.values()
                for forename in next(iter(names)).forenames
            )
        )

    def absorb(self, other: "Traits") -> None:
        for matter, values in other.facts.items():
            self.facts.setdefault(matter, {}).update(values)
        for surname, names in other.forenames.items():
            self.forenames.setdefault(surname, {}).update(names)
        self.originals.update(other.originals)
        self.titles.update(other.titles)
        self.holds.update(other.holds)
        self.contents.update(other.contents)
        self.splits.update(other.splits)
        self.alone = self.alone or other.alone
        self.untranslated |= other.untranslated

    def split_from(self, other: "Traits") -> Finding | None:
        line = self.alone or other.alone
        if not line and self.splits and other.splits:
            line = min(self.splits.keys() & other.splits.keys(), default=0)
        return SPLIT_BY_HAND.of(str(line)) if line else None

    def conflict(self, other: "Traits", *, despite: tuple[str, ...] = ()) -> Finding | None:
        """`despite` names the matters in which the reason for a join outweighs a difference."""
        return (
            self.split_from(other)
            or self._differing_fact(other, despite)
            or self._differing_forenames(other)
            or self._differing_contents(other)
            or (None if "original" in despite else self._differing_originals(other))
        )

    def _agrees(self, other: "Traits", matter: str) -> bool:
        return any(
            name[0] == matter and not values.keys().isdisjoint(other.facts.get(name, {}).keys())
            for name, values in islice(self.facts.items(), 4 * _MOST_COMPARED)
        )

    def _differing_fact(self, other: "Traits", ignored: tuple[str, ...]) -> Finding | None:
        for name in min(self.facts, other.facts, key=len):
            mine, theirs = self.facts.get(name), other.facts.get(name)
            if name[0] in ignored or not (
                mine and theirs and mine.keys().isdisjoint(theirs.keys())
            ):
                continue
            if name[0] == "scale":
                return EXCERPTS.of()
            if name[0] == "kind":
                return next(r for kind, r in _REASON_BY_KIND.items() if kind in mine | theirs).of()
            if name[0] not in ("born", "generation") or not self._agrees(other, "person"):
                return _REASON_BY_MATTER[name[0]].of(_first(mine), _first(theirs))
        return None

    def _differing_forenames(self, other: "Traits") -> Finding | None:
        for surname in min(self.forenames, other.forenames, key=len):
            mine, theirs = self.forenames.get(surname, {}), other.forenames.get(surname, {})
            if not mine.keys().isdisjoint(theirs.keys()):
                continue
            for first in islice(mine, _MOST_COMPARED):
                for second in islice(theirs, _MOST_COMPARED):
                    if not (may_be_one_person(first, second) or self._agrees(other, "person")):
                        return OTHER_CREATORS.of(mine[first], theirs[second])
        return None

    def _differing_contents(self, other: "Traits") -> Finding | None:
        for whole, part in ((self, other), (other, self)):
            for key in islice(whole.holds, 4 * _MOST_COMPARED):
                if key in part.titles and key not in whole.titles:
                    return OMNIBUS.of(whole.holds[key])
        if not (self.contents and other.contents):
            return None
        for first in islice(self.contents, _MOST_COMPARED):
            for second in islice(other.contents, _MOST_COMPARED):
                if len(first & second) >= _SHARE_OF_SAME_CONTENTS * max(len(first), len(second)):
                    return None
        return OTHER_CONTENTS.of()

    def _differing_originals(self, other: "Traits") -> Finding | None:
        mine, theirs = self.originals, other.originals
        if not (mine and theirs and mine.keys().isdisjoint(theirs.keys())):
            return None
        if self._agrees(other, "work") or any(
            alike(first, second) or _continues(mine[first].text, theirs[second].text)
            for first in islice(mine, _MOST_COMPARED)
            for second in islice(theirs, _MOST_COMPARED)
        ):
            return None
        return OTHER_ORIGINALS.of(
            *(next(iter(titles.values())).in_full for titles in (mine, theirs))
        )


_REASON_BY_KIND = {"film": FILM, "derived": DERIVED, "excerpts": EXCERPTS}
_REASON_BY_MATTER = {
    "volume": OTHER_VOLUMES,
    "level": OTHER_LEVELS,
    "catalogue": OTHER_CATALOGUE_NUMBERS,
    "work": OTHER_WORK_IDS,
    "part": OTHER_PARTS,
    "creator": OTHER_CREATORS,
    "person": NAMESAKES,
    "born": NAMESAKES,
    "generation": NAMESAKES,
    "director": OTHER_DIRECTORS,
    "qualifier": OTHER_ORIGINALS,
}


def _may_name_a_version(work_id: str, profile: Profile) -> bool:
    """LC gives each translation and arrangement an id, under the uniform title of the work."""
    file = work_id.partition(":")[0]
    if file == "gnd" or not profile.stated or work_id not in profile.work_ids:
        return False
    return profile.is_music or bool(profile.description.expression.language_statement)


def _continues(first: str, second: str) -> bool:
    """A note often runs on, after a comma, into the subtitle or the imprint of the original."""
    shorter, longer = sorted((first, second), key=len)
    start, comma, rest = longer.partition(", ")
    return bool(comma) and not re.search(r"\d", rest) and wording_key(start) == wording_key(shorter)


def _first(values: dict[str, str]) -> str:
    return next(iter(values.values()))
