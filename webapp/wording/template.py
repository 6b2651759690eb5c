"""Every text of the site, as the entries of a .po file to fill in."""

import re
from collections.abc import Iterator
from functools import cache

from babel.messages.plurals import get_plural
from babel.messages.pofile import escape
from iso639 import iter_langs

from webapp.i18n import TRANSLATIONS, babel_locale
from webapp.labels import language_name, language_tag
from webapp.wording.own_wording import OwnWording
from webapp.wording.po_entries import Entry, read_entries

# The short texts of pages come first, since they matter most.
_FIRST = "site.po"
_NOT_ON_PAGES = ("commands.po", "languages.po")


@cache
def our_messages() -> dict[tuple[str | None, str], Entry]:
    """With their German. The tests see to it that German has every text."""
    paths = sorted((TRANSLATIONS / "de").glob("*.po"), key=lambda path: (path.name != _FIRST, path))
    texts = (path.read_text(encoding="utf-8") for path in paths if path.name not in _NOT_ON_PAGES)
    entries = (each for text in texts for each in read_entries(text) if isinstance(each, Entry))
    return {(entry.context, entry.english[0]): entry for entry in entries if entry.english[0]}


def with_header(text: str, code: str) -> str:
    """Editors of .po files need one, and it must name the encoding in which the file is written."""
    if any(isinstance(each, Entry) and each.english == ("",) for each in read_entries(text)):
        return re.sub(r"charset=[\w-]+", "charset=UTF-8", text, count=1)
    return f"{_header(code)}\n{text}"


def _header(code: str) -> str:
    rule = get_plural(babel_locale(code))
    return (
        "# Write your text into each msgstr, and keep every {placeholder} as it is.\n"
        "# Where a msgstr stays empty, the site keeps its own text.\n"
        'msgid ""\nmsgstr ""\n'
        f'"Language: {code.replace("-", "_")}\\n"\n'
        '"Content-Type: text/plain; charset=UTF-8\\n"\n'
        f'"Plural-Forms: nplurals={rule.num_plurals}; plural={rule.plural_expr};\\n"\n'
    )


def missing_entries(code: str, text: str) -> list[str]:
    """Those that a file with this text lacks."""
    known = {(e.context, e.english[0]) for e in read_entries(text) if isinstance(e, Entry)}
    forms = OwnWording(text, code).form_count
    wanted = (*our_messages().values(), *_unnamed_languages(code))
    return [_blank(each, forms) for each in wanted if (each.context, each.english[0]) not in known]


def _unnamed_languages(code: str) -> Iterator[Entry]:
    """Those of MARC's list for which the Unicode CLDR has no name in this language."""
    named = babel_locale(code).languages
    for marc in filter(None, (language.pt2b for language in iter_langs())):
        if (language_tag(marc) or marc) not in named:
            english, german = language_name(marc, "en"), language_name(marc, "de")
            yield Entry(0, "language", (english,), (german,), (), False)


def _blank(entry: Entry, forms: int) -> str:
    lines = [f"#. German: {' / '.join(' '.join(form.split()) for form in entry.forms)}"]
    lines += ["#, python-brace-format"] if "{" in entry.english[-1] else []
    lines += [f"msgctxt {escape(entry.context)}"] if entry.context else []
    lines.append(f"msgid {escape(entry.english[0])}")
    if entry.english[1:]:
        lines.append(f"msgid_plural {escape(entry.english[1])}")
        lines += [f'msgstr[{at}] ""' for at in range(forms)]
    else:
        lines.append('msgstr ""')
    return "\n".join(lines) + "\n"
