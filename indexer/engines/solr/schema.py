"""The configset: the fields of a collection, and its solrconfig.xml."""

import io
import zipfile
from pathlib import Path

from indexer.generation.staleness import digest_of
from indexer.schema.decades import present_decade
from indexer.schema.documents import LOOKUP_FIELD
from indexer.schema.facets import YEAR_FACETS
from indexer.schema.tokens import INDEX_FIELDS

LONGEST_TERM = 8000
"""In characters. Lucene refuses a term of more than 32,766 bytes."""

_TYPES = f"""
<fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
<fieldType name="int" class="solr.IntPointField"/>
<fieldType name="long" class="solr.LongPointField"/>
<fieldType name="float" class="solr.FloatPointField"/>
<fieldType name="bytes" class="solr.BinaryField"/>
<fieldType name="tokens" class="solr.TextField">
  <analyzer><tokenizer name="whitespace" maxTokenLen="{LONGEST_TERM}"/></analyzer>
</fieldType>
"""
_POSTINGS = {
    "basic": ["omitTermFreqAndPositions", "omitNorms"],
    "freq": ["omitPositions"],
    "position": [],
}


def text_field(name: str) -> str:
    return f"text_{name}"


def facet_field(name: str) -> str:
    return f"facet_{name}"


def span_fields(name: str) -> tuple[str, str]:
    return f"first_{name}", f"last_{name}"


def configset() -> bytes:
    """As the zip file that Solr takes."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        for name, text in _files().items():
            files.writestr(name, text)
    return archive.getvalue()


def layout_digest() -> str:
    # A span of years that goes on is indexed up to the present decade.
    return digest_of((_files(), present_decade()))


def _files() -> dict[str, str]:
    fields = [
        _field("id", "string", "indexed", "stored"),
        _field("_root_", "string", "indexed"),
        _field("_version_", "long", "docValues"),
        _field("kind", "string", "indexed"),
        _field("work", "string", "indexed", "docValues"),
        _field("born", "int", "indexed", "docValues"),
        _field(LOOKUP_FIELD, "string", "indexed", "multiValued"),
        _field("payload", "bytes", "stored"),
        _field("number", "long", "indexed", "docValues"),
        _field("weight", "float", "docValues"),
        *(
            _field(end, "int", "indexed", "docValues")
            for name in YEAR_FACETS
            for end in span_fields(name)
        ),
        _field("added", "int", "indexed", "docValues"),
        _field("sort_year", "int", "docValues"),
        _field("sort_title", "string", "docValues"),
        _field("sort_creator", "string", "docValues"),
        _field("sort_size", "int", "docValues"),
        _field("sort_tie", "long", "docValues"),
        _field(facet_field("*"), "string", "indexed", "docValues", "multiValued"),
        *(
            _field(text_field(name), "tokens", "indexed", *_POSTINGS[postings])
            for name, postings in INDEX_FIELDS.items()
        ),
    ]
    body = "\n".join([_TYPES, *fields, "<uniqueKey>id</uniqueKey>"])
    return {
        "schema.xml": f'<schema name="werkschau" version="1.7">{body}\n</schema>\n',
        "solrconfig.xml": Path(__file__).with_name("solrconfig.xml").read_text("utf-8"),
    }


def _field(name: str, kind: str, *properties: str) -> str:
    flags = dict.fromkeys(("indexed", "stored", "docValues"), "false")
    flags |= dict.fromkeys(properties, "true")
    attributes = " ".join(f'{flag}="{value}"' for flag, value in flags.items())
    element = "dynamicField" if name.endswith("*") else "field"
    return f'<{element} name="{name}" type="{kind}" {attributes}/>'
