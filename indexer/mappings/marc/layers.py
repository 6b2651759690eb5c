"""Which MARC 21 field goes where: a line for each element of the description.

In each line `r` is the title record. The function that a line names holds the judgement.
"""

from collections.abc import Sequence

from indexer.mappings.marc import codes, inventory, notes, publication, subjects
from indexer.mappings.marc.classes import classes
from indexer.mappings.marc.elements import Elements
from indexer.mappings.marc.identifiers import identifiers
from indexer.mappings.marc.links import online_access
from indexer.mappings.marc.other_titles import issued_with, makeshift_title
from indexer.mappings.marc.relations import relations
from indexer.mappings.marc.series import series
from indexer.mappings.marc.title_record import TitleRecord, UnreadTitle, title_records
from indexer.model.description import (
    Description,
    ExpressionLayer,
    ManifestationLayer,
    RecordLayer,
    WorkLayer,
)

RECORD = Elements[
    TitleRecord, RecordLayer
](
    RecordLayer,
    id=lambda r: r.id,  # 001
    format=lambda r: "marc",
    changed=lambda r: codes.changed(r.fields),  # 005
    known_as=lambda r: r.known_as,  # 003 with 001; 010, 016, 035
    issuance=lambda r: r.placement.issuance,  # leader/07 and /19
    status=lambda r: codes.status(r.fields),  # leader/05 and /17
    status_code=lambda r: r.fields.leader[5].strip(),
    type_code=lambda r: r.fields.leader[6:8].strip(),
    basis=lambda r: codes.basis(r.fields),  # leader/17
)

WORK = Elements[TitleRecord, WorkLayer](
    WorkLayer,
    creators=lambda r: r.names.creators,  # 1XX, 7XX
    uniform_title=lambda r: r.works.uniform_title,  # 130, 240
    ids=lambda r: r.works.ids,  # their $0
    title_variants=lambda r: r.works.title_variants,  # Alma's see-from forms of them
    collective_title=lambda r: r.works.collective_title,  # 243, or "Works" in 130 or 240
    original_titles=lambda r: r.works.original_titles,  # 246 $i, 500, 534, 546, 594, 765
    original_languages=lambda r: r.languages.of_original,  # 041 $h
    contains=lambda r: r.works.contains,  # 245, 249, 505, analytic 7XX
    subjects=lambda r: subjects.subjects(r.fields),  # 6XX
    classes=lambda r: classes(r.fields),  # 050, 060, 08X
    genres=lambda r: subjects.genres(r.fields),  # 380, 655
    abstract=lambda r: notes.abstract(r.fields),  # 520
)

EXPRESSION = Elements[TitleRecord, ExpressionLayer](
    ExpressionLayer,
    # 041 and 008/35-37; else the uniform title or 546
    languages=lambda r: codes.text_languages(r.fields, r.languages, r.works.language_statement),
    stated_language_codes=lambda r: r.languages.as_stated,
    language_statement=lambda r: r.works.language_statement,  # 130 or 240 $l
    content_type=lambda r: codes.content_type(r.fields),  # 336, leader/06
    contributors=lambda r: r.names.of_expression,  # 7XX by role; translators in 245 $c
)

MANIFESTATION = Elements[TitleRecord, ManifestationLayer](
    ManifestationLayer,
    # 245 $a $b $n $p; else another title
    title=lambda r: r.placement.title or makeshift_title(r.placement, r.works, r.other_titles),
    responsibility=lambda r: r.statement.responsibility,  # 245 $c
    material=lambda r: r.statement.material,  # 245 $h
    parallel_titles=lambda r: r.other_titles.parallel,  # 245, 246
    variant_titles=lambda r: r.other_titles.variants,  # 210, 242, 246, 247, 740
    original_script_title=lambda r: r.other_titles.in_script,  # 880
    original_script=lambda r: r.other_titles.statements_in_script,  # 880
    issued_with=lambda r: issued_with(r.fields),  # 249
    contributors=lambda r: r.names.of_manifestation,  # 7XX by role
    edition=lambda r: publication.edition(r.fields),  # 250
    imprints=lambda r: r.publication.imprints,  # 260, 264
    date=lambda r: r.publication.date,  # 260 or 264 $c
    year=lambda r: r.publication.year,  # the date and 008/06-14; else 362 or 773 $g
    last_year=lambda r: r.publication.last_year,
    run=lambda r: r.publication.run,  # 362
    countries=lambda r: publication.countries(r.fields),  # 044 $c
    extent=lambda r: r.collation.extent,  # 300 $a $f
    illustrations=lambda r: r.collation.illustrations,  # 300 $b
    size=lambda r: r.collation.size,  # 300 $c
    accompanying=lambda r: r.collation.accompanying,  # 300 $e
    carriers=lambda r: codes.carriers(r.fields),  # 338, 008, 007
    notes=lambda r: r.notes,  # 254, 255, 310, 5XX
    # leader/06 and /07, 008, 111, 502
    publication_type=lambda r: codes.publication_type(r.fields, r.placement.issuance, r.notes),
    identifiers=lambda r: identifiers(r.fields, r.known_as),  # 010, 02X, 088
    series=lambda r: series(r.fields),  # 440, 490, 8XX
    in_series=lambda r: r.fields.leader[19] == "b",
    part_of=lambda r: r.placement.part_of,  # 773, 8XX
    host=lambda r: r.placement.host,  # 773
    # 76X to 78X, 7XX $t
    relations=lambda r: relations(r.fields, r.placement.has_whole, r.works.related_entries),
    reproduction=lambda r: publication.reproduction(r.fields),  # 533, 535
    links=lambda r: online_access(r.fields, r.copies),  # 856, POR, AVE
)


def descriptions(titles: Sequence[UnreadTitle]) -> list[Description]:
    records = title_records(titles)
    layers = [layer.read(records) for layer in (RECORD, WORK, EXPRESSION, MANIFESTATION)]
    items = [inventory.items(r.copies) for r in records]  # 852, 924, 949, 952, ITM, LOK and others
    return list(map(Description, *layers, items))
