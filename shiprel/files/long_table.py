"""A long table under one heading, as arrays of numbers. Lines that hold nothing but numbers are left to pandas."""

from __future__ import annotations

import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.files.table import Row, Table, find_separator, from_lines, is_number, read_table, visible
from shiprel.files.unpack import MOST_CELLS, FilePath, as_path, contents, decode
from shiprel.files.workbook import is_workbook

MISSING = "MM"
_SAMPLE = 30_000  # characters from which the separator and the decimal mark are judged
_MOST_WORDED = 10_000  # lines with words, beyond which nothing is gained by setting them apart


@dataclass(frozen=True)
class LongTable:
    """The heading of a file, and the records under it.

    Attributes:
        table: Words the errors, and reads the numbers of a heading.
        header: The first heading, or None if there is none.
        notes: The rows after it that are no records, such as units and repeats of the heading.
        lines: The line on which each record stands.
        widths: The number of cells in each.
        column: Takes the position of a column and its name, and returns its numbers. A missing one is NaN.
        row: Takes the position of a record, and returns it as it is written.
    """

    table: Table
    header: Row | None
    notes: list[Row]
    lines: NDArray[np.intp]
    widths: NDArray[np.intp]
    column: Callable[[int, str], Array]
    row: Callable[[int], Row]

    def error(self, record: int, cause: str) -> InputError:
        """Return an error that names the file and the line of a record."""
        return self.table.error(Row(int(self.lines[record]), []), cause)


class _Punctuation(NamedTuple):
    separator: str  # between the cells
    mark: str  # before the decimals


def read_long_table(path: FilePath, sheet: str | None, is_header: Callable[[Row], bool]) -> LongTable:
    """Read whatever :func:`read_table` reads, with the same result. A plain file is read many times as fast."""
    path = as_path(path)
    return _read_plain(path, is_header) or _read_any(path, sheet, is_header)


def _is_record(row: Row, is_header: Callable[[Row], bool]) -> bool:
    return not row.is_comment and not is_header(row) and any(map(is_number, row.cells))


def _read_any(path: Path, sheet: str | None, is_header: Callable[[Row], bool]) -> LongTable:
    """Read the file cell by cell, which is slow but takes any table."""
    table = read_table(path, sheet)
    header = next(filter(is_header, table.rows), None)

    records: list[Row] = []
    notes: list[Row] = []
    for row in table.rows:
        if header is None or row.line <= header.line:
            continue
        if _is_record(row, is_header):
            records.append(row)
        else:
            notes.append(row)

    def number(row: Row, index: int, name: str) -> float:
        if row.cell(index).upper() in (MISSING, ""):
            return np.nan
        return table.number(row, index, name)

    def column(index: int, name: str) -> Array:
        return np.array([number(row, index, name) for row in records])

    lines = np.array([row.line for row in records], dtype=np.intp)
    widths = np.array([len(row.cells) for row in records], dtype=np.intp)
    return LongTable(table, header, notes, lines, widths, column, records.__getitem__)


def _read_plain(path: Path, is_header: Callable[[Row], bool]) -> LongTable | None:
    """Return None unless every record is made of plain numerals, with one separator and one decimal mark."""
    text = _text(path)
    punctuation = _punctuation(path, text)
    if punctuation is None:
        return None
    separator, mark = punctuation

    worded, numerals = _set_words_apart(text, f"{mark}{separator}")
    del text  # it may be large
    if not worded:
        return None

    words = from_lines(path, worded, separator)
    header = next(filter(is_header, words.rows), None)
    if header is None:
        return None

    notes = [row for row in words.rows if row.line > header.line]
    if any(_is_record(row, is_header) for row in notes):
        return None

    table = Table(path, words.rows, mark, words.spaced)
    return _plain_records(table, header, notes, numerals, punctuation)


