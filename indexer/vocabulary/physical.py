"""Carriers, content types, loan conditions and kinds of link, from codes and from words."""

from typing import Literal, cast

from indexer.model.description import Carrier, ContentType
from indexer.vocabulary.data_files import read_lookup
from indexer.vocabulary.phrases import Phrases
from indexer.vocabulary.wordings import Wordings

Loan = Literal["", "loan", "short_loan", "reading_room", "copy_only", "no_interlibrary"]
Status = Literal["", "lost", "withdrawn", "on_order", "in_process"]
LinkKind = Literal["full_text", "contents", "description", "cover", "other"]
Access = Literal["free", "licensed", "unknown"]

_DISCS = frozenset({"data", "audio", "video"})

RDA_CARRIERS = cast(dict[str, Carrier], read_lookup(__file__, "rda_carriers.tsv"))
RDA_CONTENT_TYPES = cast(dict[str, ContentType], read_lookup(__file__, "rda_content_types.tsv"))

CARRIER_WORDS = Phrases[Carrier]("carrier_words.tsv")
CONTENT_WORDS = Phrases[ContentType]("content_words.tsv")
LOAN_WORDS = Wordings[Loan]("loan_words.tsv", {"loan": "reading_room"})
STATUS_WORDS = Wordings[Status]("status_words.tsv")
LENT_WORDS = Wordings[Literal["lent"]]("lent_words.tsv")
LINK_WORDS = Wordings[LinkKind]("link_words.tsv", {"full_text": "other"})
ACCESS_WORDS = Wordings[Access]("access_words.tsv", {"free": "licensed"})


def main_piece(extent: str) -> str:
    """Without what accompanies it: "200 S. + 1 CD-ROM" is a book."""
    return extent.partition("+")[0]


def with_printed_piece(carriers: tuple[Carrier, ...], extent: str) -> tuple[Carrier, ...]:
    """The codes of a book with a disc often name only the disc, and its extent only the book."""
    is_only_a_disc = carriers and _DISCS.issuperset(carriers)
    if is_only_a_disc and CARRIER_WORDS.find(main_piece(extent)) == "print":
        return ("print", *carriers)
    return carriers
