"""Record what a release offers and what it stores, so that the tests can hold every later release to it.

Usage: python tools/record_release.py tests/release/VERSION

It records the shiprel that Python imports, which must be in a checkout. A folder that exists is never written again.
"""

import json
import shutil
import sys
import tempfile
import tomllib
import warnings
from pathlib import Path
from typing import get_args

import nbformat
import public_surface

import shiprel
from shiprel import assessment, cli, course, loads
from shiprel.assessment.example_files import Example
from shiprel.course.folder import Course
from shiprel.course.master import grade_id, is_answer
from shiprel.teaching.exercises import EXERCISES

CHECKOUT = Path(shiprel.__file__).parents[1]
ASSIGNMENT = "7-fatigue"


def record_surface(folder: Path) -> None:
    """Write the public names, the commands, the extras, the make targets and the exercises."""
    chapters = sorted(CHECKOUT.glob("book/[0-9A-C]*.ipynb"))
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

    exercises = {
        number: {"question": question, "answer": _stored_answer(number)}
        for number, question in public_surface.questions(chapters).items()
    }

    _write_json(folder / "names.json", public_surface.library() | public_surface.chapter_figures(chapters))
    _write_json(folder / "exercises.json", exercises)
    _write_json(
        folder / "commands.json",
        {
            "commands": public_surface.commands(cli._parser()),
            "extras": list(project["optional-dependencies"]),
            "make": public_surface.make_targets(CHECKOUT / "Makefile"),
        },
    )
    _write_json(folder / "notebooks.json", {path.stem: public_surface.cells(path, "code") for path in chapters})


def _stored_answer(number: str) -> float | str | None:
    """Return a number or a letter. A derivation has no answer to store, and nor has a function."""
    answer = EXERCISES[number]().answer if number in EXERCISES else None
    if answer is None or callable(answer):
        return None
    return answer if isinstance(answer, str) else float(answer)


def record_ships(folder: Path) -> None:
    """Write each example ship file, and the JSON of its assessment."""
    for kind in get_args(Example):
        ship = folder / f"{kind}.toml"
        ship.write_text(assessment.example(kind), encoding="utf-8")

        with warnings.catch_warnings(action="ignore", category=shiprel.ReliabilityWarning):  # the JSON has them
            _write_json(ship.with_suffix(".json"), assessment.assess(ship).to_dict())


def record_rao(folder: Path) -> None:
    """Write an RAO table that uses every setting of the format."""
    values = [[1, 2j, -3], [3 + 4j, -0.5j, 0]]
    loads.RAO([0.4, 0.8, 1.2], [90, 180], values, speed=5.5, symmetry="odd", unit="kN m/m").to_csv(folder / "rao.csv")


def record_course(folder: Path) -> None:
    """Zip a course in which one student has handed in the model solution, and another her handout as it came."""
    with tempfile.TemporaryDirectory() as scratch:
        root, roster, inbox = (Path(scratch, name) for name in ("course", "roster.csv", "in"))
        roster.write_text("id,name\n007,Zoë Model\n008,Bo Blank\n", encoding="utf-8")
        course.start(root)
        course.release(root, ASSIGNMENT, roster)

        master = nbformat.read(Course.open(root).assignment(ASSIGNMENT).master.path, as_version=4)
        solutions = {grade_id(cell): cell.source for cell in master.cells if is_answer(cell)}
        shutil.copytree(root / "handouts" / ASSIGNMENT, inbox)

        solved = nbformat.read(inbox / f"007_{ASSIGNMENT}.ipynb", as_version=4)
        for cell in solved.cells:
            cell.source = solutions.get(grade_id(cell), cell.source)
        nbformat.write(solved, inbox / f"007_{ASSIGNMENT}.ipynb")

        course.mark(root, ASSIGNMENT, inbox)
        shutil.make_archive(str(folder / "course"), "zip", root)


def _write_json(path: Path, data: object) -> None:
    path.write_text(json.dumps(data, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    destination = Path(sys.argv[1]).resolve()
    destination.mkdir(parents=True)
    for record in record_surface, record_ships, record_rao, record_course:
        record(destination)
