"""Works, expressions and editions as the index holds them, linked by id."""

from typing import Literal

from msgspec.structs import replace

from indexer.model.description import (
    Agent,
    Carrier,
    ContentType,
    Description,
    Item,
    Link,
    RecordKey,
    RelationKind,
    Subject,
    Title,
    Value,
)
from indexer.model.evidence import Evidence


def as_shelved(item: Item) -> Item:
    """Without what only the library's own circulation system knows of it."""
    return replace(item, barcode="", on_loan=False, due="", policy="", acquired="")


class Version(Value, frozen=True):
    """What tells an expression from the others of its work."""

    languages: tuple[str, ...] = ()
    content_type: ContentType = "text"
    contributors: tuple[Agent, ...] = ()


class Edition(Value, frozen=True):
    """A manifestation as one work lists it."""

    work_id: str
    expression_id: str
    version: Version
    records: tuple[Description, ...]
    """Every record of this edition, the one to show first."""
    own_work_id: str = ""
    """For an omnibus that is listed under a work it contains: its own work."""
    volumes: tuple[RecordKey, ...] = ()
    """For a set: the records of its sections and volumes, whichever work they belong to."""
    weighed_languages: tuple[str, ...] | None = None
    """Where the work's other editions correct or supply what its records say."""
    added: str = ""
    """When it came to the library, as an ISO date; "" if that was before anything is known."""

    @property
    def description(self) -> Description:
        return self.records[0]

    @property
    def key(self) -> RecordKey:
        return self.records[0].key

    @property
    def languages(self) -> tuple[str, ...]:
        if self.weighed_languages is not None:
            return self.weighed_languages
        stated: tuple[str, ...] = ()
        for record in self.records:
            stated += record.expression.languages
        return tuple(dict.fromkeys(stated)) if len(stated) > 1 else stated

    @property
    def carriers(self) -> tuple[Carrier, ...]:
        stated: tuple[Carrier, ...] = ()
        for record in self.records:
            stated += record.manifestation.carriers
        if len(stated) > 1:
            stated = tuple([code for code in dict.fromkeys(stated) if code != "unknown"])
        return stated or ("unknown",)

    @property
    def years(self) -> tuple[int | None, int | None]:
        """The year and, for a span, the last year."""
        for record in self.records:
            if record.manifestation.year is not None:
                return record.manifestation.year, record.manifestation.last_year
        return None, None

    @property
    def items(self) -> tuple[Item, ...]:
        """The copies of all records; one that two sources both report counts once."""
        items = self.records[0].items
        for record in self.records[1:]:
            known = set(map(as_shelved, items))
            barcodes = {item.barcode for item in items} - {""}
            items += tuple(
                item
                for item in record.items
                if as_shelved(item) not in known
                or (item.barcode and barcodes and item.barcode not in barcodes)
            )
        return items

    @property
    def links(self) -> tuple[Link, ...]:
        """Each address once for each library that holds it."""
        found: dict[tuple[str, str], Link] = {}
        for record in self.records:
            for link in record.manifestation.links:
                found.setdefault((link.url, link.library), link)
        return tuple(found.values())


class EditionEntry(Value, frozen=True):
    """Enough of an edition to filter, count and page a work without loading all of it."""

    key: RecordKey
    languages: tuple[str, ...]
    carriers: tuple[Carrier, ...]
    year: int | None = None
    last_year: int | None = None
    set: RecordKey | None = None
    """The edition that it is listed under, if its set is in the same expression."""
    contained: bool = False
    holders: tuple[str, ...] = ()
    """The libraries with a copy that readers can use; "" for a copy that names none."""
    licensees: tuple[str, ...] = ()
    """The libraries with its full text; "" for a link that is anybody's."""


class Expression(Value, frozen=True):
    id: str
    work_id: str
    version: Version
    title: str
    """The commonest title of its editions."""
    entries: tuple[EditionEntry, ...]
    """Newest first, each set followed by its volumes in order."""


class Blurb(Value, frozen=True):
    text: str
    language: str = ""


DistinctionKind = Literal[
    "film", "adaptation", "companion", "excerpts", "collection", "volume", "level",
    "content", "host", "editor", "contributor", "publisher", "edition", "series", "extent",
]  # fmt: skip


class Distinction(Value, frozen=True):
    """What tells a work from others under its heading."""

    kind: DistinctionKind
    detail: str = ""
    """A film's director, a collection's contents, a volume's number, and so on."""


class Work(Value, frozen=True):
    id: str
    title: Title
    creators: tuple[Agent, ...]
    expression_ids: tuple[str, ...]
    editions_total: int
    """All that it lists, sets and their volumes alike."""
    languages: tuple[str, ...]
    carriers: tuple[Carrier, ...]
    year: int | None = None
    last_year: int | None = None
    volumes_total: int = 0
    """How many of `editions_total` stand under a set."""
    subjects: tuple[Subject, ...] = ()
    original_languages: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()
    abstract: str = ""
    other_forms: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """By identity key, what its names and subjects are also found by. Indexed, but not stored."""
    blurbs: tuple[Blurb, ...] = ()
    """The best abstract in each language, where the records offer a choice."""
    distinctions: tuple[Distinction, ...] = ()
    added: str = ""
    """As in an Edition, for the first that came."""


class Statement(Value, frozen=True):
    """A relationship that one of a work's records states."""

    kind: RelationKind
    title: str
    creator: str
    phrase: str
    lookup_keys: tuple[str, ...]


class WorkContext(Value, frozen=True):
    """What only a work's own page needs."""

    work_id: str
    lookup_keys: tuple[str, ...]
    """All that a link to the work, or to one of its editions, may use."""
    statements: tuple[Statement, ...] = ()
    evidence: tuple[Evidence, ...] = ()


class WholeWork(Value, frozen=True):
    """A work with all that is indexed under its id."""

    work: Work
    expressions: tuple[Expression, ...]
    editions: tuple[Edition, ...]
    """In the order of the expressions' entries."""
    evidence: tuple[Evidence, ...]
