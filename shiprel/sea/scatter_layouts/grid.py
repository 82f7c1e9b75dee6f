"""A scatter diagram as a grid, with heights along one side and periods along the other."""

from __future__ import annotations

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


def read(table: Table, header: Row, notes: list[Row]) -> rows.Seas:
    """Return the sea states, with a row of weights for each height."""
    body = rows.body(table, header)
    if not body:
        raise table.error(header, "no sea states follow this heading.")

    labels = _label_columns(table, header, body)
    body = [row for row in body if not TOTAL.search(row.cell(labels[0]))]
    body, columns, weights = _cells(table, header, body, labels[-1] + 1)
    corner = " ".join(header.cells[: labels[-1] + 1])
    if any(CUMULATIVE.search(text) for text in [corner, *(row.text for row in notes)]) and _is_cumulative(weights):
        raise table.error(header, "the table is cumulative, but each cell must hold the share of its own sea state.")

    down = Side(body, [_label(row, labels) for row in body])
    across = Side([header] * len(columns), [header.cell(i) for i in columns])
    unit = height_unit(table, f"{corner} {down.unit()} {across.unit()}", notes)
    axes = Axes(down, across, midpoints(table, down), midpoints(table, across), weights, unit)
    if heights_run_down(table, header, corner, notes, axes):
        heights, periods = down, across
    else:
        heights, periods = across, down
        weights = weights.T

    refuse_open_top(table, heights, weights.sum(axis=1))
    hs = _distinct(table, heights, words.stated_end(HEIGHT, corner, notes))
    period = _distinct(table, periods, words.stated_end(PERIOD, corner, notes))
    return rows.Seas(unit * hs[:, None], period, weights)


def _label_columns(table: Table, header: Row, body: list[Row]) -> list[int]:
    """Return the column that holds the classes of the rows, or the two that hold their ends."""
    first_class = next(i for i, cell in enumerate(header.cells) if is_class(cell))
    for i in range(first_class - 1):
        if LOWER.search(header.cells[i]) and UPPER.search(header.cells[i + 1]):
            return [i, i + 1]

    label = next(i for i, cell in enumerate(body[0].cells) if cell)
    if first_class <= label and not _has_zero_corner(table, header, label):
        raise table.error(header, r"the periods must head the columns, after a corner cell such as Hs\Tz.")
    return [label]


def _label(row: Row, columns: list[int]) -> str:
    cells = [row.cell(i) for i in columns]
    return span(*cells) if len(cells) == 2 else cells[0]


def _has_zero_corner(table: Table, header: Row, label: int) -> bool:
    """Say whether the corner holds 0 and rising classes follow, as when a program writes the table as one matrix."""
    cells = header.cells[label:]
    if not all(map(is_number, cells)):
        return False

    values = [table.value(header, cell, "a class") for cell in cells]
    return values[0] == 0 and bool(np.all(np.diff(values) > 0))


def _cells(table: Table, header: Row, body: list[Row], start: int) -> tuple[list[Row], list[int], Array]:
    """Return the rows, the columns and the weights that remain when the totals are left out."""
    for row in body if table.spaced else []:
        if len(row.cells) != len(header.cells):
            raise table.error(row, "spaces cannot show which cell is empty. Write 0 in it, or separate with commas.")

    remarks = {i for i, cell in enumerate(header.cells) if _REMARKS.fullmatch(cell)}
    filled = {i for row in [header, *body] for i, cell in enumerate(row.cells) if cell} - remarks
    columns = [i for i in sorted(filled) if i >= start and not TOTAL.search(header.cell(i))]
    if not body or not columns:
        raise table.error(header, "no sea states follow this heading.")
    if len(body) * len(columns) > MOST_CELLS:
        raise table.error(header, f"the grid spans more than {MOST_CELLS:,} cells, which is the limit.")

    weights = np.array([[rows.weight(table, row, i) for i in columns] for row in body])
    if not any(body[-1].cells[:start]) and _ends_in_total(weights):
        body = body[:-1]
        weights = weights[:-1]
    if not header.cell(columns[-1]) and _ends_in_total(weights.T):
        columns = columns[:-1]
        weights = weights[:, :-1]

    for row in body:
        if any(row.cell(i) for i in columns if not header.cell(i)):
            raise table.error(row, "a cell stands in a column that has no heading.")
    return body, columns, weights


def _ends_in_total(weights: Array) -> bool:
    """Say whether the last row is the sum of the others, allowing for rounding."""
    return len(weights) > 2 and np.allclose(weights[:-1].sum(axis=0), weights[-1], atol=0.01 * weights[-1].max())


def _is_cumulative(weights: Array) -> bool:
    """Say whether the weights never fall, or never rise, along one side."""
    steps = [np.diff(weights, axis=side) for side in (0, 1)]
    return any(step.any() and (np.all(step >= 0) or np.all(step <= 0)) for step in steps)


def _distinct(table: Table, side: Side, end: str | None) -> Array:
    values = midpoints(table, side, end)
    seen = set()
    for row, value in zip(side.rows, values, strict=True):
        if value in seen:
            raise table.error(row, f"the class {value:g} appears twice.")
        seen.add(value)
    return values
