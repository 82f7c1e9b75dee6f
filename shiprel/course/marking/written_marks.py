"""Entering the marks and comments of a spreadsheet in nbgrader's gradebook, as its own form would."""

from __future__ import annotations

import math
import warnings
from dataclasses import replace
from pathlib import Path

from nbgrader.api import Grade, Gradebook, MissingEntry, SubmittedNotebook

from shiprel.course.class_list import identifiers
from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.marking.mark_scheme import read_mark_scheme
from shiprel.course.marking.sheet_reader import SheetReader, WrittenMark, WrittenMarks
from shiprel.course.records import Student
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.files.table import read_table


def read_written_marks(path: Path, assignment: Assignment, students: list[Student]) -> WrittenMarks:
    """Read and check a whole spreadsheet. Nothing is changed."""
    questions = [question for question in read_mark_scheme(assignment.released) if question.written]
    if not questions:
        raise InputError(f"{path}: {assignment.name} has no written part, so there is nothing to enter.")

    with warnings.catch_warnings(record=True, action="always", category=ReliabilityWarning) as caught:
        table = read_table(path, words=True)
    doubts = [f"{path.name}: {warning.message}" for warning in caught]

    marks = SheetReader(table, assignment.name, questions, students, identifiers(assignment.course)).read()
    return replace(marks, remarks=(*doubts, *marks.remarks))


def enter_written_marks(grader: Grader, marks: WrittenMarks) -> list[str]:
    """Store the marks and the comments. Return a line that counts them, and one on each that replaces another."""
    with grader.gradebook() as book:
        remarks = enter_in_gradebook(book, grader.assignment.name, marks.entries)
    return [*remarks, *marks.remarks]


def enter_in_gradebook(book: Gradebook, name: str, entries: tuple[WrittenMark, ...]) -> list[str]:
    """Store all the entries at once, and return the lines that report them."""
    new_marks = []
    remarks = []
    for entry in entries:
        try:
            notebook = book.find_submission_notebook(name, name, entry.student)
            grade = book.find_grade(entry.question.name, name, name, entry.student)
        except MissingEntry:
            remarks.append(f"{entry.student}: There is no marked notebook, so this row was not entered.")
            continue

        if entry.score is not None and _score_of(grade) is None:
            new_marks.append(f"{entry.student} ({entry.score:g})")
        remarks += _enter_score(grade, entry)
        remarks += _enter_comment(notebook, entry)

    book.db.commit()
    return [f"New marks from the spreadsheet: {', '.join(new_marks) or 'none'}.", *remarks]


def _score_of(grade: Grade) -> float | None:
    """Return the mark that a part has now. nbgrader gives zero to an answer that was left empty."""
    return grade.auto_score if grade.manual_score is None else grade.manual_score


def _enter_score(grade: Grade, entry: WrittenMark) -> list[str]:
    old = _score_of(grade)
    if entry.score is None or (old is not None and math.isclose(old, entry.score)):
        return []

    grade.manual_score = entry.score
    grade.needs_manual_grade = False
    if old is None:
        return []
    return [f"{entry.student}: The mark for {entry.question.name!r} was {old:g}, and is now {entry.score:g}."]


def _enter_comment(notebook: SubmittedNotebook, entry: WrittenMark) -> list[str]:
    """Store a comment, unless only its spacing differs. A spreadsheet's cell is read as one line."""
    by_cell = {comment.name: comment for comment in notebook.comments}
    shown = [by_cell[name].manual_comment or "" for name in entry.question.cell_ids if name in by_cell]
    if not entry.comment or entry.comment.split() == " ".join(shown).split():
        return []

    comment = by_cell[entry.question.name]
    old = comment.manual_comment
    comment.manual_comment = entry.comment
    if not old:
        return []
    return [f"{entry.student}: The comment on {entry.question.name!r} has been replaced. It was: {old}"]
