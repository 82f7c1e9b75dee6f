"""The assignments as programs: every student's variant can be solved, and is the student's own."""

import itertools
import os
import re
from dataclasses import dataclass

import nbformat
import numpy as np
import pytest

from shiprel import InputError, course
from shiprel.course.answer_key import CANDIDATE, Candidate
from shiprel.course.folder import masters
from shiprel.course.master import Master, grade_id, is_test

PATHS = sorted(masters().glob("*.ipynb"))
N_VARIANTS = int(os.environ.get("SHIPREL_VARIANTS", "30"))
each_master = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


class Ends:
    """Draws only the two ends of each range."""

    def __init__(self, rng):
        self.rng = rng

    def uniform(self, low, high, size=None):
        return low + (high - low) * self.rng.integers(2, size=size)


@dataclass(frozen=True)
class Extreme(Candidate):
    def generator(self, purpose):
        return Ends(super().generator(purpose))


def keys(path, kind, n):
    master = Master(path)
    for student in map(str, range(n)):
        key = master.key(master.draw(kind("secret", student, path.stem)), student)
        yield [item for cell in key.values() for item in cell]


def test_there_are_eight():
    assert [path.stem[0] for path in PATHS] == list("12345678")


@each_master
def test_every_variant_is_solved_and_a_classmates_numbers_are_wrong(path):
    # The hidden tests hold each answer to physical bounds and to the library's, and raise an error otherwise.
    students = list(keys(path, Candidate, N_VARIANTS))
    by_chance = [
        sum(mine.marks for mine, theirs in zip(a, b, strict=True) if mine.matches(theirs.right, mine.right))
        for a, b in itertools.combinations(students[:100], 2)
    ]
    assert np.mean(by_chance) < 0.2
    for variants in zip(*students, strict=True):
        for hint in variants[0].mistakes:
            assert all(np.isfinite(v.mistakes[hint]).all() and v.mistakes[hint].size == v.right.size for v in variants)
            assert np.mean([v.matches(v.mistakes[hint], v.right) for v in variants]) < 0.5, hint


@each_master
@pytest.mark.filterwarnings("ignore:A limit state is too sharply curved")  # in hogging, far from governing
def test_the_extremes_of_every_range_can_be_solved_too(path):
    for key in keys(path, Extreme, N_VARIANTS // 2):
        assert sum(item.marks for item in key) == 40


@each_master
def test_the_mark_scheme_is_that_of_the_cells(path):
    cells = nbformat.read(path, as_version=4).cells
    graded = [cell for cell in cells if cell.metadata.nbgrader.grade]
    scheme = [int(marks) for marks in re.findall(r"^\| [A-Z]\. .* \| (\d+) \|", cells[0].source, re.MULTILINE)]
    assert scheme == [cell.metadata.nbgrader.points for cell in graded]
    assert [is_test(cell) for cell in graded] == [True] * 5 + [False]
    assert sum(map(int, re.findall(r"\| (\d+) \|$", cells[-2].source, re.MULTILINE))) == scheme[-1] == 10
    assert all(grade_id(cell) and not cell.get("outputs") for cell in cells)


def test_a_student_keeps_one_ship_and_the_secret_changes_it():
    def ship(*who):
        token = CANDIDATE.set(Candidate(*who))
        try:
            return course.student_ship().modulus, course.student_rng().random()
        finally:
            CANDIDATE.reset(token)

    first, second = ship("secret", "ana", "1-waves"), ship("secret", "ana", "2-extremes")
    assert first[0] == second[0]
    assert first[1] != second[1]
    assert len({first[0], ship("other", "ana", "1-waves")[0], ship("secret", "bo", "1-waves")[0]}) == 3


def test_a_master_run_by_hand_prints_its_key(capsys):
    course.expect("np.sqrt(N_VARIANTS**2)", 3)
    assert capsys.readouterr().out == f"3 marks: np.sqrt(N_VARIANTS**2) = {N_VARIANTS}.\n"
    with pytest.raises(InputError, match="marks"):
        course.expect("1", 0)
