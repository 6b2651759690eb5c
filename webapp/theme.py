"""The look of one library's site: its templates, logo and colour, as werkschau.toml names them."""

import logging
from collections.abc import Iterable, Mapping
from hashlib import blake2b
from mimetypes import guess_type
from pathlib import Path
from typing import NamedTuple

import msgspec

from indexer.settings import Settings, SiteSettings
from indexer.settings.doubts import Doubt, suggestion
from webapp.colours import accent_stylesheet
from webapp.outbound import unknown_placeholders
from webapp.own_templates import OwnTemplates
from webapp.templating import TEMPLATES, Environments
from webapp.wording.languages import SiteLanguages

_PACKAGE = Path(__file__).parent
_INSTEAD = "The site uses its last good templates instead, or else the built-in ones."
_MOST_FAILURES_LOGGED = 100
_log = logging.getLogger("werkschau")


class Asset(NamedTuple):
    content: bytes
    media_type: str


class OwnFiles:
    """The logo, templates and static files that the settings name, as far as they can be read."""

    def __init__(self, site: SiteSettings, catalog: Path) -> None:
        self.doubts: list[Doubt] = []
        self.assets: dict[str, Asset] = {}
        self.templates: OwnTemplates | None = None
        self.logo = ""
        if site.templates:
            self._read_templates(catalog / site.templates)
        if site.logo and (reason := self._read_logo(site.logo, catalog)):
            self.doubts.append(Doubt("site.logo", reason))

    def _read_templates(self, folder: Path) -> None:
        try:
            if folder.is_dir():
                self.templates = own = OwnTemplates(folder)
                reasons = [f"{_as_sentence(fault)} {_INSTEAD}" for fault in own.faults]
                reasons += own.unused()
                reasons += self._read_static_files(folder / "static")
            else:
                reasons = [f"{folder} is not a folder.{_similar_file(folder)} {_INSTEAD}"]
        except (OSError, ValueError) as error:
            reasons = [f"{folder} cannot be read ({error}). {_INSTEAD}"]
        self.doubts += [Doubt("site.templates", reason) for reason in reasons]

    def _read_static_files(self, folder: Path) -> list[str]:
        reasons = []
        for path in _files([folder]):
            try:
                self.assets[path.relative_to(folder).as_posix()] = _asset(path)
            except OSError as error:
                reasons.append(f"{path} cannot be read ({error.strerror}), so it is not served.")
        return reasons

    def _read_logo(self, name: str, catalog: Path) -> str:
        """Returns what is wrong."""
        path, effect = catalog / name, "so the site shows no logo."
        if name.startswith(("http://", "https://")):
            return f"must be a file, as pages load nothing from other hosts, {effect}"
        try:
            if not path.is_file():
                return f"{path} is not a file, {effect}{_similar_file(path)}"
            logo = _asset(path)
        except (OSError, ValueError) as error:
            return f"{path} cannot be read ({error}), {effect}"
        if not logo.media_type.startswith("image/"):
            return f"{path} is not an image, {effect}"
        self.logo = f"logo{path.suffix}"
        self.assets[self.logo] = logo
        return ""


class Theme:
    """The library's files are read once. No mistake in them keeps a page from being served."""

    def __init__(self, settings: Settings, catalog: Path, previous: "Theme | None" = None) -> None:
        self.settings = settings
        own = OwnFiles(settings.site, catalog)
        for doubt in (*own.doubts, *unknown_placeholders(settings)):
            _log.warning("%s", doubt.sentence(catalog))
        self.languages = SiteLanguages(catalog, settings)
        for fault in self.languages.faults:
            _log.warning("%s", fault)
        self._offered = tuple(self.languages.locales.values())
        self._own: list[OwnTemplates] = [own.templates] if own.templates else []
        """In the order in which they are tried, before the built-in ones."""
        self._built_in = Environments()
        static = _PACKAGE / "static"
        self.assets: dict[str, Asset] = {
            path.relative_to(static).as_posix(): _asset(path) for path in _files([static])
        }
        if previous and settings.site.templates:
            self._own += [each for each in previous._own if each.is_sound][:1] or previous._own[-1:]
            if not own.templates:
                self.assets = {n: a for n, a in previous.assets.items() if n != "accent.css"}
        self.assets |= own.assets
        self.logo = own.logo
        if accent := settings.site.accent_color:
            self.assets["accent.css"] = Asset(accent_stylesheet(accent).encode(), "text/css")
        self.stylesheets = [
            name for name in ("site.css", "accent.css", "custom.css") if name in self.assets
        ]
        self.fingerprint = self._fingerprint()
        """Changes with anything but the records that a page is made from."""

    def render(self, name: str, locale: str, variables: Mapping[str, object]) -> str:
        failed: list[tuple[OwnTemplates, Exception]] = []
        for own in self._own:
            try:
                jinja = own.environments.of(locale, self._offered)
                text = jinja.get_template(name).render(variables)
                break
            # A template is a program, and can fail in any way.
            except Exception as error:
                failed.append((own, error))
        else:
            text = self._built_in.of(locale, self._offered).get_template(name).render(variables)
        # Only now is it known that the fault was the template's, and not that of the data.
        for own, cause in failed:
            failure = own.describe(cause)
            if failure not in own.failures and len(own.failures) < _MOST_FAILURES_LOGGED:
                own.failures.add(failure)
                _log.error("%s %s", _as_sentence(failure), _INSTEAD)
        return text

    def _fingerprint(self) -> str:
        # A sound set stands for itself, so that all processes agree whatever each has seen.
        used = self._own[:1] if self._own and self._own[0].is_sound else self._own
        state = (self.settings, self._offered, [own.sources for own in used])
        digest = blake2b(msgspec.json.encode(state), digest_size=6)
        for path in _files([_PACKAGE, TEMPLATES]):
            digest.update(path.read_bytes())
        for asset in self.assets.values():
            digest.update(asset.content)
        return digest.hexdigest()


def _as_sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."


def _similar_file(path: Path) -> str:
    return suggestion(path.name, (other.name for other in path.parent.glob("*") if other != path))


def _files(folders: Iterable[Path]) -> list[Path]:
    return sorted(
        path
        for folder in folders
        for path in folder.rglob("*")
        if path.is_file() and not path.name.startswith(".") and path.parent.name != "__pycache__"
    )


def _asset(path: Path) -> Asset:
    return Asset(path.read_bytes(), guess_type(path.name)[0] or "application/octet-stream")
