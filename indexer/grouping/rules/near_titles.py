"""Joins translations whose titles are nearly the same: those in foreign languages get mistyped."""

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.profile import Profile
from indexer.grouping.compare.spelling import misprinted
from indexer.grouping.compare.title_groups import Mention
from indexer.grouping.compare.titles import ComparedTitle
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule

NEAR_TITLES = Reason(
    "near_titles",
    "Both are translations from one author, with nearly the same title: “{0}”, “{1}”.",
)


def _keys(profile: Profile) -> list[str]:
    """An outline of a translation's title that a misprint or a dropped preposition leaves alone."""
    own = profile.own
    if own is None or own.generic or own.tail or profile.in_set or profile.contents:
        return []
    if not (profile.by_person and (profile.stated or profile.is_translation)):
        return []
    telling = [word[:4] for word in own.words if word not in lexicon.STOP]
    return [f"{profile.name.key}~{'.'.join(telling)}#{own.number}"] if len(telling) > 1 else []


def _join(context: Context) -> None:
    clusters = context.clusters
    alike_in_outline = [
        [Mention(p, p.own) for p in profiles if p.own and p.index not in clusters.set_aside]
        for profiles in context.by_key.values()
    ]
    for mentions in sorted(filter(None, alike_in_outline), key=lambda m: m[0].profile.index):
        witnesses = {clusters.root(m.profile): m for m in mentions if m.profile.stated}
        if len(witnesses) != 1:
            continue
        (witness,) = witnesses.values()
        for follower in mentions:
            if (
                not follower.profile.stated
                and follower.title.key != witness.title.key
                and _nearly_same(witness.title, follower.title)
            ):
                finding = NEAR_TITLES.of(witness.title.text, follower.title.text, doubtful=True)
                clusters.join(witness.profile, follower.profile, finding)


def _nearly_same(first: ComparedTitle, second: ComparedTitle) -> bool:
    mine, theirs = ([w for w in title.words if w not in lexicon.STOP] for title in (first, second))
    differing = [(a, b) for a, b in zip(mine, theirs, strict=True) if a != b]
    return not differing or (len(differing) == 1 and misprinted(*differing[0]))


RULE = Rule(
    name="Nearly the same title",
    summary="A translation that names no original joins one of the same author that does, if"
    " their titles differ only in small words or in one misprint.",
    keys=(_keys,),
    join=_join,
    reasons=(NEAR_TITLES,),
)
