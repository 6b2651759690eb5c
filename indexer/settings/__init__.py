"""werkschau.toml, the settings of a catalogue."""

from indexer.settings.loading import SETTINGS_FILE, SettingsWatch, checked_settings, load_settings
from indexer.settings.tables import (
    ENGINES,
    CopyField,
    EngineName,
    FieldMatch,
    FieldSettings,
    HarvestSettings,
    Label,
    LiveProtocol,
    LiveSettings,
    Settings,
    SiteLanguage,
    SiteSettings,
    SolrSettings,
    SourceSettings,
    SourceWithFields,
    worded,
)

__all__ = [
    "ENGINES",
    "SETTINGS_FILE",
    "CopyField",
    "EngineName",
    "FieldMatch",
    "FieldSettings",
    "HarvestSettings",
    "Label",
    "LiveProtocol",
    "LiveSettings",
    "Settings",
    "SettingsWatch",
    "SiteLanguage",
    "SiteSettings",
    "SolrSettings",
    "SourceSettings",
    "SourceWithFields",
    "checked_settings",
    "load_settings",
    "worded",
]
