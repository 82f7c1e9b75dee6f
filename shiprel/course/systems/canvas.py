"""Canvas. Its download is flat: ``lastfirst_[LATE_]USER_FILE_original``, with Canvas's own numbers and no date."""

from __future__ import annotations

import re

from shiprel.course.names import is_same_name
from shiprel.course.systems.forms import (
    FEEDBACK_FILE,
    Export,
    Label,
    Marks,
    Sheet,
    System,
    column_advice,
    own_column,
)

NAME = "Canvas"
POINTS_ROW = "Points Possible"

FILE_AND_ORIGINAL = r"_(?P<file>\d{1,18})_(?P<original>.+)"
NAMED = re.compile(r"(?P<name>[^\W\d_][^_\s]*)(?P<late>_LATE|_late)?_(?P<sender>\d+)" + FILE_AND_ORIGINAL)
ANONYMOUS = re.compile(r"(?P<first>LATE_)?anon(?P<late>_LATE)?_(?P<sender>[^\W_]+)(?P<last>_LATE)?" + FILE_AND_ORIGINAL)
COLUMN = re.compile(r"(?P<title>.+) \(\d+\)")
LEADING = (
    "student",
    "lastname",
    "firstname",
    "id",
    "sisuserid",
    "sisloginid",
    "integrationid",
    "rootaccount",
    "section",
)


def read_label(text: str) -> Label | None:
    """Read the name of a file. Canvas numbers the files as they come, so the later has the greater number."""
    if found := ANONYMOUS.fullmatch(text):
        name = ""
        sender = f"anon_{found['sender']}"
        late = found["first"] or found["late"] or found["last"]
    elif found := NAMED.fullmatch(text):
        name = found["name"]
        sender = found["sender"]
        late = found["late"]
    else:
        return None

    prefix = text[: found.start("original")]
    return Label(
        NAME,
        sender,
        found["original"],
        name,
        rank=int(found["file"]),
        late=bool(late),
        return_as=prefix + FEEDBACK_FILE,
    )


def is_export(headings: set[str]) -> bool:
    """Tell whether a table is the gradebook's export."""
    return {"id", "section"} <= headings and bool(headings & {"sisuserid", "sisloginid"})


def is_test_student(name: str) -> bool:
    """Tell whether a name is that of the account with which a teacher tries the course."""
    return is_same_name(name, "Test Student")


def marks_sheet(export: Export, marks: Marks) -> Sheet:
    """Keep the export's leading columns, in their order, and add the one column of marks."""
    leading = export.headed(*LEADING)
    column = own_column(export, COLUMN, marks.assignment)
    heading = column[0] if column else marks.assignment
    out_of = export.points.get(heading) or f"{marks.points:g}"

    gaps = [""] * (len(leading) - 1)
    rows = [[*leading, heading], [f"    {POINTS_ROW}", *gaps, out_of]]
    for line in export.lines:
        cells = [line.cells.get(name, "") for name in leading]
        rows.append([*cells, marks.of(line)])

    return Sheet(rows, f"under Grades, Import. {column_advice(column, marks.assignment)}", out_of)


SYSTEM = System(NAME, read_label, is_export, marks_sheet, "with the assignment's Re-Upload Submissions.")
