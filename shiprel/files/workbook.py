"""The cells of one sheet of an .xlsx workbook, within limits on size."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any, TypeAlias

from shiprel.errors import InputError
from shiprel.files.unpack import MOST_CELLS, check_size

Cells: TypeAlias = list[list[object]]  # row by row, with None for an empty cell


def is_workbook(data: bytes) -> bool:
    """Say whether the bytes are those of a zip archive, as an .xlsx workbook is."""
    return data.startswith(b"PK\x03\x04")


def workbook_cells(path: Path, data: bytes, sheet: str | None) -> Cells:
    """Return the stored values of one sheet, row by row. No formula is evaluated."""
    import openpyxl  # slow to load, and needed for workbooks only

    try:
        check_size(path, _unpacked_size(data))
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # they concern styles and charts
            with_results = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            with_formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=False)

            name, stored = _the_one_sheet(path, with_results, sheet)
            written = _cells(path, with_formulas[name])
    except InputError:
        raise
    except Exception as error:  # a damaged archive can raise almost anything from zipfile, the XML parser or openpyxl
        raise InputError(f"{path}: this is a zip archive, but no readable .xlsx workbook. Save it as CSV.") from error

    return [_merged(values, formulas) for values, formulas in zip(stored, written, strict=True)]


def _unpacked_size(data: bytes) -> int:
    archive = zipfile.ZipFile(io.BytesIO(data))
    return sum(member.file_size for member in archive.infolist())


def _the_one_sheet(path: Path, workbook: Any, sheet: str | None) -> tuple[str, Cells]:
    """Return the name and the cells of the sheet that was asked for, or of the only one that has any."""
    names = [page.title for page in workbook.worksheets]
    wanted = [name for name in names if sheet in (None, name)]

    filled = {}
    for name in wanted:
        cells = _cells(path, workbook[name])
        if _has_values(cells):
            filled[name] = cells
    if len(filled) == 1:
        return filled.popitem()

    if filled:
        cause = "several sheets have cells"
    elif sheet:
        cause = f"no sheet {sheet!r} has cells"
    else:
        cause = "no sheet has cells"
    choices = ", ".join(map(repr, names))
    raise InputError(f"{path}: {cause}. Save one alone, or give sheet= one of {choices}.")


def _has_values(cells: Cells) -> bool:
    return any(cell is not None for row in cells for cell in row)


def _cells(path: Path, page: Any) -> Cells:
    """Read a sheet, and stop as soon as it proves too large."""
    page.reset_dimensions()  # some programs store a wrong size

    rows = []
    total = 0
    for row in page.iter_rows():
        total += len(row) + 1  # an empty row counts too
        if total > MOST_CELLS:
            raise InputError(f"{path}: the sheet spans more than {MOST_CELLS:,} cells, which is the limit.")
        rows.append([_value(cell) for cell in row])
    return rows


def _value(cell: Any) -> object:
    value = cell.value
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):  # shown with leading zeros
        n_digits = len(cell.number_format)
        return f"{value:0{n_digits}d}"

    if value is None and cell.data_type == "str":  # a formula whose result is empty text
        return ""
    return value


def _merged(values: list[object], formulas: list[object]) -> list[object]:
    """Keep the text of a formula whose result was never stored, so that it cannot pass for an empty cell."""
    return [formula if value is None else value for value, formula in zip(values, formulas, strict=True)]
