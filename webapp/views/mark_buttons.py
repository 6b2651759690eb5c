"""The button that puts an edition on the reader's list, or takes it off."""

from typing import NamedTuple
from zlib import crc32

from indexer.model.works import Edition
from webapp.addresses import parameter
from webapp.visit import Visit


class MarkButton(NamedTuple):
    action: str
    anchor: str
    is_marked: bool


class MarkButtons:
    """Those of one page. Each leads back to itself, with its hit unfolded."""

    def __init__(self, visit: Visit) -> None:
        self._visit = visit
        self._marked = set(visit.marks)
        self._ways_back: dict[int | None, str] = {}

    def of(self, edition: Edition, hit_number: int | None = None) -> MarkButton:
        visit = self._visit
        if hit_number not in self._ways_back:
            here = visit.here(open=hit_number) if hit_number else visit.here()
            self._ways_back[hit_number] = parameter("back", here)
        is_marked = any(record.key in self._marked for record in edition.records)
        change = parameter("remove" if is_marked else "add", str(edition.key))
        anchor = f"mark-{crc32(f'{edition.key} {hit_number}'.encode()):x}"
        action = f"{visit.urls.root}/list?{change}&{self._ways_back[hit_number]}%23{anchor}"
        return MarkButton(action, anchor, is_marked)
