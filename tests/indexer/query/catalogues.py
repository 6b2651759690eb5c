"""Model-written records for the search tests, and a way to ask for them by id."""

from lxml import etree

import werkschau
from indexer.criteria.request import SearchRequest
from tests.webapp.sites import marc


def book(record_id, title, *fields, by=None, **options):
    creator = [f"100 1  $a{by}$4aut"] if by else []
    return marc(record_id, *creator, f"245 10 $a{title}", *fields, **options)


def index(folder, records, engine_options, source="main"):
    collection = etree.Element("collection", xmlns="http://www.loc.gov/MARC21/slim")
    collection.extend(records)
    export = folder / f"{source}.xml"
    export.write_bytes(etree.tostring(collection, encoding="utf-8"))
    catalog = folder / "catalog"
    report = werkschau.index_files(catalog, [export], source=source, workers=1, **engine_options)
    assert report.indexed == len(records)
    return catalog


class Asking:
    def __init__(self, snapshot):
        self.snapshot = snapshot

    def result(self, q, **options):
        return self.snapshot.search(SearchRequest(q=q, per_page=100, **options))

    def ranked(self, q):
        """For each hit, the id of its best edition."""
        return [hit.editions[0].key.id for hit in self.result(q).hits]

    def found(self, q):
        return set(self.ranked(q))
