"""What two records must share besides a title to be one work.

A person and a distinctive title are enough. A generic title, a body or a title without a creator
need more: the same editor, contents, imprint or year.
"""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.credits import DIRECTORS, directors
from indexer.grouping.compare.names import short_name
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import spelling_key, words
from indexer.grouping.compare.titles import ComparedTitle
from indexer.model.description import Agent, Description

_EDITORS = frozenset({"edt", "com"})
_PERFORMERS = frozenset({"prf", "act", "nrt", "spk", "sng"})
_MAKERS = DIRECTORS | {"cmp", "lbt", "cnd"}
_PAGES = re.compile(r"(\d+)\]?\s*(?:S\b|Seiten|p\b|pp\b|pages|Bl\b|Blätter|leaves|s\b|str\b)")
_FIGURES = re.compile(r"\d+")
_WORDS_OF_A_LONG_TITLE = 3
# Booklets are printed in a few standard lengths, so their pages prove nothing.
_PAGES_OF_A_BOOK = 100


Basis = Literal["creator", "uniform title", "editor", "imprint", "publisher", "extent", "contents"]


class Corroboration(NamedTuple):
    """Something that a record may share with another of the same title."""

    text: str
    basis: Basis


SAME_CREATOR = Corroboration("", "creator")
SAME_UNIFORM = Corroboration("named", "uniform title")


def corroborations(profile: Profile, title: ComparedTitle) -> list[Corroboration]:
    """Records with this title may be joined if they share one of these."""
    description = profile.description
    if is_article(description):
        return _for_article(profile, title)
    if description.record.issuance == "serial":
        return _for_serial(profile, title)
    if profile.by_person:
        return _for_collection(profile, title) if title.generic else [SAME_CREATOR]
    if description.expression.content_type == "moving_image":
        return _for_film(description)
    return _for_impersonal_book(profile, title)


def is_article(description: Description) -> bool:
    """A "component" with no host, but a publisher and an ISBN of its own, is a miscoded book."""
    book = description.manifestation
    if book.host or description.record.issuance != "component":
        return book.host is not None
    return not (publisher(description) and any(n.scheme == "isbn" for n in book.identifiers))


def may_follow_uniform_title(profile: Profile) -> bool:
    """Whether a bare title can be taken for the anonymous work or the body's text of that name."""
    description = profile.description
    is_book = description.record.issuance in ("single", "set", "volume")
    is_unedited = bool(profile.creator) or not _editors(description)
    return is_book and is_unedited and _may_be_anonymous_text(description)


def may_be_first_edition(profile: Profile, title: ComparedTitle) -> bool:
    """Of a body's book whose later editions are numbered. A first edition does not say so."""
    description = profile.description
    if profile.by_person or title.generic or description.expression.content_type != "text":
        return False
    is_book = description.record.issuance == "single" and not description.manifestation.host
    is_long = len(title.words) >= _WORDS_OF_A_LONG_TITLE
    return is_book and is_long and not _is_periodic(description, title)


def _is_periodic(description: Description, title: ComparedTitle) -> bool:
    is_conference = description.manifestation.publication_type == "conference"
    return is_conference or not lexicon.PERIODIC.isdisjoint(title.words)


def _may_be_anonymous_text(description: Description) -> bool:
    """An opera or a staging that is entered under its title is not the tale of that name."""
    if description.expression.content_type not in ("text", "spoken_word"):
        return False
    return all(_MAKERS.isdisjoint(agent.roles) for agent in description.agents)


def _for_article(profile: Profile, title: ComparedTitle) -> list[Corroboration]:
    """A column keeps its author and title from issue to issue."""
    book = profile.description.manifestation
    place = ".".join(_FIGURES.findall(book.host.details)) if book.host else ""
    if title.generic or not profile.by_person:
        host = spelling_key(book.host.title) if book.host else ""
        return [_imprint("article", book.year, host, place)] if host and place else []
    return [_imprint("article", book.year, place)]


def _for_serial(profile: Profile, title: ComparedTitle) -> list[Corroboration]:
    book = profile.description.manifestation
    place = words(book.imprints[0].place)[:1] if book.imprints else []
    bodies = sorted(short_name(agent) for agent in book.contributors if agent.kind != "person")
    if not book.year or not (profile.creator or place):
        return []
    if profile.creator:
        return [_imprint("serial", book.year, spelling_key(book.edition))]
    issuer = bodies or publisher(profile.description)
    # Every parish of a city has its "Kirchenbote".
    is_common = title.generic or len(title.words) == 1
    if is_common and not issuer:
        return []
    return [_imprint("serial", book.year, spelling_key(book.edition), place, is_common and issuer)]


