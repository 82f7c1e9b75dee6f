"""Due dates, extensions and penalties. The notebooks are marked once, and no test here runs one again."""

import csv
import shutil
from datetime import datetime, timedelta

import pytest
from classroom import RIGHT, hand_in
from hypothesis import given, settings
from hypothesis import strategies as st
from nbgrader.plugins import CsvExportPlugin

from shiprel import InputError, course
from shiprel.course.folder import Course
from shiprel.course.grader import Grader
from shiprel.course.handing_back.feedback import feedback_page
from shiprel.course.lateness import deadlines
from shiprel.course.lateness.penalties import read_penalty
from shiprel.course.lateness.typed_dates import read_date, spelled
from shiprel.course.marking.lateness import remarks_on_lateness
from shiprel.course.marking.scripts import gather_scripts
from shiprel.course.records import Student, Submission

DUE = datetime(2026, 10, 5, 17, 0)
ANA = Student("007", "", "Ana", "")

OWN_PLUGIN = """
from nbgrader.plugins import BasePlugin

class Hourly(BasePlugin):
    def late_submission_penalty(self, student_id, score, total_seconds_late):
        return total_seconds_late / 3600

c.AssignLatePenalties.plugin_class = Hourly
"""


def grader(root):
    return Grader(Course.open(root).assignment("deck"))


def script(root, **evidence):
    return gather_scripts(grader(root), [Submission(ANA, (), **evidence)], {})[0]


def remarks(root, **evidence):
    return " ".join(remarks_on_lateness(grader(root), [Submission(ANA, (), **evidence)]))


def after(**span):
    return DUE + timedelta(**span)


def configure(root, text):
    with (root / "nbgrader_config.py").open("a") as file:
        file.write(text)


@pytest.fixture(scope="module")
def marked(tmp_path_factory, small_course):
    """A course in which Ana has earned 10 of 10."""
    folder = tmp_path_factory.mktemp("late")
    root = small_course(folder, "id,name\n007,Ana\n")
    hand_in(root, "007", RIGHT)
    course.mark(root, "deck", folder / "in")

    with grader(root).gradebook() as book:
        book.find_grade("why", "deck", "deck", "007").manual_score = 2
        book.db.commit()
    return root


@pytest.fixture
def root(tmp_path, marked):
    return shutil.copytree(marked, tmp_path / "course")


@pytest.mark.parametrize(
    "text",
    ["2026-10-05 17:00", "2026-10-05T17:00:00", "5 Oct 2026 5pm", "October 5th, 2026 at 5:00 PM", "2026/10/5 17:00"],
)
def test_a_date_may_be_written_in_many_ways(text):
    assert read_date(text) == DUE


def test_a_bare_day_means_its_end():
    assert read_date("13/10/2026") == datetime(2026, 10, 13, 23, 59, 59)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("05/10/2026 17:00", "could be Sun 10 May 2026 17:00 or Mon 5 Oct 2026 17:00"),
        ("5 Oct", "cannot be read"),
        ("26-10-05", "cannot be read"),
        ("2026-02-30", "not in the calendar"),
        ("2026-10-05 17:00+02:00", "no time zone"),
        ("2026-10-05 17:00-05:00", "no time zone"),
        ("Friday 5 Oct 2026", "is a Monday"),
        ("", "cannot be read"),
    ],
)
def test_a_doubtful_date_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_date(text)


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.datetimes(datetime(2000, 1, 1), datetime(2199, 1, 1)))
def test_a_date_reads_back_as_it_is_shown(moment):
    assert read_date(spelled(moment)) == moment.replace(second=0, microsecond=0)


@pytest.mark.parametrize("text", ["", "-5", "0", "120%", "5/week", "nan", "1,000"])
def test_a_doubtful_penalty_is_refused(text):
    with pytest.raises(InputError, match="penalty is"):
        read_penalty(text)


@pytest.mark.parametrize(
    ("penalty", "late_by", "total"),
    [
        ("3/day", {"seconds": 59}, 10),
        ("3/day", {"minutes": 1}, 7),
        ("3/day", {"days": 1}, 7),
        ("3/day", {"days": 1, "minutes": 1}, 4),
        ("3/day", {"days": 9}, 0),
        ("10%/day", {"hours": 50}, 7),
        ("2,5 marks a day", {"hours": 1}, 7.5),
        ("20%", {"days": 9}, 8),
        ("zero", {"minutes": 1}, 0),
        ("none", {"days": 9}, 10),
    ],
)
def test_each_penalty_and_nbgraders_export_of_it(root, penalty, late_by, total):
    course.due(root, "deck", "2026-10-05 17:00", penalty=penalty)
    marked = script(root, handed_in=after(**late_by))
    assert (marked.total, marked.penalty) == (total, 10 - total)

    with grader(root).gradebook() as book:
        CsvExportPlugin(to=str(root / "grades.csv")).export(book)
    (row,) = csv.DictReader((root / "grades.csv").read_text().splitlines())
    assert float(row["score"]) == total


def test_the_feedback_says_why(root):
    course.due(root, "deck", "2026-10-05 17:00", penalty="3/day")
    page = feedback_page("deck", script(root, handed_in=after(hours=26)))

    assert "after 6 off for lateness" in page
    assert "1 day 2 hours after the due date, Mon 5 Oct 2026 17:00. Late work loses 3 marks for each day" in page


