"""The small records that a course keeps as JSON. A course that lacks one has simply not needed it yet."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from shiprel.errors import InputError
from shiprel.files.writing import write_text

Record = TypeVar("Record")


def load(path: Path, build: Callable[[Any], Record]) -> Record | None:
    """Build a record from what a file holds, or return None if there is no such file."""
    if not path.exists():
        return None

    try:
        return build(json.loads(path.read_bytes()))
    except (ValueError, TypeError, KeyError, AttributeError):
        raise InputError(f"{path}: the file is damaged. Restore it from a copy.") from None


def store(path: Path, entries: Any) -> None:
    """Replace a record, and make its folder if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    write_text(path, json.dumps(entries, indent=2) + "\n")
