"""Choosing which of one student's files is marked."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from shiprel.course.lateness.typed_dates import spelled
from shiprel.course.master import Master, grade_id, is_answer, is_test, source_of
from shiprel.course.receipts import read_receipt, write_receipt
from shiprel.course.systems.forms import Label
from shiprel.course.taking_in.arrivals import Arrival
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
        time: The file's own date, in seconds since 1970. It orders attempts only if their labels cannot.
        fits: Whether it is this assignment.
        label: What the learning system says of it.
        is_settled: Whether the instructor has picked it out.
    """

    path: Path
    notebook: NotebookNode
    time: float
    fits: bool
    label: Label | None
    is_settled: bool


@dataclass(frozen=True)
class Batch:
    """One student's files, once they have been read.

    Attributes:
        new_files: The contents of each file that has not been seen before.
        attempts: Those of the new files that are notebooks.
        faults: For each file that cannot be read, the reason.
        seen_before: The files of which there is a copy already.
        label: That of a new file, if any has one.
    """

    new_files: dict[Path, bytes]
    attempts: tuple[Attempt, ...]
    faults: tuple[str, ...]
    seen_before: tuple[Arrival, ...]
    label: Label | None


def take_attempts(pigeonhole: Pigeonhole, arrivals: list[Arrival]) -> list[str]:
    """Take the latest of the files that have not been seen before, unless a better one is there. Keep them all.

    Returns:
        A line for the instructor on each old file that has come again, as if it were new.
    """
    batch = _read_files(pigeonhole, arrivals)

    remarks = []
    for arrival in batch.seen_before:
        if not _is_ranked(arrival.label) and _is_superseded(pigeonhole, arrival.file):
            name = arrival.file.name
            remarks.append(f"{pigeonhole.student}: {name!r} was seen before, and has not replaced what came after it.")

    _choose(pigeonhole, batch)

    # The copies come last. If the work is interrupted before this, the files still count as new the next time.
    for path, data in batch.new_files.items():
        pigeonhole.keep_copy(path, data)
    return remarks


def read_if_fitting(arrival: Arrival, master: Master) -> NotebookNode | None:
    """Return a file's notebook, or None if it is no notebook or not this assignment."""
    try:
        notebook = read_notebook(arrival.file)
    except InputError:
        return None
    return notebook if _fits(notebook, master) else None


def is_later(one: Label | None, other: Label | None) -> bool:
    """Tell whether a learning system puts one attempt after another."""
    if one is None or other is None or one.rank is None or other.rank is None:
        return False
    return one.system == other.system and one.rank > other.rank


def _is_ranked(label: Label | None) -> bool:
    return label is not None and label.rank is not None


def _read_files(pigeonhole: Pigeonhole, arrivals: list[Arrival]) -> Batch:
    new_files = {}
    attempts = []
    faults = [arrival.fault for arrival in arrivals if arrival.fault]
    seen_before = []

    for arrival in arrivals:
        if arrival.fault:
            continue

        path = arrival.file
        try:
            data = contents(path)
            if pigeonhole.has_copy(path, data) and not _is_handed_in_again(pigeonhole, arrival):
                seen_before.append(arrival)
            else:
                new_files[path] = data
                attempts.append(_read_attempt(arrival, pigeonhole.assignment.master))
        except InputError as error:
            fault = str(error).replace(str(path), path.name)  # the student sees it, and need not see the folders
            faults.append(fault)

    label = next((arrival.label for arrival in arrivals if arrival.label and arrival not in seen_before), None)
    return Batch(new_files, tuple(attempts), tuple(faults), tuple(seen_before), label)


def _is_handed_in_again(pigeonhole: Pigeonhole, arrival: Arrival) -> bool:
    """Tell whether a student has gone back to an earlier notebook, in an attempt after the one that is marked."""
    receipt = read_receipt(pigeonhole.assignment, pigeonhole.student)
    return is_later(arrival.label, receipt) and read_if_fitting(arrival, pigeonhole.assignment.master) is not None


def _read_attempt(arrival: Arrival, master: Master) -> Attempt:
    notebook = read_notebook(arrival.file)
    time = arrival.file.stat().st_mtime
    return Attempt(arrival.file, notebook, time, _fits(notebook, master), arrival.label, bool(arrival.settled_for))


def _fits(notebook: NotebookNode, master: Master) -> bool:
    """Tell whether a notebook is this assignment. Two assignments may share the IDs of a few cells."""
    wanted = {grade_id(cell) for cell in master.cells if is_test(cell) or is_answer(cell)}
    present = {grade_id(cell) or cell.get("id") for cell in notebook.cells}
    if len(wanted & present) >= len(wanted) / 2:
        return True

    # An editor may have dropped every ID. The visible start of each test cell is still there to know it by.
    tests = [source_of(cell) for cell in master.cells if is_test(cell)]
    texts = [cell.source.strip() for cell in notebook.cells if cell.source.strip()]
    recognised = [test for test in tests if any(test.startswith(f"{text}\n") for text in texts)]
    return len(recognised) > len(tests) / 2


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


def _choose(pigeonhole: Pigeonhole, batch: Batch) -> None:
    """Put in the best of the new attempts, or note why not."""
    best = _best(batch.attempts)
    time_of_earlier = pigeonhole.time_handed_in()

    if best is None:
        if batch.faults and time_of_earlier is None:
            pigeonhole.put_blank(list(batch.faults[:MOST_FAULTS]))
            write_receipt(pigeonhole.assignment, pigeonhole.student, batch.label)
        elif batch.faults:
            _keep_earlier(pigeonhole, batch.faults[0])
    elif time_of_earlier is None:
        _accept(pigeonhole, best, len(batch.attempts), replaces=False)
    elif not best.fits:
        _keep_earlier(pigeonhole, f"{best.path.name} is not this assignment.")
    elif _replaces(pigeonhole, best, time_of_earlier):
        _accept(pigeonhole, best, len(batch.attempts), replaces=True)
    else:
        _keep_earlier(pigeonhole, f"{best.path.name} is older.")


def _replaces(pigeonhole: Pigeonhole, attempt: Attempt, time_of_earlier: float) -> bool:
    """Tell whether an attempt comes after the one that is marked: by their labels or, failing that, their dates."""
    receipt = read_receipt(pigeonhole.assignment, pigeonhole.student) if pigeonhole.has_work else None
    if is_later(receipt, attempt.label):
        return False
    return is_later(attempt.label, receipt) or attempt.is_settled or attempt.time >= time_of_earlier


def _best(attempts: tuple[Attempt, ...]) -> Attempt | None:
    """Return the latest attempt at this assignment or, failing that, the latest notebook of any kind."""
    if not attempts:
        return None

    fitting = [attempt for attempt in attempts if attempt.fits]
    choices = fitting or attempts
    candidates = [one for one in choices if not any(is_later(other.label, one.label) for other in choices)]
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
        came = f" ({spelled(attempt.label.time)})" if attempt.label and attempt.label.time else ""
        notes.append(f"Of {n_attempts} notebooks, {name}{came} was taken as the latest.")
    if replaces:
        notes.append("This notebook replaced an earlier one.")
    if not attempt.fits:
        notes.append(f"{name} seems not to be this assignment.")

    time = attempt.time if attempt.fits else UNKNOWN_TIME
    pigeonhole.put(attempt.notebook, notes, time)
    write_receipt(pigeonhole.assignment, pigeonhole.student, attempt.label)


def _keep_earlier(pigeonhole: Pigeonhole, cause: str) -> None:
    pigeonhole.write_notes([f"{cause} The notebook that came before it was marked."])
