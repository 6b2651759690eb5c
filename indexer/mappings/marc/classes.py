"""Class numbers (050, 060, 08X)."""

from functools import lru_cache

from indexer.formats.record import Field
from indexer.mappings.marc.fields import SortedRecord
from indexer.mappings.marc.punctuation import trim_separators
from indexer.model.description import ClassNumber
from indexer.vocabulary.text import clean

_CLASS_SCHEMES = {
    "050": "lcc",
    "060": "nlm",
    "080": "udc",
    "082": "ddc",
    "083": "ddc",
    "086": "sudocs",
}


def classes(record: SortedRecord) -> tuple[ClassNumber, ...]:
    if len(fields := record["classes"]) == 1:
        return _class_numbers(fields[0])
    numbers = [number for field in fields for number in _class_numbers(field)]
    return tuple(dict.fromkeys(numbers))


@lru_cache(maxsize=8192)
def _class_numbers(field: Field) -> tuple[ClassNumber, ...]:
    source = clean(field.first("2"))
    scheme = _CLASS_SCHEMES.get(field.tag, source)
    if source.endswith("sdnb"):
        # The German national bibliography's subject groups, which only resemble Dewey numbers.
        scheme = "sdnb"
    elif field.tag == "086" and field.indicators[:1] != "0":
        scheme = source
    values = [trim_separators(value) for value in field.values("a")]
    if scheme == "ddc":
        values = [value.replace("/", "").replace("'", "") for value in values]
    return tuple(ClassNumber(value, scheme) for value in dict.fromkeys(values) if value)
