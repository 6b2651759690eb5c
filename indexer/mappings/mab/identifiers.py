"""Standard numbers (025, 540 to 580), without their price."""

import re
from collections.abc import Iterable

from indexer.formats.record import Field
from indexer.mappings.mab.fields import (
    indicator,
    subfield,
    text,
)
from indexer.model.description import Identifier
from indexer.vocabulary.data_files import read_rows
from indexer.vocabulary.numbers import find_doi, find_isbn, find_issn

_SCHEMES = {row[0]: row[1] for row in read_rows(__file__, "numbers.tsv")}
_CHECKED_SCHEMES = ("isbn", "issn", "ismn")
_MALFORMED_NUMBER = re.compile(r"(?:M-?)?\d[\d-]{4,}[\dXx]")
_PRICE = re.compile(r"(?:^|\s):\s|\b(?:EUR|DM|sfr|USD|S)\b|[£$€]")


def identifiers(fields: Iterable[Field]) -> tuple[Identifier, ...]:
    return tuple(dict.fromkeys(filter(None, map(_identifier, fields))))


def _identifier(field: Field) -> Identifier | None:
    mark, written = indicator(field), text(field)
    scheme = _SCHEMES.get(field.tag + mark) or _SCHEMES.get(field.tag, "other")
    if not written or (field.tag == "025" and scheme == "other"):
        return None
    if scheme in _CHECKED_SCHEMES:
        # Indicator z: the field holds a binding or price and no number.
        return None if mark == "z" else _checked_number(field, scheme, written)
    if scheme in ("doi", "urn"):
        return _persistent_number(written)
    return Identifier(scheme, written.removeprefix("ZDB-") if scheme == "zdb" else written)


def _checked_number(field: Field, scheme: str, written: str) -> Identifier | None:
    malformed = _MALFORMED_NUMBER.search(written)
    number = {"isbn": find_isbn, "issn": find_issn}.get(scheme, lambda _: "")(written)
    valid = indicator(field) != "b" and (bool(number) or scheme == "ismn")
    if not (number := number or (malformed[0] if malformed else "")):
        return None
    rest = subfield(field, "b") or (written[malformed.end() :] if malformed else "")
    binding = _PRICE.split(rest, maxsplit=1)[0].strip(" :;,") if scheme != "issn" else ""
    if binding.count("(") != binding.count(")"):
        binding = binding.replace("(", "").replace(")", "")
    if binding.startswith("(") and binding.find(")") == len(binding) - 1:
        binding = binding[1:-1]
    return Identifier(scheme, number, valid, "" if binding[:1].isdigit() else binding)


def _persistent_number(written: str) -> Identifier:
    if written.lower().startswith("urn:"):
        return Identifier("urn", written)
    if "hdl.handle.net/" in written:
        return Identifier("handle", written.partition("hdl.handle.net/")[2])
    doi = find_doi(written)
    return Identifier("doi", doi) if doi else Identifier("other", written)
