"""From a folder of files, however they are named, to one notebook for each student. Nothing handed in is lost."""

from __future__ import annotations

import contextlib
import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from shiprel.course.folder import Assignment
from shiprel.course.master import grade_id, is_answer, is_test
from shiprel.course.owners import owners
from shiprel.errors import InputError
from shiprel.files.unpack import contents, decode
from shiprel.files.writing import write_bytes, write_text

MISSING = "Nothing was handed in."
MOST_CELLS = 1_000
SAME_TIME = 5  # seconds within which two files count as unpacked together
STAMP = "shiprel_handed_in"  # in the metadata of a notebook that was taken in: its time, or null for a blank


def collect(assignment: Assignment, folder: Path, names: Mapping[str, str]) -> list[str]:
    """Take in each file that belongs to one of these students, by ID and name. Return a line for each that is not."""
    if not folder.is_dir():
        raise InputError(f"{folder}: this is not a folder. If the submissions came as a zip file, unpack it first.")
    if assignment.course.root.is_relative_to(folder.resolve()):
        raise InputError(f"{folder}: this holds the course itself. Name a folder that has only the submissions.")
    owned, strays, assignments = dict[str, list[Path]](), [], assignment.course.names
    for path in _files(folder):
        found = owners(path.relative_to(folder), names, assignments)
        if len(found) == 1 and not path.is_symlink():
            owned.setdefault(found[0], []).append(path)
        else:
            cause = "is a link" if path.is_symlink() else f"names {' and '.join(found) or 'no one on the roster'}"
            strays.append(f"{str(path.relative_to(folder))!r} {cause}, so it was not marked.")
    return strays + [remark for student, paths in owned.items() for remark in _take(assignment, student, paths)]


def ensure_notebook(assignment: Assignment, student: str) -> None:
    """If a student has no notebook that can be read, put a blank in its place, so that nbgrader gives a mark."""
    path = assignment.submitted(student)
    if not path.exists():
        _install(assignment, student, None, [MISSING])
        return
    try:
        _parse(path)
    except InputError as error:
        _install(assignment, student, None, [str(error)])


def notes_on(assignment: Assignment, student: str) -> list[str]:
    """Return what was noted when a student's files were taken in."""
    path = assignment.submitted(student).with_name("notes.txt")
    return path.read_text(encoding="utf-8", errors="replace").splitlines() if path.exists() else []


