"""What students and instructors do with a course's files."""

import csv

import nbformat

from shiprel.course.master import grade_id

RIGHT = {"area-answer": "area = L * B", "ratio-answer": "ratio = L / B\nroot = math.sqrt(L)", "why": "She is long."}


def hand_in(root, student, sources, path=None, assignment="deck"):
    """Fill in a student's handout. A source of None deletes the cell."""
    notebook = nbformat.read(root / "handouts" / assignment / f"{student}_{assignment}.ipynb", as_version=4)
    for cell in notebook.cells:
        cell.source = sources.get(grade_id(cell), cell.source) or ""
    notebook.cells = [cell for cell in notebook.cells if cell.source]
    path = root.parent / "in" / (path or f"{student}.ipynb")
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)
    return path


def marks(root, assignment="deck"):
    with (root / "marks" / assignment / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


def feedback(root, student, assignment="deck"):
    return (root / "marks" / assignment / f"{student}.html").read_text(encoding="utf-8")
