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
from shiprel.files.unpack import MOST_CELLS, FilePath, as_path, contents, decode
from shiprel.files.workbook import is_workbook, workbook_cells

_SAMPLE = 200  # lines from which the separator is judged
_ERROR = re.compile(r"#(N/?[AV]|\S+[!?]|###+)", re.IGNORECASE)
_GAP = re.compile(r"(?:[,;|\t\n ]|\r\n?) *")
_QUOTED_CELL = re.compile(r'(?<![^\t;|,\r\n])"[^"]*(?:""[^"]*)*"')
_DIGIT = re.compile(r"\d")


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
        first = self.cells[0]
        if not first.startswith("#"):
            return False

        is_error_among_data = len(self.cells) > 1 and _ERROR.fullmatch(first)
        return not is_error_among_data

    @property
    def indent(self) -> int:
        """The number of empty cells with which it starts."""
        return next(i for i, cell in enumerate(self.cells) if cell)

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
        place = f"{self.path}, line {row.line}" if row else self.path
        return InputError(f"{place}: {cause}")

    def warn(self, cause: str) -> None:
        """Give a warning that names the file."""
        warn(f"{self.path}: {cause}")

    def value(self, row: Row, text: str, what: str) -> float:
        """Return the number that ``text`` spells. ``what`` names it in an error."""
        found = readings(text)
        if not found:
            shown = reprlib.repr(text) if text else "missing"
            raise self.error(row, f"{what} is {shown}, but it must be a number.")

        if self.mark and self.mark in found:
            return found[self.mark]

        if len(set(found.values())) > 1:
            either = f"{found['.']:g} or {found[',']:g}"
            remedy = "Save it with one decimal mark throughout and no separators of thousands."
            raise self.error(row, f"{what} is {text!r}, which could be {either}. {remedy}")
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
    return table_in(path, contents(path), sheet, words=words)


def table_in(path: Path, data: bytes, sheet: str | None = None, *, words: bool = False) -> Table:
    """Do as :func:`read_table` does, for a file whose bytes have been read already."""
    if is_workbook(data):
        return _from_workbook(path, data, sheet)

    text = visible(decode(path, data, names=words))
    _check_cell_count(path, text)
    if words:  # a name may have a line break inside its quotes
        text = _QUOTED_CELL.sub(_on_one_line, text)

    lines = re.split(r"\r\n|\r|\n", text)
    if re.match(r'"?sep=', lines[0], re.IGNORECASE):  # Excel's hint
        lines[0] = ""

    separator = _between_words(lines) if words else find_separator(lines)
    return from_lines(path, enumerate(lines, 1), separator)


def _from_workbook(path: Path, data: bytes, sheet: str | None) -> Table:
    numbered = []
    for line, values in enumerate(workbook_cells(path, data, sheet), 1):
        cells = [_spelled(value) for value in values]
        numbered.append((line, cells))
    return _table(path, numbered, None)


def _check_cell_count(path: Path, text: str) -> None:
    """Refuse too many cells before any is stored, by counting the gaps between them."""
    gaps_beyond_limit = islice(_GAP.finditer(text), MOST_CELLS, None)
    if next(gaps_beyond_limit, None):
        raise InputError(f"{path}: the table has more than {MOST_CELLS:,} cells, which is the limit. Split it.")


def _on_one_line(quoted: re.Match[str]) -> str:
    return " ".join(quoted[0].splitlines())


def visible(text: str) -> str:
    """Remove the characters that have no width."""
    return text.replace("\ufeff", "").replace("\u200b", "")


def from_lines(path: Path, numbered: Iterable[tuple[int, str]], separator: str) -> Table:
    """Return the table that some lines of a file make. Each comes with its number."""
    split_lines = [(i, _split(line, separator)) for i, line in numbered if line]
    return _table(path, split_lines, separator)


def _table(path: Path, numbered: list[tuple[int, list[str]]], separator: str | None) -> Table:
    """Tidy the cells of each numbered line, and find the decimal mark. A workbook has no separator."""
    rows = list(_trimmed(numbered))
    if not rows:
        raise InputError(f"{path}: the file is empty.")

    marks = decimal_marks(cell for row in rows for cell in row.cells)
    if not marks and separator in (",", " "):
        marks = {"."}

    mark = marks.pop() if len(marks) == 1 else None
    return Table(path, rows, mark, spaced=separator == " ")


def _spelled(value: object) -> str:
    """Write a workbook's value as text. A number gets an exponent, so that it has one reading only."""
    if value is None:
        return ""
    if isinstance(value, float) and "e" not in repr(value):
        return f"{value!r}e0"
    return str(value)


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return line.split()
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def find_separator(lines: list[str]) -> str:
    """Return the first separator that most lines with digits hold. A comma comes late: it may be a decimal mark."""
    with_digits = islice(filter(_DIGIT.search, lines), _SAMPLE)
    sample = [line[:20_000] for line in with_digits if not line.startswith("#")]

    def numbers_parted_by(separator: str) -> int:
        return sum(_further_numbers(line, separator) for line in sample)

    for separator in "\t;|":
        lines_with_it = sum(separator in line for line in sample)
        if 2 * lines_with_it <= len(sample):
            continue

        # As in: 1-2 | 35%,0.9,4.1,6.8
        only_in_labels = numbers_parted_by(",") > numbers_parted_by(separator) + len(sample)
        if not only_in_labels:
            return separator

    has_commas = any("," in line for line in lines)
    candidates = [",", " "] if has_commas else [" "]
    return max(candidates, key=numbers_parted_by)


def _further_numbers(line: str, separator: str) -> int:
    """Count the numbers into which a separator splits a line, beyond the first."""
    cells = _split(line, separator)
    numbers = sum(is_number(cell.strip()) for cell in cells)
    return max(numbers - 1, 0)


def _between_words(lines: list[str]) -> str:
    """Return the separator that splits the most lines."""
    sample = lines[:_SAMPLE]

    def lines_split_by(separator: str) -> int:
        return sum(len(_split(line, separator)) > 1 for line in sample)

    return max("\t;|,", key=lines_split_by)


def _trimmed(numbered: list[tuple[int, list[str]]]) -> Iterator[Row]:
    """Drop stray spaces, empty rows, and the empty columns to the left of the numbers."""
    rows = []
    for line, written in numbered:
        cells = [" ".join(cell.split()) for cell in written]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))

    with_numbers = (row for row in rows if any(map(is_number, row.cells)))
    margin = min((row.indent for row in with_numbers), default=0)

    for row in rows:
        start = min(margin, row.indent)  # a title may start further to the left than the numbers do
        yield Row(row.line, row.cells[start:])
