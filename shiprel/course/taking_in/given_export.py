"""The learning system's export that is given with a download."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from shiprel.course.class_list import remember, with_identifiers
from shiprel.course.exports import as_export, keep_for_assignment
from shiprel.course.folder import Assignment
from shiprel.course.records import Student
from shiprel.course.systems import moodle
from shiprel.course.systems.forms import Export, Label
from shiprel.course.systems.listing import read_listing
from shiprel.course.taking_in.worksheet import check_worksheet
from shiprel.errors import InputError


def take_export(assignment: Assignment, students: list[Student], path: Path, labels: list[Label]) -> list[str]:
    """Check an export against the class and the labels of the work, and keep it. Return any doubts about it."""
    listing = read_listing(path)
    export = as_export(listing, with_identifiers(assignment.course, students))
    pairs = list(zip(export.lines, listing.students, strict=True))

    known = [replace(listed, id=line.student) for line, listed in pairs if line.student]
    strangers = [listed.name or listed.id for line, listed in pairs if not line.student and (listed.name or listed.id)]
    if strangers and not known:
        raise InputError(f"{path}: no one in it was set {assignment.name}. Is it another course's?")
    if moodle.is_worksheet(export):
        check_worksheet(export, labels, path)

    remember(assignment.course, known)
    if export.system:
        keep_for_assignment(assignment, export)

    remarks = _on_dates(export, path)
    if strangers:
        remarks.append(f"{path.name} has rows that match no one who was set this assignment: {'; '.join(strangers)}.")
    return remarks


def _on_dates(export: Export, path: Path) -> list[str]:
    for line in export.lines:
        text = line.cell("lastmodifiedsubmission")
        if text not in ("", "-") and moodle.handed_in(line) is None:
            return [f"{path.name} has dates that cannot be read, such as {text!r}. Download it with Moodle in English."]
    return []
