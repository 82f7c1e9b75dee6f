"""Restoring a notebook. The student's code stays in its order, and the cells that were not hers to change are put back.

What she added to such a cell is moved into a new one below it, so that the notebook runs as it did for her.
"""

from __future__ import annotations

import ast
import copy
import re
from dataclasses import dataclass, field

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from shiprel.course import sealed_numbers
from shiprel.course.folder import Assignment
from shiprel.course.marking.data_cell import classmate_with, notes_on_data, without_handout_code
from shiprel.course.marking.findings import Findings, store_findings
from shiprel.course.marking.recognising import is_given, is_unchanged, recognise
from shiprel.course.marking.statements import Statement, joined, names_bound, statements_in
from shiprel.course.master import DATA, grade_id, is_answer, is_test

LOST = {
    "code": "# This cell was missing from the submission.",
    "markdown": "*This cell was missing from the submission. The answer may be in another.*",
}
SEE_ADDED_CELLS = "\n\n*The notebook has added cells, which may hold part of this answer.*"
NOT_AS_ISSUED = "This is not the notebook that was issued. Its cells were run in their order, before the tests."
FENCE = re.compile(r"^```\w*$", re.MULTILINE)  # around code in a cell of text

# Each of these notes ends with the IDs of the cells that it concerns.
TESTS_RESTORED = "Test cells were edited or deleted, and have been restored"
GIVEN_RESTORED = "Cells of given code were edited or deleted, and have been restored"
LINES_MOVED = "Added code has been moved to a new cell, and run there. It was in a locked cell"
LINES_CUT = "Lines that changed the data or a given value were left out"
COPY_CUT = "An unanswered copy of a cell was left out"
RETYPED = "Cells whose type had been changed have been changed back"
NOT_RUN = "Cells that had been turned into text were not run"
ANSWER_MISSING = "Answer cells were missing, so any answers were taken from the other cells"


def restore(submitted: NotebookNode, assignment: Assignment, student: str) -> NotebookNode:
    """Return a fresh copy of the assignment that holds the student's work, and notes of what had been changed."""
    fresh = nbformat.read(assignment.released, as_version=4)
    issued = assignment.issued()
    theirs = [_with_plain_line_ends(cell) for cell in submitted.cells]

    restorer = _Restorer(theirs, fresh.cells, issued[student])
    fresh.cells = restorer.restored_cells()

    data = restorer.data_cell_text()
    notes = notes_on_data(data, assignment, student) + restorer.notes()
    store_findings(fresh, Findings(tuple(notes), classmate_with(data, issued, student)))
    return fresh


def _with_plain_line_ends(cell: NotebookNode) -> NotebookNode:
    plain = copy.copy(cell)
    plain.source = re.sub(r"\r\n?", "\n", cell.source)
    return plain


