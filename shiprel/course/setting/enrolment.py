"""Adding the students of a roster to the class, which nbgrader's gradebook keeps."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from nbgrader.api import Gradebook

from shiprel.course.class_list import recognise, remember, with_identifiers
from shiprel.course.folder import Course
from shiprel.course.names import is_same_name
from shiprel.course.records import Student
from shiprel.course.student_ids import id_fault
from shiprel.errors import InputError


def enrol(book: Gradebook, roster: list[Student], course: Course) -> list[str]:
    """Add or update each student of the roster. Return the IDs of the whole class, in order.

    A student who is in the class already keeps her ID, whichever of her identifiers this roster puts first.
    """
    members = with_identifiers(course, [_member(entry) for entry in book.students])
    roster = _under_their_ids(roster, members)
    _refuse_changed_ids(roster, [member.id for member in members])

    for student in roster:
        book.update_or_create_student(student.id, **_details(student))
    remember(course, [*members, *roster])

    enrolled = sorted(student.id for student in book.students)
    if not enrolled:
        raise InputError("The course has no students yet. Give a roster: a table with the columns id and name.")

    for student_id in enrolled:  # nbgrader's own tools can add any ID
        if fault := id_fault(student_id):
            raise InputError(f"The gradebook has the ID {student_id!r}, but {fault}.")
    return enrolled


def possible_doubles(course: Course, roster: list[Student], enrolled: list[Student]) -> list[str]:
    """Return a line on each newcomer who has the name of someone in the class whom the roster leaves out."""
    members = with_identifiers(course, enrolled)
    found = recognise(roster, members)
    left_out = [member for member in members if member.id not in found]
    newcomers = [student for student, known_id in zip(roster, found, strict=True) if known_id is None]

    return [
        f"{student.id} was added as a new student, but has the name of {member.id}. Check that they are two people."
        for student in newcomers
        for member in left_out
        if is_same_name(student.name, member.name)
    ]


def _member(entry: Any) -> Student:
    return Student(entry.id, entry.first_name or "", entry.last_name or "", entry.email or "")


def _under_their_ids(roster: list[Student], members: list[Student]) -> list[Student]:
    """Give each student of the roster the ID that she has in the class, if she is in it."""
    taken = {member.id for member in members}

    students = []
    for student, known_id in zip(roster, recognise(roster, members), strict=True):
        if known_id is None and student.id in taken:
            raise InputError(
                f"The roster has {student.id!r} for {student.name}, but that is another student's ID in the class. "
                "Add this student with a roster of the columns id and name."
            )
        students.append(replace(student, id=known_id or student.id))
    return students


def _details(student: Student) -> dict[str, str]:
    """Return what the roster says of a student. What it leaves empty is not erased from the gradebook."""
    details = {}
    if student.name:
        details["first_name"] = student.first_name
        details["last_name"] = student.last_name
    if student.email:
        details["email"] = student.email
    return details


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
