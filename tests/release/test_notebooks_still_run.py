"""The chapters that readers downloaded, and the assignments in instructors' folders, run on today's library."""

import json
import shutil
from pathlib import Path

import pytest
import store_notebooks
from nbformat.v4 import new_code_cell, new_notebook

from shiprel.course.answer_key import Candidate
from shiprel.course.folder import Course

pytestmark = pytest.mark.release

CHAPTERS = {
    f"{path.parent.name}/{name}": cells
    for path in sorted(Path(__file__).parent.glob("*/notebooks.json"))
    for name, cells in json.loads(path.read_bytes()).items()
}


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_runs_with_no_error_and_no_warning(chapter, tmp_path):
    notebook = new_notebook(cells=[new_code_cell(source) for source in CHAPTERS[chapter]])
    store_notebooks.execute(notebook, tmp_path)

    outputs = [output for cell in notebook.cells for output in cell.outputs]
    assert outputs
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []


def test_every_assignment_can_still_be_issued_and_solved(release, tmp_path):
    shutil.unpack_archive(release / "course.zip", tmp_path)
    course = Course.open(tmp_path)
    assert len(course.names) >= 8

    for name in course.names:
        master = course.assignment(name).master
        key = master.key(master.draw(Candidate(course.secret, "007", name)), "007")
        assert sum(expected.marks for part in key.values() for expected in part) == pytest.approx(40), name
