"""The usual table of offsets: a half-breadth for each station and each waterline, either way round."""

from __future__ import annotations

import re
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.files.table import Row, Table, is_number
from shiprel.loads.hull_form.columns import LENGTHS, is_blank, stated_unit, unit_in, words
from shiprel.loads.hull_form.long_offsets import NAMES, Drawn, role_of
from shiprel.loads.hull_form.perpendiculars import perpendicular, station_number
from shiprel.loads.hull_form.station import Station, outline_fault

_NUMBER_IN_LABEL = re.compile(r"(?:(?<![^\W_])[-−])?\d[\d.,]*(?:e[+-]?\d+)?")
_BASELINE = re.compile(r"base ?(line)?|b\.?l\.?|keel", re.IGNORECASE)
_END = 0.15  # of the length; only so near an end can a section have a gap in it, or be a bulb alone


class _Cell(NamedTuple):
    text: str
    row: Row


_Grid = list[list[_Cell]]


def grid_stations(table: Table, length: float | None) -> list[Drawn]:
    """Return the stations in the order of the table."""
    notes = rows_above_grid(table)
    grid = _cells(table, table.rows[len(notes) :])
    if _stations_run_across(table, grid):
        grid = [list(column) for column in zip(*grid, strict=True)]

    header, *body = grid
    n_labels = 2 if role_of(header[1].text) in ("x", "station") else 1
    corner = " ".join(cell.text for cell in header[:n_labels])

    z = _heights(table, header[n_labels:], _unit_of("z", corner, notes))
    names, x = _positions(table, [line[:n_labels] for line in grid], notes, length)
    unit = _unit_of("y", corner, notes) or 1.0

    drawn = []
    for name, position, line in zip(names, x, body, strict=True):
        y = unit * np.array([_half_breadth(table, cell) for cell in line[n_labels:]])
        along = (position - x.min()) / (np.ptp(x) or 1)
        drawn.append(Drawn(name, _station(table, line[n_labels:], position, along, y, z), line[0].row))
    return drawn


def rows_above_grid(table: Table) -> list[Row]:
    """Return the titles and notes that come before the row of headings."""
    return list(takewhile(lambda row: not _heads_a_grid(row), table.rows))


def _cells(table: Table, rows: list[Row]) -> _Grid:
    """Return the cells of the headings and the half-breadths, in rows of one width."""
    rows = [row for row in rows if not row.is_comment and not _is_footnote(row)]
    if len(rows) < 3 or is_number(rows[0].cells[0]):
        raise table.error(
            None,
            "no headings of offsets were found. Give the columns station, x_m, half_breadth_m and z_m, or a table of "
            "half-breadths with the stations along one side and the heights of the waterlines along the other.",
        )

    width = len(rows[0].cells)
    for row in rows:
        table.require_width(row, width)
        if table.spaced and len(row.cells) < width:
            raise table.error(
                row, "a cell is missing, and spaces do not show which. Put a dash where there is no hull."
            )

    return [[_Cell(row.cell(column), row) for column in range(width)] for row in rows]


def _heads_a_grid(row: Row) -> bool:
    labels = list(filter(_is_label, row.cells[1:]))
    return not row.is_comment and len(labels) >= 2 and 2 * len(labels) >= len(row.cells)


def _is_label(text: str) -> bool:
    """Tell whether a cell could head a waterline or a station."""
    return bool(_NUMBER_IN_LABEL.search(text) or _BASELINE.fullmatch(text) or perpendicular(text))


def _is_footnote(row: Row) -> bool:
    is_a_sentence = len(words(row.text)) > 1
    return len(row.cells) == 1 and (is_a_sentence or not _is_label(row.text))


def _stations_run_across(table: Table, grid: _Grid) -> bool:
    """Tell which way round the table is: by its labels, or else since a ship is longer than she is deep."""
    across = grid[0][1:]
    down = [line[0] for line in grid[1:]]

    if _names(across, "x", "station") or _names(down, "z"):
        return _names(down, "z") or role_of(across[0].text) is None
    if _names(down, "x", "station") or _names(across, "z"):
        return role_of(down[0].text) in ("x", "station")

    corner = grid[0][0].text
    if role_of(corner) == "station":
        return False

    span_across = np.ptp([_label(table, cell, "a heading") for cell in across])
    span_down = np.ptp([_label(table, cell, "the first cell") for cell in down])
    return _is_longer_across(corner, float(span_across), float(span_down))


def _is_longer_across(corner: str, span_across: float, span_down: float) -> bool:
    """Take the way round that makes her nearest to twelve times as long as she is deep, in the corner's units."""
    x_unit = _unit_of("x", corner, []) or 1.0
    z_unit = _unit_of("z", corner, []) or 1.0

    def misfit(x_span: float, z_span: float) -> float:
        slenderness = x_span * x_unit / (z_span * z_unit)
        return abs(float(np.log(slenderness / 12)))

    return min(span_across, span_down) > 0 and misfit(span_across, span_down) < misfit(span_down, span_across)


def _names(cells: list[_Cell], *roles: str) -> bool:
    """Tell whether any of some labels names one of these quantities."""
    names = set().union(*(NAMES[role] for role in roles))
    has_a_perpendicular = "station" in roles and any(perpendicular(cell.text) for cell in cells)
    return has_a_perpendicular or any(names.intersection(words(cell.text)) for cell in cells)