def _files(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name in ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"):
            continue
        if path.is_symlink() or path.is_file():
            yield path
        elif path.is_dir():
            yield from _files(path)


def _take(assignment: Assignment, student: str, paths: list[Path]) -> list[str]:
    """Install the latest of the files that have not been seen before, unless a better one is there. Keep them all."""
    new, readable, faults, remarks = {}, {}, [], []
    before = _handed_in(assignment, student)
    for path in paths:
        try:
            data = contents(path)
            if not _copy_of(assignment, student, data, path).exists():
                new[path] = data
                readable[path] = _parse(path)
            elif before and path.stat().st_mtime > before and _is_superseded(assignment, student, path):
                remarks.append(f"{student}: {path.name!r} was seen before, and has not replaced what came after it.")
        except InputError as error:
            faults.append(str(error).replace(str(path), path.name))
    fitting = [path for path in readable if _fits(assignment, readable[path])]
    best = _latest(fitting or list(readable))
    if best and (before is None or (fitting and best.stat().st_mtime >= before)):
        notes = [f"Of {len(readable)} notebooks, {best.name} was taken as the latest."] * (len(readable) > 1)
        notes += ["This notebook replaced an earlier one."] * (before is not None)
        notes += [f"{best.name} seems not to be this assignment."] * (not fitting)
        _install(assignment, student, readable[best], notes, best.stat().st_mtime if fitting else 0)
    elif before is not None and (best or faults):
        cause = f"{best.name} is {'older' if fitting else 'not this assignment'}." if best else faults[0]
        _note(assignment, student, [f"{cause} The notebook that came before it was marked."])
    elif faults:
        _install(assignment, student, None, faults[:3])
    for path, data in new.items():
        write_bytes(_copy_of(assignment, student, data, path), data)
    return remarks


def _fits(assignment: Assignment, notebook: NotebookNode) -> bool:
    """Tell whether a notebook is this assignment. Two assignments may share the IDs of a few cells."""
    own = {grade_id(cell) for cell in assignment.master.cells if is_test(cell) or is_answer(cell)}
    return 2 * len(own & set(map(grade_id, notebook.cells))) >= len(own)


def _latest(paths: list[Path]) -> Path | None:
    """Among files that were unpacked together, the times say nothing, and a second copy has the longer name."""
    newest = max((path.stat().st_mtime for path in paths), default=0)
    recent = [path for path in paths if path.stat().st_mtime > newest - SAME_TIME]
    return max(recent, key=lambda path: (len(str(path)), str(path)), default=None)


def _handed_in(assignment: Assignment, student: str) -> float | None:
    """Return the time of the file that is being marked: zero if that is unknown, and None if there is none."""
    try:
        time = json.loads(assignment.submitted(student).read_bytes())["metadata"].get(STAMP, 0)
        return None if time is None else float(time)
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def _is_superseded(assignment: Assignment, student: str, path: Path) -> bool:
    with contextlib.suppress(InputError):
        theirs, marked = ([cell.source for cell in _parse(p).cells] for p in (path, assignment.submitted(student)))
        return theirs != marked
    return False


def _parse(path: Path) -> NotebookNode:
    """Return the text of a notebook's cells, their IDs and their pasted pictures, and nothing else that it holds."""
    if (data := contents(path)).startswith(b"PK\x03\x04"):
        raise InputError(f"{path.name} is a zip file or a document, and not a notebook. Unpack it, and mark again.")
    try:
        cells = json.loads(decode(path, data))["cells"]
        notebook = new_notebook(cells=[_cell(cell) for cell in cells if cell["cell_type"] in ("code", "markdown")])
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError, nbformat.ValidationError):
        raise InputError(f"{path.name} is not a notebook, or is damaged.") from None
    if len(notebook.cells) > MOST_CELLS:
        raise InputError(f"{path.name} has more than {MOST_CELLS:,} cells.")
    return notebook


def _cell(cell: Any) -> NotebookNode:
    source = "".join(cell["source"]).encode(errors="replace").decode()
    about = cell.get("metadata", {}).get("nbgrader")
    name = about.get("grade_id") if isinstance(about, dict) else None
    metadata = {"nbgrader": {"grade_id": name}} if isinstance(name, str) else {}
    if cell["cell_type"] == "code":
        return new_code_cell(source, metadata=metadata)
    return new_markdown_cell(source, metadata=metadata, **{key: cell[key] for key in ["attachments"] if cell.get(key)})


def _install(
    assignment: Assignment, student: str, notebook: NotebookNode | None, notes: list[str], time: float | None = None
) -> None:
    path = assignment.submitted(student)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists() and STAMP.encode() not in (old := path.read_bytes()):  # it was put there by other means
        write_bytes(_copy_of(assignment, student, old, path), old)
    kept = notebook or nbformat.read(assignment.released, as_version=4)
    kept.metadata[STAMP] = time
    _note(assignment, student, notes)
    write_text(path, nbformat.writes(kept))


def _note(assignment: Assignment, student: str, notes: list[str]) -> None:
    write_text(assignment.submitted(student).with_name("notes.txt"), "".join(" ".join(n.split()) + "\n" for n in notes))


def _copy_of(assignment: Assignment, student: str, data: bytes, path: Path) -> Path:
    (folder := assignment.folder("received") / student).mkdir(exist_ok=True)
    return folder / (hashlib.sha256(data).hexdigest()[:16] + re.sub(r"[^.a-z0-9]", "", path.suffix.lower())[:10])
