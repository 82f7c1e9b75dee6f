"""Each learning system's download goes to the right students, or to no one."""

from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from learning_systems import ROSTERS, worksheet

from shiprel import InputError
from shiprel.course.systems.dates import read_date
from shiprel.course.systems.registry import read_label

FILE = "assignsubmission_file"
OCT_4 = "attempt_2026-10-04-09-00-00"
OCT_5 = "attempt_2026-10-05-14-03-22"
DRAFT = "draft"

# The roster, and whose work each file is. A draft is the work of the student named next, and must not be marked.
DOWNLOADS = {
    "Moodle, namesakes": (
        "plain",
        {f"Student B_502_{FILE}/1002_deck.ipynb": "1002", f"Student B_503_{FILE}/1003_deck.ipynb": "1003"},
    ),
    "Moodle, a number that is an ID": ("plain", {f"Student C_1001_{FILE}/work.ipynb": "1004"}),
    "Moodle, blind": ("plain", {f"Participant_1006_{FILE}/1005_deck.ipynb": "1005"}),
    "Moodle, old": ("plain", {f"Student C_1001_{FILE}_/1005.ipynb": "1004"}),
    "Moodle, flat": ("plain", {f"Student C_1001_{FILE}_Student D_1005_{FILE}_a.ipynb": "1004"}),
    "Moodle, accents": ("plain", {f"Zoe\u0308 OMu\u0308ller_7_{FILE}/work.ipynb": "1006"}),
    "Moodle, wrapped": (
        "plain",
        {f"2026/Student A_7_{FILE}/work.ipynb": "1001", f"2026/Student C_8_{FILE}/work.ipynb": "1004"},
    ),
    "Blackboard, a year that is an ID": ("blackboard", {f"Waves_stua_{OCT_5}_work.ipynb": "1001"}),
    "Blackboard, a classmate's name": ("blackboard", {f"Waves_stuc_{OCT_5}_checked with Student D.ipynb": "1004"}),
    "Blackboard, a draft": (
        "blackboard",
        {f"Waves_stub_{OCT_4}_1002_deck draft.ipynb": DRAFT, f"Waves_stub_{OCT_5}_1002_deck.ipynb": "1002"},
    ),
    "Blackboard, underscores": (
        "blackboard",
        {
            f"Lab_1_2_waves_ann_lee_{OCT_5}_work.ipynb": "1006",
            f"Lab_1_2_waves_lee_{OCT_5}_work.ipynb": "2026",
        },
    ),
    "Brightspace, two months": (
        "plain",
        {
            "701-88 - Student A - Sep 30, 2026 1159 PM/work.ipynb": DRAFT,
            "701-88 - Student A - Oct 1, 2026 905 AM/work.ipynb": "1001",
        },
    ),
    "Brightspace, a time that is an ID": ("plain", {"704-88 - Student C - Oct 1, 2026 1015 AM/work.ipynb": "1004"}),
    "Brightspace, namesakes": (
        "plain",
        {
            "702-88 - Student B - Oct 1, 2026 905 AM/1002_deck.ipynb": "1002",
            "703-88 - Student B - Oct 1, 2026 905 AM/1003_deck.ipynb": "1003",
        },
    ),
    "Brightspace, flat, with usernames": (
        "brightspace",
        {
            "701-88 - stua - Student A - Oct 1, 2026 905 AM - a - b.ipynb": "1001",
            "702-88 - stub Student B - 1 October, 2026 1405 - work.ipynb": "1002",
        },
    ),
    "Canvas, namesakes": ("canvas", {"bstudent_502_91_503.ipynb": "502", "bstudent_LATE_503_92_work.ipynb": "503"}),
    "Canvas, a second upload": (
        "canvas",
        {"astudent_501_99_a long name.ipynb": DRAFT, "astudent_501_100_a.ipynb": "501"},
    ),
    "Canvas, anonymous": ("canvas", {"anon_x7Kq2_504_1005_deck.ipynb": "505"}),
    "Canvas, a plain roster": ("plain", {"cstudent_504_1001_work.ipynb": "1004"}),
    "plain": ("plain", {"1001/report_2026_10_final.ipynb": "1001", "Lee, Mary Ann/work.ipynb": "1015"}),
    "plain, a username": ("blackboard", {"stua.ipynb": "1001"}),
    "plain, wrapped": ("plain", {"ships 2026/1001_deck.ipynb": "1001", "ships 2026/Student C.ipynb": "1004"}),
}