@dataclass
class _Restorer:
    """Rebuilds one submission, and keeps a list of what it changes.

    Attributes:
        submitted: The student's cells.
        released: The assignment's.
        data: The data cell that was issued to the student.
        changes: The IDs of the cells that each note concerns.
    """

    submitted: list[NotebookNode]
    released: list[NotebookNode]
    data: str
    changes: dict[str, list[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.places = recognise(self.submitted, self.released)
        self.added = {place: cell for place, cell in enumerate(self.submitted) if place not in self.places.values()}

        given = [self.data] + [cell.source for cell in self.released if is_given(cell)]
        self.given = [statement for source in given for statement in statements_in(source)]

    def restored_cells(self) -> list[NotebookNode]:
        """Return the student's cells in her order, with all of the assignment's among them."""
        numbers = {place: number for number, place in self.places.items()}
        own_cells: dict[int, NotebookNode] = {}  # the assignment's, by their places in it
        cells = []

        for place, cell in enumerate(self.submitted):
            if place in numbers:
                restored = self._restore(cell, self.released[numbers[place]])
                own_cells[numbers[place]] = restored[0]
                cells += restored
            else:
                cells += self._added(cell)

        self._put_back_given_code(cells, own_cells)
        self._put_back_the_rest(cells, own_cells)
        return cells

    def data_cell_text(self) -> str:
        """Return what the student has in the data cell, or in the cell with which it has been merged."""
        for number, place in self.places.items():
            if grade_id(self.released[number]) == DATA:
                return self.submitted[place].source
        return "\n".join(cell.source for cell in self.submitted if cell.cell_type == "code")

    def notes(self) -> list[str]:
        """Return a sentence on each kind of change."""
        if not any(is_answer(self.released[number]) for number in self.places):
            return [NOT_AS_ISSUED]

        order = [grade_id(cell) for cell in self.released]
        return [f"{note}: {', '.join(sorted(set(names), key=order.index))}." for note, names in self.changes.items()]

    def _note(self, note: str, original: NotebookNode) -> None:
        name = grade_id(original)
        if name:
            self.changes.setdefault(note, []).append(name)

    def _restore(self, cell: NotebookNode, original: NotebookNode) -> list[NotebookNode]:
        """Return one of the assignment's cells, followed by any new cell for what the student had put in it."""
        if is_answer(original) and original.cell_type == "code":
            return self._code_answer(cell, original)
        if is_answer(original):
            return [self._written_answer(cell, original)]

        if is_unchanged(cell, original):
            return [copy.deepcopy(original)]
        if original.cell_type != "code":  # she may have written an answer under the question
            return [copy.deepcopy(original), _unlabelled(cell)]
        if not grade_id(original):
            return [_unlabelled(cell)]
        return [copy.deepcopy(original), *self._own_code(cell, original)]

    def _code_answer(self, cell: NotebookNode, original: NotebookNode) -> list[NotebookNode]:
        if cell.cell_type == "code":
            return [_filled(original, self._unsealed(cell.source))]

        code = FENCE.sub("", cell.source)
        if self._is_set_aside(statements_in(code)):
            self._note(NOT_RUN, original)
            return [_filled(original, LOST["code"]), _unlabelled(cell)]

        self._note(RETYPED, original)
        return [_filled(original, code)]

    def _is_set_aside(self, statements: list[Statement]) -> bool:
        """Tell whether an answer that was turned into text is no code, or a draft that other cells replace."""
        live = [cell.source for cell in self.submitted if cell.cell_type == "code"]
        elsewhere = names_bound(statement for source in live for statement in statements_in(source))

        functions = names_bound(statement for statement in statements if statement.is_definition)
        return bool(functions & elsewhere) or names_bound(statements) <= elsewhere

    def _written_answer(self, cell: NotebookNode, original: NotebookNode) -> NotebookNode:
        if cell.cell_type != original.cell_type:
            self._note(RETYPED, original)

        answer = _filled(original, cell.source + self._pointer_to_other_cells())
        if cell.get("attachments"):
            answer.attachments = cell.attachments
        return answer

    def _pointer_to_other_cells(self) -> str:
        """Return a line for a written answer that may be elsewhere, since nbgrader gives an unchanged cell zero."""
        for number, place in self.places.items():
            original = self.released[number]
            is_question = original.cell_type == "markdown" and not is_answer(original)
            if is_question and not is_unchanged(self.submitted[place], original):
                return SEE_ADDED_CELLS
        return SEE_ADDED_CELLS if self.added else ""

    def _own_code(self, cell: NotebookNode, original: NotebookNode) -> list[NotebookNode]:
        """Return a cell of what the student added to a locked one, if there is anything that may be run."""
        if grade_id(original) != DATA:
            self._note(TESTS_RESTORED if is_test(original) else GIVEN_RESTORED, original)

        issued = {statement.code for statement in self.given + statements_in(original.source)}
        given_values = names_bound(statement for statement in self.given if not statement.is_import)

        kept = []
        for statement in statements_in(without_handout_code(cell.source)):
            if statement.code in issued or isinstance(statement.node, ast.Assert):
                continue

            if statement.sets & given_values and not statement.is_definition and not statement.is_import:
                self._note(LINES_CUT, original)
            else:
                kept.append(statement)

        if not kept:
            return []
        self._note(LINES_MOVED, original)
        return [new_code_cell(joined(kept))]

    def _added(self, cell: NotebookNode) -> list[NotebookNode]:
        """Return a cell that the student added, unless it is an unanswered copy, which could only undo her answer."""
        for original in filter(is_answer, self.released):
            if is_unchanged(cell, original):
                self._note(COPY_CUT, original)
                return []

        added = _unlabelled(cell)
        if added.cell_type == "code":
            added.source = self._unsealed(added.source)
        return [added]

    def _unsealed(self, source: str) -> str:
        """Put the student's own numbers in place of a copy of the class's data cell, whatever ID is typed there."""
        if sealed_numbers.typed_id(source) is None:
            return source
        return f"{self.data}\n{sealed_numbers.own_lines(source)}"

    def _put_back_given_code(self, cells: list[NotebookNode], own_cells: dict[int, NotebookNode]) -> None:
        """Insert each missing cell of given code as early as it can go: straight after the cell that it followed."""
        place = 0
        for number, original in enumerate(self.released):
            if number not in own_cells and is_given(original):
                own_cells[number] = self._stand_in(original)
                cells.insert(place, own_cells[number])

            if number in own_cells:
                place = _place_of(own_cells[number], cells) + 1

    def _put_back_the_rest(self, cells: list[NotebookNode], own_cells: dict[int, NotebookNode]) -> None:
        """Insert each other missing cell as late as it can go, so that a test comes after the work for it."""
        place = len(cells)
        for number, original in reversed(list(enumerate(self.released))):
            if number in own_cells:
                place = _place_of(own_cells[number], cells)
            else:
                cells.insert(place, self._stand_in(original))

    def _stand_in(self, original: NotebookNode) -> NotebookNode:
        """Return what takes the place of a cell that is missing."""
        if is_answer(original):
            self._note(ANSWER_MISSING, original)
            return _filled(original, LOST[original.cell_type])

        if is_test(original):
            self._note(TESTS_RESTORED, original)
        elif is_given(original):
            self._note(GIVEN_RESTORED, original)
        return copy.deepcopy(original)


def _place_of(wanted: NotebookNode, cells: list[NotebookNode]) -> int:
    return next(place for place, cell in enumerate(cells) if cell is wanted)


def _filled(original: NotebookNode, source: str) -> NotebookNode:
    cell = copy.deepcopy(original)
    cell.source = source
    return cell


def _unlabelled(cell: NotebookNode) -> NotebookNode:
    """Copy a cell without its metadata, so that nbgrader cannot take it for one of the assignment's."""
    if cell.cell_type == "code":
        return new_code_cell(cell.source)
    if "attachments" in cell:
        return new_markdown_cell(cell.source, attachments=copy.deepcopy(cell.attachments))
    return new_markdown_cell(cell.source)
