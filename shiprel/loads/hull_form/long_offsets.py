"""Offsets with one point to a row: station, x_m, half_breadth_m, z_m."""

from __future__ import annotations

import re
from itertools import groupby
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.files.table import Row
from shiprel.loads.hull_form.columns import LENGTHS, Columns, Layout, is_blank, stated_unit, unit_in, words
from shiprel.loads.hull_form.station import Station, outline_fault

# The words by which a heading, or a line above the table, names each quantity
NAMES = {
    "y": {"half", "halfbreadth", "halfbreadths", "halfbeam", "hb", "y"},
    "z": {"z", "height", "heights", "waterline", "waterlines", "wl"},
    "x": {"x", "longitudinal", "position", "positions", "distance"},
    "station": {"station", "stations", "stn", "sta", "st", "section", "frame"},
}


class Drawn(NamedTuple):
    """A station as a table gives it, with its name there, which may be empty, and the row at which it starts."""

    name: str
    station: Station
    row: Row


def role_of(heading: str) -> str | None:
    """Return the quantity that a heading names. One with a number in it heads a waterline or a station instead."""
    if re.search(r"\d", heading):
        return None

    found = set(words(heading))
    role = next((role for role, names in NAMES.items() if found & names), None)

    is_a_distance = role == "station" and unit_in(heading, LENGTHS)
    return "x" if is_a_distance else role


LONG_FORM = Layout(role_of, lambda roles: {"x", "y", "z"} <= roles)


def long_stations(columns: Columns) -> list[Drawn]:
    """Return the stations in the order of the table."""
    units = _units(columns)
    drawn = []

    for (name, x), labelled in groupby(_labelled(columns), key=lambda item: item[0]):
        rows = [row for _, row in labelled if not _is_outside_the_hull(columns, row)]
        if not rows:
            continue

        y = np.array([columns.number(row, "y") for row in rows]) * units["y"]
        z = np.array([columns.number(row, "z") for row in rows]) * units["z"]
        drawn.append(Drawn(name, _station(columns, rows, x * units["x"], y, z), rows[0]))
    return drawn


def _units(columns: Columns) -> dict[str, float]:
    units = {}
    for role in "xyz":
        in_heading = unit_in(columns.headings[role], LENGTHS)
        units[role] = in_heading or stated_unit(columns.notes, NAMES[role]) or 1.0
    return units


def _is_outside_the_hull(columns: Columns, row: Row) -> bool:
    """Tell whether a half-breadth is a dash. An empty cell is more likely a value that was left out."""
    text = columns.text(row, "y")
    return bool(text) and not text[0].isalpha() and is_blank(text)


def _labelled(columns: Columns) -> list[tuple[tuple[str, float], Row]]:
    """Give each row the name and the x of its station, which need stand only in the station's first row."""
    labelled: list[tuple[tuple[str, float], Row]] = []
    name = ""
    x = None

    for row in columns.records:
        if len(row.cells) == 1 and not re.search(r"\d", row.text):
            continue  # a footnote

        own_name = columns.text(row, "station")
        goes_on = x is not None and own_name in ("", name)
        own_x = x if goes_on and x is not None and not columns.text(row, "x") else columns.number(row, "x")

        if goes_on and own_name and own_x != x:
            raise columns.table.error(row, f"station {name} is at x = {own_x:g} here, but at {x:g} in the row before.")
        if own_name or own_x != x:
            name = own_name

        x = own_x
        labelled.append(((name, x), row))
    return labelled


def _station(columns: Columns, rows: list[Row], x: float, y: Array, z: Array) -> Station:
    is_from_the_deck_down = z[0] > z[-1] and np.all(np.diff(z) <= 0)
    if is_from_the_deck_down:
        rows = rows[::-1]
        y = y[::-1]
        z = z[::-1]

    fault = outline_fault(y, z)
    if fault:
        point, cause = fault
        raise columns.table.error(rows[point], f"at x = {x:g} m, {cause}")
    return Station(x, y, z)
