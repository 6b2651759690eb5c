"""Which layout a field follows: by the source's profile, or else by what the field looks like."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings.marc.fields import first_values
from indexer.mappings.marc.layouts import Layout
from indexer.settings import SourceSettings
from indexer.settings.profiles import SYSTEMS, Profile, changed_profile, system_file

_ISIL = re.compile(r"[A-Z]{1,4}-[\w/:-]{1,11}")
_AMBIGUOUS_TAGS = frozenset({"852", "924", "949", "952", "AVA"})
_ALMA_CODES = re.compile(f"{SUBFIELD}[08qv]")


@cache
def layout(system: str, name: str) -> Layout:
    return Layout(name, getattr(system_file(system).profile, name))


class Reading:
    """How the records of one source are read."""

    def __init__(self, system: str | None, changes: Profile | None) -> None:
        profile = changed_profile(system, changes)
        self.guesses = system is None
        self.reads_852 = self.guesses if profile.reads_852 is None else profile.reads_852
        parts = [Layout(name, part) for name, part in profile.parts.items() if part.tag]
        self._stated = _by_tag([each for each in parts if each.role != "suppression"])
        self._unmistakable: dict[str, list[Layout]] = {}
        if self.guesses:
            marking = [_all_of(name) for name in SYSTEMS]
            parts += [each for of_system in marking for each in of_system]
            self._unmistakable = _by_tag([*_all_of("alma"), layout("k10plus", "other_copies")])
            del self._unmistakable["MNG"]
        marks = [each for each in parts if each.part.hidden]
        self._of_records = _by_tag([each for each in marks if each.role == "suppression"])
        self._of_copies = _by_tag([each for each in marks if each.role != "suppression"])
        self.record_tags = frozenset(self._of_records)
        self.tags = frozenset({*self._stated, *self._unmistakable, *self._of_records})
        """Those that it may read, besides the ones that data/fields.tsv gives to copies."""

    def layout_of(self, field: Field, *, in_holdings_record: bool = False) -> Layout | None:
        for each in self._stated.get(field.tag, ()):
            if each.fits(field):
                return each
        if self.guesses and field.tag not in self._stated:
            if field.tag not in _AMBIGUOUS_TAGS:
                return next(
                    (x for x in self._unmistakable.get(field.tag, ()) if x.fits(field)), None
                )
            if guessed := _guessed(field):
                return guessed
        if field.tag == "852" and (self.reads_852 or in_holdings_record):
            with_institution = layout("marc21", "holdings")
            fits = with_institution.fits(field)
            return with_institution if fits else layout("marc21", "other_holdings")
        return None

    def states(self, tag: str) -> bool:
        """Whether the profile says how this tag is read."""
        return tag in self._stated

    def hides_its_copy(self, field: Field) -> bool:
        return field.tag in self._of_copies and any(
            each.hides(field) for each in self._of_copies[field.tag]
        )

    def hides_its_record(self, field: Field, record: Record) -> bool:
        if not any(each.hides(field) for each in self._of_records.get(field.tag, ())):
            return False
        # Other systems keep other things in 998.
        return not self.guesses or field.tag != "998" or _is_from_sierra(record)


def reading_of(settings: SourceSettings) -> Reading:
    return _reading(settings.system, settings.profile)


_reading = lru_cache(maxsize=64)(Reading)


def _all_of(system: str) -> list[Layout]:
    return [layout(system, name) for name in system_file(system).profile.parts]


def _by_tag(layouts: list[Layout]) -> dict[str, list[Layout]]:
    found = defaultdict(list)
    for each in layouts:
        found[each.part.tag or ""].append(each)
    return dict(found)


def _guessed(field: Field) -> Layout | None:
    """None for a field that some system uses for other things than copies."""
    if field.tag == "AVA":
        return layout("alma" if _ALMA_CODES.search(field.content) else "aleph", "summaries")
    is_swissbib = SUBFIELD + "B" in field.content and SUBFIELD + "F" in field.content
    if field.tag == "852":
        return layout("swissbib", "holdings") if is_swissbib else None
    values = first_values(field)
    match field.tag:
        case "924" if "b" in values and (field.indicators[:1] in "01" or _ISIL.match(values["b"])):
            return layout("k10plus", "copies")
        case "949" if is_swissbib:
            # With $u it is a repository or a package of e-books, whose link is in 856.
            return None if "u" in values else layout("swissbib", "copies")
        case "949" if "a" in values and values.get("w", "")[:1].isalpha():
            # Symphony names the class scheme in $w, where Sierra counts loans.
            return layout("symphony", "other_copies")
        case "949" if "a" in values and not values.keys().isdisjoint("il"):
            return layout("sierra", "other_copies")
        case "952" if field.indicators == "ff":
            return layout("folio", "copies")
        case "952" if _is_from_koha(values):
            return layout("koha", "copies")
    return None


def _is_from_koha(values: dict[str, str]) -> bool:
    """By a shelfmark, barcode or item type; or by its two libraries with a flag or item number."""
    codes = values.keys()
    return not codes.isdisjoint("opy") or (codes >= {"a", "b"} and not codes.isdisjoint("01479"))


def _is_from_sierra(record: Record) -> bool:
    return any(field.tag == "907" and field.first("a").startswith(".b") for field in record.fields)
