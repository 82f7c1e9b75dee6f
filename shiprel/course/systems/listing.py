"""Reading a table of students: a learning system's export, or one that a spreadsheet saved."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace

from shiprel.course.records import Identifier, Student
from shiprel.course.student_ids import ROUNDED_NUMBER
from shiprel.course.systems import brightspace, canvas
from shiprel.course.systems.forms import letters
from shiprel.course.systems.registry import exporter
from shiprel.files.table import Row, Table, read_table
from shiprel.files.unpack import FilePath

# The kind of identifier under each heading, in letters alone. The first here that a student has becomes her ID.
# Her numbers hang on that, so a new heading goes at the end.
USUAL_KINDS = {
    "id": "id",
    "studentid": "number",
    "idnumber": "number",
    "studentnumber": "number",
    "studentno": "number",
    "sisuserid": "number",
    "userid": "id",
    "username": "username",
    "login": "username",
}
KINDS = USUAL_KINDS | {"orgdefinedid": "number", "sisloginid": "username", "email": "email", "emailaddress": "email"}

WHOLE_NAME = ("name", "fullname", "studentname", "student")
FIRST_NAME = ("firstname", "givenname", "forename", "first")
LAST_NAME = ("lastname", "surname", "familyname", "last")
EMAIL = ("email", "emailaddress")
KEPT_AS_TEXT = re.compile(r"""^'|^="(.*)"$""")  # '007 and ="007" are two ways to make a spreadsheet keep the zeros


@dataclass(frozen=True)
class Listing:
    """A table of students.

    Attributes:
        table: All its rows.
        header: The row of headings.
        system: The learning system that exported it, or nothing.
        rows: The rows that are students'.
        students: The student in each of those. Her ID has not been checked, and may be empty.
        points: Canvas's row of the points possible.
    """

    table: Table
    header: Row
    system: str
    rows: list[Row]
    students: list[Student]
    points: Row | None

    def by_heading(self, row: Row) -> dict[str, str]:
        """Return the cells of a row, each under its heading."""
        return {heading: row.cell(column) for column, heading in enumerate(self.header.cells)}


def read_listing(path: FilePath) -> Listing:
    """Read a table with a column of identifiers, and with names in one column or in two."""
    table = read_table(path, words=True)
    start = _header_index(table)
    header = table.rows[start]
    headings = [letters(cell) for cell in header.cells]
    below = table.rows[start + 1 :]

    points = next((row for row in below if row.cell(0) == canvas.POINTS_ROW), None)
    system = canvas.NAME if points and "id" in headings else exporter(set(headings))
    if system == brightspace.NAME and all(row.cell(0)[:1] in ("", brightspace.SIGN) for row in below):
        below = [_aligned(row, headings) for row in below if len(row.cells) > 1]
    else:
        below = [row for row in below if not row.is_comment and row.cell(0) != canvas.POINTS_ROW]

    rows = []
    students = []
    for row in below:
        table.require_width(row, len(headings))
        student = _student(_fields(headings, row), system)
        if system != canvas.NAME or _is_canvas_student(student):
            rows.append(row)
            students.append(student)

    if not students:
        raise table.error(header, "there are no students below the headings.")
    return Listing(table, header, system, rows, _without_shared_identifiers(students), points)


def _header_index(table: Table) -> int:
    """Find the first row that has a usual heading for the IDs or, failing that, the headings of an export."""
    headings = [{letters(cell) for cell in row.cells} for row in table.rows]

    usual = [index for index, present in enumerate(headings) if present & USUAL_KINDS.keys()]
    exported = [index for index, present in enumerate(headings) if exporter(present)]
    if not usual and not exported:
        raise table.error(None, "no column is headed id. A roster starts with a line such as: id,name")
    return (usual or exported)[0]


def _aligned(row: Row, headings: list[str]) -> Row:
    """Put back the empty cells that the reader of tables takes for a margin. Brightspace's last column shows them."""
    if headings[-1] != letters(brightspace.LAST_HEADING) or row.cells[-1] != brightspace.SIGN:
        return row

    margin = [""] * (len(headings) - len(row.cells))
    return Row(row.line, margin + row.cells)


def _fields(headings: list[str], row: Row) -> dict[str, str]:
    """Return a row's text by heading. Of two columns with one heading, the first counts."""
    fields: dict[str, str] = {}
    for column, heading in enumerate(headings):
        fields.setdefault(heading, _without_controls(row.cell(column)))
    return fields


def _student(fields: dict[str, str], system: str) -> Student:
    first_name = _first_of(fields, FIRST_NAME)
    whole_name = _first_of(fields, WHOLE_NAME)
    surname = _first_of(fields, LAST_NAME)

    # Beside a first name, a column headed "name" is the surname. Alone, it is the whole name.
    last_name = (surname or whole_name) if first_name else (whole_name or surname)

    identifiers = _identifiers(fields, system)
    student_id = identifiers[0].value if identifiers else ""
    return Student(student_id, first_name, last_name, _first_of(fields, EMAIL), identifiers)


def _first_of(fields: dict[str, str], headings: tuple[str, ...]) -> str:
    return next((fields[heading] for heading in headings if heading in fields), "")


def _identifiers(fields: dict[str, str], system: str) -> tuple[Identifier, ...]:
    """Return those that a row has, with the one that is to be the ID first."""
    kinds = dict(KINDS)
    if system == canvas.NAME:
        kinds["id"] = "canvas"
    if fields.get("orgdefinedid", "").startswith(brightspace.SIGN):
        kinds = {"orgdefinedid": "number"} | kinds

    identifiers = []
    for heading, kind in kinds.items():
        value = KEPT_AS_TEXT.sub(r"\1", fields.get(heading, ""))
        if system == brightspace.NAME:
            value = value.removeprefix(brightspace.SIGN)
        if value and (kind != "email" or "@" in value):
            identifiers.append(Identifier(kind, value))
    return tuple(identifiers)


def _is_canvas_student(student: Student) -> bool:
    """Tell a student from the row that says how marks are posted, and from the test student, who has no number."""
    if not student.id and not student.name:
        return False
    return bool(student.known_as("number")) or not canvas.is_test_student(student.name)


def _without_shared_identifiers(students: list[Student]) -> list[Student]:
    """Drop what tells no one apart: a filler such as n/a, an office's address, or a number that has been rounded."""
    holders = Counter(identifier for student in students for identifier in set(student.identifiers))

    def is_sound(identifier: Identifier) -> bool:
        return holders[identifier] == 1 and not ROUNDED_NUMBER.fullmatch(identifier.value)

    return [replace(student, identifiers=tuple(filter(is_sound, student.identifiers))) for student in students]


def _without_controls(text: str) -> str:
    """Join each accent to its letter, and drop control characters."""
    composed = unicodedata.normalize("NFC", text)
    return "".join(character for character in composed if unicodedata.category(character) != "Cc")