def files_of(office, owners):
    student = list(owners.values())[-1]
    return {name: office.work(student if owner == DRAFT else owner, owner) for name, owner in owners.items()}


@pytest.mark.parametrize("case", DOWNLOADS)
def test_each_student_gets_her_own_latest_work_and_a_second_look_changes_nothing(office_for, case):
    roster, owners = DOWNLOADS[case]
    office = office_for(roster)
    files = files_of(office, owners)
    expected = {owner: owner for owner in owners.values() if owner != DRAFT}

    assert office.take(office.zip(files)) == expected
    assert (office.held, office.remarks) == (set(), "")

    first = office.submissions
    for again in office.folder(files), None:
        assert office.take(again) == expected
        assert (office.submissions, office.remarks) == (first, "")


@pytest.mark.parametrize("case", ["Blackboard, a draft", "Brightspace, two months", "Canvas, a second upload"])
@pytest.mark.parametrize("order", [list, reversed])
def test_two_downloads_may_come_in_either_order(office_for, case, order):
    roster, owners = DOWNLOADS[case]
    office = office_for(roster)
    for name, text in order(files_of(office, owners).items()):
        marked = office.take({name: text})
    assert list(marked.values()) == list(marked)


def test_a_student_may_go_back_to_her_first_notebook(office_for):
    office = office_for("blackboard")
    first = office.work("1001", "first")
    office.take({f"W_stua_{OCT_4}_a.ipynb": first, f"W_stua_{OCT_5}_a.ipynb": office.work("1001", "second")})

    assert office.take({"W_stua_attempt_2026-10-06-08-00-00_a.ipynb": first}) == {"1001": "first"}
    assert office.submissions["1001"].handed_in == datetime(2026, 10, 6, 8)


def test_only_the_system_says_when_work_came(office_for):
    office = office_for("canvas")
    office.take({"astudent_LATE_501_9_a.ipynb": office.work("501"), "504 LATE.ipynb": office.work("504")})
    office.take()

    assert [student for student, one in office.submissions.items() if one.flagged_late] == ["501"]
    assert {one.handed_in for one in office.submissions.values()} == {None}


def test_a_receipt_gives_the_name_and_is_no_attempt(office_for):
    office = office_for("plain")
    files = {f"W_1_x_y_{OCT_5}.txt": "Name: Student C (x_y)\r\n", f"W_1_x_y_{OCT_5}_a.ipynb": office.work("1004")}

    assert office.take(files) == {"1004": "1004"}
    assert office.submissions["1004"].notes == ()


def test_the_systems_own_files_pass_without_remark(office_for):
    office = office_for("canvas")
    files = {"index.html": "<p>", "studenttest_599_9_501_deck.ipynb": office.work("501"), "__MACOSX/._501.ipynb": ""}
    assert (office.take(files), office.held, office.remarks) == ({}, set(), "")


def test_a_stranger_cannot_hand_in_for_a_student(office_for):
    office = office_for("canvas")
    assert office.take({"itoal_777_501_checked with Student D.ipynb": office.work("501")}) == {}
    assert "names no one on the roster" in office.remarks


def test_a_namesake_waits_until_the_instructor_says_whose_the_work_is(office_for):
    office = office_for("plain")
    files = {
        "702-88 - Student B - Oct 1, 2026 905 AM/1002_deck.ipynb": office.work("1002"),
        "703-88 - Student B - Oct 2, 2026 905 AM/work.ipynb": office.work("1003"),
    }
    for download in files, files, None:
        assert office.take(download) == {"1002": "1002"}
        assert office.held == {"1003"}
        assert "move it into a new folder" in office.remarks

    office.settle("*work.ipynb", "1003")
    for download in None, files:
        assert office.take(download) == {"1002": "1002", "1003": "1003"}
        assert (office.held, office.remarks) == (set(), "")
        assert office.submissions["1003"].handed_in == datetime(2026, 10, 2, 9, 5)


def test_a_file_that_the_instructor_deletes_holds_no_one_up_again(office_for):
    office = office_for("plain")
    files = {f"Student B_7_{FILE}/work.ipynb": office.work("1002")}
    office.take(files)
    assert office.held == {"1002", "1003"}

    next(office.tray.glob("*.ipynb")).unlink()
    assert (office.take(files), office.held) == ({}, set())


