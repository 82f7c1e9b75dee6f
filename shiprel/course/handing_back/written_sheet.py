"""Not yet written."""

from __future__ import annotations


def write_written_sheet(assignment, scripts):
    return []
