"""A repository's address, whose keys and passwords come from the environment and stay unsaid."""

import os
import re
from base64 import b64encode
from urllib.parse import parse_qsl, quote, unquote, urlsplit

from indexer.harvesting.errors import HarvestError

_VARIABLE = re.compile(r"\$\{(\w+)\}")
_SECRET_PARAMETER = re.compile("key|token|secret|pass|auth", re.IGNORECASE)
_ESCAPED = r"%(?:25)?[0-9A-Fa-f]{2}(?:%[89ABab]\w)*+|&#?\w+;|\\(?:u\w{4}|\W)|[+ ]"
_CONCEALED = re.compile("\0(\\d+)\0")


def without_login(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


class Address:
    def __init__(self, written: str) -> None:
        values = {name: _value_of(name) for name in _VARIABLE.findall(written)}
        complete = _VARIABLE.sub(lambda found: quote(values[found[1]], safe=""), written)
        parts = urlsplit(complete)
        self.url = without_login(complete)
        self.host = urlsplit(without_login(written)).netloc
        """All that messages say of it, since even a path may hold a key."""
        self.login: tuple[str, str] | None = None
        secrets = [*values.values()]
        secrets += [v for name, v in parse_qsl(parts.query) if _SECRET_PARAMETER.search(name)]
        if parts.username is not None:
            self.login = unquote(parts.username), unquote(parts.password or "")
            secrets += [self.login[1], b64encode(":".join(self.login).encode()).decode()]
        self._secrets = sorted(set(filter(None, secrets)), key=lambda each: (-len(each), each))
        self._as_it_is = re.compile("|".join(map(re.escape, self._secrets)) or "(?!)")
        self._however_escaped = re.compile("|".join(map(_spellings, self._secrets)) or "(?!)")

    def quoted(self, said: str, length: int = 200) -> str:
        """What a server or a library has said, fit for a message."""
        words = " ".join(self._however_escaped.sub("***", said).split()).rstrip(".")
        return words if len(words) <= length else f"{words[:length]}…"

    def concealed(self, text: str) -> str:
        """Fit to be kept on disk, until it is `revealed` again."""
        return self._as_it_is.sub(lambda found: f"\0{self._secrets.index(found[0])}\0", text)

    def revealed(self, text: str) -> str:
        secrets = dict(enumerate(self._secrets))
        return _CONCEALED.sub(lambda found: secrets.get(int(found[1]), ""), text)


def _spellings(secret: str) -> str:
    """A pattern for it as it may stand in an address, in HTML or in JSON."""
    return "".join(
        c if c.isascii() and c.isalnum() else rf"(?:{re.escape(c)}|{_ESCAPED})" for c in secret
    )


def _value_of(name: str) -> str:
    # A value that was read from a file often brings its line end along.
    value = os.environ.get(name, "").strip("\r\n")
    if not value:
        raise HarvestError(f"the environment variable {name}, which the url names, is not set")
    if not value.isprintable():
        raise HarvestError(f"the environment variable {name} holds an unprintable character")
    return value
