"""Record text and addresses in a form that no export format takes for anything else."""

import re
from urllib.parse import quote

from iso639 import Lang, is_language

_CONTROLS = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_ADDRESS = re.compile(r"(https?:)/+((?:[\w.~%-]+|\[[0-9a-f:]+\])(?::\d{1,5})?)([/?#].*)?", re.I)
_STRAY_PERCENT = re.compile(r"%(?![0-9A-Fa-f]{2})")


def one_line(text: str) -> str:
    """Without the control characters that XML forbids and the line breaks that end a RIS field."""
    return text if text.isprintable() else " ".join(_CONTROLS.sub("", text).split())


def web_address(url: str) -> str:
    """An http or https address with everything escaped that a URI may not hold; else ""."""
    found = _ADDRESS.fullmatch(_STRAY_PERCENT.sub("%25", one_line(url).strip()))
    if not found:
        return ""
    path, mark, fragment = (found[3] or "").partition("#")
    safe = "%/?:@!$&'()*+,;="
    return f"{found[1]}//{found[2]}{quote(path, safe)}{mark}{quote(fragment, safe)}"


def language_tag(code: str) -> str:
    """The tag by RFC 4646 for an ISO 639-2/B code: "de" for "ger"."""
    if not is_language(code, ("pt2b", "pt3")):
        return one_line(code)
    language = Lang(code)
    return str(language.pt1 or language.pt3 or code)
