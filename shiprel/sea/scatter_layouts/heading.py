"""Finding the heading of a scatter diagram among titles and facts about the site, which may hold numbers too."""

from __future__ import annotations

from shiprel.files.table import Row, Table
from shiprel.sea.scatter_layouts import listed
from shiprel.sea.scatter_layouts.classes import is_class
from shiprel.sea.scatter_layouts.rows import TOTAL, is_data
from shiprel.sea.scatter_layouts.words import HEIGHT, PERIOD


def find_heading(table: Table) -> Row:
    """Return the first row that names heights or periods and has data under it, or else the first with two classes."""
    rows = [row for row in table.rows if not row.is_comment]
    like_data = 0
    for i, row in enumerate(rows):
        below = _first_data(rows[i + 1 : i + 4], row)
        if below and _heads_grid(row, rows[i - 1] if i else None, below):
            return row

        if below and not _is_about_site(row, rows[i + 2 : i + 4]):
            if listed.heads(row, below):
                return row
            if _heads_record(row, below):
                remedy = "Read it with pandas, and count its seas with Scatter.from_record."
                raise table.error(row, f"this heads a record in time, and no scatter diagram. {remedy}")

        like_data += _count(row) >= 2 and _starts_with_class(row)
        if like_data == 2:  # a table has begun, so a later heading would be that of another
            break

    first = next((row for row in rows if _count(row) >= 2), None)
    if first is None:
        raise table.error(None, "no line has two numbers, so there is no scatter diagram here.")
    return first


def _first_data(following: list[Row], heading: Row) -> Row | None:
    """Return the first row of numbers under a heading, unless the heading of a list comes before it."""
    for row in following:
        if is_data(row, heading):
            return row
        if listed.names_columns(row) and row.cells != heading.cells:
            break
    return None


def _heads_grid(row: Row, above: Row | None, below: Row) -> bool:
    if not (_starts_with_class(below) or TOTAL.search(below.cells[0])):
        return False
    if HEIGHT.search(row.text) and PERIOD.search(row.text):
        return _count(row) >= 1 and _count(below) <= len(row.cells) + 1

    names = f"{row.text} {above.text if above and _count(above) < 2 else ''}"
    is_named = HEIGHT.search(names) or PERIOD.search(names) or not row.cells[0]
    return bool(is_named) and _count(row) >= 2


def _is_about_site(row: Row, later: list[Row]) -> bool:
    """Say whether the true heading follows just after a row such as "Site, Mean Hs, Mean Tz" and its values."""
    heads_list = any(listed.names_columns(other) and other.cells != row.cells for other in later[:1])
    return heads_list or any(map(_has_corner, later))


def _has_corner(row: Row) -> bool:
    """Say whether a row names both the height and the period in its first cell, and has classes after that."""
    return bool(HEIGHT.search(row.cells[0]) and PERIOD.search(row.cells[0])) and _count(row) >= 2


def _heads_record(row: Row, below: Row) -> bool:
    """Say whether heights stand beside a clock, or beside periods alone."""
    has_heights = any(HEIGHT.search(cell) and not PERIOD.search(cell) for cell in row.cells)
    has_clock = any(cell.lower() in ("time", "datetime", "timestamp", "hour") for cell in row.cells)
    has_only_periods = len(row.cells) == len(below.cells) == 2 and bool(PERIOD.search(row.text))
    return has_heights and (has_clock or has_only_periods) and _count(row) == 0 and below.cells[0][:1].isdigit()


def _count(row: Row) -> int:
    return sum(map(is_class, row.cells))


def _starts_with_class(row: Row) -> bool:
    return is_class(next(filter(None, row.cells)))
