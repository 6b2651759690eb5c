"""Which copies and links a reader sees, and in what order."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from indexer.model.description import Description, Item, Link
from indexer.model.works import Edition
from indexer.settings import Settings, SiteSettings
from webapp.labels import library_name, location_name


class Held(NamedTuple):
    """A copy with its record, whose source says what its codes mean."""

    item: Item
    record: Description


def is_ours(library: str, site: SiteSettings) -> bool:
    """What names no library is ours, and so is everything until the settings say who we are."""
    return not (library and site.our_libraries) or library in site.our_libraries


def library_rank(library: str, site: SiteSettings) -> int:
    """Ours in the order of the settings, then what names none; all others rank alike."""
    ours = site.our_libraries
    return ours.index(library) if library in ours else len(ours) + bool(library and ours)


def is_open_to_us(link: Link, site: SiteSettings) -> bool:
    return link.access == "free" or is_ours(link.library, site)


def shown_items(items: Sequence[Item], site: SiteSettings) -> Sequence[Item]:
    """Our own libraries' copies first, or only those."""
    if not site.our_libraries:
        return items
    if site.only_our_copies:
        items = [item for item in items if is_ours(item.library, site)]
    return sorted(items, key=lambda item: library_rank(item.library, site))


def shown_copies(edition: Edition, site: SiteSettings) -> list[Held]:
    """As `Edition.items`, but each with its record."""
    record_of = {id(item): record for record in edition.records for item in record.items}
    copies = [Held(item, record_of[id(item)]) for item in edition.items]
    if site.only_our_copies:
        return [copy for copy in copies if is_ours(copy.item.library, site)]
    return copies


def shown_links(links: Iterable[Link], site: SiteSettings) -> list[Link]:
    """Each address once. Where several libraries give it, it is ours if we are among them."""
    by_url: dict[str, Link] = {}
    for link in links:
        if is_open_to_us(link, site):
            if link.url not in by_url or not is_open_to_us(by_url[link.url], site):
                by_url[link.url] = link
        elif not site.only_our_copies:
            by_url.setdefault(link.url, link)
    return list(by_url.values())


def as_shown(description: Description, items: Sequence[Item], site: SiteSettings) -> Description:
    """The description with those of these copies, and of its links, that readers see."""
    book = description.manifestation
    if book.links:
        book = replace(book, links=tuple(shown_links(book.links, site)))
    return replace(description, manifestation=book, items=tuple(shown_items(items, site)))


def with_shown_items(
    description: Description,
    items: Sequence[Item],
    settings: Settings,
    part: slice = slice(None),
    locale: str = "",
) -> Description:
    """Displays know nothing of the settings, so they get the copies as readers see them."""
    shown, locale = as_shown(description, items, settings.site), locale or settings.site.language
    named = (
        replace(
            item,
            library=library_name(item.library, settings, locale),
            location=location_name(item, description.record.source, settings, locale),
        )
        for item in shown.items[part]
    )
    return replace(shown, items=tuple(named))
