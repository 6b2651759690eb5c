"""OAI-PMH servers on loopback: oai-repo with model-written records, and answers by script."""

import gzip
import re
import threading
import zlib
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

import oai_repo
from lxml import etree

SECONDS, DAYS = "YYYY-MM-DDThh:mm:ssZ", "YYYY-MM-DD"
MARC = "http://www.loc.gov/MARC21/slim"


def marcxml(id, title, *lines, kind="am"):
    """From lines such as "100 1_ $aKafka, Franz"."""
    fields = []
    for line in (f"001 {id}", *([f"245 10 $a{title}"] if title else []), *lines):
        tag, (first, second) = line[:3], line[4:6].ljust(2).replace("_", " ")
        if tag < "010":
            fields.append(f'<controlfield tag="{tag}">{line[4:]}</controlfield>')
        else:
            parts = re.sub(r"\$(.)([^$]*)", r'<subfield code="\1">\2</subfield>', line[7:])
            fields.append(
                f'<datafield tag="{tag}" ind1="{first}" ind2="{second}">{parts}</datafield>'
            )
    leader = f"<leader>00000n{kind} a2200000 c 4500</leader>"
    return f'<record xmlns="{MARC}">{leader}{"".join(fields)}</record>'


def collection(*records):
    return f'<collection xmlns="{MARC}">{"".join(records)}</collection>'


def envelope(content, date="2024-05-01T03:00:00Z"):
    return (
        '<?xml version="1.0"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f"<responseDate>{date}</responseDate><request/>{content}</OAI-PMH>"
    ).encode()


def listed(*numbers, token="", attributes=""):
    records = "".join(
        f"<record><header><identifier>oai:test:b{n}</identifier><datestamp>2024-01-01</datestamp>"
        f"</header><metadata>{marcxml(f'b{n}', f'Roman {n}')}</metadata></record>"
        for n in numbers
    )
    end = f"<resumptionToken {attributes}>{token}</resumptionToken>"
    return envelope(f"<ListRecords>{records}{end}</ListRecords>")


def oai_error(code, text=""):
    return envelope(f'<error code="{code}">{text}</error>')


class Reply(NamedTuple):
    body: bytes = b""
    status: int | None = 200
    """None closes the connection without an answer."""
    headers: tuple[tuple[str, str], ...] = ()


class Request(NamedTuple):
    path: str
    arguments: dict
    headers: dict


class Entry(NamedTuple):
    xml: str | None
    """None once it is deleted."""
    changed: datetime
    sets: tuple[str, ...]


class Repository(oai_repo.DataInterface):
    """oai-repo checks the requests, and writes the answers and tokens.

    It can neither mark a header as deleted nor be given a clock, so both are put in afterwards.
    """

    limit = 3

    def __init__(self):
        self.entries = {}
        self.now = datetime(2024, 5, 1, 3, tzinfo=UTC)
        self.granularity, self.deletions = SECONDS, "persistent"
        self.edition = 1
        """The tokens of an earlier edition have expired."""
        self.compression = None
        self.requests = []
        self.meddle = lambda request, body: None
        """May return a Reply or a body in place of the true answer."""

    def put(self, name, xml, sets=("opac",)):
        self.entries[f"oai:test:{name}"] = Entry(xml, self.now, sets)

    def put_books(self, count, first=1, **where):
        for n in range(first, first + count):
            self.put(f"b{n}", marcxml(f"b{n}", f"Roman {n}"), **where)
        self.let_pass(days=3)

    def delete(self, name):
        self.put(name, None)
        if self.deletions == "no":
            del self.entries[f"oai:test:{name}"]

    def let_pass(self, **time):
        self.now += timedelta(**time)

    def lists_asked(self):
        return [r.arguments for r in self.requests if r.arguments.get("verb") == "ListRecords"]

    def fail(self, *replies, after=0):
        """Lets so many further requests for a list pass, and gives these replies to the next."""
        waiting = [*[None] * after, *replies]
        self.meddle = lambda request, body: (
            waiting.pop(0) if waiting and request.arguments["verb"] == "ListRecords" else None
        )

    def reply(self, request):
        self.requests.append(request)
        arguments = {name: value for name, value in request.arguments.items() if name != "apikey"}
        root = oai_repo.OAIRepository(self).process(arguments).root()
        root.find("responseDate").text = f"{self.now:%Y-%m-%dT%H:%M:%SZ}"
        # As FOLIO does, key and all.
        root.find("request").text = request.path
        for record in root.findall("ListRecords/record"):
            if record.find("metadata/deleted") is not None:
                record.find("header").set("status", "deleted")
                record.remove(record.find("metadata"))
        body = etree.tostring(root, encoding="utf-8", xml_declaration=True)
        if (other := self.meddle(request, body)) is not None:
            return other if isinstance(other, Reply) else Reply(other)
        if self.compression and self.compression in request.headers["Accept-Encoding"]:
            packed = {"gzip": gzip, "deflate": zlib}[self.compression].compress(body)
            return Reply(packed, headers=(("Content-Encoding", self.compression),))
        return Reply(body)

    def get_identify(self):
        earliest = "2000-01-01" + "T00:00:00Z" * (self.granularity == SECONDS)
        base, admins = "http://127.0.0.1/oai", ["admin@example.org"]
        return oai_repo.Identify("Test", base, admins, earliest, self.deletions, self.granularity)

    def get_metadata_formats(self, identifier=None):
        return [
            oai_repo.MetadataFormat(name, f"{MARC}.xsd", MARC) for name in ("marc21", "marcxml")
        ]

    def get_record_header(self, identifier):
        entry = self.entries[identifier]
        return oai_repo.RecordHeader(identifier, entry.changed, list(entry.sets))

    def get_record_metadata(self, identifier, metadataprefix):
        return etree.fromstring(self.entries[identifier].xml or "<deleted/>")

    def get_record_abouts(self, identifier):
        return []

    def list_identifiers(self, prefix, since=None, until=None, set=None, cursor=0):
        # A change may add to a list under way, which repeats a record but skips none.
        found = [
            identifier
            for identifier, entry in self.entries.items()
            if (not since or entry.changed >= since) and (not set or set in entry.sets)
        ]
        return found[cursor : cursor + self.limit], len(found), self.edition


@contextmanager
def serving(reply, tls=None):
    """The address at which a function of a Request gives its Reply."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            arguments = dict(parse_qsl(urlsplit(self.path).query))
            body, status, headers = reply(Request(self.path, arguments, dict(self.headers)))
            if status is None:
                return
            with suppress(ConnectionError):
                self.send_response_only(status)
                for name, value in ({"Content-Length": len(body)} | dict(headers)).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}/oai"
        finally:
            server.shutdown()
            thread.join()
