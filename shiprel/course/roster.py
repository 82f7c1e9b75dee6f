"""A class list, as a spreadsheet saves it."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from shiprel.files.table import Row, Table, read_table
from shiprel.files.unpack import FilePath

HEADINGS = {
    "id": ("id", "studentid", "idnumber", "studentnumber", "studentno", "sisuserid", "userid", "username", "login"),
    "name": ("name", "fullname", "studentname", "student"),
    "first": ("firstname", "givenname", "forename", "first"),
    "last": ("lastname", "surname", "familyname", "last"),
    "email": ("email", "emailaddress"),
}


class Student(NamedTuple):
    """One line of a roster. A name that is in one column is kept whole, as the last name."""

    id: str
    first_name: str
    last_name: str
    email: str


def id_fault(text: str) -> str | None:
    """Say why an ID cannot be the name of a folder on every system, or return None if it can."""
    if re.fullmatch(r"\d[.,]\d+E\+\d+", text, re.IGNORECASE):
        return "the spreadsheet has rounded it. Format the column as text, and enter the IDs again"
    if not re.fullmatch(r"[^\W_]([\w.@-]{0,62}\w)?", text) or ".." in text:
        return "it must be up to 64 letters and digits, with only . _ - or @ between them"
    if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", text, re.IGNORECASE):
        return "Windows allows no file of that name"
    return None


def read_roster(path: FilePath) -> list[Student]:
    """Read a table with a column of IDs, and with names in one column or in two. An ID stays text, zeros and all."""
    table = read_table(path, words=True)
    start = next((i for i, row in enumerate(table.rows) if "id" in _columns(row)), None)
    if start is None:
        raise table.error(None, "no column is headed id. A roster starts with a line such as: id,name")
    header, students = table.rows[start], dict[str, Student]()
    for row in table.rows[start + 1 :]:
        if not row.is_comment and row.cell(0) != "Points Possible":  # a line of Canvas's export
            student = _student(table, header, row)
            if (folded := student.id.casefold()) in students:
                raise table.error(row, f"the ID {student.id!r} is there twice. Capitals do not tell IDs apart.")
            students[folded] = student
    if not students:
        raise table.error(header, "there are no students below the headings.")
    return list(students.values())


def _columns(row: Row) -> dict[str, int]:
    plain = [re.sub(r"[^a-z]", "", cell.lower()) for cell in row.cells]
    found = {field: [plain.index(name) for name in names if name in plain] for field, names in HEADINGS.items()}
    return {field: places[0] for field, places in found.items() if places}


def _student(table: Table, header: Row, row: Row) -> Student:
    table.require_width(row, len(header.cells))
    cells = dict.fromkeys(HEADINGS, "") | {field: _clean(row.cell(i)) for field, i in _columns(header).items()}
    number = re.sub(r"""^'|^="(.*)"$""", r"\1", cells["id"])  # two ways to make a spreadsheet keep the zeros
    if fault := id_fault(number):
        raise table.error(row, f"the ID is {number[:70]!r}, but {fault}.")
    first, last = (
        (cells["first"], cells["last"] or cells["name"]) if cells["first"] else ("", cells["name"] or cells["last"])
    )
    return Student(number, first, last, cells["email"])


def _clean(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFC", text) if unicodedata.category(c) != "Cc")
