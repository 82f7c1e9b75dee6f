"""The whole cycle, on the eight assignments and a class of three."""

import json

import nbformat
import pytest
from classroom import feedback, hand_in, marks

from shiprel.cli import main
from shiprel.course.folder import Course, masters
from shiprel.course.master import grade_id

NAMES = sorted(path.stem for path in masters().glob("*.ipynb"))


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    (folder / "roster.csv").write_text("id,name\nmodel,A\nblank,B\ncopier,C\n")
    assert main(["course", "start", str(folder / "course")]) == 0
    marker = folder / "course/shiprel-course.json"
    marker.write_text(json.dumps(json.loads(marker.read_text()) | {"secret": "a secret that the test can repeat"}))
    return folder / "course"


@pytest.mark.parametrize("name", NAMES)
def test_the_model_earns_all_and_a_blank_or_a_classmates_numbers_none(root, name):
    assert main(["course", "release", str(root), name[0], "--roster", str(root.parent / "roster.csv")]) == 0
    assignment = Course.open(root).assignment(name)
    cells = nbformat.read(assignment.master.path, as_version=4).cells
    solutions = {grade_id(cell): cell.source for cell in cells if cell.metadata.nbgrader.solution}

    handout = nbformat.read(root / "handouts" / name / f"model_{name}.ipynb", as_version=4)
    text, public = "\n".join(cell.source for cell in handout.cells), assignment.released.read_text(encoding="utf-8")
    for private in "SOLUTION", "HIDDEN", "expect(", "slips =", "student_rng", "draw(", assignment.course.secret:
        assert private not in text + public
    for solution in solutions.values():
        for block in solution.split("### BEGIN SOLUTION")[1:] or [solution]:
            assert max(block.split("### END SOLUTION")[0].splitlines(), key=len).strip() not in text

    theirs = assignment.master.key(assignment.issued()["model"], "model")
    hand_in(root, "model", solutions, f"{name}/model.ipynb", name)
    hand_in(root, "blank", {}, f"{name}/blank.ipynb", name)
    hand_in(root, "copier", solutions | {"data": assignment.issued()["model"]}, f"{name}/copier.ipynb", name)
    assert main(["course", "mark", str(root), name, str(root.parent / "in" / name)]) == 0

    table = marks(root, name)
    assert {student: float(row["automatic"]) for student, row in table.items()} == {
        "model": 40,
        "blank": 0,
        "copier": 0,
    }
    assert (table["model"]["notes"], table["model"]["total"], table["blank"]["total"]) == ("", "", "0")
    assert "issued to model" in table["copier"]["notes"]
    assert "It was not attempted." in feedback(root, "blank", name)
    assert feedback(root, "model", name).count("Correct.") == sum(map(len, theirs.values()))
