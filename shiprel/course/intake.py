"""From a folder of files, however they are named, to one notebook for each student. Nothing handed in is lost."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from shiprel.course.folder import Assignment
from shiprel.course.master import grade_id
from shiprel.errors import InputError
from shiprel.files.unpack import contents, decode
from shiprel.files.writing import write_bytes, write_text

MISSING = "Nothing was handed in."
MOST_CELLS = 1_000


def collect(assignment: Assignment, folder: Path, names: Mapping[str, str]) -> list[str]:
    """Take in each file that belongs to one of these students, by ID and name. Return a line for each that does not."""
    if not folder.is_dir():
        raise InputError(f"{folder}: this is not a folder. If the submissions came as a zip file, unpack it first.")
    if assignment.course.root.is_relative_to(folder.resolve()):
        raise InputError(f"{folder}: this holds the course itself. Name a folder that has only the submissions.")
    owned, strays = dict[str, list[Path]](), []
    for path in _files(folder):
        owners = _owners(path.relative_to(folder), assignment.name, names)
        if len(owners) == 1 and not path.is_symlink():
            owned.setdefault(owners[0], []).append(path)
        else:
            cause = "is a link" if path.is_symlink() else f"names {' and '.join(owners) or 'no one on the roster'}"
            strays.append(f"{str(path.relative_to(folder))!r} {cause}, so it was not marked.")
    for student, paths in owned.items():
        _take(assignment, student, paths)
    return strays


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


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()


def _owners(path: Path, assignment: str, names: Mapping[str, str]) -> list[str]:
    """Go by the outermost part of the path that names anyone, since a student chooses only the innermost."""
    for part in map(_folded, (*path.parent.parts, path.stem)):
        rest = re.sub(r"\(\d+\)", " ", part.replace(_folded(assignment), " "))  # "1-waves (2)" names neither 1 nor 2
        exact = [student for student in names if _folded(student) == part]
        by_id = [student for student in names if _has_word(rest, student)]
        by_id = [a for a in by_id if not any(a != b and _has_word(_folded(b), a) for b in by_id)]
        by_name = [student for student, name in names.items() if " " in name and _has_word(rest, name)]
        if found := exact or list(dict.fromkeys(by_id + by_name if len(by_name) == 1 else by_id or by_name)):
            return found
    return []


def _has_word(text: str, word: str) -> bool:
    return bool(re.search(rf"(?<![^\W_]){re.escape(_folded(word))}(?![^\W_])", text))


def _take(assignment: Assignment, student: str, paths: list[Path]) -> None:
    """Install the best of the files that have not been seen before, and then keep a copy of them all."""
    known = {grade_id(cell) for cell in assignment.master.cells} - {None, "setup", "data"}
    new, readable, faults = {}, {}, []
    for path in paths:
        try:
            data = contents(path)
            if _copy_of(assignment, student, data, path).exists():
                continue
            new[path] = data
            readable[path] = _parse(path)
        except InputError as error:
            faults.append(str(error).replace(str(path), path.name))

    def merit(path: Path) -> tuple[bool, float]:
        return bool(known & set(map(grade_id, readable[path].cells))), path.stat().st_mtime

    had_one = assignment.submitted(student).exists() and not _is_blank(assignment, student)
    best = max(readable, key=merit, default=None)
    if best and (merit(best)[0] or not had_one):
        notes = [f"Of {len(readable)} notebooks, the latest for this assignment was marked: {best.name}"] * (
            len(readable) > 1
        )
        _install(assignment, student, readable[best], notes)
    elif had_one and (best or faults):
        cause = f"{best.name} is not this assignment." if best else faults[0]
        _note(assignment, student, [f"{cause} The earlier notebook was marked."])
    elif faults:
        _install(assignment, student, None, faults[:3])
    for path, data in new.items():
        write_bytes(_copy_of(assignment, student, data, path), data)


def _parse(path: Path) -> NotebookNode:
    """Return the text of a notebook's cells, their IDs and their pasted pictures, and nothing else that it holds."""
    data = contents(path)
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


def _install(assignment: Assignment, student: str, notebook: NotebookNode | None, notes: list[str]) -> None:
    path = assignment.submitted(student)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists() and b'"shiprel": "' not in (old := path.read_bytes()):  # it was put there by other means
        write_bytes(_copy_of(assignment, student, old, path), old)
    kept = notebook or nbformat.read(assignment.released, as_version=4)
    kept.metadata.shiprel = "taken in" if notebook else "blank"
    _note(assignment, student, notes)
    write_text(path, nbformat.writes(kept))


def _is_blank(assignment: Assignment, student: str) -> bool:
    return b'"shiprel": "blank"' in assignment.submitted(student).read_bytes()


def _note(assignment: Assignment, student: str, notes: list[str]) -> None:
    write_text(assignment.submitted(student).with_name("notes.txt"), "".join(" ".join(n.split()) + "\n" for n in notes))


def _copy_of(assignment: Assignment, student: str, data: bytes, path: Path) -> Path:
    (folder := assignment.folder("received") / student).mkdir(exist_ok=True)
    return folder / (hashlib.sha256(data).hexdigest()[:16] + re.sub(r"[^.a-z0-9]", "", path.suffix.lower())[:10])
