"""Joins the records that cite one authority record for their work."""

from collections import defaultdict

from indexer.grouping.clusters import always
from indexer.grouping.compare.profile import Profile
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule

SAME_WORK_ID = Reason("same_work_id", "Both name the same authority record for the work, {0}.")


def _keys(profile: Profile) -> tuple[str, ...]:
    return profile.work_ids


def _join(context: Context) -> None:
    by_id = defaultdict(list)
    for profile in context.candidates:
        for work_id in profile.work_ids:
            by_id[work_id, _part(profile)].append(profile)
    for (work_id, _), profiles in by_id.items():
        context.clusters.join_all(profiles, always(SAME_WORK_ID.of(work_id)))


def _part(profile: Profile) -> str:
    """The parts of a work often bear the id of the whole."""
    uniform = profile.description.work.uniform_title
    if uniform and (uniform.number or uniform.part):
        return ""
    return profile.own.number if profile.own and len(profile.own.number) < 4 else ""


RULE = Rule(
    name="Authority id",
    summary="Records that cite the same authority record for their work are joined. Numbered"
    " parts that cite the record of the whole are joined part by part.",
    keys=(_keys,),
    join=_join,
    reasons=(SAME_WORK_ID,),
)
