"""Telling whether the instructor has edited a file since it was written."""

from __future__ import annotations

import hashlib
from pathlib import Path

from shiprel.files.writing import write_text


def digest(path: Path) -> str:
    """Return a digest of a file's contents."""
    return hashlib.sha256(path.read_bytes()).hexdigest()


def stamp(path: Path) -> None:
    """Record a file as it has just been written."""
    write_text(_stamp_of(path), digest(path))


def has_been_edited(path: Path) -> bool:
    """Tell whether a file is there, and is not as it was stamped."""
    if not path.exists():
        return False

    record = _stamp_of(path)
    return not record.exists() or record.read_bytes() != digest(path).encode()


def _stamp_of(path: Path) -> Path:
    return path.with_name(f".{path.stem}.sha256")
