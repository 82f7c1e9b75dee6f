"""The worked example on the page "Setting your own questions", followed as an instructor would follow it."""

import re
from pathlib import Path

import nbformat
from classroom import feedback, hand_in, marks
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from shiprel import course

PAGE = (Path(__file__).parents[2] / "book/own-questions.md").read_text(encoding="utf-8")
CELL = re.compile(
    r"^\*(?P<kind>[\w -]+), with the ID `(?P<id>[\w-]+)`(?: and (?P<points>\d+) points)?\.\*"
    r".*?```(?P<language>\w+)\n(?P<source>.*?)\n```",
    re.MULTILINE | re.DOTALL,
)
LABELS = {  # what the Create Assignment panel stores for each type of cell
    "Read-only": {"grade": False, "solution": False, "locked": True},
    "Autograded answer": {"grade": False, "solution": True, "locked": False},
    "Autograder tests": {"grade": True, "solution": False, "locked": True},
    "Manually graded answer": {"grade": True, "solution": True, "locked": False},
}


def cell_from(match):
    labels = LABELS[match["kind"]] | {"grade_id": match["id"], "task": False, "schema_version": 3}
    if match["points"]:
        labels["points"] = int(match["points"])

    make = new_code_cell if match["language"] == "python" else new_markdown_cell
    return make(match["source"], metadata={"nbgrader": labels})


def test_the_new_assignment_is_released_and_marked_as_the_page_says(tmp_path):
    root = course.start(tmp_path / "course").path
    folder = root / "source/9-deck"
    folder.mkdir()

    cells = [cell_from(match) for match in CELL.finditer(PAGE)]
    assert len(cells) == 6
    nbformat.write(new_notebook(cells=cells), folder / "9-deck.ipynb")
    (folder / "voyage.csv").write_text(re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1])

    (tmp_path / "class.csv").write_text("id,name\nright,A\nslip,B\nmean,C\n")
    course.release(root, "9", tmp_path / "class.csv")

    solution = cells[3].source
    answers = {
        "right": solution,
        "slip": solution.replace("moment / modulus", "moment * modulus"),
        "mean": solution.replace(".max()", ".median()"),
    }
    for student, answer in answers.items():
        hand_in(root, student, {"stress-answer": answer}, assignment="9-deck")
    course.mark(root, "9", tmp_path / "in")

    given = {student: row["automatic"] for student, row in marks(root, "9-deck").items()}
    assert given == {"right": "6", "slip": "4", "mean": "2"}
    assert "That is the mean condition" in feedback(root, "mean", "9-deck")
