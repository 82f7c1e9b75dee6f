"""Not yet written."""

from __future__ import annotations


def write_statistics(folder, assignment, scripts):
    return None
