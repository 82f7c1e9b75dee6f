"""Whose numbers a student's data cell holds, in a personal handout or in that of the whole class."""

from __future__ import annotations

from shiprel.course import class_list, sealed_numbers
from shiprel.course.folder import Assignment
from shiprel.course.marking.recognising import lines_of
from shiprel.course.marking.statements import names_bound, statements_in
from shiprel.course.master import NO_DATA

NOT_AS_ISSUED = "The data cell was not as issued, and has been restored."
ANOTHER_ID = "The ID typed in the data cell is a classmate's. The code was marked on the sender's own numbers."


def without_handout_code(source: str) -> str:
    """Return a cell without the code that the class's handout, or a copy with no ship, has in place of numbers."""
    if sealed_numbers.typed_id(source) is not None:
        return sealed_numbers.own_lines(source)
    return source.replace(NO_DATA, "")


def handout_names(data: str, student: str) -> str:
    """Return code for the two names that only the class's handout defines, since a student may have used them."""
    numbers = ", ".join(f"{name!r}: {name}" for name in sorted(names_bound(statements_in(data))))
    return f"{data}\nMY_ID = {student!r}\nMY_NUMBERS = {{{numbers}}}"


def classmate_with(source: str, issued: dict[str, str], student: str) -> str | None:
    """Return the ID of the classmate whose data a cell holds, unless it holds the student's own."""
    if _holds(source, issued[student]):
        return None

    for classmate, data in issued.items():
        if _holds(source, data):
            return classmate
    return None


def notes_on_data(source: str, assignment: Assignment, student: str) -> list[str]:
    """Return a note if the numbers in a data cell were changed, or if the ID typed there is a classmate's."""
    issued = assignment.issued()
    typed = sealed_numbers.typed_id(source)
    if typed is not None:
        owners = _owners_of(typed, assignment)
        return [ANOTHER_ID] if owners and student not in owners else []

    is_as_issued = NO_DATA in source or any(_holds(source, data) for data in issued.values())
    return [] if is_as_issued else [NOT_AS_ISSUED]


def _holds(source: str, data: str) -> bool:
    return set(lines_of(data)) <= set(lines_of(source))


def _owners_of(typed: str, assignment: Assignment) -> set[str]:
    """Return the students who are known by what was typed."""
    other_names = class_list.identifiers(assignment.course)

    owners = set()
    for student in assignment.issued():
        names = [student, *other_names.get(student, ())]
        if typed in {sealed_numbers.folded(name) for name in names if name}:
            owners.add(student)
    return owners
