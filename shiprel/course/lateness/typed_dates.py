"""Dates as an instructor types them. They are on the learning system's clock, and have no time zone."""

from __future__ import annotations

import contextlib
import re
from datetime import datetime, time

from shiprel.errors import InputError

# Both orders of day and month are tried, so that a date with two readings is found out.
DAYS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y")
CLOCKS = ("%H:%M", "%H:%M:%S", "%I %p", "%I:%M %p", "%I:%M:%S %p")
WEEKDAYS = ("", "%a ", "%A ")

END_OF_DAY = time(23, 59, 59)
YEARS = range(2000, 2200)
REMEDY = 'Write it as "2026-10-05 17:00", on the clock of your learning system and with no time zone.'


def read_date(text: str, *, needs_time: bool = False) -> datetime:
    """Return the moment that a text names. A day with no time means the end of that day."""
    words = _tidied(text)
    days = _readings(words, [weekday + day for weekday in WEEKDAYS for day in DAYS])
    if days and needs_time:
        raise InputError(f"The date is {text!r}, but here it needs the time of day too. {REMEDY}")

    moments = _readings(words, [f"{weekday}{day} {clock}" for weekday in WEEKDAYS for day in DAYS for clock in CLOCKS])
    moments |= {datetime.combine(day, END_OF_DAY) for day in days}
    if not moments:
        raise InputError(f"The date is {text!r}, which cannot be read, or is not in the calendar. {REMEDY}")
    if len(moments) > 1:
        either = " or ".join(spelled(moment) for moment in sorted(moments))
        raise InputError(f"The date is {text!r}, which could be {either}. {REMEDY}")

    moment = moments.pop()
    _check_weekday(text, moment)
    return moment


def spelled(moment: datetime) -> str:
    """Write a moment so that it has one reading in any country."""
    return f"{moment:%a} {moment.day} {moment:%b %Y %H:%M}"


def _tidied(text: str) -> str:
    """Part the fields of a date with single spaces."""
    text = text.lower()
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)
    text = re.sub(r"(?<=\d)(?=[ap]m\b)", " ", text)
    text = re.sub(r"(?<=\d)t(?=\d)|\bat\b|[-/.,]", " ", text)
    return " ".join(text.split())


def _readings(words: str, forms: list[str]) -> set[datetime]:
    found = set()
    for form in forms:
        with contextlib.suppress(ValueError):
            found.add(datetime.strptime(words, form))
    return {moment for moment in found if moment.year in YEARS}


def _check_weekday(text: str, moment: datetime) -> None:
    """Refuse a day of the week that contradicts the date, since one of the two is a slip."""
    named = re.match(r"mon|tue|wed|thu|fri|sat|sun", text.strip().lower())
    if named and named[0] != f"{moment:%a}".lower():
        raise InputError(f"The date is {text!r}, but that day is a {moment:%A}.")
