"""Joins records by a standard number together with the title.

The number alone would not do: all volumes of a set may bear its ISBN, and publishers reuse them.
"""

from collections import defaultdict

from stdnum import ean

from indexer.grouping.clusters import always
from indexer.grouping.compare.keys import (
    standard_numbers,
)
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.title_groups import Mention, are_sheets
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.reasons import SAME_BOOK, Reason
from indexer.grouping.rules.rule import Context, Rule
from indexer.grouping.rules.subtitle_groups import OTHER_SUBTITLES, agreeing

SAME_NUMBER = Reason(
    "same_number", "Both have the standard number {0} and the title “{1}”.", outweighs=SAME_BOOK
)


def number_keys(profile: Profile, title: ComparedTitle) -> list[str]:
    numbers = standard_numbers(profile.description) if profile.own else []
    return [f"{number}|{title.stem}" for number in numbers]


def own_number_keys(profile: Profile) -> list[str]:
    return number_keys(profile, profile.own) if profile.own else []


def _join(context: Context) -> None:
    clusters = context.clusters
    by_number = defaultdict(list)
    for profile in context.candidates:
        if profile.own:
            for number in dict.fromkeys(standard_numbers(profile.description)):
                by_number[number, profile.own.key].append(Mention(profile, profile.own))
    for (number, _), mentions in by_number.items():
        if len(clusters.distinct(m.profile for m in mentions)) > 1 and not are_sheets(mentions):
            why = always(SAME_NUMBER.of(_shown(number), mentions[0].title.text))
            for members in agreeing(clusters, mentions):
                clusters.join_all((mention.profile for mention in members), why)


def _shown(number: str) -> str:
    scheme, _, value = number.partition(":")
    if scheme == "isbn" and value.isascii() and value.isdigit():
        value += ean.calc_check_digit(value)
    elif scheme in ("issn", "zdb"):
        cut = 4 if scheme == "issn" else -1
        value = f"{value[:cut]}-{value[cut:]}".upper()
    return f"{scheme.upper()} {value}"


RULE = Rule(
    name="Standard number",
    summary="Records with the same title and the same ISBN, ISSN, ISMN, DOI, URN, ZDB, OCLC or"
    " LC number are joined. A number alone joins nothing, because volumes share ISBNs and"
    " publishers reuse them.",
    keys=(own_number_keys,),
    join=_join,
    reasons=(SAME_NUMBER, OTHER_SUBTITLES),
)
