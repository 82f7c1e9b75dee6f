"""A class list, as a spreadsheet saves it or a learning system exports it."""

from __future__ import annotations

import re
import warnings
from dataclasses import replace

from shiprel.course.class_list import with_identifiers
from shiprel.course.exports import as_export, keep_for_class
from shiprel.course.folder import Course
from shiprel.course.records import Student
from shiprel.course.student_ids import id_fault
from shiprel.course.systems import moodle
from shiprel.course.systems.listing import Listing, read_listing
from shiprel.errors import ReliabilityWarning
from shiprel.files.table import Row
from shiprel.files.unpack import FilePath


def read_roster(path: FilePath) -> list[Student]:
    """Read a table with a column of IDs, and with names in one column or in two. An ID stays text, zeros and all.

    A student who has no number takes her username as her ID or, failing that, her email address.
    """
    listing = read_listing(path)

    students: dict[str, Student] = {}
    for row, listed in zip(listing.rows, listing.students, strict=True):
        student = replace(listed, id=_checked_id(listing, row, listed))

        folded_id = student.id.casefold()
        if folded_id in students:
            raise listing.table.error(row, f"the ID {student.id!r} is there twice. Capitals do not tell IDs apart.")
        students[folded_id] = student
    return list(students.values())


def keep_roster(course: Course, path: FilePath, enrolled: list[Student]) -> None:
    """If a learning system exported the roster, keep it, so that the marks can go back in its form."""
    with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # they were given when it was read
        listing = read_listing(path)

    if listing.system:
        keep_for_class(course, as_export(listing, with_identifiers(course, enrolled)))


def may_have_lost_zeros(students: list[Student]) -> bool:
    """Tell whether the IDs are numbers of different lengths, as they are once a spreadsheet has dropped their zeros."""
    all_numbers = all(student.id.isdigit() for student in students)
    lengths = {len(student.id) for student in students}
    are_canvas_numbers = any(student.known_as("canvas") for student in students)  # which have no leading zeros
    return all_numbers and len(lengths) > 1 and not are_canvas_numbers


def _checked_id(listing: Listing, row: Row, student: Student) -> str:
    student_id = student.id
    if not student_id and listing.system == moodle.NAME:
        cause = "the student has no ID number or email, as in a worksheet for blind marking. Export the gradebook."
        raise listing.table.error(row, cause)

    if student_id == student.email:
        student_id = re.sub(r"['+]", "_", student_id)  # an address may hold these, and an ID may not

    if fault := id_fault(student_id):
        raise listing.table.error(row, f"the ID is {student_id[:70]!r}, but {fault}.")
    return student_id
