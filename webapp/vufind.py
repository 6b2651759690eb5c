"""From the parameters of a search in VuFind to ours. What we cannot state is left out."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from indexer.criteria.request import MAX_PER_PAGE, SORTS
from indexer.query.catalog import Snapshot
from indexer.query.matching import SHORTEST_PREFIX
from indexer.query.syntax import parse
from indexer.schema.facets import FACETS, LOCATION
from indexer.schema.fields import KEY_FIELDS
from indexer.vocabulary import languages
from indexer.vocabulary.data_files import read_rows
from webapp.labels import library_name
from webapp.parameters import Pairs, Parameters, as_text, with_years_in_order
from webapp.query_builder import build_query

_FIELDS = dict(read_rows(__file__, "vufind_fields.tsv"))
_FORMATS = {
    name.lower(): [(each.partition("=")[0], each.partition("=")[2]) for each in filters]
    for name, *filters in read_rows(__file__, "vufind_formats.tsv")
}
_SORTS = {
    "year": "year", "year desc": "year", "publishdatesort desc": "year", "publishdate desc": "year",
    "year asc": "year_asc", "publishdatesort asc": "year_asc", "publishdate asc": "year_asc",
    "author": "creator", "author asc": "creator", "author_sort asc": "creator",
    "title": "title", "title asc": "title", "title_sort asc": "title",
    "first_indexed desc": "added",
}  # fmt: skip
_CLASS_DIGITS = {"dewey-hundreds": 1, "dewey-tens": 2, "dewey-ones": 3}
_FILTER = re.compile(r'([~-]?)([\w-]+):"?(.*?)"?')
_YEARS = re.compile(r"\[?([0-9]{1,4}|\*)(?: TO ([0-9]{1,4}|\*))?\]?")
_LIFE_DATES = re.compile(r"[\s,(]+(?:[a-z]+\.? )?\d{3,4}\??-?(?:\d{3,4})?[).\s]*$")
_PHRASE = re.compile(r'("[^"]*")')
_WILDCARD = r"(?:\?\w|\*[\w?]|\w\?\?)"
"""One that we lack: ours stands only at a word's end, where a single "?" is a question mark."""
_WORD_WITH_WILDCARD = rf"[^\s():]*?{_WILDCARD}[^\s()]*"
_EXCLUDED_WILDCARD = re.compile(
    rf"(?<![^\s(])-(?:\w+:)?(?:{_WORD_WITH_WILDCARD}|\((?=[^()]*{_WILDCARD})[^()]*\))"
)
_SOUGHT_WILDCARD = re.compile(
    rf"(?<![^\s(])(?P<before>(?:AND|OR) +)?(?P<field>\w+:)?(?P<word>{_WORD_WITH_WILDCARD})"
    r"(?P<after> +(?:AND|OR)(?= ))?"
)
_LUCENE = (
    (r"\*:\*|\\|(?<!\S)\+(?=\S|$)|[~^][0-9.]*(?=[\s)]|$)", ""),
    (r"(?<!\S)&&(?!\S)", "AND"),
    (r"(?<!\S)\|\|(?!\S)", "OR"),
    (r"(?<![^\s(])(?:AND +)?NOT +", "-"),
)


def vufind_parameters(pairs: Pairs) -> Parameters:
    """PHP writes a list as filter[] or as filter[0]. Both become `filter`."""
    return Parameters((re.sub(r"\[\d*\]$", "", name), value) for name, value in pairs)


def search_pairs_for(pairs: Pairs, snapshot: Snapshot) -> Pairs:
    """Without the page, as it depends on the total."""
    sent = vufind_parameters(pairs)
    stated = [*_sought(sent, pairs), *_filters(sent, snapshot)]
    for name in sent.all("daterange"):
        if name.startswith("publishDate"):
            stated += _years(f"{sent.text(f'{name}from', '*')} TO {sent.text(f'{name}to', '*')}")
    order = _SORTS.get(sent.text("sort").lower().partition(",")[0], "")
    if order in SORTS:
        stated.append(("sort", order))
    if re.fullmatch("[1-9][0-9]{0,3}", sent.text("limit")):
        stated.append(("per_page", str(min(int(sent.text("limit")), MAX_PER_PAGE))))
    q = " ".join(value for name, value in stated if name == "q" and value)
    others = dict.fromkeys(pair for pair in stated if pair[0] != "q")
    return [("q", q), *with_years_in_order(list(others))]


def name_query(heading: str) -> str:
    """Without the dates, which not every record of a person has."""
    return build_query([("author", "all", _LIFE_DATES.sub("", heading.strip('" ')))])


def _sought(sent: Parameters, pairs: Pairs) -> Iterator[tuple[str, str]]:
    if words := sent.text("lookfor"):
        yield from _required(sent.text("type"), words)
        return
    groups = list(_groups(sent, pairs))
    wanted = [(joint, rows) for joint, rows in groups if joint != "NOT"]
    if sent.text("join") == "OR" and wanted[1:]:
        yield "q", _either(_group(*group) for group in wanted)
    else:
        for joint, rows in wanted:
            if joint == "OR" and rows[1:]:
                yield "q", _group(joint, rows)
            else:
                yield from (pair for row in rows for pair in _required(*row))
    for joint, rows in groups:
        exact = [row for row in rows if not re.search(_WILDCARD, row[1])]
        if joint == "NOT" and (excluded := _group("OR", exact)):
            yield "q", f"-({excluded})"


def _groups(sent: Parameters, pairs: Pairs) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Each group of an advanced search: its operator, and each row's type and words."""
    # Empty rows count here, since a type belongs to the words at the same place.
    lists: dict[str, list[str]] = defaultdict(list)
    for name, value in pairs:
        lists[name.partition("[")[0]].append(as_text(value))
    for name in sent.names():
        if found := re.fullmatch(r"lookfor(\d+)", name):
            rows = zip_longest(lists[f"type{found[1]}"], lists[name], fillvalue="")
            joint = next(iter(sent.all(f"bool{found[1]}")), "AND")
            yield joint, [row for row in rows if row[1]]


