"""The record of an assignment's terms for late work, ``deadlines/NAME.json``.

The due date itself is in nbgrader's gradebook, so that there is only one, wherever it was set.
"""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path

from shiprel.course.folder import Assignment
from shiprel.course.lateness.penalties import Penalty
from shiprel.errors import InputError
from shiprel.files.writing import write_text


@dataclass
class LateTerms:
    """What the instructor has said about lateness, and what marking has done about it.

    Attributes:
        penalty: Her rule. If it is None, nbgrader's own setting holds.
        extensions: The due date of each student who has one of her own, by ID.
        arrivals: When she says that a student's work came, by ID.
        typed_due: The last due date that she gave to ``due``. Any other in the gradebook was set in nbgrader.
        flags_due: The due date when work that is flagged as late, with no time, was first marked.
        charged: The IDs of those whose penalty in the gradebook came from these terms, and so may be replaced.
    """

    penalty: Penalty | None = None
    extensions: dict[str, datetime] = field(default_factory=dict)
    arrivals: dict[str, datetime] = field(default_factory=dict)
    typed_due: datetime | None = None
    flags_due: datetime | None = None
    charged: list[str] = field(default_factory=list)


def load_terms(assignment: Assignment) -> LateTerms:
    """Return an assignment's terms, which are empty until some are stored."""
    path = _file(assignment)
    if not path.exists():
        return LateTerms()

    try:
        stored = json.loads(path.read_bytes())
        return LateTerms(
            penalty=_penalty(**stored["penalty"]) if stored["penalty"] else None,
            extensions={student: _moment(text) for student, text in stored["extensions"].items()},
            arrivals={student: _moment(text) for student, text in stored["arrivals"].items()},
            typed_due=_moment(stored["typed_due"]) if stored["typed_due"] else None,
            flags_due=_moment(stored["flags_due"]) if stored["flags_due"] else None,
            charged=list(stored["charged"]),
        )
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{path}: the file is damaged. Restore it from a copy.") from None


def store_terms(assignment: Assignment, terms: LateTerms) -> None:
    """Replace the record, if it has changed."""
    if terms == load_terms(assignment):
        return

    path = _file(assignment)
    path.parent.mkdir(exist_ok=True)
    write_text(path, json.dumps(asdict(terms), indent=2, default=datetime.isoformat) + "\n")


def _file(assignment: Assignment) -> Path:
    return assignment.course.root / "deadlines" / f"{assignment.name}.json"


def _penalty(amount: float, is_percent: bool, is_daily: bool) -> Penalty:
    if not float(amount) >= 0:
        raise ValueError("a penalty cannot be negative")
    return Penalty(float(amount), is_percent, is_daily)


def _moment(text: str) -> datetime:
    moment = datetime.fromisoformat(text)
    if moment.tzinfo:
        raise ValueError("a time has no zone")
    return moment
