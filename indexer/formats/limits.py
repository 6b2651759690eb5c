"""The stated limits on input, which keep a bad file from exhausting memory or time."""

MEGABYTE = 1 << 20

RECORD_BYTES = 32 * MEGABYTE
XML_DEPTH = 256
ARCHIVE_DEPTH = 3
EXPANSION_FACTOR = 1000
EXPANSION_ALLOWANCE = 100 * MEGABYTE

RECORD_TOO_LARGE = f"the record is larger than the limit of {RECORD_BYTES // MEGABYTE} MB"
XML_TOO_DEEP = f"the XML is nested deeper than the limit of {XML_DEPTH} levels"
ARCHIVE_TOO_DEEP = f"archives are nested deeper than the limit of {ARCHIVE_DEPTH}"
EXPANDS_TOO_FAR = (
    f"the file expands more than {EXPANSION_FACTOR:,}-fold, which is the limit beyond the first "
    f"{EXPANSION_ALLOWANCE // MEGABYTE} MB"
)
