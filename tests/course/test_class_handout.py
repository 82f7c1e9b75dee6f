"""One handout for the whole class, and the students' kit."""

import base64
import json
import subprocess
import sys
import tomllib
import zipfile

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, course
from shiprel.course.folder import Course, masters
from shiprel.course.master import grade_id
from shiprel.course.sealed_numbers import class_data_cell, own_lines, seal, typed_id
from shiprel.course.setting import student_kit

ROSTER = "id,name,email\n0042,Ann Lee,ann.lee@example.org\n0043,Al Ito,al.ito@example.org\n"


@pytest.fixture(scope="module")
def root(tmp_path_factory, small_course):
    return small_course(tmp_path_factory.mktemp("shared"), ROSTER)


def data_cell(path):
    notebook = nbformat.read(path, as_version=4)
    (cell,) = (cell for cell in notebook.cells if grade_id(cell) == "data")
    return cell


def run_with(root, typed):
    source = data_cell(root / "handouts/deck.ipynb").source
    names = {}
    exec(source.replace('MY_ID = ""', f"MY_ID = {typed!r}"), names)
    return names


@pytest.mark.parametrize(
    ("typed", "student"),
    [("0042", "0042"), ("0043", "0043"), (" #0042 ", "0042"), ("Al.Ito@example.org", "0043")],
)
def test_a_typed_id_gives_the_numbers_of_the_personal_handout(root, typed, student):
    personal = {}
    exec(data_cell(root / f"handouts/deck/{student}_deck.ipynb").source, personal)

    shared = run_with(root, typed)
    assert (shared["L"], shared["B"]) == (personal["L"], personal["B"])


@pytest.mark.parametrize(("typed", "advice"), [("", "Type your student ID"), (42, "zeros"), ("0044", "joined")])
def test_an_id_that_is_not_in_the_class_gets_advice_and_no_numbers(root, typed, advice):
    with pytest.raises(InputError, match=advice):
        run_with(root, typed)


def test_the_student_can_type_in_the_cell(root):
    assert data_cell(root / "handouts/deck.ipynb").metadata.editable


def test_the_handout_shows_no_secret_no_solution_and_no_student(root):
    text = (root / "handouts/deck.ipynb").read_text(encoding="utf-8")
    table = data_cell(root / "handouts/deck.ipynb").source.split('own_numbers(MY_ID, "')[1].split('"')[0]
    decoded = b"".join(base64.b64decode(entry) for entry in table.split(".")[1:]).decode("latin-1")

    length = repr(run_with(root, "0042")["L"])
    for private in Course.open(root).secret, "L * B", "expect(", "student_rng", "ann.lee", "Ann Lee", length:
        assert private not in text + decoded


def test_the_handout_does_not_depend_on_the_secret_once_the_numbers_are_drawn(tmp_path, small_course):
    root = small_course(tmp_path, ROSTER)
    before = data_cell(root / "handouts/deck.ipynb").source

    (root / "shiprel-course.json").write_text(json.dumps({"format": 1, "secret": "another"}))
    course.release(root, "deck")
    assert data_cell(root / "handouts/deck.ipynb").source == before


def test_data_files_go_out_in_one_zip_with_the_notebook(tmp_path, small_course):
    root = small_course(tmp_path, ROSTER)
    (root / "source/deck/table.csv").write_text("1,2\n")
    course.release(root, "deck")

    with zipfile.ZipFile(root / "handouts/deck.zip") as archive:
        assert archive.namelist() == ["deck/deck.ipynb", "deck/table.csv"]
    assert (root / "handouts/deck/table.csv").read_text() == "1,2\n"
    assert not (root / "handouts/deck.ipynb").exists()


VALUES = st.one_of(st.floats(allow_nan=False, allow_infinity=False), st.text(), st.lists(st.integers()))


@given(st.dictionaries(st.text("abc012", min_size=1), st.dictionaries(st.sampled_from("LBT"), VALUES), max_size=5))
def test_every_student_gets_back_exactly_what_was_sealed(numbers):
    table = seal(numbers)
    for student, own in numbers.items():
        assert course.own_numbers(student, table) == own


def test_a_table_that_was_cut_short_is_reported():
    table = seal({"ann": {"length": 174.9}})
    with pytest.raises(InputError, match="has been changed"):
        course.own_numbers("ann", table[:-4])


@pytest.mark.parametrize("line", ['MY_ID = "Ann"', "MY_ID='ann'  # me", 'MY_ID = "#ann"', "MY_ID = ann"])
def test_marking_can_tell_the_typed_id_and_the_added_lines(line):
    cell = class_data_cell(seal({"ann": {"L": 1}}), {"L": "# m"})
    edited = cell.replace('MY_ID = ""', line) + "\nimport math"

    assert typed_id(cell) == ""
    assert own_lines(cell) == ""
    assert typed_id(edited) == "ann"
    assert own_lines(edited) == "import math"
    assert typed_id("L = 1  # m") is None


def test_the_kit_is_a_working_library_with_no_master(tmp_path):
    kit = student_kit.write_kit(tmp_path)
    with zipfile.ZipFile(kit) as archive:
        archive.extractall(tmp_path)
    unpacked = tmp_path / "student-kit"

    assert list(masters().glob("*.ipynb"))
    assert not list(unpacked.rglob("*.ipynb"))
    assert "Permission is hereby granted" in (unpacked / "LICENSE").read_text()

    needs = tomllib.loads((unpacked / "pyproject.toml").read_text())["project"]["dependencies"]
    assert "jupyterlab" in needs
    assert not any("nbgrader" in need for need in needs)

    program = "import shiprel as sr; sr.cases.measured('waverider_amplitudes'); print(sr.__file__)"
    done = subprocess.run([sys.executable, "-c", program], cwd=unpacked, capture_output=True, text=True, check=True)
    assert done.stdout.startswith(str(unpacked))
