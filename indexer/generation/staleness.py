"""Whether an index still says what a rebuilt one would."""

import re
from functools import cache
from hashlib import blake2b
from importlib.metadata import version
from pathlib import Path

import msgspec
from msgspec.structs import asdict, replace

from indexer.generation.folder import Manifest
from indexer.settings import CopyField, Settings
from indexer.vocabulary import han

INDEXER = Path(__file__).parent.parent

# How an engine lays out what these decide is a matter of `LAYOUT_VERSION`.
_DECIDING = (
    "model",
    "vocabulary",
    "formats/record.py",
    "formats/sheets/headings.py",
    "settings/field_places.py",
    "settings/profiles.py",
    "settings/systems",
    "mappings",
    "linking",
    "identities",
    "grouping",
    "schema",
)
_ONLY_SHOWING = (
    "grouping/explain/**/*",
    "identities/explaining.py",
    "identities/reasons.py",
    "mappings/*/source.py",
)
_LATER_KEYS = ("note", "policy", "barcode", "due", "acquired")
"""Those of `copy_fields` that the first release did not have."""
# Parsing all these files would cost every run a quarter of a second.
_TRIPLE_QUOTED = re.compile(r'""".*?"""', re.DOTALL)


def staleness(manifest: Manifest, settings: Settings) -> str:
    """Why a usable index no longer says what a rebuilt one would; "" if it does."""
    if manifest.rules != rules_digest():
        return "was built by other mappings"
    if manifest.settings != settings_digest(settings):
        return "was built with other settings for its sources or fields"
    return ""


def deciding_files(indexer: Path) -> list[Path]:
    """All the code and word lists that decide what is derived from a stored record."""
    parts = [indexer / name for name in _DECIDING]
    files = {path for part in parts for path in (part, *part.rglob("*"))}
    files -= {path for pattern in _ONLY_SHOWING for path in indexer.glob(pattern)}
    return sorted(path for path in files if path.is_file() and path.suffix != ".pyc")


@cache
def rules_digest(indexer: Path = INDEXER) -> str:
    files = deciding_files(indexer)
    rules = {path.relative_to(indexer).as_posix(): substance(path) for path in files}
    return digest_of(rules | {han.LIBRARY: [version(han.LIBRARY)]})


def substance(path: Path) -> list[str]:
    """The lines of a file that are not blank, a comment or a docstring."""
    text = path.read_text("utf-8", errors="replace")
    if path.suffix != ".py":
        return [line for line in text.split("\n") if line and line.partition(" ")[0] != "#"]
    lines = _TRIPLE_QUOTED.sub(_unless_docstring, text).split("\n")
    return [line for line in lines if line.lstrip()[:1] not in ("", "#")]


def _unless_docstring(found: re.Match[str]) -> str:
    text, (start, end) = found.string, found.span()
    before, after = text[text.rfind("\n", 0, start) + 1 : start], text[end : end + 1]
    return found[0] if before.strip() or after != "\n" else ""


def settings_digest(settings: Settings) -> str:
    rules = {
        name: (
            source.library,
            list(map(_as_digested, source.copy_fields)),
            source.suppress_fields,
            source.suppress_locations,
            # Left out unless set, so that the first release's digests can still be compared.
            *filter(None, [source.id_field, source.system, source.profile]),
        )
        for name, source in settings.sources.items()
    }
    stated: dict[str, object] = {name: rule for name, rule in rules.items() if any(rule)}
    if settings.fields:
        stated["[[fields]]"] = [replace(field, label="") for field in settings.fields]
    return digest_of(stated)


def _as_digested(rule: CopyField) -> dict[str, str]:
    return {key: code for key, code in asdict(rule).items() if code or key not in _LATER_KEYS}


def digest_of(value: object) -> str:
    return blake2b(msgspec.json.encode(value, order="sorted"), digest_size=8).hexdigest()
