"""Sources and libraries that the settings name, and the catalogue does not."""

from collections.abc import Collection, Iterator

from indexer.settings import Settings, worded
from indexer.settings.doubts import Doubt, entry_name, likely_meant, quoted, suggestion

_MOST_LISTED = 5


def unknown_sources(settings: Settings, loaded: Collection[str]) -> Iterator[Doubt]:
    # A source that has a table of its own is not what another table was meant for.
    undeclared = [name for name in loaded if name not in settings.sources]
    for name, source in settings.sources.items():
        if name in loaded:
            continue
        reason = f"nothing has been indexed as source {quoted(name)} yet, so this table "
        hides = source.suppress_fields or source.suppress_locations
        reason += "applies to no record and hides nothing." if hides else "applies to no record."
        other_case = [other for other in loaded if other.casefold() == name.casefold()]
        advice = suggestion(name, other_case or undeclared) or (
            " That is as it should be if the source is still to be loaded."
            f" The catalogue has {listed(loaded) or 'no source'}."
        )
        yield Doubt(entry_name("sources", name), reason + advice)


def unknown_libraries(settings: Settings, indexed: set[str]) -> Iterator[Doubt]:
    known = indexed | {source.library for source in settings.sources.values()} - {""}
    site = settings.site
    for siglum in dict.fromkeys(site.our_libraries):
        if siglum and siglum not in known:
            effect = (
                "`only_our_copies` hides the copies that it was meant for"
                if site.only_our_copies
                else "the entry puts no copies first"
            )
            # People write the name that readers see, where the siglum is wanted.
            named = [
                key
                for key, name in settings.libraries.items()
                if siglum != key and siglum in (worded(name, "en"), worded(name, "de"))
            ]
            advice = (
                f" Write its siglum, {quoted(named[0])}."
                if named
                else suggestion(siglum, known - set(site.our_libraries))
            )
            reason = f"no copy in the index is of the library {quoted(siglum)}, so {effect}."
            yield Doubt("site.our_libraries", reason + advice)
    yield from _unused_names(settings, known)


def _unused_names(settings: Settings, known: set[str]) -> Iterator[Doubt]:
    """A union catalogue may list thousands of libraries, so they share one warning."""
    unused = [siglum for siglum in settings.libraries if siglum not in known]
    unnamed = known - set(settings.libraries)
    meant = {siglum: likely_meant(siglum, unnamed) for siglum in unused[:_MOST_LISTED]}
    if len(unused) > _MOST_LISTED:
        yield Doubt(
            "libraries",
            f"no copy in the index is of the libraries {listed(unused)}, so readers never see"
            " their names.",
        )
        unused = [siglum for siglum, other in meant.items() if other]
    for siglum in unused:
        name = worded(settings.libraries[siglum], settings.site.language)
        yield Doubt(
            entry_name("libraries", siglum),
            "no copy in the index is of this library, so readers never see the name"
            f" {quoted(name)}.{suggestion(siglum, unnamed)}",
        )


def listed(names: Collection[str]) -> str:
    shown = ", ".join(map(quoted, list(names)[:_MOST_LISTED]))
    more = len(names) - _MOST_LISTED
    return f"{shown} and {more:,} more" if more > 0 else shown
