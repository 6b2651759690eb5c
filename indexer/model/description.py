"""What a record says, sorted into FRBR's layers. Every format is mapped to this.

All text is NFC and ready to show: no non-sort markers, no control characters, and none of the
punctuation that only separates it from the next element.

A *target* names another record. One that starts with an organisation code, "(DE-600)39-5",
means the same in every source; any other is a record id within the same source.
"""

from __future__ import annotations

from operator import attrgetter
from typing import Literal

from msgspec import Struct

Carrier = Literal[
    "print", "online", "audio", "video", "microform", "data",
    "manuscript", "braille", "mixed", "other", "unknown",
]  # fmt: skip
ContentType = Literal[
    "text", "spoken_word", "score", "performed_music", "image", "moving_image",
    "map", "data", "object", "other",
]  # fmt: skip
PublicationType = Literal[
    "book", "set", "journal", "newspaper", "series", "article", "thesis", "conference",
    "score", "map", "recording", "film", "database", "website", "other",
]  # fmt: skip
Issuance = Literal["single", "set", "section", "volume", "serial", "integrating", "component"]
SubjectKind = Literal["concept", "person", "body", "event", "place", "period", "work", "form"]
NoteKind = Literal[
    "general", "thesis", "contents", "language", "performers", "frequency", "source",
    "summary_of_volumes", "gaps", "indexes", "whole_subtitle", "whole_responsibility",
]  # fmt: skip
RelationKind = Literal[
    "other_edition", "other_carrier", "translation_of", "translated_as",
    "reproduction_of", "reproduced_as", "adaptation_of", "adapted_as",
    "sequel_to", "has_sequel", "supplement_to", "has_supplement",
    "part_of", "has_part", "earlier_title", "later_title",
    "about", "subject_of", "issued_with", "related",
    "absorbed", "absorbed_by", "split_from", "split_into",
    "merger_of", "merged_with", "merged_into",
]  # fmt: skip


