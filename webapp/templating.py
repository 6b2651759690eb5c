"""The Jinja environment of one language."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    Template,
)
from markupsafe import Markup, escape

from webapp import labels
from webapp.i18n import LOCALES, babel_locale, code_of, counted, number, translator

_IN_WHEEL = Path(__file__).parent / "templates"
TEMPLATES = _IN_WHEEL if _IN_WHEEL.is_dir() else Path(__file__).parent.parent / "templates"


OwnSource = Callable[[str], tuple[str, str, None] | None]
"""From a name to the text and path of the library's own template, as Jinja asks for it."""


def escaped(value: object) -> str:
    """As markupsafe.escape, but as a plain string: wrapping it takes longer than escaping it."""
    if type(value) is not str:
        return value if type(value) is Markup else escape(value)
    text = value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&#34;").replace("'", "&#39;")


class _Template(Template):
    @classmethod
    def from_code(cls, *arguments: Any, **options: Any) -> Template:
        template = super().from_code(*arguments, **options)
        # Compiled code calls this only on what it is about to write out.
        template.root_render_func.__globals__["escape"] = escaped
        # Each import of macros goes through all globals, which is slow in Jinja's chain of maps.
        template.globals = dict(template.globals)
        return template


class Environments:
    """One for each language of a site, made when it is first asked for."""

    def __init__(self, own_source: OwnSource = lambda _: None) -> None:
        self._own_source = own_source
        self._offered: tuple[str, ...] = LOCALES
        self._made: dict[tuple[str, tuple[str, ...]], Environment] = {}

    def of(self, locale: str, offered: tuple[str, ...] = LOCALES) -> Environment:
        if offered != self._offered:
            self._offered, self._made = offered, {}
        if (jinja := self._made.get((locale, offered))) is None:
            jinja = self._made[locale, offered] = environment(locale, self._own_source, offered)
        return jinja


def environment(
    locale: str, own_source: OwnSource = lambda _: None, offered: Sequence[str] = LOCALES
) -> Environment:
    """The library's own templates win; they reach ours as "werkschau/NAME"."""
    ours = FileSystemLoader(TEMPLATES)
    loaders = [FunctionLoader(own_source), ours, PrefixLoader({"werkschau": ours})]
    jinja = Environment(
        loader=ChoiceLoader(loaders),
        autoescape=True,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=StrictUndefined,
    )
    jinja.template_class = _Template
    languages = [(code_of(each), labels.own_name(each)) for each in offered]
    jinja.globals.update(
        _=translator(locale),
        ngettext=partial(counted, locale=locale),
        locale=code_of(locale),
        text_direction=babel_locale(locale).text_direction,
        site_language=labels.own_name(locale),
        site_languages=languages,
        other_locales=[(code, name) for code, name in languages if code != code_of(locale)],
        label=partial(labels.label, locale=locale),
        year_span=labels.year_span,
    )
    jinja.filters.update(
        number=lambda value: number(value, locale),
        language_name=lambda code: labels.language_name(code, locale),
        role_name=lambda code: labels.role_name(code, locale),
    )
    return jinja
