"""Coursework on nbgrader, in which each student has a ship of their own. The steps need the ``course`` extra."""

from shiprel.course.authoring import StudentShip, expect, student_rng, student_ship
from shiprel.course.steps import Outcome, configure, mark, release, start

__all__ = ["Outcome", "StudentShip", "configure", "expect", "mark", "release", "start", "student_rng", "student_ship"]
