"""The languages of one catalogue's site: ours, and those of the .po files in its folder."""

import os
from gettext import NullTranslations
from hashlib import blake2b
from pathlib import Path

from iso639 import Lang, is_language

from indexer.settings import Settings, language_code
from indexer.settings.doubts import Doubt, quoted, suggestion
from indexer.textfiles import read_typed_text
from webapp import i18n
from webapp.wording.own_wording import OwnWording
from webapp.wording.po_entries import Fault
from webapp.wording.template import our_messages

_MOST_FAULTS = 20
_MOST_SUGGESTIONS = 5


def po_stamp(catalog: Path) -> list[tuple[str, int, int]]:
    """Changes whenever one of the files does."""
    try:
        with os.scandir(catalog) as files:
            found = [
                (file.name, file.stat()) for file in files if _is_po(file.name) and file.is_file()
            ]
    except OSError:
        return []
    return sorted((name, status.st_mtime_ns, status.st_size) for name, status in found)


def _is_po(name: str) -> bool:
    return name.lower().endswith((".po", ".po.txt")) and not name.startswith(".")


def checked_code(name: str) -> str:
    """Raises ValueError unless it is a language's code, in the form that browsers send."""
    code = language_code(name)
    first = code.partition("-")[0]
    if not is_language(first, ("pt1", "pt2b", "pt3")):
        raise ValueError(f"{quoted(name)} is no code of a language, such as fr or pt-BR")
    if (short := Lang(first).pt1) not in ("", first):
        raise ValueError(f"the code of that language is {short}")
    return code


class SiteLanguages:
    def __init__(self, catalog: Path, settings: Settings) -> None:
        self.stamp = po_stamp(catalog)
        self.faults: list[str] = []
        self._texts: dict[str, str] = {}
        worded = [self._read(catalog / name, settings) for name, *_ in self.stamp]
        codes = dict.fromkeys((*i18n.LOCALES, *filter(None, worded)))
        self.locales = {code: self._locale(code) for code in codes}
        """By the code that readers and browsers use."""
        wanted = language_code(settings.site.language)
        self.default = wanted if wanted in codes else i18n.preferred_locale(wanted, "", codes)
        if not self.default:
            self.default = i18n.LOCALES[0]
            reason = (
                f"{catalog / wanted}.po is missing or has no translation, so English stands in."
            )
            self.faults.append(Doubt("site.language", reason).sentence(catalog))

    def _read(self, path: Path, settings: Settings) -> str:
        """Returns the file's language, if it translates anything."""
        try:
            if path.suffix.lower() != ".po":
                raise ValueError("its name must end in .po")
            if (code := checked_code(path.stem)) in self._texts:
                raise ValueError(f"another file is for {code} too")
            text = self._texts[code] = read_typed_text(path)
        except (OSError, ValueError) as error:
            self.faults.append(f"{path} is not read: {getattr(error, 'strerror', None) or error}.")
            return ""
        wording = OwnWording(text, code)
        # A library's templates may have texts of their own.
        faults = sorted(wording.faults + ([] if settings.site.templates else _unused(wording)))
        self.faults += [f"{path}, line {line}: {reason}" for line, reason in faults[:_MOST_FAULTS]]
        if more := len(faults[_MOST_FAULTS:]):
            self.faults.append(f"{path} has more faults further down ({more}).")
        return code if wording.entries else ""

    def _locale(self, code: str) -> str:
        """What de-CH.po lacks comes from de.po, then from our German, and last from English."""
        wider = code.partition("-")[0]
        texts = {each: self._texts[each] for each in (code, wider) if each in self._texts}
        if not texts:
            return code
        wording = NullTranslations()
        for each, text in texts.items():
            wording.add_fallback(OwnWording(text, each))
        wording.add_fallback(i18n.translations(wider))
        return i18n.register(
            code, blake2b(repr(texts).encode(), digest_size=8).hexdigest(), wording
        )


def _unused(wording: OwnWording) -> list[Fault]:
    ours, faults = our_messages(), list[Fault]()
    for key, entry in wording.entries.items():
        if entry.context == "language" or (key in ours and ours[key].english == entry.english):
            continue
        if contexts := [context for context, text in ours if text == key[1] and context]:
            advice = f" It needs the line msgctxt {quoted(contexts[0])} above it."
        elif key in ours:
            advice = " Its msgid_plural differs from ours."
        else:
            alike = (text for context, text in ours if context == entry.context)
            advice = suggestion(key[1], alike) if len(faults) < _MOST_SUGGESTIONS else ""
        faults.append(Fault(entry.line, f"The site has no text {quoted(key[1])}.{advice}"))
    return faults
