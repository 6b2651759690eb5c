"""The fields of the Tantivy index."""

from functools import cache

from tantivy import Schema, SchemaBuilder

from indexer.schema.documents import LOOKUP_FIELD
from indexer.schema.tokens import INDEX_FIELDS

TANTIVY_FOLDER = "tantivy"

BLOCK = 48
"""Documents to a block. Each has its own bit, and the sum of a block's bits fits a float."""


@cache
def schema() -> Schema:
    builder = SchemaBuilder()
    for name in ("kind", "work", LOOKUP_FIELD):
        builder.add_text_field(name, tokenizer_name="raw", index_option="basic")
    for name, postings in INDEX_FIELDS.items():
        builder.add_text_field(name, tokenizer_name="whitespace", index_option=postings)
    builder.add_bytes_field("payload", stored=True)
    builder.add_unsigned_field("number", indexed=True, fast=True)
    builder.add_float_field("bit", fast=True)
    builder.add_float_field("weight", fast=True)
    return builder.build()
