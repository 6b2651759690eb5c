"""From the declared fields to those of the index, which hold tokens separated by blanks.

| Index field | Holds |
|---|---|
| each text field | The common spelling of each of its words, in order, for phrases. |
| any | All stems and parts. A word of a query is one term here; the other fields only rank. |
| heading | The stems of the work's own title, and the `surname_key` of its creators. |
| the stem fields | The stems of one text field. |
| variants | Words with diacritics or ae, oe, ue as written, so that the typed form ranks first. |
| keys | The keys of all key fields, of whole titles, of its headings, initials and holders. |

Local fields add to `notes` and `keys`, as `local_fields` describes.
"""

import re
from collections.abc import Sequence
from itertools import chain, compress, starmap
from operator import add

from indexer.model.description import Description
from indexer.model.works import Edition, Work
from indexer.schema import numbers, texts
from indexer.schema.analysis import GAP, NAMES, TEXT, Tokens, as_text
from indexer.schema.fields import KEY_FIELDS, TEXT_FIELDS, TextField
from indexer.schema.holders import holder_keys
from indexer.schema.initials import initials_keys
from indexer.schema.listing_keys import listing_keys
from indexer.schema.local_fields import named_tokens
from indexer.schema.runs import run_keys
from indexer.schema.search_keys import literal_title_key, looks_like_syntax, surname_key, title_key
from indexer.schema.small_words import SMALL_WORDS, telling
from indexer.schema.spelling import common_spelling, joined, word_groups

_STEM_FIELDS = [name for field in TEXT_FIELDS.values() for name in field.stem_fields]

INDEX_FIELDS = {
    **dict.fromkeys(TEXT_FIELDS, "position"),
    **dict.fromkeys(("any", "heading", *_STEM_FIELDS, "variants", "keys"), "basic"),
}
"""Each with what its postings hold."""

Editions = Sequence[tuple[Edition, Work]]

_KEY_MAKERS = (
    listing_keys,
    run_keys,
    initials_keys,
    holder_keys,
    *(field.keys for field in KEY_FIELDS.values() if field.keys),
)
_WITH_APOSTROPHE = re.compile(r"\b\w++['’]\w+")


def index_fields(editions: Editions) -> list[dict[str, str]]:
    """For each edition, the fields that are not empty. The words of all are analysed together."""
    whole_titles = list(starmap(texts.whole_titles, editions))
    stated = {field: _texts(field, editions) for field in TEXT_FIELDS.values()}
    of_names = NAMES.tokens(chain(*(stated[field] for field in stated if field.kind == "names")))
    of_words = TEXT.tokens(
        chain(*whole_titles, *(stated[field] for field in stated if field.kind != "names"))
    )
    columns: dict[str, Sequence[str]] = {}
    anywhere: list[Sequence[str]] = []
    variants: list[Sequence[str]] = []
    for field, values in stated.items():
        tokens = of_names if field.kind == "names" else of_words
        words, stems, parts, written = zip(*map(tokens.__getitem__, values), strict=True)
        columns[field.name] = words
        if field.kind == "names":
            columns[field.name] = list(map(add, words, map(_without_apostrophes, values)))
        elif len(field.stem_fields) > 1:
            columns.update(zip(field.stem_fields, (stems, parts), strict=True))
        elif field.stem_fields:
            columns[field.stem_fields[0]] = list(map(add, stems, parts))
        anywhere += (stems, parts)
        variants.append(written)
    columns["any"], columns["variants"] = _joined_by_edition(anywhere), _joined_by_edition(variants)
    columns["heading"] = [
        _heading(work, titles, of_words)
        for (_, work), titles in zip(editions, whole_titles, strict=True)
    ]
    columns["keys"] = _keys(editions, whole_titles, of_words)
    rows = zip(*columns.values(), strict=True)
    found = [dict(compress(zip(columns, row, strict=True), row)) for row in rows]
    for (edition, _), fields in zip(editions, found, strict=True):
        for record in edition.records:
            if record.record.local_fields:
                _add_local_fields(record, fields)
    return found


def _add_local_fields(record: Description, fields: dict[str, str]) -> None:
    for local in record.record.local_fields:
        for name, tokens in named_tokens(local).items() if local.is_searched else ():
            fields[name] = fields.get(name, "") + tokens


def _texts(field: TextField, editions: Editions) -> list[str]:
    values = list(starmap(field.values, editions))
    if field.name == "notes":
        values = list(map(add, values, (numbers.without_digits(each) for each, _ in editions)))
    return list(map(as_text, values))


def _joined_by_edition(columns: list[Sequence[str]]) -> list[str]:
    return list(map("".join, zip(*columns, strict=True)))


def _heading(work: Work, whole_titles: list[str], tokens: dict[str, Tokens]) -> str:
    heading = tokens[whole_titles[0]][1] if whole_titles else ""
    for creator in work.creators:
        heading += f"{surname_key(creator.name)} "
    return heading


def _keys(
    editions: Editions, whole_titles: list[list[str]], tokens: dict[str, Tokens]
) -> list[str]:
    of_title = {whole: _title_keys(whole, tokens) for whole in set(chain(*whole_titles))}
    columns = [[list(map(of_title.__getitem__, dict.fromkeys(each))) for each in whole_titles]]
    columns += [list(starmap(make, editions)) for make in _KEY_MAKERS]
    return list(map(" ".join, map(chain, *columns)))


def _title_keys(whole: str, tokens: dict[str, Tokens]) -> str:
    words = tokens[whole][0].split()
    keys = title_key(words)
    if not SMALL_WORDS.isdisjoint(words):
        keys += f" {title_key(telling(words))}"
    return f"{keys} {literal_title_key(whole)}" if looks_like_syntax(whole) else keys


def _without_apostrophes(names: str) -> str:
    """The fields of names have no stems, by which OBrien would find O'Brien."""
    if "'" not in names and "’" not in names:
        return ""
    groups = word_groups(" ".join(_WITH_APOSTROPHE.findall(names)))
    return "".join(f"{GAP} {common_spelling(joined(group))} " for group in groups)
