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


def record_handle(key: RecordKey) -> str:
    return f"r:{key}"


def shelfmark_handle(source: str, shelfmark: str) -> str:
    return f"s:{source}:{filing_key(shelfmark)}"


def pointing_at(handle: str) -> str:
    """The handle of the documents that state a link to `handle`."""
    return f">{handle}"


def target_handles(source: str, targets: tuple[str, ...], ids: tuple[str, ...]) -> list[str]:
    names = [name for target in targets for name in spellings(source, target)]
    return [f"r:{name}" for name in names if name[0] != "("] + [f"n:{n}" for n in (*names, *ids)]


def title_handle(title: Title, creator: str) -> str:
    """By surname alone, as a link rarely spells a name the way its heading does."""
    surname = creator.partition(",")[0].split()[-1:]
    return f"{TITLE}{filing_key(''.join(surname))}/{filing_key(filing_text(title))}"


def name_handles(edition: Edition) -> list[str]:
    """The ids and standard numbers that a link may use for an edition."""
    handles = []
    for record in edition.records:
        handles.append(record_handle(record.key))
        for name in record.record.known_as:
            handles.append(f"n:{qualified(record.record.source, name)}")
        for number in record.manifestation.identifiers:
            if number.valid and number.scheme == "issn":
                handles.append(f"n:issn:{number.value}")
            elif number.valid and number.scheme == "isbn" and (digits := isbn13(number.value)):
                handles.append(f"n:isbn:{digits}")
    return list(dict.fromkeys(handles))


def shelfmark_handles(edition: Edition) -> list[str]:
    handles = []
    for record in edition.records:
        for item in record.items[:_SHELFMARKS]:
            if item.shelfmark:
                handles.append(shelfmark_handle(record.record.source, item.shelfmark))
    return handles


def work_handles(work: Work, expressions: Iterable[Expression]) -> list[str]:
    creator = work.creators[0].name if work.creators else ""
    handles = [f"n:{each}" for each in work.ids] if work.ids else []
    handles.append(title_handle(work.title, creator))
    titles = {"", work.title.with_parts}
    for expression in expressions:
        if expression.title not in titles:
            titles.add(expression.title)
            handles.append(title_handle(Title(expression.title), creator))
    return handles


def statements(description: Description) -> Iterator[Statement]:
    """The relationships that a record states, each with the handles of its other end."""
    source = description.record.source
    for relation in _relations(description):
        handles = target_handles(source, relation.targets, relation.ids)
        # A title without a creator says too little to overrule an id that finds nothing.
        if relation.title and (relation.creator or not handles):
            handles.append(title_handle(Title(relation.title), relation.creator))
        yield Statement(
            relation.kind, relation.title, relation.creator, relation.phrase, tuple(handles)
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
