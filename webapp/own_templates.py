"""A library's own templates as they were at one moment, and what is wrong with them."""

import traceback
from collections.abc import Iterator
from pathlib import Path

from jinja2 import TemplateNotFound, TemplateSyntaxError, nodes
from jinja2.loaders import split_template_path

from indexer.settings.doubts import quoted, suggestion
from indexer.textfiles import read_typed_text
from webapp.i18n import LOCALES
from webapp.templating import TEMPLATES, Environments

_ORIGINAL = "werkschau/"
_REFERENCES = (nodes.Extends, nodes.Include, nodes.Import, nodes.FromImport)
_Reference = nodes.Extends | nodes.Include | nodes.Import | nodes.FromImport


class OwnTemplates:
    """All that the pages use is read at once, so that a later edit cannot spoil it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.environments = Environments(self._source)
        self.sources: dict[str, str | None] = {}
        self.failures: set[str] = set()
        """What has gone wrong in rendering a page."""
        self._built_in = _templates_in(TEMPLATES)
        self._extended: dict[str, str] = {}
        self._computes_names = False
        self.faults = [fault for name in self._built_in for fault in self._faults_from(name)]
        """Why a template does not load."""

    @property
    def is_sound(self) -> bool:
        return not (self.faults or self.failures)

    def unused(self) -> Iterator[str]:
        """Templates that were probably meant to replace one of ours."""
        if self._computes_names or self.faults:
            return
        replaceable = [name for name in self._built_in if self.sources[name] is None]
        for name in _templates_in(self.folder):
            if name not in self.sources and not name.startswith("static/"):
                elsewhere = [other for other in replaceable if Path(other).name == Path(name).name]
                advice = f" Did you mean {quoted(elsewhere[0])}?" if elsewhere else ""
                if advice := advice or suggestion(name, replaceable):
                    yield f"{self.folder / name} replaces no template, so it is not used.{advice}"

    def describe(self, error: Exception) -> str:
        """The error of a rendering, with the last line of an own template that led to it."""
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if Path(frame.filename).is_relative_to(self.folder)]
        place = f"{own[-1].filename}, line {own[-1].lineno}" if own else str(self.folder)
        return f"{place}: {type(error).__name__}: {error}"

    def _source(self, name: str) -> tuple[str, str, None] | None:
        path = self.folder.joinpath(*split_template_path(name))
        if name not in self.sources:
            self.sources[name] = read_typed_text(path) if path.is_file() else None
        text = self.sources[name]
        return None if text is None else (text, str(path), None)

    def _faults_from(self, name: str) -> Iterator[str]:
        """Those of an own template, and of all that it extends, includes and imports."""
        if name in self.sources:
            return
        path, jinja = self.folder / name, self.environments.of(LOCALES[0])
        try:
            if not (source := self._source(name)):
                return
            jinja.get_template(name)
        except TemplateSyntaxError as error:
            yield f"{path}, line {error.lineno}: {error.message}"
        except (OSError, UnicodeDecodeError) as error:
            yield f"{path} cannot be read: {getattr(error, 'strerror', None) or error}"
        else:
            for reference in jinja.parse(source[0]).find_all(_REFERENCES):
                assert isinstance(reference, _REFERENCES)
                yield from self._follow(name, reference)

    def _follow(self, name: str, reference: _Reference) -> Iterator[str]:
        try:
            stated = reference.template.as_const(
                nodes.EvalContext(self.environments.of(LOCALES[0]))
            )
        except nodes.Impossible:
            self._computes_names = True
            return
        choices = list(map(str, stated)) if isinstance(stated, list | tuple) else [str(stated)]
        target = next(filter(self._exists, choices), None)
        place = f"{self.folder / name}, line {reference.lineno}"
        if target is None:
            if choices and not getattr(reference, "ignore_missing", False):
                known = [*_templates_in(self.folder), *(_ORIGINAL + n for n in self._built_in)]
                advice = suggestion(choices[0], {*known, *self._built_in} - {name})
                advice = advice or suggestion(_ORIGINAL + choices[0], known)
                yield f"{place}: there is no template {quoted(choices[0])}.{advice}"
            return
        if isinstance(reference, nodes.Extends):
            if self._leads_to(target, name):
                advice = f" The original is {quoted(_ORIGINAL + name)}."
                yield f"{place}: the template extends itself.{advice * (name in self._built_in)}"
                return
            self._extended[name] = target
        yield from self._faults_from(target)

    def _leads_to(self, parent: str | None, name: str) -> bool:
        while parent not in (None, name):
            parent = self._extended.get(parent or "")
        return parent == name

    def _exists(self, name: str) -> bool:
        try:
            parts = split_template_path(name)
        except TemplateNotFound:
            return False
        is_ours = "/".join(parts).removeprefix(_ORIGINAL) in self._built_in
        return is_ours or self.folder.joinpath(*parts).is_file()


def _templates_in(folder: Path) -> list[str]:
    return sorted(
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*")
        if path.suffix.lower() in (".html", ".htm", ".xml", ".txt")
        and not path.name.startswith(".")
    )
