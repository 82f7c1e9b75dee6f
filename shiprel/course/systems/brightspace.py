"""Brightspace. Its download has ``USER-ASSIGNMENT - Full Name - DATE`` for each attempt, with its own numbers."""

from __future__ import annotations

import re

from shiprel.course.systems.dates import rank_of, read_date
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

NAME = "Brightspace"
SIGN = "#"  # starts each identifier in an export, and ends each row
LAST_HEADING = "End-of-Line Indicator"

LABEL = re.compile(
    r"(?P<user>\d+)-\d+ - (?P<who>.+?) - (?P<date>[^-]*?\b20\d\d\b.*?)(?: - (?P<original>.+))?",
)
ANONYMOUS = re.compile(r"Anonymous User \d+")
COLUMN = re.compile(r"(?P<title>.+) Points Grade(?: <.*?(?:MaxPoints:(?P<points>[\d.,]+).*)?>)?")


def read_label(text: str) -> Label | None:
    """Read the name of a folder, or that of a file. Some sites put the username before the student's name."""
    found = LABEL.fullmatch(text)
    if found is None:
        return None

    username, _, name = found["who"].rpartition(" - ")
    time = read_date(found["date"])
    joint = " - " if found["original"] else "/"

    return Label(
        NAME,
        found["user"],
        found["original"] or "",
        name="" if ANONYMOUS.fullmatch(name) else name,
        usernames=(username,) if username else (),
        attempt=found["date"],
        time=time,
        rank=rank_of(time),
        return_as=text[: found.end("date")] + joint + FEEDBACK_FILE,
    )


def is_export(headings: set[str]) -> bool:
    """Tell whether a table is the export of the grades."""
    return bool(headings & {"orgdefinedid", "endoflineindicator"})


def marks_sheet(export: Export, marks: Marks) -> Sheet:
    """Keep the identifiers as they were exported, and end each row as the import expects."""
    leading = export.headed("orgdefinedid", "username")
    column = own_column(export, COLUMN, marks.assignment)
    title = column["title"] if column else marks.assignment

    rows = [[*leading, f"{title} Points Grade", LAST_HEADING]]
    for line in export.lines:
        cells = [line.cells.get(name, "") for name in leading]
        rows.append([*cells, marks.of(line), SIGN])

    out_of = column["points"] if column else ""
    return Sheet(rows, f"under Grades, Import. {column_advice(column, marks.assignment)}", out_of or "", marked=False)


SYSTEM = System(NAME, read_label, is_export, marks_sheet, "with the assignment's Add Feedback Files.")
