"""The folder ``unsettled``, where a file waits while it is in doubt. Each marking looks at it again.

The instructor settles a file by moving it into a folder that has one of the student's identifiers as its name, or by
deleting it. Either decision is remembered, and holds if the same download is taken in again.
"""

from __future__ import annotations

import hashlib
import shutil
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from shiprel.course.folder import Assignment
from shiprel.course.storing import load, store
from shiprel.course.student_lookup import StudentLookup
from shiprel.course.taking_in.arrivals import Arrival, arrive, walk
from shiprel.course.taking_in.zips import safe_name
from shiprel.errors import InputError


@dataclass(frozen=True)
class Entry:
    """What is known of a file that has been set aside: its path in the download, any fault, and whose it proved."""

    parts: tuple[str, ...]
    fault: str = ""
    student: str = ""


class Tray:
    """One assignment's files that have been set aside."""

    def __init__(self, assignment: Assignment, students: StudentLookup) -> None:
        self.folder = assignment.course.root / "unsettled" / assignment.name
        self._students = students
        self._record = self.folder / ".record.json"
        self._entries = load(self._record, _from_json) or {}

    def waiting(self) -> list[Arrival]:
        """Return the files that are here, each under the name with which it came."""
        if not self.folder.is_dir():
            return []
        return [self._as_it_came(member.parts, member.file) for member in walk(self.folder) if member.file]

    def misnamed_folders(self) -> list[str]:
        """Return a line on each folder here that holds a file, and whose name does not say whose that is."""
        if not self.folder.is_dir():
            return []

        folders = {member.parts[0] for member in walk(self.folder) if len(member.parts) > 1}
        remarks = []
        for folder in sorted(folders):
            try:
                self._students.find(folder)
            except InputError as error:
                remarks.append(f"The folder {folder!r} settles nothing, so rename it. {error}")
        return remarks

    def without_repeats(self, arrivals: list[Arrival]) -> list[Arrival]:
        """Leave out the files that are waiting here or were deleted from here, and flag those that were settled."""
        if not self._entries:
            return arrivals

        kept = []
        for arrival in arrivals:
            entry = self._entries.get(_stored_name(arrival))
            if entry is None:
                kept.append(arrival)
            elif entry.student:
                kept.append(replace(arrival, settled_for=entry.student))
        return kept

    def set_aside(self, arrival: Arrival) -> Path:
        """Copy a file here, unless it is here already. Return its place."""
        if self.holds(arrival):
            return arrival.file

        name = _stored_name(arrival)
        self.folder.mkdir(parents=True, exist_ok=True)
        shutil.copy2(arrival.file, self.folder / name)

        self._entries[name] = Entry(arrival.parts, arrival.fault)
        self._store()
        return self.folder / name

    def clear(self, arrival: Arrival) -> None:
        """If a file is here, remove it. It must have been taken in, so that there is a copy."""
        if not self.holds(arrival):
            return

        entry = self._entries.pop(arrival.file.name, None)
        if entry and arrival.settled_for:
            self._entries[arrival.file.name] = replace(entry, student=arrival.settled_for)

        self._store()
        arrival.file.unlink()

    def holds(self, arrival: Arrival) -> bool:
        """Tell whether a file is one of those here."""
        return arrival.file.is_relative_to(self.folder)

    def _as_it_came(self, parts: tuple[str, ...], file: Path) -> Arrival:
        entry = self._entries.get(file.name, Entry(parts))
        student = self._owner_of(parts[0]) if len(parts) > 1 else ""
        return replace(arrive(entry.parts, file, entry.fault), settled_for=student)

    def _owner_of(self, folder: str) -> str:
        try:
            return self._students.find(folder)
        except InputError:
            return ""

    def _store(self) -> None:
        store(self._record, {name: asdict(entry) for name, entry in self._entries.items()})


def _stored_name(arrival: Arrival) -> str:
    """Name a file for its label and its contents, so that it is known again and never overwrites another."""
    own_parts = arrival.parts[arrival.depth :]
    with arrival.file.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256")

    digest.update(ascii(own_parts).encode())
    return f"{digest.hexdigest()[:8]} {safe_name(' '.join(own_parts))}"


def _from_json(entries: Any) -> dict[str, Entry]:
    return {name: Entry(tuple(entry["parts"]), entry["fault"], entry["student"]) for name, entry in entries.items()}
