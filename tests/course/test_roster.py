"""Rosters, and the IDs in them."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError
from shiprel.course.setting.roster import read_roster
from shiprel.course.student_ids import id_fault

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


def test_a_name_may_span_two_lines(tmp_path):
    (path := tmp_path / "roster.csv").write_text('id,name\n007,"Ana\nNg"\n008,"Bo ""B"" Li"\n')
    assert [student.last_name for student in read_roster(path)] == ["Ana Ng", 'Bo "B" Li']
