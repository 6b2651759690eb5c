"""Joins the records that a loaded authority record shows to be one work."""

from indexer.grouping.clusters import always
from indexer.grouping.compare.profile import Profile
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule
from indexer.model.description import WorkReference

SAME_AUTHORITY = Reason(
    "same_authority",
    "An authority record has the title or number of each for one work: “{0}”.",
)


def work_key(work: WorkReference) -> str:
    creator = f"{work.creator.name} {work.creator.dates}" if work.creator else ""
    return f"authority {work.ids[0] if work.ids else (creator, work.title)}"


def _keys(profile: Profile) -> tuple[str, ...]:
    return (work_key(profile.authority),) if profile.authority else ()


def _join(context: Context) -> None:
    for profiles in context.by_key.values():
        if work := profiles[0].authority:
            shown = work.title.with_parts + (f" ({work.ids[0]})" if work.ids else "")
            context.clusters.join_all(profiles, always(SAME_AUTHORITY.of(shown)))


RULE = Rule(
    name="Authority record",
    summary="Records are joined if a loaded [authority record](formats/authority.md#works) for a"
    " work has their id, or their creator and title.",
    keys=(_keys,),
    join=_join,
    reasons=(SAME_AUTHORITY,),
)
