"""The rules for late work that are in force: those given to ``due``, and failing them those set in nbgrader."""

from __future__ import annotations

from datetime import datetime, timedelta

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.plugins import LateSubmissionPlugin
from nbgrader.preprocessors import AssignLatePenalties

from shiprel.course.grader import Grader
from shiprel.course.lateness.penalties import NONE, ZERO, Penalty
from shiprel.course.lateness.terms import load_terms
from shiprel.errors import InputError


class LatePolicy:
    """One assignment's due dates and penalty.

    Attributes:
        terms: What was given to ``due``.
        due: The class's due date, if there is one.
        extensions: Each student's own due date, by ID. One that the class's date has overtaken is left out.
        timestamps: The time of each submission that nbgrader itself collected, by ID.
        plugin: What works out nbgrader's own penalty.
        penalty: The rule, or None if it is in a plugin that the instructor has written.
    """

    def __init__(self, grader: Grader, book: Gradebook) -> None:
        name = grader.assignment.name
        self.terms = load_terms(grader.assignment)
        self.due = _due_in_gradebook(book, name)

        entries = book.assignment_submissions(name)
        granted = {entry.student_id: self.due + entry.extension for entry in entries if self.due and entry.extension}
        own_dates = granted | self.terms.extensions
        self.extensions = {student: date for student, date in own_dates.items() if not self.due or date > self.due}
        self.timestamps = {entry.student_id: entry.timestamp for entry in entries if entry.timestamp}

        self.plugin = _nbgraders_plugin(grader)
        self.penalty = self.terms.penalty or _rule_of(self.plugin)

    @property
    def rule(self) -> str:
        """The penalty, in a sentence."""
        return str(self.penalty or "Late work loses marks by the course's own rule.")

    @property
    def due_is_from_nbgrader(self) -> bool:
        """Whether the due date was set in nbgrader, which turns a time with a zone into UTC."""
        return self.due is not None and self.due != self.terms.typed_due

    def due_for(self, student: str) -> datetime | None:
        """Return a student's own due date, or else the class's."""
        return self.extensions.get(student, self.due)

    def cost(self, student: str, late_by: timedelta, earned: float, points: float) -> float:
        """Return the marks that come off late work, which are never more than it has earned."""
        if self.penalty:
            cost = self.penalty.cost(late_by, points)
        else:
            cost = self.plugin.late_submission_penalty(student, earned, late_by.total_seconds()) or 0
        return float(min(max(cost, 0), earned))


def _due_in_gradebook(book: Gradebook, name: str) -> datetime | None:
    try:
        return book.find_assignment(name).duedate
    except MissingEntry:  # it has not been released yet
        return None


def _nbgraders_plugin(grader: Grader) -> LateSubmissionPlugin:
    try:
        step = AssignLatePenalties(config=grader.config)
        step.init_plugin()
    except Exception as error:  # the plugin may be the instructor's own code
        path = grader.assignment.course.config_file
        raise InputError(f"{path}: the penalty for lateness cannot be set up. {error}") from None
    return step.plugin_inst


def _rule_of(plugin: LateSubmissionPlugin) -> Penalty | None:
    if type(plugin) is not LateSubmissionPlugin:
        return None
    return ZERO if plugin.penalty_method == "zero" else NONE
