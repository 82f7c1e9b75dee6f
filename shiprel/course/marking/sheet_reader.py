"""Reading a spreadsheet of marks for the written parts. Its rows and its columns may be in any order."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from shiprel.course.marking.mark_scheme import Question
from shiprel.course.records import Student
from shiprel.course.student_ids import ROUNDED_NUMBER, id_fault
from shiprel.course.student_lookup import StudentLookup
from shiprel.errors import InputError
from shiprel.files.table import Row, Table, is_number
from shiprel.files.writing import unguarded

ID_HEADINGS = ("id", "student id", "id number", "student number", "username", "email", "email address", "student")
MARK_WORDS = ("mark", "marks", "score", "grade")
COMMENT_WORDS = ("comment", "comments", "feedback")
MOST_FAULTS = 10  # that are listed in one error

WHOLE_NUMBER = re.compile(r"(\d+)\.0(e0)?")  # an ID that has passed through a column of decimals
OUT_OF = re.compile(r"(.+?) ?(?:/|out of|of) ?(.+)")  # such as 7/10


@dataclass(frozen=True)
class WrittenMark:
    """What a spreadsheet says on one part of one student's work. An empty cell leaves things as they are."""

    student: str
    question: Question
    score: float | None
    comment: str


@dataclass(frozen=True)
class WrittenMarks:
    """All that a spreadsheet says, with a line for the instructor on anything that was passed over."""

    entries: tuple[WrittenMark, ...]
    remarks: tuple[str, ...]


