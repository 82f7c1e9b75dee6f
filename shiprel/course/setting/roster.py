"""A class list, as a spreadsheet saves it."""

from __future__ import annotations

import re
import unicodedata

from shiprel.course.records import Student
from shiprel.course.student_ids import id_fault
from shiprel.files.table import Row, Table, read_table
from shiprel.files.unpack import FilePath

# The headings that each field may have, in letters alone. If a roster has two of them, the earlier here is used.
HEADINGS = {
    "id": ("id", "studentid", "idnumber", "studentnumber", "studentno", "sisuserid", "userid", "username", "login"),
    "name": ("name", "fullname", "studentname", "student"),
    "first": ("firstname", "givenname", "forename", "first"),
    "last": ("lastname", "surname", "familyname", "last"),
    "email": ("email", "emailaddress"),
}
KEPT_AS_TEXT = re.compile(r"""^'|^="(.*)"$""")  # '007 and ="007" are two ways to make a spreadsheet keep the zeros


def read_roster(path: FilePath) -> list[Student]:
    """Read a table with a column of IDs, and with names in one column or in two. An ID stays text, zeros and all."""
    table = read_table(path, words=True)
    start = _header_index(table)
    header = table.rows[start]

    students: dict[str, Student] = {}
    for row in table.rows[start + 1 :]:
        if row.is_comment or row.cell(0) == "Points Possible":  # a line of Canvas's export
            continue

        student = _student(table, header, row)
        folded_id = student.id.casefold()
        if folded_id in students:
            raise table.error(row, f"the ID {student.id!r} is there twice. Capitals do not tell IDs apart.")
        students[folded_id] = student

    if not students:
        raise table.error(header, "there are no students below the headings.")
    return list(students.values())


def may_have_lost_zeros(students: list[Student]) -> bool:
    """Tell whether the IDs are numbers of different lengths, as they are once a spreadsheet has dropped their zeros."""
    all_numbers = all(student.id.isdigit() for student in students)
    lengths = {len(student.id) for student in students}
    return all_numbers and len(lengths) > 1


def _header_index(table: Table) -> int:
    """Find the first row that has a heading for the IDs."""
    for index, row in enumerate(table.rows):
        if "id" in _columns(row):
            return index
    raise table.error(None, "no column is headed id. A roster starts with a line such as: id,name")


def _columns(header: Row) -> dict[str, int]:
    """Return the column of each field that a row of headings has."""
    headings = [re.sub(r"[^a-z]", "", cell.lower()) for cell in header.cells]

    columns = {}
    for field, choices in HEADINGS.items():
        present = [choice for choice in choices if choice in headings]
        if present:
            columns[field] = headings.index(present[0])
    return columns


def _student(table: Table, header: Row, row: Row) -> Student:
    """Read one line of the roster."""
    table.require_width(row, len(header.cells))

    fields = dict.fromkeys(HEADINGS, "")
    for field, column in _columns(header).items():
        fields[field] = _without_controls(row.cell(column))

    student_id = KEPT_AS_TEXT.sub(r"\1", fields["id"])
    if fault := id_fault(student_id):
        raise table.error(row, f"the ID is {student_id[:70]!r}, but {fault}.")

    # Beside a first name, a column headed "name" is the surname. Alone, it is the whole name.
    preferred, fallback = ("last", "name") if fields["first"] else ("name", "last")
    last_name = fields[preferred] or fields[fallback]
    return Student(student_id, fields["first"], last_name, fields["email"])


def _without_controls(text: str) -> str:
    """Join each accent to its letter, and drop control characters."""
    composed = unicodedata.normalize("NFC", text)
    return "".join(character for character in composed if unicodedata.category(character) != "Cc")
