"""What the JSON API answers. Keys are written in the order of these fields.

The OpenAPI schemas are derived from these classes, with their names and descriptions.
"""

from datetime import date
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from indexer.criteria.request import EDITIONS_PER_HIT
from indexer.model import description
from indexer.model.works import DistinctionKind

ITEMS_PER_HIT_EDITION = 10

# msgspec gives an enum no type, without which generators of clients take it for any value.
_OF_STRINGS = Meta(extra_json_schema={"type": "string"})
Carrier = Annotated[description.Carrier, _OF_STRINGS]


class RecordKey(Struct):
    source: str
    id: str


class Item(Struct):
    library: str
    location: str
    shelfmark: str
    library_name: str | UnsetType = UNSET
    location_name: str | UnsetType = UNSET
    policy_name: str | UnsetType = UNSET
    volume: str | UnsetType = UNSET
    loan: str | UnsetType = UNSET
    status: str | UnsetType = UNSET
    run: str | UnsetType = UNSET
    gaps: str | UnsetType = UNSET
    on_loan: bool | UnsetType = UNSET
    due: str | UnsetType = UNSET


class LocalField(Struct):
    name: str
    label: str
    values: list[str]


class Edition(Struct):
    source: str
    id: str
    title: str
    year: Annotated[int | None, Meta(description="The year of publication, or the first of a span")]
    last_year: Annotated[int | None, Meta(description="The end of a closed span")]
    ongoing: bool
    languages: Annotated[list[str], Meta(description="ISO 639-2/B")]
    carriers: list[Carrier]
    expression: str
    volume: Annotated[str | None, Meta(description="Its number within its set")]
    set: Annotated[RecordKey | None, Meta(description="The record directly above a volume")]
    omnibus: Annotated[
        str | None, Meta(description="For an omnibus under a work it contains: its own work")
    ]
    other_records: Annotated[
        list[RecordKey], Meta(description="Further records of the same edition")
    ]
    items: list[Item]
    items_total: int
    fields: list[LocalField] | UnsetType = UNSET
    added: (
        Annotated[date | None, Meta(description="Only in a search that asks by this day")]
        | UnsetType
    ) = UNSET


class Distinction(Struct):
    kind: Annotated[DistinctionKind, _OF_STRINGS]
    detail: Annotated[str, Meta(description="A film's director, a volume's number, and so on")]


class WorkSummary(Struct):
    id: str
    title: str
    creators: list[str]
    year: Annotated[int | None, Meta(description="The year of its earliest edition")]
    last_year: Annotated[int | None, Meta(description="The year of its latest edition")]
    languages: list[str]
    carriers: list[Carrier]
    editions_total: Annotated[int, Meta(description="Sets and their volumes alike")]
    volumes_total: Annotated[int, Meta(description="How many of editions_total stand under a set")]
    distinctions: Annotated[
        list[Distinction], Meta(description="What tells it from other works under its heading")
    ]


class Hit(WorkSummary):
    editions: Annotated[
        list[Edition],
        Meta(
            max_length=EDITIONS_PER_HIT,
            description=f"Those that matched, best first, with {ITEMS_PER_HIT_EDITION} items each",
        ),
    ]
    editions_matched: int


class FacetValue(Struct):
    value: str
    label: str
    count: int


class MeantName(Struct):
    key: str
    name: str
    dates: str


class Result(Struct):
    total: int
    page: int
    per_page: int
    works: list[Hit]
    facets: dict[str, list[FacetValue]]
    facets_cut_short: list[str]
    suggestion: Annotated[
        str | None, Meta(description="A likelier query, for one with no hits or a few stray ones")
    ]
    lift: Annotated[
        list[str], Meta(description="If there are no hits: the filters that are in the way")
    ]
    name: Annotated[MeantName | None, Meta(description="The person or body that the query names")]


class Expression(Struct):
    id: str
    label: str
    languages: list[str]
    content_type: str
    contributors: list[str]
    manifestations: list[Edition]


class RelatedWork(Struct):
    relation: Annotated[
        description.RelationKind,
        Meta(description="Read from this work to the other", extra_json_schema={"type": "string"}),
    ]
    work: Annotated[str | None, Meta(description="Its id; null if the catalogue lacks it")]
    title: str


class Work(WorkSummary):
    page: int
    expressions: list[Expression]
    related: Annotated[
        list[RelatedWork], Meta(description="All of them, those with the most editions first")
    ]


class SeeAlso(Struct):
    key: Annotated[str | None, Meta(description="Null if the catalogue has no titles of it")]
    name: str
    dates: str
    relation: Annotated[str, Meta(description="What it is to this name, such as pseudonym")]


class Name(Struct):
    key: str
    name: str
    dates: str
    ids: Annotated[list[str], Meta(description="Authority ids with their scheme, as gnd:118559230")]
    variants: list[str]
    see_also: list[SeeAlso]


class LiveItem(Struct):
    library: str
    location: str
    shelfmark: str
    available: Annotated[bool | None, Meta(description="On the shelf; null if that is not known")]
    due: Annotated[date | None, Meta(description="When its loan ends")]
    volume: str | UnsetType = UNSET


class Availability(Struct):
    live: Annotated[bool, Meta(description="Whether the library's system has answered")]
    items: list[LiveItem]


class Completion(Struct):
    text: str
    kind: Annotated[Literal["title", "name"], _OF_STRINGS]
    key: Annotated[str, Meta(description="A name's key")] | UnsetType = UNSET
    detail: Annotated[str, Meta(description="A title's creator, or a name's dates")] | UnsetType = (
        UNSET
    )
    query: Annotated[str, Meta(description="The search for a title")] | UnsetType = UNSET


class Completions(Struct):
    completions: list[Completion]


class Health(Struct):
    status: str
    generation: str


class Error(Struct):
    error: str
    parameter: str | UnsetType = UNSET
    reason: str | UnsetType = UNSET
