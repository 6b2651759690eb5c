"""What an OAI-PMH answer says around its records.

It is scanned and not parsed, since one damaged record would stop a parser. The records
themselves are left to the readers of saved answers, in `formats`.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from functools import cached_property
from hashlib import blake2b
from html import unescape

from indexer.errors import RecordError
from indexer.formats.limits import MEGABYTE
from indexer.formats.xml_parsing import parse_fragment
from indexer.harvesting.address import Address
from indexer.harvesting.errors import HarvestError, PassingError
from indexer.harvesting.transport import Answer

_ROOM = 1 << 16
"""How far from its ends an answer's envelope is looked for."""
_PREFIX = rb"(?:[\w.-]{1,40}+:)?"
_DECLARATION = re.compile(rb"<\?xml\s[^<>]*>")
_ROOT = re.compile(rb"<%sOAI-PMH\b[^<>]*>" % _PREFIX)
_ROOT_END = re.compile(rb"</%sOAI-PMH\s*>" % _PREFIX)
_VERB = re.compile(rb"<%s(ListRecords|Identify)[\s/>]" % _PREFIX)
_ERROR = re.compile(rb"""<%serror\s[^<>]*?code\s*=\s*["'](\w*)[^<>]*>([^<]*)""" % _PREFIX)
_HEADER = re.compile(
    rb"<%sheader\b[^<>]*+>(?:\s*+<%s(?:identifier|datestamp)\b[^<>]*+>[^<]*+<[^<>]*+>)*+"
    % (_PREFIX, _PREFIX)
)
_TOKEN_START = re.compile(rb"<%sresumptionToken\b([^<>]*)>" % _PREFIX)
_TOKEN_END = re.compile(rb"</%sresumptionToken\s*>" % _PREFIX)
_HTML = re.compile(r"<(?:!doctype html|html|head|body|h1|br)\b", re.IGNORECASE)
_HTML_TITLE = re.compile(r"<(?:title|h1)[^<>]*>([^<]+)<", re.IGNORECASE)
_PROTOCOL_ERRORS = {
    *("badArgument", "badResumptionToken", "badVerb", "cannotDisseminateFormat"),
    *("idDoesNotExist", "noMetadataFormats", "noRecordsMatch", "noSetHierarchy"),
}
_CHECK_LOGIN = "check the key or password in the url, and whether this machine may harvest"
_ADVICE = {401: _CHECK_LOGIN, 403: _CHECK_LOGIN, 404: "check the url"}


class ProtocolError(HarvestError):
    """The repository has answered with one of the protocol's errors."""

    def __init__(self, reason: str, code: str) -> None:
        super().__init__(reason)
        self.code = code


