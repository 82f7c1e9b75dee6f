"""What the tables of offsets and of weights share: a file or a DataFrame as rows, and headings that carry units."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import pandas as pd

from shiprel.errors import InputError
from shiprel.files.table import Row, Table, is_number, read_table
from shiprel.labels import is_labelled

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame
Units: TypeAlias = Mapping[str, float]  # each spelling, and its size in SI units


def _spellings(sizes: Mapping[str, float]) -> dict[str, float]:
    return {spelling: size for spellings, size in sizes.items() for spelling in spellings.split()}


LENGTHS = _spellings(
    {
        "m metre metres meter meters": 1.0,
        "cm centimetres centimeters": 0.01,
        "mm millimetre millimetres millimeter millimeters": 0.001,
        "ft foot feet": 0.3048,
        "inch inches": 0.0254,
    }
)
MASSES = _spellings({"kg kilograms": 1.0, "t te mt tonne tonnes": 1000.0, "lt": 1016.0469088, "lb lbs": 0.45359237})

_LABELS = ("name", "station")  # the roles that two columns may have, of which the first is taken
_NOTHING = re.compile(r"[-–—−.]*|n/?a|nan", re.IGNORECASE)


class _Frame(Table):
    """A DataFrame as a table. Its rows are counted from 0, as iloc counts them."""

    def error(self, row: Row | None, cause: str) -> InputError:
        place = f"{self.path}, row {row.line}" if row and row.line >= 0 else self.path
        return InputError(f"{place}: {cause}")


def as_table(name: str, source: Source) -> Table:
    """Return the rows of a file or of a DataFrame."""
    if isinstance(source, str | os.PathLike):
        return read_table(source)
    if is_labelled(source) and source.ndim == 2:
        return _from_frame(name, source)
    raise InputError(f"{name} is a {type(source).__name__}, but it must be the name of a file or a DataFrame.")


def _from_frame(name: str, frame: pd.DataFrame) -> Table:
    """Write a DataFrame as rows. Its index is the first column, unless it only numbers the rows."""
    is_numbering = frame.index.names == [None] and frame.index.dtype.kind in "iu"
    has_numbers_for_headings = all(is_number(_written(label)) for label in frame.columns)
    if has_numbers_for_headings or not is_numbering:
        corner = [label or "" for label in frame.index.names]
        frame = frame.reset_index(names=corner, allow_duplicates=True)

    values = frame.astype(object).where(frame.notna(), "").to_numpy()
    rows = []
    for line, record in enumerate([frame.columns, *values], -1):
        cells = [_written(value) for value in record]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    return _Frame(Path(f"The DataFrame of {name}"), rows, ".", spaced=False)


def _written(value: Any) -> str:
    return " ".join(str(value).split())


def is_blank(text: str) -> bool:
    """Say whether a cell is empty, or has a dash or the like to show that there is nothing."""
    return bool(_NOTHING.fullmatch(text))


def words(text: str) -> list[str]:
    """Split a heading into its words, in lower case: halfBreadth_mm and "Half-breadth (mm)" give the same."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    found = re.findall(r"[^\W\d_]+", parted.lower())
    if found[-1:] == ["in"]:  # anywhere else it is the preposition
        found[-1] = "inches"
    return found


def unit_in(text: str, units: Units) -> float | None:
    """Return the size of the first unit that a text names."""
    return next((units[word] for word in words(text) if word in units), None)


@dataclass(frozen=True)
class Columns:
    """A table with one record to a row, whose columns are known by their headings.

    Attributes:
        table: The whole of it.
        header: The row of headings.
        places: The position of each column that was recognised, by its role.
        headings: The heading of each, with its unit if that stands in a row of its own.
        notes: The rows above the headings.
        records: The rows under them.
    """

    table: Table
    header: Row
    places: dict[str, int]
    headings: dict[str, str]
    notes: list[Row]
    records: list[Row]

    def text(self, row: Row, role: str) -> str:
        """Return what a record has in a column, which is nothing if there is no such column."""
        return row.cell(self.places[role]) if role in self.places else ""

    def number(self, row: Row, role: str) -> float:
        """Return the number that a record has in a column, as it is written."""
        return self.table.number(row, self.places[role], self.headings[role])


class Layout(NamedTuple):
    """How to know a kind of table: the role of a heading, or None, and whether a set of roles is enough."""

    role: Callable[[str], str | None]
    is_complete: Callable[[set[str]], bool]


def find_columns(table: Table, layout: Layout) -> Columns | None:
    """Find the row of headings, and the records under it. A note further up may have the same words in it."""
    found = None
    for position, row in enumerate(table.rows):
        if layout.is_complete(set(filter(None, map(layout.role, row.cells)))):
            found = position
        elif found is not None and any(map(is_number, row.cells)):
            break
    return None if found is None else _columns(table, found, layout)


def _columns(table: Table, position: int, layout: Layout) -> Columns:
    header = table.rows[position]
    if table.spaced and header.cells[0] == "#":  # as NumPy's savetxt writes it
        header = Row(header.line, header.cells[1:])

    places: dict[str, int] = {}
    for place, role in enumerate(map(layout.role, header.cells)):
        if role in places and role not in _LABELS:
            both = f"{header.cells[places[role]]!r} and {header.cells[place]!r}"
            raise table.error(header, f"the columns {both} give the same thing. Remove or rename one.")
        if role:
            places.setdefault(role, place)

    records = [row for row in table.rows[position + 1 :] if row.cells != header.cells and not _is_remark(row)]
    headings = {role: header.cells[place] for role, place in places.items()}

    if records and _is_row_of_units(records[0]):
        units = records.pop(0)
        headings = {role: f"{headings[role]} {units.cell(place)}".strip() for role, place in places.items()}

    if not records:
        raise table.error(header, "there is nothing under the headings.")
    for row in records:
        table.require_width(row, len(header.cells))
    return Columns(table, header, places, headings, table.rows[:position], records)


def _is_remark(row: Row) -> bool:
    """Tell a comment or a ruled line from a record, whose name may start with #, as in "#1 hold"."""
    if not re.search(r"\w", row.text):
        return True

    is_numbered_name = re.match(r"#\d", row.cells[0]) and len(row.cells) > 1
    return row.is_comment and not is_numbered_name


def _is_row_of_units(row: Row) -> bool:
    has_a_unit = any(unit_in(cell, LENGTHS | MASSES) for cell in row.cells)
    return has_a_unit and not any(map(is_number, row.cells))


def stated_unit(notes: list[Row], about: set[str]) -> float | None:
    """Return the unit of length in a line above the table, such as "Half-breadths in mm" or "Units: ft".

    Args:
        notes: The rows above the headings.
        about: The words that show a line to be about the quantity. One about all dimensions serves if there is none.
    """
    clauses = [clause for row in notes for clause in re.split(r"[,;]", row.text) if not re.search(r"\d", clause)]

    for subject in (about, {"unit", "units", "dimensions", "offsets"}):
        for clause in clauses:
            unit = unit_in(clause, LENGTHS)
            if unit and subject.intersection(words(clause)):
                return unit
    return None
