"""Headings on their way into identities, and what keeps two of them apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, product, starmap
from operator import attrgetter

from indexer.identities.context import Use
from indexer.identities.lives import life_of
from indexer.identities.result import Candidate
from indexer.identities.spelling import fullness, may_be_one, spelt, telling_words, written_out
from indexer.identities.stated import Stated, filing_of, of_authority
from indexer.model.authority import Authority

NATIONAL_FILES = ("gnd", "lcnaf")
"""VIAF and ISNI have doubles, and in LCSH, FAST and MeSH no two subjects are spelt alike."""
_SWD_NUMBER = re.compile(r"gnd:4\d{6}-[\dX]")
_RECORD_NUMBER = "gnd:0"
"""No GND number begins so. It is the national library's number of the record, cited as one."""
_LEEWAY = 25
"""So many years may lie between two dates of which one is a guess."""
_OLDEST = 110
_YOUNGEST = 8
"""Nobody publishes, or is written about, at an earlier age."""
_HEADING, _RANK = attrgetter("heading"), attrgetter("rank")


class Part:
    """A heading in all or some of the records that have it."""

    def __init__(self, place: int, candidate: Candidate) -> None:
        self.place, self.candidate, self.heading = place, candidate, candidate.heading
        self.chosen: list[int] | None = None
        """The places of its uses among the candidate's; None for all."""
        self.records = candidate.records
        self.reason: tuple[str, ...] = ()

    @cached_property
    def _all_uses(self) -> Sequence[Use]:
        return self.candidate.uses()

    def uses(self) -> dict[int, Use]:
        places = range(self.candidate.records) if self.chosen is None else self.chosen
        return {place: self._all_uses[place] for place in places}

    def give_up(self, places: list[int]) -> "Part":
        """A new part of these uses."""
        other, leaving = Part(self.place, self.candidate), set(places)
        other._all_uses, other.chosen, other.records = self._all_uses, places, len(places)
        self.chosen = [place for place in self.uses() if place not in leaving]
        self.records = len(self.chosen)
        return other

    def give_up_all(self) -> "Part":
        other = Part(self.place, self.candidate)
        other.chosen, self.chosen = self.chosen, []
        other.records, self.records = self.records, 0
        return other


class Cluster:
    def __init__(self, parts: Iterable[Part] = (), authority: Authority | None = None) -> None:
        self.parts = list(parts)
        # A redirect whose target is not at hand has no name, and only says that its ids are one.
        self.authorities = [authority] if authority and authority.name else []
        self.sides: set[tuple[int, int]] = set()
        """For each split in overrides.toml that names it: the entry's place, and its side."""
        self.is_decided = False
        """Whether an override has made it what it is."""
        self.is_alone = False
        """Whether an override keeps every rule from joining it to another."""
        self.merged_into: Cluster | None = None
        self.ids = set(authority.ids if authority else ())
        self.born: set[int] = set()
        self.died: set[int] = set()
        self.has_vague_dates = False
        self.filings: set[str] = set()
        self.qualifiers: set[str] = set()
        """The words that its headings add to tell it from namesakes."""
        self.fuller_forms: set[str] = set()
        headings = list(self.headings())
        self._least_heading = sorted(headings)[:1]
        self.is_person = False
        for heading in headings:
            self.is_person |= heading.type == "person"
            if heading.qualifier:
                self.qualifiers.update(telling_words(heading.qualifier))
            if heading.fuller_form:
                self.fuller_forms.add(written_out(heading.filing, heading.fuller_form))
            self.ids.update(heading.ids)
            self.filings.add(spelt(heading.filing))
            if heading.dates:
                life = life_of(heading.dates)
                self.born.update(filter(None, [life.born]))
                self.died.update(filter(None, [life.died]))
                self.has_vague_dates |= life.is_vague

    def headings(self) -> Iterator[Stated]:
        return chain(map(of_authority, self.authorities), map(_HEADING, self.parts))

    @property
    def records(self) -> int:
        # The rules ask all the time, and a loop takes half as long as `sum` with a generator.
        records = 0
        for part in self.parts:
            records += part.records
        return records

    @property
    def is_dated(self) -> bool:
        return bool(self.born or self.died)

    @property
    def is_bare(self) -> bool:
        """Whether it is a name and no more, which several may bear."""
        return not (
            self.ids or self.is_dated or self.is_decided or self.qualifiers or self.fuller_forms
        )

    @property
    def rank(self) -> tuple[int, list[Stated], list[str]]:
        """The largest first, in an order that depends on nothing but the headings."""
        return -self.records, self._least_heading, sorted(self.ids)

    @property
    def fullest_filing(self) -> str:
        counts: Counter[str] = Counter()
        for part in self.parts:
            counts[spelt(part.heading.filing)] += part.records
        common = (f for f in self.filings if 10 * counts[f] >= max(counts.values(), default=0))
        return max((*common, *self.fuller_forms), key=lambda filing: (fullness(filing), filing))

    @property
    def current(self) -> "Cluster":
        cluster = self
        while cluster.merged_into:
            cluster = cluster.merged_into
        return cluster

    def other_filings(self) -> set[str]:
        """Those of the variants in its authority records."""
        return {
            spelt(filing_of(heading.kind, form))
            for heading in map(of_authority, self.authorities)
            for form in heading.variants
        }

    def uses(self) -> Iterator[Use]:
        for part in self.parts:
            yield from part.uses().values()

    def could_be_in(self, use: Use) -> bool:
        return not (self.born and use.year and use.year < min(self.born) + _YOUNGEST)

    def absorb(self, other: "Cluster", *reason: str) -> None:
        for part in other.parts:
            # The parts that had joined the other keep their own reasons.
            part.reason = part.reason or reason
        self.parts += other.parts
        self.authorities += other.authorities
        self._least_heading = sorted(self._least_heading + other._least_heading)[:1]
        self.is_person |= other.is_person
        self.is_decided |= other.is_decided
        self.has_vague_dates |= other.has_vague_dates
        for name in ("sides", "ids", "born", "died", "filings", "qualifiers", "fuller_forms"):
            getattr(self, name).update(getattr(other, name))
        other.merged_into = self


