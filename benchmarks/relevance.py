"""How often a known item comes first, beside plain Tantivy BM25 over one text field.

    python -m benchmarks.relevance ../shared

It also searches for every valid ISBN in the corpus, in both lengths.
"""

import argparse
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from random import Random
from typing import NamedTuple

import tantivy
from stdnum import isbn

import werkschau
from benchmarks.relevance_queries import (
    Known,
    KnownItems,
    with_typo,
    without_accents,
    written_out,
)
from indexer.criteria.request import SearchRequest
from indexer.model.works import Edition
from indexer.query.catalog import Catalog, Snapshot
from indexer.query.result import SearchResult
from indexer.schema.fields import words_found_by

SETS = {
    "gold/distinct": ("gold/distinct/records.xml.gz",),
    "German corpus": (
        "corpus/mab/*",
        "corpus/marc/dnb-*",
        "corpus/marc/hbz-*",
        "corpus/marc/k10plus-ubtue",
        "corpus/marc/onb",
        "corpus/marc/swissbib",
        "corpus/mods/ak-wien",
        "corpus/mods/slub-*",
        "corpus/mods/ulb-halle",
    ),
}
WHOLE_CORPUS = ("corpus/*/*",)
TYPO = "One typo, then the suggestion"
TARGETS = {
    "Pasted title": 0.98,
    "Surname and three title words": 0.98,
    "Umlauts written out": 0.97,
    "Accents dropped": 0.97,
    TYPO: 0.85,
}


class Row(NamedTuple):
    kind: str
    queries: int
    peer: float
    missed: list[str]

    @property
    def share(self) -> float:
        return 1 - len(self.missed) / self.queries


class PlainBm25:
    """The same text in one field, with Tantivy's default tokenizer; any word may match."""

    def __init__(self, snapshot: Snapshot, editions: list[Edition]) -> None:
        builder = tantivy.SchemaBuilder()
        builder.add_text_field("text")
        builder.add_text_field("work", stored=True, tokenizer_name="raw")
        self._index = tantivy.Index(builder.build())
        writer = self._index.writer(50_000_000, 1)
        for edition in editions:
            texts = words_found_by(edition, snapshot.works([edition.work_id])[0])
            text = " ".join(dict.fromkeys(texts))
            writer.add_document(tantivy.Document(text=text, work=edition.work_id))
        writer.commit()
        writer.wait_merging_threads()
        self._index.reload()
        self._searcher = self._index.searcher()

    def first(self, query: str) -> str | None:
        words = " ".join(re.findall(r"[^\W_]+", query.lower()))
        hits = self._searcher.search(self._index.parse_query(words, ["text"]), 1).hits
        return str(self._searcher.doc(hits[0][1])["work"][0]) if hits else None


def build(shared: Path, patterns: Iterable[str], catalog: Path) -> Path:
    """Each folder is a source of its own. One that holds no catalogue records is left out."""
    for path in sorted(path for pattern in patterns for path in shared.glob(pattern)):
        source = f"{path.parent.name}-{path.name.partition('.')[0]}"
        try:
            werkschau.index_files(catalog, [path], source=source, workers=1)
        except werkschau.RefusedError:
            continue
    return catalog


def measure(snapshot: Snapshot, size: int = 1000, seed: int = 1) -> list[Row]:
    random = Random(seed)
    editions = sorted(snapshot.all_editions(), key=lambda edition: edition.key)
    items, peer = KnownItems(editions), PlainBm25(snapshot, editions)
    titles, surnames = items.titles(random), items.surnames_with_words(random)
    both = titles + surnames
    random.shuffle(both)

    def changed(change: Callable[[str, Random], str]) -> Iterator[Known]:
        for known in both:
            if (query := change(known.query, random)) != known.query:
                yield Known(query, known.work_id)

    typos = (known for known in changed(with_typo) if not _search(snapshot, known.query).total)
    drawn = (titles, surnames, changed(written_out), changed(without_accents), typos)
    rows = []
    for kind, all_of_kind in zip(TARGETS, drawn, strict=True):
        queries = list(islice(all_of_kind, size))
        missed = [q for q, work_id in queries if _first(snapshot, q, kind == TYPO) != work_id]
        found_by_peer = sum(peer.first(query) == work_id for query, work_id in queries)
        rows.append(Row(kind, len(queries), found_by_peer / len(queries), missed))
    return rows


def check_isbns(snapshot: Snapshot, every: int = 1) -> tuple[int, list[str]]:
    """How many queries were made, and those that did not show the edition."""
    asked, missed = 0, []
    for edition in islice(snapshot.all_editions(), 0, None, every):
        numbers = (n for record in edition.records for n in record.manifestation.identifiers)
        valid = {n.value for n in numbers if n.scheme == "isbn" and isbn.is_valid(n.value)}
        for form in sorted({form for number in valid for form in _isbn_forms(number)}):
            asked += 1
            hits = snapshot.search(SearchRequest(q=form, facets=(), per_page=100)).hits
            own = [hit for hit in hits if hit.work.id == edition.work_id]
            # A hit lists only ten editions, and the volumes of a set may share one number.
            if not own or (edition not in own[0].editions and own[0].editions_matched <= 10):
                missed.append(form)
    return asked, missed


def _isbn_forms(number: str) -> list[str]:
    long = isbn.to_isbn13(isbn.compact(number))
    lengths = [long, isbn.to_isbn10(long)] if long.startswith("978") else [long]
    return [*lengths, *map(isbn.format, lengths)]


def _search(snapshot: Snapshot, query: str) -> SearchResult:
    return snapshot.search(SearchRequest(q=query, facets=(), per_page=1))


def _first(snapshot: Snapshot, query: str, by_suggestion: bool) -> str | None:
    result = _search(snapshot, query)
    if by_suggestion and result.suggestion:
        result = _search(snapshot, result.suggestion)
    return result.hits[0].work.id if result.hits else None


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("shared", type=Path, help="the folder with gold/ and corpus/")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--misses", action="store_true", help="list the queries that failed")
    options = parser.parse_args()
    if not (options.shared / "gold/distinct").is_dir():
        parser.error(f"{options.shared} has no gold/distinct")
    print("| Set | Query | Queries | Plain BM25 | Werkschau | Target |\n|---|---|--:|--:|--:|--:|")
    missed = []
    for name, patterns in (*SETS.items(), ("", WHOLE_CORPUS)):
        with (
            tempfile.TemporaryDirectory() as folder,
            Catalog(build(options.shared, patterns, Path(folder) / "catalog")) as catalog,
            catalog.snapshot() as snapshot,
        ):
            for row in measure(snapshot, seed=options.seed) if name else ():
                figures = f"{row.peer:.1%} | {row.share:.1%} | {TARGETS[row.kind]:.0%}"
                print(f"| {name} | {row.kind} | {row.queries:,} | {figures} |", flush=True)
                missed += row.missed
            if not name:
                asked, not_found = check_isbns(snapshot)
                print(f"\n{asked:,} ISBN queries, {len(not_found)} without their edition")
                missed += not_found
    if options.misses:
        print(*missed, sep="\n")


if __name__ == "__main__":
    main()