def _for_collection(profile: Profile, title: ComparedTitle) -> list[Corroboration]:
    description = profile.description
    book = description.manifestation
    found = []
    editors = _editors(description)
    if not lexicon.PERIODIC.isdisjoint(title.words):
        return (
            [_imprint(book.year, publisher(description), pages(description))] if book.year else []
        )
    if editors:
        found.append(Corroboration(f"editors {editors}", "editor"))
    elif title.words[0] in lexicon.GENRES and _is_plain_text(description):
        found.append(SAME_CREATOR)
    elif book.year and (issuer := publisher(description)):
        translators = sorted(map(short_name, description.expression.contributors))
        length = pages(description)
        found.append(_imprint(book.year, issuer, length, translators))
        if length >= _PAGES_OF_A_BOOK:
            reprint = f"{issuer} {length} {translators} {description.expression.languages}"
            found.append(Corroboration(reprint, "extent"))
    contents = sorted(content_keys(profile))
    if len(contents) > 1:
        found.append(Corroboration(f"contents {contents} {editors}", "contents"))
    return found


def _is_plain_text(description: Description) -> bool:
    """Whoever reads or plays an author's "Fables" has made a selection."""
    expression = description.expression
    performed = any(not _PERFORMERS.isdisjoint(agent.roles) for agent in expression.contributors)
    return expression.content_type == "text" and not performed


def _for_film(description: Description) -> list[Corroboration]:
    """Remakes keep the title."""
    names = map(short_name, directors(description)[:2])
    found = [Corroboration(f"film {name}", "editor") for name in names]
    year, issuer = description.manifestation.year, publisher(description)
    return [*found, _imprint("film", year, issuer)] if year and issuer else found


def _for_impersonal_book(profile: Profile, title: ComparedTitle) -> list[Corroboration]:
    description = profile.description
    book, content = description.manifestation, description.expression.content_type
    medium = "text" if content == "spoken_word" else content
    is_periodic = _is_periodic(description, title)
    issuer = "" if profile.creator else publisher(description)
    editors = _editors(description)
    found = []
    if book.year and (profile.creator or issuer):
        is_vague = title.generic or is_periodic or len(title.words) < _WORDS_OF_A_LONG_TITLE
        details = (pages(description), editors) if is_vague else ()
        found.append(_imprint(medium, book.year, issuer, *details))
    if title.generic or is_periodic:
        return found
    found += [Corroboration(f"{medium} {name}", "editor") for name in editors[:3]]
    if profile.creator and _is_later_edition(book.edition):
        found.append(SAME_CREATOR)
    elif issuer and not editors and len(title.words) > 1 and _is_later_edition(book.edition):
        found.append(Corroboration(f"{medium} editions {issuer}", "publisher"))
    if not _may_be_anonymous_text(description):
        return found
    is_long = len(title.words) >= _WORDS_OF_A_LONG_TITLE
    if (title is profile.stated and (description.work.uniform_title or is_long)) or (
        is_long and _is_handed_down(description)
    ):
        found.append(SAME_UNIFORM)
    return found


def _is_later_edition(statement: str) -> bool:
    figure = _FIGURES.search(statement)
    return figure is not None and len(figure[0]) < 3


def _is_handed_down(description: Description) -> bool:
    """An anonymous text that somebody translates, retells or reads aloud."""
    return (
        bool(description.expression.contributors)
        and not description.work.creators
        and not _editors(description)
    )


def _imprint(*facts: object) -> Corroboration:
    return Corroboration(" ".join(map(str, facts)), "imprint")


def _editors(description: Description) -> list[str]:
    return sorted(set(map(short_name, editors_of(description))))


def editors_of(description: Description) -> list[Agent]:
    return list(filter(_edits, description.manifestation.contributors))


def _edits(agent: Agent) -> bool:
    return agent.kind == "person" and (not agent.roles or not _EDITORS.isdisjoint(agent.roles))


def content_keys(profile: Profile) -> frozenset[str]:
    titles = [entry.title for entry in profile.contents]
    if len(titles) < 2:
        titles += profile.listed_contents()
    return frozenset(title.key for title in titles)


def publisher(description: Description) -> str:
    for imprint in description.manifestation.imprints:
        if imprint.name and imprint.role == "publisher":
            return _publisher_key(imprint.name)
    return ""


@lru_cache(maxsize=10_000)
def _publisher_key(name: str) -> str:
    telling = [
        word for word in words(name) if len(word) > 1 and word not in lexicon.PUBLISHER_WORDS
    ]
    return " ".join(telling)


def pages(description: Description) -> int:
    return max(map(int, _PAGES.findall(description.manifestation.extent)), default=0)
