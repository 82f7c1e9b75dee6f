"""Each student's own copy of an assignment."""

from __future__ import annotations

from typing import Any

import nbformat
from nbgrader.utils import compute_checksum

from shiprel.course.authoring import Candidate
from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.master import DATA, grade_id
from shiprel.course.roster import Student, id_fault
from shiprel.errors import InputError
from shiprel.files.writing import write_text
from shiprel.progress import progress


def hand_out(assignment: Assignment, roster: list[Student], *, redraw: bool) -> int:
    """Add the roster to the class, and write a notebook for everyone in it. Return their number."""
    grader, issued = Grader(assignment), assignment.issued()
    with grader.gradebook() as book:
        students = _enrol(book, roster)
        if redraw and any(assignment.folder("received").glob("*/*")):
            raise InputError("Work has been handed in on the numbers that were issued, so they cannot be drawn again.")
    for student in progress(students):
        if redraw or student not in issued:
            issued[student] = assignment.master.draw(Candidate(assignment.course.secret, student, assignment.name))
        assignment.master.key(issued[student], student)  # so that no one is set a problem that has no answer
    grader.generate()
    assignment.store_issued(issued)
    notebook = nbformat.read(assignment.released, as_version=4)
    (cell,) = (cell for cell in notebook.cells if grade_id(cell) == DATA)
    for student in students:
        cell.source = issued[student]
        cell.metadata.nbgrader.checksum = compute_checksum(cell)
        write_text(
            assignment.folder("handouts") / f"{student}_{assignment.name}.ipynb", nbformat.writes(notebook) + "\n"
        )
    return len(students)


def _enrol(book: Any, roster: list[Student]) -> list[str]:
    known = {_likeness(student.id): student.id for student in book.students}
    for student in roster:
        twin = known.get(_likeness(student.id), student.id)
        if twin != student.id and (twin.casefold() == student.id.casefold() or twin not in {s.id for s in roster}):
            raise InputError(
                f"The roster has {student.id!r}, but the class has {twin!r}. Has the spreadsheet changed it?"
            )
    for student in roster:
        book.update_or_create_student(
            student.id, first_name=student.first_name, last_name=student.last_name, email=student.email
        )
    if not (students := sorted(student.id for student in book.students)):
        raise InputError("The course has no students yet. Give a roster: a table with the columns id and name.")
    for student in students:  # nbgrader's own tools can add any ID
        if fault := id_fault(student):
            raise InputError(f"The gradebook has the ID {student!r}, but {fault}.")
    return students


def _likeness(student: str) -> str:
    return student.casefold().lstrip("0")
