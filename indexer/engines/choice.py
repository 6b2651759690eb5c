"""Which engine a catalogue uses: as the options say, else werkschau.toml, else its last run."""

from pathlib import Path
from typing import TypedDict

import msgspec
from msgspec.structs import replace

from indexer.engines.passwords import password_of_environment, without_password
from indexer.engines.protocol import Engine, ServerEngine
from indexer.engines.tantivy import TantivyEngine
from indexer.errors import SettingsError
from indexer.settings import SETTINGS_FILE, Settings, SolrSettings, checked_settings
from indexer.store.reader import StoreReader

ENGINE_KEY = "engine"
"""Where the store's meta table remembers the choice."""


class EngineOptions(TypedDict, total=False):
    engine: str | None
    solr_url: str | list[str] | None
    solr_collection: str | None
    solr_shards: int | None
    solr_replicas: int | None


class EngineChoice(msgspec.Struct, frozen=True):
    name: str = "tantivy"
    solr: SolrSettings = SolrSettings()

    def engine(self, generation: Path) -> Engine:
        return self.server(generation) or TantivyEngine()

    def server(self, generation: Path) -> ServerEngine | None:
        if self.name == "tantivy":
            return None
        if not self.solr.url:
            raise SettingsError(
                f"Solr's address is missing. Give --solr-url, or solr.url in {SETTINGS_FILE}."
            )
        # Imported here, since it needs the extra.
        from indexer.engines.solr import SolrEngine

        return SolrEngine(self.solr, generation)

    @property
    def has_password(self) -> bool:
        return any(url != without_password(url) for url in self.solr.urls)

    def without_passwords(self) -> "EngineChoice":
        return self._at(list(map(without_password, self.solr.urls)))

    def with_passwords_of(self, earlier: "EngineChoice") -> "EngineChoice":
        """For a running site, when a run has taken the password out of the store."""
        known = {without_password(url): url for url in earlier.solr.urls}
        return self._at([known.get(url, url) for url in self.solr.urls])

    def as_text(self) -> str:
        """What the store may keep of it."""
        return msgspec.json.encode(self.without_passwords()).decode()

    def _at(self, urls: list[str]) -> "EngineChoice":
        return replace(self, solr=replace(self.solr, url=",".join(urls)))


def stated_settings(options: EngineOptions) -> Settings:
    """The options as settings, checked as werkschau.toml is. A URL alone asks for Solr."""
    if unknown := options.keys() - EngineOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    solr = {name.removeprefix("solr_"): v for name, v in options.items() if v is not None}
    engine = solr.pop("engine", "solr" if "url" in solr else None)
    return checked_settings({"engine": engine, "solr": solr})


def remembered_choice(store: StoreReader) -> EngineChoice:
    return msgspec.json.decode(store.meta(ENGINE_KEY) or "{}", type=EngineChoice)


def choose(stated: Settings, settings: Settings, remembered: EngineChoice) -> EngineChoice:
    if password_of_environment():
        # It is newer than the one that a store of format 1 may have.
        remembered = remembered.without_passwords()
    layers = [msgspec.structs.astuple(each.solr) for each in (stated, settings, remembered)]
    solr = SolrSettings(*(a or b or c for a, b, c in zip(*layers, strict=True)))
    return EngineChoice(stated.engine or settings.engine or remembered.name, solr)
