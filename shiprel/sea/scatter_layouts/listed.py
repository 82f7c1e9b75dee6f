"""A scatter diagram as a list, with a row for each sea state."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.files.table import Row, Table
from shiprel.sea.scatter_layouts import rows, words
from shiprel.sea.scatter_layouts.classes import Side, is_class, midpoints, refuse_open_top, span
from shiprel.sea.scatter_layouts.units import height_unit
from shiprel.sea.scatter_layouts.words import CUMULATIVE, HEIGHT, LOWER, PERIOD, UPPER, word

_WEIGHT = word(
    r"counts?|prob\w*|freq\w*|occurr\w*|weight|share|fraction|per ?cent\w*|%|duration|(number|hours|time) \w+"
)
_WEIGHT_OR_COUNTER = word(r"n|p|number|obs\w*|hours|time")
_OTHER_QUANTITY = word(r"hz|rad|kw|w/m|hpa|kpa|utc|gmt|(time|hour) of day|date|stamp|id|index")
_FOR_A_RECORD = "Head it count or probability; for a list of observations, use Scatter.from_record."


class Columns(NamedTuple):
    """The positions of the columns that name a height, of those that name a period, and of the others."""

    heights: list[int]
    periods: list[int]
    others: list[int]


def names_columns(row: Row) -> bool:
    """Say whether a row has a column of heights, one of periods and some other, and no classes."""
    heights, periods, others = _columns(row)
    return bool(heights and periods and others) and not rows.has_class(row)


def heads(row: Row, below: Row) -> bool:
    """Say whether a row is the heading of a list, given the first row of numbers under it."""
    if not names_columns(row):
        return False

    first_cell = below.cells[0]
    if PERIOD.search(first_cell) or HEIGHT.search(first_cell):  # that is the corner of a grid
        return False
    if len(below.cells) == len(row.cells):  # so that a slip in the first sea does not make it a grid's heading
        return True

    heights, periods, _ = _columns(row)
    has_height = is_class(below.cell(heights[0]))
    has_period = is_class(below.cell(periods[0]))
    return has_height and has_period and bool(first_cell)


def read(table: Table, header: Row, notes: list[Row]) -> rows.Seas:
    """Return the sea states. Columns beyond the height, the period and the weight are left out."""
    body = rows.body(table, header)
    for row in body:
        table.require_width(row, len(header.cells))

    columns = _columns(header)
    weights = _weights(table, header, body, columns.others)
    is_called_cumulative = any(CUMULATIVE.search(row.text) for row in notes)
    if is_called_cumulative and len(body) > 2 and rows.runs_one_way(weights):
        raise table.error(header, "the list is said to be cumulative, but each row must hold its own share.")

    heights = _side(table, header, body, columns.heights)
    periods = _side(table, header, body, columns.periods)
    refuse_open_top(table, heights, weights)

    height_heading = header.cells[columns.heights[0]]
    unit = height_unit(table, f"{height_heading} {heights.unit()}", notes)
    hs = unit * midpoints(table, heights, words.stated_end(HEIGHT, height_heading, notes))

    period_heading = header.cells[columns.periods[0]]
    period = midpoints(table, periods, words.stated_end(PERIOD, period_heading, notes))

    _refuse_repeats(table, body, hs, period)
    return rows.Seas(hs, period, weights)


def _refuse_repeats(table: Table, body: list[Row], heights: Array, periods: Array) -> None:
    seen = set()
    for row, hs, period in zip(body, heights, periods, strict=True):
        if (hs, period) in seen:
            raise table.error(row, f"the sea state of {hs:g} m and {period:g} s is listed twice.")
        seen.add((hs, period))


def _columns(row: Row) -> Columns:
    """Sort the columns by what their headings name. One with no heading is left out."""
    columns = Columns(heights=[], periods=[], others=[])
    for i, cell in enumerate(row.cells):
        if HEIGHT.search(cell):
            columns.heights.append(i)
        elif PERIOD.search(cell):
            columns.periods.append(i)
        elif cell:
            columns.others.append(i)
    return columns


def _side(table: Table, header: Row, body: list[Row], columns: list[int]) -> Side:
    """Return the labels in one column, or in a pair of columns for the two ends of each class."""
    if len(columns) == 1:
        return Side(body, [row.cell(columns[0]) for row in body])

    names = [header.cells[i] for i in columns]
    are_two_ends = len(names) == 2 and LOWER.search(names[0]) and UPPER.search(names[1])
    if not are_two_ends:
        listed = " and ".join(map(repr, names))
        raise table.error(header, f"the columns {listed} could each be meant. Keep one.")

    low, high = columns
    return Side(body, [span(row.cell(low), row.cell(high)) for row in body])


def _weights(table: Table, header: Row, body: list[Row], others: list[int]) -> Array:
    """Return the column that says how often each sea occurs."""
    candidates = _weight_columns(table, header, others)
    found = {i: _read_weights(table, body, i) for i in candidates}

    column = candidates[0]
    name = header.cells[column]
    weights = found[column]

    for other in candidates:  # counts beside percentages say the same, but winter beside summer does not
        if not _in_proportion(found[other], weights):
            names = f"{name!r} and {header.cells[other]!r}"
            raise table.error(header, f"the columns {names} could each say how often a sea occurs. Keep one.")

    if not _WEIGHT.search(name) and _is_counter(name, column, weights):
        cause = f"the column {name!r} seems to be a clock or a count of the rows, and no weight"
        raise table.error(header, f"{cause}. {_FOR_A_RECORD}")
    return weights


def _weight_columns(table: Table, header: Row, others: list[int]) -> list[int]:
    """Return the columns whose headings surely name a weight, or failing that those whose headings may."""
    names = header.cells
    usable = [i for i in others if not CUMULATIVE.search(names[i])]
    if not usable:
        cause = f"the column {names[others[0]]!r} is cumulative, and the order of its sum is not known"
        raise table.error(header, f"{cause}. Give each sea state its own count or probability.")

    plausible = [i for i in usable if not _OTHER_QUANTITY.search(names[i])]
    for pattern in _WEIGHT, _WEIGHT_OR_COUNTER:
        if found := [i for i in plausible if pattern.search(names[i])]:
            return found

    name = names[usable[0]]
    raise table.error(header, f"the column {name!r} does not say how often a sea occurs. {_FOR_A_RECORD}")


def _read_weights(table: Table, body: list[Row], column: int) -> Array:
    return np.array([rows.weight(table, row, column) for row in body])


def _in_proportion(first: Array, second: Array) -> bool:
    """Say whether two columns give each sea the same share, to within 0.01."""
    first_total = first.sum()
    second_total = second.sum()

    # Each is multiplied by the other's total, since its own may be zero.
    return np.allclose(first * second_total, second * first_total, atol=0.01 * second_total * first_total)


def _is_counter(name: str, column: int, values: Array) -> bool:
    """Say whether a column with a name such as time or n tells when each sea occurred, and not for how long."""
    if word("time").search(name):
        return column == 0 or _is_clock(values)

    is_whole = not np.any(values % 1)
    counts_up = column == 0 or values[0] == 0 or values.size > 5
    return bool(is_whole and counts_up and _rises_evenly(values, longest_step=6))


def _is_clock(values: Array) -> bool:
    always_rises = values.size >= 3 and bool(np.all(np.diff(values) > 0))
    return always_rises or _rises_evenly(values, longest_step=12)


def _rises_evenly(values: Array, longest_step: float) -> bool:
    """Say whether three or more values go up in equal steps."""
    if values.size < 3:
        return False

    steps = np.diff(values)
    if values.max() <= 24:  # the hour of the day starts again at midnight
        steps = steps % 24
    return bool(0 < steps[0] <= longest_step and np.allclose(steps, steps[0]))
