"""Each student's own copy of an assignment."""

from __future__ import annotations

import nbformat
from nbgrader.utils import compute_checksum

from shiprel.course.answer_key import Candidate
from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.master import DATA, grade_id
from shiprel.course.records import Student
from shiprel.course.setting.class_handout import write_class_handout
from shiprel.course.setting.enrolment import enrol
from shiprel.errors import InputError
from shiprel.files.writing import write_bytes, write_text
from shiprel.progress import progress

DATA_CHANGED = "The data cell has changed since those numbers were issued. To draw them again, release with --redraw."


def hand_out(grader: Grader, roster: list[Student], *, redraw: bool) -> int:
    """Add the roster to the class, and write a notebook for everyone in it. Return their number."""
    assignment = grader.assignment
    if redraw and _work_has_come_in(assignment):
        raise InputError("Work has been handed in on the numbers that were issued, so they cannot be drawn again.")

    issued = assignment.issued()
    with grader.gradebook() as book:
        students = enrol(book, roster, assignment.course)

    for student in progress(students):
        if redraw or student not in issued:
            issued[student] = _draw(assignment, student)
        _check_answerable(assignment, student, issued[student])

    grader.generate()
    assignment.store_issued(issued)
    _write_handouts(assignment, students, issued)
    write_class_handout(assignment, {student: issued[student] for student in students})
    return len(students)


def _draw(assignment: Assignment, student: str) -> str:
    candidate = Candidate(assignment.course.secret, student, assignment.name)
    return assignment.master.draw(candidate)


def _check_answerable(assignment: Assignment, student: str, data: str) -> None:
    """Run the model solution on a student's numbers, so that no one is set a problem that has no answer."""
    try:
        assignment.master.key(data, student)
    except InputError as error:
        if data == _draw(assignment, student):
            raise
        raise InputError(f"{error}\n{DATA_CHANGED}") from error


def _work_has_come_in(assignment: Assignment) -> bool:
    return any(assignment.folder("received").glob("*/*"))


def _write_handouts(assignment: Assignment, students: list[str], issued: dict[str, str]) -> None:
    """Write the released notebook once for each student, with that student's data in it, beside the data files."""
    notebook = nbformat.read(assignment.released, as_version=4)
    (data_cell,) = (cell for cell in notebook.cells if grade_id(cell) == DATA)
    folder = assignment.folder("handouts")

    for student in students:
        data_cell.source = issued[student]
        data_cell.metadata.nbgrader.checksum = compute_checksum(data_cell)

        path = folder / f"{student}_{assignment.name}.ipynb"
        write_text(path, nbformat.writes(notebook) + "\n")

    for name, source in assignment.data_files.items():
        copy = folder / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        write_bytes(copy, source.read_bytes())
