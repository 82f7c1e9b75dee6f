"""What is known of the class, for telling whose a file is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from shiprel.course import sealed_numbers
from shiprel.course.class_list import identifiers
from shiprel.course.folder import Assignment
from shiprel.course.names import folded, is_same_name
from shiprel.course.receipts import read_receipt
from shiprel.course.records import Student
from shiprel.course.systems import moodle
from shiprel.course.systems.forms import Export, Label
from shiprel.course.taking_in.matching import students_named
from shiprel.course.taking_in.pigeonhole import Pigeonhole
from shiprel.course.taking_in.reading import read_notebook
from shiprel.errors import InputError


@dataclass(frozen=True)
class Register:
    """The students who were set an assignment, each with her identifiers, and the export that serves it."""

    assignment: Assignment
    students: list[Student]
    export: Export | None

    @cached_property
    def names(self) -> dict[str, str]:
        """Each student's name, by ID."""
        return {student.id: student.name for student in self.students}

    @cached_property
    def receipts(self) -> dict[str, Label]:
        """The label of each student's work that an earlier download brought, by ID."""
        found = {}
        for student in self.names:
            receipt = read_receipt(self.assignment, student)
            if receipt and Pigeonhole(self.assignment, student).has_work:
                found[student] = receipt
        return found

    @cached_property
    def participants(self) -> dict[str, str]:
        """Each student's participant number, by ID, if this assignment's Moodle worksheet has been given."""
        if self.export is None or not moodle.is_worksheet(self.export):
            return {}
        return {line.student: moodle.participant(line) for line in self.export.lines if line.student}

    @cached_property
    def usernames(self) -> dict[str, str]:
        """The ID that goes with each username. Where the roster has none, any identifier may be the username."""
        found = {folded(other): student for other, student in self._by_identifier.items()}
        for student in self.students:
            found |= dict.fromkeys(student.known_as("username"), student.id)
        return found

    def called(self, name: str) -> list[str]:
        """Return the ID of each student who has this whole name."""
        return [student for student, known in self.names.items() if is_same_name(name, known)]

    def named_in(self, parts: Sequence[str]) -> list[str]:
        """Return the students whom a path names: by ID or by name or, failing that, by another identifier."""
        return students_named(_as_path(parts), self.names, self._assignments) or self.identified_in(parts)

    def identified_in(self, parts: Sequence[str]) -> list[str]:
        """Return the students of whom a path holds an identifier. Names do not count."""
        nameless = dict.fromkeys(self._by_identifier, "")
        found = students_named(_as_path(parts), nameless, self._assignments)
        return sorted({self._by_identifier[identifier] for identifier in found})

    def has_data_of(self, file: Path, student: str) -> bool:
        """Tell whether a notebook holds the numbers that were issued to a student, or her ID in their place."""
        try:
            sources = [cell.source for cell in read_notebook(file).cells]
        except InputError:
            return False

        own = {sealed_numbers.folded(other) for other, owner in self._by_identifier.items() if owner == student}
        if any(sealed_numbers.typed_id(source) in own for source in sources):
            return True

        lines = {line.strip() for source in sources for line in source.splitlines()}
        return all(line.strip() in lines for line in self._issued[student].splitlines() if line.strip())

    @cached_property
    def _by_identifier(self) -> dict[str, str]:
        others = identifiers(self.assignment.course)
        return {other: student for student in self.names for other in (student, *others.get(student, ()))}

    @cached_property
    def _assignments(self) -> list[str]:
        return self.assignment.course.names

    @cached_property
    def _issued(self) -> dict[str, str]:
        return self.assignment.issued()


def _as_path(parts: Sequence[str]) -> Path:
    """Join the parts of a path. A zip file that was opened counts as a folder."""
    return Path(*(part.removesuffix(".zip") for part in parts[:-1]), parts[-1])
