"""The sound entries of one of a library's .po files, and what is wrong with the others."""

import re
from collections.abc import Callable
from gettext import NullTranslations, c2py

from babel.messages.plurals import get_plural

from indexer.settings.doubts import quoted
from webapp.i18n import babel_locale
from webapp.wording.po_entries import Entry, Fault, read_entries

_PLACEHOLDER = re.compile(r"\{\w*\}")
_PLURAL_FORMS = re.compile(r"nplurals\s*=\s*(\d)\s*;\s*plural\s*=\s*([^;\n]+)")
_LEFT_OUT = "The entry is left out."


class OwnWording(NullTranslations):
    def __init__(self, text: str, language: str) -> None:
        super().__init__()
        self.entries: dict[tuple[str | None, str], Entry] = {}
        self.faults: list[Fault] = []
        usual = get_plural(babel_locale(language))
        self.form_count: int = usual.num_plurals
        self._form: Callable[[int], int] = c2py(usual.plural_expr)
        for entry in read_entries(text):
            if isinstance(entry, Entry) and entry.english == ("",):
                self._read_header(entry)
            elif fault := entry if isinstance(entry, Fault) else self._take(entry):
                self.faults.append(Fault(fault.line, f"{fault.reason} {_LEFT_OUT}"))

    def gettext(self, message: str) -> str:
        entry = self.entries.get((None, message))
        return entry.forms[0] if entry and not entry.english[1:] else super().gettext(message)

    def pgettext(self, context: str, message: str) -> str:
        entry = self.entries.get((context, message))
        return entry.forms[0] if entry else super().pgettext(context, message)

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        entry = self.entries.get((None, msgid1))
        if entry and entry.english == (msgid1, msgid2) and (at := self._form_for(n)) is not None:
            return entry.forms[at]
        return super().ngettext(msgid1, msgid2, n)

    def _form_for(self, count: int) -> int | None:
        try:
            return at if 0 <= (at := self._form(count)) < self.form_count else None
        except ArithmeticError:
            return None

    def _read_header(self, header: Entry) -> None:
        stated = re.search(r"^Plural-Forms:(.*)", header.forms[0], re.IGNORECASE | re.MULTILINE)
        if not stated or self.entries:
            return
        usual = self.form_count, self._form
        try:
            if found := _PLURAL_FORMS.search(stated[1]):
                self.form_count, self._form = int(found[1]), c2py(found[2])
                if None not in map(self._form_for, range(200)):
                    return
        except (ValueError, SyntaxError):
            pass
        self.form_count, self._form = usual
        reason = "The header's Plural-Forms is no valid rule, so the language's usual one applies."
        self.faults.append(Fault(header.line, reason))

    def _take(self, entry: Entry) -> Fault | None:
        key = entry.context, entry.english[0]
        if entry.is_fuzzy or not any(form.strip() for form in entry.forms):
            return None
        if key in self.entries:
            return Fault(entry.line, f"Line {self.entries[key].line} has this msgid already.")
        if entry.english[1:] and not len(entry.forms) == self.form_count == sum(
            map(bool, entry.forms)
        ):
            last = f"msgstr[{self.form_count - 1}]"
            return Fault(entry.line, f"This language needs a text in each of msgstr[0] to {last}.")
        for form, line in zip(entry.forms, entry.form_lines, strict=True):
            if reason := _misfit(form, entry.english):
                return Fault(line, reason)
        self.entries[key] = entry
        return None


def _misfit(form: str, english: tuple[str, ...]) -> str:
    """Why the translation could not be filled in as the English is."""
    stated = _PLACEHOLDER.findall(form)
    allowed = [name for text in english for name in _PLACEHOLDER.findall(text)]
    if unknown := [name for name in stated if name not in allowed]:
        known = ", ".join(dict.fromkeys(allowed)) or "none"
        return f"{unknown[0]} is no placeholder of {quoted(english[0])}, which has {known}."
    if re.search("[{}]", _PLACEHOLDER.sub("", form)) or stated.count("{}") > allowed.count("{}"):
        return "A brace belongs to no placeholder. Copy each as it stands in the msgid."
    # One may well write "a copy" for "1 copy".
    if lost := [
        name for name in allowed if name not in stated and not (english[1:] and name == "{n}")
    ]:
        return f"The placeholder {lost[0]} is missing."
    return ""
