"""Names, titles and numbers as the keys that several rules use."""

from indexer.grouping.compare.corroboration import corroborations, is_article
from indexer.grouping.compare.names import name_of
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.titles import ComparedTitle
from indexer.linking.members import qualified
from indexer.model.description import Agent, Description

EDITION_LINKS = frozenset({
    "other_edition", "other_carrier", "translation_of", "translated_as",
    "reproduction_of", "reproduced_as",
})  # fmt: skip
_NUMBER_SCHEMES = frozenset({"isbn", "issn", "ismn", "doi", "urn", "zdb", "oclc", "lccn"})
_SCHEMES_OF_A_BOOK = _NUMBER_SCHEMES - {"issn", "zdb"}
_SCHEMES_OF_AN_ARTICLE = _SCHEMES_OF_A_BOOK - {"isbn"}
_LARGEST_TEAM = 4


def record_names(profile: Profile) -> list[str]:
    """The names by which other records may point to this one."""
    record = profile.description.record
    names = [f"{record.source}:{record.linked_as}"]
    for name in record.known_as:
        names.append(qualified(record.source, name))
    return names


def work_title_keys(profile: Profile) -> list[str]:
    """Those of all the titles that the record gives for its work."""
    keys = title_keys(profile, profile.title) if profile.title else []
    for alias in profile.aliases:
        keys += title_keys(profile, alias)
    return keys


def creator_keys(creator: Agent | None, title: ComparedTitle) -> list[str]:
    if creator is None:
        return [f"|{title.stem}"]
    name = name_of(creator)
    what = title.key if title.generic else title.stem
    keys = [f"{name.key}|{what}"]
    for who in creator.ids[:3]:
        keys.append(f"{who}|{what}")
    return keys


def title_keys(profile: Profile, title: ComparedTitle) -> list[str]:
    """Records are joined by a title only if they share one of these."""
    if title.generic and not profile.by_person:
        found = corroborations(profile, title)
        return [f"{profile.name.key}|{title.key}|{each.text}" for each in found]
    keys = creator_keys(profile.creator, title)
    creators = profile.description.work.creators
    if 1 < len(creators) <= _LARGEST_TEAM and not title.generic:
        # Editions do not always name the authors in the same order.
        team = "&".join(sorted([name_of(creator).key for creator in creators]))
        keys.append(f"{team}|{title.stem}")
    return keys


def standard_numbers(description: Description, *, own_only: bool = False) -> list[str]:
    """Those of the record and, unless `own_only`, of the editions that it links to."""
    book = description.manifestation
    if is_article(description):
        schemes = _SCHEMES_OF_AN_ARTICLE
    elif description.record.issuance == "serial":
        schemes = _NUMBER_SCHEMES
    else:
        schemes = _SCHEMES_OF_A_BOOK
    numbers = []
    for number in book.identifiers:
        if number.scheme in schemes and number.valid:
            numbers.append(_compact(number.scheme, number.value))
    for relation in () if own_only else book.relations:
        if relation.kind in EDITION_LINKS:
            linked = (number.partition(":") for number in relation.ids)
            numbers += [_compact(scheme, value) for scheme, _, value in linked if scheme in schemes]
    return numbers


def _compact(scheme: str, value: str) -> str:
    value = value.replace("-", "").replace(" ", "").lower()
    if scheme == "isbn":
        # Without its check digit, an ISBN is the same in both lengths.
        value = f"978{value[:9]}" if len(value) == 10 else value[:12]
    return f"{scheme}:{value}"
