"""The package as a user gets it: in a new environment, and away from the checkout."""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.install

ROOT = Path(__file__).parents[1]
PROBLEM = """
import shiprel as sr
beam = sr.Problem(lambda R, Q: R - Q, {"R": sr.Normal(10, 0.6), "Q": sr.Normal(7, 0.8)})
print(f"{sr.form(beam).beta:.4f}", sr.__file__)
"""


def run(folder, *command):
    clean = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "VIRTUAL_ENV")}
    done = subprocess.run(command, cwd=folder, env=clean, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_does_all_three_jobs(origin, tmp_path):
    run(tmp_path, sys.executable, "-m", "venv", "env")
    python, shiprel = tmp_path / "env/bin/python", tmp_path / "env/bin/shiprel"
    address = f"git+{ROOT.as_uri()}"
    if origin == "wheel":
        run(tmp_path, python, "-m", "pip", "wheel", "--no-deps", ROOT)
        address = next(tmp_path.glob("*.whl")).as_uri()

    run(tmp_path, python, "-m", "pip", "install", "--no-compile", address)
    beta, place = run(tmp_path, python, "-c", PROBLEM).split(maxsplit=1)
    assert beta == "3.0000"
    assert place.startswith(str(tmp_path))
    (tmp_path / "ship.toml").write_text(run(tmp_path, shiprel, "example"), encoding="utf-8")
    assert "hogging collapse" in run(tmp_path, shiprel, "assess", "ship.toml", "-o", "report.html")
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("image/svg") >= 3

    # A chapter needs nothing beside it, and no extra. These three read the package's data files.
    for number in "05", "08", "20":
        cells = json.loads(next(ROOT.glob(f"book/{number}-*.ipynb")).read_bytes())["cells"]
        program = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
        assert "Figure: " in run(tmp_path, python, "-c", program)

    run(
        tmp_path, python, "-m", "pip", "install", "--no-compile", "shiprel[course]"
    )  # the extra of the copy that is there
    (tmp_path / "class.csv").write_text("id,name\n007,Ana\n")
    assert "8-capstone" in run(tmp_path, shiprel, "course", "start", "course")
    run(tmp_path, shiprel, "course", "release", "course", "3", "--roster", "class.csv")
    (tmp_path / "in").mkdir()
    shutil.copy(tmp_path / "course/source/3-level-3/3-level-3.ipynb", tmp_path / "in/007.ipynb")
    run(tmp_path, shiprel, "course", "mark", "course", "3", "in")
    with (tmp_path / "course/marks/3-level-3/marks.csv").open(encoding="utf-8-sig") as table:
        assert [(row["id"], row["automatic"]) for row in csv.DictReader(table)] == [("007", "40")]

    if origin == "wheel":
        run(tmp_path, shiprel, "course", "kit", "course")
        check_the_students_kit(tmp_path / "course", tmp_path / "student")


def check_the_students_kit(root, folder):
    """Install the kit under the name that a second download gets, and open the class's handout with it."""
    folder.mkdir()
    shutil.copy(root / "handouts/student-kit.zip", folder / "student-kit (1).zip")
    run(folder, sys.executable, "-m", "venv", "env")
    python = folder / "env/bin/python"
    run(folder, python, "-m", "pip", "install", "--no-compile", "student-kit (1).zip")

    (package,) = folder.glob("env/lib/*/site-packages/shiprel")
    assert not list(package.rglob("*.ipynb"))
    run(folder, python, "-m", "jupyterlab", "--version")

    cells = json.loads((root / "handouts/3-level-3.ipynb").read_bytes())["cells"]
    given = ["".join(cell["source"]) for cell in cells if cell["id"] in ("setup", "data", "given")]
    program = "\n".join(given).replace('MY_ID = ""', 'MY_ID = "007"')
    assert "The numbers of 007" in run(folder, python, "-c", program)
