"""Setting and showing an assignment's due date, its penalty for lateness, and each student's extension."""

from __future__ import annotations

import re
from datetime import datetime

from nbgrader.api import Gradebook

from shiprel.course.class_list import identifiers
from shiprel.course.grader import Grader
from shiprel.course.lateness.penalties import NONE, read_penalty
from shiprel.course.lateness.policy import LatePolicy
from shiprel.course.lateness.terms import LateTerms, store_terms
from shiprel.course.lateness.typed_dates import read_date, spelled
from shiprel.course.student_lookup import StudentLookup
from shiprel.errors import InputError

ARRIVAL = re.compile(r"\s*came\b\s*(.*)", re.IGNORECASE | re.DOTALL)  # such as "came 2026-10-06 09:30"

IN_UTC = (
    "The date was set in nbgrader, which stores UTC. It is compared as it stands with the learning system's times, "
    "so give it again here if that clock is not UTC."
)


def set_due_date(grader: Grader, when: str | None, *, penalty: str | None, student: str | None) -> list[str]:
    """Change what is given, and return the lines that say what now holds. Bad input changes nothing."""
    if student is not None and penalty is not None:
        raise InputError("A penalty is for the whole class. To excuse one student, give her a later date.")

    name = grader.assignment.name
    with grader.gradebook() as book:
        policy = LatePolicy(grader, book)
        chosen = None if student is None else _find_student(grader, book, str(student))

        if penalty is not None:
            policy.terms.penalty = read_penalty(str(penalty))
        if when is not None and chosen is not None:
            _set_for_student(book, name, policy, chosen, str(when))
        elif when is not None:
            _set_for_class(book, name, policy.terms, str(when))

        store_terms(grader.assignment, policy.terms)
        lines = _describe(name, LatePolicy(grader, book), chosen)

        has_changed = when is not None or penalty is not None
        if has_changed and book.assignment_submissions(name):
            lines.append("Run mark again to bring the marks up to date.")
    return lines


def _find_student(grader: Grader, book: Gradebook, identifier: str) -> str:
    ids = [student.id for student in book.students]
    if not ids:
        raise InputError("The course has no students yet. Release an assignment with a roster first.")
    return StudentLookup(ids, identifiers(grader.assignment.course)).find(identifier)


def _set_for_class(book: Gradebook, name: str, terms: LateTerms, when: str) -> None:
    if ARRIVAL.fullmatch(when):
        raise InputError(f"The date is {when!r}, but whose work came then? Name the student with --student.")

    due = _date_or_none(when)
    if due is None:
        if any(entry.extension for entry in book.assignment_submissions(name)):
            raise InputError("nbgrader holds extensions that count from the due date. Take those back first.")
        terms.flags_due = None

    terms.typed_due = due
    book.update_or_create_assignment(name, duedate=due)


def _set_for_student(book: Gradebook, name: str, policy: LatePolicy, student: str, when: str) -> None:
    """Record when a student's work came, or else her own due date."""
    arrival = ARRIVAL.fullmatch(when)
    if arrival:
        came = _date_or_none(arrival[1], needs_time=True)
        _record(policy.terms.arrivals, student, came)
        return

    extension = _date_or_none(when)
    if extension and policy.due and extension <= policy.due:
        raise InputError(
            f"An extension must be later than the class's date, {spelled(policy.due)}. To take one back, write none."
        )

    _record(policy.terms.extensions, student, extension)
    _drop_nbgraders_extension(book, name, student)


def _date_or_none(text: str, *, needs_time: bool = False) -> datetime | None:
    if text.strip().lower() == "none":
        return None
    return read_date(text, needs_time=needs_time)


def _record(dates: dict[str, datetime], student: str, date: datetime | None) -> None:
    if date is None:
        dates.pop(student, None)
    else:
        dates[student] = date


def _drop_nbgraders_extension(book: Gradebook, name: str, student: str) -> None:
    for entry in book.assignment_submissions(name):
        if entry.student_id == student:
            entry.extension = None
    book.db.commit()


def _describe(name: str, policy: LatePolicy, student: str | None) -> list[str]:
    """Say what holds for the class, and then for one student, or for each who has dates of her own."""
    date = f"is due by {spelled(policy.due)}" if policy.due else "has no due date"
    lines = [f"{name} {date}. {policy.rule}"]

    if policy.due and policy.terms.penalty is None and policy.penalty == NONE:
        lines.append("To take marks off, give a penalty, such as --penalty 10%/day.")
    if policy.due_is_from_nbgrader:
        lines.append(IN_UTC)

    everyone = sorted({*policy.extensions, *policy.terms.arrivals})
    for each in [student] if student else everyone:
        lines.append(_describe_student(policy, each))
    return lines


def _describe_student(policy: LatePolicy, student: str) -> str:
    line = f"{student}: No extension."
    if student in policy.extensions:
        line = f"{student}: Extended to {spelled(policy.extensions[student])}."

    if student in policy.terms.arrivals:
        line += f" You have said that the work came on {spelled(policy.terms.arrivals[student])}."
    return line
