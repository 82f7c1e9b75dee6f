"""Marking a whole class, in such a way that it can be stopped and run again."""

from __future__ import annotations

import nbformat

from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.marking.findings import fingerprint, last_findings
from shiprel.course.marking.spare_kernels import keeping_spares
from shiprel.course.records import Student, Submission
from shiprel.errors import InputError
from shiprel.progress import progress


def prepare_to_mark(grader: Grader) -> list[Student]:
    """Check the master, and bring the released notebook up to date with it. Return the students who have numbers."""
    assignment = grader.assignment
    issued = assignment.issued()
    if not issued:
        raise InputError(f"{assignment.name} has not been released, so no one has numbers to be marked against.")

    # A broken master stops here, before any mark changes.
    first_student = next(iter(issued))
    assignment.master.key(issued[first_student], first_student)

    grader.generate()
    return [student for student in grader.students() if student.id in issued]


def mark_class(grader: Grader, submissions: list[Submission], *, again: bool) -> dict[str, str]:
    """Run each submission that is new or changed, or all of them again. Return a note, by ID, on each that failed.

    A submission that is held is not run.
    """
    students = [submission.student.id for submission in submissions if not submission.is_held]
    if not again:
        students = _still_to_mark(grader, students)

    failures = {}
    with keeping_spares(_released_code(grader.assignment)) as spares:
        for number, student in enumerate(progress(students), start=1):
            spares.students_to_come = len(students) - number
            try:
                grader.autograde(student)
            except InputError as error:
                failures[student] = f"It could not be marked, so look at it by hand. {error}"
    return failures


def _released_code(assignment: Assignment) -> list[str]:
    """Return the code that every student was given."""
    released = nbformat.read(assignment.released, as_version=4)
    return [cell.source for cell in released.cells if cell.cell_type == "code"]


def _still_to_mark(grader: Grader, students: list[str]) -> list[str]:
    """Leave out the students whose marks stand."""
    assignment = grader.assignment
    with grader.gradebook() as book:
        in_gradebook = {entry.student_id for entry in book.assignment_submissions(assignment.name)}

    marked = {student for student in students if student in in_gradebook and _is_up_to_date(assignment, student)}
    return [student for student in students if student not in marked]


def _is_up_to_date(assignment: Assignment, student: str) -> bool:
    """Tell whether the last marking finished, and nothing that it depends on has changed since."""
    return last_findings(assignment, student).inputs == fingerprint(assignment, student)