def join(one: Cluster, other: Cluster, *reason: str) -> Cluster:
    """The smaller goes into the larger, and gets the reason."""
    larger, smaller = (one, other) if one.rank <= other.rank else (other, one)
    larger.absorb(smaller, *reason)
    return larger


def standing(clusters: Iterable[Cluster]) -> list[Cluster]:
    """What has become of these, each once and the largest first."""
    current = {cluster.current if cluster.merged_into else cluster: None for cluster in clusters}
    found = [
        cluster for cluster in current if cluster.ids or cluster.records or cluster.authorities
    ]
    return sorted(found, key=_RANK) if len(found) > 1 else found


def by_filing(clusters: Iterable[Cluster]) -> dict[str, list[Cluster]]:
    found = defaultdict(list)
    for cluster in clusters:
        for filing in cluster.filings:
            found[filing].append(cluster)
    return dict(sorted(found.items()))


def are_split(one: Cluster, other: Cluster) -> bool:
    is_parted = any(a == b and x != y for a, x in one.sides for b, y in other.sides)
    return is_parted or one.is_alone or other.is_alone


def dates_conflict(one: Cluster, other: Cluster) -> bool:
    leeway = _LEEWAY if one.has_vague_dates or other.has_vague_dates else 0
    if one.born and other.born:
        # A slip in the year of death is likelier than two namesakes born in one year.
        return _gap(one.born, other.born) > leeway
    born, died = one.born | other.born, one.died | other.died
    is_impossible = bool(born and died) and not 0 <= min(died) - min(born) <= _OLDEST
    return is_impossible or bool(one.died and other.died and _gap(one.died, other.died) > leeway)


def _gap(years: set[int], others: set[int]) -> int:
    return min(abs(year - other) for year in years for other in others)


def qualifiers_conflict(one: Cluster, other: Cluster) -> bool:
    """It counts only where dates and ids do not decide: catalogues word their additions apart."""
    if one.qualifiers and other.qualifiers and one.qualifiers.isdisjoint(other.qualifiers):
        return True
    forms = product(one.fuller_forms, other.fuller_forms)
    return bool(one.fuller_forms and other.fuller_forms) and not any(starmap(may_be_one, forms))


def ids_conflict(one: Cluster, other: Cluster) -> bool:
    """Whether a file that tells namesakes apart has a record for each of them."""
    if not (one.ids and other.ids):
        return False
    return not _telling_files(one).isdisjoint(_telling_files(other))


def _telling_files(cluster: Cluster) -> set[str]:
    """Of the GND's forerunners, SWD had many a body of the GKD, and many a work of the DMA."""
    files = set(map(_telling_file, cluster.ids))
    if "swd" in files and all(each.type not in ("body", "work") for each in cluster.headings()):
        files = {"gnd" if file == "swd" else file for file in files}
    files.discard("")
    return files


@lru_cache(maxsize=256)
def _telling_file(authority_id: str) -> str:
    """Empty unless the id's file tells namesakes apart."""
    if _SWD_NUMBER.fullmatch(authority_id):
        return "swd"
    file = "" if authority_id.startswith(_RECORD_NUMBER) else file_of(authority_id)
    return file if file in NATIONAL_FILES or file.startswith("(") else ""


def file_of(authority_id: str) -> str:
    return authority_id.partition(")" if authority_id.startswith("(") else ":")[0]


def may_join(one: Cluster, other: Cluster) -> bool:
    return not (
        ids_conflict(one, other)
        or are_split(one, other)
        or dates_conflict(one, other)
        or qualifiers_conflict(one, other)
    )
