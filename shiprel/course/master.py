"""A master notebook as a program: it draws a student's data, and its model solution is the key."""

from __future__ import annotations

import ast
import contextlib
import io
import json
import math
import traceback
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import numpy as np

from shiprel.course.authoring import CANDIDATE, EXPECTED, Candidate, Expectation
from shiprel.errors import InputError

DATA = "data"  # the ID of the cell that differs from student to student
HEADING = "# Your own ship and numbers. Leave this cell as it is."


def grade_id(cell: Any) -> str | None:
    """Return the name by which nbgrader knows a cell."""
    return cell["metadata"].get("nbgrader", {}).get("grade_id")


def is_answer(cell: Any) -> bool:
    """Tell whether a student writes in a cell. Unlike nbgrader's own test, it also takes a plain dictionary."""
    return bool(cell["metadata"].get("nbgrader", {}).get("solution"))


def is_test(cell: Any) -> bool:
    """Tell whether a cell is marked automatically."""
    about = cell["metadata"].get("nbgrader", {})
    return bool(about.get("grade") and not about.get("solution") and cell["cell_type"] == "code")


class Master:
    """The code of one master. It is the instructor's own, and runs in this process."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self.cells = [c for c in json.loads(path.read_bytes())["cells"] if c["cell_type"] == "code"]
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise InputError(f"{path}: the master cannot be read ({error}).") from None
        self.is_personal = DATA in map(grade_id, self.cells)

    def draw(self, candidate: Candidate) -> str:
        """Return a student's data cell. It has each assignment that ends in a comment, with its value written out."""
        names: dict[str, Any] = {}
        with _setting(CANDIDATE, candidate):
            for cell in self.cells:
                self._run(cell, source := "".join(cell["source"]), names, f"the numbers of {candidate.student}")
                if grade_id(cell) == DATA:
                    break
        lines = [HEADING]
        for node in ast.parse(source).body:
            after = source.split("\n")[(node.end_lineno or 1) - 1].encode()[node.end_col_offset :].decode().strip()
            if isinstance(node, ast.Assign) and isinstance(name := node.targets[0], ast.Name) and after.startswith("#"):
                lines.append(f"{name.id} = {self._literal(name.id, names[name.id])}  {after}")
        return "\n".join(lines)

    def key(self, data: str, student: str) -> dict[str, list[Expectation]]:
        """Run the model solution and the hidden tests on a student's data, and return what each test cell expects."""
        from shiprel import course  # the data cell imports it in the master, and that cell is replaced

        names: dict[str, Any] = {"course": course}
        key: dict[str, list[Expectation]] = {}
        for cell in self.cells:
            with _setting(EXPECTED, expected := list[Expectation]()):
                source = data if grade_id(cell) == DATA else "".join(cell["source"])
                self._run(cell, source, names, f"the numbers of {student}")
            if is_test(cell):
                key[name := str(grade_id(cell))], points = expected, float(cell["metadata"]["nbgrader"]["points"])
                if not math.isclose(total := sum(item.marks for item in expected), points):
                    raise InputError(
                        f"{self.path}: the cell {name!r} has {points:g} points, but expects {total:g} marks."
                    )
        return key

    def _run(self, cell: Any, source: str, names: dict[str, Any], whose: str) -> None:
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                exec(compile(source, f"<{grade_id(cell)}>", "exec"), names)
        except Exception as error:
            number = traceback.extract_tb(error.__traceback__)[1:2]  # none for a syntax error, which has its own
            line = "".join(source.splitlines()[(frame.lineno or 1) - 1].strip() for frame in number)
            cause = f"{type(error).__name__}: {str(error) or line}"
            raise InputError(f"{self.path}: the cell {grade_id(cell)!r} fails with {whose}. {cause}") from error

    def _literal(self, name: str, value: object) -> str:
        text = repr(np.asarray(value).tolist())
        try:
            ast.literal_eval(text)
        except (ValueError, SyntaxError):
            raise InputError(
                f"{self.path}: {name} is issued, so it must be a number, text or a list of them."
            ) from None
        return text


@contextlib.contextmanager
def _setting(variable: ContextVar[Any], value: object) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)
