"""Naming a field in [[fields]] uncovers that field, and nothing that a mark or a rule hides."""

import json
import re

from tests.privacy import outputs, places
from tests.privacy.planting import Planting
from tests.privacy.test_markers import markers_in, send, sightings, unseen
from tests.werkschau.operating import Library

MODS_PATHS = [
    "location", "location/shelfLocator", "location/url", "location/holdingSimple/copyInformation",
    "relatedItem", "extension", "extension/copy/mark", "note", "abstract",
]  # fmt: skip


def catalogue(folder, planting, entries):
    library = Library(folder)
    field = f'[[fields]]\nname = "own"\nfacet = true\nfrom = {json.dumps(entries)}'
    library.configure(f"{places.SETTINGS}\n{field}")
    send(library, planting, hidden=True)
    return library


def every_field(planting):
    lines = [
        line for form in ("marc", "mab") for *_, each in planting.records[form] for line in each
    ]
    embedded = {found[1] for line in lines if (found := re.match(r"LOK (?:__ \$0)?(\d+)", line))}
    names = {line[:3] for line in lines} | {f"LOK {tag}" for tag in embedded}
    return sorted(names | {f"{name}$J" for name in names})


def test_naming_every_field_uncovers_no_hidden_copy_or_record(tmp_path):
    planting = Planting(seed=5)
    library = catalogue(tmp_path, planting, [*every_field(planting), *MODS_PATHS, "Preis"])
    seen = markers_in(str(library.descriptions()))
    secrets, hidden = planting.markers["SECRET"], planting.markers["HIDDEN"]
    assert {line for marker, line in hidden.items() if marker in seen} == set()
    uncovered = {line for marker, line in secrets.items() if marker in seen}
    assert len(uncovered) > 15
    stay_private = ("LOK __ $0935", "880 __ $6852", "LOK 125b", "HOL", "<note", "<abstract")
    assert [line for line in uncovered if line.startswith(stay_private)] == []


def test_only_the_named_subfields_are_in_any_output(tmp_path):
    planting = Planting(seed=6, formats=["marc", "sheet"])
    library = catalogue(tmp_path, planting, ["852$p", "preis"])
    site = outputs.of_site(library, planting, outputs.work_ids(library))
    seen = sightings(site, outputs.of_records(library, planting))
    secrets = planting.markers["SECRET"]
    named = {
        marker: line
        for marker, line in secrets.items()
        if re.search(
            rf"^852.*\$p{marker}|Prag,{marker}", line_with(planting, marker), re.IGNORECASE
        )
    }
    assert len(named) == 2
    assert unseen(seen, named) == set()
    assert seen.keys() & (secrets.keys() | planting.markers["HIDDEN"].keys()) == named.keys()


def line_with(planting, marker):
    lines = (line for records in planting.records.values() for *_, each in records for line in each)
    return next(line for line in lines if marker in line.lower())
