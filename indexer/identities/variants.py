"""The aliases under which a name is found when a reader types one of its other forms."""

import re

from indexer.identities.keys import qualified
from indexer.identities.references import MARK
from indexer.identities.result import Entry
from indexer.vocabulary.text import filing_key, name_key

_UMLAUT = re.compile("(?<=[aou])e+")
_QUALIFIER = re.compile(r"\s*\([^()]*\)")
_UNIT = re.compile(r"(?<=\w\w)\. (?=[^\Wa-z\d])")


def variant_aliases(entry: Entry) -> set[str]:
    if entry.kind != "name" or not (others := _other_forms(entry)):
        return set()
    forms = set().union(*map(_short_forms, others)) - _short_forms(entry.identity.name)
    return {qualified("name", form) for form in forms}


def filed_forms(entry: Entry) -> list[str]:
    return [entry.identity.filing, *map(name_key, _other_forms(entry))]


def _other_forms(entry: Entry) -> list[str]:
    return _of_a_person(entry) if entry.type == "person" else _of_a_body(entry)


def _of_a_body(entry: Entry) -> list[str]:
    """Readers leave out the bracket and the higher body: "Forest Service", "Geological Survey"."""
    name = entry.identity.name
    bare = _QUALIFIER.sub("", name) if entry.type == "body" else name
    last_unit = _UNIT.split(bare)[-1]
    forms = (*entry.variants, bare, last_unit if " " in last_unit else bare)
    # What stands before a comma is no surname here.
    return [form.replace(",", " ") for form in dict.fromkeys(forms) if form != name]


def _of_a_person(entry: Entry) -> list[str]:
    """Its variants, and their forenames with its own surname: "Man, Tomas" gives "Mann, Tomas"."""
    if not entry.variants:
        return []
    family, comma, _ = entry.identity.name.partition(",")
    forenames = (variant.partition(",")[2] for variant in entry.variants if comma)
    return [*entry.variants, *dict.fromkeys(f"{family},{each}" for each in forenames if each)]


def variant_alias(words: list[str]) -> str:
    """For the words of a family name, with or without the first forename after them."""
    return f"{MARK}={''.join(map(without_dots, words))}"


def without_dots(filed: str) -> str:
    """The same for Müller, Mueller and Muller."""
    return _UMLAUT.sub("", filed)


def _short_forms(name: str) -> set[str]:
    family, _, given = name.partition(",")
    alias = variant_alias(filing_key(family).split())
    return {alias, alias + without_dots(filing_key(given).partition(" ")[0])} if given else {alias}
