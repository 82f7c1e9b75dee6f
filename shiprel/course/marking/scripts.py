"""Gathering each student's script, from the gradebook and from the findings in the marked notebook."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from nbgrader.api import Grade, Gradebook, MissingEntry

from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.marking.findings import Findings, last_findings
from shiprel.course.marking.lateness import charge_for_lateness
from shiprel.course.marking.mark_scheme import Question, read_mark_scheme
from shiprel.course.records import Part, Script, Submission

HELD = "No mark is given until it is settled which file is this student's."


@dataclass(frozen=True)
class GradebookEntry:
    """What the gradebook holds on one notebook.

    Attributes:
        scores: The mark of each cell that has one, by its ID.
        comments: What the instructor wrote on each cell, by its ID.
        marked_before_rerun: The IDs of the cells that were marked by hand before the notebook was last run.
    """

    scores: Mapping[str, float] = field(default_factory=dict)
    comments: Mapping[str | None, str] = field(default_factory=dict)
    marked_before_rerun: frozenset[str] = frozenset()


def gather_scripts(grader: Grader, submissions: list[Submission], failures: Mapping[str, str]) -> list[Script]:
    """Return the script of each submission, with any penalty for lateness."""
    with grader.gradebook() as book:
        scripts = read_scripts(book, grader.assignment, submissions, failures)
        return charge_for_lateness(grader, book, submissions, scripts)


def read_scripts(
    book: Gradebook, assignment: Assignment, submissions: list[Submission], failures: Mapping[str, str]
) -> list[Script]:
    """Return the scripts before any penalty. ``failures`` has a note, by ID, on each that could not be marked."""
    questions = read_mark_scheme(assignment.released)

    scripts = []
    for submission in submissions:
        if submission.is_held:
            scripts.append(_held_script(submission, questions))
            continue

        student = submission.student.id
        failure = failures.get(student)
        entry = _read_entry(book, assignment.name, student, marking_failed=bool(failure))
        findings = last_findings(assignment, student)

        parts = tuple(_part(question, entry, findings) for question in questions)

        notes = submission.notes + findings.notes
        if failure:
            notes += (failure,)
        notes += _notes_on_kept_marks(questions, entry)

        scripts.append(Script(submission.student, parts, penalty=0.0, notes=notes, copied=findings.copied))
    return scripts


def _held_script(submission: Submission, questions: list[Question]) -> Script:
    """Give no mark at all, whatever the gradebook holds from a blank or from an earlier notebook."""
    parts = tuple(_part(question, GradebookEntry(), Findings()) for question in questions)
    return Script(submission.student, parts, penalty=0.0, notes=submission.notes or (HELD,), copied=None)


def _read_entry(book: Gradebook, name: str, student: str, *, marking_failed: bool) -> GradebookEntry:
    try:
        notebook = book.find_submission_notebook(name, name, student)  # a notebook has its assignment's name
    except MissingEntry:
        return GradebookEntry()

    scores = {grade.name: grade.score for grade in notebook.grades if _stands(grade, marking_failed)}
    comments = {comment.name: comment.manual_comment or "" for comment in notebook.comments}

    by_hand = [grade for grade in notebook.grades if grade.manual_score is not None]
    marked_before_rerun = frozenset(grade.name for grade in by_hand if grade.needs_manual_grade)

    return GradebookEntry(scores, comments, marked_before_rerun)


def _stands(grade: Grade, marking_failed: bool) -> bool:
    """Tell whether a cell has a mark. If the marking failed, an automatic mark is only left from an earlier one."""
    if grade.manual_score is not None:
        return True
    return grade.auto_score is not None and not marking_failed


def _part(question: Question, entry: GradebookEntry, findings: Findings) -> Part:
    # nbgrader's form has its box for comments under the answer, and not under the test.
    comments = [entry.comments.get(name, "") for name in question.cell_ids]
    score = entry.scores.get(question.name)
    verdicts = findings.parts.get(question.name, ())

    return Part(
        name=question.name,
        heading=question.heading,
        written=question.written,
        score=score,
        points=question.points,
        verdicts=verdicts,
        comment="\n".join(comments),
    )


def _notes_on_kept_marks(questions: list[Question], entry: GradebookEntry) -> tuple[str, ...]:
    """Return a note on each written answer that may have changed since it was marked."""
    notes = []
    for question in questions:
        name = question.name
        if question.written and name in entry.marked_before_rerun:
            notes.append(f"The notebook was marked again after {name!r} was marked by hand. That mark was kept.")
    return tuple(notes)
