"""How often a known item comes first, beside plain Tantivy BM25 over one text field.

    python -m benchmarks.relevance ../shared

A second table has names, and titles as readers remember them, on all the real records. Last, it
searches these for every valid ISBN, in both lengths.
"""

import argparse
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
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
from benchmarks.remembered_queries import Authors, Remembered, Sought
from indexer.criteria.request import SearchRequest
from indexer.model.works import Edition, Work
from indexer.query.catalog import Catalog, Snapshot
from indexer.query.result import SearchResult
from indexer.query.ways_out import repaired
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
REAL_CATALOGUE = (
    "corpus/*/*",
    *(f"gold/{name}/records.xml.gz" for name in ("grass", "doyle", "bernhard", "rcat")),
)
TYPO = "One typo, then the suggestion"
TARGETS = {
    "Pasted title": 0.98,
    "Surname and three title words": 0.98,
    "Umlauts written out": 0.97,
    "Accents dropped": 0.97,
    TYPO: 0.85,
}


FIRST_THREE_TARGETS = {
    "Forename and surname": 0.95,
    "Surname, forename": 0.95,
    "Initials and surname": 0.95,
    "Surname alone": 0.95,
    "Title with an article added": 0.92,
    "Title with a short word replaced": 0.92,
    "Title with a wrong year": 0.92,
    "Title with a stray word": 0.92,
    "Title with two slips": 0.80,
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

    def __init__(self, works: dict[str, Work], editions: list[Edition]) -> None:
        builder = tantivy.SchemaBuilder()
        builder.add_text_field("text")
        builder.add_text_field("work", stored=True, tokenizer_name="raw")
        self._index = tantivy.Index(builder.build())
        writer = self._index.writer(50_000_000, 1)
        for edition in editions:
            texts = words_found_by(edition, works[edition.work_id])
            text = " ".join(dict.fromkeys(texts))
            writer.add_document(tantivy.Document(text=text, work=edition.work_id))
        writer.commit()
        writer.wait_merging_threads()
        self._index.reload()
        self._searcher = self._index.searcher()

    def first(self, query: str, count: int = 1) -> list[str]:
        """So many works, each once."""
        words = " ".join(re.findall(r"[^\W_]+", query.lower()))
        parsed = self._index.parse_query(words, ["text"])
        works: dict[str, None] = {}
        for _, address in self._searcher.search(parsed, 1 if count == 1 else 1000).hits:
            works[str(self._searcher.doc(address)["work"][0])] = None
            if len(works) == count:
                break
        return list(works)


def build(shared: Path, patterns: Iterable[str], catalog: Path) -> Path:
    """Each folder is a source of its own. One that holds no catalogue records is left out."""
    for path in sorted(path for pattern in patterns for path in shared.glob(pattern)):
        source = f"{path.parent.name}-{path.name.partition('.')[0]}"
        try:
            werkschau.index_files(catalog, [path], source=source, workers=1, once=True)
        except werkschau.RefusedError:
            continue
    return catalog


def measure(snapshot: Snapshot, size: int = 1000, seed: int = 1) -> list[Row]:
    random = Random(seed)
    works, editions = _contents(snapshot)
    items, peer = KnownItems(editions), PlainBm25(works, editions)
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
        found_by_peer = sum(peer.first(query) == [work_id] for query, work_id in queries)
        rows.append(Row(kind, len(queries), found_by_peer / len(queries), missed))
    return rows


def measure_first_three(snapshot: Snapshot, size: int = 1000, seed: int = 1) -> list[Row]:
    random = Random(seed)
    works, editions = _contents(snapshot)
    authors, peer = Authors(works.values()), PlainBm25(works, editions)
    titles = KnownItems(editions).titles(random, lambda title: title.with_parts)
    remembered = Remembered(titles, works, random)
    patterns = ("{given} {family}", "{family}, {given}", "{initials} {family}")
    drawn = [*map(authors.named, patterns), authors.by_surname()]
    drawn = [random.sample(names, min(size, len(names))) for names in drawn]
    for changed in (
        remembered.with_an_article(),
        remembered.with_another_short_word(),
        remembered.with_a_wrong_year(),
        remembered.with_a_stray_word(),
        remembered.with_two_slips(),
    ):
        drawn.append([Sought(q, frozenset([work_id])) for q, work_id in islice(changed, size)])
    rows = []
    for kind, queries in zip(FIRST_THREE_TARGETS, drawn, strict=True):
        missed = [q for q, right in queries if right.isdisjoint(_shown(snapshot, q))]
        found_by_peer = sum(not right.isdisjoint(peer.first(q, 3)) for q, right in queries)
        rows.append(Row(kind, len(queries), found_by_peer / len(queries), missed))
    return rows


def _contents(snapshot: Snapshot) -> tuple[dict[str, Work], list[Edition]]:
    editions = sorted(snapshot.all_editions(), key=lambda edition: edition.key)
    ids = list(dict.fromkeys(edition.work_id for edition in editions))
    batches = (snapshot.works(ids[start : start + 400]) for start in range(0, len(ids), 400))
    return {work.id: work for batch in batches for work in batch}, editions


def _shown(snapshot: Snapshot, query: str) -> list[str]:
    """The first three works on the result page."""
    request = SearchRequest(q=query, facets=(), per_page=3)
    result = snapshot.search(request)
    if result.repair and not result.repair.needs_consent:
        result = snapshot.search(repaired(request, result.repair))
    return [hit.work.id for hit in result.hits]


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


@contextmanager
def _opened(shared: Path, patterns: Iterable[str]) -> Iterator[Snapshot]:
    with (
        tempfile.TemporaryDirectory() as folder,
        Catalog(build(shared, patterns, Path(folder) / "catalog")) as catalog,
        catalog.snapshot() as snapshot,
    ):
        yield snapshot


def _print(name: str, rows: list[Row], targets: dict[str, float]) -> list[str]:
    """Returns the queries that failed."""
    for row in rows:
        figures = f"{row.peer:.1%} | {row.share:.1%} | {targets[row.kind]:.0%}"
        print(f"| {name} | {row.kind} | {row.queries:,} | {figures} |", flush=True)
    return [query for row in rows for query in row.missed]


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
    for name, patterns in SETS.items():
        with _opened(options.shared, patterns) as snapshot:
            missed += _print(name, measure(snapshot, seed=options.seed), TARGETS)
    with _opened(options.shared, REAL_CATALOGUE) as snapshot:
        rows = measure_first_three(snapshot, seed=options.seed)
        missed += _print("Real catalogue", rows, FIRST_THREE_TARGETS)
        asked, not_found = check_isbns(snapshot)
        print(f"\n{asked:,} ISBN queries, {len(not_found)} without their edition")
        missed += not_found
    if options.misses:
        print(*missed, sep="\n")


if __name__ == "__main__":
    main()
