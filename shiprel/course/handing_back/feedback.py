"""A page of feedback for each student. It gives the reason for every mark, and never names a classmate."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from shiprel.course.records import Part, Script, Student, Verdict
from shiprel.files.page import alert, document, grid, scrolling, tag
from shiprel.files.writing import write_text

FOLLOW_THROUGH = (
    "Followed through: the value is not the right one, but only because of an earlier slip. "
    "That slip is charged where it was made, and not again here."
)

# On a phone, each check becomes a block of its own, so that its comment is not pushed off the screen.
STYLE = """
td:first-child { overflow-wrap: anywhere; min-width: 9rem; }
td.short:last-child { white-space: normal; }
@media (max-width: 36rem) {
  thead { position: absolute; clip-path: inset(50%); }
  tr, td { display: block; }
  tr { padding: 0.4rem 0; }
  td { padding-block: 0; }
  td:nth-child(2) { font-weight: bold; }
}
"""


def write_feedback(folder: Path, assignment: str, scripts: list[Script]) -> None:
    """Write each student's page in a folder, under the student's ID."""
    for script in scripts:
        page = feedback_page(assignment, script)
        write_text(folder / f"{script.student.id}.html", page)


def feedback_page(assignment: str, script: Script) -> str:
    """Return one student's feedback on the assignment of this name, as HTML."""
    body = [tag("h1", f"Feedback on {assignment}")]
    body.append(tag("p", _name_and_id(script.student)))
    body.append(tag("p", _totals(script), "note"))
    body.append(alert("About your notebook", _notes(script)))
    for part in script.parts:
        body += _section(part)

    title = f"{assignment}: {script.student.id}"
    return document(title, body, "Marked with shiprel.", STYLE)


def _name_and_id(student: Student) -> str:
    if not student.name:
        return student.id
    return f"{student.name} ({student.id})"


def _totals(script: Script) -> str:
    automatic_points = sum(part.points for part in script.automatic_parts)
    automatic = _out_of(script.automatic, automatic_points)
    total = _out_of(script.total, script.points)

    text = f"Automatic marks: {automatic}. In all: {total}."
    if script.penalty and script.total is not None:
        text += f" That is after {script.penalty:g} off for lateness."
    elif script.penalty:
        text += " Marks will come off for lateness."
    return text


def _notes(script: Script) -> list[str]:
    if script.copied:
        return ["It holds another student's data.", *script.notes]
    return list(script.notes)


def _section(part: Part) -> Iterator[str]:
    """Yield a part's heading with its mark, the table of what was checked, and the instructor's comments."""
    yield tag("h2", f"{part.heading}: {_out_of(part.score, part.points)}")

    if part.verdicts:
        rows = [_row(verdict) for verdict in part.verdicts]
        yield scrolling(grid(["What was checked", "Marks", "Comment"], rows))
    if any(verdict.followed_through for verdict in part.verdicts):
        yield tag("p", FOLLOW_THROUGH, "note")
    if part.is_overruled:
        yield tag("p", "Your instructor has changed the mark for this part.")

    for line in part.comment.splitlines():
        if line.strip():
            yield tag("p", line)


def _row(verdict: Verdict) -> tuple[str, str, str]:
    marks = _out_of(verdict.earned, verdict.marks)
    if verdict.followed_through:
        marks += ", followed through"
    return verdict.expression, marks, verdict.comment


def _out_of(score: float | None, points: float) -> str:
    if score is None:
        return "not yet marked"
    return f"{score:g} of {points:g}"
