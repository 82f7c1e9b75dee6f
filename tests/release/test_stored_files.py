"""What users stored with a release opens, whole."""

import json
import shutil
import warnings

import nbformat
import numpy as np
import pytest
from classroom import feedback, hand_in, marks

from shiprel import ReliabilityWarning, assessment, loads
from shiprel.cli import main
from shiprel.course.folder import Course
from shiprel.course.master import grade_id, is_answer

ASSIGNMENT = "7-fatigue"


def leaves(tree, path=()):
    """Return each value in nested dictionaries, by the keys that lead to it."""
    if not isinstance(tree, dict):
        return {path: tree}
    return {key: leaf for name, branch in tree.items() for key, leaf in leaves(branch, (*path, name)).items()}


@pytest.mark.parametrize("ship", ["tanker", "container-ship", "frigate"])
def test_a_ship_file_gives_json_with_every_key_that_it_had(release, ship, capsys):
    assert main(["assess", str(release / f"{ship}.toml"), "--json"]) == 0
    old = leaves(json.loads((release / f"{ship}.json").read_bytes()))
    new = leaves(json.loads(capsys.readouterr().out))

    assert {key: type(new.get(key)) for key in old} == {key: type(value) for key, value in old.items()}

    # These follow from the file's entries alone, so they show that every entry was read.
    assert new["name",] == old["name",]
    for key, value in old.items():
        if key[-1] in ("format", "life_years", "modulus_m3", "rule_modulus_m3", "rule", "strength_mn_m"):
            assert new[key] == pytest.approx(value, rel=1e-6), key


@pytest.mark.parametrize("ship", ["tanker", "container-ship"])
def test_the_closed_form_gives_the_stored_moments_and_indices(release, ship):
    """The frigate is left out, since her collapse moments have been corrected."""
    with warnings.catch_warnings(action="error", category=ReliabilityWarning):
        result = assessment.assess(release / f"{ship}.toml", hull={"wave_model": "closed-form"})

    old = leaves(json.loads((release / f"{ship}.json").read_bytes()))
    new = leaves(result.to_dict())
    for key, value in old.items():
        if key[-1] in ("direct", "beta") and key[0] != "details":
            assert new[key] == pytest.approx(value, rel=1e-5), key


def test_an_rao_table_keeps_its_values_and_its_settings(release):
    rao = loads.read_rao(release / "rao.csv")

    assert (rao.speed, rao.symmetry, rao.unit, rao.phase_known) == (5.5, "odd", "kN m/m", True)
    assert (rao.omega.tolist(), rao.heading_deg.tolist()) == ([0.4, 0.8, 1.2], [90, 180])
    np.testing.assert_allclose(rao.values, [[1, 2j, -3], [3 + 4j, -0.5j, 0]], atol=1e-12)


def test_a_marked_course_gives_the_same_handouts_and_marks_again(release, tmp_path):
    root = tmp_path / "course"
    shutil.unpack_archive(release / "course.zip", root)
    old_marks = marks(root, ASSIGNMENT)
    old_numbers = (root / "issued" / f"{ASSIGNMENT}.json").read_bytes()
    old_files = set(root.rglob("*"))

    assert main(["course", "release", str(root), ASSIGNMENT]) == 0
    assert main(["course", "mark", str(root), ASSIGNMENT, "--again"]) == 0

    assert old_files <= set(root.rglob("*"))
    assert (root / "issued" / f"{ASSIGNMENT}.json").read_bytes() == old_numbers
    assert [row["automatic"] for row in old_marks.values()] == ["40", "0"]
    for student, row in marks(root, ASSIGNMENT).items():
        assert old_marks[student].items() <= row.items()
    assert "Zoë Model" in feedback(root, "007", ASSIGNMENT)


@pytest.mark.release
def test_right_answers_to_the_stored_capstone_get_full_marks(release, tmp_path):
    """Its tests assert which mode governs and bound its index, and were written for another wave model."""
    capstone = "8-capstone"
    students = ["101", "102", "103", "104"]
    root = tmp_path / "course"
    shutil.unpack_archive(release / "course.zip", root)

    roster = tmp_path / "roster.csv"
    roster.write_text("id,name\n" + "".join(f"{student},Student {student}\n" for student in students))
    assert main(["course", "release", str(root), capstone, "--roster", str(roster)]) == 0

    master = nbformat.read(Course.open(root).assignment(capstone).master.path, as_version=4)
    answers = {grade_id(cell): cell.source for cell in master.cells if is_answer(cell)}
    for student in students:
        hand_in(root, student, answers, assignment=capstone)

    assert main(["course", "mark", str(root), capstone, str(tmp_path / "in")]) == 0
    assert [marks(root, capstone)[student]["automatic"] for student in students] == ["40"] * len(students)
