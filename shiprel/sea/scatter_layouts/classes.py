"""The label of a class of height or period, and the midpoint for which it stands."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.files.table import Row, Table, is_number
from shiprel.sea.scatter_layouts.words import HEIGHT, PERIOD

_NAME = rf"(?:{HEIGHT.pattern}|{PERIOD.pattern})"
_NAMED = re.compile(rf"^{_NAME}[ _=:]*(?=[\d<>≤≥(\[.])", re.IGNORECASE)  # Tz 5-6
_BETWEEN = re.compile(rf"(?<=\d) ?(<=?|≤) ?{_NAME} ?(<=?|≤) ?", re.IGNORECASE)  # 5 < Tz ≤ 6
_SHARE = re.compile(r" ?(\| ?[\d.,]+ ?%|\([\d.,]+ ?%\))$")  # 5-6 | 6.74%
_UNIT = re.compile(r"(?<=\d) ?(m|ft|cm|s|sec)\b", re.IGNORECASE)

# A number, and then the ways to write a class with two ends, an open lower end and an open upper end.
_X = r"((?:\d[\d.,]*?|[.,]\d+)(?:[eE][+-]?\d+)?)"
_RANGES = [
    re.compile(rf"[(\[]?{_X} ?(?:-|–|—|−|to|\.\.|- ?<) ?{_X}[)\]]?", re.IGNORECASE),
    re.compile(rf"[(\[\]]{_X} ?(?:, |; ?){_X}[)\]\[]"),
    re.compile(r"[(\[\]](-?[\d.]+), ?([\d.]+)[)\]\[]"),  # pandas starts its first interval just below zero
]
_BELOW = re.compile(rf"(?:<=?|≤|under|below|less than|up to) ?{_X}|{_X} (?:or|and) (?:less|under|below)", re.IGNORECASE)
_ABOVE = re.compile(
    rf"(?:>=?|≥|over|above|more than) ?{_X}|{_X}(?: ?\+| (?:or|and) (?:more|over|above))|[(\[]{_X}[,;] ?inf[)\]]",
    re.IGNORECASE,
)


class Label(NamedTuple):
    """The two ends of a class, as they are written. A lone number is both, and an open end is empty."""

    low: str
    high: str


@lru_cache(maxsize=2**14)
def parsed(text: str) -> Label | None:
    """Return the class that a cell spells, or None.

    Examples:
        >>> [tuple(parsed(text)) for text in ("5.5", "Tz 5-6 s", "(5, 6]", "<3")]
        [('5.5', '5.5'), ('5', '6'), ('5', '6'), ('', '3')]
    """
    if is_number(text):  # the usual case, taken quickly
        return Label(text, text)
    if len(text) > 100:
        return None

    text = _bare(text)
    if is_number(text):
        return Label(text, text)
    for pattern in _RANGES:
        match = pattern.fullmatch(text)
        if match and all(map(is_number, match.groups())):
            return Label(*match.groups())

    if match := _BELOW.fullmatch(text):
        return Label(low="", high=_number_in(match))
    if match := _ABOVE.fullmatch(text):
        return Label(low=_number_in(match), high="")
    return None


def _bare(text: str) -> str:
    """Strip a label of its unit, of a share that follows it, and of the name of its quantity."""
    text = _UNIT.sub("", text)
    text = _SHARE.sub("", text)
    text = _BETWEEN.sub("-", text)
    return _NAMED.sub("", text)


def _number_in(match: re.Match[str]) -> str:
    """Return the number from whichever alternative of a pattern matched."""
    return "".join(match.groups(""))


def is_class(text: str) -> bool:
    """Say whether a cell spells a class."""
    return parsed(text) is not None


def span(low: str, high: str) -> str:
    """Return the label of a class whose ends stand in two cells. An empty cell is an open end."""
    if low and high:
        return f"{low} to {high}"
    if low:
        return f">{low}"
    if high:
        return f"<{high}"
    return ""


class Side(NamedTuple):
    """The labels of the heights or of the periods, each with the row in which it stands."""

    rows: list[Row]
    texts: list[str]

    def unit(self) -> str:
        """Return the unit that is written in the labels, if any is."""
        for text in self.texts:
            if match := _UNIT.search(text):
                return match[1]
        return ""


def midpoints(table: Table, side: Side, end: str | None = None) -> Array:
    """Return the midpoint of each class. An open class is taken to be as wide as its neighbour.

    ``end`` is "upper" or "lower" if a lone number is that end of its class, and not its middle.
    """
    ends = [_ends(table, row, text) for row, text in zip(side.rows, side.texts, strict=True)]
    low, high = np.transpose(ends)
    is_closed = np.isfinite(low) & np.isfinite(high)
    _refuse_many_open(table, side, low, high, is_closed)

    are_lone_numbers = np.array_equal(low[is_closed], high[is_closed])
    if end and are_lone_numbers:
        step = _even_step(table, side, low[is_closed], end)
        if end == "upper":
            low = np.where(is_closed, np.maximum(high - step, 0), low)
        else:
            high = np.where(is_closed, low + step, high)

    middle = (low + high) / 2
    for i in np.flatnonzero(~is_closed):
        middle[i] = _open_midpoint(low[i], high[i], middle[is_closed])
    return middle


def _refuse_many_open(table: Table, side: Side, low: Array, high: Array, is_closed: Mask) -> None:
    """Refuse different classes that are open at the same end, and a side that has no closed class."""
    open_below = np.isinf(low)
    open_above = np.isinf(high)

    for is_open, limits in (open_below, high), (open_above, low):
        different_limits = np.unique(limits[is_open])
        if different_limits.size > 1 or not is_closed.any():
            cause = "several classes have an open end, as in a cumulative table"
            raise table.error(side.rows[is_open.argmax()], f"{cause}. Give both ends of each, as in 1-2.")


def _open_midpoint(low: float, high: float, closed_middles: Array) -> float:
    """Return the midpoint of a class with one infinite end, if it is as wide as its neighbour and not below zero."""
    if np.isinf(low):
        width = _width_beside(high, closed_middles)
        return (max(high - width, 0) + high) / 2

    width = _width_beside(low, closed_middles)
    return low + width / 2


def refuse_open_top(table: Table, heights: Side, totals: Array) -> None:
    """Refuse seas in an open class of the greatest heights. They govern the extremes, so no guess will do."""
    for row, text, total in zip(heights.rows, heights.texts, totals, strict=True):
        label = parsed(text)
        if label and not label.high and total > 0:
            cause = f"the class {text!r} has an open end, and the highest seas govern the extremes"
            raise table.error(row, f"{cause}. Give its midpoint, or both ends as in 12-13.")


def _ends(table: Table, row: Row, text: str) -> tuple[float, float]:
    """Return the lower and the upper end of a class. An open end is infinite."""
    label = parsed(text)
    if label is None:
        table.value(row, text, "a class")  # it raises the error
        raise table.error(row, f"{text!r} is no class.")

    low = table.value(row, label.low, "a class") if label.low else -np.inf
    high = table.value(row, label.high, "a class") if label.high else np.inf
    return low, high


def _even_step(table: Table, side: Side, limits: Array, end: str) -> float:
    """Return the width of classes that are labelled by one end. Some may be left out, but all must be alike."""
    steps = np.diff(np.unique(limits))
    if steps.size:
        width = float(steps.min())
        multiples = steps / width
        if np.allclose(multiples, np.round(multiples), atol=0.01):
            return width

    cause = f"the classes are labelled by their {end} limits, which do not show how wide each is"
    raise table.error(side.rows[0], f"{cause}. Give both ends, as in 1-2.")


def _width_beside(limit: float, middles: Array) -> float:
    """Return the width of the class that touches a limit, or else the spacing of the classes there."""
    distances = np.unique(np.abs(middles - limit))
    if distances[0] > 0:
        return float(2 * distances[0])
    return float(distances[1]) if distances.size > 1 else 1.0
