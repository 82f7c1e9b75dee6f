"""What a learning system's files say, in the same form for every system."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime

from shiprel.course.names import words

FEEDBACK_FILE = "feedback.html"
GENERIC_WORDS = ("assignment", "coursework", "homework")  # with which a column's title may start


@dataclass(frozen=True)
class Label:
    """What a system has written into the name of a file, or of its folder. The student chose only ``original``.

    Attributes:
        system: The system's name.
        sender: What stands for one student throughout this assignment's downloads. It is seldom her ID.
        original: The student's own name for the file. It is empty if the label is a folder's.
        name: The student's name. It is empty if the marking is anonymous.
        usernames: Her username, or each that it may be.
        attempt: What the files of one attempt have in common, if the download can hold several.
        time: When it was handed in, on the system's clock.
        rank: A number that is greater for a later attempt.
        late: Whether the system calls it late.
        return_as: The name that her feedback must have in a zip file, if the system takes one.
    """

    system: str
    sender: str
    original: str = ""
    name: str = ""
    usernames: tuple[str, ...] = ()
    attempt: str = ""
    time: datetime | None = None
    rank: float | None = None
    late: bool = False
    return_as: str = ""


@dataclass(frozen=True)
class Line:
    """One row of an export: the ID of the student, which is empty if she is not known, and the cells by heading."""

    student: str
    cells: dict[str, str]

    def cell(self, heading: str) -> str:
        """Return the text under a heading that is given in small letters alone, or nothing if there is none."""
        return next((text for written, text in self.cells.items() if letters(written) == heading), "")


@dataclass(frozen=True)
class Export:
    """A system's table of the class. ``points`` has Canvas's row of the points possible, by heading."""

    system: str
    headings: list[str]
    lines: list[Line]
    points: dict[str, str] = field(default_factory=dict)

    def headed(self, *wanted: str) -> list[str]:
        """Return the headings, as they are written, that are among some given in small letters alone."""
        return [heading for heading in self.headings if letters(heading) in wanted]


@dataclass(frozen=True)
class Marks:
    """An assignment's name, the most that it can get, and each student's total as text, which is empty if it waits."""

    assignment: str
    points: float
    totals: Mapping[str, str]

    def of(self, line: Line) -> str:
        """Return the total for a row of an export."""
        return self.totals.get(line.student, "")


@dataclass(frozen=True)
class Sheet:
    """A table of marks for a system to import.

    Attributes:
        rows: The headings and the rows.
        advice: Where to upload it, and what it will fill.
        out_of: The most that the system's own column can hold, if the export says.
        quoted: Whether every cell must be in quotes.
        marked: Whether the file starts with a byte-order mark, without which Excel misreads accents.
    """

    rows: list[list[str]]
    advice: str
    out_of: str = ""
    quoted: bool = False
    marked: bool = True


@dataclass(frozen=True)
class System:
    """One system's conventions.

    Attributes:
        name: What it is called.
        read_label: Reads the name of a file or a folder, or returns None if the system did not write it.
        is_export: Tells from a table's headings, in small letters alone, whether the system exported it.
        marks_sheet: Lays out the marks for import.
        feedback_advice: Where to upload a zip file of feedback. It is empty if the system takes none.
    """

    name: str
    read_label: Callable[[str], Label | None]
    is_export: Callable[[set[str]], bool]
    marks_sheet: Callable[[Export, Marks], Sheet]
    feedback_advice: str = ""


def letters(heading: str) -> str:
    """Reduce a heading to its letters, in lower case."""
    return re.sub(r"[^a-z]", "", heading.lower())


def own_column(export: Export, pattern: re.Pattern[str], assignment: str) -> re.Match[str] | None:
    """Find the one column of marks whose title is the assignment's: for 1-waves, Waves or Assignment 1: Waves.

    A title that is merely like it will not do, since the import would overwrite another assignment's marks.
    """
    name = words(assignment)
    titles = {name, name[1:]} if name and name[0].isdigit() else {name}

    found = []
    for heading in export.headings:
        column = pattern.fullmatch(heading)
        if column and tuple(word for word in words(column["title"]) if word not in GENERIC_WORDS) in titles:
            found.append(column)
    return found[0] if len(found) == 1 else None


def column_advice(column: re.Match[str] | None, assignment: str) -> str:
    """Say which column of the system's gradebook the marks will fill."""
    if column:
        return f"It fills the column {column['title']!r}."
    return f"The export has no one column called {assignment!r}, so check which column the import offers to fill."