def _punctuation(path: Path, text: str) -> _Punctuation | None:
    """Judge the separator and the decimal mark from the start of a file. Return None if they are in doubt."""
    sample = text[:_SAMPLE].split("\n")[:-1]  # the last line may be cut short
    if not any(re.search(r"\d", line) for line in sample):
        return None

    separator = find_separator(sample)
    mark = from_lines(path, enumerate(sample, 1), separator).mark
    if mark is None or mark == separator:
        return None
    return _Punctuation(separator, mark)


def _plain_records(
    table: Table, header: Row, notes: list[Row], numerals: bytes, punctuation: _Punctuation
) -> LongTable | None:
    """Make records of the lines of numerals. Return None if one is above the heading, or lacks its first cell."""
    separator, mark = punctuation
    width = len(header.cells)
    values = _parsed(numerals, separator, mark, width)
    if values is None:
        return None

    # There is a row of values for each line of the file. NaN is a cell that is not there, and ∞ a missing value.
    filled = ~np.isnan(values)
    kept = np.flatnonzero(np.isfinite(values).any(axis=1))
    if not kept.size or kept[0] < header.line or not filled[kept, 0].all():
        return None

    lines = kept + 1
    empty_at_end = filled[kept, ::-1].argmax(axis=1)
    widths = width - empty_at_end

    def column(index: int, name: str) -> Array:
        numbers = values[kept, index]
        return np.where(np.isinf(numbers), np.nan, numbers)

    def row(record: int) -> Row:
        line = int(lines[record])
        as_parsed = numerals.split(b"\n", line)[line - 1].decode()
        as_written = as_parsed.replace("inf", MISSING)
        return from_lines(table.path, [(line, as_written)], separator).rows[0]

    return LongTable(table, header, notes, lines, widths, column, row)


def _text(path: Path) -> str:
    """Return the text with one kind of line ending. A workbook has no text."""
    data = contents(path)
    if is_workbook(data):
        return ""

    text = visible(decode(path, data))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _set_words_apart(text: str, marks: str) -> tuple[list[tuple[int, str]], bytes]:
    """Return the numbered lines that hold more than numerals, and the text with those lines left empty.

    A missing value becomes an infinite one, so that it can be told from a cell that is not there.
    """
    data = text.encode(errors="replace")
    plain = f"0123456789+- \n{MISSING}{marks}".encode()
    one_unless_plain = bytes(byte not in plain for byte in range(256))
    is_other = data.translate(one_unless_plain)  # so that a quick search for 1 finds the next word

    worded: list[tuple[int, str]] = []
    pieces = []
    line = 1
    done = 0
    found = is_other.find(1)
    while found >= 0:
        if len(worded) == _MOST_WORDED:
            return [], b""

        start, end = _line_around(data, found)
        line += data.count(b"\n", done, start)
        worded.append((line, data[start:end].decode()))
        pieces.append(memoryview(data)[done:start])

        done = end
        found = is_other.find(1, done)

    del is_other
    pieces.append(memoryview(data)[done:])
    numerals = b"".join(pieces).replace(MISSING.encode(), b"inf")
    return worded, numerals


def _line_around(data: bytes, position: int) -> tuple[int, int]:
    """Return where the line that holds a position starts and ends."""
    start = data.rfind(b"\n", 0, position) + 1
    end = data.find(b"\n", position)
    if end < 0:  # the last line need have no line break
        end = len(data)
    return start, end


def _parsed(numerals: bytes, separator: str, mark: str, width: int) -> Array | None:
    """Return a row of numbers for each line, with NaN where it has no cell. Return None if a line does not fit."""
    if numerals.count(b"\n") * width > 4 * MOST_CELLS:
        return None

    try:
        frame = pd.read_csv(
            io.BytesIO(numerals),
            sep=r"\s+" if separator == " " else separator,
            decimal=mark,
            header=None,
            names=range(width),
            dtype=float,
            skip_blank_lines=False,
        )
    except ValueError:
        return None

    if not isinstance(frame.index, pd.RangeIndex):  # pandas makes an index of the surplus cells of a line
        return None
    return frame.to_numpy()
