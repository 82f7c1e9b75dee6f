"""Any table of numbers, however it was saved, as rows of trimmed text that remember their line."""

from __future__ import annotations

import csv
import re
import reprlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from shiprel.errors import InputError, warn
from shiprel.files.numerals import decimal_marks, readings
from shiprel.files.unpack import MOST_CELLS, FilePath, as_path, contents, decode, is_workbook, workbook_cells

_SAMPLE = 200  # lines from which the separator is judged
_ERROR = re.compile(r"#(N/?[AV]|\S+[!?]|###+)", re.IGNORECASE)
_GAP = re.compile(r"(?:[,;|\t\n ]|\r\n?) *")


class Row(NamedTuple):
    """A line that is not empty. Its last cell is not empty either."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """Return the text in a column, which is empty beyond the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def is_comment(self) -> bool:
        """Whether it starts with #, and that is not a spreadsheet's error or overflow, such as #N/A or ####."""
        return self.cells[0].startswith("#") and not (len(self.cells) > 1 and _ERROR.fullmatch(self.cells[0]))

    @property
    def text(self) -> str:
        """The cells joined by spaces."""
        return " ".join(filter(None, self.cells))


@dataclass(frozen=True)
class Table:
    """The rows of a file, its decimal mark if that is beyond doubt, and whether only spaces part its cells."""

    path: Path
    rows: list[Row]
    mark: str | None
    spaced: bool

    def error(self, row: Row | None, cause: str) -> InputError:
        """Return an error that names the file and the line."""
        return InputError(f"{self.path}{f', line {row.line}' if row else ''}: {cause}")

    def warn(self, cause: str) -> None:
        """Give a warning that names the file."""
        warn(f"{self.path}: {cause}")

    def value(self, row: Row, text: str, what: str) -> float:
        """Return the number that ``text`` spells. ``what`` names it in an error."""
        found = readings(text)
        if not found:
            raise self.error(row, f"{what} is {reprlib.repr(text) if text else 'missing'}, but it must be a number.")
        if self.mark and self.mark in found:
            return found[self.mark]
        if len(set(found.values())) > 1:
            remedy = "Save it with one decimal mark throughout and no separators of thousands."
            raise self.error(row, f"{what} is {text!r}, which could be {found['.']:g} or {found[',']:g}. {remedy}")
        return next(iter(found.values()))

    def number(self, row: Row, column: int, what: str) -> float:
        """Return the number in one cell."""
        return self.value(row, row.cell(column), what)

    def require_width(self, row: Row, width: int) -> None:
        """Refuse a row with cells that no heading explains, which is how a shifted or split number shows."""
        if len(row.cells) > width:
            raise self.error(row, f"there are {len(row.cells)} cells, but only {width} columns have a heading.")


def is_number(text: str) -> bool:
    """Say whether a cell holds a number."""
    return bool(readings(text))


def read_table(path: FilePath, sheet: str | None = None, *, words: bool = False) -> Table:
    """Read delimited text in any usual encoding, the same in gzip, or one sheet of an .xlsx workbook.

    Set ``words`` for a table of names, whose separator cannot be told from its numbers and is never a space.
    """
    path = as_path(path)
    data = contents(path)
    if is_workbook(data):
        rows = workbook_cells(path, data, sheet)
        return _table(path, [(i, list(map(_spelled, row))) for i, row in enumerate(rows, 1)], None)

    text = visible(decode(path, data, names=words))
    if next(islice(_GAP.finditer(text), MOST_CELLS, None), None):
        raise InputError(f"{path}: the table has more than {MOST_CELLS:,} cells, which is the limit. Split it.")
    if words:  # a name may have a line break inside its quotes
        text = re.sub(r'(?<![^\t;|,\r\n])"[^"]*"', lambda quoted: " ".join(quoted[0].splitlines()), text)

    lines = re.split(r"\r\n|\r|\n", text)
    if re.match(r'"?sep=', lines[0], re.IGNORECASE):  # Excel's hint
        lines[0] = ""
    separator = _between_words(lines) if words else find_separator(lines)
    return from_lines(path, enumerate(lines, 1), separator)


def visible(text: str) -> str:
    """Remove the characters that have no width."""
    return text.replace("\ufeff", "").replace("\u200b", "")


def from_lines(path: Path, numbered: Iterable[tuple[int, str]], separator: str) -> Table:
    """Return the table that some lines of a file make. Each comes with its number."""
    return _table(path, [(i, _split(line, separator)) for i, line in numbered if line], separator)


def _table(path: Path, numbered: list[tuple[int, list[str]]], separator: str | None) -> Table:
    rows = list(_trimmed(numbered))
    if not rows:
        raise InputError(f"{path}: the file is empty.")

    marks = decimal_marks(cell for row in rows for cell in row.cells)
    if not marks and separator in (",", " "):
        marks = {"."}
    return Table(path, rows, marks.pop() if len(marks) == 1 else None, separator == " ")


def _spelled(value: object) -> str:
    """Write a workbook's value as text. A number gets an exponent, so that it has one reading only."""
    return (
        f"{value!r}e0" if isinstance(value, float) and "e" not in repr(value) else "" if value is None else str(value)
    )


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return line.split()
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def find_separator(lines: list[str]) -> str:
    """Return the first separator that most lines with digits hold. A comma comes late: it may be a decimal mark."""
    sample = [line[:20_000] for line in islice(filter(re.compile(r"\d").search, lines), _SAMPLE) if line[0] != "#"]

    def numbers(separator: str) -> int:
        return sum(max(sum(is_number(cell.strip()) for cell in _split(line, separator)) - 1, 0) for line in sample)

    for separator in "\t;|":
        if 2 * sum(separator in line for line in sample) <= len(sample):
            continue
        only_in_labels = numbers(",") > numbers(separator) + len(sample)  # as in: 1-2 | 35%,0.9,4.1,6.8
        if not only_in_labels:
            return separator

    return max(", " if any("," in line for line in lines) else " ", key=numbers)


def _between_words(lines: list[str]) -> str:
    """Return the separator that splits the most lines."""
    return max("\t;|,", key=lambda separator: sum(len(_split(line, separator)) > 1 for line in lines[:_SAMPLE]))


def _trimmed(numbered: list[tuple[int, list[str]]]) -> Iterator[Row]:
    """Drop stray spaces, empty rows, and the empty columns to the left of the numbers."""
    rows = [Row(line, [" ".join(cell.split()) for cell in cells]) for line, cells in numbered]
    rows = [row for row in rows if any(row.cells)]
    indents = [next(i for i, cell in enumerate(row.cells) if cell) for row in rows]
    margin = min((i for i, row in zip(indents, rows, strict=True) if any(map(is_number, row.cells))), default=0)
    for indent, (line, cells) in zip(indents, rows, strict=True):
        while not cells[-1]:
            cells.pop()
        yield Row(line, cells[min(margin, indent) :])