class SheetReader:
    """One table, read against the written questions of an assignment and the students who have it."""

    def __init__(
        self,
        table: Table,
        assignment: str,
        questions: list[Question],
        students: list[Student],
        identifiers: Mapping[str, Iterable[str]],
    ) -> None:
        self.table = table
        self.assignment = assignment
        self.questions = questions
        self.names = {student.id: student.name for student in students}
        self.lookup = StudentLookup(self.names, identifiers)

        self.header = _find_header(table)
        self.headings = [_plain(heading) for heading in self.header.cells]

        self.id_column = next(self._column(name) for name in ID_HEADINGS if name in self.headings)
        self.name_column = self._column("name")
        self.assignment_column = self._column("assignment")
        self.mark_columns = {question: self._column_for(question, ("", *MARK_WORDS)) for question in questions}
        self.comment_columns = {question: self._column_for(question, COMMENT_WORDS) for question in questions}

    def read(self) -> WrittenMarks:
        """Return every entry, or raise one error that lists the rows at fault."""
        if all(column is None for column in self.mark_columns.values()):
            wanted = " or ".join(repr(question.name) for question in self.questions)
            raise self.table.error(self.header, f"no column is headed {wanted}. Start from written.csv.")

        entries = []
        faults = []
        lines: dict[str, int] = {}  # where each student was found
        for row in self.table.rows:
            if row.line <= self.header.line or row.cells == self.header.cells:
                continue
            try:
                entries += self._read_row(row, lines)
            except InputError as error:
                faults.append(str(error))

        if faults:
            raise InputError(_list_of_faults(faults))
        return WrittenMarks(tuple(entries), self._remarks())

    def _column(self, *headings: str) -> int | None:
        """Return the place of the one column that has any of these headings."""
        found = [column for column, heading in enumerate(self.headings) if heading and heading in headings]
        if len(found) > 1:
            both = " and ".join(repr(self.header.cells[column]) for column in found)
            raise self.table.error(self.header, f"the columns {both} mean the same. Keep only one.")
        return found[0] if found else None

    def _column_for(self, question: Question, words: tuple[str, ...]) -> int | None:
        """Find a heading such as "advice comment". If there is only one question, it need not be named."""
        column = self._column(*[_plain(f"{question.name} {word}") for word in words])
        if column is None and len(self.questions) == 1:
            return self._column(*words)
        return column

    def _read_row(self, row: Row, lines: dict[str, int]) -> list[WrittenMark]:
        self.table.require_width(row, len(self.headings))

        assignment = _text(row, self.assignment_column)
        if assignment and assignment != self.assignment:
            raise self.table.error(row, f"the row is for {assignment!r}, but {self.assignment} is being marked.")

        student = self._student(row)
        if student in lines:
            raise self.table.error(row, f"{student} is on line {lines[student]} too. Keep only one of the rows.")
        lines[student] = row.line

        entries = []
        for question in self.questions:
            entry = WrittenMark(student, question, self._score(row, question), self._comment(row, question))
            if entry.score is not None or entry.comment:
                entries.append(entry)
        return entries

    def _student(self, row: Row) -> str:
        """Return the ID of a row's student. A classmate's name beside it shows that the columns are out of step."""
        written = _text(row, self.id_column)
        if not written:
            raise self.table.error(row, "the ID is missing.")
        if ROUNDED_NUMBER.fullmatch(written):
            raise self.table.error(row, f"the ID is {written!r}, but {id_fault(written)}.")

        whole = WHOLE_NUMBER.fullmatch(written)
        try:
            student = self.lookup.find(whole[1] if whole and written not in self.names else written)
        except InputError as error:
            raise self.table.error(row, str(error)) from None

        name = _text(row, self.name_column)
        if name and name != self.names[student] and name in self.names.values():
            raise self.table.error(row, f"{student} is not the ID of {name}. Was one column sorted without the rest?")
        return student

    def _score(self, row: Row, question: Question) -> float | None:
        written = _text(row, self.mark_columns[question])
        if not written:
            return None

        what = f"the mark for {question.name!r}"
        fraction = OUT_OF.fullmatch(written)
        is_out_of_points = fraction and fraction[2] == f"{question.points:g}"
        score = self.table.value(row, fraction[1] if fraction and is_out_of_points else written, what)

        if "%" in written or not 0 <= score <= question.points:
            shown = written.removesuffix("e0")  # a workbook's numbers are spelled with an exponent
            raise self.table.error(row, f"{what} is {shown}, but it must be a number from 0 to {question.points:g}.")
        return score

    def _comment(self, row: Row, question: Question) -> str:
        """Return a comment. One that is only a number is a mark in the wrong place, or half of one such as 7,5."""
        comment = _text(row, self.comment_columns[question])
        if is_number(comment):
            cause = f"the comment on {question.name!r} is just a number. Is it a mark, or has a comma split one?"
            raise self.table.error(row, cause)
        return comment

    def _remarks(self) -> tuple[str, ...]:
        """Name the columns that were not read, in case a heading is misspelt."""
        used = {self.id_column, self.name_column, self.assignment_column, self._column("status")}
        used |= {*self.mark_columns.values(), *self.comment_columns.values()}

        unread = [repr(heading) for column, heading in enumerate(self.header.cells) if heading and column not in used]
        if not unread:
            return ()
        return (f"These columns of {self.table.path.name} were not read: {', '.join(unread)}.",)


def _find_header(table: Table) -> Row:
    """Return the first row that has a heading for the IDs, and more. A title may stand above it."""
    for row in table.rows:
        if len(row.cells) > 1 and any(_plain(cell) in ID_HEADINGS for cell in row.cells):
            return row
    raise table.error(None, "no column is headed 'id'. Start from written.csv.")


def _plain(heading: str) -> str:
    """Reduce a heading such as "Advice (out of 10)" to its words."""
    narrow = unicodedata.normalize("NFKC", heading)  # East Asian keyboards have wide brackets
    without_brackets = re.sub(r"\([^()]*\)", "", narrow)
    return " ".join(re.findall(r"[^\W_]+", without_brackets.casefold()))


def _text(row: Row, column: int | None) -> str:
    """Return a cell without the apostrophe that kept it from being taken for a formula."""
    if column is None:
        return ""

    text = row.cell(column)
    is_quotation = re.match(r"'\w.*'", text)
    return text if is_quotation else unguarded(text)


def _list_of_faults(faults: list[str]) -> str:
    lines = ["No mark was entered. Mend the spreadsheet, and give it again.", *faults[:MOST_FAULTS]]
    if len(faults) > MOST_FAULTS:
        lines.append(f"There are faults in {len(faults)} rows in all.")
    return "\n  ".join(lines)
