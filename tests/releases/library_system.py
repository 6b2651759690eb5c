"""A stand-in on loopback for the system that the recorded settings harvest and ask."""

import atexit
import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

_ANSWERS = Path(__file__).with_name("inputs") / "system"
_FILES = {
    ("verb=Identify",): "identify.xml",
    ("verb=ListRecords",): "records.xml",
    ("/daia?", "koha"): "daia.json",
}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        for parts, name in _FILES.items():
            if all(part in self.path for part in parts):
                self.send_response(200)
                self.end_headers()
                self.wfile.write((_ANSWERS / name).read_bytes())
                return
        self.send_error(404)

    def log_message(self, *arguments):
        pass


@cache
def _address():
    server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    atexit.register(server.server_close)
    atexit.register(server.shutdown)
    return f"127.0.0.1:{server.server_port}"


def connect(catalog):
    """Makes the catalogue's settings name the stand-in."""
    path = catalog / "werkschau.toml"
    if b"//library.invalid" in (text := path.read_bytes()):
        path.write_bytes(text.replace(b"//library.invalid", f"//{_address()}".encode()))
