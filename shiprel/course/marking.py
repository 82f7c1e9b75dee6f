"""Marking a whole class, in such a way that it can be stopped and run again."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

from nbgrader.api import MissingEntry

from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.intake import collect, ensure_notebook, notes_on
from shiprel.course.returns import Part, Script, write_returns
from shiprel.errors import InputError
from shiprel.progress import progress

HEADING = re.compile(r"^##+ (.*?)(?: \(\d+ marks\))?$", re.MULTILINE)


def mark_class(assignment: Assignment, submissions: Path | None, *, again: bool) -> tuple[list[Script], list[str]]:
    """Return each student's marks, and what the instructor should know about the files."""
    grader, issued = Grader(assignment), assignment.issued()
    if not issued:
        raise InputError(f"{assignment.name} has not been released, so no one has numbers to be marked against.")
    first = next(iter(issued))
    assignment.master.key(issued[first], first)  # a broken master stops here, before any mark changes
    grader.generate()
    with grader.gradebook() as book:
        names = {s.id: " ".join(filter(None, (s.first_name, s.last_name))) for s in book.students if s.id in issued}
        entered = {submission.student_id for submission in book.assignment_submissions(assignment.name)}
    remarks = collect(assignment, submissions, names) if submissions else []
    failures = {}
    for student in progress(sorted(names)):
        ensure_notebook(assignment, student)
        if (
            again
            or student not in entered
            or _record(assignment, student).get("inputs") != assignment.fingerprint(student)
        ):
            try:
                grader.autograde(student)
            except InputError as error:
                failures[student] = f"It could not be marked, so look at it by hand. {error}"
    with grader.gradebook() as book:
        scripts = [_script(book, assignment, s, names[s], failures.get(s)) for s in sorted(names)]
    return scripts, remarks + write_returns(assignment, scripts)


def _record(assignment: Assignment, student: str) -> dict[str, Any]:
    """Return what the last marking noted, or nothing if it did not finish."""
    try:
        return json.loads(assignment.autograded(student).read_bytes())["metadata"]["shiprel"]
    except (OSError, ValueError, KeyError):
        return {}


def _script(book: Any, assignment: Assignment, student: str, name: str, failure: str | None) -> Script:
    record, parts, penalty = _record(assignment, student), [], 0.0
    notes = [*notes_on(assignment, student), *record.get("notes", []), *filter(None, [failure])]
    try:
        notebook = book.find_submission_notebook(assignment.name, assignment.name, student)
        penalty = notebook.late_submission_penalty or 0.0
        comments = {comment.name: comment.manual_comment for comment in notebook.comments}
        grades = {grade.name: grade for grade in notebook.grades}
    except MissingEntry:
        grades, comments = {}, {}
    heading, said = "", []
    for cell in json.loads(assignment.released.read_bytes())["cells"]:
        about = cell["metadata"].get("nbgrader", {})
        if cell["cell_type"] == "markdown" and (found := HEADING.findall("".join(cell["source"]))):
            heading = found[-1]
        said.append(comments.get(about.get("grade_id")) or "")  # the form has its box under the answer, not the test
        if about.get("grade") or about.get("task"):
            grade, written = grades.get(key := about["grade_id"]), bool(about.get("solution") or about.get("task"))
            if written and grade and grade.manual_score is not None and grade.needs_manual_grade:
                notes.append(f"The notebook was marked again after {key!r} was marked by hand. That mark was kept.")
            given = grade and (grade.manual_score is not None or (grade.auto_score is not None and not failure))
            score, verdicts = grade.score if grade and given else None, record.get("parts", {}).get(key, [])
            parts.append(Part(key, heading or key, written, score, float(about["points"]), verdicts, "\n".join(said)))
            heading, said = "", []
    return Script(student, name, parts, penalty, notes, record.get("copied"))