def test_a_plain_file_is_settled_by_renaming_it(office_for):
    office = office_for("plain")
    office.take({"Student B.ipynb": office.work("1003")})
    assert office.held == {"1002", "1003"}

    assert office.take({"1003.ipynb": office.work("1003")}) == {"1003": "1003"}
    assert (office.held, office.remarks) == (set(), "")


def test_a_mistyped_id_in_blind_marking_accuses_no_one(office_for):
    office = office_for("plain")
    assert office.take({f"Participant_7_{FILE}/1004_deck.ipynb": office.work("1005")}) == {}
    assert {"1004", "1005"} <= office.held


def test_two_blind_senders_of_one_handout_are_both_in_doubt(office_for):
    office = office_for("plain")
    files = {f"Participant_{number}_{FILE}/1005_deck.ipynb": office.work("1005", number) for number in "78"}
    files[f"Participant_9_{FILE}/1001_deck.ipynb"] = office.work("1001")

    assert office.take(files) == {"1001": "1001"}
    assert office.held == set(office.submissions) - {"1001"}


def test_two_notebooks_in_one_attempt_wait_for_a_choice_unless_one_is_the_bare_handout(office_for):
    office = office_for("plain")
    files = {
        f"Student A_7_{FILE}/a.ipynb": office.work("1001"),
        f"Student A_7_{FILE}/a draft.ipynb": office.work("1001", DRAFT),
        f"Student C_8_{FILE}/c.ipynb": office.work("1004"),
        f"Student C_8_{FILE}/1004_deck.ipynb": (office.root / "handouts/deck/1004_deck.ipynb").read_bytes(),
    }
    assert (office.take(files), office.held) == ({"1004": "1004"}, {"1001"})

    office.settle("* a.ipynb", "1001")
    for download in None, files:
        assert (office.take(download), office.held) == ({"1001": "1001", "1004": "1004"}, set())
    assert len(list(office.root.glob("received/deck/1001/*"))) == 2


def test_attempts_whose_dates_cannot_be_read_are_not_guessed_at(office_for):
    office = office_for("plain")
    office.take({f"701-88 - Student A - {day} okt. 2026 905/a.ipynb": office.work("1001", day) for day in ("9", "10")})
    assert office.held == {"1001"}


def test_the_worksheet_settles_namesakes_and_dates_their_work(office_for):
    office = office_for("plain")
    office.take({f"Student B_7_{FILE}/a.ipynb": office.work("1003")})

    sheet = worksheet({"7": ("Student B", "b2@x.edu", "Monday, 5 October 2026, 2:03 PM")})
    for export in sheet.replace("for grading", "for grading - 2 hours late"), None:
        assert (office.take(export=export), office.held) == ({"1003": "1003"}, set())
        assert office.submissions["1003"].handed_in == datetime(2026, 10, 5, 14, 3)
        assert office.submissions["1003"].flagged_late


def test_an_older_download_with_its_worksheet_changes_neither_work_nor_date(office_for):
    office = office_for("plain")
    for day in "6", "5":
        sheet = worksheet({"7": ("Student A", "a@x.edu", f"{day} October 2026, 14:03")})
        assert office.take({f"Student A_7_{FILE}/a.ipynb": office.work("1001", day)}, sheet) == {"1001": "6"}
    assert office.submissions["1001"].handed_in == datetime(2026, 10, 6, 14, 3)


def test_another_assignments_worksheet_is_refused_before_anything_is_taken_in(office_for):
    office = office_for("plain")
    sheet = worksheet({"7": ("Student C", "c@x.edu", "-"), "8": ("Student A", "a@x.edu", "-")})

    with pytest.raises(InputError, match="another assignment's"):
        office.take({f"Student A_7_{FILE}/a.ipynb": office.work("1001")}, sheet)
    assert not (office.root / "submitted").exists()


