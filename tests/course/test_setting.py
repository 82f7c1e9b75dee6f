"""Rosters, and the folder of a course."""

import json
from pathlib import Path

import openpyxl
import pytest
from classroom import feedback, marks
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, course
from shiprel.course.folder import Course
from shiprel.course.owners import owners
from shiprel.course.roster import id_fault, read_roster

CLASS = [("007", "Zoë Müller"), ("0420", "José Núñez")]


@pytest.mark.parametrize(
    ("encoding", "separator"), [("utf-8-sig", ","), ("utf-8", ";"), ("cp1252", ";"), ("utf-16", "\t")]
)
@pytest.mark.filterwarnings("ignore:.*Windows-1252")
def test_a_roster_as_excel_saves_it(tmp_path, encoding, separator):
    lines = [("Student ID", "Name"), *CLASS, ("", "")]
    (path := tmp_path / "roster.csv").write_bytes("".join(separator.join(x) + "\r\n" for x in lines).encode(encoding))
    assert [(student.id, student.last_name) for student in read_roster(path)] == CLASS


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    for row in ("ID", "Name"), CLASS[0], (420, CLASS[1][1]):
        book.active.append(row)
    book.active["A3"].number_format = "0000"
    book.save(path := tmp_path / "roster.xlsx")
    assert [(student.id, student.last_name) for student in read_roster(path)] == CLASS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,name\n../up,A\n", "letters and digits"),
        ("id,name\n/root,A\n", "letters and digits"),
        ("id,name\na*,A\n", "letters and digits"),
        ("id,name\n,A\n", "letters and digits"),
        ("id,name\nNUL,A\n", "Windows"),
        ("id,name\n1.23457E+11,A\n", "rounded"),
        ("id,name\nab,A\nAB,B\n", "twice"),
        ("who,name\nab,A\n", "no column is headed id"),
        ("id,name\n", "no students"),
    ],
)
def test_a_bad_roster_is_refused_with_its_cause(tmp_path, text, cause):
    (path := tmp_path / "roster.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_roster(path)


@given(st.text(alphabet="ab1./\\:*- \n\0é", max_size=5))
def test_an_accepted_id_is_one_plain_name(text):
    assert id_fault(text) or not (set(text) & set("/\\:* \n\0") or text.startswith((".", "-")) or not text)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("0042_1-waves (1).ipynb", ["0042"]),
        ("ngzoe_LATE_55013_99_work.ipynb", ["0042"]),
        ("Ng, Zoe/1.ipynb", ["0042"]),
        ("Mary Ann Lee_7_assignsubmission_file/0042.ipynb", ["m"]),
        ("ann_lee.ipynb", ["2026"]),
        ("ngzoe_2026_99_work.ipynb", ["0042", "2026"]),
        ("late 2026/0042.ipynb", ["2026", "0042"]),
        ("1-waves (1).ipynb", []),
        ("00420.ipynb", []),
    ],
)
def test_a_file_goes_to_one_student_or_is_left_to_the_instructor(path, expected):
    names = {"0042": "Zoë Ng", "2026": "Ann Lee", "m": "Mary Ann Lee", "1": "Al Ito"}
    assert owners(Path(path), names, ["1-waves"]) == expected


def test_a_name_may_span_two_lines(tmp_path):
    (path := tmp_path / "roster.csv").write_text('id,name\n007,"Ana\nNg"\n008,"Bo ""B"" Li"\n')
    assert [student.last_name for student in read_roster(path)] == ["Ana Ng", 'Bo "B" Li']


def test_names_stay_text_and_numbers_stay_as_issued(tmp_path, small_course):
    root = small_course(tmp_path, "id,name\n007,=1+1\nzoë,<i>Zoë</i>\n")
    course.mark(root, "deck")
    assert [(key, row["name"]) for key, row in marks(root).items()] == [("007", "'=1+1"), ("zoë", "<i>Zoë</i>")]
    assert "&lt;i&gt;Zoë" in feedback(root, "zoë")

    before = Course.open(root).assignment("deck").issued()
    (roster := tmp_path / "more.csv").write_text("id,name\n7,Seven\n")
    with pytest.raises(InputError, match="the class has '007'"):
        course.release(root, "deck", roster)
    roster.write_text("id,name\nlate,Late Comer\n")
    course.release(root, "deck", roster)
    after = Course.open(root).assignment("deck").issued()
    assert after == before | {"late": after["late"]}
    assert len(set(after.values())) == 3


def test_steps_out_of_order_say_what_to_do(tmp_path):
    with pytest.raises(InputError, match="not a course folder"):
        course.release(tmp_path, "1")
    course.start(root := tmp_path / "course")
    for step, arguments, cause in [
        (course.start, (), "something here already"),
        (course.release, ("9",), "must be one of 1-waves"),
        (course.release, ("1",), "no students yet"),
        (course.mark, ("1",), "has not been released"),
    ]:
        with pytest.raises(InputError, match=cause):
            step(root, *arguments)
    (root / "shiprel-course.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="format 2"):
        course.mark(root, "1")
