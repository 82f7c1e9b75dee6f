"""One handout for the whole class, to be posted where every student can fetch it."""

from __future__ import annotations

import ast
import io
import zipfile
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.utils import compute_checksum

from shiprel.course.class_list import identifiers
from shiprel.course.folder import Assignment
from shiprel.course.master import DATA, commented_assignments, grade_id
from shiprel.course.sealed_numbers import class_data_cell, folded, seal
from shiprel.files.writing import write_bytes, write_text


def class_handout(assignment: Assignment) -> Path:
    """Return the file to post. It is the notebook, or a zip of it with its data files if it has any."""
    suffix = ".zip" if assignment.data_files else ".ipynb"
    return assignment.folder("handouts").parent / f"{assignment.name}{suffix}"


def write_class_handout(assignment: Assignment, issued: Mapping[str, str]) -> None:
    """Write the released notebook with the sealed numbers of all who are in ``issued``."""
    notebook = nbformat.read(assignment.released, as_version=4)
    (data_cell,) = (cell for cell in notebook.cells if grade_id(cell) == DATA)

    data_cell.source = _data_cell(issued, identifiers(assignment.course))
    data_cell.metadata.editable = True  # nbgrader has locked it, but the student must type in it
    data_cell.metadata.nbgrader.checksum = compute_checksum(data_cell)
    text = nbformat.writes(notebook) + "\n"

    path = class_handout(assignment)
    if assignment.data_files:
        write_bytes(path, _zipped(assignment, text))
    else:
        write_text(path, text)

    # A handout of the other kind is out of date, and must not be posted by mistake.
    other_suffix = ".ipynb" if assignment.data_files else ".zip"
    path.with_suffix(other_suffix).unlink(missing_ok=True)


def _data_cell(issued: Mapping[str, str], other_ids: Mapping[str, Sequence[str]]) -> str:
    numbers = {student: _values(data) for student, data in issued.items()}
    owners = _owners(list(issued), other_ids)
    table = seal({identifier: numbers[student] for identifier, student in owners.items()})

    # If the master has dropped a number since the first release, only the earlier students have it.
    first_data = next(iter(issued.values()))
    comments = dict(commented_assignments(first_data))
    shared = {name: comment for name, comment in comments.items() if all(name in own for own in numbers.values())}
    return class_data_cell(table, shared)


def _owners(students: list[str], other_ids: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Return the student whom each identifier means. One that two students share means neither, unless it is an ID."""
    aliases = {student: {folded(alias) for alias in other_ids.get(student, ())} for student in students}
    uses = Counter(alias for own_aliases in aliases.values() for alias in own_aliases)

    owners = {}
    for student in students:
        for alias in aliases[student]:
            if alias and uses[alias] == 1:
                owners[alias] = student

    for student in students:
        owners[folded(student)] = student
    return owners


def _values(data: str) -> dict[str, Any]:
    """Return the value of each statement of an issued data cell, such as ``L = 230  # m``, by its name."""
    statements = [statement for statement in ast.parse(data).body if isinstance(statement, ast.Assign)]
    return {ast.unparse(statement.targets[0]): ast.literal_eval(statement.value) for statement in statements}


def _zipped(assignment: Assignment, notebook: str) -> bytes:
    """Return a zip that unpacks to one folder, with the notebook beside its data files."""
    folder = assignment.name
    buffer = io.BytesIO()

    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.writestr(f"{folder}/{assignment.name}.ipynb", notebook)
        for name, path in assignment.data_files.items():
            archive.write(path, f"{folder}/{name}")
    return buffer.getvalue()
