"""Restoring a notebook: the student's answers and added cells go into a fresh copy of the assignment."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from shiprel.course.folder import Assignment
from shiprel.course.marking.findings import Findings, store_findings
from shiprel.course.master import DATA, NO_DATA, grade_id, is_answer, is_test

LOST = {
    "code": "# This cell was missing from the submission.",
    "markdown": "*This cell was missing from the submission. The answer may be in another.*",
}
SEE_ADDED_CELLS = "\n\n*The notebook has added cells, which may hold part of this answer.*"
NOT_AS_ISSUED = "This is not the notebook that was issued. Its cells were run in their order, before the tests."


@dataclass(frozen=True)
class StudentCells:
    """The cells of a submission, sorted against those of the assignment.

    Attributes:
        known: The student's version of each cell of the assignment, by its ID.
        added: The cells that the student has added, by the ID of the cell that they follow.
    """

    known: Mapping[str | None, NotebookNode]
    added: Mapping[str | None, list[NotebookNode]]


def restore(submitted: NotebookNode, assignment: Assignment, student: str) -> NotebookNode:
    """Return a fresh copy of the assignment that holds the student's work, and notes of what had been changed."""
    fresh = nbformat.read(assignment.released, as_version=4)
    theirs = _sort_cells(submitted.cells, fresh.cells)
    findings = _compare(theirs, fresh.cells, assignment.issued(), student)

    fresh.cells = _merge(theirs, fresh.cells)
    store_findings(fresh, findings)
    return fresh


def _sort_cells(submitted: list[NotebookNode], released: list[NotebookNode]) -> StudentCells:
    """Tell the assignment's cells from the student's own. If two have the same ID, the second counts as added."""
    released_ids = {grade_id(cell) for cell in released} - {None}
    released_sources = {cell.source for cell in released}

    known: dict[str | None, NotebookNode] = {}
    added: dict[str | None, list[NotebookNode]] = {}
    last_known: str | None = DATA  # cells added at the very top are run once the data are there

    for cell in submitted:
        name = grade_id(cell)
        is_assignment_text = not name and cell.source in released_sources

        if name in released_ids and name not in known:
            known[name] = cell
            last_known = name
        elif cell.cell_type != "raw" and not is_assignment_text:
            added.setdefault(last_known, []).append(_unlabelled(cell))

    return StudentCells(known, added)


def _unlabelled(cell: NotebookNode) -> NotebookNode:
    """Copy a cell without its metadata, so that nbgrader cannot take it for one of the assignment's."""
    if cell.cell_type == "code":
        return new_code_cell(cell.source)
    if "attachments" in cell:
        return new_markdown_cell(cell.source, attachments=copy.deepcopy(cell.attachments))
    return new_markdown_cell(cell.source)


def _compare(theirs: StudentCells, released: list[NotebookNode], issued: dict[str, str], student: str) -> Findings:
    """Note what the student has changed that should have been left alone, and whose data the notebook holds."""
    data = _text_of(theirs, DATA)
    copied = _classmate_with(data, issued, student)

    answer_ids = [grade_id(cell) for cell in released if is_answer(cell)]
    if not any(name in theirs.known for name in answer_ids):
        return Findings((NOT_AS_ISSUED,), copied)

    notes = []
    if edited := _edited_tests(theirs, released):
        notes.append(f"Test cells were edited or deleted, and have been restored: {', '.join(edited)}.")
    if data not in (issued[student], NO_DATA) and not copied:
        notes.append("The data cell was not as issued, and has been restored.")
    return Findings(tuple(notes), copied)


def _text_of(theirs: StudentCells, name: str | None) -> str | None:
    """Return what the student has in one of the assignment's cells, or None if it has been deleted."""
    if name not in theirs.known:
        return None
    return theirs.known[name].source.strip()


def _classmate_with(data: str | None, issued: dict[str, str], student: str) -> str | None:
    """Return the ID of the classmate to whom a data cell was issued, unless it is the student's own."""
    if data == issued.get(student):
        return None

    for classmate, their_data in issued.items():
        if data == their_data:
            return classmate
    return None


def _edited_tests(theirs: StudentCells, released: list[NotebookNode]) -> list[str]:
    """Return the ID of each test cell that has been changed or deleted."""
    edited = []
    for cell in filter(is_test, released):
        name = grade_id(cell)
        if _text_of(theirs, name) != cell.source.strip():
            edited.append(str(name))
    return edited


def _merge(theirs: StudentCells, released: list[NotebookNode]) -> list[NotebookNode]:
    """Return the assignment's cells with the student's answers in them, and the added cells in their places."""
    cells = []
    for cell in released:
        if is_answer(cell):
            _fill_in(cell, theirs)

        cells.append(cell)
        cells += theirs.added.get(grade_id(cell), [])
    return cells


def _fill_in(cell: NotebookNode, theirs: StudentCells) -> None:
    """Put the student's answer into one of the assignment's cells."""
    answer = theirs.known.get(grade_id(cell))
    cell.source = answer.source if answer else LOST[cell.cell_type]

    if cell.cell_type == "markdown":
        if theirs.added:  # nbgrader gives an unchanged cell zero, unread
            cell.source += SEE_ADDED_CELLS
        if answer and answer.get("attachments"):
            cell.attachments = answer.attachments
