"""Rules of CSL 1.0.2 that citeproc-py 0.11 lacks, and without which the styles come out wrong.

Each class takes the place of the library's element of that name. The tests compare the result
with pandoc's.
"""

import re
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any

from citeproc import model
from citeproc.source import VariableError
from citeproc.string import String
from lxml import etree

from indexer.vocabulary.data_files import read_words

CSL = "http://purl.org/net/xbiblio/csl"
_MINOR_WORDS = read_words(__file__, "minor_words.txt")
_LOWER_CASE_WORD = re.compile(r"(?<![\w'’.])[a-zà-ÿ]+(?!\w)")
_NUMERIC = re.compile(r"[a-z]*\d+[a-z]*(?: ?[-–,&] ?[a-z]*\d+[a-z]*)*$", re.IGNORECASE)
_AFTER_AN_INITIAL = re.compile(r"(?<=\.)(?=\w)")
_QUOTATION = re.compile(r'"([^"]*)"')
_FALLBACK_FORMS = {"verb-short": "verb", "symbol": "short"}


class Item:
    """What is cited, and which of its variables the style has asked for and got so far."""

    has_locator = False

    def __init__(self, reference: Any, cut_short: tuple[str, ...]) -> None:
        self.reference = reference
        self.cut_short = cut_short
        self.asked = 0
        self.given: list[str] = []
        self.replaced: Any = None
        """The list of names whose substitute is being rendered, and which lends it its form."""

    def note(self, variables: str) -> None:
        self.asked += 1
        self.given += [v for v in variables.replace("-", "_").split() if v in self.reference]

    def passes(self, test: str, value: str) -> bool:
        """A lone entry has no locator or position, and our dates are never uncertain."""
        if test == "variable":
            return value in self.reference
        if test == "type":
            return bool(self.reference.get("type") == value)
        return test == "is-numeric" and bool(_NUMERIC.match(str(self.reference.get(value))))

    def unless_empty(self, render: Callable[[], Any]) -> Any:
        """A group or macro vanishes with its terms if none of its variables has a value."""
        asked, given = self.asked, len(self.given)
        text = render()
        if self.asked > asked and len(self.given) == given:
            return None
        if text:
            self.given.append("")
        return text


class _Terms:
    def get_term(self: Any, name: str, form: str | None = None, **options: bool) -> Any:
        """A form that a language lacks is replaced by its next longer one."""
        return _term(self.get_root(), name, form, **options)


@cache
def _term(style: Any, name: str, form: str | None, **options: bool) -> Any:
    term = model.CitationStylesElement.get_term(style, name, form, **options)
    if term is None and form:
        return _term(style, name, _FALLBACK_FORMS.get(form), **options)
    return term


def _in_title_case(found: re.Match[str]) -> str:
    before = found.string[: found.start()]
    opens = before.endswith((": ", "? ", "! ")) or not any(map(str.isalnum, before))
    return found[0] if found[0] in _MINOR_WORDS and not opens else found[0].capitalize()


class Text(_Terms, model.Text):
    @cached_property
    def called(self) -> Any:
        return self.get_macro(name) if (name := self.get("macro")) else None

    def process(self, item: Item, context: Any = None, **options: Any) -> Any:
        language = item.reference["language"][:2]
        if (called := self.called) is not None:
            context = self if context is None else context
            return item.unless_empty(lambda: called.render(item, context)), language
        if (variable := self.get("variable")) and variable != "year-suffix":
            item.note(variable)
        return super().process(item, context, **options)

    def case(self, text: Any, language: str | None = None) -> Any:
        if self.get("text-case") == "title":
            return _LOWER_CASE_WORD.sub(_in_title_case, str(text)) if language == "en" else text
        return super().case(String(text), language) if self.get("text-case") else text

    def _format_last_page(self, first: str, last: str) -> Any:
        """The library would shorten "3-90" to "3-0"."""
        return super()._format_last_page(first, last) if len(first) == len(last) else last

    def quote(self, text: Any) -> Any:
        if self.get("quotes") != "true":
            return text
        opening, closing = (self.get_single_term(f"{end}-inner-quote") for end in ("open", "close"))
        return super().quote(_QUOTATION.sub(rf"{opening}\1{closing}", str(text)))

    def markup(self, text: Any, language: str) -> Any:
        """Most elements only call a macro, and the library would try every format on it."""
        return (text or None) if len(self.attrib) == 1 else super().markup(text, language)


class Number(_Terms, model.Number):
    def process(self, item: Item, context: Any = None, **options: Any) -> Any:
        item.note(self.get("variable"))
        # The library would take "collection-number" for another variable than it has stored.
        value = item.reference[self.get("variable").replace("-", "_")]
        return self._process(value, self.get("variable")) if value[:1].isdigit() else value


