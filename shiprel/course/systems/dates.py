"""Dates as the systems write them in English. The machine's own language plays no part."""

from __future__ import annotations

import re
from datetime import datetime

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

WEEKDAY = r"(?:[a-z]+day,? )?"
MONTH = r"(?P<month>[a-z]{3,9})\.?"
DAY = r"(?P<day>\d{1,2})"
YEAR_AND_TIME = r",? (?P<year>\d{4}),? (?P<hour>\d{1,2})[:_.]?(?P<minute>\d\d) ?(?P<half>[ap]m)?"
FORMS = (
    re.compile(f"{WEEKDAY}{MONTH} {DAY}{YEAR_AND_TIME}"),  # Oct 1, 2026 905 AM
    re.compile(f"{WEEKDAY}{DAY} {MONTH}{YEAR_AND_TIME}"),  # Monday, 5 October 2026, 14:03
)


def read_date(text: str) -> datetime | None:
    """Read a date and a time, or return None. A date in figures alone is never read, since 1/10 has two meanings."""
    plain = " ".join(text.lower().split())
    found = next(filter(None, (form.fullmatch(plain) for form in FORMS)), None)
    if found is None:
        return None

    hour = int(found["hour"])
    if found["half"]:
        hour = hour % 12 + (12 if found["half"] == "pm" else 0)

    try:
        month = MONTHS.index(found["month"][:3]) + 1
        return datetime(int(found["year"]), month, int(found["day"]), hour, int(found["minute"]))
    except ValueError:
        return None


def rank_of(time: datetime | None) -> float | None:
    """Return a number that is greater for a later time, whatever the machine's time zone."""
    if time is None:
        return None
    return (time - datetime(1970, 1, 1)).total_seconds()
