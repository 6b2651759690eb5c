"""The keys under which records that may bear on each other find one another."""

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.corroboration import marks, publisher
from indexer.grouping.compare.names import name_of
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.titles import ComparedTitle
from indexer.linking.members import qualified, spellings
from indexer.model.description import Agent, Description, Relation

EDITION_LINKS = frozenset({
    "other_edition", "other_carrier", "translation_of", "translated_as",
    "reproduction_of", "reproduced_as",
})  # fmt: skip
_NUMBER_SCHEMES = frozenset({"isbn", "issn", "ismn", "doi", "urn", "zdb", "oclc", "lccn"})
_SCHEMES_OF_A_BOOK = _NUMBER_SCHEMES - {"issn", "zdb"}
_SCHEMES_OF_AN_ARTICLE = _SCHEMES_OF_A_BOOK - {"isbn"}
_LARGEST_TEAM = 4


def candidate_keys(description: Description) -> set[str]:
    """Keys by which records are connected, directly or through others, if grouping needs both."""
    return set(keys_of(Profile(description)))


def keys_of(profile: Profile) -> list[str]:
    description = profile.description
    keys = record_names(description)
    keys += profile.work_ids
    for relation in description.manifestation.relations:
        if relation.kind in EDITION_LINKS:
            keys += link_targets(description, relation)
    if profile.in_set:
        keys += set_keys(profile)
    titles = [profile.title] if profile.title else []
    for title in titles + profile.aliases + profile.volume_titles + profile.titles_in_title():
        keys += title_keys(profile, title)
    if outline := translation_outline(profile):
        keys.append(outline)
    if profile.own and (numbers := standard_numbers(description)):
        for title in (profile.own, *profile.volume_titles[:1]):
            keys += [f"{number}|{title.stem}" for number in numbers]
    for creator, title in profile.contents:
        if not title.generic:
            keys += creator_keys(creator, title)
    for title in profile.listed_contents():
        if not title.generic:
            keys += creator_keys(profile.creator, title)
    return keys


def record_names(description: Description) -> list[str]:
    record = description.record
    others = [qualified(record.source, name) for name in record.known_as]
    return [f"{record.source}:{record.id}", *others]


def link_targets(description: Description, relation: Relation) -> list[str]:
    source = description.record.source
    return [name for target in relation.targets for name in spellings(source, target)]


def set_keys(profile: Profile) -> list[str]:
    """The names of the set of which the record is a dependent volume."""
    part_of, source = profile.in_set, profile.description.record.source
    if part_of is None:
        return []
    keys = [str(key) for key in part_of.ancestors[:1]]
    keys += [name for target in part_of.targets for name in spellings(source, target)]
    if part_of.stand_in and part_of.stand_in.record.id:
        keys.append(f"{source}:{part_of.stand_in.record.id}")
    if not keys and profile.own:
        issuer = publisher(profile.description)
        if profile.creator or issuer or not profile.own.generic:
            keys.append(
                f"set|{source}|{profile.name.key}{profile.name.forenames}|{issuer}|{profile.own.key}"
            )
    return keys


def creator_keys(creator: Agent | None, title: ComparedTitle) -> list[str]:
    if creator is None:
        return [f"|{title.stem}"]
    name = name_of(creator)
    what = title.key if title.generic else title.stem
    return [f"{who}|{what}" for who in (name.key, *creator.ids[:3])]


def title_keys(profile: Profile, title: ComparedTitle) -> list[str]:
    """Records are joined by a title only if they share one of these."""
    if title.generic and not profile.by_person:
        return [f"{profile.name.key}|{title.key}|{mark.text}" for mark in marks(profile, title)]
    keys = creator_keys(profile.creator, title)
    creators = profile.description.work.creators
    if 1 < len(creators) <= _LARGEST_TEAM and not title.generic:
        # Editions do not always name the authors in the same order.
        team = "&".join(sorted([name_of(creator).key for creator in creators]))
        keys.append(f"{team}|{title.stem}")
    return keys


def translation_outline(profile: Profile) -> str:
    """A key for a translation's title that a misprint or a dropped preposition leaves alone."""
    own = profile.own
    if own is None or own.generic or own.tail or profile.in_set or profile.contents:
        return ""
    if not (profile.by_person and (profile.stated or profile.is_translation)):
        return ""
    telling = [word[:4] for word in own.words if word not in lexicon.STOP]
    return f"{profile.name.key}~{'.'.join(telling)}#{own.number}" if len(telling) > 1 else ""


def standard_numbers(description: Description, *, own_only: bool = False) -> list[str]:
    """Those of the record and, unless `own_only`, of the editions that it links to."""
    book = description.manifestation
    if book.host or description.record.issuance == "component":
        schemes = _SCHEMES_OF_AN_ARTICLE
    elif description.record.issuance == "serial":
        schemes = _NUMBER_SCHEMES
    else:
        schemes = _SCHEMES_OF_A_BOOK
    numbers = [
        _compact(number.scheme, number.value)
        for number in book.identifiers
        if number.scheme in schemes and number.valid
    ]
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
