"""Moodle. Its download has ``Full Name_N_assignsubmission_file``, as a folder or as the start of a file's name.

N is a participant number. It is not the student's ID, and it differs from one assignment to the next. Only that
assignment's grading worksheet says whose it is.
"""

from __future__ import annotations

import re
from datetime import datetime

from shiprel.course.systems.dates import read_date
from shiprel.course.systems.forms import FEEDBACK_FILE, Export, Label, Line, Marks, Sheet, System

NAME = "Moodle"
ANONYMOUS = "Participant"

LABEL = re.compile(r"(?P<name>.*?)_(?P<number>\d+)_assignsubmission_[a-z]+(?:_(?P<original>.*))?")
PARTICIPANT = re.compile(r"\D*(\d+)")
LATE = re.compile(r"\blate\b")  # as in: Submitted for grading - 2 hours 5 mins late


def read_label(text: str) -> Label | None:
    """Read the name of a folder, which ends in an underscore before Moodle 4.1, or that of a file."""
    found = LABEL.fullmatch(text)
    if found is None:
        return None

    name = "" if found["name"] == ANONYMOUS else found["name"]
    start = f"{found['name']}_{found['number']}_assignsubmission_file"
    if found["original"]:
        return Label(NAME, found["number"], found["original"], name, return_as=f"{start}_{FEEDBACK_FILE}")

    folder = f"{start}_" if text.endswith("_") else start
    return Label(NAME, found["number"], name=name, return_as=f"{folder}/{FEEDBACK_FILE}")


def is_export(headings: set[str]) -> bool:
    """Tell whether a table is the gradebook's export, or an assignment's grading worksheet."""
    is_gradebook = {"idnumber", "institution", "emailaddress"} <= headings
    return is_gradebook or "lastdownloadedfromthiscourse" in headings or {"identifier", "grade"} <= headings


def is_worksheet(export: Export) -> bool:
    """Tell whether an export is one assignment's grading worksheet."""
    return export.system == NAME and bool(export.headed("identifier"))


def participant(line: Line) -> str:
    """Return the participant number in a row of the worksheet."""
    found = PARTICIPANT.fullmatch(line.cell("identifier"))
    return found[1] if found else ""


def handed_in(line: Line) -> datetime | None:
    """Return when the worksheet says that the work came."""
    return read_date(line.cell("lastmodifiedsubmission"))


def is_late(line: Line) -> bool:
    """Tell whether the worksheet calls the work late."""
    return bool(LATE.search(line.cell("status")))


def marks_sheet(export: Export, marks: Marks) -> Sheet:
    """Fill in the worksheet if there is one. Otherwise make a table for the gradebook."""
    if is_worksheet(export):
        return _worksheet(export, marks)

    leading = export.headed("idnumber", "emailaddress")
    rows = [[*leading, marks.assignment]]
    for line in export.lines:
        cells = [line.cells.get(name, "") for name in leading]
        rows.append([*cells, marks.of(line)])

    advice = f"under Grades, Import, CSV file. Map the students by email, and {marks.assignment!r} to its grade item."
    return Sheet(rows, advice)


def _worksheet(export: Export, marks: Marks) -> Sheet:
    """Keep only the columns that the import needs, so that it cannot overwrite comments that were made in Moodle."""
    rows = [["Identifier", "Full name", "Grade", "Last modified (grade)"]]
    for line in export.lines:
        rows.append([line.cell("identifier"), line.cell("fullname"), marks.of(line), line.cell("lastmodifiedgrade")])

    out_of = export.lines[0].cell("maximumgrade")
    return Sheet(rows, "with the assignment's Upload grading worksheet.", out_of)


SYSTEM = System(NAME, read_label, is_export, marks_sheet, "with Upload multiple feedback files in a zip.")
