"""The marks and the feedback go back in the form that each learning system takes."""

import zipfile

import pytest
from classroom import marks
from learning_systems import ROSTERS, worksheet

from shiprel import course
from shiprel.course.handing_back.feedback import write_feedback
from shiprel.course.handing_back.for_the_system import write_for_the_system
from shiprel.course.records import Part, Script


def hand_back(office, totals):
    """Write the files for some totals out of 10. The other students' marks are still to come."""
    scripts = []
    for student in office.students:
        part = Part("why", "Why", True, totals.get(student.id), 10, (), "")
        scripts.append(Script(student, (part,), 0, (), None))

    write_feedback(office.assignment.folder("marks"), "deck", scripts)
    return "\n".join(write_for_the_system(office.assignment, scripts))


def table(office, system):
    return (office.root / f"marks/deck/marks-for-{system}.csv").read_text(encoding="utf-8-sig").splitlines()


def test_canvas_gets_its_leading_columns_and_only_this_assignments_marks(office_for):
    office = office_for("canvas")
    assert "Upload marks-for-canvas.csv to Canvas" in hand_back(office, {"501": 7.5, "502": 0})
    assert table(office, "canvas")[:5] == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Deck (77)",
        "    Points Possible,,,,,10.00",
        '"A, Student",501,1001,stua,S1,7.5',
        '"B, Student",502,1002,stub,S1,0',
        '"B, Student",503,1003,stub2,S1,',
    ]


def test_a_column_with_a_like_title_is_never_overwritten(office_for):
    office = office_for("plain")
    office.take(export=ROSTERS["canvas"].replace("Deck (77)", "Hull (77)"))
    remarks = hand_back(office, {})

    assert table(office, "canvas")[0].endswith("Section,deck")
    assert "has no mark for 1006, 1015, 2026" in remarks


def test_blackboard_gets_quotes_and_its_column_number(office_for):
    office = office_for("blackboard")
    assert "out of 10, but Blackboard's column is out of 50" in hand_back(office, {"1001": 7.5})
    assert table(office, "blackboard")[:2] == [
        '"Last Name","First Name","Username","Student ID","Deck [Total Pts: 50 Score] |4711"',
        '"A","Student","stua","1001","7.5"',
    ]


def test_brightspace_keeps_its_signs_and_a_roster_of_latecomers_drops_no_one(office_for):
    office = office_for("brightspace")
    headings, *_ = ROSTERS["brightspace"].splitlines()
    course.release(office.root, "deck", office.write("late.csv", f"{headings}\n#1004,#stuc,C,Student,,,#\n"))
    hand_back(office, {"1001": 7.5})

    assert table(office, "brightspace") == [
        "OrgDefinedId,Username,Deck Points Grade,End-of-Line Indicator",
        "#1001,#stua,7.5,#",
        "#1002,#stub,,#",
        "#1004,#stuc,,#",
    ]


def test_moodle_gets_its_worksheet_with_names_as_text(office_for):
    office = office_for("plain")
    office.take(export=worksheet({"7": ("=1+1", "f@x.edu", "-")}))
    hand_back(office, {"2026": 7.5})
    assert table(office, "moodle") == ["Identifier,Full name,Grade,Last modified (grade)", "Participant 7,'=1+1,7.5,-"]


def test_a_blind_worksheet_is_filled_in_from_the_work(office_for):
    office = office_for("plain")
    files = {"Participant_8_assignsubmission_file/1005_deck.ipynb": office.work("1005")}
    office.take(files, worksheet({"7": ("", "", "-"), "8": ("", "", "-")}))
    hand_back(office, {"1005": 7.5, "1001": 0})
    assert table(office, "moodle")[1:] == ["Participant 7,,,-", "Participant 8,,7.5,-"]


def test_the_participant_numbers_of_a_worksheet_that_served_as_the_roster_are_not_used(office_for):
    office = office_for("plain")
    course.release(office.root, "deck", office.write("old.csv", worksheet({"7": ("Student A", "a@x.edu", "-")})))

    assert office.take({"Participant_7_assignsubmission_file/1005.ipynb": office.work("1005")}) == {"1005": "1005"}
    hand_back(office, {"1001": 3})
    assert table(office, "moodle") == ["Email address,deck", "a@x.edu,3"]


@pytest.mark.parametrize(
    ("start", "system"),
    [
        ("astudent_LATE_501_9_", "canvas"),
        ("Student A_7_assignsubmission_file/", "moodle"),
        ("Student A_7_assignsubmission_file_/", "moodle"),
        ("Student A_7_assignsubmission_file_", "moodle"),
        ("701-88 - Student A - Oct 1, 2026 905 AM/", "brightspace"),
    ],
)
def test_feedback_goes_back_under_the_name_that_the_work_came_with(office_for, start, system):
    office = office_for("plain")
    office.take({f"top/{start}a.ipynb": office.work("1001")})
    assert f"Upload feedback-for-{system}.zip" in hand_back(office, {"1001": 7.5})

    with zipfile.ZipFile(office.root / f"marks/deck/feedback-for-{system}.zip") as archive:
        assert archive.namelist() == [f"{start}feedback.html"]
        assert b"Student A (1001)" in archive.read(f"{start}feedback.html")


def test_a_course_with_no_learning_system_hears_nothing_of_one(office_for):
    assert hand_back(office_for("plain"), {"1001": 7.5}) == ""


def test_a_student_whose_work_is_in_doubt_goes_back_with_no_mark_and_not_zero(office_for):
    office = office_for("brightspace")
    course.mark(office.root, "deck", office.zip({"1001 or 1002.ipynb": office.work("1001")}))
    assert table(office, "brightspace")[1:] == ["#1001,#stua,,#", "#1002,#stub,,#"]


def test_a_zip_goes_in_and_marks_come_out(office_for):
    office = office_for("brightspace")
    files = {"701-88 - Student A - Oct 1, 2026 905 AM/1002.ipynb": office.work("1001")}
    outcome = course.mark(office.root, "deck", office.zip(files))

    assert marks(office.root)["1001"]["automatic"] == "8"
    assert table(office, "brightspace")[1:] == ["#1001,#stua,,#", "#1002,#stub,0,#"]
    assert "Upload feedback-for-brightspace.zip" in repr(outcome)


def test_a_table_with_blanks_is_said_to_be_incomplete(office_for):
    office = office_for("brightspace")
    assert "are left blank: 1." in hand_back(office, {"1001": None, "1002": 0})
    assert "not complete" not in hand_back(office, {"1001": 7.5, "1002": 0})