def test_an_extension_is_given_by_any_identifier_and_taken_back(root, monkeypatch):
    monkeypatch.setattr(deadlines, "identifiers", lambda _: {"007": ["ana@example.edu"]})
    course.due(root, "deck", "2026-10-05 17:00", penalty="3/day")
    assert script(root, handed_in=after(days=2)).total == 4

    course.due(root, "deck", "2026-10-07", student="Ana@example.edu")
    assert course.due(root, "deck").remarks == ("007: Extended to Wed 7 Oct 2026 23:59.",)
    assert script(root, handed_in=after(days=2)).total == 10
    assert script(root, handed_in=after(days=3)).total == 7

    course.due(root, "deck", "none", student="7")
    assert script(root, handed_in=after(days=2)).total == 4

    course.due(root, "deck", "none")
    assert script(root, handed_in=after(days=2)).total == 10
    assert "no due date" in remarks(root, handed_in=after(days=2))


def test_terms_set_before_release_outlast_it(root):
    course.due(root, "1", "2026-10-05 17:00", penalty="20%")
    before = course.due(root, "1", "2026-10-09", student="007")
    course.release(root, "1")

    assert repr(course.due(root, "1")) == repr(before)
    assert "due by Mon 5 Oct 2026 17:00" in before.summary


def test_a_bare_flag_costs_one_day_until_a_time_is_given(root):
    course.due(root, "deck", "2026-10-05 17:00", penalty="3/day")
    assert script(root, flagged_late=True).total == 7
    assert "with no time: 007" in remarks(root, flagged_late=True)

    course.due(root, "deck", "came 2026-10-07 09:00", student="007")
    assert script(root, flagged_late=True).total == 4
    assert remarks(root, flagged_late=True) == ""

    course.due(root, "deck", "came none", student="007")
    assert script(root, flagged_late=True).total == 7


@pytest.mark.parametrize("student", ["007", None])
def test_a_bare_flag_costs_nothing_once_the_date_has_moved(root, student):
    course.due(root, "deck", "2026-10-05 17:00", penalty="zero")
    assert script(root, flagged_late=True).total == 0

    course.due(root, "deck", "2026-10-08", student=student)
    marked = script(root, flagged_late=True)
    assert marked.total == 10
    assert "taken as on time" in marked.notes[-1]


def test_an_unknown_time_costs_nothing_and_is_reported(root):
    course.due(root, "deck", "2026-10-05 17:00", penalty="zero")
    assert script(root).total == 10
    assert "No time is known, so no lateness was charged, for 007" in remarks(root)
    assert remarks(root, is_blank=True) == ""


def test_held_work_has_no_mark(root):
    held = script(root, is_held=True)
    assert [part.score for part in held.parts] == [None, None, None]
    assert held.total is None
    assert script(root).total == 10


def test_what_is_set_in_nbgrader_is_honoured(root):
    configure(root, 'c.LateSubmissionPlugin.penalty_method = "zero"\n')
    with grader(root).gradebook() as book:
        book.update_or_create_assignment("deck", duedate="2026-10-05 17:00:00 UTC")

    assert script(root, flagged_late=True).total == 0
    assert script(root, handed_in=after(hours=3)).total == 0
    assert "stores UTC" in remarks(root, handed_in=after(hours=3))

    with grader(root).gradebook() as book:
        book.grant_extension("deck", "007", days=1)
    assert script(root, handed_in=after(hours=3)).total == 10

    course.due(root, "deck", "none", student="007")
    configure(root, OWN_PLUGIN)
    assert script(root, handed_in=after(hours=3)).total == 7


def test_a_penalty_that_nbgrader_stored_is_kept_until_it_is_waived(root):
    with grader(root).gradebook() as book:
        book.update_or_create_assignment("deck", duedate=DUE)
        book.update_or_create_submission("deck", "007", timestamp=after(days=1))
        book.find_submission_notebook("deck", "deck", "007").late_submission_penalty = 1.5
        book.db.commit()
    assert [script(root).total, script(root).total] == [8.5, 8.5]

    course.due(root, "deck", penalty="none")
    assert script(root).total == 10


@pytest.mark.parametrize(
    ("when", "options", "cause"),
    [
        ("05/11/2026", {"penalty": "zero"}, "could be"),
        ("2026-11-05", {"penalty": "lots"}, "penalty is"),
        ("2026-11-05", {"student": "nobody"}, "anyone in the class"),
        ("2026-10-01", {"student": "007"}, "must be later"),
        ("came 2026-10-05", {"student": "007"}, "time of day"),
        ("came 2026-10-05 09:00", {}, "whose work"),
        (None, {"student": "007", "penalty": "none"}, "whole class"),
    ],
)
def test_bad_input_changes_nothing(root, when, options, cause):
    course.due(root, "deck", "2026-10-05 17:00", penalty="3/day")
    before = course.due(root, "deck")

    with pytest.raises(InputError, match=cause):
        course.due(root, "deck", when, **options)
    assert course.due(root, "deck") == before


def test_a_damaged_record_is_refused(root):
    course.due(root, "deck", penalty="zero")
    (root / "deadlines/deck.json").write_text("[]")

    with pytest.raises(InputError, match="damaged"):
        script(root)
