"""Numbers as people and spreadsheets write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

_FULL_WIDTH = dict(zip("０１２３４５６７８９．－", "0123456789.-", strict=True))  # from East Asian keyboards
_TIDY = str.maketrans(_FULL_WIDTH | {"−": "-", "’": "'", " ": "'", "D": "e", "d": "e", "E": "e"})

# A sign, digits with any marks among them, an exponent and a per cent sign.
_NUMERAL = re.compile(r"([+-]?)(\d[\d.,']*?|[.,]\d+)(e[+-]?\d+)?'?(%?)", re.ASCII)

# The digits for each decimal mark. The other mark, or an apostrophe, may part the thousands.
_FORMS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{other}']\d{{3}})+)(\{mark}\d*)?", re.ASCII)
    for mark, other in (".,", ",.")
}

# A numeral that is beyond doubt. One with three decimals is not, since 1.234 may be over a thousand.
_PLAIN = re.compile(r"[+-]?\d+(\.\d{0,2}|\.\d{4,})?([eE][+-]?\d\d?)?", re.ASCII)


@lru_cache(maxsize=2**14)
def readings(text: str) -> Mapping[str, float]:
    """Return the value of a numeral for each decimal mark that makes sense of it.

    Examples:
        >>> readings("1,5"), readings("1,234"), readings("n/a")
        ({',': 1.5}, {'.': 1234.0, ',': 1.234}, {})
    """
    if len(text) > 100:
        return {}

    if plain := _PLAIN.fullmatch(text):  # the usual case, taken quickly
        marks = "." if plain[1] else ".,"
        return dict.fromkeys(marks, float(text))

    numeral = _NUMERAL.fullmatch(text.translate(_TIDY))
    if not numeral:
        return {}

    values = {}
    for mark in _FORMS:
        value = _value(numeral, mark)
        if value is not None:
            values[mark] = value
    return values


def _value(numeral: re.Match[str], mark: str) -> float | None:
    """Return the value of a numeral if this is its decimal mark, or None if that makes no sense of it."""
    sign, digits, exponent, percent = numeral.groups("")
    if not _FORMS[mark].fullmatch(digits):
        return None

    ungrouped = re.sub(rf"[^\d{mark}]", "", digits)
    if exponent and ungrouped != digits:  # nobody parts the thousands before an exponent
        return None

    value = float(sign + ungrouped.replace(",", ".") + exponent)
    if percent:
        value /= 100
    return value if math.isfinite(value) else None


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Return the decimal marks that some cell uses beyond doubt."""
    marks: set[str] = set()
    for cell in set(cells):
        found = readings(cell)
        if len(found) == 1:
            marks.update(found)
    return marks
