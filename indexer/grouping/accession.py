"""When an edition came to the library."""

from collections.abc import Mapping, Sequence

from indexer.model.description import Description, RecordKey


def day_added(records: Sequence[Description], arrivals: Mapping[RecordKey, str]) -> str:
    """`arrivals` has the day of the run for each record that came as a new title.

    A further copy makes no edition new, and neither does a second record of one that was there.
    """
    stated, brought = [], []
    for record in records:
        days = [item.acquired for item in record.items if item.acquired]
        if record.record.acquired:
            days.append(record.record.acquired)
        if days:
            stated.append(min(days))
        else:
            brought.append(arrivals.get(record.key, ""))
    return min(stated + brought) or min(stated, default="")
