"""Numbers as people and spreadsheets write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

_FULL_WIDTH = dict(zip("０１２３４５６７８９．－", "0123456789.-", strict=True))  # from East Asian keyboards
_TIDY = str.maketrans(_FULL_WIDTH | {"−": "-", "’": "'", " ": "'", "D": "e", "d": "e", "E": "e"})
_NUMERAL = re.compile(r"([+-]?)(\d[\d.,']*?|[.,]\d+)(e[+-]?\d+)?'?(%?)", re.ASCII)
_FORMS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{other}']\d{{3}})+)(\{mark}\d*)?", re.ASCII)
    for mark, other in (".,", ",.")
}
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
    if match := _PLAIN.fullmatch(text):  # the usual case, taken quickly
        return dict.fromkeys("." if match[1] else ".,", float(text))
    if not (match := _NUMERAL.fullmatch(text.translate(_TIDY))):
        return {}
    sign, digits, exponent, percent = match.groups("")
    values = {
        mark: float(sign + re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".") + exponent) / (100 if percent else 1)
        for mark, form in _FORMS.items()
        if form.fullmatch(digits) and not (exponent and re.search(rf"[^\d{mark}]", digits))
    }
    return {mark: value for mark, value in values.items() if math.isfinite(value)}


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Return the decimal marks that some cell uses beyond doubt."""
    return {mark for cell in set(cells) if len(found := readings(cell)) == 1 for mark in found}
