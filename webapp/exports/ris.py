"""RIS, for EndNote, Citavi and Zotero."""

from indexer.model.description import Description
from webapp.citations.names import Name
from webapp.exports.reference import reference_to


def ris(description: Description, url: str = "") -> str:
    cited = reference_to(description, url)
    fields = [
        ("TY", cited.types.ris),
        ("ID", cited.id),
        *(("AU", _name(name)) for name in cited.authors or cited.directors),
        *(("ED", _name(name)) for name in cited.editors),
        *(("A4", _name(name)) for name in cited.translators),
        ("TI", cited.title),
        ("M3", cited.genre),
        ("T2", cited.container),
        ("T3", cited.series),
        ("VL", cited.volume or cited.series_number),
        ("IS", cited.issue),
        ("SP", cited.first_page),
        ("EP", cited.last_page),
        ("ET", cited.edition),
        ("CY", cited.place),
        ("PB", cited.issuer),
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


def _name(name: Name) -> str:
    """A comma at the end, and none before it, keeps a program from looking for given names."""
    if name.given:
        return name.heading
    whole = name.family.replace(",", "")
    return f"{whole}," if " " in whole else whole
