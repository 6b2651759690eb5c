"""Model-written headings, and a way to put them through the rules without an index."""

from indexer.identities.context import Use
from indexer.identities.resolving import resolve
from indexer.identities.result import Candidate
from indexer.identities.stated import Stated, name_filing, text_filing


def use(label, year=2000, work=None, person=None, series=None, issuer=None, overrides=()):
    clues = [
        frozenset(hash(name_filing(c)) for c in [clue] if c)
        for clue in (work, person, series, issuer)
    ]
    return Use(year, *clues, hash(name_filing(label)), frozenset(overrides))


def name(label, dates="", *ids, times=1, type="person", qualifier="", fuller_form="", **clues):
    return Stated(
        "name", type, name_filing(label), label, dates, ids, (), qualifier, fuller_form
    ), [use(label, **clues)] * times


def subject(label, *ids, times=1, kind="subject", type="concept", **clues):
    return Stated(kind, type, text_filing(label), label, "", ids), [use(label, **clues)] * times


def entries_of(mentions, authorities=(), overrides=()):
    """The entry that each of the mentions belongs to."""
    uses, firsts = {}, []
    for heading, its_uses in mentions:
        firsts.append(len(uses.setdefault(heading, [])))
        uses[heading] += its_uses
    candidates = [Candidate(heading, len(each), each.copy) for heading, each in uses.items()]
    entries, places = resolve(candidates, authorities, overrides)
    meant = dict(zip(uses, places, strict=True))
    return [
        entries[meant[heading] if isinstance(meant[heading], int) else meant[heading][first]]
        for (heading, _), first in zip(mentions, firsts, strict=True)
    ]


def pattern(entries):
    """ "aab" if the first two are one."""
    keys = list(dict.fromkeys(entry.identity.key for entry in entries))
    return "".join("abcdefgh"[keys.index(entry.identity.key)] for entry in entries)
