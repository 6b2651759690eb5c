"""COinS: an OpenURL 1.0 context object for the title attribute of a span of class Z3988."""

from functools import lru_cache, partial
from urllib.parse import quote

from indexer.model.description import Description
from webapp.exports.reference import Reference, reference_to

_DUBLIN_CORE_TYPES = {"song": "audioRecording", "motion_picture": "videoRecording", "map": "map"}
# The editions of a work share most of their values.
_quoted = lru_cache(maxsize=1024)(partial(quote, safe=""))


def coins(description: Description) -> str:
    """The attribute's value, still to be escaped for HTML."""
    cited = reference_to(description)
    genre = cited.types.openurl
    if cited.thesis:
        metadata_format, values = "dissertation", _thesis(cited)
    elif genre == "document":
        metadata_format, values = "dc", _dublin_core(cited)
    else:
        metadata_format = "journal" if genre in ("journal", "article") else "book"
        values = _publication(cited, "jtitle" if metadata_format == "journal" else "btitle")
    pairs = [
        ("ctx_ver", "Z39.88-2004"),
        ("rft_val_fmt", f"info:ofi/fmt:kev:mtx:{metadata_format}"),
        ("rfr_id", "info:sid/werkschau"),
        ("rft_id", cited.doi and f"info:doi/{cited.doi}"),
        *((f"rft.{key}", value) for key, value in (*values, ("date", str(cited.year or "")))),
    ]
    return "&".join([f"{key}={_quoted(value)}" for key, value in pairs if value])


def _publication(cited: Reference, title_key: str) -> list[tuple[str, str]]:
    is_part = cited.types.openurl in ("article", "bookitem")
    values = [
        ("genre", cited.types.openurl),
        ("atitle", cited.title if is_part else ""),
        (title_key, cited.container if is_part else cited.title),
        # OpenURL has no key for an editor, and an edited book is sought under that name.
        *(("au" if n.is_person else "aucorp", n.heading) for n in cited.authors or cited.editors),
        ("spage", cited.first_page),
        ("epage", cited.last_page),
        ("isbn", next(iter(cited.isbns), "")),
        ("issn", next(iter(cited.issns), "")),
    ]
    if title_key == "jtitle":
        return [*values, ("volume", cited.volume), ("issue", cited.issue)]
    return [
        *values,
        ("place", cited.place),
        ("pub", cited.publisher),
        ("edition", cited.edition),
        ("series", cited.series),
    ]


def _thesis(cited: Reference) -> list[tuple[str, str]]:
    return [
        ("title", cited.title),
        *(("au", name.heading) for name in cited.authors),
        ("inst", cited.issuer),
        ("degree", cited.genre),
        ("isbn", next(iter(cited.isbns), "")),
    ]


def _dublin_core(cited: Reference) -> list[tuple[str, str]]:
    """OpenURL has no format for recordings, films and maps; Zotero reads its own types from dc."""
    return [
        ("type", _DUBLIN_CORE_TYPES.get(cited.types.csl, "document")),
        ("title", cited.title),
        *(("creator", name.heading) for name in cited.authors or cited.directors),
        *(("contributor", name.heading) for name in cited.editors + cited.translators),
        ("publisher", cited.publisher),
        ("language", next(iter(cited.languages), "")),
    ]
