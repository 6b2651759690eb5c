"""Deals the private places out among records, and fills them with random markers."""

import random
import re

from tests.privacy import places
from tests.werkschau.operating import mab, marc

FORMATS = ("marc", "mab", "mods", "sheet")
_SWITCH = re.compile(r"<<([^|<>]*)\|([^|<>]*)>>")
_LOCAL_MARC_TAGS = [
    tag
    for tag in map("{:03}".format, range(10, 1000))
    if "9" in tag[:2] and tag not in ("490", "924", "945", "949", "952")
]


class Planting:
    """`records` has a format's records, each as its id, its kind and its lines."""

    def __init__(self, seed, formats=FORMATS):
        self._chance = random.Random(seed)
        self.markers = {"SECRET": {}, "HIDDEN": {}, "PUBLIC": {}}
        """Each marker with the line in which it stands."""
        self.records = {
            name: [(id, kind, self._marked(lines)) for id, kind, lines in getattr(self, name)()]
            for name in formats
        }

    def marc(self):
        local = [[f"{tag} __ $aSECRET$bSECRET"] for tag in self._chance.sample(_LOCAL_MARC_TAGS, 4)]
        yield from self._titles(places.MARC_TITLE, places.MARC_PLACES + local, places.MARC_LOCKS)
        for number, lines in enumerate(places.MARC_HOLDINGS):
            yield f"h{number}", "holdings", [f"004 t{self._chance.randrange(3)}", *lines]
        yield "h-of-locked", "holdings", ["004 locked0", "852 __ $bMain$hHIDDEN"]
        lock = self._chance.choice(places.MARC_LOCKS[:4])
        yield "set", "set", ["245 00 $aPUBLIC"]
        yield "volume", "volume", ["245 00 $aWerke$n1$pHIDDEN", "773 08 $wset", *lock]
        yield "locked-set", "set", ["100 1_ $aHIDDEN, Ida", "245 10 $aHIDDEN", *lock]
        yield "its-volume", "volume", ["245 00 $aBriefe$n1$pPUBLIC", "773 08 $wlocked-set"]
        yield "article", "title", ["245 00 $aPUBLIC", "773 08 $wlocked1$gS. 1-9"]
        edition = ["100 1_ $aWinter, Ada", "245 10 $aDer lange Sommer", "020 __ $a9783161484100"]
        yield "edition", "title", edition
        yield "locked-edition", "title", [*edition, "240 10 $aHIDDEN", "650 _0 $aHIDDEN", *lock]

    def mab(self):
        yield from self._titles(places.MAB_TITLE, places.MAB_PLACES, places.MAB_LOCKS)
        for number, lines in enumerate(places.MAB_HOLDINGS):
            yield f"h{number}", "holdings", [f"012 t{self._chance.randrange(3)}", *lines]
        yield "copy", "copy", ["010 h1", "100 HIDDEN"]
        yield "merged", "merged", ["015 locked0", "331 SECRET"]
        yield "locked-set", "title", ["100 HIDDEN, Ida", "331 HIDDEN", *places.MAB_LOCKS[0]]
        yield "its-volume", "volume", ["010 locked-set", "089 1", "331 PUBLIC"]

    def mods(self):
        return self._titles(places.MODS_TITLE, places.MODS_PLACES, places.MODS_LOCKS)

    def sheet(self):
        yield "s1", "title", places.SHEET[:2]
        yield "s2", "title", places.SHEET[2:]

    def exports(self, *, hidden):
        """The file of each source."""
        return {
            name: _WRITERS[name](
                [
                    (id, kind, [_SWITCH.sub(r"\2" if hidden else r"\1", line) for line in lines])
                    for id, kind, lines in records
                ]
            )
            for name, records in self.records.items()
        }

    def _titles(self, title, private_places, locks):
        shuffled = self._chance.sample(private_places, len(private_places))
        for number in range(3):
            lines = [line for place in shuffled[number::3] for line in place]
            yield f"t{number}", "title", [x.replace("MARKER", "PUBLIC") for x in title] + lines
        for number, lock in enumerate(locks):
            yield f"locked{number}", "title", [x.replace("MARKER", "HIDDEN") for x in title] + lock

    def _marked(self, lines):
        twin = None

        def marker(kind, line):
            nonlocal twin
            if kind == "TWIN":
                twin = twin or marker("HIDDEN", line)
                return twin
            # No vowels, so that stemming and folding leave it as it is.
            word = "zq" + "".join(self._chance.choices("bcdfghjklmpvw", k=7))
            self.markers[kind][word] = line
            return word.capitalize()

        return [
            re.sub("SECRET|HIDDEN|PUBLIC|TWIN", lambda m, x=x: marker(m[0], x), x) for x in lines
        ]


def _marc(records):
    leaders = {"holdings": {"kind": "y "}, "set": {"level": "a"}, "volume": {"level": "c"}}
    return b"".join(marc(id, "", *lines, **leaders.get(kind, {})) for id, kind, lines in records)


def _mab(records):
    leaders = {"holdings": "nl", "copy": "ne", "volume": "nu", "merged": "uh", "title": "nh"}
    return b"".join(
        mab(id, *(x.replace("$", "\x1f") for x in lines), status=status, kind=code)
        for id, kind, lines in records
        for status, code in [leaders[kind]]
    )


def _mods(records):
    elements = "".join(
        f"<mods><recordInfo><recordIdentifier>{id}</recordIdentifier></recordInfo>"
        f"{''.join(lines)}</mods>"
        for id, _, lines in records
    )
    return f'<modsCollection xmlns="http://www.loc.gov/mods/v3">{elements}</modsCollection>'


def _sheet(records):
    return "".join(f"{line}\n" for _, _, lines in records for line in lines)


_WRITERS = {"marc": _marc, "mab": _mab, "mods": _mods, "sheet": _sheet}
