"""A number as a reader types it, with a decimal comma or a unit. ``check.js`` does the same on the built page."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

# Digits, then perhaps a power of ten, then perhaps a unit such as "MN m", "m3" or "rad/s"
ANSWER = re.compile(r"([-+]?[\d.,](?:[\d., ]*\d)?\.?)(e[-+]?\d+)?\s*(.*)", re.IGNORECASE)
LETTER = r"[^\W\d]"
UNIT = re.compile(rf"(?![ex](?!{LETTER}))(?:{LETTER}|°)(?:{LETTER}|[-°\s/·*.^]|(?<=[^\d\s/·*.°])\d)*", re.IGNORECASE)
WITH_A_POINT = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}( \d{3})+)?(\.\d*)?")
WITH_A_COMMA = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}( \d{3})+)?,\d+")


class Typed(NamedTuple):
    """Every way to read the number, as Python would write it, and what follows it."""

    readings: list[str]
    unit: str

    @property
    def is_per_cent(self) -> bool:
        """Whether the unit is a per cent sign."""
        return self.unit.lower() in ("%", "percent", "per cent")


def read_number(text: str) -> Typed:
    """Read what was typed. "2,5" has one reading, "1,234" has two, and "1,2,3" has none.

    Examples:
        >>> read_number("2,5 MN m")
        Typed(readings=['2.5'], unit='MN m')
    """
    tidy = unicodedata.normalize("NFKC", text).strip().replace("−", "-").replace("_", "")
    tidy = re.sub(r"\s*[×x*·]\s*10(\^|\*\*)?(?=[-+\d])", "e", tidy, count=1)

    found = ANSWER.fullmatch(tidy)
    if not found:
        return Typed([], "")
    digits, power, unit = found.groups("")

    readings = []
    if WITH_A_POINT.fullmatch(digits):
        readings.append(re.sub("[, ]", "", digits))
    if WITH_A_COMMA.fullmatch(digits):
        readings.append(re.sub("[. ]", "", digits).replace(",", "."))

    typed = Typed([reading + power for reading in readings if re.search(r"\d", reading)], unit)
    return typed if not unit or typed.is_per_cent or UNIT.fullmatch(unit) else Typed([], "")
