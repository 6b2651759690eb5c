"""RIS, for EndNote, Citavi and Zotero."""

from indexer.model.description import Description
from webapp.exports.reference import reference_to


def ris(description: Description, url: str = "") -> str:
    cited = reference_to(description, url)
    fields = [
        ("TY", cited.types.ris),
        ("ID", cited.id),
        *(("AU", name.heading) for name in cited.authors or cited.directors),
        *(("ED", name.heading) for name in cited.editors),
        *(("A4", name.heading) for name in cited.translators),
        ("TI", cited.title),
        ("T2", cited.container),
        ("T3", cited.series),
        ("VL", cited.volume or cited.series_number),
        ("IS", cited.issue),
        ("SP", cited.first_page),
        ("EP", cited.last_page),
        ("ET", cited.edition),
        ("CY", cited.place),
        ("PB", cited.publisher),
        ("PY", str(cited.year or "")),
        *(("SN", number) for number in (cited.isbns + cited.issns)[:1]),
        ("DO", cited.doi),
        ("LA", ", ".join(cited.languages)),
        *(("KW", keyword) for keyword in cited.keywords),
        ("AB", cited.abstract),
        ("N1", cited.note),
        *(("CN", shelfmark) for shelfmark in cited.shelfmarks[:1]),
        ("UR", cited.url),
    ]
    return "".join(f"{tag}  - {value}\r\n" for tag, value in fields if value) + "ER  - \r\n\r\n"
