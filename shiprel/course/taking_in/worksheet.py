"""Moodle's grading worksheet, which has the dates that its download lacks."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from shiprel.course.names import is_same_name
from shiprel.course.systems import moodle
from shiprel.course.systems.dates import rank_of
from shiprel.course.systems.forms import Export, Label, Line
from shiprel.course.taking_in.arrivals import Arrival
from shiprel.errors import InputError


def check_worksheet(worksheet: Export, labels: list[Label], source: Path | str) -> None:
    """Refuse a worksheet whose participant numbers are not those of the work. It would give marks to others."""
    names = {moodle.participant(line): line.cell("fullname") for line in worksheet.lines}
    labels = [label for label in labels if label.system == moodle.NAME]

    anonymous = [label for label in labels if not label.name]
    has_none_in_common = bool(anonymous) and not any(label.sender in names for label in anonymous)

    if has_none_in_common or any(_is_contradicted(label, names) for label in labels):
        raise InputError(
            f"{source}: the participant numbers are not those of the submissions, so one of the two is another "
            "assignment's. Download both from this assignment, and give the worksheet as --roster."
        )


def _is_contradicted(label: Label, names: dict[str, str]) -> bool:
    """Tell whether the worksheet has the sender's name, but only beside other numbers."""
    numbers = [number for number, name in names.items() if is_same_name(name, label.name)]
    return bool(numbers) and label.sender not in numbers


def with_dates(worksheet: Export, arrivals: list[Arrival]) -> list[Arrival]:
    """Date each file by the worksheet that was downloaded with it."""
    lines = {moodle.participant(line): line for line in worksheet.lines}

    result = []
    for arrival in arrivals:
        label = arrival.label
        if label and label.system == moodle.NAME and label.sender in lines:
            arrival = replace(arrival, label=dated(label, lines[label.sender]))
        result.append(arrival)
    return result


def dated(label: Label, line: Line) -> Label:
    """Put a row's date on a label, unless the label has a later one from a newer worksheet."""
    time = moodle.handed_in(line)
    if label.time and (time is None or time < label.time):
        return label
    return replace(label, time=time, rank=rank_of(time), late=moodle.is_late(line))


def with_students(worksheet: Export, receipts: dict[str, Label]) -> Export:
    """Say whose each row is where only the work shows it, as in blind marking."""
    listed = {line.student for line in worksheet.lines}
    students = {
        label.sender: student
        for student, label in receipts.items()
        if label.system == moodle.NAME and student not in listed
    }

    lines = [Line(line.student or students.get(moodle.participant(line), ""), line.cells) for line in worksheet.lines]
    return replace(worksheet, lines=lines)
