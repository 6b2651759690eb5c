"""The rules in their order: the surest evidence first, so that it can veto the weaker."""

from indexer.grouping.rules import (
    authorities,
    catalogue_numbers,
    links,
    near_titles,
    numbers,
    omnibuses,
    second_titles,
    selections,
    sets,
    strays,
    titles,
    volumes,
    work_ids,
)

RULES = (
    sets.RULE,
    work_ids.RULE,
    authorities.RULE,
    titles.DESIGNATION_RULE,
    # An omnibus often bears the title of one of its works, so those works are formed first.
    titles.RULE,
    second_titles.RULE,
    strays.RULE,
    titles.OMNIBUS_RULE,
    titles.WORDING_RULE,
    catalogue_numbers.RULE,
    near_titles.RULE,
    strays.MISPRINT_RULE,
    selections.RULE,
    numbers.RULE,
    links.COPY_RULE,
    links.RULE,
    volumes.RULE,
    omnibuses.RULE,
)
