"""What a grid and a list have in common: the rows under the heading, and the sea states that they give."""

from __future__ import annotations

from typing import NamedTuple

from shiprel.arrays import Array
from shiprel.files.table import Row, Table
from shiprel.sea.scatter_layouts.classes import is_class
from shiprel.sea.scatter_layouts.words import word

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

    may_be_fact = len(row.cells) != len(header.cells) or len(row.cells) < 4 or any(map(is_class, header.cells))
    is_fact = may_be_fact and _ABOUT_THE_SITE.match(row.text)  # but a list may name the site in each of its rows
    return any(map(is_class, row.cells)) and not is_fact


def body(table: Table, header: Row) -> list[Row]:
    """Return the rows of data, without those that are labelled as totals."""
    data = (row for row in table.rows if row.line > header.line and is_data(row, header))
    return [row for row in data if not TOTAL.search(row.cells[0])]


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
