"""The look of one library's site: its templates, logo and colour, as werkschau.toml names them."""

from collections.abc import Iterable
from hashlib import blake2b
from mimetypes import guess_type
from pathlib import Path
from typing import NamedTuple

import msgspec
from jinja2 import TemplateSyntaxError

from indexer.errors import SettingsError
from indexer.settings import SETTINGS_FILE, Settings
from webapp.colours import accent_stylesheet
from webapp.i18n import LOCALES
from webapp.templating import TEMPLATES, environment

_PACKAGE = Path(__file__).parent


class Asset(NamedTuple):
    content: bytes
    media_type: str


class Theme:
    """Everything is read once, so that a request touches no file."""

    def __init__(self, settings: Settings, catalog: Path) -> None:
        self.settings = settings
        self._catalog = catalog
        own = self._own_templates()
        self.environments = {locale: environment(locale, own) for locale in LOCALES}
        self._compile(own)
        self.assets = self._assets([_PACKAGE / "static", *(folder / "static" for folder in own)])
        self.logo = self._add_logo()
        if accent := settings.site.accent_color:
            self.assets["accent.css"] = Asset(accent_stylesheet(accent).encode(), "text/css")
        self.stylesheets = [
            name for name in ("site.css", "accent.css", "custom.css") if name in self.assets
        ]
        self.fingerprint = self._fingerprint([_PACKAGE, TEMPLATES, *own])
        """Changes with anything but the records that a page is made from."""

    def _mistake(self, key: str, reason: str) -> SettingsError:
        return SettingsError(f"{self._catalog / SETTINGS_FILE}: site.{key}: {reason}")

    def _own_templates(self) -> list[Path]:
        if not self.settings.site.templates:
            return []
        folder = self._catalog / self.settings.site.templates
        if not folder.is_dir():
            raise self._mistake("templates", f"{folder} is not a folder")
        return [folder]

    def _compile(self, folders: list[Path]) -> None:
        for folder in folders:
            for path in sorted(folder.glob("*.html")):
                try:
                    self.environments[LOCALES[0]].get_template(path.name)
                except TemplateSyntaxError as error:
                    reason = f"{path}, line {error.lineno}: {error.message}"
                    raise self._mistake("templates", reason) from error
                except UnicodeDecodeError as error:
                    raise self._mistake("templates", f"{path} is not UTF-8") from error

    def _assets(self, folders: list[Path]) -> dict[str, Asset]:
        return {
            path.relative_to(folder).as_posix(): _asset(path)
            for folder in folders
            for path in _files([folder])
        }

    def _add_logo(self) -> str:
        if not (name := self.settings.site.logo):
            return ""
        path = self._catalog / name
        if name.startswith(("http://", "https://")):
            raise self._mistake("logo", "must be a file, as pages load nothing from other hosts")
        if not path.is_file():
            raise self._mistake("logo", f"{path} is not a file")
        logo = _asset(path)
        if not logo.media_type.startswith("image/"):
            raise self._mistake("logo", f"{path} is not an image")
        self.assets[f"logo{path.suffix}"] = logo
        return f"logo{path.suffix}"

    def _fingerprint(self, folders: list[Path]) -> str:
        digest = blake2b(msgspec.json.encode(self.settings), digest_size=6)
        for path in _files(folders):
            digest.update(path.read_bytes())
        for asset in self.assets.values():
            digest.update(asset.content)
        return digest.hexdigest()


def _files(folders: Iterable[Path]) -> list[Path]:
    return sorted(
        path
        for folder in folders
        for path in folder.rglob("*")
        if path.is_file() and not path.name.startswith(".") and path.parent.name != "__pycache__"
    )


def _asset(path: Path) -> Asset:
    return Asset(path.read_bytes(), guess_type(path.name)[0] or "application/octet-stream")
