"""Warnings about settings that are valid, but cannot be meant."""

from collections.abc import Iterator
from pathlib import Path

from indexer.errors import SettingsError
from indexer.query.captions import caption_doubts
from indexer.query.doubts import catalogue_doubts
from indexer.query.synonyms_file import read_synonyms
from indexer.settings import SETTINGS_FILE, SYNONYMS_FILE, Settings, load_settings
from indexer.settings.doubts import Doubt
from webapp.outbound import unknown_placeholders
from webapp.wording.languages import SiteLanguages


def doubtful_settings(catalog: Path, *, thorough: bool = False) -> list[str]:
    """A sentence for each. What keeps a catalogue from opening is left to whoever opens it.

    `thorough` also searches large sources for the locations and fields that their rules name.
    """
    try:
        settings = load_settings(catalog)
        faults = [*_misnamed(catalog), *read_synonyms(catalog).faults]
        faults += SiteLanguages(catalog, settings).faults
        if not (catalog / SETTINGS_FILE).exists():
            return faults
    except (OSError, SettingsError):
        return []
    doubts = [*catalogue_doubts(catalog, settings, thorough=thorough), *_of_the_site(settings)]
    doubts += caption_doubts(catalog, settings)
    if settings.site.logo or settings.site.templates:
        # Imported here, as most runs have no other use for Jinja and Babel.
        from webapp.theme import OwnFiles

        doubts += OwnFiles(settings.site, catalog).doubts
    return [doubt.sentence(catalog) for doubt in dict.fromkeys(doubts)] + faults


def _misnamed(catalog: Path) -> list[str]:
    """Notepad adds ".txt" to a name, and Windows hides that."""
    return [
        f"{path} is not read, so no {entry} applies. Rename it to {name}."
        for name, entry in ((SETTINGS_FILE, "setting"), (SYNONYMS_FILE, "synonym"))
        if not (catalog / name).exists()
        for path in sorted(catalog.glob("*"))
        if path.name.lower() in (name, f"{name}.txt")
    ]


def _of_the_site(settings: Settings) -> Iterator[Doubt]:
    if settings.site.only_our_copies and not settings.site.our_libraries:
        reason = "`our_libraries` names no library, so the copies of all libraries are shown."
        yield Doubt("site.only_our_copies", reason)
    if settings.site.held == "ours" and not settings.site.our_libraries:
        reason = "`our_libraries` names no library, so searches cover all libraries."
        yield Doubt("site.held", reason)
    yield from unknown_placeholders(settings)
