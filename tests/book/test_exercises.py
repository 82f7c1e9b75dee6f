"""Every exercise has what its kind needs, and every solution runs and is right."""

import ast
import re
from pathlib import Path
from typing import get_type_hints

import nbformat
import pytest

from shiprel.teaching import check
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.exercises import EXERCISES
from shiprel.teaching.function_task import FunctionTask

CHAPTERS = sorted(Path(__file__).parents[2].glob("book/[0-9A-C]*.ipynb"))
QUESTION = re.compile(r"\*\*(Exercise|Checkpoint) (\w+\.\d+)(?: \(harder\))?\.\*\*(.*)", re.DOTALL)
FOLD = re.compile(r"<summary>(Hint for|Solution to) (\w+\.\d+)</summary>(.*?)</details>", re.DOTALL)


class Chapter:
    def __init__(self, path):
        cells = nbformat.read(path, as_version=4).cells
        markdown = [cell.source for cell in cells if cell.cell_type == "markdown"]
        self.code = [cell.source for cell in cells if cell.cell_type == "code"]
        self.number = path.name.split("-")[0].lstrip("0")

        questions = [found.groups() for text in markdown for found in QUESTION.finditer(text)]
        self.questions = {n if kind == "Exercise" else f"checkpoint {n}": text for kind, n, text in questions}
        self.folds = {(kind, number): text for kind, number, text in FOLD.findall("\n".join(markdown))}

    def solve(self, number):
        """Run a solution's listing, which may use the chapter's imports and nothing else."""
        prose, program = re.fullmatch(
            r"(.*?)```python\n(.*?)```.*", self.folds["Solution to", number], re.DOTALL
        ).groups()
        names = {}
        exec(f"{self.code[0]}\n{program}", names)
        return prose, ast.parse(program), names


BOOK = [Chapter(path) for path in CHAPTERS]


def of_kind(kind):
    """A derivation is the kind that has no check."""
    return [
        pytest.param(chapter, number, id=number)
        for chapter in BOOK
        for number in chapter.questions
        if (get_type_hints(EXERCISES[number])["return"] if number in EXERCISES else None) is kind
    ]


@pytest.mark.parametrize("chapter", BOOK, ids=lambda chapter: chapter.number)
def test_the_questions_the_checks_and_the_answers_match(chapter):
    answered = {number for number in EXERCISES if number.split()[-1].split(".")[0] == chapter.number}
    checked = re.findall(r'check\("([\w. ]+)", None', "".join(chapter.code))

    assert len(answered) >= 3
    assert checked == [number for number in chapter.questions if number in answered]
    assert set(checked) == answered
    assert {number for _, number in chapter.folds} <= set(chapter.questions)


@pytest.mark.parametrize(("chapter", "number"), of_kind(Exercise))
def test_a_calculation_gives_the_answer_that_it_states(chapter, number):
    prose, _, names = chapter.solve(number)
    (stated,) = re.findall(r"\*\*([-\d.,e]+)\*\*", prose.replace("−", "-"))
    assert check(number, names["answer"])
    assert float(stated.replace(",", "")) == pytest.approx(names["answer"], rel=4e-3)


@pytest.mark.parametrize(("chapter", "number"), of_kind(Concept))
def test_a_concept_has_a_reason_for_each_option_in_the_text(chapter, number):
    options = re.findall(r"^- \((\w)\) ", chapter.questions[number], re.MULTILINE)
    assert options == list(EXERCISES[number]().reasons)


@pytest.mark.parametrize(("chapter", "number"), of_kind(None))
def test_a_derivation_has_a_hint_and_its_result_holds(chapter, number):
    prose, program, _ = chapter.solve(number)
    assert ("Hint for", number) in chapter.folds
    assert r"\begin{aligned}" in prose
    assert any(isinstance(node, ast.Assert) for node in ast.walk(program))


@pytest.mark.parametrize(("chapter", "number"), of_kind(FunctionTask))
def test_a_model_function_passes_its_check(chapter, number):
    _, program, names = chapter.solve(number)
    last = [node.name for node in program.body if isinstance(node, ast.FunctionDef)][-1]
    reply = check(number, names[last])
    assert reply, reply.message


@pytest.mark.parametrize(("chapter", "number"), of_kind(FunctionTask))
def test_the_table_of_trials_has_a_value_under_every_heading(chapter, number):
    rows = re.findall(r"<tr>(.*?)</tr>", EXERCISES[number]().on_page(number), re.DOTALL)
    assert len({len(re.findall(r"<t[hd][ >]", row)) for row in rows}) == 1
