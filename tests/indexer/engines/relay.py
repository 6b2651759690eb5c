"""Stands between Werkschau and the tests' Solr, and fails when told to."""

import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit


class Relay(ThreadingHTTPServer):
    """`rule(path, body)` gives None to pass a request on, or else what to do with it.

    That is "refuse", "unauthorized", "hang up" or "lose answer".
    """

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.target = urlsplit(target.split(",")[0]).netloc
        self.url = f"http://127.0.0.1:{self.server_port}/solr"
        self.mend()

    def mend(self):
        self.rule = lambda path, body: None

    def cut(self):
        self.rule = lambda path, body: "hang up"

    def cut_at(self, text):
        """From the first request on that holds this text."""

        def rule(path, body):
            if text in body:
                self.cut()
                return "hang up"
            return None

        self.rule = rule


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.last_headers = self.headers
        verdict = self.server.rule(self.path, body)
        if verdict in ("refuse", "unauthorized"):
            self.send_error(503 if verdict == "refuse" else 401)
        if verdict in ("refuse", "unauthorized", "hang up"):
            return
        with closing(HTTPConnection(self.server.target)) as connection:
            headers = {"Content-Type": self.headers["Content-Type"]}
            connection.request("POST", self.path, body, headers)
            answer = connection.getresponse()
            content = answer.read()
        if verdict != "lose answer":
            self.send_response(answer.status)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def relaying(target):
    with Relay(target) as relay:
        thread = threading.Thread(target=relay.serve_forever, args=(0.02,))
        thread.start()
        try:
            yield relay
        finally:
            relay.shutdown()
            thread.join()
