"""From a file on disk to text, or to the cells of a workbook, within limits on size."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import warnings
import zipfile
import zlib
from pathlib import Path
from typing import Any, TypeAlias

from shiprel.errors import InputError, warn

FilePath: TypeAlias = str | os.PathLike[str]

MOST_BYTES = 50_000_000
MOST_CELLS = 5_000_000

_MARKS = {  # UTF-32 comes first, because its little-endian mark begins with that of UTF-16
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
}


def as_path(path: FilePath) -> Path:
    """Refuse what is not the name of a file."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path is a {type(path).__name__}, but it must be the name of a file.")
    return Path(path).expanduser()


def contents(path: Path) -> bytes:
    """Return the bytes of a file, unpacked if it is gzip. The first bytes decide, and never the name."""
    try:
        with path.open("rb") as file:
            data = _limited(path, file)
        if data.startswith(b"\x1f\x8b"):
            data = _limited(path, gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError(f"{path}: the gzip file is damaged or cut short. Fetch it again.") from None
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}).") from None
    return data


def decode(path: Path, data: bytes, *, names: bool = False) -> str:
    """Return the text. A wrong guess of the code page cannot change numbers, so only ``names`` bring a warning."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: this is an old .xls or a locked workbook. Save it as plain .xlsx or as CSV.")
    encoding = next((name for name, marks in _MARKS.items() if data.startswith(marks)), "utf-8")
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if encoding == "utf-8" and max(even, odd) > len(data[:400]) // 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        if names:
            warn("The file is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save it as UTF-8.")
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path}: this is not text, gzip or an .xlsx workbook. Save it as CSV.")
    return text


def is_workbook(data: bytes) -> bool:
    """Say whether the bytes are those of a zip archive, as an .xlsx workbook is."""
    return data.startswith(b"PK\x03\x04")


def workbook_cells(path: Path, data: bytes, sheet: str | None) -> list[list[object]]:
    """Return the stored values of one sheet, row by row. No formula is evaluated."""
    import openpyxl  # slow to load, and needed for workbooks only

    try:
        _check_size(path, sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()))
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # they concern styles and charts
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=stored) for stored in (True, False)
            )
            names = [page.title for page in values.worksheets]
            sheets = {name: _cells(path, values[name]) for name in names if sheet in (None, name)}
            filled = [name for name, rows in sheets.items() if any(cell is not None for row in rows for cell in row)]
            if len(filled) != 1:
                cause = "several sheets have cells" if filled else f"no sheet{f' {sheet!r}' if sheet else ''} has cells"
                raise InputError(
                    f"{path}: {cause}. Save one alone, or give sheet= one of {', '.join(map(repr, names))}."
                )
            written = _cells(path, formulas[filled[0]])
    except InputError:
        raise
    except Exception as error:  # a damaged archive can raise almost anything from zipfile, the XML parser or openpyxl
        raise InputError(f"{path}: this is a zip archive, but no readable .xlsx workbook. Save it as CSV.") from error
    # A formula whose result was never stored stays as its text, so that it cannot pass for an empty cell.
    return [
        [formula if value is None else value for value, formula in zip(*rows, strict=True)]
        for rows in zip(sheets[filled[0]], written, strict=True)
    ]


def _cells(path: Path, page: Any) -> list[list[object]]:
    page.reset_dimensions()  # some programs store a wrong size
    rows, total = [], 0
    for row in page.iter_rows():
        if (total := total + len(row) + 1) > MOST_CELLS:
            raise InputError(f"{path}: the sheet spans more than {MOST_CELLS:,} cells, which is the limit.")
        rows.append([_value(cell) for cell in row])
    return rows


def _value(cell: Any) -> object:
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format or ""):  # shown with leading zeros
        return f"{cell.value:0{len(cell.number_format)}d}"
    return "" if cell.value is None and cell.data_type == "str" else cell.value


def _limited(path: Path, stream: io.BufferedIOBase) -> bytes:
    data = bytearray()
    while block := stream.read(2**18):
        data += block
        _check_size(path, len(data))
    return bytes(data)


def _check_size(path: Path, size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(f"{path}: the file holds more than {MOST_BYTES / 1e6:g} MB, which is the limit. Split it.")
