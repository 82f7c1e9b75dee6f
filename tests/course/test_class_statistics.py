"""The page of class statistics, and follow-through in the feedback, from scripts that are made by hand."""

import re
from dataclasses import replace

import pytest

from shiprel.course.handing_back.feedback import feedback_page
from shiprel.course.handing_back.statistics import kind_of_mistake, statistics_page
from shiprel.course.records import Part, Script, Student, Verdict

RIGHT = Verdict("area", 4, 4, "Correct.")
HALVED = Verdict("area", 0, 4, "You have 1234.5. That is a triangle.", mistake="That is a triangle.")
FOLLOWED = Verdict("area", 4, 4, "Right, given your length.", followed_through=True)
BLANK = Verdict("area", 0, 4, "It was not attempted.")


def script(verdict, essay):
    automatic = Part("area", "A. Area", False, verdict.earned if verdict else None, 4, (verdict,) * bool(verdict), "")
    written = Part("why", "B. Why", True, essay, 6, (), "")
    return Script(Student("u1001", "Zoë", "Ng", "zoe@example.edu"), (automatic, written), 0, (), None)


def words(scripts):
    body = statistics_page("deck", scripts).split("<body>")[1]
    return " ".join(re.sub(r"<[^>]*>", " ", body).split())


def test_the_figures_leave_out_blanks_and_work_with_no_mark():
    attempts = [script(RIGHT, 6), script(FOLLOWED, 4), script(HALVED, 2), script(HALVED, 4)]
    text = words([*attempts, script(BLANK, 0), script(None, None), replace(script(BLANK, 0), copied="u1002")])

    assert "In the class: 7. Counted here: 4. Blank or not handed in: 1. Left out for now: 2." in text
    assert "Mean 6.0, median 6, standard deviation 3.2." in text  # of 10, 8, 2 and 4, whose variance is 10
    assert "2 to under 3 1 3 to under 4 0" in text
    assert "9 to 10 1" in text
    assert "A. Area 2.0 of 4 2.0 B. Why 4.0 of 6 1.4" in text
    assert "area (1 followed through) 50%" in text
    assert "That is a triangle. 2 of 4, in A. Area" in text
    assert not re.search("u100|Zoë|example|1234", text)


def test_the_automatic_marks_stand_in_while_a_written_part_waits():
    text = words([script(RIGHT, None), script(HALVED, 5)])
    assert "Automatic marks, out of 4 Mean 2.0" in text
    assert "B. Why (1 of 2 marked) 5.0 of 6" in text


@pytest.mark.parametrize("scripts", [[], [script(BLANK, 0)]])
def test_a_class_with_no_attempts_has_no_figures(scripts):
    assert "Counted here: 0." in words(scripts)
    assert "Mean" not in words(scripts)


@pytest.mark.parametrize(
    ("comment", "kind"),
    [
        ("You have 1.5e+06, -2. That is a triangle.", "That is a triangle."),
        ("It raised OSError: /home/zoe/deck.csv", "It raised OSError."),
        ("It raised Exception: Zoë", "Another mistake."),
        ("You have 3. Value number 2 is too low. If it uses", "It is too low."),
    ],
)
def test_old_findings_give_a_kind_of_mistake_that_quotes_no_one(comment, kind):
    assert kind_of_mistake(Verdict("area", 0, 4, comment)) == kind


def test_the_feedback_shows_follow_through_only_where_there_is_some():
    assert "4 of 4, followed through" in feedback_page("deck", script(FOLLOWED, 1))
    assert "followed through" not in feedback_page("deck", script(RIGHT, 1)).lower()
