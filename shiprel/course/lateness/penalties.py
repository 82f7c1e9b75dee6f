"""What lateness costs."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from datetime import timedelta

from shiprel.errors import InputError

RULE = re.compile(
    r"(?P<amount>\d+(?:[.,]\d{1,2})?) ?(?:(?P<percent>%)|marks?|points?)? ?(?P<daily>(?:/|per|a|each) ?day)?", re.ASCII
)


@dataclass(frozen=True)
class Penalty:
    """A rule for late work.

    Attributes:
        amount: What comes off.
        is_percent: Whether that is a percentage of the marks available, and not a number of marks.
        is_daily: Whether it comes off for each day or part of a day, and not just once.
    """

    amount: float
    is_percent: bool = False
    is_daily: bool = False

    def cost(self, late_by: timedelta, points: float) -> float:
        """Return the marks that come off late work, in an assignment that is out of so many points."""
        marks = self.amount * points / 100 if self.is_percent else self.amount
        if self.is_daily:
            return marks * math.ceil(late_by / timedelta(days=1))
        return marks

    def __str__(self) -> str:
        if not self.amount:
            return "Late work loses no marks."
        if self == ZERO:
            return "Late work gets zero."

        loss = f"{self.amount:g}% of the marks available" if self.is_percent else counted(self.amount, "mark")
        how_often = " for each day or part of a day" if self.is_daily else ""
        return f"Late work loses {loss}{how_often}."


NONE = Penalty(0)
ZERO = Penalty(100, is_percent=True)


def read_penalty(text: str) -> Penalty:
    """Return the rule that a text such as ``10%/day`` names."""
    words = " ".join(text.lower().split())
    if words == "none":
        return NONE
    if words == "zero":
        return ZERO

    rule = RULE.fullmatch(words)
    if not rule:
        raise InputError(f"penalty is {text!r}, but it must be such as 5/day, 10%/day, 5, 20%, zero or none.")

    amount = float(rule["amount"].replace(",", "."))
    if amount == 0:
        raise InputError(f"penalty is {text!r}. Write none if late work loses nothing, or zero if it gets nothing.")
    if rule["percent"] and amount > 100:
        raise InputError(f"penalty is {text!r}, but it cannot be more than 100%.")
    return Penalty(amount, is_percent=bool(rule["percent"]), is_daily=bool(rule["daily"]))


def counted(number: float, noun: str) -> str:
    """Write a number with its noun, such as ``1 day`` or ``2 days``."""
    return f"{number:g} {noun}" if number == 1 else f"{number:g} {noun}s"
