"""Writing files, so that text stays text and an old file is never left half replaced."""

from __future__ import annotations

import contextlib
import csv
import io
import uuid
from collections.abc import Iterable

from shiprel.errors import InputError
from shiprel.files.unpack import FilePath, as_path

_GUARDED = ("=", "+", "-", "@", "\t", "\r", "'")  # a spreadsheet would take all but the last for a formula


def write_table(path: FilePath, rows: Iterable[Iterable[str | float]], *, marked: bool = False) -> None:
    """Write rows of text and numbers. A number keeps every digit. Excel reads accents only in a ``marked`` file."""
    text = io.StringIO()
    if marked:
        text.write("\ufeff")  # the byte-order mark

    writer = csv.writer(text, lineterminator="\n")
    for row in rows:
        writer.writerow(map(_written, row))

    write_text(path, text.getvalue())


def write_text(path: FilePath, text: str) -> None:
    """Write a whole file in UTF-8, or leave the old one as it was."""
    write_bytes(path, text.encode(errors="replace"))


def write_bytes(path: FilePath, data: bytes) -> None:
    """Write a whole file, or leave the old one as it was."""
    path = as_path(path)
    draft = path.parent / f".{uuid.uuid4().hex}.part"

    try:
        draft.write_bytes(data)
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be written ({error.strerror}).") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def unguarded(text: str) -> str:
    """Remove the apostrophe that :func:`write_table` puts before text that looks like a formula."""
    return text.removeprefix("'")


def _written(cell: str | float) -> str:
    """Write a number in full, and put an apostrophe before text that looks like a formula."""
    if isinstance(cell, str):
        return "'" + cell if cell.startswith(_GUARDED) else cell
    return repr(float(cell)).removesuffix(".0")
