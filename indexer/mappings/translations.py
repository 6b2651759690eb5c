"""Who translated a book, and from and into which language, where its record is at odds.

Catalogues code the original's language for the text's, or both as languages of the text.
"""

from collections import Counter

from msgspec.structs import replace

from indexer.mappings.translators import credit_of, with_translators
from indexer.model.description import Description
from indexer.vocabulary import languages
from indexer.vocabulary.title_language import title_languages
from indexer.vocabulary.translator_phrases import Credit

Codes = tuple[str, ...]

# What each witness counts for. No single weak one outweighs the code.
_CODE, _OTHER_CODE, _UNIFORM_TITLE, _TITLE, _WORDING, _IS_THE_SOURCE = 3, 2, 2, 4, 2, -4


def with_translation(description: Description) -> Description:
    part_of = description.manifestation.part_of
    if part_of and part_of.stand_in:
        part_of = replace(part_of, stand_in=with_translation(part_of.stand_in))
        book = replace(description.manifestation, part_of=part_of)
        description = replace(description, manifestation=book)
    credit, expression = credit_of(description), description.expression
    if not (credit or expression.language_statement or expression.stated_language_codes):
        return description
    if credit and credit.names:
        description = with_translators(description, credit)
    return _with_languages(description, credit)


def _with_languages(description: Description, credit: Credit | None) -> Description:
    work, expression = description.work, description.expression
    coded, originals = expression.languages, work.original_languages
    if not originals and credit and credit.source:
        originals = (credit.source,)
    uniform = languages.from_text(expression.language_statement)
    weighed = coded
    if len(coded) == 1:
        weighed = _likeliest(description, credit, uniform, originals)
    elif _names_its_original(description, uniform):
        weighed = uniform
        originals = originals or tuple(code for code in coded if code not in uniform)
    is_translated = bool(credit and credit.names and work.creators)
    if weighed == ("grc",) and is_translated and expression.language_statement == "griech.":
        # RAK means ancient Greek by it, but cataloguers also write it on modern translations.
        weighed = ("gre",)
    if (weighed, originals) == (coded, work.original_languages):
        return description
    stated = expression.stated_language_codes or (coded if weighed != coded else ())
    return replace(
        description,
        work=replace(work, original_languages=originals),
        expression=replace(expression, languages=weighed, stated_language_codes=stated),
    )


def _likeliest(
    description: Description, credit: Credit | None, uniform: Codes, originals: Codes
) -> Codes:
    expression, title = description.expression, description.manifestation.title
    wording = credit.languages if credit else frozenset()
    of_title = title_languages(title.text) if title else frozenset()
    votes = Counter({expression.languages[0]: _CODE})
    for code in map(languages.from_code, expression.stated_language_codes):
        if code and code != "mul":
            votes.setdefault(code, _OTHER_CODE)
    if len(uniform) == 1:
        votes[uniform[0]] += _UNIFORM_TITLE
    for nominated in (wording, wording & of_title):
        if len(nominated) == 1:
            votes.setdefault(min(nominated), 0)
    for code in votes:
        votes[code] += _TITLE * (code in of_title) + _WORDING * (code in wording)
        votes[code] += _IS_THE_SOURCE * (code in originals)
    return (max(votes, key=votes.__getitem__),)


def _names_its_original(description: Description, uniform: Codes) -> bool:
    """Whether the second of two codes is the original's, and not that of a parallel text."""
    coded, book = description.expression.languages, description.manifestation
    return (
        len(coded) == 2
        and uniform == coded[:1]
        and not (description.work.original_languages or book.parallel_titles)
        and all(note.kind != "language" for note in book.notes)
    )