class OaiAnswer:
    """A whole answer to `verb`, or else it raises. It lasts as long as the body does."""

    def __init__(self, answer: Answer, verb: str, address: Address) -> None:
        self._answer, self._address = answer, address
        self._head = answer.body[:_ROOM]
        root, content = _ROOT.search(self._head), _VERB.search(self._head)
        found = _ERROR.findall(self._head, 0, content.start() if content else _ROOM)
        errors = {code.decode(): unescape(_text(said)).strip() for code, said in found if root}
        self.is_empty = set(errors) == {"noRecordsMatch"} and not content
        """Whether it says that no record matches."""
        if not self.is_empty:
            errors.pop("noRecordsMatch", None)
            self._check_status(errors, is_oai=bool(root))
        if not root:
            raise self._not_oai()
        tail_start = max(0, len(answer.body) - _ROOM)
        if not (end := _ROOT_END.search(answer.body, tail_start)):
            raise PassingError(f"the answer of {address.host} is cut off")
        if not (self.is_empty or (content and content[1].decode() == verb)):
            raise HarvestError(f"{address.host} answers {verb} with something else")
        self._root = root[0]
        self._start, self._end = content.start() if content else end.start(), end.end()

    def value(self, name: str) -> str:
        """The text of an element near the start."""
        pattern = rb"<%s%s\b[^<>]*>([^<]*)" % (_PREFIX, name.encode())
        found = re.search(pattern, self._head)
        return _text(found[1]).strip() if found else ""

    def asked_at(self) -> datetime:
        """By the server's clock. A slow server dates its answer long after it chose the records."""
        moment = self._answer.date
        with suppress(ValueError):
            moment = datetime.fromisoformat(self.value("responseDate"))
        if moment is None or not 1970 < moment.year < 9999:
            raise HarvestError(f"the answer of {self._address.host} has no readable responseDate")
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
        return (moment - self._answer.took).replace(microsecond=0)

    def headers(self) -> tuple[int, bytes]:
        """The number of its records, and a digest of their identifiers and dates."""
        count, digest = 0, blake2b(digest_size=8)
        for header in _HEADER.finditer(self._answer.body, self._start):
            count += 1
            digest.update(header[0])
        return count, digest.digest()

    def resumption(self) -> tuple[str, int | None, int | None]:
        """The token, which is "" at the end of a list, with its cursor and the list's size."""
        _, _, attributes, text = self._token_element
        return (
            _token(text),
            _number(b"cursor", attributes),
            _number(b"completeListSize", attributes),
        )

    def blocks(self) -> Iterator[bytes]:
        """The answer without its <request> and its token, which may repeat a key."""
        declaration = _DECLARATION.search(self._head, 0, self._head.find(self._root))
        yield (declaration[0] if declaration else b"") + self._root
        token_start, token_end, _, _ = self._token_element
        for start, end in ((self._start, token_start), (token_end, self._end)):
            for at in range(start, end, MEGABYTE):
                yield self._answer.body[at : min(at + MEGABYTE, end)]

    @cached_property
    def _token_element(self) -> tuple[int, int, bytes, bytes]:
        """Its start, end, attributes and text. Damage to it must not pass for the list's end."""
        body = self._answer.body
        start = max(_TOKEN_START.finditer(body, self._start), key=re.Match.start, default=None)
        if start and start[1].endswith(b"/"):
            return *start.span(), start[1], b""
        end = _TOKEN_END.search(body, start.end() if start else max(0, self._end - _ROOM))
        if start and end:
            return start.start(), end.end(), start[1], body[start.end() : end.start()]
        if start or end:
            raise PassingError(f"the answer of {self._address.host} has a damaged resumptionToken")
        return self._end, self._end, b"", b""

    def _check_status(self, errors: dict[str, str], *, is_oai: bool) -> None:
        answer, address = self._answer, self._address
        said = "; ".join(": ".join(filter(None, error)) for error in errors.items())
        # FOLIO gives the protocol's errors a status of 4xx or 5xx.
        code = next((code for code in errors if code in _PROTOCOL_ERRORS), "")
        if code or (errors and not answer.is_passing_failure):
            reason = f"{address.host} answers with an OAI-PMH error ({address.quoted(said)})"
            raise ProtocolError(reason, code)
        if answer.status == 200:
            return
        said = address.quoted(said) if is_oai else self._gist()
        reason = f"{address.host} answers {answer.status_in_words}" + (said and f' ("{said}")')
        if answer.is_passing_failure:
            raise PassingError(reason, answer.retry_after)
        advice = _ADVICE.get(answer.status)
        raise HarvestError(f"{reason}; {advice}" if advice else reason)

    def _not_oai(self) -> HarvestError:
        host, gist = self._address.host, self._gist()
        if not _DECLARATION.sub(b"", self._head).strip():
            return PassingError(f"the answer of {host} is empty")
        if b"OAI-PMH" in self._head.rpartition(b"<")[2].partition(b" ")[0]:
            return PassingError(f"the answer of {host} is cut off")
        what = "an HTML page" if _HTML.search(_text(self._head)) else "something else"
        return HarvestError(
            f"{host} answers with {what}" + (gist and f' ("{gist}")') + " in place of OAI-PMH"
        )

    def _gist(self) -> str:
        text = _text(self._head)
        title = _HTML_TITLE.search(text)
        return self._address.quoted(unescape(title[1]) if title else text, 120)


def _text(raw: bytes) -> str:
    return raw.decode(errors="replace")


def _token(raw: bytes) -> str:
    try:
        return (parse_fragment(raw, b"").text or "").strip()
    except RecordError:
        # Some servers forget to escape the "&" in a token.
        return _text(raw).strip()


def _number(name: bytes, attributes: bytes) -> int | None:
    found = re.search(rb"""\b%s\s*=\s*["'](\d{1,12})["']""" % name, attributes)
    return int(found[1]) if found else None
