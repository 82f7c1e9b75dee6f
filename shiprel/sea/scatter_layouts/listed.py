"""A scatter diagram as a list, with a row for each sea state."""

from __future__ import annotations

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


def names_columns(row: Row) -> bool:
    """Say whether a row has a column of heights, one of periods and some other, and no classes."""
    heights, periods, others = _columns(row)
    return bool(heights and periods and others) and not any(map(is_class, row.cells))


def heads(row: Row, below: Row) -> bool:
    """Say whether a row is the heading of a list, given the first row of numbers under it."""
    if not names_columns(row):
        return False

    heights, periods, _ = _columns(row)
    has_seas = is_class(below.cell(heights[0])) and is_class(below.cell(periods[0]))
    has_corner = PERIOD.search(below.cells[0]) or HEIGHT.search(below.cells[0])
    is_as_wide = len(below.cells) == len(row.cells)  # so that a slip in the first sea does not make it a grid's heading
    return not has_corner and (is_as_wide or (has_seas and bool(below.cells[0])))


def read(table: Table, header: Row, notes: list[Row]) -> rows.Seas:
    """Return the sea states. Columns beyond the height, the period and the weight are left out."""
    body = rows.body(table, header)
    if not body:
        raise table.error(header, "no sea states follow this heading.")
    for row in body:
        table.require_width(row, len(header.cells))

    height_columns, period_columns, others = _columns(header)
    weights = _weights(table, header, body, others)
    if any(CUMULATIVE.search(row.text) for row in notes) and len(body) > 2 and _runs_one_way(weights):
        raise table.error(header, "the list is said to be cumulative, but each row must hold its own share.")

    heights = _side(table, header, body, height_columns)
    periods = _side(table, header, body, period_columns)
    refuse_open_top(table, heights, weights)

    height_heading = header.cells[height_columns[0]]
    period_heading = header.cells[period_columns[0]]
    unit = height_unit(table, f"{height_heading} {heights.unit()}", notes)
    hs = unit * midpoints(table, heights, words.stated_end(HEIGHT, height_heading, notes))
    period = midpoints(table, periods, words.stated_end(PERIOD, period_heading, notes))

    seen = set()
    for row, sea in zip(body, zip(hs, period, strict=True), strict=True):
        if sea in seen:
            raise table.error(row, f"the sea state of {sea[0]:g} m and {sea[1]:g} s is listed twice.")
        seen.add(sea)
    return rows.Seas(hs, period, weights)


def _columns(row: Row) -> tuple[list[int], list[int], list[int]]:
    """Return the columns that name a height, those that name a period, and the others."""
    heights: list[int] = []
    periods: list[int] = []
    others: list[int] = []
    for i, cell in enumerate(row.cells):
        if HEIGHT.search(cell):
            heights.append(i)
        elif PERIOD.search(cell):
            periods.append(i)
        elif cell:
            others.append(i)
    return heights, periods, others


def _side(table: Table, header: Row, body: list[Row], columns: list[int]) -> Side:
    """Return the labels in one column, or in a pair of columns for the two ends of each class."""
    if len(columns) == 1:
        return Side(body, [row.cell(columns[0]) for row in body])

    names = [header.cells[i] for i in columns]
    if len(columns) > 2 or not (LOWER.search(names[0]) and UPPER.search(names[1])):
        raise table.error(header, f"the columns {' and '.join(map(repr, names))} could each be meant. Keep one.")
    return Side(body, [span(row.cell(columns[0]), row.cell(columns[1])) for row in body])


def _weights(table: Table, header: Row, body: list[Row], others: list[int]) -> Array:
    """Return the column that says how often each sea occurs."""
    usable = [i for i in others if not CUMULATIVE.search(header.cells[i])]
    if not usable:
        cause = f"the column {header.cells[others[0]]!r} is cumulative, and the order of its sum is not known"
        raise table.error(header, f"{cause}. Give each sea state its own count or probability.")

    named = [i for i in usable if not _OTHER_QUANTITY.search(header.cells[i])]
    certain = [i for i in named if _WEIGHT.search(header.cells[i])]
    possible = [i for i in named if _WEIGHT_OR_COUNTER.search(header.cells[i])]
    if not certain and not possible:
        name = header.cells[usable[0]]
        raise table.error(header, f"the column {name!r} does not say how often a sea occurs. {_FOR_A_RECORD}")

    found = {i: np.array([rows.weight(table, row, i) for row in body]) for i in certain or possible}
    column, weights = next(iter(found.items()))
    for other, values in found.items():  # counts beside percentages say the same, but winter beside summer does not
        if not np.allclose(values * weights.sum(), weights * values.sum(), atol=0.01 * weights.sum() * values.sum()):
            names = f"{header.cells[column]!r} and {header.cells[other]!r}"
            raise table.error(header, f"the columns {names} could each say how often a sea occurs. Keep one.")

    if not certain and _is_counter(header, column, weights):
        cause = f"the column {header.cells[column]!r} seems to be a clock or a count of the rows, and no weight"
        raise table.error(header, f"{cause}. {_FOR_A_RECORD}")
    return weights


def _is_counter(header: Row, column: int, values: Array) -> bool:
    """Say whether a column with a name such as time or n tells when each sea occurred, and not for how long."""
    is_time = bool(word("time").search(header.cells[column]))
    if is_time and column == 0:
        return True
    if values.size < 3 or (not is_time and np.any(values % 1)):
        return False

    steps = np.diff(values)
    if values.max() <= 24:  # the hour of the day starts again at midnight
        steps = steps % 24
    is_even = steps[0] > 0 and np.allclose(steps, steps[0])
    if is_time:
        return bool((is_even and steps[0] <= 12) or np.all(np.diff(values) > 0))

    counts_up = column == 0 or values[0] == 0 or values.size > 5
    return bool(is_even and steps[0] <= 6 and counts_up)


def _runs_one_way(values: Array) -> bool:
    steps = np.diff(values)
    return bool(steps.any() and (np.all(steps >= 0) or np.all(steps <= 0)))
