"""Carriers, content types, loan conditions and kinds of link, from codes and from words."""

from typing import Literal, cast

from indexer.model.description import Carrier, ContentType
from indexer.vocabulary.data_files import read_lookup
from indexer.vocabulary.phrases import Phrases

Loan = Literal["", "loan", "short_loan", "reading_room", "copy_only", "no_interlibrary"]
Status = Literal["", "lost", "withdrawn", "on_order", "in_process"]
LinkKind = Literal["full_text", "contents", "description", "cover", "other"]
Access = Literal["free", "licensed", "unknown"]


RDA_CARRIERS = cast(dict[str, Carrier], read_lookup(__file__, "rda_carriers.tsv"))
RDA_CONTENT_TYPES = cast(dict[str, ContentType], read_lookup(__file__, "rda_content_types.tsv"))

CARRIER_WORDS = Phrases[Carrier]("carrier_words.tsv")
CONTENT_WORDS = Phrases[ContentType]("content_words.tsv")
LOAN_WORDS = Phrases[Loan]("loan_words.tsv")
STATUS_WORDS = Phrases[Status]("status_words.tsv")
LINK_WORDS = Phrases[LinkKind]("link_words.tsv")
ACCESS_WORDS = Phrases[Access]("access_words.tsv")
