"""Driving nbgrader, with the course's own configuration."""

from __future__ import annotations

import logging
import os
import sysconfig
import warnings
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.converters import Autograde, GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import Execute
from traitlets.config.loader import PyFileConfigLoader

from shiprel.course.folder import Assignment
from shiprel.course.preprocessors import Mark, Rebuild, WithholdData
from shiprel.errors import InputError


def add_steps(config: Any) -> None:
    """Add the preprocessors of personal assignments to nbgrader's."""
    config.GenerateAssignment.preprocessors = [WithholdData, *GenerateAssignment.preprocessors.default()]
    config.Autograde.sanitize_preprocessors = [Rebuild, *Autograde.sanitize_preprocessors.default()]
    config.Autograde.autograde_preprocessors = [
        Mark if step is Execute else step for step in Autograde.autograde_preprocessors.default()
    ]


class _Errors(logging.Handler):
    """Keeps nbgrader's errors, which it logs and does not raise."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.causes: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if (text := record.getMessage().strip()).startswith("Traceback"):
            last = next(line for line in reversed(text.splitlines()) if not line.startswith(" "))
            self.causes.append(last.removeprefix("shiprel.errors.InputError: "))


class Grader:
    """nbgrader, set to work on one assignment."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment, path = assignment, assignment.course.root / "nbgrader_config.py"
        try:
            self.config = PyFileConfigLoader(path.name, str(path.parent)).load_config()
        except Exception as error:
            raise InputError(f"{path}: the configuration fails. {type(error).__name__}: {error}") from None

    def gradebook(self) -> Gradebook:
        """Open the database of students and marks."""
        directory, search = CourseDirectory(config=self.config), os.environ.get("PATH", os.defpath)
        # A new database runs the command alembic, which is not on PATH unless this environment has been activated.
        os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + search
        try:
            return Gradebook(directory.db_url, directory.course_id)
        finally:
            os.environ["PATH"] = search

    def generate(self) -> None:
        """Make the released notebook from the master, and tell the gradebook its cells."""
        self._convert(GenerateAssignment, "*")

    def autograde(self, student: str) -> None:
        """Mark one submission. nbgrader keeps the marks and the comments that were entered by hand."""
        self._convert(Autograde, student)

    def _convert(self, kind: Any, student: str) -> None:
        log, errors = logging.Logger("nbgrader"), _Errors()
        log.addHandler(errors)
        directory = CourseDirectory(config=self.config, assignment_id=self.assignment.name, student_id=student, log=log)
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Object of type .* not in session")  # nbgrader adds it a line later
                kind(coursedir=directory, config=self.config, force=True, log=log).start()
        except NbGraderException as error:
            raise InputError(
                f"nbgrader failed on {self.assignment.name}. {' '.join(errors.causes[-1:]) or error}"
            ) from None
