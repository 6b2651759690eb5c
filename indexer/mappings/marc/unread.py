"""Notices fields that look like copies, and that the source's settings leave unread or misread."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from indexer.formats.record import SUBFIELD, Field, Located, Record
from indexer.mappings.marc import identify
from indexer.mappings.marc.fields import COPY_TAGS, GROUPS
from indexer.mappings.marc.systems import Reading, reading_of
from indexer.settings import SourceSettings

# Alma's ids of holdings and items begin with 22 and 23, and end as that of their title does.
_ALMA_ID = re.compile(rf"{SUBFIELD}.2[23]\d{{4,}}(\d{{4}})(?:{SUBFIELD}|$)")
_BARCODE = re.compile(rf"{SUBFIELD}.3\d{{13}}(?:{SUBFIELD}|$)")
_FEWEST_SUBFIELDS = 3


class Suspect(NamedTuple):
    tag: str
    system: str
    """The one whose copies look so; "" if none is known."""


class Findings(NamedTuple):
    suspects: dict[Suspect, tuple[str, int]]
    """Each with the file and position of a record that has it."""
    has_read_copies: bool = False

    def __or__(self, later: "Findings") -> "Findings":
        suspects = self.suspects | {
            s: at for s, at in later.suspects.items() if s not in self.suspects
        }
        return Findings(suspects, self.has_read_copies or later.has_read_copies)


def look_at(located: Sequence[Located], settings: SourceSettings) -> Findings:
    reading, configured = reading_of(settings), {rule.tag for rule in settings.copy_fields}
    suspects: dict[Suspect, tuple[str, int]] = {}
    counts: Counter[Suspect] = Counter()
    has_read_copies = False
    for each in located:
        if each.record.format != "marc":
            continue
        fields = [f for f in each.record.fields if f.tag >= "852" and f.tag not in ("856", "880")]
        is_read = [field.tag in configured or reading.layout_of(field) for field in fields]
        has_read_copies = has_read_copies or any(is_read)
        for field, read in zip(fields, is_read, strict=True):
            if read:
                is_misread = (
                    reading.guesses and field.tag not in configured and _is_evergreen(field)
                )
                system = "evergreen" if is_misread and not reading.states(field.tag) else None
            else:
                system = _system_of(field, each.record, reading, any(is_read))
            if system is not None:
                suspects.setdefault(Suspect(field.tag, system), (each.file, each.position))
                counts[Suspect(field.tag, system)] += 1
    # A stray field with a barcode is more often a note of a vendor or a scanning project.
    likely = {s: at for s, at in suspects.items() if s.system or counts[s] * 5 >= len(located)}
    return Findings(likely, has_read_copies)


def _is_evergreen(field: Field) -> bool:
    is_shaped = field.tag == "852" and field.indicators[:1] == "4" and len(field.values("b")) == 2
    return is_shaped and bool(field.first("p") and field.first("j"))


def _system_of(field: Field, record: Record, reading: Reading, has_copies: bool) -> str | None:
    """None if it does not look like a copy. Vague signs count only in a record without copies."""
    if field.content.count(SUBFIELD) < _FEWEST_SUBFIELDS:
        return None
    has = field.first
    match field.tag:
        case "945" if has("l") and (has("i") or has("y").startswith(".i")):
            return "sierra"
        case "999" if has("a") and has("w")[:1].isalpha() and (has("l") or has("m")):
            return "symphony"
        case "Z30" if has("1") and (has("3") or has("5")):
            return "aleph"
        case "852" if _is_evergreen(field):
            return "evergreen"
        case "952" if field.indicators == "ff":
            return "folio"
        case "952" if has("a") and has("b") and (has("p") or has("y")):
            return "koha"
    if has_copies or (field.tag in GROUPS and field.tag not in COPY_TAGS):
        return None
    found = _ALMA_ID.search(field.content)
    if found and identify(record).endswith(found[1]):
        return "alma"
    is_known_elsewhere = not reading.guesses and field.tag in ("852", "924", "LOK", "AVA")
    return "" if is_known_elsewhere or _BARCODE.search(field.content) else None


def warnings(
    findings: Findings, source: str, settings: SourceSettings
) -> list[tuple[str, int, str]]:
    """A file, a position and a sentence for each system whose copies were met.

    Where the source's own layout gives copies, other fields are what a former system has left.
    """
    is_described = settings.system or settings.profile or settings.copy_fields
    if is_described and findings.has_read_copies:
        return []
    by_system: dict[str, list[Suspect]] = {}
    for suspect in findings.suspects:
        by_system.setdefault(suspect.system, []).append(suspect)
    if len(by_system) > 1:
        by_system.pop("", None)
    return [
        (*findings.suspects[suspects[0]], _sentence(system, suspects, source, settings))
        for system, suspects in by_system.items()
    ]


def _sentence(system: str, suspects: list[Suspect], source: str, settings: SourceSettings) -> str:
    tags = " and ".join(sorted(suspect.tag for suspect in suspects))
    subject = f"its field {tags} looks" if len(suspects) == 1 else f"its fields {tags} look"
    table = f"sources.{source}" if re.fullmatch(r"[\w-]+", source) else f'sources."{source}"'
    setting = f'system = "{system}" under [{table}]'
    profile = f"[{table}.profile.copies]"
    if system == "evergreen" and not settings.system:
        return (
            f"{subject} like Evergreen's copies, which are misread. Set {setting} in werkschau.toml"
        )
    if system == "alma":
        advice = f"describe your site's tags in {profile}"
        advice = advice if settings.system == "alma" else f"set {setting}, and {advice}"
    else:
        advice = (
            f"set {setting}" if system else f"set the source's system, or describe it in {profile}"
        )
    whose = f"{system.capitalize()}'s " if system else ""
    return (
        f"{subject} like {whose.replace('Folio', 'FOLIO')}copies, which are not read."
        f" In werkschau.toml, {advice}; see docs/systems.md"
    )
