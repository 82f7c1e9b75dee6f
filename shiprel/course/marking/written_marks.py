"""Not yet written."""

from __future__ import annotations


def read_written_marks(path, assignment, students):
    raise NotImplementedError


def enter_written_marks(grader, marks):
    raise NotImplementedError
