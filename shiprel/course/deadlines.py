"""Not yet written."""

from __future__ import annotations


def set_due_date(grader, when, *, penalty, student):
    """Return the lines that say what now holds."""
    raise NotImplementedError
