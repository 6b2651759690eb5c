"""What `import werkschau` offers: names, signatures, and what the calls return and raise."""

import inspect
from typing import get_args

import werkschau
from tests.releases.running import regroup
from tests.releases.shapes import keys


def names():
    for name in werkschau.__all__:
        value = getattr(werkschau, name)
        yield f"{name} is exported"
        if inspect.isfunction(value):
            yield from _signature(name, value)
        elif inspect.isclass(value) and issubclass(value, Exception):
            for base in value.__mro__[1:-2]:
                yield f"{name} derives from {base.__name__}"


def _signature(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        if parameter.kind is parameter.VAR_KEYWORD:
            # Unpack[SomeTypedDict] names the keywords.
            for options in get_args(parameter.annotation):
                for keyword in getattr(options, "__optional_keys__", ()):
                    yield f"{name} takes {keyword} by keyword"
                    yield f"{name} can do without {keyword}"
            continue
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} in place {place}"
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            yield f"{name} takes {parameter.name} by keyword"
        if parameter.default is not parameter.empty:
            yield f"{name} can do without {parameter.name}"
            if parameter.default is not None:
                yield f"{name} has {parameter.name}={parameter.default!r}"


def _attributes(name, value):
    inherited = dir(Exception) if isinstance(value, Exception) else ()
    for attribute in dir(value):
        if attribute.startswith("_") or attribute in inherited:
            continue
        part = getattr(value, attribute)
        yield f"{name}.{attribute} is there"
        if inspect.ismethod(part):
            yield from _signature(f"{name}.{attribute}", part)
        elif isinstance(part, bool | int | str):
            yield f"{name}.{attribute}: {type(part).__name__}"
        elif isinstance(part, list):
            for member in part:
                yield from _attributes(f"{name}.{attribute}[]", member)


def _returned(name, value):
    for exported in werkschau.__all__:
        kind = getattr(werkschau, exported)
        if inspect.isclass(kind) and isinstance(value, kind):
            yield f"{name} gives a {exported}"
    yield from _attributes(f"({name})", value)


def _raised(name, call, *arguments, **keywords):
    try:
        call(*arguments, **keywords)
    except werkschau.WerkschauError as error:
        yield from _returned(name, error)


def calls(folder):
    """Changes the catalogue."""
    path, exports = folder / "catalog", folder / "exports"
    with werkschau.open_catalog(str(path)) as catalog:
        yield from _returned("open_catalog", catalog)
        found = catalog.search("", locale="de", carrier=["print", "online"], per_page=100)
        yield from keys("Catalog.search()", found)
        for hit in found["works"]:
            yield from keys("Catalog.work()", catalog.work(hit["id"], page=1, locale="de"))
        yield f"Catalog.work of an unknown id gives {catalog.work('nothing')}"
        for key in ("gnd:118559230", "gnd:118590359"):
            yield from keys("Catalog.name()", catalog.name(key))
        yield f"Catalog.name of an unknown key gives {catalog.name('nothing')}"
        yield from _raised("a bad parameter", catalog.search, per_page=0)
        if inspect.iscoroutinefunction(werkschau.create_app(catalog).__call__):
            yield "create_app gives an ASGI application"

    later = exports / "later.mrk"
    yield from _raised("a missing catalogue", werkschau.open_catalog, folder / "nowhere")
    yield from _raised("a missing export", werkschau.index_files, path, [folder / "nowhere"])
    yield from _raised("a shrinking source", werkschau.index_files, path, later, replace=True)
    reports = {
        "index_files": werkschau.index_files(path, [later, exports / "untitled.mrk"], workers=1),
        "delete_records": werkschau.delete_records(path, ["b5"], source="main"),
    }
    regroup(folder)
    reports["rebuild"] = werkschau.rebuild(path, workers=1)
    for name, report in reports.items():
        yield from _returned(name, report)
        yield from keys("Report.as_json()", report.as_json())
    (path / "werkschau.toml").write_text("no_such_setting = 1")
    yield from _raised("an unknown setting", werkschau.open_catalog, path)
