"""The day on which an edition was added, as the engines keep it: 20260131, or 0 for none."""

from datetime import date, timedelta

NO_DAY = 0


def day_number(iso_date: str) -> int:
    return int(iso_date.replace("-", "")) if iso_date else NO_DAY


def last_day() -> date:
    """A later one is mistyped, and would head every list for years. Time zones differ by a day."""
    return date.today() + timedelta(days=1)


def last_day_number() -> int:
    return day_number(last_day().isoformat())
