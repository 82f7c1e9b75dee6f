"""Reading a file that a student has handed in. It may be anything, so only what marking needs is kept."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell

from shiprel.course.master import source_of
from shiprel.errors import InputError
from shiprel.files.unpack import contents, decode

MOST_CELLS = 1_000
KEPT_CELL_TYPES = ("code", "markdown", "raw")
CELL_ID = re.compile(r"[a-zA-Z0-9_-]{1,64}")  # as the format of notebooks allows
ZIP_SIGNATURE = b"PK\x03\x04"  # a Word document starts with it too


def read_notebook(path: Path) -> NotebookNode:
    """Return the text of a notebook's cells, their IDs and their pasted pictures, and nothing else that it holds."""
    data = contents(path)
    if data.startswith(ZIP_SIGNATURE):
        raise InputError(f"{path.name} is a zip file or a document, and not a notebook. Unpack it, and mark again.")

    try:
        stored = json.loads(decode(path, data))
        kept = [cell for cell in stored["cells"] if cell["cell_type"] in KEPT_CELL_TYPES]
        cells = [_bare_cell(cell) for cell in kept]
        _copy_jupyter_ids(kept, cells)
        notebook = new_notebook(cells=cells)
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError, nbformat.ValidationError):
        raise InputError(f"{path.name} is not a notebook, or is damaged.") from None

    if len(notebook.cells) > MOST_CELLS:
        raise InputError(f"{path.name} has more than {MOST_CELLS:,} cells.")
    return notebook


def _bare_cell(cell: Any) -> NotebookNode:
    source = source_of(cell).encode(errors="replace").decode()  # JSON can hold characters that UTF-8 cannot
    metadata = _id_alone(cell)

    if cell["cell_type"] == "code":
        return new_code_cell(source, metadata=metadata)
    if cell["cell_type"] == "raw":
        return new_raw_cell(source, metadata=metadata)
    if cell.get("attachments"):
        return new_markdown_cell(source, metadata=metadata, attachments=cell["attachments"])
    return new_markdown_cell(source, metadata=metadata)


def _copy_jupyter_ids(stored: list[Any], cells: list[NotebookNode]) -> None:
    """Keep each of Jupyter's own IDs that is sound and not a repeat. They outlast the metadata in some editors."""
    seen = set()
    for original, cell in zip(stored, cells, strict=True):
        name = original.get("id")
        if isinstance(name, str) and CELL_ID.fullmatch(name) and name not in seen:
            cell.id = name
            seen.add(name)


def _id_alone(cell: Any) -> dict[str, Any]:
    """Return metadata that hold only the cell's ID, or nothing if it has no sound one."""
    labels = (cell.get("metadata") or {}).get("nbgrader")
    if not isinstance(labels, dict):
        return {}

    name = labels.get("grade_id")
    if not isinstance(name, str):
        return {}
    return {"nbgrader": {"grade_id": name}}
