"""From a download, as a zip file or a folder, to a submission for each student."""

from __future__ import annotations

import tempfile
from pathlib import Path

from shiprel.course.class_list import identifiers, with_identifiers
from shiprel.course.exports import export_for, keep_for_assignment
from shiprel.course.folder import Assignment
from shiprel.course.records import Student, Submission
from shiprel.course.student_lookup import StudentLookup
from shiprel.course.systems import moodle
from shiprel.course.systems.forms import Label
from shiprel.course.taking_in.arrivals import Arrival, gather
from shiprel.course.taking_in.delivery import deliver
from shiprel.course.taking_in.given_export import take_export
from shiprel.course.taking_in.pigeonhole import Pigeonhole
from shiprel.course.taking_in.register import Register
from shiprel.course.taking_in.sorting import sort_by_student
from shiprel.course.taking_in.tray import Tray
from shiprel.course.taking_in.worksheet import check_worksheet, dated, with_dates, with_students
from shiprel.errors import InputError

HELD = "A file that may be this student's has been set aside, so there is no mark yet."
OLD_WORKSHEET = "The dates are those of the worksheet given before. If work has come since, give a new one as --roster."


def take_in(
    assignment: Assignment, students: list[Student], path: Path | None, export: Path | None = None
) -> tuple[list[Submission], list[str]]:
    """Take in the files of a download, if one is given, and any that were set aside and can now be placed.

    Args:
        assignment: What the files are for.
        students: Those who were set it.
        path: A zip file or a folder.
        export: The learning system's export for this assignment.

    Returns:
        A submission for every student, in the order of their IDs, and a line on each file that was passed over.
    """
    lookup = StudentLookup([student.id for student in students], identifiers(assignment.course))
    tray = Tray(assignment, lookup)
    if path is not None:
        _check_place(path, assignment, tray)

    with tempfile.TemporaryDirectory(prefix="shiprel-") as scratch:
        downloaded, remarks = gather(path, Path(scratch)) if path else ([], [])
        arrivals = tray.waiting() + tray.without_repeats(downloaded)

        if export is not None:
            earlier = _register(assignment, students).receipts.values()
            remarks += take_export(assignment, students, export, [*_labels(arrivals), *earlier])

        register = _register(assignment, students)
        if register.export and moodle.is_worksheet(register.export):
            check_worksheet(register.export, _labels(downloaded), "The worksheet that was given before")
            if export is not None:
                arrivals = with_dates(register.export, arrivals)
            elif _labels(downloaded):
                remarks.append(OLD_WORKSHEET)

        held, doubts = deliver(sort_by_student(arrivals, register), register, tray)

    return _submissions(assignment, students, held), remarks + doubts


def _check_place(path: Path, assignment: Assignment, tray: Tray) -> None:
    if assignment.course.root.is_relative_to(path.resolve()):
        raise InputError(f"{path}: this holds the course itself. Name a folder that has only the submissions.")
    if path.resolve().is_relative_to(tray.folder.parent):
        raise InputError(f"{path}: every marking looks at the files that were set aside. Mark again without it.")


def _register(assignment: Assignment, students: list[Student]) -> Register:
    return Register(assignment, with_identifiers(assignment.course, students), export_for(assignment))


def _labels(arrivals: list[Arrival]) -> list[Label]:
    return [arrival.label for arrival in arrivals if arrival.label]


def _submissions(assignment: Assignment, students: list[Student], held: set[str]) -> list[Submission]:
    for student in students:
        Pigeonhole(assignment, student.id).ensure_notebook()

    register = _register(assignment, students)
    receipts = dict(register.receipts)

    if register.export and moodle.is_worksheet(register.export):
        worksheet = with_students(register.export, receipts)
        keep_for_assignment(assignment, worksheet)
        for line in worksheet.lines:
            if line.student in receipts:
                receipts[line.student] = dated(receipts[line.student], line)

    in_order = sorted(students, key=lambda student: student.id)
    return [_submission(assignment, student, receipts.get(student.id), student.id in held) for student in in_order]


def _submission(assignment: Assignment, student: Student, receipt: Label | None, is_held: bool) -> Submission:
    pigeonhole = Pigeonhole(assignment, student.id)
    is_blank = pigeonhole.is_blank

    notes = pigeonhole.notes()
    if is_held:
        notes = (HELD,) if is_blank else (*notes, HELD)

    return Submission(
        student,
        notes,
        handed_in=receipt.time if receipt else None,
        flagged_late=receipt.late if receipt else False,
        is_blank=is_blank,
        is_held=is_held,
    )
