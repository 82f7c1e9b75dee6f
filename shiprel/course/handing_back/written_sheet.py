"""The spreadsheet ``written.csv``, in which the instructor marks the written parts."""

from __future__ import annotations

from shiprel.course.folder import Assignment
from shiprel.course.handing_back.stamps import has_been_edited, stamp
from shiprel.course.handing_back.written_answers import written_answers_page
from shiprel.course.records import Part, Script
from shiprel.files.writing import write_table, write_text


def write_written_sheet(assignment: Assignment, scripts: list[Script]) -> list[str]:
    """Write the page of answers, and the sheet unless it has been edited. Return a line if that needs saying."""
    if not scripts or not _written_parts(scripts[0]):
        return []

    folder = assignment.folder("marks")
    write_text(folder / "written.html", written_answers_page(assignment, scripts))

    sheet = folder / "written.csv"
    if not has_been_edited(sheet):
        rows = [_row(assignment.name, script) for script in scripts]
        write_table(sheet, [_headings(scripts[0]), *rows], marked=True)
        stamp(sheet)
        return []

    if any(map(_is_waiting, scripts)):
        return ["written.csv has your edits, and was left as it is. Its marks count once it is given with --written."]
    return []


def _written_parts(script: Script) -> list[Part]:
    return [part for part in script.parts if part.written]


def _is_waiting(script: Script) -> bool:
    return any(part.score is None for part in _written_parts(script))


def _headings(script: Script) -> list[str | float]:
    headings: list[str | float] = ["assignment", "id", "name", "status"]
    for part in _written_parts(script):
        headings += [f"{part.name} (out of {part.points:g})", f"{part.name} comment"]
    return headings


def _row(assignment: str, script: Script) -> list[str | float]:
    row: list[str | float] = [assignment, script.student.id, script.student.name, _status(script)]
    for part in _written_parts(script):
        # A zero is left out. It may stand for missing work, and must not come back as a mark if that work arrives.
        row += [part.score or "", part.comment.strip()]
    return row


def _status(script: Script) -> str:
    if _is_waiting(script):
        return "to mark"
    if any(part.score for part in _written_parts(script)):
        return "marked"
    return "has zero"
