"""Descriptions for the tests of the citation formats."""

from indexer.model.description import (
    Agent,
    Description,
    ExpressionLayer,
    Host,
    Identifier,
    Imprint,
    Item,
    ManifestationLayer,
    RecordLayer,
    Series,
    Subject,
    Term,
    Title,
    WorkLayer,
)

BOOK = Description(
    RecordLayer("b 1", "mab", "main"),
    WorkLayer((Agent("Kafka, Franz"),), subjects=(Subject((Term("USA"), Term("Auswanderer"))),)),
    ExpressionLayer(("cze",), contributors=(Agent("Čermák, Josef", roles=("trl",), position=1),)),
    ManifestationLayer(
        Title("Nezvěstný", subtitle="román"),
        imprints=(Imprint("Brno", "Tiskárna", "printer"), Imprint("Praha", "Labyrint")),
        year=2003,
        edition="1. vyd.",
        extent="293 S.",
        identifiers=(Identifier("isbn", "80-0", valid=False), Identifier("isbn", "80-85935-35-X")),
        contributors=(Agent("Art and Letters, Inc.", "body", ("edt",), position=2),),
        series=(Series("Edice Granada", "6"),),
    ),
    (Item(shelfmark="A 1"),),
)


def article(details, ids=("issn:0003-3804",)):
    return Description(
        RecordLayer("a1", "marc", "main"),
        WorkLayer((Agent("Einstein, Albert"),)),
        ExpressionLayer(),
        ManifestationLayer(
            Title("Zur Elektrodynamik bewegter Körper"),
            year=1905,
            identifiers=(Identifier("doi", "10.1002/andp.19053221004"),),
            host=Host("Annalen der Physik", details, ids=ids),
        ),
    )


ARTICLE = article("17 (1905), H. 10, S. 891-921")
