"""Not yet written."""

from __future__ import annotations


def identifiers(course):
    """Return, by each student's ID, every other identifier of hers: username, email, student number."""
    return {}
