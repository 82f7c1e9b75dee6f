"""The three steps that are added to nbgrader's own. Each leaves an assignment with no ``data`` cell to nbgrader."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader.converters import Autograde, GenerateAssignment
from nbgrader.preprocessors import Execute, NbGraderPreprocessor

from shiprel.course.folder import Assignment, Course
from shiprel.course.marking.one_notebook import mark_notebook
from shiprel.course.marking.restoring import restore
from shiprel.course.master import DATA, NO_DATA, grade_id


def add_preprocessors(config: Any) -> None:
    """Put the three steps in their places among nbgrader's."""
    releasing = GenerateAssignment.preprocessors.default()
    config.GenerateAssignment.preprocessors = [WithholdData, *releasing]

    cleaning = Autograde.sanitize_preprocessors.default()
    config.Autograde.sanitize_preprocessors = [Rebuild, *cleaning]

    grading = Autograde.autograde_preprocessors.default()
    config.Autograde.autograde_preprocessors = [Mark if step is Execute else step for step in grading]


class WithholdData(NbGraderPreprocessor):  # type: ignore[misc]
    """Keep the code that draws the data out of the released notebook."""

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> tuple[NotebookNode, Any]:
        """Replace the data cell."""
        if grade_id(cell) == DATA:
            cell.source = NO_DATA
        return cell, resources


class Rebuild(NbGraderPreprocessor):  # type: ignore[misc]
    """Put a student's answers and added cells into a fresh copy of the assignment, and note what had been changed."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Return the fresh copy."""
        assignment = _personal_assignment(self.config, resources)
        if assignment is None:
            return nb, resources

        student = resources["nbgrader"]["student"]
        return restore(nb, assignment, student), resources


class Mark(Execute):  # type: ignore[misc]
    """Run a notebook on the student's own data, and mark what it reports against a key that its kernel never sees."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        """Return the notebook with its outputs. That of a test cell is its comments and its score."""
        assignment = _personal_assignment(self.config, resources)
        if assignment is None:
            return super().preprocess(nb, resources)

        student = resources["nbgrader"]["student"]
        mark_notebook(nb, assignment, student, self.timeout)
        return nb, resources


def _personal_assignment(config: Any, resources: Any) -> Assignment | None:
    """Return the assignment that nbgrader is working on, or None if this notebook is an ordinary one."""
    about = resources["nbgrader"]
    course = Course(Path(config.CourseDirectory.root))
    assignment = Assignment(course, about["assignment"])

    if about["notebook"] == assignment.name and assignment.master.is_personal:
        return assignment
    return None