class Date(model.Date):
    def process(self, item: Item, *arguments: Any, **options: Any) -> Any:
        if variable := self.get("variable"):
            item.note(variable)
        return super().process(item, *arguments, **options)


class Label(_Terms, model.Label):
    def case(self, text: Any, language: str | None = None) -> Any:
        return super().case(text, "en")


class Group(model.Group):
    def process(self, item: Item, context: Any = None, **options: Any) -> Any:
        delimiter = self.get("delimiter", "")
        return item.unless_empty(
            lambda: self.render_children(item, delimiter, context=context, **options)
        )


class Names(_Terms, model.Names):
    def process(self, item: Item, context: Any = None, **options: Any) -> Any:
        item.note(self.get("variable"))
        is_lent = self.get("bare") and item.replaced is not None
        form = item.replaced if is_lent else self
        context = self if context is None else context
        roles = [r for r in self.get("variable").split() if r.replace("-", "_") in item.reference]
        if not roles:
            if self.substitute() is None:
                return None
            outer, item.replaced = item.replaced, form
            text = self._substituted(item, context)
            item.replaced = outer
            return text
        lists = (self._labelled(item, role, form, context) for role in roles)
        return self.join(lists, form.get("delimiter") or self.get_parent_delimiter(context) or ", ")

    def _labelled(self, item: Item, role: str, form: Any, context: Any) -> Any:
        variable = role.replace("-", "_")
        names = form.name.render(item, variable, context=context)
        if is_cut_short := role in item.cut_short:
            names += (", " if ", " in str(names) else " ") + form.name.et_al()
        if form.label is None:
            return names
        is_plural = is_cut_short or len(item.reference[variable]) > 1
        label = form.label.render(item, role, is_plural) or ""
        return label + names if form.index(form.label) < form.index(form.name) else names + label

    def _substituted(self, item: Item, context: Any) -> Any:
        """What stands in for the author is not given a second time."""
        for child in self.substitute():
            given = len(item.given)
            try:
                text = child.render(item, context=context)
            except VariableError:
                continue
            if text:
                for variable in item.given[given:]:
                    item.reference.pop(variable, None)
                return text
        return None


class Name(_Terms, model.Name):
    @cached_property
    def options(self) -> dict[str, Any]:
        return {}

    def get_option(self, name: str, context: Any = None, sort_options: Any = None) -> Any:
        """Only the bibliography is rendered, so an option always has the same value."""
        if name not in self.options:
            self.options[name] = super().get_option(name, context)
        return self.options[name]

    def initialize(self, given: str, mark: str, context: Any) -> Any:
        words = _AFTER_AN_INITIAL.sub(" ", given).split()
        if self.get("initialize", self.get_root().get("initialize")) == "false":
            return " ".join(w + "." if len(w) == 1 and w.isupper() else w for w in words)
        return " ".join(_initials(word, mark.strip()) for word in words)


def _initials(word: str, mark: str) -> str:
    """A particle has none, and neither has a script without capitals."""
    capitals = (next(filter(str.isupper, part), "") for part in word.split("-"))
    return "-".join(capital + mark for capital in capitals if capital) or word


class Choose(model.Choose):
    """Half of the time goes here, so the conditions are read from the style only once."""

    @cached_property
    def branches(self) -> list[tuple[Any, str, list[tuple[str, str]]]]:
        return [
            (branch, branch.get("match", "all"), [
                (test, value if test == "type" else value.replace("-", "_"))
                for test, values in branch.items()
                if test != "match"
                for value in values.split()
            ])
            for branch in self
        ]  # fmt: skip

    def render(self, item: Item, context: Any = None, delimiter: str = "", **options: Any) -> Any:
        for branch, match, tests in self.branches:
            results = (item.passes(*test) for test in tests)
            if all(results) if match == "all" else any(results) == (match == "any"):
                return branch.render_children(item, delimiter, context=context, **options)
        return None


def correct(style: Any) -> None:
    """Makes a style that has just been read use these classes."""
    root = style.root
    for names in root.iter(f"{{{CSL}}}names"):
        if not len(names):
            names.set("bare", "true")
        # The library would add this element at each use.
        if names.name is None:
            names.insert(0, root.makeelement(f"{{{CSL}}}name"))
    # The library's last resort is English, whose ordinals it would prefer to the language's own.
    if sum(locale.getparent() is None for locale in root.locales) > 1:
        root.locales.pop()
    lookup = etree.ElementNamespaceClassLookup()
    classes = lookup.get_namespace(CSL)
    classes[None] = model.CitationStylesElement
    for element in (
        *model.CitationStylesElement.__subclasses__(),
        *(Text, Number, Date, Label, Group, Names, Name, Choose),
    ):
        classes[element.__name__.replace("_", "-").lower()] = element
    style.parser.set_element_class_lookup(lookup)
    # lxml would otherwise make each element's object anew at every visit.
    style.elements = list(root.iter())