def _required(kind: str, words: str) -> Pairs:
    """What every hit must meet can also be a filter."""
    if kind == "year" and (years := _years(words.replace("-", " TO "))):
        return years
    return [("q", _query(kind, words)), *([("type", "journal")] if kind == "JournalTitle" else [])]


def _group(joint: str, rows: list[tuple[str, str]]) -> str:
    queries = [_query(*row) for row in rows]
    return _either(queries) if joint == "OR" else " ".join(filter(None, queries))


def _either(queries: Iterable[str]) -> str:
    return " OR ".join(map(_as_one, filter(None, queries)))


def _as_one(query: str) -> str:
    return f"({query})" if parse(query).members[1:] else query


def _query(kind: str, words: str) -> str:
    field = _FIELDS.get(kind.lower(), "any")
    if field in KEY_FIELDS:
        if kind != "ids" and re.search(_WILDCARD, words):
            words = re.sub(r"[?*].*", "*", words)
        return build_query([(field, "any" if kind == "ids" else "all", words)])
    pieces = _PHRASE.split(_LIFE_DATES.sub("", words) if field == "author" else words)
    pieces[::2] = map(_in_our_syntax, pieces[::2])
    query = "".join(pieces).strip()
    if field == "any" or not query:
        return query
    return f"{field}:{query}" if re.fullmatch(r'[\w*]+|"[^"]*"', query) else f"{field}:({query})"


def _in_our_syntax(text: str) -> str:
    for pattern, ours in _LUCENE:
        text = re.sub(pattern, ours, text)
    text = re.sub(
        r"\b(\w[\w-]*):(?=\S|$)",
        lambda found: f"{_FIELDS[found[1]]}:" if found[1] in _FIELDS else found[0],
        text,
    )
    # To exclude all that begins alike would lose hits.
    return _SOUGHT_WILDCARD.sub(_truncated, _EXCLUDED_WILDCARD.sub("", text))


def _truncated(found: re.Match[str]) -> str:
    """The word up to its first wildcard. If too little is left, it goes, with one operator."""
    before, field, word, after = found.groups("")
    beginning = re.split(r"[?*]", word)[0]
    if re.search(rf"\w{{{SHORTEST_PREFIX}}}$", beginning):
        return f"{before}{field}{beginning}*{after}"
    if whole_words := re.match(r".*\w(?=\W)", beginning):
        return f"{before}{field}{whole_words[0]}{after}"
    return after if before else ""


def _filters(sent: Parameters, snapshot: Snapshot) -> Iterator[tuple[str, str]]:
    """A filter that begins with "~" is one of several choices, and one with "-" excludes."""
    choices: dict[str, list[Pairs]] = defaultdict(list)
    for text in (*sent.all("filter"), *sent.all("hiddenFilters")):
        if not (found := _FILTER.fullmatch(text)):
            continue
        sign, name, value = found.groups()
        stated = _filter(name, value, snapshot)
        if sign == "~":
            choices[name].append(stated)
        elif sign == "-":
            yield from (("q", f"-{query}") for ours, query in stated if ours == "q" and query)
        else:
            yield from stated
    for alternatives in choices.values():
        # Our facets combine with AND, so only what all the choices restrict can be stated.
        shared = set.intersection(*({name for name, _ in each} for each in alternatives))
        stated = [pair for each in alternatives for pair in each if pair[0] in shared]
        yield "q", _either(value for name, value in stated if name == "q")
        is_one = len(alternatives) == 1
        yield from (p for p in stated if p[0] != "q" and (is_one or not p[0].startswith("year")))


def _filter(name: str, value: str, snapshot: Snapshot) -> Pairs:
    # A value of a hierarchical facet has its depth before it: "1/Main/Stacks/".
    leaf = value.rstrip("/").rpartition("/")[2] if re.fullmatch(r"\d/.+/", value) else value
    field = _FIELDS.get(name.lower())
    if name == "format":
        return _FORMATS.get(leaf.lower().replace(" ", ""), [])
    if name == "language":
        code = languages.from_name(value) or languages.from_code(value)
        return [(name, code)] if code else []
    if name.startswith("publishDate"):
        return _years(value)
    if name in ("building", "institution"):
        return _place(leaf, snapshot)
    if name == "callnumber-first" and re.match("[A-Z] ", value):
        return [("q", f"lcc:{value[0]}*")]
    if name in _CLASS_DIGITS and re.match("[0-9]{3}", value):
        return [("q", f"ddc:{value[: _CLASS_DIGITS[name]]}*")]
    if name in snapshot.declared.facets and name not in FACETS:
        return [(name, value)]
    if field == "author":
        return [("q", name_query(value))]
    return [("q", build_query([(field, "phrase", value)]))] if field else []


def _years(text: str) -> Pairs:
    if not (found := _YEARS.fullmatch(" ".join(text.split()))):
        return []
    ends = (("year_from", found[1]), ("year_to", found[2] or found[1]))
    return [(name, year) for name, year in ends if year != "*"]


def _place(value: str, snapshot: Snapshot) -> Pairs:
    """A library or location by its code or name, if the catalogue has one such."""
    settings, places = snapshot.settings, snapshot.places
    locale = settings.site.language
    for place in places.all:
        if place.library and value in (place.library, library_name(place.library, settings)):
            return [("library", place.library)]
    codes = (p.code for p in places.all if value in (p.code, places.name(p, settings, locale)))
    return [(LOCATION, code) for code in dict.fromkeys(codes)]
