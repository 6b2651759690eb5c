"""The one edition that stands for each work of a search, where a list is to be cited."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from indexer.model.works import Edition, Expression, Version, Work
from indexer.query.lookup import Lookup
from indexer.query.marking import matched_spans
from indexer.query.result import Hit

_FURTHER_EDITIONS = 10


def representatives(
    lookup: Lookup,
    hits: Sequence[Hit],
    query: str,
    reader_languages: Sequence[str],
    is_at_hand: Callable[[Edition], bool],
) -> Iterator[Edition]:
    """One for each hit, by the rules in docs/lists.md."""
    with_a_choice = [hit.work.id for hit in hits if hit.editions[1:]]
    expressions: dict[str, list[Expression]] = defaultdict(list)
    for expression in lookup.expressions_of(with_a_choice) if with_a_choice else ():
        expressions[expression.work_id].append(expression)
    for hit in hits:
        if not hit.editions[1:]:
            yield hit.editions[0]
            continue
        versions = _Versions(hit.work, expressions[hit.work.id], reader_languages)
        editions = [*hit.editions, *_further(lookup, hit, versions)]
        yield _best(hit.work, editions, query, versions, is_at_hand)


class _Versions:
    """Which of a work's versions a reader expects to see cited. Lower values come first."""

    def __init__(
        self, work: Work, expressions: list[Expression], reader_languages: Sequence[str]
    ) -> None:
        self.expressions = sorted(expressions, key=lambda e: work.expression_ids.index(e.id))
        contents: Counter[str] = Counter()
        self._sizes: Counter[tuple[str, ...]] = Counter()
        for expression in self.expressions:
            contents[expression.version.content_type] += len(expression.entries)
            self._sizes[expression.version.languages] += len(expression.entries)
        # A book stays a book, however often it has been read aloud.
        if contents["text"]:
            contents["text"] += contents.pop("spoken_word", 0)
        self._content = max(contents, key=lambda kind: (contents[kind], kind == "text"))
        original = work.original_languages[:1] or self.expressions[0].version.languages
        self._languages = [*filter(None, [original]), *((code,) for code in reader_languages)]

    def oddness(self, version: Version) -> tuple[bool, bool]:
        return version.content_type != self._content, version.languages not in self._languages

    def language_rank(self, version: Version) -> tuple[int, int]:
        wanted, own = self._languages, version.languages
        return wanted.index(own) if own in wanted else len(wanted), -self._sizes[own]

    def rank(self, version: Version) -> tuple[int, ...]:
        return *self.oddness(version), *self.language_rank(version)


def _further(lookup: Lookup, hit: Hit, versions: _Versions) -> list[Edition]:
    """A hit has only a few editions. If all the work's have matched, any other may stand for it."""
    if not len(hit.editions) < hit.editions_matched >= hit.work.editions_total:
        return []
    wanted = min(versions.expressions, key=lambda expression: versions.rank(expression.version))
    if any(versions.rank(each.version) <= versions.rank(wanted.version) for each in hit.editions):
        return []
    keys = [entry.key for entry in wanted.entries if not (entry.contained or entry.set)]
    return lookup.editions(hit.work.id, keys[:_FURTHER_EDITIONS]) if keys else []


def _best(
    work: Work,
    editions: list[Edition],
    query: str,
    versions: _Versions,
    is_at_hand: Callable[[Edition], bool],
) -> Edition:
    own = [edition for edition in editions if not edition.own_work_id] or editions
    volumes = {key for edition in own for key in edition.volumes}
    wholes = [edition for edition in own if edition.key not in volumes] or own
    # "Grass liest Der Butt" is no better a match for its author's name.
    names = set().union(*(_matched_words(agent.name, query) for agent in work.creators))
    typed = set(query.casefold().replace('"', " ").replace(":", " ").split())

    def rank(edition: Edition) -> tuple[object, ...]:
        parts = [edition, *(each for each in own if each.key in edition.volumes)]
        words = max((_matched_words(e.description.title, query) - names for e in parts), key=len)
        return (
            (-len(words), -len(words & typed)),
            versions.oddness(edition.version),
            not any(map(is_at_hand, parts)),
            versions.language_rank(edition.version),
            _gaps(edition),
        )

    return min(wholes, key=rank)


def _matched_words(text: str, query: str) -> set[str]:
    return {text[start:end].casefold() for start, end in matched_spans(text, query)}


def _gaps(edition: Edition) -> tuple[bool, bool, int]:
    """What a citation of it would lack, the worst first."""
    description = edition.description
    book = description.manifestation
    is_a_mere_volume = bool(book.part_of and not book.part_of.independent)
    facts = book.year, any(i.name for i in book.imprints), any(i.place for i in book.imprints)
    return not description.work.creators, is_a_mere_volume, sum(not fact for fact in facts)
