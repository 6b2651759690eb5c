"""One form for a Chinese character, be it simplified, traditional, or an old or new kanji."""

from collections import defaultdict
from functools import cache

LIBRARY = "opencc"
"""Its tables decide what is indexed."""

_EVERYDAY = range(0x3400, 0xA000)
_RARE = range(0x20000, 0x40000)
"""One of these is covered if an everyday character converts to it."""
_TO_SIMPLIFIED = "t2s"
_CONVERSIONS = (_TO_SIMPLIFIED, "t2jp", "jp2t", "t2tw", "tw2t", "t2hk", "hk2t")


def has_han(text: str) -> bool:
    codes = () if max(text, default="") < chr(_EVERYDAY.start) else map(ord, text)
    return any(code in _EVERYDAY or code in _RARE for code in codes)


def simplified(text: str) -> str:
    """Character by character, so that a part of a text is simplified as the whole is."""
    return text.translate(_table()) if has_han(text) else text


@cache
def _table() -> dict[int, str]:
    """All that OpenCC converts into one another are one, as 歷, 历 and 歴 are."""
    # Loaded only when the first Chinese character is met.
    from opencc import OpenCC

    characters = list(map(chr, _EVERYDAY))
    # The line breaks keep OpenCC from reading neighbours as a word.
    text = "\n".join(characters)
    alike: dict[str, set[str]] = defaultdict(set)
    simple = set()
    for conversion in _CONVERSIONS:
        converted = OpenCC(conversion).convert(text).split("\n")
        pairs = [pair for pair in zip(characters, converted, strict=True) if pair[0] != pair[1]]
        if conversion == _TO_SIMPLIFIED:
            simple = {after for _, after in pairs}
        for before, after in pairs:
            together = alike[before] | alike[after] | {before, after}
            alike.update(dict.fromkeys(together, together))
    return {ord(each): min(forms & simple or forms) for each, forms in alike.items()}
