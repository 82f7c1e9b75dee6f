"""What the learning system said of the work that is being marked. It is kept beside each student's notebook."""

from __future__ import annotations

from dataclasses import asdict, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from shiprel.course.folder import Assignment
from shiprel.course.storing import load, store
from shiprel.course.systems.forms import Label


def read_receipt(assignment: Assignment, student: str) -> Label | None:
    """Return the label of a student's work, or None if none of it came through a system."""
    return load(_file(assignment, student), _from_json)


def write_receipt(assignment: Assignment, student: str, label: Label | None) -> None:
    """Record the label of the work that is now to be marked.

    Work that came by other means has no date. The feedback still goes back to where the earlier work came from.
    """
    if label is None:
        earlier = read_receipt(assignment, student)
        if earlier is None:
            return
        label = replace(earlier, attempt="", time=None, rank=None, late=False)

    time = label.time.isoformat() if label.time else None
    store(_file(assignment, student), asdict(label) | {"time": time})


def _file(assignment: Assignment, student: str) -> Path:
    return assignment.submitted(student).with_name("shiprel-receipt.json")


def _from_json(entries: Any) -> Label:
    time = datetime.fromisoformat(entries["time"]) if entries["time"] else None
    return Label(**entries | {"time": time, "usernames": tuple(entries["usernames"])})
