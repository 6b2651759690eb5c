"""The title and creators under which a work is shown."""

from collections import Counter, defaultdict

from msgspec.structs import replace

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.names import name_of
from indexer.grouping.compare.profile import Profile, dependent_part
from indexer.grouping.compare.spelling import words
from indexer.grouping.compare.stated_titles import of_the_work
from indexer.grouping.compare.titles import compared
from indexer.grouping.overrides import Override
from indexer.model.description import Agent, Description, Title
from indexer.vocabulary.text import with_filing


def is_plain(description: Description) -> bool:
    """Whether the record's own title heads its work as it stands, if no other record joins it."""
    work, book = description.work, description.manifestation
    if work.uniform_title or work.original_titles or work.ids or book.part_of or book.issued_with:
        return False
    return description.record.issuance != "serial" and not work.authority


def heading_title(profiles: list[Profile]) -> Title:
    """The authorised, uniform or original title where one is known, else the commonest."""
    speakers = [profile for profile in profiles if not profile.in_set] or profiles
    if authorised := [profile.authority.title for profile in speakers if profile.authority]:
        return _as_on_the_books(_commonest(authorised), speakers)
    stated = [title for profile in speakers if (title := _stated(profile))]
    if stated and len(speakers) == 1:
        return stated[0]
    if stated:
        return _as_on_the_books(_commonest(stated), speakers)
    speakers = [profile for profile in speakers if not profile.is_translation] or speakers
    by_title = {_own(profile): profile for profile in reversed(speakers)}
    title = _commonest([_own(profile) for profile in speakers])
    bearer = by_title[title]
    if bearer.description.record.issuance == "serial" and bearer.own and bearer.own.generic:
        return _with_issuer(title, bearer.description)
    return title


def _stated(profile: Profile) -> Title | None:
    """The record's uniform or original title, without what it says of one expression only."""
    if profile.stated is None or profile.is_selection:
        return None
    part_of = profile.in_set
    work = part_of.stand_in.work if part_of and part_of.stand_in else profile.description.work
    for given in filter(None, (work.uniform_title, *work.original_titles)):
        title = of_the_work(given, profile.description)
        found = profile.compared(title)
        if found and found.stem == profile.stated.stem:
            if (lexicon.SELECTION | lexicon.VERSION).issuperset(words(title.qualifier)):
                title = replace(title, qualifier="")
            is_whole = found.number == profile.stated.number
            return title if is_whole else replace(title, number=profile.stated.number)
    return None


def _as_on_the_books(stated: Title, speakers: list[Profile]) -> Title:
    """A title page has the article and the capitals that a uniform title may lack."""
    wanted = words(stated.with_parts)
    own = [_own(p) for p in speakers if p.own and p.title and p.own.key == p.title.key]
    spellings = [
        replace(title, subtitle="")
        for title in own
        if not stated.qualifier and words(title.with_parts)[-len(wanted) :] == wanted
    ]
    best = _commonest(spellings) if spellings else stated
    # Where they differ in more than that, as "Process" and "Prozeß" do, the cataloguer's stands.
    return best if best.with_parts.lower().endswith(stated.with_parts.lower()) else stated


def _own(profile: Profile) -> Title:
    description = profile.description
    book, part_of = description.manifestation, dependent_part(description)
    if profile.in_set and profile.in_set.title:
        return profile.in_set.title
    if part_of and profile.own:
        return Title(profile.own.text)
    title = book.title or book.normalised_title or description.work.uniform_title
    if title is None:
        return Title(description.title)
    if book.issued_with:
        others = [statement.partition(" / ")[0] for statement in book.issued_with[:2]]
        return Title(" ; ".join([title.with_parts, *others]), title.filing)
    return title


def _key(title: Title) -> str:
    found = compared(title, frozenset())
    return found.key if found else ""


def _commonest(titles: list[Title]) -> Title:
    """The commonest title in its commonest spelling, with the subtitle most of those have."""
    if len(titles) == 1:
        return titles[0]
    counts = Counter(titles)
    by_key: dict[str, Counter[Title]] = defaultdict(Counter)
    for title, count in counts.items():
        by_key[_key(title) if len(counts) > 1 else ""][title] = count
    forms = max(by_key.values(), key=Counter.total)
    texts: Counter[str] = Counter()
    for title, count in forms.items():
        texts[title.with_parts] += count
    return max(forms, key=lambda title: (texts[title.with_parts], forms[title], len(title.text)))


def _with_issuer(title: Title, description: Description) -> Title:
    """ "Jahresbericht (Verein für Erdkunde)": there are thousands of the bare title."""
    book = description.manifestation
    candidates = [
        *(agent.name for agent in description.agents if agent.kind != "person"),
        book.responsibility,
        *(imprint.name for imprint in book.imprints),
        *(imprint.place for imprint in book.imprints),
    ]
    return replace(title, qualifier=title.qualifier or next(filter(None, candidates), ""))


def heading_creators(profiles: list[Profile]) -> tuple[Agent, ...]:
    """Those that most records name, in the fullest form that any gives."""
    speakers = [profile for profile in profiles if not profile.in_set] or profiles
    teams = Counter(profile.description.work.creators for profile in speakers)
    if len(teams) == 1:
        return next(iter(teams))
    by_names: dict[tuple[str, ...], Counter[tuple[Agent, ...]]] = defaultdict(Counter)
    for team, count in teams.items():
        if team:
            by_names[tuple(name_of(agent).key for agent in team)][team] = count
    forms = max(by_names.values(), key=Counter.total)
    return max(forms, key=lambda team: (bool(team[0].ids), bool(team[0].dates), forms[team]))


def with_override(
    title: Title, creators: tuple[Agent, ...], entry: Override
) -> tuple[Title, tuple[Agent, ...]]:
    if entry.creator:
        known = [agent for agent in creators if agent.name == entry.creator]
        creators = (known[0] if known else Agent(entry.creator, main=True),)
    return Title(*with_filing(entry.title)) if entry.title else title, creators
