"""Not yet written."""

from __future__ import annotations


def write_for_the_system(assignment, scripts):
    return []
