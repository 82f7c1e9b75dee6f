"""The time that the ``shiprel`` command takes to assess a ship and to mark a class, starting Python included."""

import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat

from shiprel import assessment, course

ASSESS_TARGET, N_STUDENTS = 5, 30  # seconds, and the size of the class


def timed(folder: str, *arguments: str) -> float:
    """Return the seconds that one command takes."""
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "shiprel", *arguments], cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def assess() -> float:
    """Return the best of three times for the example tanker and her report."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ship.toml").write_text(assessment.example(), encoding="utf-8")
        return min(timed(folder, "assess", "ship.toml", "-o", "report.html") for _ in range(3))


def mark(name: str) -> tuple[float, bool]:
    """Return the time for a class that hands in the model solution, and whether they all earned every mark."""
    with tempfile.TemporaryDirectory() as folder:
        root, inbox, roster = course.start(Path(folder, "course")).path, Path(folder, "in"), Path(folder, "roster.csv")
        roster.write_text("id\n" + "".join(f"s{i}\n" for i in range(N_STUDENTS)))
        inbox.mkdir()
        master = nbformat.read(root / "source" / name / f"{name}.ipynb", as_version=4)
        for path in course.release(root, name, roster).path.iterdir():
            notebook = nbformat.read(path, as_version=4)
            for cell, model in zip(notebook.cells, master.cells, strict=True):
                if cell.metadata.nbgrader.solution:
                    cell.source = model.source
            nbformat.write(notebook, inbox / path.name)
        seconds = timed(folder, "course", "mark", "course", name, "in")
        with (root / "marks" / name / "marks.csv").open(encoding="utf-8-sig") as table:
            return seconds, [row["automatic"] for row in csv.DictReader(table)] == ["40"] * N_STUDENTS
