"""Works as a list shows them, each unfolding to its versions, editions and copies."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from indexer.criteria.request import SearchRequest
from indexer.model.works import Edition, Work
from indexer.query.result import Hit, SearchResult
from indexer.vocabulary.text import folded_words
from webapp.covers import cover_url
from webapp.displays.shown import wording
from webapp.displays.statements import first_editor, stated_author
from webapp.i18n import counted, number
from webapp.labels import carrier_name, language_name, version_label_parts, year_span
from webapp.views.copy_rows import Facts
from webapp.views.distinctions import distinction_labels
from webapp.views.editions import EditionLister, ListedEdition
from webapp.views.found_in import FoundIn, found_in
from webapp.views.headings import TextLink, name_links
from webapp.views.highlighting import matched_letters, with_marks
from webapp.views.offers import Button
from webapp.views.place import HitLinks
from webapp.views.shelf_questions import ShelfQuestion
from webapp.views.text import lang_of, shortened, work_lang, work_title
from webapp.visit import Visit

_TITLE_LENGTH = 130
_CREATORS_SHOWN = 3
_LANGUAGES_SHOWN = 4


class ListedVersion(NamedTuple):
    kind: str
    credits: str
    editions: list[ListedEdition]


@dataclass(slots=True)
class ListedWork:
    number: int
    url: str
    title: str
    lang: str
    subtitle: str
    creators: list[TextLink]
    facts: list[str]
    summary: str
    role: str = ""
    matching_title: str = ""
    matching_lang: str = ""
    omnibus: TextLink | None = None
    """The collection through which alone the work has matched."""
    found_in: FoundIn | None = None
    versions: list[ListedVersion] = field(default_factory=list)
    others: int = 0
    """How many editions the work has besides those listed."""
    others_url: str = ""
    open: bool = False
    our_copy: Facts | None = None
    copy_label: str = ""
    shelf: ShelfQuestion | None = None
    shelf_row: str = ""
    """The name of our copy's row, if the library's system can be asked about it."""
    elsewhere: str = ""
    """What to say if that copy is away, and another is there."""
    our_full_text: Button | None = None
    cover: str = ""


def edition_count(work: Work) -> int:
    """To a reader a set is one edition, however many volumes it has."""
    return work.editions_total - work.volumes_total


def work_facts(work: Work, locale: str) -> list[str]:
    languages = [language_name(code, locale) for code in work.languages]
    if len(languages) > _LANGUAGES_SHOWN + 1:
        more = counted("{n} more", "{n} more", len(languages) - _LANGUAGES_SHOWN, locale)
        languages[_LANGUAGES_SHOWN:] = [more]
    carriers = [carrier_name(code, locale) for code in work.carriers if code != "unknown"]
    facts = (year_span(work.year, work.last_year), ", ".join(languages), ", ".join(carriers))
    labels = (Markup("<b>{}</b>").format(label) for label in distinction_labels(work, locale))
    return [*labels, *filter(None, facts)]


def listed_works(visit: Visit, works: Sequence[Work], offset: int = 0) -> list[ListedWork]:
    """Works that do not unfold, as on the page of a name."""
    listed = [_listed(visit, work, at, "", False) for at, work in enumerate(works, offset + 1)]
    for entry, work in zip(listed, works, strict=True):
        if edition_count(work) > 1:
            entry.facts.append(entry.summary.replace(" ", "\N{NO-BREAK SPACE}", 1))
    return listed


def listed_hits(
    lister: EditionLister, request: SearchRequest, result: SearchResult
) -> list[ListedWork]:
    unfolded = lister.visit.parameters.text("open").split(",")
    links, listed = HitLinks(lister.visit, request), []
    for at, hit in enumerate(result.hits, request.offset + 1):
        entry = _listed(lister.visit, hit.work, at, request.q, lister.full)
        entry.open = result.total == 1 or str(at) in unfolded
        entry.others_url = links.to_all_editions(entry.url, at)
        entry.url = links.to_passing_editions(entry.url, at)
        entry.cover = cover_url(hit.editions, lister.visit.settings.covers)
        lister.hit_number = at
        _unfold(entry, hit, lister)
        if not entry.open:
            _say_how_to_get_it(entry, lister.visit)
        if not entry.creators and hit.editions:
            _credit_the_editor(entry, hit.editions[0], lister.visit, request.q)
        if edition := _other_title(hit, request):
            title = edition.description.title
            title = title if lister.full else shortened(title, _TITLE_LENGTH)
            entry.matching_title = with_marks(title, request.q)
            entry.matching_lang = lang_of(edition.languages)
        if hit.editions and all(edition.own_work_id for edition in hit.editions):
            entry.omnibus = _omnibus(lister.visit, hit.editions[0], request.q)
        elif request.q and hit.editions and not _shows_a_match(entry):
            entry.found_in = found_in(lister.visit, hit.editions[0], request.q)
        listed.append(entry)
    return listed


def _shows_a_match(entry: ListedWork) -> bool:
    shown = (entry.title, entry.subtitle, entry.matching_title, *(c.text for c in entry.creators))
    return any(isinstance(text, Markup) for text in shown)


def _listed(visit: Visit, work: Work, at: int, query: str, full: bool) -> ListedWork:
    title, subtitle = work_title(work), work.title.subtitle
    if not full:
        room = _TITLE_LENGTH - len(title)
        title = shortened(title, _TITLE_LENGTH)
        subtitle = shortened(subtitle, room) if room > _TITLE_LENGTH // 4 else ""
    _ = visit.gettext
    return ListedWork(
        number=at,
        url=visit.urls.work(work.id),
        title=with_marks(title, query) or _("[Untitled]"),
        lang=work_lang(work),
        subtitle=subtitle and with_marks(subtitle, query),
        creators=name_links(visit.urls, work.creators[:_CREATORS_SHOWN], query),
        facts=work_facts(work, visit.locale),
        summary=counted("{n} edition", "{n} editions", edition_count(work), visit.locale),
    )


def _unfold(entry: ListedWork, hit: Hit, lister: EditionLister) -> None:
    locale = lister.visit.locale
    versions: dict[str, ListedVersion] = {}
    nested = lister.under_their_sets(hit.editions)
    for edition, volumes in nested:
        if edition.expression_id not in versions:
            kind, credits = version_label_parts(edition.version, locale)
            # The line above already names the language of a work that has one version.
            plain = len(hit.work.expression_ids) == 1 and not credits
            versions[edition.expression_id] = ListedVersion("" if plain else kind, credits, [])
        versions[edition.expression_id].editions.append(lister.listed(edition, volumes))
    entry.versions = list(versions.values())

    total = edition_count(hit.work)
    entry.others = max(0, total - len(nested))
    all_listed = hit.editions_matched == len(hit.editions)
    matched = len(nested) if all_listed else hit.editions_matched
    if matched < total and (all_listed or not hit.work.volumes_total):
        entry.summary = counted(
            "{matched} of {n} edition",
            "{matched} of {n} editions",
            total,
            locale,
            matched=number(matched, locale),
        )
    elif len(hit.work.expression_ids) > 1:
        count = len(hit.work.expression_ids)
        entry.summary += counted(" in {n} version", " in {n} versions", count, locale)
    elif total == 1 and entry.versions and (imprint := entry.versions[0].editions[0].imprint):
        entry.summary += f" · {shortened(imprint, _TITLE_LENGTH // 2)}"


def _say_how_to_get_it(entry: ListedWork, visit: Visit) -> None:
    """From the best edition that we have, so that most readers need not unfold the hit."""
    editions = (edition for version in entry.versions for edition in version.editions)
    for edition in editions:
        for held in (edition.held, *(volume.held for volume in edition.volumes[:1])):
            if entry.our_full_text is None and held.full_texts:
                entry.our_full_text = held.full_texts[0]
            entry.shelf = entry.shelf or held.shelf
            for row in held.rows:
                better = entry.our_copy is None or (entry.our_copy.status and not row.facts.status)
                if better and row.is_ours and (row.facts.shelfmark or row.facts.location):
                    entry.our_copy = row.facts
                    entry.shelf = held.shelf or entry.shelf
                    entry.shelf_row = row.name if held.shelf else ""
    if entry.shelf:
        entry.elsewhere = _on_the_shelf(entry, visit)
    if entry.our_copy:
        _, ours = visit.gettext, visit.settings.site.our_libraries
        entry.copy_label = _("Our copy") if ours else _("Copy")
        if len(ours) == 1:
            entry.our_copy = entry.our_copy._replace(library="")


def _on_the_shelf(entry: ListedWork, visit: Visit) -> str:
    _ = visit.gettext
    editions = (edition for version in entry.versions for edition in version.editions)
    if any(e.volumes for e in editions) or (entry.our_copy and entry.our_copy.volume):
        return _("A copy or volume of this work is on the shelf")
    return _("Another copy is on the shelf") if entry.our_copy else _("On the shelf")


def _omnibus(visit: Visit, edition: Edition, query: str) -> TextLink:
    title = with_marks(shortened(edition.description.title, _TITLE_LENGTH), query)
    return TextLink(title, visit.urls.work(edition.own_work_id))


def _credit_the_editor(entry: ListedWork, edition: Edition, visit: Visit, query: str) -> None:
    """Without any name, one "Handbuch" in a list looks like the next."""
    if edition.own_work_id:
        return
    if author := stated_author(edition.description):
        entry.creators = name_links(visit.urls, [author], query)
    elif editor := first_editor(edition.description):
        entry.creators = name_links(visit.urls, [editor], query)
        entry.role = wording(visit.locale)("ed.")


def _other_title(hit: Hit, request: SearchRequest) -> Edition | None:
    """The edition whose title the reader searched for, where the work goes by another."""
    if not hit.editions or hit.editions[0].own_work_id:
        return None
    edition, heading = hit.editions[0], hit.work.title
    title = edition.description.title
    if title.startswith(heading.text) or folded_words(title) == folded_words(heading.with_parts):
        return None
    if "language" in request.filters:
        return edition
    found_in_heading = matched_letters(f"{heading.with_parts} {heading.subtitle}", request.q)
    return edition if matched_letters(title, request.q) > found_in_heading else None
