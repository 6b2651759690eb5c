"""The addresses of the site's own pages."""

import re
from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import quote, quote_plus

from indexer.model.description import RecordKey

ENTITY_FOLDERS = {"name": "names", "subject": "subjects", "series": "series", "title": "works"}


@lru_cache(maxsize=8192)
def segment(text: str) -> str:
    return quote(text, safe=":")


# The links of a page repeat the same few pairs, which urlencode would quote anew for each.
@lru_cache(maxsize=8192)
def parameter(name: str, value: str) -> str:
    return f"{quote_plus(name)}={quote_plus(value)}"


def with_query(path: str, pairs: Iterable[tuple[str, str]]) -> str:
    query = "&".join([parameter(name, value) for name, value in pairs if value])
    return f"{path}?{query}" if query else path


def version_anchor(expression_id: str) -> str:
    return f"version-{expression_id}"


class Addresses:
    """Paths that begin with the prefix under which the site is served."""

    def __init__(self, root: str, base: str) -> None:
        self.root = root
        self.base = base
        """The absolute address of the start page, without its closing slash."""

    def absolute(self, path: str) -> str:
        return self.base + path.removeprefix(self.root)

    def is_own(self, path: str) -> bool:
        """Whether a path that a request has named leads to this site."""
        return bool(re.fullmatch(re.escape(self.root) + r"/(?![/\\])[^\s\\]*", path))

    def search(self, pairs: Iterable[tuple[str, str]] = ()) -> str:
        return with_query(f"{self.root}/search", pairs)

    def work(self, work_id: str) -> str:
        return f"{self.root}/works/{segment(work_id)}"

    def record(self, key: RecordKey, folder: str = "records") -> str:
        return f"{self.root}/{folder}/{segment(key.source)}/{segment(key.id)}"

    def set_view(self, key: RecordKey) -> str:
        return self.record(key, "sets")

    def export(self, key: RecordKey, form: str) -> str:
        return self.record(key, f"export/{form}")

    def entity(self, kind: str, key: str) -> str:
        return f"{self.root}/{ENTITY_FOLDERS[kind]}/{segment(key)}"

    def browse(self, kind: str, start: str = "") -> str:
        return with_query(f"{self.root}/browse/{kind}", [("start", start)])
