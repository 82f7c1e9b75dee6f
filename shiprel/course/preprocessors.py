"""The three steps that are added to nbgrader's own. Each leaves an assignment with no ``data`` cell to nbgrader."""

from __future__ import annotations

import copy
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from nbgrader.preprocessors import Execute, NbGraderPreprocessor

from shiprel.course.folder import Assignment, Course
from shiprel.course.judging import Verdict, judge
from shiprel.course.kernel import run_cells
from shiprel.course.master import DATA, grade_id, is_answer, is_test

NO_DATA = 'raise RuntimeError("This copy has no ship. Ask for your own, which `shiprel course release` writes.")'
LOST = {
    "code": "# This cell was missing from the submission.",
    "markdown": "*This cell was missing from the submission. The answer may be in another.*",
}


class WithholdData(NbGraderPreprocessor):  # type: ignore[misc]
    """Keep the code that draws the data out of the released notebook."""

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> tuple[NotebookNode, Any]:
        """Replace the data cell."""
        if grade_id(cell) == DATA:
            cell.source = NO_DATA
        return cell, resources


class Rebuild(NbGraderPreprocessor):  # type: ignore[misc]
    """Put a student's answers and added cells into a fresh copy of the assignment, and note what had been changed."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Return the fresh copy."""
        if not (found := _place(self, resources)):
            return nb, resources
        assignment, student = found
        fresh = nbformat.read(assignment.released, as_version=4)
        own, theirs, added = {grade_id(cell): cell for cell in fresh.cells}, {}, dict[Any, list[NotebookNode]]()
        after = DATA
        for cell in nb.cells:
            name = grade_id(cell)
            if name in own and name is not None and name not in theirs:
                theirs[after := name] = cell
            elif cell.cell_type != "raw" and (name or not any(cell.source == c.source for c in fresh.cells)):
                added.setdefault(after, []).append(_plain(cell))
        issued = assignment.issued()
        data = theirs[DATA].source.strip() if DATA in theirs else None
        edited = [
            n
            for n, c in own.items()
            if is_test(c) and (n not in theirs or theirs[n].source.strip() != c.source.strip())
        ]
        notes = []
        if edited:
            notes.append(f"Test cells were edited or deleted, and have been restored: {', '.join(map(str, edited))}.")
        copied = next((other for other, text in issued.items() if text == data != issued[student]), None)
        if not any(is_answer(own[name]) for name in theirs):
            notes = ["This is not the notebook that was issued. Its cells were run in their order, before the tests."]
        elif data not in (issued[student], NO_DATA) and not copied:
            notes.append("The data cell was not as issued, and has been restored.")
        cells = []
        for cell in fresh.cells:
            if is_answer(cell):
                answer = theirs.get(str(grade_id(cell)))
                cell.source = answer.source if answer else LOST[cell.cell_type]
                if cell.cell_type == "markdown" and added:  # nbgrader gives an unchanged cell zero, unread
                    cell.source += "\n\n*The notebook has added cells, which may hold part of this answer.*"
                if answer and answer.get("attachments") and cell.cell_type == "markdown":
                    cell.attachments = answer.attachments
            cells += [cell, *added.get(grade_id(cell), [])]
        fresh.cells, fresh.metadata.shiprel = cells, {"notes": notes, "copied": copied}
        return fresh, resources


class Mark(Execute):  # type: ignore[misc]
    """Run a notebook on the student's own data, and mark what it reports against a key that its kernel never sees."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Return the notebook with its outputs. That of a test cell is its comments and its score."""
        if not (found := _place(self, resources)):
            return super().preprocess(nb, resources)
        assignment, student = found
        data, record = assignment.issued()[student], nb.metadata.shiprel
        key, code = assignment.master.key(data, student), [cell for cell in nb.cells if cell.cell_type == "code"]
        visible = {grade_id(cell): cell.source for cell in nbformat.read(assignment.released, as_version=4).cells}
        sources = []
        for cell in code:
            name = str(grade_id(cell))
            cell.source = data if name == DATA else visible[name] if name in key else cell.source
            asked = [item.expression for item in key.get(name, [])]
            probe = (
                f"__import__('shiprel.course.probe', fromlist=['']).report({asked!r}, "
                f"{data!r}, __import__('builtins').globals())"
            )
            sources.append(probe if name in key else cell.source)
        untouched = all(cell.source == visible.get(grade_id(cell)) for cell in code if grade_id(cell) != DATA)
        if untouched or record.copied:
            why = "It was not attempted." if untouched else "This notebook holds another student's data."
            outputs = [[new_output("error", ename="", evalue=why, traceback=[])] * is_test(cell) for cell in code]
        else:
            outputs = run_cells(sources, self.timeout)
        record.parts, record.inputs = {}, assignment.fingerprint(student)
        for number, (cell, output) in enumerate(zip(code, outputs, strict=True), 1):
            cell.execution_count, cell.outputs = number, output
            if (name := str(grade_id(cell))) in key:
                record.parts[name] = verdicts = judge(key[name], output)
                cell.outputs = _scored(verdicts, number)
            elif error := next(
                (o for o in output if o.output_type == "error" and o.ename != "NotImplementedError"), None
            ):
                place = f"The cell {name!r}" if grade_id(cell) else f"An added cell, number {number},"
                record.notes.append(
                    f"{place} did not finish. {error.ename}: {error.evalue}"[:300].replace("Stopped: ", "")
                )
        return nb, resources


def _place(step: Any, resources: Any) -> tuple[Assignment, str] | None:
    about = resources["nbgrader"]
    assignment = Assignment(Course(Path(step.config.CourseDirectory.root)), about["assignment"])
    return (
        (assignment, about["student"])
        if about["notebook"] == assignment.name and assignment.master.is_personal
        else None
    )


def _plain(cell: NotebookNode) -> NotebookNode:
    if cell.cell_type == "code":
        return new_code_cell(cell.source)
    return new_markdown_cell(cell.source, **{key: copy.deepcopy(cell[key]) for key in ["attachments"] if key in cell})


def _scored(verdicts: list[Verdict], number: int) -> list[NotebookNode]:
    """Return outputs from which nbgrader reads partial credit."""
    text = "".join(f"{v['earned']:g} of {v['marks']:g}  {v['expression']}: {v['comment']}\n" for v in verdicts)
    score = {"text/plain": f"{sum(verdict['earned'] for verdict in verdicts):.10g}"}
    return [new_output("stream", text=text), new_output("execute_result", score, execution_count=number)]
