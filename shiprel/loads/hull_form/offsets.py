"""Reading a ship's lines from her table of offsets (chapter 22)."""

from __future__ import annotations

import re
from itertools import pairwise

from shiprel.arrays import positive, single
from shiprel.errors import InputError
from shiprel.files.table import Row, Table
from shiprel.loads.hull_form.columns import LENGTHS, Source, as_table, find_columns, stated_unit, unit_in
from shiprel.loads.hull_form.lines import Lines, check_stations
from shiprel.loads.hull_form.long_offsets import LONG_FORM, NAMES, Drawn, long_stations
from shiprel.loads.hull_form.offset_grid import grid_stations, rows_above_grid
from shiprel.loads.hull_form.perpendiculars import length_and_midship

_STATED_LENGTH = re.compile(
    r"\b(?:lpp|lbp|length between perpendiculars|^\W*length)(?P<before>[ _(\[]+[a-z]+[)\]]?)?[\s:=,;]+"
    r"(?P<number>\d+(?:[.,]\d+)*(?:e0)?)(?P<after> ?[a-z]+)?",
    re.IGNORECASE,
)


def read_offsets(source: Source, *, length: float | None = None) -> Lines:
    """Read a ship's lines from a table of offsets, for chapter 22.

    The table has one point to a row, under the headings ``station, x_m, half_breadth_m, z_m``. Or it is the usual table
    of half-breadths, with the stations along one side and the waterlines along the other, and a blank or a dash where
    there is no hull. x runs forward, from the aft perpendicular or from amidships, and z upward from the baseline.
    Lengths are in metres unless a heading gives another unit, as in ``half_breadth_mm``.

    Args:
        source: The name of a CSV or .xlsx file, or a DataFrame.
        length: Between perpendiculars, in metres. By default it is what a line above the table states, as in
            ``length_m,175``; or the distance between the stations called AP and FP, or 0 and 10 or 20; or else the
            forward perpendicular is taken at the foremost station that is more than a bulb.

    Returns:
        Her :class:`Lines`, with the stations from aft forward.

    Examples:
        >>> import pandas as pd
        >>> table = pd.DataFrame({"x_m": [0, 50, 100], "WL 0 m": ["-", 8, "-"], "WL 9 m": [6, 10, 0]})
        >>> lines = read_offsets(table)
        >>> lines.length, lines.breadth, lines.depth
        (100.0, 20.0, 9.0)
    """
    if length is not None:
        length = single("length", positive("length", length))

    table = as_table("offsets", source)
    columns = find_columns(table, LONG_FORM)
    length = _agreed_length(table, columns.notes if columns else rows_above_grid(table), length)

    drawn = long_stations(columns) if columns else grid_stations(table, length)
    drawn = _from_aft_forward(table, drawn)
    names = [item.name for item in drawn]
    stations = tuple(item.station for item in drawn)

    try:
        check_stations(stations)
        lines = Lines(stations, *length_and_midship(names, stations, length))
    except InputError as error:
        raise table.error(None, str(error)) from None

    _check_heights(table, lines)
    return lines


def _check_heights(table: Table, lines: Lines) -> None:
    """Catch heights that are not measured upward from the baseline, since every draught would then be misread."""
    middle = min(lines.stations, key=lambda station: abs(station.x - lines.midship))
    keel = float(middle.z[0])
    height = middle.top - keel
    if keel < -0.15 * height:
        raise table.error(None, f"the keel amidships is at z = {keel:g} m. Measure z upward from the baseline.")

    lowest = min(station.z[0] for station in lines.stations)
    if lowest > 0.01 * height:
        table.warn(f"the lowest offset is at z = {lowest:g} m, so her bottom is there. Draughts are from z = 0.")

    lower_half = sum(station.area_below(keel + height / 2) for station in lines.stations)
    whole = sum(station.area_below(middle.top) for station in lines.stations)
    if lower_half > 0.55 * whole:
        table.warn("she is fuller in her lower half than in her upper. Check that z is measured upward.")


def _agreed_length(table: Table, notes: list[Row], given: float | None) -> float | None:
    """Return the length that was given, or that the file states. If there are both, warn if they differ."""
    for row in notes:
        found = _STATED_LENGTH.search(row.text)
        if not found or re.search("overall|oa|wl|waterline", found["before"] or "", re.IGNORECASE):
            continue

        unit = unit_in(f"{found['before']} {found['after']}", LENGTHS) or stated_unit(notes, NAMES["x"]) or 1.0
        stated = table.value(row, found["number"], "the length") * unit
        if given and abs(given - stated) > 1e-3 * given:
            table.warn(f"it states a length of {stated:g} m, but length={given:g} has been used.")
        return given or stated
    return given


def _from_aft_forward(table: Table, drawn: list[Drawn]) -> list[Drawn]:
    """Turn round stations that are listed from the bow, and refuse any that are out of order."""
    steps = [second.station.x - first.station.x for first, second in pairwise(drawn)]
    is_from_the_bow = 2 * sum(step < 0 for step in steps) > len(steps)

    for step, (first, second) in zip(steps, pairwise(drawn), strict=True):
        if step == 0 or (step < 0) != is_from_the_bow:
            raise table.error(
                second.row,
                f"a station at x = {second.station.x:g} m follows one at {first.station.x:g} m, so they are out of "
                "order. List each station once, from one end of the ship to the other.",
            )
    return drawn[::-1] if is_from_the_bow else drawn
