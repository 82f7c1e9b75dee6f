"""The parts of an assignment that carry marks, as its released notebook sets them out."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from pathlib import Path

from shiprel.course.master import grade_id, labels, source_of

HEADING = re.compile(r"^##+ (.*?)(?: \(\d+ marks\))?$", re.MULTILINE)  # such as "## A. The spectrum (8 marks)"


@dataclass(frozen=True)
class Question:
    """One cell that carries marks, with the cells that lead up to it.

    Attributes:
        name: The cell's ID.
        heading: The last heading since the question before, or the ID if there is none.
        written: Whether it is marked by hand.
        points: The most that it can get.
        cell_ids: The ID of each cell since the question before, ending with its own.
    """

    name: str
    heading: str
    written: bool
    points: float
    cell_ids: tuple[str | None, ...]


def read_mark_scheme(released: Path) -> list[Question]:
    """Return the questions of a notebook, in order."""
    notebook = json.loads(released.read_bytes())
    questions = []
    heading = ""
    cell_ids = []

    for cell in notebook["cells"]:
        cell_ids.append(grade_id(cell))
        if cell["cell_type"] == "markdown":
            headings = HEADING.findall(source_of(cell))
            heading = headings[-1] if headings else heading

        about = labels(cell)
        if about.get("grade") or about.get("task"):
            name = about["grade_id"]
            written = bool(about.get("solution") or about.get("task"))
            points = float(about["points"])
            questions.append(Question(name, heading or name, written, points, tuple(cell_ids)))

            heading = ""
            cell_ids = []
    return questions
