"""A scatter diagram as a grid, with heights along one side and periods along the other."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.files.table import Row, Table, is_number
from shiprel.files.unpack import MOST_CELLS
from shiprel.sea.scatter_layouts import rows, words
from shiprel.sea.scatter_layouts.classes import Side, is_class, midpoints, refuse_open_top, span
from shiprel.sea.scatter_layouts.orientation import Axes, heights_run_down
from shiprel.sea.scatter_layouts.rows import TOTAL
from shiprel.sea.scatter_layouts.units import height_unit
from shiprel.sea.scatter_layouts.words import CUMULATIVE, HEIGHT, LOWER, PERIOD, UPPER

_REMARKS = words.word(r"remarks?|notes?|comments?")


class Grid(NamedTuple):
    """The part of a file that holds the sea states: its rows, the positions of its columns, and their weights."""

    body: list[Row]
    columns: list[int]
    weights: Array


def read(table: Table, header: Row, notes: list[Row]) -> rows.Seas:
    """Return the sea states, with a row of weights for each height."""
    body = rows.body(table, header)
    labels = _label_columns(table, header, body)
    start = labels[-1] + 1  # the first column that can hold weights
    corner = " ".join(header.cells[:start])

    body = [row for row in body if not TOTAL.search(row.cell(labels[0]))]
    body, columns, weights = _cells(table, header, body, start)
    _refuse_cumulative(table, header, corner, notes, weights)

    down = Side(body, [_label(row, labels) for row in body])
    across = Side([header] * len(columns), [header.cell(i) for i in columns])
    unit = height_unit(table, f"{corner} {down.unit()} {across.unit()}", notes)

    axes = Axes(down, across, midpoints(table, down), midpoints(table, across), weights, unit)
    if heights_run_down(table, header, corner, notes, axes):
        heights = down
        periods = across
    else:
        heights = across
        periods = down
        weights = weights.T

    refuse_open_top(table, heights, weights.sum(axis=1))
    hs = _distinct_midpoints(table, heights, words.stated_end(HEIGHT, corner, notes))
    period = _distinct_midpoints(table, periods, words.stated_end(PERIOD, corner, notes))
    return rows.Seas(unit * hs[:, None], period, weights)


def _label_columns(table: Table, header: Row, body: list[Row]) -> list[int]:
    """Return the column that holds the classes of the rows, or the two that hold their ends."""
    first_class = next(i for i, cell in enumerate(header.cells) if is_class(cell))
    for i in range(first_class - 1):
        if LOWER.search(header.cells[i]) and UPPER.search(header.cells[i + 1]):
            return [i, i + 1]

    label = body[0].indent
    if first_class <= label and not _has_zero_corner(table, header, label):
        raise table.error(header, r"the periods must head the columns, after a corner cell such as Hs\Tz.")
    return [label]


def _label(row: Row, columns: list[int]) -> str:
    """Return the class of a row, as one text."""
    cells = [row.cell(i) for i in columns]
    return span(*cells) if len(cells) == 2 else cells[0]


def _has_zero_corner(table: Table, header: Row, label: int) -> bool:
    """Say whether the corner holds 0 and rising classes follow, as when a program writes the table as one matrix."""
    cells = header.cells[label:]
    if not all(map(is_number, cells)):
        return False

    values = [table.value(header, cell, "a class") for cell in cells]
    is_rising = bool(np.all(np.diff(values) > 0))
    return values[0] == 0 and is_rising


def _cells(table: Table, header: Row, body: list[Row], start: int) -> Grid:
    """Return the rows, the columns and the weights that remain when the totals are left out."""
    if table.spaced:
        _require_every_cell(table, header, body)

    columns = _weight_columns(header, body, start)
    if not body or not columns:
        raise table.error(header, rows.NO_SEAS)
    if len(body) * len(columns) > MOST_CELLS:
        raise table.error(header, f"the grid spans more than {MOST_CELLS:,} cells, which is the limit.")

    weights = np.array([[rows.weight(table, row, i) for i in columns] for row in body])
    grid = Grid(body, columns, weights)
    grid = _without_row_of_totals(grid, start)
    grid = _without_column_of_totals(grid, header)

    _require_headings(table, header, grid)
    return grid


def _require_every_cell(table: Table, header: Row, body: list[Row]) -> None:
    """Refuse a short or long row, in a file whose cells are parted only by spaces."""
    for row in body:
        if len(row.cells) != len(header.cells):
            raise table.error(row, "spaces cannot show which cell is empty. Write 0 in it, or separate with commas.")


def _weight_columns(header: Row, body: list[Row], start: int) -> list[int]:
    """Return the columns from ``start`` on that hold anything, but for those that are headed as totals or remarks."""
    filled: set[int] = set()
    for row in [header, *body]:
        filled.update(i for i, cell in enumerate(row.cells) if cell)

    return [i for i in sorted(filled) if i >= start and not _heads_no_class(header.cell(i))]


def _heads_no_class(heading: str) -> bool:
    return bool(_REMARKS.fullmatch(heading) or TOTAL.search(heading))


def _without_row_of_totals(grid: Grid, start: int) -> Grid:
    """Leave out the last row if it has no label and is the sum of the others."""
    body, columns, weights = grid
    has_label = any(body[-1].cells[:start])
    if has_label or not _ends_in_total(weights):
        return grid
    return Grid(body[:-1], columns, weights[:-1])


def _without_column_of_totals(grid: Grid, header: Row) -> Grid:
    """Leave out the last column if it has no heading and is the sum of the others."""
    body, columns, weights = grid
    has_heading = bool(header.cell(columns[-1]))
    if has_heading or not _ends_in_total(weights.T):
        return grid
    return Grid(body, columns[:-1], weights[:, :-1])


def _ends_in_total(weights: Array) -> bool:
    """Say whether the last row is the sum of the others, allowing for rounding."""
    if len(weights) <= 2:
        return False

    last = weights[-1]
    sum_of_others = weights[:-1].sum(axis=0)
    return np.allclose(sum_of_others, last, atol=0.01 * last.max())


def _require_headings(table: Table, header: Row, grid: Grid) -> None:
    """Refuse a weight that belongs to no class."""
    unheaded = [i for i in grid.columns if not header.cell(i)]
    for row in grid.body:
        if any(row.cell(i) for i in unheaded):
            raise table.error(row, "a cell stands in a column that has no heading.")


def _refuse_cumulative(table: Table, header: Row, corner: str, notes: list[Row], weights: Array) -> None:
    """Refuse a grid whose words say that it is cumulative, if its numbers agree along either side."""
    texts = [corner, *(row.text for row in notes)]
    if not any(map(CUMULATIVE.search, texts)):
        return

    if rows.runs_one_way(weights) or rows.runs_one_way(weights.T):
        raise table.error(header, "the table is cumulative, but each cell must hold the share of its own sea state.")


def _distinct_midpoints(table: Table, side: Side, end: str | None) -> Array:
    """Return the midpoints of the classes along one side, and refuse a class that appears twice."""
    values = midpoints(table, side, end)

    seen = set()
    for row, value in zip(side.rows, values, strict=True):
        if value in seen:
            raise table.error(row, f"the class {value:g} appears twice.")
        seen.add(value)
    return values
