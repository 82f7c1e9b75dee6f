"""Telling which of a student's cells is which of the assignment's, even if their labels are lost or repeated."""

from __future__ import annotations

from collections.abc import Callable

from nbformat import NotebookNode

from shiprel.course import sealed_numbers
from shiprel.course.master import DATA, HEADING, NO_DATA, grade_id, is_answer, is_test

PLACEHOLDERS = {"# YOUR CODE HERE", "raise NotImplementedError()", "YOUR ANSWER HERE"}
LEAST_SHARE = 0.5  # of a cell's lines, by which it is known when it has no label


def recognise(submitted: list[NotebookNode], released: list[NotebookNode]) -> dict[int, int]:
    """Return the place in the submission of each of the assignment's cells that is there, by its own place."""
    places: dict[int, int] = {}

    def match_by(likeness: Callable[[NotebookNode, NotebookNode], float]) -> None:
        for number, original in enumerate(released):
            if number in places:
                continue

            taken = set(places.values())
            scores = {place: likeness(cell, original) for place, cell in enumerate(submitted) if place not in taken}
            best = max(scores.values(), default=0)
            if best > 0:
                copies = [place for place, score in scores.items() if score == best]
                places[number] = _chosen_copy(copies, submitted, original)

    match_by(_has_label)
    match_by(_has_text)
    match_by(_share_of_lines)
    _match_written_answers(places, submitted, released)
    return places


def lines_of(source: str) -> list[str]:
    """Return the lines that are not blank, without the spaces at their ends, which editors change."""
    return [line.rstrip() for line in source.strip().splitlines() if line.strip()]


def is_given(original: NotebookNode) -> bool:
    """Tell whether one of the assignment's cells is code that comes with it, such as its imports or its data."""
    return original.cell_type == "code" and not is_answer(original) and not is_test(original)


def is_unchanged(cell: NotebookNode, original: NotebookNode) -> bool:
    """Tell whether a cell has the text with which it was issued."""
    return lines_of(cell.source) == lines_of(original.source)


def _has_label(cell: NotebookNode, original: NotebookNode) -> bool:
    """Compare nbgrader's IDs or, if the cell has none, Jupyter's."""
    if grade_id(cell):
        return grade_id(cell) == grade_id(original)
    return "id" in cell and cell.id == original.get("id")


def _has_text(cell: NotebookNode, original: NotebookNode) -> bool:
    if grade_id(cell):
        return False
    if grade_id(original) == DATA:
        is_sealed = sealed_numbers.typed_id(cell.source) is not None
        return is_sealed or HEADING in cell.source or NO_DATA in cell.source

    # Cells that hold only a placeholder all look alike.
    return bool(_telling_lines(original)) and is_unchanged(cell, original)


def _share_of_lines(cell: NotebookNode, original: NotebookNode) -> float:
    """Return the share of the original's lines that a cell holds, or zero if that is too few to go by."""
    wanted = _telling_lines(original)
    if grade_id(cell) or cell.cell_type != original.cell_type or not wanted:
        return 0

    share = len(wanted & _telling_lines(cell)) / len(wanted)
    return share if share >= LEAST_SHARE else 0


def _telling_lines(cell: NotebookNode) -> set[str]:
    return {line.strip() for line in lines_of(cell.source)} - PLACEHOLDERS


def _chosen_copy(copies: list[int], submitted: list[NotebookNode], original: NotebookNode) -> int:
    """Choose among the copies of a cell: for an answer the last that was filled in, and otherwise the first."""
    if is_answer(original):
        filled_in = [place for place in copies if not is_unchanged(submitted[place], original)]
        copies = filled_in[::-1] or copies

    of_right_type = [place for place in copies if submitted[place].cell_type == original.cell_type]
    return (of_right_type or copies)[0]


def _match_written_answers(places: dict[int, int], submitted: list[NotebookNode], released: list[NotebookNode]) -> None:
    """Take the first text after a question for its written answer, which has no lines to be known by."""
    for number, original in enumerate(released):
        is_written = is_answer(original) and original.cell_type == "markdown"
        if not is_written or number in places or number - 1 not in places:
            continue

        for place in range(places[number - 1] + 1, len(submitted)):
            if place in places.values():
                break
            if submitted[place].cell_type != "code" and submitted[place].source.strip():
                places[number] = place
                break
