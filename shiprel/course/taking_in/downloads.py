"""From a folder of downloaded files to a submission for each student."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from shiprel.course.folder import Assignment
from shiprel.course.records import Student, Submission
from shiprel.course.taking_in.attempts import take_attempts
from shiprel.course.taking_in.matching import students_named
from shiprel.course.taking_in.pigeonhole import Pigeonhole
from shiprel.errors import InputError

CLUTTER = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")  # what computers leave in folders


def take_in(
    assignment: Assignment, students: list[Student], folder: Path | None, export: Path | None = None
) -> tuple[list[Submission], list[str]]:
    """Take in the files of a folder, if one is given.

    Returns:
        A submission for every student, in the order of their IDs, and a line on each file that was passed over.
    """
    remarks = []
    if folder is not None:
        remarks = _take_in_folder(assignment, students, folder)

    submissions = []
    for student in sorted(students, key=lambda student: student.id):
        pigeonhole = Pigeonhole(assignment, student.id)
        pigeonhole.ensure_notebook()
        submissions.append(Submission(student, pigeonhole.notes()))
    return submissions, remarks


def _take_in_folder(assignment: Assignment, students: list[Student], folder: Path) -> list[str]:
    """Take in each file that belongs to one of the students. Return a line on each that was passed over."""
    if not folder.is_dir():
        raise InputError(f"{folder}: this is not a folder. If the submissions came as a zip file, unpack it first.")
    if assignment.course.root.is_relative_to(folder.resolve()):
        raise InputError(f"{folder}: this holds the course itself. Name a folder that has only the submissions.")

    files_by_student, remarks = _sort_by_student(folder, students, assignment.course.names)
    for student, paths in files_by_student.items():
        remarks += take_attempts(assignment, student, paths)
    return remarks


def _sort_by_student(
    folder: Path, students: list[Student], assignments: list[str]
) -> tuple[dict[str, list[Path]], list[str]]:
    """Return the files of each student, by ID, and a line on each file that is not plainly one student's."""
    names = {student.id: student.name for student in students}
    files_by_student: dict[str, list[Path]] = {}
    strays = []

    for path in _files(folder):
        inner_path = path.relative_to(folder)
        named = students_named(inner_path, names, assignments)

        if path.is_symlink():
            strays.append(_stray(inner_path, "is a link"))
        elif len(named) == 1:
            files_by_student.setdefault(named[0], []).append(path)
        else:
            whom = " and ".join(named) or "no one on the roster"
            strays.append(_stray(inner_path, f"names {whom}"))
    return files_by_student, strays


def _stray(path: Path, cause: str) -> str:
    return f"{str(path)!r} {cause}, so it was not marked."


def _files(folder: Path) -> Iterator[Path]:
    """Yield the files and the links at any depth. A link is never followed."""
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name in CLUTTER:
            continue

        if path.is_symlink() or path.is_file():
            yield path
        elif path.is_dir():
            yield from _files(path)
