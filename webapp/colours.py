"""The library's accent colour, shaded until it is legible on both backgrounds."""

# The least favourable backgrounds of static/site.css: --wash in each scheme.
LIGHT_BACKGROUND = "#f3efe6"
DARK_BACKGROUND = "#272420"
_MINIMUM_CONTRAST = 4.6
_STEPS = 50


def accent_stylesheet(accent: str) -> str:
    light = legible(accent, LIGHT_BACKGROUND, towards="#000")
    dark = legible(accent, DARK_BACKGROUND, towards="#fff")
    return (
        f":root {{ --accent: {light}; }}\n"
        f"@media screen and (prefers-color-scheme: dark) {{ :root {{ --accent: {dark}; }} }}\n"
    )


def legible(colour: str, background: str, *, towards: str) -> str:
    ends = list(zip(_channels(colour), _channels(towards), strict=True))
    shades = (
        "#" + "".join(f"{round(start + (end - start) * step / _STEPS):02x}" for start, end in ends)
        for step in range(_STEPS + 1)
    )
    return next(shade for shade in shades if contrast(shade, background) >= _MINIMUM_CONTRAST)


def contrast(first: str, second: str) -> float:
    """The contrast ratio as WCAG defines it."""
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def _channels(colour: str) -> bytes:
    digits = colour.removeprefix("#")
    return bytes.fromhex("".join(digit * 2 for digit in digits) if len(digits) == 3 else digits)


def _luminance(colour: str) -> float:
    shares = (channel / 255 for channel in _channels(colour))
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
