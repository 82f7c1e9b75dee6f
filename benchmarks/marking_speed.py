"""The time and the memory that the ``shiprel`` command takes to release and mark a class, starting Python included."""

import contextlib
import csv
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import nbformat
import psutil  # type: ignore[import-untyped]

from shiprel import course

TARGET = 2  # seconds a student, on two cores
N_STUDENTS = int(os.environ.get("SHIPREL_STUDENTS", "30"))
ASSIGNMENTS = os.environ.get("SHIPREL_ASSIGNMENTS", "1-waves 8-capstone").split()
SAMPLING_INTERVAL = 0.25  # seconds


@dataclass(frozen=True)
class Cost:
    """What one command took: its seconds, and its peak megabytes alone and together with its kernels."""

    seconds: float
    own_megabytes: float
    all_megabytes: float


def release_and_mark(name: str) -> tuple[Cost, Cost, bool]:
    """Return the cost of each step for a class that hands in the model solution, and whether all earned every mark."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        root = course.start(folder / "course").path
        students = [f"s{number}" for number in range(N_STUDENTS)]
        (folder / "roster.csv").write_text("\n".join(["id", *students]) + "\n")

        releasing = measured(folder, "release", "course", name, "--roster", "roster.csv")
        hand_in_the_model(root, name, students, folder / "in")
        marking = measured(folder, "mark", "course", name, "in")

        with (root / "marks" / name / "marks.csv").open(encoding="utf-8-sig") as table:
            marks = [row["automatic"] for row in csv.DictReader(table)]
    return releasing, marking, marks == ["40"] * N_STUDENTS


def hand_in_the_model(root: Path, name: str, students: list[str], inbox: Path) -> None:
    """Write each student's handout into a folder, with the model solution for its answers."""
    inbox.mkdir()
    master = nbformat.read(root / "source" / name / f"{name}.ipynb", as_version=4)

    for student in students:
        handout = root / "handouts" / name / f"{student}_{name}.ipynb"
        notebook = nbformat.read(handout, as_version=4)
        for cell, model in zip(notebook.cells, master.cells, strict=True):
            if cell.metadata.nbgrader.solution:
                cell.source = model.source
        nbformat.write(notebook, inbox / handout.name)


def measured(folder: Path, *arguments: str) -> Cost:
    """Run one step of a course, and look at its memory as it runs."""
    command = [sys.executable, "-m", "shiprel", "course", *arguments]
    own_peak = 0.0
    whole_peak = 0.0

    started = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):  # a process may end while it is looked at
            marker = psutil.Process(process.pid)
            own = megabytes(marker)
            kernels = sum(megabytes(kernel) for kernel in marker.children(recursive=True))
            own_peak = max(own_peak, own)
            whole_peak = max(whole_peak, own + kernels)
        time.sleep(SAMPLING_INTERVAL)

    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, own_peak, whole_peak)


def megabytes(process: psutil.Process) -> float:
    """Return the memory that a process holds now. Libraries that are shared are counted in each."""
    return process.memory_info().rss / 1e6