def _unit_of(role: str, corner: str, notes: list[Row]) -> float | None:
    """Return the unit that follows a quantity's name in the corner of the table, or that a line above it states."""
    subject = None
    for word in words(corner):
        subject = next((name for name, names in NAMES.items() if word in names), subject)
        if word in LENGTHS and subject in (role, None):
            return LENGTHS[word]
    return stated_unit(notes, NAMES[role])


def _label(table: Table, cell: _Cell, what: str) -> float:
    """Return the number in a label such as "WL 2.5 m"."""
    if is_number(cell.text):
        return table.value(cell.row, cell.text, what)
    if _BASELINE.fullmatch(cell.text):
        return 0.0

    numbers = _NUMBER_IN_LABEL.findall(cell.text)
    return table.value(cell.row, numbers[0] if len(numbers) == 1 else cell.text, what)


def _heights(table: Table, cells: list[_Cell], stated: float | None) -> Array:
    numbers = np.array([_label(table, cell, "the height of a waterline") for cell in cells])
    units = [unit_in(cell.text, LENGTHS) for cell in cells]
    usual = next(filter(None, units), stated)

    is_counting = np.all(np.abs(np.diff(numbers)) == 1) and any("wl" in words(cell.text) for cell in cells)
    if is_counting and usual is None:
        table.warn(f"{cells[-1].text!r} is taken to be {numbers[-1]:g} m up. Head each waterline as in 'WL 2 m'.")

    z = numbers * [unit or usual or 1.0 for unit in units]
    out_of_order = np.flatnonzero(np.diff(z) * (z[-1] - z[0]) <= 0)
    if out_of_order.size:
        before, cell = cells[out_of_order[0] :][:2]
        raise table.error(cell.row, f"the waterline {cell.text!r} follows {before.text!r}, so they are out of order.")
    return z


def _positions(table: Table, labels: _Grid, notes: list[Row], length: float | None) -> tuple[list[str], Array]:
    """Return the name and the x of each station, from the one or two columns that label them."""
    headings, *body = labels
    place = 0 if role_of(headings[-1].text) == "station" else len(headings) - 1
    cells = [line[place] for line in body]

    has_unit = any(unit_in(cell.text, LENGTHS) for cell in cells)
    says_station = _names([headings[0], *cells], "station") and not _names([headings[0], *cells], "x")
    if len(headings) == 1 and says_station and not has_unit and role_of(headings[0].text) != "x":
        return [cell.text for cell in cells], _spaced_by_number(table, cells, length)

    heading = headings[place].text
    stated = _unit_of("x", heading, []) or _unit_of("station", heading, []) or _unit_of("x", "", notes) or 1.0
    x = [_label(table, cell, "the x of a station") * (unit_in(cell.text, LENGTHS) or stated) for cell in cells]

    names = [line[1 - place].text if len(line) == 2 else "" for line in body]
    return names, np.array(x)


def _spaced_by_number(table: Table, cells: list[_Cell], length: float | None) -> Array:
    """Return the x of stations that are numbered from 0 at the aft perpendicular to 10 or 20 at the forward one."""
    remedy = "Add their positions under the heading x_m"
    if length is None:
        raise table.error(None, f"the stations have numbers but no positions. {remedy}, or give length=.")

    numbered = {cell.text: station_number(cell.text) for cell in cells if perpendicular(cell.text) is None}
    highest = max((number or 0 for number in numbered.values()), default=0)
    has_fore = any(perpendicular(cell.text) == "fore" for cell in cells)

    last = 10 if highest < 11 else 20
    if None in numbered.values() or not last - has_fore <= highest < last + 1:
        raise table.error(None, f"the stations are not numbered from 0 to 10 or to 20. {remedy}.")

    at_ends = {"aft": 0, "fore": last}
    numbers = [at_ends.get(perpendicular(cell.text) or "", numbered.get(cell.text)) for cell in cells]
    return np.array(numbers, dtype=float) * length / last


def _half_breadth(table: Table, cell: _Cell) -> float:
    return np.nan if is_blank(cell.text) else table.value(cell.row, cell.text, "a half-breadth")


def _station(table: Table, cells: list[_Cell], x: float, along: float, y: Array, z: Array) -> Station:
    """Draw a section through its half-breadths. ``along`` is 0 at the first station and 1 at the last.

    A blank counts as no breadth, except above the last half-breadth, where it means that the deck has been passed.
    At the bow it counts there too, and so closes a bulb.
    """
    if z[0] > z[-1]:
        cells = cells[::-1]
        y = y[::-1]
        z = z[::-1]

    given = np.flatnonzero(~np.isnan(y))
    gaps = np.flatnonzero(np.diff(given) > 1)
    if _END < along < 1 - _END and (gaps.size or not given.size):
        missing = given[gaps[0]] + 1 if gaps.size else 0
        cause = f"the half-breadth at x = {x:g} m and z = {z[missing]:g} m is missing, in the middle of the hull."
        raise table.error(cells[missing].row, cause)

    n_points = given[-1] + 1 if given.size and along < 1 - _END else len(z)
    y = np.nan_to_num(y[:n_points])
    z = z[:n_points]

    fault = outline_fault(y, z)
    if fault:
        point, cause = fault
        raise table.error(cells[point].row, f"at x = {x:g} m, {cause}")
    return Station(x, y, z)
