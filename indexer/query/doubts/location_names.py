"""Keys of `locations` that name nothing."""

from collections.abc import Iterator

from indexer.query.doubts.names import listed
from indexer.query.places import Places
from indexer.settings import Settings
from indexer.settings.codes import possible_keys
from indexer.settings.doubts import Doubt, entry_name, suggestion


def unused_location_names(settings: Settings, source: str, places: Places) -> Iterator[Doubt]:
    known = {
        key
        for place in places.all
        if source in places.sources_of(place)
        for key in possible_keys(place.library, place.code)
    }
    names = settings.source(source).locations
    if unused := [key for key in names if key not in known]:
        reason = f"no copy in the index has the location {listed(unused)}, so readers never see"
        advice = (
            " those names."
            if unused[1:]
            else " that name." + suggestion(unused[0], known - {*names})
        )
        yield Doubt(entry_name("sources", source, "locations"), reason + advice)
