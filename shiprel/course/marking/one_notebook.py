"""Marking one restored notebook. It is run on the student's own data, and its kernel never sees the key."""

from __future__ import annotations

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_output

from shiprel.course.answer_key import AnswerKey
from shiprel.course.folder import Assignment
from shiprel.course.marking.findings import Findings, findings_in, fingerprint, store_findings
from shiprel.course.marking.kernel import STOPPED, Outputs, report_code, run_cells
from shiprel.course.marking.scoring import score_cell
from shiprel.course.master import DATA, grade_id, is_test
from shiprel.course.records import Verdict

LONGEST_NOTE = 300  # characters


def mark_notebook(notebook: NotebookNode, assignment: Assignment, student: str, timeout: int) -> None:
    """Give a notebook its outputs and its findings. The output of a test cell is its comments and its score."""
    restored = findings_in(notebook)
    data = assignment.issued()[student]
    key = assignment.master.key(data, student)
    released = _released_sources(assignment)

    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    _reset_data_and_tests(cells, data, key, released)

    if _is_untouched(cells, released):
        outputs = _not_run(cells, "It was not attempted.")
    elif restored.copied:
        outputs = _not_run(cells, "This notebook holds another student's data.")
    else:
        sources = [_code_to_run(cell, data, key) for cell in cells]
        outputs = run_cells(sources, timeout, assignment.data_files)

    _attach_outputs(cells, outputs)
    parts = _score_tests(cells, key)
    notes = restored.notes + _notes_on_errors(cells)

    findings = Findings(notes, restored.copied, parts, fingerprint(assignment, student))
    store_findings(notebook, findings)


def _released_sources(assignment: Assignment) -> dict[str | None, str]:
    """Return the text of each cell as the students were given it, by its ID."""
    released = nbformat.read(assignment.released, as_version=4)
    return {grade_id(cell): cell.source for cell in released.cells}


def _reset_data_and_tests(
    cells: list[NotebookNode], data: str, key: AnswerKey, released: dict[str | None, str]
) -> None:
    """Put in the student's own data, and take out the hidden tests, which nbgrader has put back."""
    for cell in cells:
        name = grade_id(cell)
        if name == DATA:
            cell.source = data
        elif name in key:
            cell.source = released[name]


def _is_untouched(cells: list[NotebookNode], released: dict[str | None, str]) -> bool:
    """Tell whether the student has written no code at all."""
    for cell in cells:
        name = grade_id(cell)
        if name != DATA and cell.source != released.get(name):
            return False
    return True


def _not_run(cells: list[NotebookNode], reason: str) -> list[Outputs]:
    """Return the outputs of a notebook that is not worth running. Each test cell has an error that says why."""
    error = new_output("error", ename="", evalue=reason, traceback=[])
    return [[error] if is_test(cell) else [] for cell in cells]


def _code_to_run(cell: NotebookNode, data: str, key: AnswerKey) -> str:
    """Return a cell's own code or, in place of a test, code that reports the values that are marked."""
    name = str(grade_id(cell))
    if name not in key:
        return cell.source

    expressions = [expected.expression for expected in key[name]]
    return report_code(expressions, data)


def _attach_outputs(cells: list[NotebookNode], outputs: list[Outputs]) -> None:
    for number, (cell, cell_outputs) in enumerate(zip(cells, outputs, strict=True), start=1):
        cell.execution_count = number
        cell.outputs = cell_outputs


def _score_tests(cells: list[NotebookNode], key: AnswerKey) -> dict[str, tuple[Verdict, ...]]:
    """Return the verdicts of each test cell, and show them in place of the values that it reported."""
    parts = {}
    for cell in cells:
        name = str(grade_id(cell))
        if name in key:
            parts[name] = score_cell(key[name], cell.outputs)
            cell.outputs = _score_as_outputs(parts[name], cell.execution_count)
    return parts


def _score_as_outputs(verdicts: tuple[Verdict, ...], execution_count: int) -> Outputs:
    """Return the comments as printed text, and the score as the cell's result, where nbgrader reads partial credit."""
    text = ""
    for verdict in verdicts:
        text += f"{verdict.earned:g} of {verdict.marks:g}  {verdict.expression}: {verdict.comment}\n"
    comments = new_output("stream", text=text)

    score = sum(verdict.earned for verdict in verdicts)
    result = new_output("execute_result", {"text/plain": f"{score:.10g}"}, execution_count=execution_count)
    return [comments, result]


def _notes_on_errors(cells: list[NotebookNode]) -> tuple[str, ...]:
    """Return a note on each cell that did not finish."""
    notes = []
    for cell in cells:
        error = _first_error(cell.outputs)
        if error is None:
            continue

        name = grade_id(cell)
        place = f"The cell {name!r}" if name else f"An added cell, number {cell.execution_count},"
        note = f"{place} did not finish. {error.ename}: {error.evalue}"
        notes.append(note[:LONGEST_NOTE].replace(f"{STOPPED}: ", ""))
    return tuple(notes)


def _first_error(outputs: Outputs) -> NotebookNode | None:
    """Find a cell's error. That which an unanswered cell raises is not worth a note."""
    for output in outputs:
        if output.output_type == "error" and output.ename != "NotImplementedError":
            return output
    return None