class Value(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """An immutable value that packs small. Those that caches are asked for keep their hash."""


class RecordKey(Value, frozen=True, order=True):
    source: str
    id: str

    def __str__(self) -> str:
        return f"{self.source}:{self.id}"


class Title(Value, frozen=True, cache_hash=True):
    text: str
    filing: str = ""
    """The text without its non-sort words, where the record marks any."""
    subtitle: str = ""
    number: str = ""
    """The numbering of a part; in a music title the serial, opus or index number."""
    part: str = ""
    """The name of a part or subseries."""
    qualifier: str = ""
    """What else tells a uniform title from its namesakes: medium, key, form, "Selections"."""

    @property
    def with_parts(self) -> str:
        if not (self.number or self.part):
            return self.text
        return join_sentences(self.text, ", ".join(filter(None, (self.number, self.part))))


class Identity(Value, frozen=True, cache_hash=True):
    """The person, body, subject or series that a heading means, as readers see it."""

    key: str
    """What its page is addressed by."""
    name: str
    filing: str
    dates: str = ""
    distinction: str = ""
    """What tells it from the others of its name, if there are any: its dates, or else a hint."""

    @property
    def facet_value(self) -> str:
        return f"{self.name} ({self.distinction})" if self.distinction else self.name


class Agent(Value, frozen=True, cache_hash=True):
    name: str
    """As a heading, without dates or role: "Goethe, Johann Wolfgang von"."""
    kind: Literal["person", "body", "conference"] = "person"
    roles: tuple[str, ...] = ()
    """MARC relator codes; none where the record names no role and its field implies none."""
    ids: tuple[str, ...] = ()
    """Authority ids with their scheme: "gnd:118559230", "lcnaf:n81063091", "viaf:56611857"."""
    dates: str = ""
    main: bool = False
    """Whether the record is entered under this name."""
    position: int = 0
    """Its place among all the names of the record, whichever layer they went to."""
    filing: str = ""
    role_text: str = ""
    """The role in the record's own words."""
    variants: tuple[str, ...] = ()
    """Other forms of the name, original script included: searched, never shown."""
    identity: Identity | None = None
    """Filled by the indexer, unless the heading is all that there is to say."""
    qualifier: str = ""
    """What the heading adds to the name and `name` leaves out: "Sir", "Jr.", "Musiker"."""
    fuller_form: str = ""
    """What its initials stand for: "Thomas Stearns"."""
    former: tuple[str, ...] = ()
    """The texts that the first release filed it under, if others: its pages were named by them."""
    is_uncoded_partner: bool = False
    """A translator whom the record names only in words, beside others that it codes."""


class Term(Value, frozen=True, cache_hash=True):
    text: str
    kind: SubjectKind = "concept"
    ids: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    creator: str = ""
    """For a work as subject: its creator's name, while `text` is its title."""
    dates: str = ""
    """A person's; for a work, those of its creator."""
    creator_ids: tuple[str, ...] = ()
    identity: Identity | None = None
    creator_identity: Identity | None = None
    """As in an Agent."""
    filing: str = ""
    qualifier: str = ""
    fuller_form: str = ""
    """These three are as in an Agent; for a work they are its creator's."""
    creator_kind: Literal["person", "body"] = "person"
    former: tuple[str, ...] = ()
    """As in an Agent; for a work, those of its creator."""


class Subject(Value, frozen=True, cache_hash=True):
    """A subject chain, or a heading with its subdivisions."""

    terms: tuple[Term, ...]
    scheme: str = ""


class ClassNumber(Value, frozen=True, cache_hash=True):
    value: str
    scheme: str = ""


class Identifier(Value, frozen=True):
    scheme: str
    """isbn, issn, ismn, ean, doi, urn, handle, zdb, oclc, lccn, publisher or other."""
    value: str
    """The number as the record writes it, without label, binding or price."""
    valid: bool = True
    """False where the record marks it as wrong or cancelled."""
    qualifier: str = ""


class WorkReference(Value, frozen=True):
    """A work that a record names besides its own."""

    title: Title
    creator: Agent | None = None
    ids: tuple[str, ...] = ()


class Relation(Value, frozen=True):
    """A stated link; `kind` reads from this record: it is an "adaptation_of" the other."""

    kind: RelationKind
    title: str = ""
    creator: str = ""
    targets: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()
    """The other end's work ids and standard numbers: "gnd:…", "isbn:<13 digits>", "issn:…"."""
    phrase: str = ""
    """The record's own lead-in, such as "Online-Ausg."."""


class Imprint(Value, frozen=True):
    place: str = ""
    name: str = ""
    role: Literal["publisher", "printer", "distributor", "originator"] = "publisher"


class Series(Value, frozen=True, cache_hash=True):
    title: str
    """As the book states it, without the number."""
    number: str = ""
    heading: str = ""
    """The catalogue's normalised form of the title."""
    sort_number: str = ""
    targets: tuple[str, ...] = ()
    identity: Identity | None = None
    """As in an Agent."""
    ids: tuple[str, ...] = ()
    """What names it besides its targets: "lcnaf:n42009876", "issn:0340-1022", "(DE-600)39-5"."""
    variants: tuple[str, ...] = ()
    """Its title in the original script: searched, never shown."""
    former: tuple[str, ...] = ()
    """As in an Agent."""


class PartOf(Value, frozen=True):
    """A volume's or section's place in the set directly above it."""

    targets: tuple[str, ...] = ()
    number: str = ""
    """As printed: "Bd. 5"."""
    sort_number: str = ""
    title: Title | None = None
    """The set's title, with the sections in between as its `part`."""
    independent: bool = False
    """Whether the volume is catalogued as a title of its own that is also part of a set."""
    stand_in: Description | None = None
    """What the volume's record repeats of its set; kept only while the set's record is absent."""
    ancestors: tuple[RecordKey, ...] = ()
    """The records above it that the catalogue holds, nearest first. Filled by linking."""


class Host(Value, frozen=True):
    """Where an article or chapter appeared."""

    title: str = ""
    details: str = ""
    """Volume, issue and pages."""
    targets: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()
    """Standard numbers, as in a Relation."""
    kind: Literal["", "book", "serial", "binding"] = ""
    """Where the record's codes say so. A binding holds titles that were published apart."""
    responsibility: str = ""
    agents: tuple[Agent, ...] = ()
    imprints: tuple[Imprint, ...] = ()
    date: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    """These three are set only where the record gives them apart from `details`."""


class Note(Value, frozen=True):
    text: str
    kind: NoteKind = "general"


class Link(Value, frozen=True):
    url: str
    kind: Literal["full_text", "contents", "description", "cover", "other"] = "other"
    access: Literal["free", "licensed", "unknown"] = "unknown"
    label: str = ""
    coverage: str = ""
    library: str = ""
    """The library whose licence or e-holding it is; empty if it is anybody's."""


class Reproduction(Value, frozen=True):
    """The film or scan, where the rest of the record describes the original."""

    imprints: tuple[Imprint, ...] = ()
    date: str = ""
    edition: str = ""
    note: str = ""
    identifiers: tuple[Identifier, ...] = ()
    original_holders: tuple[str, ...] = ()
    master_holder: str = ""
    collections: tuple[str, ...] = ()
    rights: str = ""
    technical_details: str = ""
    extent: str = ""


class Item(Value, frozen=True):
    library: str = ""
    location: str = ""
    shelfmark: str = ""
    volume: str = ""
    """The volume or issue that this copy is."""
    loan: Literal["", "loan", "short_loan", "reading_room", "copy_only", "no_interlibrary"] = ""
    loan_text: str = ""
    """The loan condition in the record's words, where `loan` cannot say it."""
    status: Literal["", "lost", "withdrawn", "on_order", "in_process"] = ""
    run: str = ""
    """The years and volumes of a serial that the library holds."""
    gaps: str = ""
    note: str = ""
    barcode: str = ""
    """Private: never shown, exported or searched. Only a configured request link may hold it."""
    on_loan: bool = False
    """Whether it was lent when the record was exported."""
    due: str = ""
    """When that loan ends, as an ISO date."""
    policy: str = ""
    """The library system's own code for the loan rule."""
    acquired: str = ""
    """When the library got it, as an ISO date."""


class LocalField(Value, frozen=True):
    """What a record has for one entry of [[fields]], and what that entry allows."""

    name: str
    values: tuple[str, ...]
    is_shown: bool = True
    is_searched: bool = True
    is_facet: bool = False


class RecordLayer(Value, frozen=True):
    """Layer 0: the record itself."""

    id: str
    format: str
    source: str = ""
    """Filled by the indexer; a mapping leaves it empty."""
    issuance: Issuance = "single"
    changed: str = ""
    """The time of the last change as 8 to 14 digits, year first."""
    known_as: tuple[str, ...] = ()
    """The targets besides its id by which other records may name it."""
    system_ids: tuple[str, ...] = ()
    """The names by which a deletion that lacks the id may name it, such as "sys:003698445"."""
    status: Literal["", "new", "corrected", "provisional", "unchanged"] = ""
    status_code: str = ""
    type_code: str = ""
    basis: str = ""
    """What the description was made from, in English: "item in hand", "CIP"."""
    inherited: tuple[str, ...] = ()
    """What was taken from the set, as "layer.attribute". Filled by linking."""
    catalogue_number: str = ""
    """Its number in the library's own catalogue, where that is not its id."""
    own_id: str = ""
    """Its 001 or the like, where the source's `id_field` gives it another id."""
    local_fields: tuple[LocalField, ...] = ()
    acquired: str = ""
    """As in an Item, where a format has no place for it there."""

    @property
    def linked_as(self) -> str:
        return self.own_id or self.id


class WorkLayer(Value, frozen=True):
    creators: tuple[Agent, ...] = ()
    uniform_title: Title | None = None
    original_titles: tuple[Title, ...] = ()
    """The title of the original, from wherever else the record gives it."""
    ids: tuple[str, ...] = ()
    """Authority ids of this very work, with their scheme."""
    original_languages: tuple[str, ...] = ()
    subjects: tuple[Subject, ...] = ()
    classes: tuple[ClassNumber, ...] = ()
    genres: tuple[str, ...] = ()
    collective_title: str = ""
    """A heading such as "Sammlung" or "Works. Selections", which names no one work."""
    contains: tuple[WorkReference, ...] = ()
    """The works in an omnibus."""
    title_variants: tuple[str, ...] = ()
    """An authority file's other titles for the work: searched, never shown."""
    abstract: str = ""
    authority: WorkReference | None = None
    """The work as its authority record has it, if one is loaded. Filled by the indexer."""


class ExpressionLayer(Value, frozen=True):
    languages: tuple[str, ...] = ()
    """ISO 639-2/B."""
    content_type: ContentType = "text"
    contributors: tuple[Agent, ...] = ()
    """Translators, adapters and performers."""
    stated_language_codes: tuple[str, ...] = ()
    """The record's own codes, where they differ from `languages`."""
    language_statement: str = ""
    """The language as the uniform title gives it: "tschech."."""


class ManifestationLayer(Value, frozen=True):
    title: Title | None = None
    """None for a volume that has only its number."""
    carriers: tuple[Carrier, ...] = ()
    publication_type: PublicationType = "book"
    responsibility: str = ""
    imprints: tuple[Imprint, ...] = ()
    date: str = ""
    """As printed."""
    year: int | None = None
    last_year: int | None = None
    """The end of a span of years; OPEN_END for one that goes on."""
    edition: str = ""
    extent: str = ""
    illustrations: str = ""
    size: str = ""
    identifiers: tuple[Identifier, ...] = ()
    contributors: tuple[Agent, ...] = ()
    """Everyone who belongs to neither work nor expression, such as editors."""
    series: tuple[Series, ...] = ()
    notes: tuple[Note, ...] = ()
    links: tuple[Link, ...] = ()
    relations: tuple[Relation, ...] = ()
    countries: tuple[str, ...] = ()
    part_of: PartOf | None = None
    host: Host | None = None
    normalised_title: Title | None = None
    """The form the title is filed under (Ansetzungstitel); displays put it first."""
    parallel_titles: tuple[Title, ...] = ()
    variant_titles: tuple[Title, ...] = ()
    original_script: tuple[str, ...] = ()
    """Statements in the script of the book, other than the title."""
    original_script_title: Title | None = None
    title_entry: Literal["", "under", "with"] = ""
    """An added entry that the record asks for, under or with its title."""
    issued_with: tuple[str, ...] = ()
    """The statements of works that share the title page (beigefügte Werke)."""
    run: str = ""
    """The numbering and years of a serial."""
    edition_sort: str = ""
    accompanying: str = ""
    material: str = ""
    """The general material designation."""
    carrier_details: tuple[str, ...] = ()
    """What the codes say of the carrier, in English: "printed matter", "acid-free paper"."""
    in_series: bool = False
    """Whether the record is coded as a title within a series or set (Stücktitel)."""
    reproduction: Reproduction | None = None


OPEN_END = 9999
_position = attrgetter("position")


class Description(Value, frozen=True):
    record: RecordLayer
    work: WorkLayer
    expression: ExpressionLayer
    manifestation: ManifestationLayer
    items: tuple[Item, ...] = ()

    @property
    def key(self) -> RecordKey:
        return RecordKey(self.record.source, self.record.id)

    @property
    def agents(self) -> list[Agent]:
        """The names of all layers, in the record's order."""
        names = self.work.creators + self.expression.contributors + self.manifestation.contributors
        return sorted(names, key=_position) if len(names) > 1 else list(names)

    @property
    def title(self) -> str:
        """A title that stands alone: a dependent volume's begins with that of its set."""
        book = self.manifestation
        own = book.title or book.normalised_title
        own_text = own.with_parts if own else ""
        part_of = book.part_of
        if part_of is not None and not (part_of.independent and own):
            set_text = part_of.title.with_parts if part_of.title else ""
            own_text = join_sentences(set_text, part_of.number, own_text)
        if not own_text and self.work.uniform_title:
            return self.work.uniform_title.with_parts
        return own_text


def join_sentences(*parts: str) -> str:
    """Join with full stops, except after a part that brings its own."""
    joined = ""
    for part in parts:
        if part and joined:
            joined += " " if joined[-1] in ".?!" else ". "
        joined += part
    return joined
