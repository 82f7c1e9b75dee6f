"""The three steps of a course. nbgrader is imported only when one needs it."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from shiprel.course.folder import Course
from shiprel.course.roster import read_roster
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.files.unpack import FilePath, as_path


@dataclass(frozen=True, repr=False)
class Outcome:
    """What a step did. It prints as the command does.

    Attributes:
        path: The folder that it filled.
        summary: What is in it, and what to do next.
        remarks: Anything that needs a look, such as a file that belongs to no one.
    """

    path: Path
    summary: str
    remarks: tuple[str, ...] = ()

    def __repr__(self) -> str:
        lines = ("".join(c if c.isprintable() else " " for c in remark) for remark in self.remarks)  # some is students'
        return "\n  ".join([self.summary, *lines])


def start(folder: FilePath) -> Outcome:
    """Make a course in a new folder, with the eight assignments and a new secret."""
    course = Course.create(as_path(folder))
    return Outcome(
        course.root, f"The course is in {folder}. Keep it private. Its assignments are:", tuple(course.names)
    )


def release(folder: FilePath, assignment: str, roster: FilePath | None = None, *, redraw: bool = False) -> Outcome:
    """Write a notebook for each student, with their own numbers, in ``handouts/ASSIGNMENT``.

    Args:
        folder: The course.
        assignment: Its name, or the number at the start of that.
        roster: A table of students to add to the class. It is needed the first time.
        redraw: Draw the numbers again, after a change to the master's data cell. Otherwise those issued are kept.
    """
    _require_nbgrader()
    from shiprel.course.handouts import hand_out

    found = Course.open(as_path(folder)).assignment(str(assignment))
    with warnings.catch_warnings(record=True, action="always", category=ReliabilityWarning) as doubts:
        students = read_roster(roster) if roster else []
    count, path = hand_out(found, students, redraw=redraw), found.folder("handouts")
    uneven = all(s.id.isdigit() for s in students) and len({len(s.id) for s in students}) > 1
    zeros = ["The IDs are numbers of different lengths. Check that the spreadsheet has not dropped leading zeros."]
    remarks = (*(str(doubt.message) for doubt in doubts), *zeros * uneven)
    return Outcome(path, f"The notebooks are in {path}, {count} in all. Send each their own.", remarks)


def mark(folder: FilePath, assignment: str, submissions: FilePath | None = None, *, again: bool = False) -> Outcome:
    """Mark the class, and write ``marks.csv`` and each student's feedback in ``marks/ASSIGNMENT``.

    This runs the students' code with your rights, so use a throwaway account or a container.

    Args:
        folder: The course.
        assignment: Its name, or the number at the start of that.
        submissions: A folder of new files, or of folders, each with a student's ID or full name in its name.
        again: Also run the submissions that have not changed since they were marked.
    """
    _require_nbgrader()
    from shiprel.course.marking import mark_class

    found = Course.open(as_path(folder)).assignment(str(assignment))
    scripts, remarks = mark_class(found, None if submissions is None else as_path(submissions), again=again)
    waiting, path = sum(script.total is None for script in scripts), found.folder("marks")
    summary = f"Marks and feedback for the class of {len(scripts)} are in {path}."
    summary += f" Still to mark by hand: {waiting}." * bool(waiting)
    return Outcome(path, summary, (*(f"{s.student}: {' '.join(s.remarks)}" for s in scripts if s.remarks), *remarks))


def configure(config: Any, path: FilePath) -> None:
    """Make nbgrader's own commands mark each student on their own numbers. A course's configuration file calls this.

    Args:
        config: What ``get_config()`` gives there.
        path: That of the configuration file.
    """
    from shiprel.course.grader import add_steps

    config.CourseDirectory.root = str(as_path(path).resolve().parent)
    config.CourseDirectory.course_id = "shiprel"
    add_steps(config)


def _require_nbgrader() -> None:
    if not find_spec("nbgrader"):
        raise InputError('This needs nbgrader. In a clone of the project, run: pip install ".[course]"')
