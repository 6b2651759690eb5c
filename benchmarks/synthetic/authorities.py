"""Authority records in the manner of the GND, with its usual fields and mix of kinds."""

from pathlib import Path
from random import Random

from benchmarks.synthetic.writing import write
from indexer.formats.record import SUBFIELD, Field, Record

_LEADER = "00000nz  a2200000nc 4500"
_FIXED = "880701n||azznnaabn           | aaa    |c"
_ROUND = 20_000
_NUMBER_MARK, _WORD_MARK = "#####", "Q%"
"""Each round repeats the first one's records, with other characters for these in ids and words."""
_END = b"\x1d"
_SYLLABLES = [a + b for a in ("b", "dr", "f", "gl", "k", "m", "pl", "st", "z") for b in "aeiouä"]
_TAGS = {"p": "00", "b": "10", "f": "11", "g": "51", "s": "50", "u": "00"}
_SHARES = (60, 16, 9, 4, 3, 8)
_OF_A_PERSON = (("550", "berc"), ("550", "beru"), ("551", "ortg"), ("510", "affi"), ("500", "bezf"))
_OF_OTHERS = (("550", "obal"), ("551", "orta"), ("510", "vorg"))
_ONE_MORE = 0.72
"""The chance of a further variant or reference, which makes about 2.6 of each."""


def write_authorities(path: Path, size: int, seed: int = 1) -> None:
    """As ISO 2709. Names are made of syllables, so that no title uses one."""
    maker = _Maker(Random(seed))
    write(path, map(maker.record, range(min(size, _ROUND))))
    patterns = path.read_bytes().split(_END)[:-1]
    with path.open("wb") as file:
        for turn, start in enumerate(range(0, size, _ROUND)):
            data = _END.join([*patterns[: size - start], b""])
            letters = bytes([ord("A") + turn // 26 % 26, ord("a") + turn % 26])
            # Above the numbers of the GND, so that no real title cites one.
            data = data.replace(_NUMBER_MARK.encode(), b"9%04d" % turn)
            file.write(data.replace(_WORD_MARK.encode(), letters))


def _field(tag: str, indicators: str, text: str) -> Field:
    return Field(tag, indicators, text.replace("$", SUBFIELD))


class _Maker:
    def __init__(self, random: Random) -> None:
        self._random = random

    def record(self, place: int) -> Record:
        random, number = self._random, f"{_NUMBER_MARK}{place:05}"
        (kind,) = random.choices(list(_TAGS), _SHARES)
        tag, born = _TAGS[kind], random.randrange(1500, 2000)
        dates = f"$d{born}-{born + 70}" if kind in "pu" and random.random() < 0.6 else ""
        creator = f"$a{self._name()}{dates}$t" if kind == "u" else ""

        def heading() -> str:
            if kind == "p":
                return f"$a{self._name()}{dates}"
            return (creator or "$a") + self._words(random.randint(1, 2 if kind in "gs" else 5))

        fields = [
            Field("001", "", number),
            Field("003", "", "DE-101"),
            Field("005", "", f"20{random.randrange(10, 25)}0101120000.0"),
            Field("008", "", _FIXED),
            _field("024", "7 ", f"$a{number}$0http://d-nb.info/gnd/{number}$2gnd"),
            _field("035", "  ", f"$a(DE-101){number}"),
            _field("035", "  ", f"$a(DE-588){number}"),
            _field("035", "  ", f"$z(DE-588a){number}$9v:zg"),
            _field("040", "  ", "$aDE-101$cDE-101$9r:DE-101$bger$d9999$erda"),
            _field("042", "  ", "$agnd1"),
            _field("043", "  ", "$cXA-DE"),
            _field("075", "  ", f"$b{kind}$2gndgen"),
            _field("079", "  ", "$ag$qf$qs$uw$uv"),
            _field(f"1{tag}", "1 ", heading()),
        ]
        if random.random() < 0.2:
            fields.append(_field("024", "7 ", f"$a{number}$2viaf"))
        while random.random() < _ONE_MORE:
            fields.append(_field(f"4{tag}", "1 ", heading()))
        while random.random() < _ONE_MORE:
            fields.append(
                self._reference(*random.choice(_OF_A_PERSON if kind == "p" else _OF_OTHERS))
            )
        if kind == "p" and random.random() < 0.01:
            fields.append(self._reference("500", "pseu"))
        if dates:
            fields.append(_field("548", "  ", f"$a{dates[2:]}$4datl$wr$iLebensdaten"))
        fields.append(_field("670", "  ", f"$a{self._words(4)}$uhttps://example.org/{number}"))
        fields.append(_field("678", "  ", f"$b{self._words(6)}"))
        fields.append(_field("913", "  ", f"$Spnd$ia$a{self._name()}$0(DE-588a){number}"))
        return Record("marc", _LEADER, tuple(fields))

    def _reference(self, tag: str, code: str) -> Field:
        other = f"{_NUMBER_MARK}{self._random.randrange(_ROUND):05}"
        name = self._name() if tag == "500" else self._words(2)
        return _field(
            tag,
            "  ",
            f"$0(DE-101){other}$0(DE-588){other}$0https://d-nb.info/gnd/{other}$a{name}$4{code}"
            "$4https://d-nb.info/standards/elementset/gnd#relatedTerm$wr$iRelation allgemein",
        )

    def _name(self) -> str:
        return f"{self._words(1)}, {self._words(1)}"

    def _words(self, count: int) -> str:
        syllables = self._random.choices(_SYLLABLES, k=3 * count)
        words = ("".join(syllables[at : at + 3]) for at in range(0, 3 * count, 3))
        return " ".join(_WORD_MARK + word for word in words)
