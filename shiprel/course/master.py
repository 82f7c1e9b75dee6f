"""A master notebook as a program: it draws a student's data, and its model solution is the key."""

from __future__ import annotations

import ast
import contextlib
import json
import math
import traceback
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import numpy as np

from shiprel.course.answer_key import CANDIDATE, EXPECTED, AnswerKey, Candidate, Expectation
from shiprel.course.data_files import files_beside
from shiprel.course.running.magics import as_python, notebook_names, unwrapped
from shiprel.course.running.scratch import scratch_space
from shiprel.errors import InputError

DATA = "data"  # the ID of the cell that differs from student to student
HEADING = "# Your own ship and numbers. Leave this cell as it is."

# What the data cell holds in the released notebook, which is no student's.
NO_DATA = 'raise RuntimeError("This copy has no ship. Ask for your own, which `shiprel course release` writes.")'


def labels(cell: Any) -> Any:
    """Return what nbgrader knows about a cell. Unlike nbgrader's own tests, these also take a plain dictionary."""
    return cell["metadata"].get("nbgrader", {})


def grade_id(cell: Any) -> str | None:
    """Return the name by which nbgrader knows a cell."""
    return labels(cell).get("grade_id")


def is_answer(cell: Any) -> bool:
    """Tell whether a student writes in a cell."""
    return bool(labels(cell).get("solution"))


def is_test(cell: Any) -> bool:
    """Tell whether a cell is marked automatically."""
    is_graded = bool(labels(cell).get("grade"))
    return is_graded and not is_answer(cell) and cell["cell_type"] == "code"


def source_of(cell: Any) -> str:
    """Return the text of a cell, which a file may store as a list of lines."""
    return "".join(cell["source"])


class Master:
    """The code of one master. It is the instructor's own, and runs in this process, among copies of its files.

    Attributes:
        path: The notebook.
        cells: Its code cells.
        is_personal: Whether it has a data cell, and so gives each student numbers of their own.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            notebook = json.loads(path.read_bytes())
            self.cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise InputError(f"{path}: the master cannot be read ({error}).") from None

        self.is_personal = DATA in map(grade_id, self.cells)

    @property
    def files(self) -> dict[str, Path]:
        """The files that are kept beside it, the private ones too, each under the name by which it opens them."""
        return files_beside(self.path)

    def draw(self, candidate: Candidate) -> str:
        """Return a student's data cell. It has each assignment that ends in a comment, with its value written out."""
        with self._fresh_start() as names, _holding(CANDIDATE, candidate):
            for cell in self.cells:
                source = source_of(cell)
                self._run(cell, source, names, candidate.student)
                if grade_id(cell) == DATA:
                    break

        lines = [HEADING]
        for name, comment in commented_assignments(unwrapped(source)):
            value = self._literal(name, names[name])
            lines.append(f"{name} = {value}  {comment}")
        return "\n".join(lines)

    def key(self, data: str, student: str) -> AnswerKey:
        """Run the model solution and the hidden tests on a student's data, and return what each test cell expects."""
        from shiprel import course  # the data cell imports it in the master, and that cell is replaced

        key: AnswerKey = {}
        with self._fresh_start() as names:
            names["course"] = course
            for cell in self.cells:
                name = str(grade_id(cell))
                source = data if name == DATA else source_of(cell)

                expected: list[Expectation] = []  # each call of expect adds to it
                with _holding(EXPECTED, expected):
                    self._run(cell, source, names, student)

                if is_test(cell):
                    self._check_points(cell, expected)
                    key[name] = expected
        return key

    @contextlib.contextmanager
    def _fresh_start(self) -> Iterator[dict[str, Any]]:
        """Give the names of a new run, which shows nothing and leaves nothing behind."""
        with scratch_space(self.files), notebook_names() as names:
            yield names

    def _run(self, cell: Any, source: str, names: dict[str, Any], student: str) -> None:
        """Run one cell, adding what it defines to the names."""
        name = grade_id(cell)
        try:
            source = as_python(source)
            exec(compile(source, f"<{name}>", "exec"), names)
        except Exception as error:
            cause = _cause(error, source)
            raise InputError(f"{self.path}: the cell {name!r} fails with the numbers of {student}. {cause}") from error

    def _check_points(self, cell: Any, expected: list[Expectation]) -> None:
        """Refuse a test cell whose marks do not add up to its points."""
        name = str(grade_id(cell))
        points = float(labels(cell)["points"])
        total = sum(item.marks for item in expected)

        if not math.isclose(total, points):
            raise InputError(f"{self.path}: the cell {name!r} has {points:g} points, but expects {total:g} marks.")

    def _literal(self, name: str, value: object) -> str:
        """Write a value as Python that needs no import."""
        text = repr(np.asarray(value).tolist())
        try:
            ast.literal_eval(text)
        except (ValueError, SyntaxError):
            raise InputError(
                f"{self.path}: {name} is issued, so it must be a number, text or a list of them."
            ) from None
        return text


def commented_assignments(source: str) -> Iterator[tuple[str, str]]:
    """Yield the name and the comment of each statement such as ``L = 230  # m``."""
    lines = source.split("\n")
    for statement in ast.parse(source).body:
        if not isinstance(statement, ast.Assign):
            continue

        target = statement.targets[0]
        last_line = lines[(statement.end_lineno or 1) - 1].encode()  # the parser counts columns in bytes
        rest_of_line = last_line[statement.end_col_offset :].decode().strip()
        if isinstance(target, ast.Name) and rest_of_line.startswith("#"):
            yield target.id, rest_of_line


def _cause(error: Exception, source: str) -> str:
    """Describe an error in a cell. A bare ``assert`` has no message, so its line is quoted instead."""
    message = str(error)
    frames = traceback.extract_tb(error.__traceback__)

    # The first frame is the library's and the second is the cell's. A syntax error has no second.
    if not message and len(frames) > 1:
        line_number = frames[1].lineno or 1
        message = source.splitlines()[line_number - 1].strip()
    return f"{type(error).__name__}: {message}"


@contextlib.contextmanager
def _holding(variable: ContextVar[Any], value: object) -> Iterator[None]:
    """Give a variable a value for the length of a ``with`` block."""
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)
