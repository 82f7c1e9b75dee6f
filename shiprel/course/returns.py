"""What marking hands back: a table of marks for the instructor, and a page of feedback for each student."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from shiprel.course.folder import Assignment
from shiprel.course.judging import Verdict
from shiprel.files.page import alert, document, grid, scrolling, tag
from shiprel.files.writing import write_bytes, write_table, write_text


class Part(NamedTuple):
    """One cell that carries marks. It has no score while it waits for the instructor."""

    name: str
    heading: str
    written: bool
    score: float | None
    points: float
    verdicts: list[Verdict]
    comment: str

    @property
    def is_overruled(self) -> bool:
        """Whether the instructor's mark stands in place of the automatic one."""
        earned = sum(verdict["earned"] for verdict in self.verdicts)
        return bool(self.verdicts) and self.score is not None and not math.isclose(self.score, earned)


@dataclass(frozen=True)
class Script:
    """One student's marks. ``copied`` is the ID of the classmate whose data the notebook holds, if any."""

    student: str
    name: str
    parts: list[Part]
    penalty: float
    notes: list[str]
    copied: str | None

    @property
    def automatic(self) -> float | None:
        """The sum of the parts that are marked automatically; None if the marking itself failed."""
        return _sum([part for part in self.parts if not part.written])

    @property
    def total(self) -> float | None:
        """The sum of all, less any penalty for lateness; None while a written part waits."""
        return None if (total := _sum(self.parts)) is None else max(total - self.penalty, 0)

    @property
    def remarks(self) -> list[str]:
        """The notes, for the instructor's eyes."""
        copied = [f"The notebook holds the data that were issued to {self.copied}."] * bool(self.copied)
        overruled = [f"Your mark for {p.name!r} overrules the automatic one." for p in self.parts if p.is_overruled]
        return copied + self.notes + overruled


def _sum(parts: list[Part]) -> float | None:
    scores = [part.score for part in parts if part.score is not None]
    return sum(scores) if len(scores) == len(parts) else None


def _out_of(score: float | None, points: float) -> str:
    return "not yet marked" if score is None else f"{score:g} of {points:g}"


def write_returns(assignment: Assignment, scripts: list[Script]) -> list[str]:
    """Write both. If the table has been edited since it was written, keep that copy and return a line that says so."""
    folder = assignment.folder("marks")
    for script in scripts:
        page = document(
            f"{assignment.name}: {script.student}", _feedback(assignment.name, script), "Marked with shiprel."
        )
        write_text(folder / f"{script.student}.html", page)
    table, stamp, remarks = folder / "marks.csv", folder / ".marks.sha256", []
    if table.exists() and _digest(table) != (stamp.read_text() if stamp.exists() else None):
        write_bytes(kept := folder / f"marks-edited-{_digest(table)[:8]}.csv", table.read_bytes())
        remarks.append(
            f"marks.csv had been edited, and is kept as {kept.name}. Marks count only if entered in nbgrader."
        )
    write_table(table, _rows(scripts), marked=True)
    write_text(stamp, _digest(table))
    return remarks


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _rows(scripts: list[Script]) -> Iterator[list[str | float]]:
    parts = scripts[0].parts if scripts else []
    yield ["id", "name", "total", "out_of", "automatic", *(part.name for part in parts), "late_penalty", "notes"]
    for script in scripts:
        numbers = (
            script.total,
            sum(p.points for p in parts),
            script.automatic,
            *(p.score for p in script.parts),
            script.penalty,
        )
        yield [
            script.student,
            script.name,
            *("" if x is None else round(x, 6) for x in numbers),
            " ".join(script.remarks),
        ]


def _feedback(assignment: str, script: Script) -> Iterator[str]:
    automatic, most = (sum(p.points for p in script.parts if not p.written), sum(p.points for p in script.parts))
    total = f"In all: {_out_of(script.total, most)}."
    late = f" That is after {script.penalty:g} off for lateness." * bool(script.penalty and script.total is not None)
    yield tag("h1", f"Feedback on {assignment}")
    yield tag("p", f"{script.name} ({script.student})" if script.name else script.student)
    yield tag("p", f"Automatic marks: {_out_of(script.automatic, automatic)}. {total}{late}", "note")
    yield alert("About your notebook", ["It holds another student's data."] * bool(script.copied) + script.notes)
    for part in script.parts:
        yield tag("h2", f"{part.heading}: {_out_of(part.score, part.points)}")
        if part.verdicts:
            rows = [(v["expression"], _out_of(v["earned"], v["marks"]), v["comment"]) for v in part.verdicts]
            yield scrolling(grid(["What was checked", "Marks", "Comment"], rows))
            if part.is_overruled:
                yield tag("p", "Your instructor has changed the mark for this part.")
        yield from (tag("p", line) for line in part.comment.splitlines() if line.strip())
