"""An instructor's own master, with magics and with files beside it."""

import builtins
import gc
import os
import random
import shutil
import sys
import warnings
from datetime import datetime, timedelta
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from classroom import RIGHT, hand_in, marks
from IPython.core.interactiveshell import InteractiveShell
from nbformat.v4 import new_code_cell, new_notebook

from shiprel import InputError, course
from shiprel.course.answer_key import Candidate
from shiprel.course.folder import Course
from shiprel.course.grader import Grader
from shiprel.course.marking.whole_class import mark_class
from shiprel.course.master import Master, grade_id
from shiprel.course.records import Submission


def master_of(folder, setup, data):
    cells = [new_code_cell(setup), new_code_cell(data, metadata={"nbgrader": {"grade_id": "data"}})]
    nbformat.write(new_notebook(cells=cells), folder / "own.ipynb")
    return Master(folder / "own.ipynb")


def drawn(master):
    return master.draw(Candidate()).splitlines()[1:]


@pytest.mark.parametrize(
    "setup",
    [
        "%matplotlib inline\n%config InlineBackend.figure_format = 'retina'\nx = 7",
        "%load_ext autoreload\n%autoreload 2\nx = 7\nx?",
        "%time x = 7",
        "def f(y):\n    z = %time y + 1\n    return z\nx = f(6)",
        "%%time\n%precision 3\nx = 7",
        "%%capture printed\nx = 7\ndisplay(x)",
        "calls = [0] * 6\n%timeit calls.append(0)\nx = len(calls)",
        "%%prun\nx = 7",
        "y = 7\nlines = !echo {y}\nx = int(lines[0])",
        "y = 7\n!echo {y} > made.txt\nx = int(open('made.txt').read())",
        "%run seven.py",
        "from seven import x",
        "x = (15\n% 8)",
    ],
)
def test_a_magic_does_what_it_does_in_a_notebook(tmp_path, setup):
    (tmp_path / "seven.py").write_text("x = 7")
    assert drawn(master_of(tmp_path, setup, "L = x  # m")) == ["L = 7  # m"]


@pytest.mark.parametrize("data", ["%matplotlib inline\nL = 7  # m", "\n%%time\nL = 7  # m", "%time L = 7  # m"])
def test_the_data_cell_may_have_magics(tmp_path, data):
    assert drawn(master_of(tmp_path, "", data)) == ["L = 7  # m"]


@pytest.mark.parametrize(
    ("setup", "cause"),
    [
        ("%nonsense", "%nonsense` not found"),
        ("%%capture\n1 / 0", "ZeroDivisionError"),
        ("%%time\n1 / 0", "ZeroDivisionError"),
        ("%run broken.py", "ZeroDivisionError"),
        ("%matplotlib inline\nassert 1 > 2", "assert 1 > 2"),
        ("x = = 1", "SyntaxError"),
        ("open('absent.csv')", "absent.csv"),
    ],
)
def test_no_magic_hides_an_error(tmp_path, setup, cause):
    (tmp_path / "broken.py").write_text("1 / 0")
    with pytest.raises(InputError, match=cause):
        drawn(master_of(tmp_path, setup, "L = 7  # m"))


UNTIDY = """\
%env SHIP=tanker
import os, random, sys, warnings
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
from tables_of_mine import deck

matplotlib.use("svg")
plt.rcParams["lines.linewidth"] = 9
plt.plot([1, 2])
plt.savefig("figure.png")
plt.figure().show()
plt.show()

np.set_printoptions(precision=1)
np.seterr(all="ignore")
np.random.seed(1)
random.seed(1)
warnings.simplefilter("ignore")
sys.path.append("elsewhere")

print("Noise.")
open("tables_of_mine/deck.py", "w").close()
%cd tables_of_mine
"""


def state_of_the_process():
    gc.collect()
    return {
        "folder": Path.cwd(),
        "environment": dict(os.environ),
        "path": list(sys.path),
        "main": sys.modules["__main__"],
        "builtins": set(vars(builtins)),
        "own modules": [name for name in sys.modules if name.startswith("tables_of_mine")],
        "shells": sum(issubclass(type(item), InteractiveShell) for item in gc.get_objects()),
        "figures": plt.get_fignums(),
        "lines": len(plt.gca().lines),
        "style": dict(plt.rcParams),
        "numpy": (np.get_printoptions(), np.geterr(), np.random.get_state()[1].tolist()),  # noqa: NPY002
        "random": random.getstate(),
        "warnings": list(warnings.filters),
    }


def test_a_master_leaves_its_folder_and_this_process_as_they_were(tmp_path, capsys):
    (tmp_path / "tables_of_mine").mkdir()
    (tmp_path / "tables_of_mine/deck.py").write_text("length = 7")
    master = master_of(tmp_path, UNTIDY, "L = deck.length  # m")
    files = sorted(tmp_path.rglob("*"))
    figure = plt.figure()
    before = state_of_the_process()

    assert drawn(master) == drawn(master) == ["L = 7  # m"]

    assert state_of_the_process() == before
    assert sorted(tmp_path.rglob("*")) == files
    assert capsys.readouterr().out == ""
    plt.close(figure)


@pytest.fixture(scope="module")
def released(tmp_path_factory, small_course):
    return small_course(tmp_path_factory.mktemp("own"), "id,name\nana,Ana\n")


@pytest.fixture
def root(tmp_path, released):
    return shutil.copytree(released, tmp_path / "course")


def test_students_get_the_data_files_and_never_the_private_ones(root):
    source = root / "source/deck"
    for name in "table.csv", "private/answer.csv", "more/Private/deep/answer.csv":
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).write_text("2")

    master = nbformat.read(source / "deck.ipynb", as_version=4)
    cells = {grade_id(cell): cell for cell in master.cells}
    cells["setup"].source = "%matplotlib inline\nimport math, os\nn_decks = int(open('table.csv').read())"
    cells["area-answer"].source = cells["area-answer"].source.replace(
        "B\n", "B * int(open('private/answer.csv').read())\n"
    )
    nbformat.write(master, source / "deck.ipynb")

    course.release(root, "deck")
    hand_in(root, "ana", RIGHT | {"area-answer": "assert not os.path.exists('private')\narea = n_decks * L * B"})
    course.mark(root, "deck", root.parent / "in")

    assert marks(root)["ana"]["automatic"] == "8"
    assert (root / "release/deck/table.csv").exists()
    assert {path.relative_to(root).parts[0] for path in root.rglob("answer.csv")} == {"source"}


@pytest.mark.filterwarnings("ignore:Object of type .* not in session")  # nbgrader adds it a line later
def test_generating_again_keeps_the_due_date_and_the_extensions(root):
    grader = Grader(Course.open(root).assignment("deck"))
    due = datetime(2026, 10, 5, 17)
    with grader.gradebook() as book:
        book.update_or_create_assignment("deck", duedate=due)
        book.add_submission("deck", "ana").extension = timedelta(days=2)
        book.db.commit()

    grader.generate()

    with grader.gradebook() as book:
        assert book.find_assignment("deck").duedate == due
        assert book.find_submission("deck", "ana").duedate == datetime(2026, 10, 7, 17)


def test_a_submission_that_is_held_is_not_marked(root):
    grader = Grader(Course.open(root).assignment("deck"))
    (ana,) = grader.students()

    assert mark_class(grader, [Submission(ana, (), is_held=True)], again=True) == {}
    assert not (root / "autograded").exists()
