"""What a record says that it is, as far as that can be told without mapping it."""

from indexer.formats.record import Record

_MARC_HOLDINGS = frozenset("uvxy")
_MAB_HOLDINGS = frozenset("leLE")
_GONE = {"marc": ("d",), "mab": ("d", "u")}


def is_holdings(record: Record) -> bool:
    if record.format == "mab":
        return record.leader[6:8] == "M2" and record.leader[23:24] in _MAB_HOLDINGS
    return record.leader[6:7] in _MARC_HOLDINGS and all(f.tag != "245" for f in record.fields)


def is_authority(record: Record) -> bool:
    return record.format == "marc" and record.leader[6:7] == "z"


def is_deletion(record: Record) -> bool:
    """Whether it is sent to delete a record, unlike one that is only hidden from readers."""
    return (
        record.oai_deleted
        or record.leader[5:6] in _GONE.get(record.format, ())
        or any(field.tag == "DEL" for field in record.fields)
    )
