"""schema.org descriptions of works and editions, for search engines."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from indexer.model.description import Agent, Description
from indexer.model.works import EditionEntry, Expression, Work
from webapp.addresses import Addresses, version_anchor
from webapp.citations.names import Name
from webapp.exports.reference import Reference, reference_to
from webapp.labels import language_tag

Json = dict[str, Any]

_CONTEXT = {"@context": "https://schema.org"}
_VERSIONS_LISTED = 30
_EDITIONS_LISTED = 5
_TYPES = {
    "book": "Book", "set": "Book", "conference": "Book", "thesis": "Thesis", "article": "Article",
    "journal": "Periodical", "newspaper": "Newspaper", "series": "BookSeries", "film": "Movie",
    "score": "SheetMusic", "map": "Map", "database": "Dataset", "website": "WebSite",
    "chapter": "Chapter", "master": "Thesis",
}  # fmt: skip


def work_data(urls: Addresses, work: Work, expressions: Sequence[Expression]) -> Json:
    """The work's examples are its versions, and theirs are the editions."""
    url = urls.absolute(urls.work(work.id))
    versions = [_version(urls, url, work, each) for each in expressions[:_VERSIONS_LISTED]]
    return _CONTEXT | _node(
        "CreativeWork",
        url,
        name=work.title.with_parts,
        author=[_agent(agent) for agent in work.creators],
        inLanguage=_languages(work.original_languages),
        about=list(dict.fromkeys(term.text for each in work.subjects for term in each.terms)),
        abstract=work.abstract,
        workExample=versions,
    )


def edition_data(urls: Addresses, description: Description, work: Work) -> Json:
    book = description.manifestation
    original = _node("CreativeWork", urls.absolute(urls.work(work.id)), name=work.title.with_parts)
    cited = reference_to(description)
    kind = _TYPES.get(cited.kind, "CreativeWork")
    translators = _names(cited.translators)
    translated = translators or _is_translation(description.expression.languages, work)

    def numbers(scheme: str) -> list[str]:
        return [each.value for each in book.identifiers if each.scheme == scheme and each.valid]

    return _CONTEXT | _node(
        kind,
        urls.absolute(urls.record(description.key)),
        name=description.title,
        author=_names(cited.authors),
        editor=[] if cited.kind == "chapter" else _names(cited.editors),
        director=_names(cited.directors) if kind == "Movie" else [],
        translator=translators,
        inLanguage=_languages(description.expression.languages),
        datePublished=_date(cited.year),
        publisher=[_organisation(name) for name in cited.publishers],
        inSupportOf=cited.genre,
        sourceOrganization=cited.school and _organisation(cited.school),
        isPartOf=_container(cited),
        pageStart=cited.first_page if kind in ("Article", "Chapter") else "",
        pageEnd=cited.last_page if kind in ("Article", "Chapter") else "",
        bookEdition=book.edition if kind == "Book" else "",
        isbn=numbers("isbn") if kind == "Book" else [],
        issn=numbers("issn") if description.record.issuance == "serial" else [],
        exampleOfWork=original,
        translationOfWork=original if translated else None,
    )


def _version(urls: Addresses, work_url: str, work: Work, expression: Expression) -> Json:
    translators = _translators(expression.version.contributors)
    translated = translators or _is_translation(expression.version.languages, work)
    editions = (entry for entry in expression.entries if entry.set is None and not entry.contained)
    return _node(
        "CreativeWork",
        f"{work_url}#{version_anchor(expression.id)}",
        name=expression.title,
        inLanguage=_languages(expression.version.languages),
        translator=translators,
        translationOfWork={"@id": work_url} if translated else None,
        workExample=[_edition(urls, entry) for entry in islice(editions, _EDITIONS_LISTED)],
    )


def _edition(urls: Addresses, entry: EditionEntry) -> Json:
    url = urls.absolute(urls.record(entry.key))
    return _node("CreativeWork", url, datePublished=_date(entry.year))


def _node(kind: str, url: str, **properties: object) -> Json:
    return {"@type": kind, "@id": url} | {name: v for name, v in properties.items() if v}


def _agent(agent: Agent) -> Json:
    return {"@type": "Person" if agent.kind == "person" else "Organization", "name": agent.name}


def _names(names: Sequence[Name]) -> list[Json]:
    return [
        {"@type": "Person" if n.is_person else "Organization", "name": n.heading} for n in names
    ]


def _organisation(name: str) -> Json:
    return {"@type": "Organization", "name": name}


def _container(cited: Reference) -> Json | None:
    """A chapter's book, or an article's issue within its volume within its journal."""
    if not cited.container:
        return None
    if cited.kind != "article":
        editors = {"editor": _names(cited.editors)} if cited.editors else {}
        kind = "Book" if cited.kind == "chapter" else "CreativeWork"
        return {"@type": kind, "name": cited.container} | editors
    whole: Json = {"@type": "Periodical", "name": cited.container}
    if cited.volume:
        whole = {"@type": "PublicationVolume", "volumeNumber": cited.volume, "isPartOf": whole}
    if cited.issue:
        whole = {"@type": "PublicationIssue", "issueNumber": cited.issue, "isPartOf": whole}
    return whole


def _translators(contributors: Sequence[Agent]) -> list[Json]:
    return [_agent(agent) for agent in contributors if "trl" in agent.roles]


def _is_translation(languages: Sequence[str], work: Work) -> bool:
    return bool(languages and work.original_languages) and set(languages).isdisjoint(
        work.original_languages
    )


def _languages(codes: Sequence[str]) -> list[str]:
    return [tag for code in codes if (tag := language_tag(code))]


def _date(year: int | None) -> str:
    return f"{year:04}" if year else ""
