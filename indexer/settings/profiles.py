"""Where a library system puts its copies: the profiles in systems/, and a source's changes."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Literal, get_args

from msgspec import Struct, convert
from msgspec.structs import asdict, replace

System = Literal["aleph", "alma", "evergreen", "folio", "k10plus", "koha", "sierra", "symphony"]
SYSTEMS: tuple[str, ...] = get_args(System)

DateOrder = Literal["dmy", "mdy", "ymd"]
Codes = str | None
"""Codes together are joined, and a blank parts alternatives. "b[last]" is only the last $b."""
Marks = str | tuple[str, ...] | None
"""Each is a code, for a flag that is set, or a code with its values: "s=m|n", "7=-*"."""

CODE = re.compile(r"([0-9A-Za-z])(?:\[(first|last)\])?")
_CODES = re.compile(rf"(?:{CODE.pattern}| )*")
_MARK = re.compile(r"[0-9A-Za-z](?:=.*\S.*)?")
_TAG = re.compile(r"(?!00)[0-9A-Z]{3}")

TEXT_KEYS = (
    "institution", "library", "location", "shelfmark", "volume", "run", "note", "loan", "status",
    "url", "label",
)  # fmt: skip
"""Their subfields are public."""
PRIVATE_KEYS = ("policy", "barcode", "due", "acquired")
STATUS_KEYS = ("withdrawn", "lost", "on_order", "in_process")
LOAN_KEYS = ("reading_room", "short_loan", "copy_only", "no_interlibrary", "for_loan")
CODE_KEYS = (*TEXT_KEYS, *PRIVATE_KEYS, "needs", "holding", "other_places", "shared_with")
MARK_KEYS = (*STATUS_KEYS, *LOAN_KEYS, "on_loan", "hidden")


class Part(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """One kind of field. In a source's settings, a key that is None stays as the system has it."""

    tag: str | None = None
    indicators: str | None = None
    needs: Codes = None
    holding: Codes = None
    institution: Codes = None
    library: Codes = None
    location: Codes = None
    other_places: Codes = None
    shelfmark: Codes = None
    shelfmark_fields: tuple[str, ...] | None = None
    volume: Codes = None
    run: Codes = None
    note: Codes = None
    loan: Codes = None
    status: Codes = None
    policy: Codes = None
    barcode: Codes = None
    due: Codes = None
    acquired: Codes = None
    date_order: DateOrder | None = None
    url: Codes = None
    label: Codes = None
    shared_with: Codes = None
    hidden: Marks = None
    on_loan: Marks = None
    withdrawn: Marks = None
    lost: Marks = None
    on_order: Marks = None
    in_process: Marks = None
    reading_room: Marks = None
    short_loan: Marks = None
    copy_only: Marks = None
    no_interlibrary: Marks = None
    for_loan: Marks = None

    def __post_init__(self) -> None:
        for tag in (self.tag, *(self.shelfmark_fields or ())):
            if tag and not _TAG.fullmatch(tag):
                raise ValueError(f'"{tag}" is not the tag of a data field, such as "995" or "ITM"')
        for key in CODE_KEYS:
            if not _CODES.fullmatch(getattr(self, key) or ""):
                raise ValueError(
                    f'{key} must be the codes of subfields without $, such as "b", "hi" or "n c"'
                )
        for key in MARK_KEYS:
            if odd := [mark for mark in self.marks(key) if not _MARK.fullmatch(mark)]:
                raise ValueError(
                    f'{key}: "{odd[0]}" must be the code of a subfield, alone or with values,'
                    ' such as "1" or "s=m|n"'
                )

    def marks(self, key: str) -> tuple[str, ...]:
        stated = getattr(self, key) or ()
        return (stated,) if isinstance(stated, str) else stated


class Profile(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    copies: Part | None = None
    other_copies: Part | None = None
    holdings: Part | None = None
    other_holdings: Part | None = None
    summaries: Part | None = None
    runs: Part | None = None
    links: Part | None = None
    own_links: Part | None = None
    portfolios: Part | None = None
    other_portfolios: Part | None = None
    suppression: Part | None = None
    reads_852: bool | None = None

    @property
    def parts(self) -> dict[str, Part]:
        return {name: part for name, part in asdict(self).items() if isinstance(part, Part)}


class SystemFile(Struct, frozen=True, forbid_unknown_fields=True):
    """It has the keys that a source's table would need to say the same."""

    profile: Profile
    id_field: str = ""


@cache
def system_file(name: str) -> SystemFile:
    text = (Path(__file__).parent / "systems" / f"{name}.toml").read_text(encoding="utf-8")
    return convert(tomllib.loads(text), SystemFile)


def changed_profile(system: str | None, changes: Profile | None) -> Profile:
    """A system's profile with a source's changes. Raises ValueError if they leave a part open."""
    profile = system_file(system).profile if system else Profile()
    if changes is None:
        return profile
    parts = {
        name: _changed_part(name, getattr(profile, name), part)
        for name, part in changes.parts.items()
    }
    reads_852 = profile.reads_852 if changes.reads_852 is None else changes.reads_852
    return replace(profile, **parts, reads_852=reads_852)


def _changed_part(name: str, part: Part | None, changes: Part) -> Part:
    stated = {key: value for key, value in asdict(changes).items() if value is not None}
    if changes.tag is not None:
        # In another layout the system's subfields may be for staff. Too much hidden does less harm.
        return replace(Part(hidden=part.hidden if part else None), **stated)
    if part is None:
        raise ValueError(f"profile.{name} needs a `tag`, as no `system` gives this part one")
    return replace(part, **stated)
