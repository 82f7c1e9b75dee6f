"""Choosing which of one student's files is marked."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from shiprel.course.folder import Assignment
from shiprel.course.master import Master, grade_id, is_answer, is_test
from shiprel.course.taking_in.pigeonhole import UNKNOWN_TIME, Pigeonhole
from shiprel.course.taking_in.reading import read_notebook
from shiprel.errors import InputError
from shiprel.files.unpack import contents

SAME_TIME = 5  # seconds within which two files count as unpacked together
MOST_FAULTS = 3  # how many unreadable files are described to a student


@dataclass(frozen=True)
class Attempt:
    """A notebook that a student has handed in.

    Attributes:
        path: The file.
        notebook: Its cells.
        time: When it was handed in, in seconds since 1970.
        fits: Whether it is this assignment.
    """

    path: Path
    notebook: NotebookNode
    time: float
    fits: bool


@dataclass(frozen=True)
class Arrivals:
    """One student's files, once they have been read.

    Attributes:
        new_files: The contents of each file that has not been seen before.
        attempts: Those of the new files that are notebooks.
        faults: For each file that cannot be read, the reason.
        seen_before: The files of which there is a copy already.
    """

    new_files: dict[Path, bytes]
    attempts: tuple[Attempt, ...]
    faults: tuple[str, ...]
    seen_before: tuple[Path, ...]


def take_attempts(assignment: Assignment, student: str, paths: list[Path]) -> list[str]:
    """Take the latest of the files that have not been seen before, unless a better one is there. Keep them all.

    Returns:
        A line for the instructor on each old file that has come again, as if it were new.
    """
    pigeonhole = Pigeonhole(assignment, student)
    arrivals = _read_files(pigeonhole, paths)

    remarks = []
    for path in arrivals.seen_before:
        if _is_superseded(pigeonhole, path):
            remarks.append(f"{student}: {path.name!r} was seen before, and has not replaced what came after it.")

    _choose(pigeonhole, arrivals)

    # The copies come last. If the work is interrupted before this, the files still count as new the next time.
    for path, data in arrivals.new_files.items():
        pigeonhole.keep_copy(path, data)
    return remarks


def _read_files(pigeonhole: Pigeonhole, paths: list[Path]) -> Arrivals:
    new_files = {}
    attempts = []
    faults = []
    seen_before = []

    for path in paths:
        try:
            data = contents(path)
            if pigeonhole.has_copy(path, data):
                seen_before.append(path)
            else:
                new_files[path] = data
                attempts.append(_read_attempt(path, pigeonhole.assignment.master))
        except InputError as error:
            fault = str(error).replace(str(path), path.name)  # the student sees it, and need not see the folders
            faults.append(fault)

    return Arrivals(new_files, tuple(attempts), tuple(faults), tuple(seen_before))


def _read_attempt(path: Path, master: Master) -> Attempt:
    notebook = read_notebook(path)
    time = path.stat().st_mtime
    return Attempt(path, notebook, time, _fits(notebook, master))


def _fits(notebook: NotebookNode, master: Master) -> bool:
    """Tell whether a notebook is this assignment. Two assignments may share the IDs of a few cells."""
    wanted = {grade_id(cell) for cell in master.cells if is_test(cell) or is_answer(cell)}
    present = {grade_id(cell) for cell in notebook.cells}
    return len(wanted & present) >= len(wanted) / 2


def _is_superseded(pigeonhole: Pigeonhole, path: Path) -> bool:
    """Tell whether an old file looks later than the notebook that is being marked, and differs from it."""
    time_of_marked = pigeonhole.time_handed_in()
    if not time_of_marked or path.stat().st_mtime <= time_of_marked:
        return False

    try:
        return _sources(path) != _sources(pigeonhole.notebook)
    except InputError:
        return False


def _sources(path: Path) -> list[str]:
    return [cell.source for cell in read_notebook(path).cells]


def _choose(pigeonhole: Pigeonhole, arrivals: Arrivals) -> None:
    """Put in the best of the new attempts, or note why not."""
    best = _best(arrivals.attempts)
    time_of_earlier = pigeonhole.time_handed_in()

    if best is None:
        if arrivals.faults and time_of_earlier is None:
            pigeonhole.put_blank(list(arrivals.faults[:MOST_FAULTS]))
        elif arrivals.faults:
            _keep_earlier(pigeonhole, arrivals.faults[0])
    elif time_of_earlier is None:
        _accept(pigeonhole, best, len(arrivals.attempts), replaces=False)
    elif not best.fits:
        _keep_earlier(pigeonhole, f"{best.path.name} is not this assignment.")
    elif best.time >= time_of_earlier:
        _accept(pigeonhole, best, len(arrivals.attempts), replaces=True)
    else:
        _keep_earlier(pigeonhole, f"{best.path.name} is older.")


def _best(attempts: tuple[Attempt, ...]) -> Attempt | None:
    """Return the latest attempt at this assignment or, failing that, the latest notebook of any kind."""
    if not attempts:
        return None

    fitting = [attempt for attempt in attempts if attempt.fits]
    candidates = fitting or attempts
    newest = max(attempt.time for attempt in candidates)

    # Among files that were unpacked together, the times say nothing, and a second copy has the longer name.
    recent = [attempt for attempt in candidates if attempt.time > newest - SAME_TIME]
    return max(recent, key=_length_and_name)


def _length_and_name(attempt: Attempt) -> tuple[int, str]:
    name = str(attempt.path)
    return len(name), name


def _accept(pigeonhole: Pigeonhole, attempt: Attempt, n_attempts: int, *, replaces: bool) -> None:
    """Make an attempt the one that is marked, with a note of anything unusual about it."""
    name = attempt.path.name
    notes = []
    if n_attempts > 1:
        notes.append(f"Of {n_attempts} notebooks, {name} was taken as the latest.")
    if replaces:
        notes.append("This notebook replaced an earlier one.")
    if not attempt.fits:
        notes.append(f"{name} seems not to be this assignment.")

    time = attempt.time if attempt.fits else UNKNOWN_TIME
    pigeonhole.put(attempt.notebook, notes, time)


def _keep_earlier(pigeonhole: Pigeonhole, cause: str) -> None:
    pigeonhole.write_notes([f"{cause} The notebook that came before it was marked."])
