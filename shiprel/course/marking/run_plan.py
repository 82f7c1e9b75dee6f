"""What a student's kernel runs: her cells from top to bottom, with looks at the marked values in between."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from nbformat import NotebookNode

from shiprel.course.answer_key import AnswerKey
from shiprel.course.marking.kernel import Outputs, report_code
from shiprel.course.marking.recognising import is_given
from shiprel.course.marking.scoring import NOT_ATTEMPTED, score_cell
from shiprel.course.marking.statements import names_used, statements_in
from shiprel.course.master import grade_id, is_answer
from shiprel.course.records import Verdict

Runner: TypeAlias = Callable[[list[str]], list[Outputs]]  # runs pieces of code in order, in a new kernel
Verdicts: TypeAlias = dict[str, tuple[Verdict, ...]]  # by the ID of the test cell

# These lines set up the student's own machine. On the marker's they would fail, or install things.
SETTING_UP = re.compile(
    r"^([ \t]*)(?:%matplotlib(?! +inline)|[%!](?:pip3?|conda|mamba)"
    r"|get_ipython\(\)\.\w+\('(?:matplotlib(?!', 'inline)|pip3?|conda|mamba))\b.*$",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Step:
    """One piece of code for the kernel.

    Attributes:
        code: What is run.
        cell: The place of the cell that shows its output, if any does.
        test: The ID of the test cell whose values it reports, if it is a look at them.
    """

    code: str
    cell: int | None = None
    test: str | None = None


def plan_run(cells: list[NotebookNode], released: list[NotebookNode], data: str, key: AnswerKey) -> list[Step]:
    """Return the steps for the code cells of a restored notebook.

    The values are looked at where their test stands, since a name may be reused later. An answer may also come after
    its test, so they are looked at again where the next part starts, and at the end.
    """
    looks = {}
    for test, expected in key.items():
        looks[test] = Step(report_code([item.expression for item in expected], data), test=test)

    steps = _head_start(cells, released)
    last_test = None
    for place, cell in enumerate(cells):
        name = grade_id(cell)
        if last_test and (name in key or is_answer(cell)):
            if not grade_id(cells[place - 1]):  # she has added code since that test
                steps.append(looks[last_test])
            last_test = None

        if name in key:
            last_test = str(name)
            steps.append(looks[last_test])
            steps += _leftovers_of_test(cell, cells[place + 1 :])
        else:
            steps.append(Step(SETTING_UP.sub(r"\1pass", cell.source), cell=place))

    return steps + [look for look in looks.values() if look != steps[-1]]


def in_issued_order(cells: list[NotebookNode], released: list[NotebookNode]) -> list[NotebookNode]:
    """Return the cells in the assignment's order. Each added cell stays behind the one that it followed."""
    numbers = {grade_id(cell): number for number, cell in enumerate(released) if grade_id(cell)}

    ranks = []
    rank = -1
    for cell in cells:
        rank = numbers.get(grade_id(cell), rank)
        ranks.append(rank)

    order = sorted(range(len(cells)), key=ranks.__getitem__)
    return [cells[place] for place in order]


def _head_start(cells: list[NotebookNode], released: list[NotebookNode]) -> list[Step]:
    """Return the imports and the data as extra first steps, if the notebook no longer opens with them."""
    opening = []
    for original in released:
        if is_answer(original):
            break
        if is_given(original) and grade_id(original):
            opening.append(grade_id(original))

    if [grade_id(cell) for cell in cells[: len(opening)]] == opening:
        return []

    sources = {grade_id(cell): cell.source for cell in cells}
    return [Step(sources[name]) for name in opening]


def _leftovers_of_test(test: NotebookNode, later_cells: list[NotebookNode]) -> list[Step]:
    """Return the statements of a quick check, without its assertions, if later code uses a name that they set."""
    statements = [statement for statement in statements_in(test.source) if not isinstance(statement.node, ast.Assert)]
    if not statements:
        return []

    wanted = names_used(statement for cell in later_cells for statement in statements_in(cell.source))
    if not any(statement.binds & wanted for statement in statements):
        return []
    return [Step(statement.code) for statement in statements]


def score_run(steps: Sequence[Step], outputs: Sequence[Outputs], key: AnswerKey) -> Verdicts:
    """Return the verdicts of each test cell that was looked at. A value that was right at any look is right."""
    looks: dict[str, list[tuple[Verdict, ...]]] = {}
    for step, step_outputs in zip(steps, outputs, strict=True):
        if step.test:
            looks.setdefault(step.test, []).append(score_cell(key[step.test], step_outputs))

    return {test: tuple(map(_best, zip(*looks[test], strict=True))) for test in key if test in looks}


def _best(verdicts: tuple[Verdict, ...]) -> Verdict:
    """Return the first that earns the marks, or else the first that finds an attempt."""
    return max(verdicts, key=lambda verdict: (verdict.earned, verdict.mistake != NOT_ATTEMPTED))
