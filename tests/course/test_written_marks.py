"""Marking the written part from a page of answers and a spreadsheet."""

import shutil

import nbformat
import openpyxl
import pytest
from classroom import RIGHT, feedback, hand_in, marks
from nbformat.v4 import new_code_cell

from shiprel import InputError, course
from shiprel.course.folder import Course
from shiprel.course.handing_back.markdown import markdown_as_html
from shiprel.course.marking.written_marks import read_written_marks
from shiprel.course.records import Student

CLASS = [Student("007", "", "Zoë Ng", ""), Student("012", "", "Al Ito", "")]


@pytest.fixture(scope="module")
def marked(tmp_path_factory, small_course):
    """A course in which 007 has answered, with a plot, and 012 has handed in nothing."""
    folder = tmp_path_factory.mktemp("written")
    root = small_course(folder, "id,name\n007,Zoë Ng\n012,Al Ito\n")

    path = hand_in(root, "007", RIGHT | {"why": "She is **long**. <script>alert(1)</script>"})
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(new_code_cell("import matplotlib.pyplot as plt\nplt.plot([L, B]);"))
    nbformat.write(notebook, path)

    config = root / "nbgrader_config.py"
    config.write_text(config.read_text().replace("timeout = 4", "timeout = 60"))
    course.mark(root, "deck", folder / "in")
    return root


@pytest.fixture
def root(tmp_path, marked):
    return shutil.copytree(marked, tmp_path / "course")


def read(root, path):
    found = read_written_marks(path, Course.open(root).assignment("deck"), CLASS)
    return {entry.student: (entry.score, entry.comment) for entry in found.entries}


def test_the_page_has_the_notes_the_answers_and_the_plots(marked):
    page = (marked / "marks/deck/written.html").read_text(encoding="utf-8")
    notes, answered, missing = page.split("<section>")

    assert "Because." in notes
    assert "She is <strong>long</strong>. &lt;script&gt;" in answered
    assert answered.count('<img src="data:image/png;base64,iVBOR') == 1
    assert "There is no answer." in missing


def test_markdown_runs_nothing_and_fetches_nothing():
    html = markdown_as_html(r"![a](http://example.org/a.png) [b](javascript:c) <img src=d> $\gamma_s <b> x^{2}$")

    assert "<img" not in html
    assert "<a" not in html
    assert "γ<sub>s</sub> &lt;b&gt; x<sup>2</sup>" in html


def test_the_sheet_is_filled_in_kept_and_entered(root):
    sheet = root / "marks/deck/written.csv"
    fresh = sheet.read_text(encoding="utf-8")
    assert read(root, sheet) == {}

    filled = fresh.replace("to mark,,", "to mark,1.5,Say why.")
    sheet.write_text(filled, encoding="utf-8")
    assert "was left as it is" in repr(course.mark(root, "deck"))
    assert marks(root)["007"]["total"] == ""

    assert "New marks from the spreadsheet: 007 (1.5)." in course.mark(root, "deck", written=sheet).remarks
    assert marks(root)["007"]["total"] == "9.5"
    assert "Say why." in feedback(root, "007")
    assert sheet.read_text(encoding="utf-8") == filled

    sheet.write_text(fresh.replace("to mark,,", "to mark,2,"), encoding="utf-8")
    assert "007: The mark for 'why' was 1.5, and is now 2." in course.mark(root, "deck", written=sheet).remarks
    assert "Say why." in feedback(root, "007")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("id;name;why (out of 2);why comment\r\n12;Al Ito;;\r\n7;Zoë Ng;1,5;Très bien, merci\r\n", "cp1252"),
        ("Marks for deck\n\nComment\tMark\tStudent ID\nTrès bien, merci\t1.5/2\t'007\n", "utf-16"),
        ('id,why,why_comment\n7.0,"1,5","Très bien,\nmerci"\n', "utf-8-sig"),
    ],
)
def test_a_sheet_is_read_as_people_save_it(marked, tmp_path, text, encoding):
    (sheet := tmp_path / "sheet.csv").write_bytes(text.encode(encoding))
    assert read(marked, sheet) == {"007": (1.5, "Très bien, merci")}


def test_a_workbook_is_read(marked, tmp_path):
    workbook = openpyxl.Workbook()
    for row in ["id", "why", "why comment"], [12, 0, None], [7, 1.125, "'- Units?"]:
        workbook.active.append(row)
    workbook.save(sheet := tmp_path / "sheet.xlsx")

    assert read(marked, sheet) == {"007": (1.125, "- Units?"), "012": (0, "")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,why\n007,3\n012,-1", "(?s)line 2.*from 0 to 2.*line 3"),
        ("id,why\n007,50%", "from 0 to 2"),
        ("id,why\n007,1/5", "must be a number"),
        ("id,why\n007,good", "must be a number"),
        ("id,why\n007,1,5", "only 2 columns"),
        ("id,why,why comment\n007,1,5,", "just a number"),
        ("id,why\n007,1\n7,2", "on line 2 too"),
        ("id,why\n99,1", "anyone in the class"),
        ("id,why\n007,1\n,1", "ID is missing"),
        ("id,why\n1.23E+11,1", "has rounded it"),
        ("id,name,why\n007,Al Ito,1", "sorted without the rest"),
        ("assignment,id,why\n2-extremes,007,1", "deck is being marked"),
        ("id,why,Why\n007,1,2", "mean the same"),
        ("id,essay\n007,1", "no column is headed 'why'"),
        ("who,why\n007,1", "no column is headed 'id'"),
    ],
)
def test_a_doubtful_sheet_is_refused(marked, tmp_path, text, cause):
    (sheet := tmp_path / "sheet.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        read(marked, sheet)


def test_one_bad_row_keeps_out_the_good_ones(root, tmp_path):
    (sheet := tmp_path / "sheet.csv").write_text("id,why\n007,2\n012,20\n")
    with pytest.raises(InputError, match="No mark was entered"):
        course.mark(root, "deck", written=sheet)

    course.mark(root, "deck")
    assert marks(root)["007"]["why"] == ""
