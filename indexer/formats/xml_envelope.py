"""What stands around the records of an XML file: namespaces, errors, and a proper end."""

import html
import re

from indexer.formats.chunk import CUT_OFF_FILE, Context, Fault, Piece
from indexer.formats.framing import SALVAGE_BYTES
from indexer.formats.limits import XML_DEPTH, XML_TOO_DEEP

_TAG = re.compile(rb"<(/?)(?:[\w.-]++:)?([A-Za-z_][\w.-]*+)([^<>]*+)>")
_NAMESPACE = re.compile(rb"""\s(xmlns(?::[A-Za-z_][\w.-]*)?)\s*=\s*["']([!#-%(-;=?-~]*)["']""")
_OAI_ERROR = re.compile(rb"""<(?:\w+:)?error\b[^<>]*?code\s*=\s*["'](\w+)[^<>]*>([^<]{0,300})""")
_SRU_DETAIL = re.compile(rb"<(?:\w+:)?(?:uri|message|details)\b[^<>]*>([^<]{1,300})")
_RECORD_PARTS = {
    *(b"record", b"datensatz", b"mods", b"mets"),
    *(b"leader", b"controlfield", b"datafield", b"subfield", b"feld", b"titleInfo"),
}
_COLLECTIONS = {b"collection", b"datei", b"modsCollection", b"records", b"ListRecords"}
_RESPONSES = {b"OAI-PMH", b"searchRetrieveResponse"}
_OTHER_VERBS = {b"Identify", b"ListIdentifiers", b"ListMetadataFormats", b"ListSets"}
_MOST_NAMESPACES = 200


class Envelope:
    def __init__(self) -> None:
        self.refused = False
        self._open: list[bytes] = []
        self._namespaces: dict[bytes, bytes] = {}
        self._root = b""
        self._foreign = b""
        self._has_records = False
        self._has_error = False
        self._remains: bytes | None = None
        self._ignoring = False
        self._ends_in_tag = False

    def take(self, text: bytes) -> list[Piece]:
        """Look at a stretch of the file that belongs to no record."""
        found: list[Piece] = []
        known = dict(self._namespaces)
        self._ends_in_tag = text.rfind(b"<") > text.rfind(b">")
        for match in _TAG.finditer(text):
            closes, name, attributes = match.groups()
            if name in _RECORD_PARTS:
                if self._remains is None and not self._ignoring:
                    self._remains = text[:SALVAGE_BYTES]
            elif closes:
                if name in self._open:
                    while self._open.pop() != name:
                        pass
            else:
                found += self._start(name, attributes, text, match.start())
            if len(self._open) > XML_DEPTH:
                self.refused = True
                return [*found, Fault(XML_TOO_DEEP, "file")]
        if self._namespaces != known:
            declarations = (b' %s="%s"' % pair for pair in self._namespaces.items())
            found.append(Context(b"".join(declarations)))
        return found

    def ignore_remains(self) -> None:
        self._ignoring = self._has_records = True

    def before_record(self) -> list[Fault]:
        remains, self._remains = self._remains, None
        self._has_records, self._ignoring, self._ends_in_tag = True, False, False
        return [] if remains is None else [Fault("the record's start tag is damaged", raw=remains)]

    def finish(self, *, is_cut: bool) -> list[Fault]:
        is_cut = is_cut or bool(self._open) or self._ends_in_tag
        faults = self.before_record() if self._remains is not None else []
        if self._has_error:
            return faults
        if not self._has_records and self._foreign:
            name = self._foreign.decode()
            reason = f"this XML holds <{name}>, but no MAB2, MARC 21 or MODS record"
            faults.append(Fault(reason, "file"))
        elif is_cut or not (self._root or self._has_records):
            faults.append(Fault(CUT_OFF_FILE, "file"))
        return faults

    def _start(self, name: bytes, attributes: bytes, text: bytes, at: int) -> list[Fault]:
        faults = []
        if not self._open:
            self._root = name
        elif name == self._open[0] and name in _RESPONSES:
            self._open.clear()
            faults.append(Fault("a response is cut off where the next one begins", "file"))
        is_protocol = self._root in _RESPONSES and name not in _OTHER_VERBS
        if not (is_protocol or name in _COLLECTIONS or self._foreign):
            self._foreign = name
        if not attributes.endswith(b"/"):
            self._open.append(name)
            if len(self._namespaces) < _MOST_NAMESPACES:
                self._namespaces.update(_NAMESPACE.findall(attributes))
        if name == b"error" and (error := _OAI_ERROR.match(text, at)):
            if error[1] != b"noRecordsMatch":
                self._has_error = True
                said = _words(error[1], error[2])
                faults.append(Fault(f"this is an OAI-PMH error response ({said})", "file"))
        elif name == b"diagnostic":
            said = sru_diagnostic(text[at : at + 2000])
            if self._has_records:
                reason = f"the SRU response carries a diagnostic ({said})"
                faults.append(Fault(reason, "warning"))
            else:
                self._has_error = True
                faults.append(Fault(f"this is an SRU error response ({said})", "file"))
        return faults


def sru_diagnostic(text: bytes) -> str:
    return _words(*_SRU_DETAIL.findall(text)[:3])


def _words(*parts: bytes) -> str:
    texts = (" ".join(html.unescape(part.decode(errors="replace")).split()) for part in parts)
    return ": ".join(filter(None, texts))
