"""How a setting that is valid, but cannot be meant, is put into words."""

import json
import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from indexer.settings.loading import SETTINGS_FILE


class Doubt(NamedTuple):
    entry: str
    """As TOML writes it: "sources.main.record_url"."""
    reason: str
    """What is wrong, and what follows from it."""

    def sentence(self, catalog: Path) -> str:
        return f"{catalog / SETTINGS_FILE}: {self.entry}: {self.reason}"


def quoted(text: str) -> str:
    """With what cannot be seen, such as a no-break space, as its code."""
    shown = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\u{ord(c):04x}" for c in shown)


def entry_name(*keys: str) -> str:
    return ".".join(key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else quoted(key) for key in keys)


def likely_meant(typed: str, known: Iterable[str]) -> str:
    by_spelling = {name.casefold(): name for name in sorted(known)}
    close = get_close_matches(typed.strip().casefold(), by_spelling, n=1, cutoff=0.7)
    return by_spelling[close[0]] if close else ""


def suggestion(typed: str, known: Iterable[str]) -> str:
    """A sentence to append, if one of the known names is much like the typed one."""
    meant = likely_meant(typed, known)
    return f" Did you mean {quoted(meant)}?" if meant else ""
