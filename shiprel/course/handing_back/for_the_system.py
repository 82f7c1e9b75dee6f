"""One table of marks in the form that the learning system imports, and one zip of feedback if it takes one."""

from __future__ import annotations

import csv
import io
import math
import zipfile
from pathlib import Path

from shiprel.course.exports import export_for
from shiprel.course.folder import Assignment
from shiprel.course.receipts import read_receipt
from shiprel.course.records import Script
from shiprel.course.systems.forms import Export, Label, Marks, Sheet, System
from shiprel.course.systems.registry import SYSTEMS
from shiprel.files.numerals import readings
from shiprel.files.writing import write_bytes, write_text

FORMULA_SIGNS = ("=", "+", "-", "@")
NO_DATE = "-"  # as Moodle writes it. No spreadsheet takes it for a formula.


def write_for_the_system(assignment: Assignment, scripts: list[Script]) -> list[str]:
    """Write the files beside the pages of feedback, which must be there. Return lines that say what to upload."""
    export = export_for(assignment)
    receipts = {}
    for script in scripts:
        if receipt := read_receipt(assignment, script.student.id):
            receipts[script.student.id] = receipt

    remarks = []
    for system in SYSTEMS.values():
        own_receipts = {student: label for student, label in receipts.items() if label.system == system.name}

        if scripts and export and export.system == system.name:
            remarks += _write_marks(assignment, system, export, scripts)
        elif own_receipts:
            remarks.append(f"For a table of marks that {system.name} imports, mark again with its export as --roster.")

        if own_receipts and system.feedback_advice:
            remarks.append(_write_feedback(assignment.folder("marks"), system, own_receipts))
    return remarks


def _write_marks(assignment: Assignment, system: System, export: Export, scripts: list[Script]) -> list[str]:
    totals = {script.student.id: _as_mark(script.total) for script in scripts}
    marks = Marks(assignment.name, scripts[0].points, totals)
    sheet = system.marks_sheet(export, marks)

    path = assignment.folder("marks") / f"marks-for-{system.name.lower()}.csv"
    write_text(path, _as_csv(sheet))
    return [f"Upload {path.name} to {system.name}, {sheet.advice}", *_doubts(path, export, marks, sheet)]


def _as_mark(total: float | None) -> str:
    return "" if total is None else f"{round(total, 2):g}"


def _doubts(path: Path, export: Export, marks: Marks, sheet: Sheet) -> list[str]:
    doubts = []

    most = readings(sheet.out_of).values()
    if most and not any(math.isclose(points, marks.points) for points in most):
        doubts.append(
            f"The marks are out of {marks.points:g}, but {export.system}'s column is out of {sheet.out_of}. "
            "They have not been scaled, so change the column first."
        )

    if blank := sum(not total for total in marks.totals.values()):
        doubts.append(f"{path.name} is not complete. Students who have no total yet, and are left blank: {blank}.")

    listed = {line.student for line in export.lines}
    if missing := sorted(marks.totals.keys() - listed):
        doubts.append(f"{path.name} has no mark for {', '.join(missing)}, who could not be found in the export.")
    return doubts


def _as_csv(sheet: Sheet) -> str:
    text = io.StringIO()
    if sheet.marked:
        text.write("\ufeff")

    writer = csv.writer(text, quoting=csv.QUOTE_ALL if sheet.quoted else csv.QUOTE_MINIMAL)
    for row in sheet.rows:
        writer.writerow(map(_as_text, row))
    return text.getvalue()


def _as_text(cell: str) -> str:
    """Put an apostrophe before what a spreadsheet would take for a formula."""
    if cell.startswith(FORMULA_SIGNS) and cell != NO_DATE:
        return f"'{cell}"
    return cell


def _write_feedback(folder: Path, system: System, receipts: dict[str, Label]) -> str:
    """Pack each student's page under the name by which the system knows her work."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for student, label in receipts.items():
            archive.write(folder / f"{student}.html", label.return_as)

    path = folder / f"feedback-for-{system.name.lower()}.zip"
    write_bytes(path, packed.getvalue())
    return f"Upload {path.name} to {system.name}, {system.feedback_advice}"
