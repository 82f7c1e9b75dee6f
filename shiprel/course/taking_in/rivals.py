"""Several notebooks from one student, where the learning system's dates do not say which is the latest."""

from __future__ import annotations

from dataclasses import dataclass, field

import nbformat
from nbformat import NotebookNode

from shiprel.course.folder import Assignment
from shiprel.course.master import DATA, grade_id
from shiprel.course.receipts import read_receipt
from shiprel.course.systems.forms import Label
from shiprel.course.taking_in.arrivals import Arrival
from shiprel.course.taking_in.attempts import is_later, read_if_fitting


@dataclass(frozen=True)
class Contest:
    """The notebooks that are not to be marked: those that have lost, and those of which the instructor must choose."""

    beaten: list[Arrival] = field(default_factory=list)
    tied: list[Arrival] = field(default_factory=list)


def compare_rivals(assignment: Assignment, student: str, arrivals: list[Arrival]) -> Contest:
    """Compare the notebooks of a student's latest attempt. A handout that she has not touched loses to her work."""
    if len(arrivals) < 2 or not any(arrival.label for arrival in arrivals):
        return Contest()

    notebooks = {arrival: read_if_fitting(arrival, assignment.master) for arrival in arrivals}
    fitting = {arrival: notebook for arrival, notebook in notebooks.items() if notebook}
    rivals = _latest_attempt(list(fitting))

    settled = [arrival for arrival in rivals if arrival.settled_for]
    worked = [arrival for arrival in rivals if not _is_untouched(fitting[arrival], assignment)]
    leaders = _highest_ranked(settled or worked or rivals)

    beaten = [arrival for arrival in rivals if arrival not in leaders]
    versions = {tuple(cell.source for cell in fitting[arrival].cells) for arrival in leaders}

    receipt = read_receipt(assignment, student)
    if len(versions) <= 1 or all(is_later(receipt, arrival.label) for arrival in leaders):
        return Contest(beaten)
    return Contest(beaten, tied=leaders)


def _ranked_labels(arrivals: list[Arrival]) -> dict[Arrival, Label]:
    """Return each file's label, or nothing unless they can all be put in order."""
    labels = {arrival: arrival.label for arrival in arrivals if arrival.label and arrival.label.rank is not None}
    systems = {label.system for label in labels.values()}
    return labels if len(labels) == len(arrivals) and len(systems) == 1 else {}


def _highest_ranked(arrivals: list[Arrival]) -> list[Arrival]:
    ranks = {arrival: label.rank or 0 for arrival, label in _ranked_labels(arrivals).items()}
    if not ranks:
        return arrivals
    return [arrival for arrival, rank in ranks.items() if rank == max(ranks.values())]


def _latest_attempt(arrivals: list[Arrival]) -> list[Arrival]:
    """Return the files of the latest attempt, or all of them if that cannot be told."""
    labels = _ranked_labels(arrivals)
    if not labels:
        return arrivals

    latest = labels[_highest_ranked(arrivals)[0]]
    return [arrival for arrival, label in labels.items() if label.attempt == latest.attempt]


def _is_untouched(notebook: NotebookNode, assignment: Assignment) -> bool:
    released = nbformat.read(assignment.released, as_version=4)
    given = {cell.source for cell in released.cells}
    return all(cell.source in given for cell in notebook.cells if grade_id(cell) != DATA)
