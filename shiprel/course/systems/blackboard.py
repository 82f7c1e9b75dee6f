"""Blackboard. Its download is flat: ``Title_username_attempt_DATE_original``, with a receipt for each attempt."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterable
from datetime import datetime

from shiprel.course.systems.dates import rank_of
from shiprel.course.systems.forms import Export, Label, Marks, Sheet, System, column_advice, own_column

NAME = "Blackboard"

LABEL = re.compile(r"(?P<sender>.+?_.+?)_attempt_(?P<date>\d{4}(?:-\d\d){5})(?:\.txt|_(?P<original>.+))?")
RECEIPT = re.compile(r"Name: (?P<name>.*) \((?P<username>[^()]+)\)")
COLUMN = re.compile(r"(?P<title>.+?) ?\[Total Pts: (?:up to )?(?P<points>[\d.,]*).*\] ?\|\d+")


def read_label(text: str) -> Label | None:
    """Read the name of a file. The title and the username may both hold underscores, so they stay together."""
    found = LABEL.fullmatch(text)
    if found is None:
        return None

    try:
        time = datetime.strptime(found["date"], "%Y-%m-%d-%H-%M-%S")
    except ValueError:
        time = None
    return Label(NAME, found["sender"], found["original"] or "", attempt=found["date"], time=time, rank=rank_of(time))


def is_receipt(file_name: str) -> bool:
    """Tell whether a file is Blackboard's own note of an attempt."""
    found = LABEL.fullmatch(file_name)
    return found is not None and not found["original"]


def read_receipt(text: str) -> tuple[str, str] | None:
    """Return the name and the username on a receipt. Only the first line counts, since the student writes others."""
    first_line = text.partition("\n")[0].strip()
    found = RECEIPT.fullmatch(first_line)
    return (found["name"], found["username"]) if found else None


def usernames(senders: Iterable[str], known: Container[str]) -> dict[str, tuple[str, ...]]:
    """Part each ``Title_username`` after the title that leaves most of the download with a known username."""
    splits = {sender: _splits(sender) for sender in senders}

    votes: Counter[str] = Counter()
    for choices in splits.values():
        votes.update(title for title, username in choices.items() if username.casefold() in known)

    found = {}
    for sender, choices in splits.items():
        most = max(votes[title] for title in choices)
        found[sender] = tuple(username for title, username in choices.items() if votes[title] == most)
    return found


def _splits(sender: str) -> dict[str, str]:
    """Return each title that a text may start with, and the username that would be left."""
    return {sender[: gap.start()]: sender[gap.end() :] for gap in re.finditer("_", sender)}


def is_export(headings: set[str]) -> bool:
    """Tell whether a table is the Grade Center's export."""
    has_own_column = "lastaccess" in headings or any("totalpts" in heading for heading in headings)
    return "username" in headings and has_own_column


def marks_sheet(export: Export, marks: Marks) -> Sheet:
    """Keep the usernames and the column's number, by which the import matches."""
    leading = export.headed("lastname", "firstname", "username", "studentid")
    column = own_column(export, COLUMN, marks.assignment)

    rows = [[*leading, column[0] if column else marks.assignment]]
    for line in export.lines:
        cells = [line.cells.get(name, "") for name in leading]
        rows.append([*cells, marks.of(line)])

    advice = f"under Grade Center, Work Offline, Upload. {column_advice(column, marks.assignment)}"
    return Sheet(rows, advice, column["points"] if column else "", quoted=True)


SYSTEM = System(NAME, read_label, is_export, marks_sheet)
