"""A selection is an abridgement of its work if its title says so: "Poems from The Flounder"."""

from collections import defaultdict
from itertools import islice

from indexer.grouping.clusters import MOST_RIVALS
from indexer.grouping.compare.keys import (
    title_keys,
    work_title_keys,
)
from indexer.grouping.compare.profile import MUSIC, Profile
from indexer.grouping.reasons import Reason
from indexer.grouping.rules.rule import Context, Rule

SELECTION = Reason("selection", "One is a selection from “{0}”, and bears a title of that work.")


def _join(context: Context) -> None:
    selections = [profile for profile in context.candidates if profile.is_selection]
    if not selections:
        return
    wholes: dict[str, dict[str, Profile]] = defaultdict(dict)
    for profile in context.candidates:
        if (
            profile.by_person
            and profile.title
            and profile.own
            and not profile.is_selection
            and not (profile.title.tail or profile.title.number)
        ):
            wholes[title_keys(profile, profile.title)[0]].setdefault(profile.own.stem, profile)
    for selection in selections:
        if (
            selection.title
            and selection.own
            and selection.description.expression.content_type not in MUSIC
        ):
            known_as = (
                wholes[title_keys(selection, selection.title)[0]] if selection.by_person else {}
            )
            for stem, whole in islice(known_as.items(), 4 * MOST_RIVALS):
                if whole.title and selection.own.stem.endswith(stem):
                    context.clusters.join(whole, selection, SELECTION.of(whole.title.text))
                    break


RULE = Rule(
    name="Selection",
    summary="A record whose uniform title marks it as a selection joins the whole work if its"
    " own title ends with a title of that work, as “Poems from The Flounder” does. Music is"
    " excepted.",
    keys=(work_title_keys,),
    join=_join,
    reasons=(SELECTION,),
)
