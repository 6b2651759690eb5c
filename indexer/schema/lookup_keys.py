"""The exact strings by which one record's links find another's documents.

Links are followed when a page is shown, so a new record never rewrites those that name it.
"""

from collections.abc import Iterable, Iterator

from indexer.linking.members import qualified, spellings
from indexer.model.description import Description, RecordKey, Relation, Title
from indexer.model.works import Edition, Expression, Statement, Work
from indexer.vocabulary.articles import filing_text
from indexer.vocabulary.numbers import isbn13
from indexer.vocabulary.text import filing_key

TITLE = "t:"
# A union catalogue's record has hundreds of copies; a volume of pamphlets has one.
_SHELFMARKS = 20
# Tantivy silently leaves out a term of more than 65,530 bytes.
_LONGEST = 8000


def key_for_record(key: RecordKey) -> str:
    return f"r:{key}"[:_LONGEST]


def key_for_renamed(key: RecordKey) -> str:
    """For a record that links name by another id than the one it has in the catalogue."""
    return f"k:{key}"[:_LONGEST]


def key_for_shelfmark(source: str, shelfmark: str) -> str:
    return f"s:{source}:{filing_key(shelfmark)}"


def pointing_at(lookup_key: str) -> str:
    """The lookup key of the documents that state a link to `lookup_key`."""
    return f">{lookup_key}"


def keys_for_targets(source: str, targets: tuple[str, ...], ids: tuple[str, ...]) -> list[str]:
    names = [name for target in targets for name in spellings(source, target)]
    return [f"r:{name}" for name in names if name[0] != "("] + [f"n:{n}" for n in (*names, *ids)]


def key_for_title(title: Title, creator: str) -> str:
    """By surname alone, as a link rarely spells a name the way its heading does."""
    surname = creator.partition(",")[0].split()[-1:]
    return f"{TITLE}{filing_key(''.join(surname))}/{filing_key(filing_text(title))}"


def names_no_creator(lookup_key: str) -> bool:
    return lookup_key.startswith(f"{TITLE}/")


def keys_for_ids(edition: Edition) -> list[str]:
    """The ids and standard numbers that a link may use for an edition."""
    lookup_keys = []
    for record in edition.records:
        lookup_keys.append(key_for_record(RecordKey(record.key.source, record.record.linked_as)))
        if record.record.own_id:
            lookup_keys.append(key_for_renamed(record.key))
        for name in record.record.known_as:
            lookup_keys.append(f"n:{qualified(record.record.source, name)}")
        for number in record.manifestation.identifiers:
            if number.valid and number.scheme == "issn":
                lookup_keys.append(f"n:issn:{number.value}")
            elif number.valid and number.scheme == "isbn" and (digits := isbn13(number.value)):
                lookup_keys.append(f"n:isbn:{digits}")
    return list(dict.fromkeys(lookup_keys))


def keys_for_shelfmarks(edition: Edition) -> list[str]:
    lookup_keys = []
    for record in edition.records:
        for item in record.items[:_SHELFMARKS]:
            if item.shelfmark:
                lookup_keys.append(key_for_shelfmark(record.record.source, item.shelfmark))
    return lookup_keys


def keys_for_work(work: Work, expressions: Iterable[Expression]) -> list[str]:
    creator = work.creators[0].name if work.creators else ""
    lookup_keys = [f"n:{each}" for each in work.ids] if work.ids else []
    lookup_keys.append(key_for_title(work.title, creator))
    if work.title.number or work.title.part:
        lookup_keys.append(key_for_title(Title(work.title.with_parts), creator))
    titles = {"", work.title.with_parts}
    for expression in expressions:
        if expression.title not in titles:
            titles.add(expression.title)
            lookup_keys.append(key_for_title(Title(expression.title), creator))
    return lookup_keys


def statements(description: Description) -> Iterator[Statement]:
    """The relationships that a record states, each with the lookup keys of its other end."""
    source = description.record.source
    for relation in _relations(description):
        lookup_keys = keys_for_targets(source, relation.targets, relation.ids)
        # A title without a creator says too little to overrule an id that finds nothing.
        if relation.title and (relation.creator or not lookup_keys):
            lookup_keys.append(key_for_title(Title(relation.title), relation.creator))
        yield Statement(
            relation.kind, relation.title, relation.creator, relation.phrase, tuple(lookup_keys)
        )


def _relations(description: Description) -> list[Relation]:
    relations = list(description.manifestation.relations)
    for part in description.work.contains:
        named = part.creator or next(iter(description.work.creators), None)
        creator = named.name if named else ""
        relations.append(Relation("has_part", part.title.with_parts, creator, ids=part.ids))
    for subject in description.work.subjects:
        for term in subject.terms:
            if term.kind == "work":
                relations.append(Relation("about", term.text, term.creator, ids=term.ids))
    return relations
