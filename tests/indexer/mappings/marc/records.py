"""Builds small MARC records from lines such as "245 10 $aTitle", with _ for a blank."""

from indexer.formats.record import SUBFIELD, Field, Record
from indexer.mappings import marc
from indexer.mappings.translations import with_translation
from indexer.model.description import Description
from indexer.settings import SourceSettings

GERMAN = "040 __ $bger$erda"
RAK = "040 __ $bger"
TITLE = "245 00 $aSome title"


def record(*lines, kind="am", status="n", level=" ", encoding=" "):
    fields = []
    for line in lines:
        tag, _, rest = line.partition(" ")
        if tag < "010":
            fields.append(Field(tag, "", rest))
        else:
            fields.append(Field(tag, rest[:2].replace("_", " "), rest[3:].replace("$", SUBFIELD)))
    return Record("marc", f"00000{status}{kind} a2200000{encoding} {level}4500", tuple(fields))


def fixed(dates="s1999    ", language="eng", **positions):
    """An 008; `p23="o"` sets position 23."""
    codes = list(f"990101{dates}xx {' ' * 17}{language} d")
    for name, code in positions.items():
        codes[int(name[1:])] = code
    return "008 " + "".join(codes)


def describe(*lines, settings=None, **leader):
    found = marc.describe(record(*lines, **leader), "1", settings or SourceSettings())
    return with_translation(found) if isinstance(found, Description) else found


def book(*lines, **leader):
    """The manifestation of a record that gets a title if it brings none."""
    has_title = any(line.startswith("245") for line in lines)
    return describe(*lines, *([] if has_title else [TITLE]), **leader).manifestation


def source(*lines, settings=None, **leader):
    view = marc.source_view(record(*lines, **leader), settings or SourceSettings())
    return "\n".join(f"{line.tag} {line.text}" for line in view)
