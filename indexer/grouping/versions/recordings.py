"""Audiobooks and radio plays that are coded as music."""

from msgspec.structs import replace

from indexer.grouping.versions.issue import Issue

_MUSICIANS = frozenset({"cmp", "lbt", "lyr", "cnd", "sng", "itr", "mus"})
_TEXTS_FOR_A_RECORDING = 10


def mend_readings(issues: list[Issue]) -> None:
    """Among the many texts of a work that has no score, a recording without musicians is spoken."""
    contents = [issue.stated.content_type for issue in issues]
    recordings = contents.count("performed_music")
    if not recordings or "score" in contents:
        return
    if contents.count("text") < _TEXTS_FOR_A_RECORDING * recordings:
        return
    for issue in issues:
        if issue.stated.content_type == "performed_music" and not any(
            _MUSICIANS.intersection(agent.roles) for agent in issue.record.agents
        ):
            issue.stated = replace(issue.stated, content_type="spoken_word")