def test_an_export_given_at_marking_adds_the_systems_identifiers(office_for):
    office = office_for("plain")
    assert office.take({"bstudent_503_9_a.ipynb": office.work("1003")}, ROSTERS["canvas"]) == {"1003": "1003"}

    with pytest.raises(InputError, match="another course's"):
        office.take(export="id,name\n9,Al Ito\n")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Oct 1, 2026 1205 AM", datetime(2026, 10, 1, 0, 5)),
        ("Sept. 1, 2026 1205 PM", datetime(2026, 9, 1, 12, 5)),
        ("Monday, October 5, 2026, 2:03\u202fPM", datetime(2026, 10, 5, 14, 3)),
        ("01/10/2026 905", None),
        ("Feb 30, 2026 905 AM", None),
    ],
)
def test_a_date_is_read_or_left_alone(text, expected):
    assert read_date(text) == expected


LABELS = [f"Student A_7_{FILE}_", f"W_stua_{OCT_5}_", "701-88 - Student A - Oct 1, 2026 905 AM - ", "astudent_501_9_"]


@given(st.sampled_from(LABELS), st.lists(st.sampled_from([*LABELS, "1002", "_", " - ", "LATE"]), max_size=3))
def test_nothing_that_a_student_calls_her_file_changes_its_label(start, pieces):
    honest = read_label(start + "a.ipynb")
    found = read_label(start + "".join(pieces) + "a.ipynb")
    assert (found.system, found.sender, found.name, found.rank) == (
        honest.system,
        honest.sender,
        honest.name,
        honest.rank,
    )


def test_a_download_left_zipped_in_a_folder_is_not_searched_for_names(office_for):
    office = office_for("blackboard")
    download = office.zip({f"Waves_stuc_{OCT_5}_checked with Student D.ipynb": office.work("1004")})

    assert office.take(office.folder({"download.zip": download.read_bytes()})) == {}
    assert "give it in place of the folder" in office.remarks


def test_a_new_download_with_no_new_worksheet_brings_a_warning_about_its_dates(office_for):
    office = office_for("plain")
    office.take(export=worksheet({"7": ("Student A", "a@x.edu", "5 October 2026, 14:03")}))
    office.take({f"Student A_7_{FILE}/a.ipynb": office.work("1001")})
    assert "the worksheet given before" in office.remarks


@pytest.mark.parametrize(
    "name", ["706-88 - Diana Fox - Oct 6, 2026 905 AM/work.ipynb", f"Mary Lee_7_{FILE}/work.ipynb", "Diana Fox.ipynb"]
)
def test_work_under_an_unknown_name_leaves_no_one_with_a_zero_until_it_is_settled(office_for, name):
    office = office_for("plain")
    files = {name: office.work("1005"), "1001.ipynb": office.work("1001")}
    for download in files, None:
        assert office.take(download) == {"1001": "1001"}
        assert office.held == set(office.submissions) - {"1001"}

    office.settle("*.ipynb", "1005")
    for download in None, files:
        assert office.take(download) == {"1001": "1001", "1005": "1005"}
        assert (office.held, office.remarks) == (set(), "")


def test_a_notebook_with_no_name_is_settled_by_renaming_it(office_for):
    office = office_for("plain")
    office.take({"Untitled.ipynb": office.work("1003")})
    assert "1003" in office.held

    assert office.take({"1003.ipynb": office.work("1003")}) == {"1003": "1003"}
    assert (office.held, office.remarks) == (set(), "")


def test_a_stray_file_that_is_not_the_assignment_holds_no_one_up(office_for):
    office = office_for("plain")
    office.take({"notes.txt": "Mark these by Monday."})
    assert office.held == set()


def test_any_identifier_settles_a_file_and_a_misnamed_folder_is_reported(office_for):
    office = office_for("brightspace")
    office.take({"706-88 - Diana Fox - Oct 6, 2026 905 AM/work.ipynb": office.work("1002")})
    assert "It may be the work of 1001 or 1002. Its data cell is that of 1002." in office.remarks

    office.settle("*.ipynb", "Diana")
    assert office.take() == {}
    assert "The folder 'Diana' settles nothing" in office.remarks

    (office.tray / "Diana").rename(office.tray / "STUB")
    assert office.take() == {"1002": "1002"}
    assert (office.held, office.remarks) == (set(), "")


def test_attempts_with_one_name_are_told_apart_by_their_dates(office_for):
    office = office_for("plain")
    office.take(files_of(office, DOWNLOADS["Brightspace, two months"][1]))
    assert office.submissions["1001"].notes == (
        "Of 2 notebooks, work.ipynb (Thu 1 Oct 2026 09:05) was taken as the latest.",
    )
