"""What a grid and a list have in common: the rows under the heading, and the sea states that they give."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.files.table import Row, Table
from shiprel.sea.scatter_layouts.classes import is_class
from shiprel.sea.scatter_layouts.words import word

NO_SEAS = "no sea states follow this heading."

TOTAL = word(r"(sub)?totals?|sum|summe|somme|gesamt|all|σ|∑|cum|cumul\w*|mean|average")
_ABOUT_THE_SITE = word(r"lat\w*|long?|longitude|depth|years?|dates?|source|notes?|site|station|buoy|records?")
_NOTHING = ("", "-", "–", "—")


class Seas(NamedTuple):
    """The height in metres, the period in seconds and the weight of each sea state. The three broadcast together."""

    hs: Array
    period: Array
    weight: Array


def is_data(row: Row, header: Row) -> bool:
    """Say whether a row under the heading is part of the table, and no note or repeat of the heading."""
    if row.is_comment or row.cells == header.cells:
        return False
    return has_class(row) and not _is_fact_about_site(row, header)


def has_class(row: Row) -> bool:
    """Say whether any cell of a row spells a class."""
    return any(map(is_class, row.cells))


def _is_fact_about_site(row: Row, header: Row) -> bool:
    """Say whether a row is such as "Depth, 120". But a list may name the site in each of its rows."""
    if not _ABOUT_THE_SITE.match(row.text):
        return False

    width = len(row.cells)
    is_row_of_list = width == len(header.cells) and width >= 4 and not has_class(header)
    return not is_row_of_list


def body(table: Table, header: Row) -> list[Row]:
    """Return the rows of data, without those that are labelled as totals. Refuse a table that has none."""
    below = (row for row in table.rows if row.line > header.line)
    data = [row for row in below if is_data(row, header) and not TOTAL.search(row.cells[0])]
    if not data:
        raise table.error(header, NO_SEAS)
    return data


def notes(table: Table, header: Row) -> list[Row]:
    """Return the titles above the table, and the notes in it and below it."""
    others = (row for row in table.rows if row.cells != header.cells)
    return [row for row in others if row.line < header.line or not is_data(row, header)]


def weight(table: Table, row: Row, column: int) -> float:
    """Return how often a sea occurs. An empty cell or a dash is zero."""
    if row.cell(column) in _NOTHING:
        return 0.0

    value = table.number(row, column, f"cell {column + 1}")
    if value < 0:
        raise table.error(row, f"cell {column + 1} is {value:g}, but it cannot be negative.")
    return value


def runs_one_way(weights: Array) -> bool:
    """Say whether the weights change along their last axis, and never fall or never rise, as running sums do."""
    steps = np.diff(weights)
    never_fall = np.all(steps >= 0)
    never_rise = np.all(steps <= 0)
    return bool(steps.any() and (never_fall or never_rise))
