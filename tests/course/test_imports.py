"""The stages of an assignment stay apart, and the marking code loads only what it needs."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from shiprel import course
from shiprel.course.marking.kernel import run_cells

STAGES = {"setting", "taking_in", "marking", "handing_back"}


def imported_by(stage):
    """The modules and subpackages of shiprel.course that a stage imports."""
    folder = Path(course.__file__).with_name(stage)
    text = "\n".join(path.read_text(encoding="utf-8") for path in folder.glob("*.py"))
    return set(re.findall(r"(?:from|import) shiprel\.course(?:\.| import )(\w+)", text))


@pytest.mark.parametrize("stage", sorted(STAGES))
def test_no_stage_imports_another_or_what_calls_it(stage):
    assert imported_by(stage) & (STAGES | {"steps", "preprocessors"}) <= {stage}


@pytest.mark.parametrize("shared", ["lateness", "running"])
def test_what_the_stages_share_imports_none_of_them(shared):
    assert imported_by(shared) & (STAGES | {"steps"}) == set()


def test_handing_back_sees_neither_the_gradebook_nor_the_answers():
    assert imported_by("handing_back") & {"grader", "master", "answer_key"} == set()


def test_the_learning_systems_conventions_know_nothing_of_a_course_folder():
    assert imported_by("systems") <= {"systems", "records", "names", "student_ids"}


def test_scoring_loads_no_other_subject_and_no_nbgrader():
    code = "import sys, shiprel.course.marking.scoring; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)

    unwanted = {"shiprel.teaching", "shiprel.loads", "shiprel.sea", "matplotlib", "nbgrader"}
    assert unwanted & set(done.stdout.split()) == set()


def test_a_students_kernel_starts_without_the_library():
    code = "import sys\nprint([name for name in sys.modules if name.startswith(('shiprel', 'scipy'))])"
    (outputs,) = run_cells([code], timeout=30)
    assert outputs[0].text == "['shiprel_probe']\n"


def test_the_public_names_load_when_asked_for_and_no_others():
    assert [getattr(course, name).__name__ for name in dir(course)] == course.__all__
    assert not hasattr(course, "Grader")
