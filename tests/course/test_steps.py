"""The steps of a course, and the folder that they keep."""

import json

import pytest
from classroom import feedback, marks

from shiprel import InputError, course
from shiprel.course.folder import Course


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


def test_a_library_with_no_masters_starts_no_course(tmp_path, monkeypatch):
    monkeypatch.setattr("shiprel.course.folder.masters", lambda: tmp_path / "missing")
    with pytest.raises(InputError, match="students' kit leaves them out"):
        course.start(tmp_path / "course")
    assert not (tmp_path / "course").exists()


def test_a_number_that_is_added_after_release_asks_for_a_redraw(office_for):
    root = office_for("brightspace").root
    master = root / "source/deck/deck.ipynb"

    master.write_text(master.read_text().replace("area = L * B", "area = L * B * share"))
    with pytest.raises(InputError, match=r"'share' is not defined$"):
        course.release(root, "deck")

    master.write_text(master.read_text().replace("B = mine", "share = 0.9  # of the rectangle\\nB = mine"))
    with pytest.raises(InputError, match="release with --redraw"):
        course.release(root, "deck")

    course.release(root, "deck", redraw=True)
    assert "share = 0.9" in Course.open(root).assignment("deck").issued()["1001"]
