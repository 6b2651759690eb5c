"""Regular expressions that cost nothing until they are needed."""

import re
from functools import cached_property


class Deferred:
    """Compiling a long pattern takes a millisecond, which every command would pay at its start."""

    def __init__(self, pattern: str, flags: int = 0) -> None:
        self._source = pattern, flags

    @cached_property
    def compiled(self) -> re.Pattern[str]:
        return re.compile(*self._source)

    def search(self, text: str) -> re.Match[str] | None:
        return self.compiled.search(text)

    def sub(self, replacement: str, text: str) -> str:
        return self.compiled.sub(replacement, text)
