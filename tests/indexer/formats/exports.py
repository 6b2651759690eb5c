"""Small model-written exports in every form, and shorthands for reading them."""

import bz2
import gzip
import io
import json
import tarfile
import zipfile

import openpyxl

from indexer.formats import Located, Problem, read

MARC_LEADER = "00000nam a2200000 c 4500"
MAB_LEADER = "00000nM2.01200024      h"
MARCXML = "http://www.loc.gov/MARC21/slim"
MODS = "http://www.loc.gov/mods/v3"


def iso2709(fields, leader=MARC_LEADER):
    """Fields are pairs of a tag and either text, which becomes UTF-8, or bytes."""
    directory = body = b""
    for tag, content in fields:
        data = (content if isinstance(content, bytes) else content.encode()) + b"\x1e"
        directory += b"%s%04d%05d" % (tag.encode(), len(data) % 10**4, len(body) % 10**5)
        body += data
    base = 25 + len(directory)
    head = f"{min(base + len(body) + 1, 99999):05}{leader[5:12]}{base:05}{leader[17:]}"
    return head.encode() + directory + b"\x1e" + body + b"\x1d"


def marc(id, title):
    title = title if isinstance(title, bytes) else title.encode()
    return iso2709([("001", id), ("245", b"10\x1fa" + title), ("500", "  \x1faNote")])


def band(id, title):
    title = title if isinstance(title, bytes) else title.encode()
    return f"{MAB_LEADER}001 {id}\x1e331 ".encode() + title + b"\x1e425a1998\x1e\x1d\n"


def diskette(id, title):
    return f"### {MAB_LEADER}\r\n001 {id}\r\n331 {title}\r\n425a1998\r\n\r\n".encode()


def mrk(id, title):
    return f"=LDR  {MARC_LEADER}\n=001  {id}\n=245  10$a{title}\n=500  \\\\$aNote\n\n".encode()


def sequential(id, title):
    lines = (
        "FMT   L BK",
        f"LDR   L {MARC_LEADER.replace(' ', '^')}",
        f"001   L {id}",
        f"24510 L $$a{title}",
        "500   L $$aNote",
    )
    return "".join(f"{int(id.removeprefix('id')):09} {line}\n" for line in lines).encode()


def marcxml(id, title):
    return (
        f'<record><leader>{MARC_LEADER}</leader><controlfield tag="001">{id}</controlfield>'
        f'<datafield tag="245" ind1="1" ind2="0"><subfield code="a">{title}</subfield>'
        "</datafield></record>\n"
    ).encode()


def aleph(id, title):
    fields = "".join(
        f'<datafield tag="{tag}" ind1="-" ind2="1"><subfield code="a">{text}</subfield></datafield>'
        for tag, text in (("001", id), ("331", title))
    )
    return harvested(id, f"<record><leader>{MAB_LEADER}</leader>{fields}</record>".encode())


def mabxml(id, title):
    return (
        f'<datensatz typ="h" status="n"><feld nr="001" ind=" ">{id}</feld>'
        f'<feld nr="331" ind=" ">{title}</feld></datensatz>\n'
    ).encode()


def mods(id, title):
    return (
        f"<mods:mods><mods:titleInfo><mods:title>{title}</mods:title></mods:titleInfo>"
        f"<mods:recordInfo><mods:recordIdentifier>{id}</mods:recordIdentifier></mods:recordInfo>"
        "</mods:mods>\n"
    ).encode()


def mets(id, title):
    section = b'<dmdSec ID="d"><mdWrap><xmlData>%s</xmlData></mdWrap></dmdSec>' % mods(id, title)
    return harvested(id, b"<mets>%s</mets>" % section)


def marc_json(id, title):
    field = {"ind1": "1", "ind2": "0", "subfields": [{"a": title}]}
    record = {"leader": MARC_LEADER, "fields": [{"001": id}, {"245": field}]}
    return json.dumps(record, ensure_ascii=False).encode() + b"\n"


def harvested(id, metadata):
    header = f"<header><identifier>oai:{id}</identifier></header>".encode()
    return b"<record>%s<metadata>%s</metadata></record>\n" % (header, metadata)


def sru(id, title):
    packed = marcxml(id, title).replace(b"<", b"&lt;")
    return b"<zs:record><zs:recordData>%s</zs:recordData></zs:record>\n" % packed


def row(id, title):
    return f'{id};"{title}";1998\r\n'.encode()


_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_OAI = f'<OAI-PMH xmlns:mods="{MODS}"><ListRecords>'.encode(), b"</ListRecords></OAI-PMH>"
_SRU = '<zs:searchRetrieveResponse xmlns:zs="http://www.loc.gov/zing/srw/"><zs:records>'

# What comes before the records, what writes one, and what comes after.
FORMS = {
    "iso2709": (b"", marc, b""),
    "band": (b"", band, b""),
    "diskette": (b"", diskette, b""),
    "mrk": (b"", mrk, b""),
    "sequential": (b"", sequential, b""),
    "marcxml": (_DECLARATION + b"<collection>\n", marcxml, b"</collection>\n"),
    "rootless": (b"", marcxml, b""),
    "aleph": (_OAI[0], aleph, _OAI[1]),
    "mabxml": (b"<datei>", mabxml, b"</datei>"),
    "mods": (f'<modsCollection xmlns:mods="{MODS}">'.encode(), mods, b"</modsCollection>"),
    "mets": (_OAI[0], mets, _OAI[1]),
    "sru": (
        _SRU.encode(),
        sru,
        b"</zs:records></zs:searchRetrieveResponse>",
    ),
    "several in sru": (
        f"{_SRU}<zs:record><zs:recordSchema>marcxml</zs:recordSchema><zs:recordData>".encode(),
        marcxml,
        b"</zs:recordData></zs:record></zs:records></zs:searchRetrieveResponse>",
    ),
    "json": (b"", marc_json, b""),
    "csv": (b"ID;Titel;Jahr\r\n", row, b""),
}


def export(form, count):
    """A file's bytes, and the start and end of each record in it."""
    data, write, tail = FORMS[form]
    spans = []
    for number in range(1, count + 1):
        record = write(f"id{number}", f"Größe {number}")
        spans.append((len(data), len(data) + len(record)))
        data += record
    return data + tail, spans


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def tarred(members, format=tarfile.PAX_FORMAT):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", format=format) as archive:
        for name, data in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return buffer.getvalue()


PACKINGS = {
    "gzip": lambda data: gzip.compress(data, mtime=0),
    "bzip2": bz2.compress,
    "zip": lambda data: zipped({"member": data}),
    "tar": lambda data: tarred({"member": data}),
    "tar.gz": lambda data: gzip.compress(tarred({"member": data}), mtime=0),
}


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for cells in rows:
            sheet.append(cells)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


class Reading:
    def __init__(self, *paths, encoding=None):
        items = list(read(paths, encoding))
        self.located = [item for item in items if isinstance(item, Located)]
        self.problems = [item for item in items if isinstance(item, Problem)]
        self.records = [item.record for item in self.located]
        self.scopes = [problem.scope for problem in self.problems]

    @property
    def only(self):
        assert self.problems == []
        (record,) = self.records
        return record

    @property
    def refusal(self):
        assert (self.records, self.scopes) == ([], ["file"])
        return self.problems[0].reason

    def contents(self, *tags):
        return [f.content for record in self.records for f in record.fields if f.tag in tags]

    @property
    def titles(self):
        return [text.removeprefix("\x1fa") for text in self.contents("245", "331", "title")]
