"""The learning system's exports that a course has been given. The marks go back in their form."""

from __future__ import annotations

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from shiprel.course.class_list import recognise
from shiprel.course.folder import Assignment, Course
from shiprel.course.names import is_same_name
from shiprel.course.records import Student
from shiprel.course.storing import load, store
from shiprel.course.systems import moodle
from shiprel.course.systems.forms import Export, Line
from shiprel.course.systems.listing import Listing


def as_export(listing: Listing, members: list[Student]) -> Export:
    """Tell whose each row of a table is: by an identifier or, failing that, by a name that only one person has."""
    found = recognise(listing.students, members)
    unlisted = [member for member in members if member.id not in found]

    lines = []
    for row, student, known_id in zip(listing.rows, listing.students, found, strict=True):
        student_id = known_id or _by_name(student, listing.students, unlisted)
        lines.append(Line(student_id, listing.by_heading(row)))

    points = listing.by_heading(listing.points) if listing.points else {}
    return Export(listing.system, listing.header.cells, lines, points)


def _by_name(student: Student, listed: list[Student], members: list[Student]) -> str:
    namesakes = [other for other in listed if is_same_name(other.name, student.name)]
    matches = [member for member in members if is_same_name(member.name, student.name)]
    if len(namesakes) != 1 or len(matches) != 1:
        return ""

    # They share no identifier, so one of the same kind in both shows them to be two people.
    has_other_identifier = any(matches[0].known_as(kind) for kind, _ in student.identifiers if kind != "id")
    return "" if has_other_identifier else matches[0].id


def keep_for_class(course: Course, export: Export) -> None:
    """Make an export serve every assignment that has none of its own."""
    if moodle.is_worksheet(export):  # its participant numbers and its dates are true of one assignment only
        export = _only_columns(export, export.headed("idnumber", "emailaddress"))

    known = [line for line in export.lines if line.student]
    if known and export.headings:
        earlier = load(_class_file(course), _from_json)
        store(_class_file(course), asdict(_with_lines_of(earlier, replace(export, lines=known))))


def keep_for_assignment(assignment: Assignment, export: Export) -> None:
    """Keep the export that was given for one assignment."""
    store(_assignment_file(assignment), asdict(export))
    keep_for_class(assignment.course, export)


def export_for(assignment: Assignment) -> Export | None:
    """Return the assignment's own export, or else the class's, or None if there is neither."""
    own = load(_assignment_file(assignment), _from_json)
    of_class = load(_class_file(assignment.course), _from_json)

    if own is None or moodle.is_worksheet(own):
        return own or of_class
    return _with_lines_of(of_class, own)


def _with_lines_of(other: Export | None, export: Export) -> Export:
    """Add the students whom only another export has, since a roster may list just the latecomers."""
    if other is None or other.system != export.system:
        return export

    listed = {line.student for line in export.lines}
    missing = [line for line in other.lines if line.student not in listed]
    return replace(export, lines=missing + export.lines)


def _only_columns(export: Export, headings: list[str]) -> Export:
    lines = [Line(line.student, {heading: line.cells[heading] for heading in headings}) for line in export.lines]
    return Export(export.system, headings, lines)


def _class_file(course: Course) -> Path:
    return course.root / "export.json"


def _assignment_file(assignment: Assignment) -> Path:
    return assignment.course.root / "exports" / f"{assignment.name}.json"


def _from_json(entries: Any) -> Export:
    lines = [Line(**line) for line in entries["lines"]]
    return Export(entries["system"], entries["headings"], lines, entries["points"])
