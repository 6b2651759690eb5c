"""titleInfo."""

from indexer.model.description import Description, Title
from indexer.vocabulary import mods_terms
from webapp.exports.mods.elements import Element, add, authority_uri, group

_KEEP_BLANK = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}


def add_titles(mods: Element, description: Description) -> None:
    work, book = description.work, description.manifestation
    twins = "title" if book.title and book.original_script_title else ""
    label = mods_terms.MAIN_TITLE_LABELS[book.title_entry]
    add_title(mods, book.title, displayLabel=label, altRepGroup=twins)
    add_title(
        mods, book.original_script_title, type="" if twins else "translated", altRepGroup=twins
    )
    add_title(mods, book.normalised_title, type="alternative")
    for title in book.parallel_titles:
        add_title(mods, title, type="alternative", displayLabel=mods_terms.PARALLEL_TITLE)
    for title in book.variant_titles:
        add_title(mods, title, type="alternative", displayLabel=mods_terms.VARIANT_TITLE)
    for title in work.original_titles:
        add_title(mods, title, type="alternative", displayLabel=mods_terms.ORIGINAL_TITLE)
    add_title(mods, work.uniform_title, type="uniform", valueURI=authority_uri(work.ids))
    add_title(
        mods, Title(work.collective_title), type="uniform", displayLabel=mods_terms.COLLECTIVE_TITLE
    )


def add_title(parent: Element, title: Title | None, **attributes: str) -> None:
    if title is None:
        return
    # MODS knows non-sort words only at the beginning of a title.
    filed = title.filing if title.filing and title.text.endswith(title.filing) else title.text
    with group(parent, "titleInfo", **attributes) as info:
        add(info, "nonSort", title.text.removesuffix(filed), **_KEEP_BLANK)
        add(info, "title", filed)
        # MODS has no element for a uniform title's medium or key.
        qualifier = title.qualifier if attributes.get("type") == "uniform" else ""
        add(info, "subTitle", title.subtitle or qualifier)
        add(info, "partNumber", title.number)
        add(info, "partName", title.part)
