"""Rosters, and the IDs in them."""

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from learning_systems import ROSTERS, worksheet

from shiprel import InputError, course
from shiprel.course.class_list import identifiers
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


MOODLE = "First name,Surname,ID number,Institution,Department,Email address\n"
BLACKBOARD = "Last Name,First Name,Username,Student ID,Last Access,Availability\n"
BRIGHTSPACE = "OrgDefinedId,Username,Last Name,First Name,Waves Points Grade,End-of-Line Indicator\n"


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        pytest.param(ROSTERS["canvas"], ["501", "502", "503", "504", "505"], id="Canvas, posting row and test student"),
        pytest.param(worksheet({"7": ("Student A", "a@x.edu", "-")}), ["a@x.edu"], id="Moodle's worksheet"),
        (MOODLE + "Student,A,,,,a@x.edu\nStudent,B,1002,,,b@x.edu\n", ["a@x.edu", "1002"]),
        (MOODLE + "Al,O'Dea,,,,o'dea+1@x.edu\n", ["o_dea_1@x.edu"]),
        (BLACKBOARD + "A,Student,stua,,,Yes\nB,Student,stub,1002,,Yes\n", ["stua", "1002"]),
        (BRIGHTSPACE + "#1001,#stua,A,Student,,#\n#,#stub,B,Student,,#\n", ["1001", "stub"]),
        (BRIGHTSPACE + ",#stua,A,Student,40,#\n", ["stua"]),
        ("OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n#1001,A,Student,#\n", ["1001"]),
        pytest.param("OrgDefinedId,Username\n1001,stua\n#1002,stub\n", ["stua"], id="as the first release read it"),
    ],
)
def test_each_systems_export_serves_as_the_roster(tmp_path, text, ids):
    (path := tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    assert [student.id for student in read_roster(path)] == ids


def test_a_blind_worksheet_cannot_enrol_anyone(tmp_path):
    (path := tmp_path / "roster.csv").write_text(worksheet({"7": ("", "", "-")}))
    with pytest.raises(InputError, match="blind marking"):
        read_roster(path)


def release_to(office, text):
    return course.release(office.root, "deck", office.write("later.csv", text))


def test_a_student_keeps_her_id_and_her_numbers_whatever_a_later_roster_puts_first(office_for):
    office = office_for("plain")
    before = office.assignment.issued()

    release_to(office, ROSTERS["canvas"])
    release_to(office, "username,name\nstua,Student Married\n")

    assert office.assignment.issued() == before
    assert set(identifiers(office.assignment.course)["1001"]) == {"stua", "a@x.edu"}


def test_a_class_with_no_stored_identifiers_is_still_recognised(office_for):
    office = office_for("plain")
    before = office.assignment.issued()
    (office.root / "identifiers.json").unlink()
    assert identifiers(office.assignment.course) == {}

    release_to(office, worksheet({"7": ("Student A", "A@x.edu", "-")}))
    assert office.assignment.issued() == before


def test_a_shared_address_or_name_does_not_make_two_students_one(office_for):
    office = office_for("plain")
    outcome = release_to(office, "id,name,email\n3001,Al Ito,a@x.edu\n3002,Student C,\n")

    assert {"3001", "3002"} <= set(office.assignment.issued())
    assert "3002 was added as a new student, but has the name of 1004" in repr(outcome)
    assert identifiers(office.assignment.course)["1001"] == ()


def test_canvas_number_for_a_newcomer_cannot_take_over_a_classmates_id(office_for):
    with pytest.raises(InputError, match="another student's ID"):
        release_to(office_for("plain"), 'Student,ID,SIS User ID,SIS Login ID,Section\n"Ito, Al",1001,3001,al,S\n')
