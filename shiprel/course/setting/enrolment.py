"""Adding the students of a roster to the class, which nbgrader's gradebook keeps."""

from __future__ import annotations

from nbgrader.api import Gradebook

from shiprel.course.records import Student
from shiprel.course.student_ids import id_fault
from shiprel.errors import InputError


def enrol(book: Gradebook, roster: list[Student]) -> list[str]:
    """Add or update each student of the roster. Return the IDs of the whole class, in order."""
    already_enrolled = [student.id for student in book.students]
    _refuse_changed_ids(roster, already_enrolled)

    for student in roster:
        book.update_or_create_student(
            student.id, first_name=student.first_name, last_name=student.last_name, email=student.email
        )

    enrolled = sorted(student.id for student in book.students)
    if not enrolled:
        raise InputError("The course has no students yet. Give a roster: a table with the columns id and name.")

    for student_id in enrolled:  # nbgrader's own tools can add any ID
        if fault := id_fault(student_id):
            raise InputError(f"The gradebook has the ID {student_id!r}, but {fault}.")
    return enrolled


def _refuse_changed_ids(roster: list[Student], enrolled: list[str]) -> None:
    """Refuse an ID that differs from one in the class only by its capitals or its leading zeros."""
    by_likeness = {_likeness(student_id): student_id for student_id in enrolled}
    on_roster = {student.id for student in roster}

    for student in roster:
        twin = by_likeness.get(_likeness(student.id))
        if twin is None or twin == student.id:
            continue

        # 7 and 007 may be two people, if the roster has both. Capitals never tell two people apart.
        differs_by_capitals = twin.casefold() == student.id.casefold()
        if differs_by_capitals or twin not in on_roster:
            raise InputError(
                f"The roster has {student.id!r}, but the class has {twin!r}. Has the spreadsheet changed it?"
            )


def _likeness(student_id: str) -> str:
    """Return what is left of an ID whatever a spreadsheet has done to it."""
    return student_id.casefold().lstrip("0")
