"""Marking one restored notebook. It is run on the student's own data, and its kernel never sees the key."""

from __future__ import annotations

from dataclasses import dataclass

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_output

from shiprel.course.answer_key import AnswerKey
from shiprel.course.folder import Assignment
from shiprel.course.marking.data_cell import handout_names
from shiprel.course.marking.findings import Findings, findings_in, fingerprint, store_findings
from shiprel.course.marking.follow_through import follow_through
from shiprel.course.marking.kernel import STOPPED, Outputs, run_cells
from shiprel.course.marking.run_plan import SETTING_UP, Step, Verdicts, in_issued_order, plan_run, score_run
from shiprel.course.marking.scoring import score_cell
from shiprel.course.master import DATA, grade_id, is_answer
from shiprel.course.records import Verdict

LONGEST_NOTE = 300  # characters
REORDERED = "The cells had been moved. They were run in the order of the assignment, which gave more marks."
OUTPUT_CUT = "The rest of this output is too long to keep."  # as the kernel puts it


def mark_notebook(notebook: NotebookNode, assignment: Assignment, student: str, timeout: int) -> None:
    """Give a notebook its outputs and its findings. The output of a test cell is its comments and its score."""
    restored = findings_in(notebook)
    data = assignment.issued()[student]
    key = assignment.master.key(data, student)
    released = nbformat.read(assignment.released, as_version=4).cells

    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    _reset_data_and_tests(cells, data, key, released)

    notes = restored.notes
    if _is_untouched(cells, released):
        parts = _not_run(key, "It was not attempted.")
    elif restored.copied:
        parts = _not_run(key, "This notebook holds another student's data.")
    else:
        sitting = _Sitting(assignment, student, data, key, released, timeout)
        run = sitting.best_run(cells)
        parts = follow_through(run.verdicts, run.steps, assignment.master, data, key, sitting.run_code)

        _attach_outputs(run)
        notes += _notes_on_run(cells)
        if run.cells != cells:
            notes += (REORDERED,)

    _show_scores(cells, parts)
    findings = Findings(notes, restored.copied, parts, fingerprint(assignment, student))
    store_findings(notebook, findings)


@dataclass(frozen=True)
class _Run:
    """One run of a notebook's code cells, in one order."""

    cells: list[NotebookNode]
    steps: list[Step]
    outputs: list[Outputs]
    verdicts: Verdicts

    @property
    def marks_lost(self) -> float:
        """The automatic marks that it does not earn."""
        return sum(verdict.marks - verdict.earned for part in self.verdicts.values() for verdict in part)


@dataclass(frozen=True)
class _Sitting:
    """All that is needed to run one student's cells and to score them."""

    assignment: Assignment
    student: str
    data: str
    key: AnswerKey
    released: list[NotebookNode]
    timeout: int

    def best_run(self, cells: list[NotebookNode]) -> _Run:
        """Run the cells from top to bottom. If that loses marks and they were moved, try the assignment's order too."""
        run = self._run(cells)
        reordered = in_issued_order(cells, self.released)
        if not run.marks_lost or reordered == cells:
            return run

        other = self._run(reordered)
        return other if other.marks_lost < run.marks_lost else run

    def run_code(self, sources: list[str]) -> list[Outputs]:
        """Return the outputs of each piece of code, from a new kernel."""
        return run_cells(sources, self.timeout, self.assignment.data_files)

    def _run(self, cells: list[NotebookNode]) -> _Run:
        steps = plan_run(cells, self.released, self.data, self.key)
        if any("MY_ID" in cell.source or "MY_NUMBERS" in cell.source for cell in cells):
            steps.insert(0, Step(handout_names(self.data, self.student)))

        outputs = self.run_code([step.code for step in steps])
        return _Run(cells, steps, outputs, score_run(steps, outputs, self.key))


def _reset_data_and_tests(cells: list[NotebookNode], data: str, key: AnswerKey, released: list[NotebookNode]) -> None:
    """Put in the student's own data, and take out the hidden tests, which nbgrader has put back."""
    sources = {grade_id(cell): cell.source for cell in released}
    for number, cell in enumerate(cells, start=1):
        cell.execution_count = number
        name = grade_id(cell)
        if name == DATA:
            cell.source = data
        elif name in key:
            cell.source = sources[name]


def _is_untouched(cells: list[NotebookNode], released: list[NotebookNode]) -> bool:
    """Tell whether the student has written no code at all."""
    issued = {cell.source for cell in released}
    return all(cell.source in issued for cell in cells if grade_id(cell) != DATA)


def _not_run(key: AnswerKey, reason: str) -> Verdicts:
    """Return the verdicts on a notebook that is not worth running."""
    error = new_output("error", ename="", evalue=reason, traceback=[])
    return {test: score_cell(expected, [error]) for test, expected in key.items()}


def _attach_outputs(run: _Run) -> None:
    for step, outputs in zip(run.steps, run.outputs, strict=True):
        if step.cell is not None:
            run.cells[step.cell].outputs = outputs


def _show_scores(cells: list[NotebookNode], parts: Verdicts) -> None:
    """Make each test cell's verdicts its output."""
    for cell in cells:
        name = str(grade_id(cell))
        if name in parts:
            cell.outputs = _score_as_outputs(parts[name], cell.execution_count)


def _score_as_outputs(verdicts: tuple[Verdict, ...], execution_count: int) -> Outputs:
    """Return the comments as printed text, and the score as the cell's result, where nbgrader reads partial credit."""
    text = ""
    for verdict in verdicts:
        text += f"{verdict.earned:g} of {verdict.marks:g}  {verdict.expression}: {verdict.comment}\n"
    comments = new_output("stream", text=text)

    score = sum(verdict.earned for verdict in verdicts)
    result = new_output("execute_result", {"text/plain": f"{score:.10g}"}, execution_count=execution_count)
    return [comments, result]


def _notes_on_run(cells: list[NotebookNode]) -> tuple[str, ...]:
    """Return a note on each cell that did not finish, or had a line or some of its output left out."""
    notes = []
    for cell in cells:
        name = grade_id(cell)
        place = f"The cell {name!r}" if name else f"An added cell, number {cell.execution_count},"

        error = _first_error(cell.outputs)
        if error is not None:
            note = f"{place} did not finish. {error.ename}: {error.evalue}"
            notes.append(note[:LONGEST_NOTE].replace(f"{STOPPED}: ", ""))

        if any(OUTPUT_CUT in output.get("text", "") for output in cell.outputs):
            notes.append(f"{place} printed too much to keep, so its output was cut. That costs no marks.")
        if (is_answer(cell) or not name) and SETTING_UP.search(cell.source):
            notes.append(f"{place} has a line that installs a package or chooses how plots are shown. It was skipped.")
    return tuple(notes)


def _first_error(outputs: Outputs) -> NotebookNode | None:
    """Find a cell's error. That which an unanswered cell raises is not worth a note."""
    for output in outputs:
        if output.output_type == "error" and output.ename != "NotImplementedError":
            return output
    return None
