"""Records as ISO 2709, MARCXML and MAB2 Bandformat, all in UTF-8."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from unicodedata import normalize
from xml.sax.saxutils import escape

from indexer.formats.record import Record


def write(path: Path, records: Iterable[Record]) -> None:
    """In the form that the name's ending asks for."""
    with path.open("wb") as file:
        if path.suffix == ".xml":
            file.writelines(_marcxml(records))
        else:
            file.writelines(map(_band if path.suffix == ".mab" else _iso2709, records))


def _iso2709(record: Record) -> bytes:
    # Decomposed, as the German national library delivers it.
    fields = [normalize("NFD", f"{f.indicators}{f.content}\x1e").encode() for f in record.fields]
    directory, size = [], 0
    for field, data in zip(record.fields, fields, strict=True):
        directory.append(field.tag + str(len(data) * 100_000 + size).zfill(9))
        size += len(data)
    base = 25 + 12 * len(directory)
    leader = f"{base + size + 1:05}{record.leader[5:9]}a22{base:05}{record.leader[17:]}"
    return b"".join([f"{leader}{''.join(directory)}\x1e".encode(), *fields, b"\x1d"])


def _band(record: Record) -> bytes:
    body = "".join(f"{f.tag}{f.indicators[:1] or ' '}{f.content}\x1e" for f in record.fields)
    data = f"{record.leader[5:]}{body}\x1d".encode()
    return b"%05d%s\n" % (len(data) + 5, data)


def _marcxml(records: Iterable[Record]) -> Iterator[bytes]:
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n'
    yield b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
    for record in records:
        lines = [f"<record><leader>{record.leader}</leader>"]
        for field in record.fields:
            if not field.indicators:
                text = escape(field.content)
                lines.append(f'<controlfield tag="{field.tag}">{text}</controlfield>')
                continue
            first, second = field.indicators
            lines.append(f'<datafield tag="{field.tag}" ind1="{first}" ind2="{second}">')
            lines += [f'<subfield code="{c}">{escape(v)}</subfield>' for c, v in field.subfields()]
            lines.append("</datafield>")
        yield "\n".join([*lines, "</record>\n"]).encode()
    yield b"</collection>\n"
