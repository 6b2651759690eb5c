"""A catalogue for Python programs, which answers as the JSON API does."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack, cast

from msgspec import Struct, to_builtins

import indexer.query.catalog
from indexer.engines.choice import EngineOptions
from webapp.api import name_answer, search_answer, work_answer
from webapp.parameters import search_request

if TYPE_CHECKING:
    from starlette.applications import Starlette

Parameter = str | int | Iterable[str] | None


class Catalog(indexer.query.catalog.Catalog):
    """Safe to share between threads. Each call sees the last finished run."""

    def search(self, q: str = "", *, locale: str = "en", **parameters: Parameter) -> dict[str, Any]:
        """What /api/search returns for these parameters; a repeatable one takes a list."""
        with self.snapshot() as snapshot:
            request = search_request(as_pairs({"q": q, **parameters}), snapshot.declared)
            return _as_dict(search_answer(snapshot, request, locale))

    def work(self, work_id: str, *, page: int = 1, locale: str = "en") -> dict[str, Any] | None:
        """What /api/works/{id} returns. A retired id gives the work that it leads to."""
        with self.snapshot() as snapshot:
            work = snapshot.work(snapshot.successor_of_work(work_id) or work_id)
            return _as_dict(work_answer(snapshot, work, page, locale)) if work else None

    def name(self, key: str) -> dict[str, Any] | None:
        """What /api/names/{key} returns. An earlier key gives the name that it leads to."""
        with self.snapshot() as snapshot:
            answer = name_answer(snapshot, key)
        return _as_dict(answer) if answer else None


def open_catalog(path: str | Path = "catalog", **engine: Unpack[EngineOptions]) -> Catalog:
    return Catalog(Path(path), **engine)


def create_app(
    catalog: Catalog | str | Path = "catalog", **engine: Unpack[EngineOptions]
) -> "Starlette":
    """The site as an ASGI application, to serve or to mount in another."""
    # Imported here, so that the commands which serve nothing start sooner.
    import webapp.app

    return webapp.app.create_app(
        catalog if isinstance(catalog, Catalog) else open_catalog(catalog, **engine)
    )


def _as_dict(answer: Struct) -> dict[str, Any]:
    return cast(dict[str, Any], to_builtins(answer))


def as_pairs(parameters: dict[str, Parameter]) -> list[tuple[str, str]]:
    return [
        (name, str(each))
        for name, value in parameters.items()
        if value is not None
        for each in ([value] if isinstance(value, str | int) else value)
    ]
