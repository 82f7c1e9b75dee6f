"""What one stage of an assignment passes to the next. These are plain data, and none of them opens a file."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple


class Identifier(NamedTuple):
    """One thing that a student is known by. Its kind is id, number, username, email, or canvas for Canvas's own."""

    kind: str
    value: str


@dataclass(frozen=True)
class Student:
    """One member of the class. A name that the roster has in one column is kept whole, as the last name.

    The identifiers are all that a roster gives for her. The gradebook does not keep them, but ``class_list`` does.
    """

    id: str
    first_name: str
    last_name: str
    email: str
    identifiers: tuple[Identifier, ...] = ()

    @property
    def name(self) -> str:
        """The full name, which may be empty."""
        known = [name for name in (self.first_name, self.last_name) if name]
        return " ".join(known)

    def known_as(self, kind: str) -> set[str]:
        """Return her identifiers of one kind, without capitals."""
        return {identifier.value.casefold() for identifier in self.identifiers if identifier.kind == kind}


@dataclass(frozen=True)
class Submission:
    """One student's work, taken in and ready to be marked.

    The notebook itself is in the folder ``submitted``, where nbgrader looks for it. It can always be read, since a
    student who handed in nothing readable is given a blank.

    Attributes:
        student: Whose it is.
        notes: What was noted when the student's files were taken in.
        handed_in: When the learning system says that it came, on that system's clock and with no time zone. It is None
            if the system does not say. A file's own date is never used, since copying changes it.
        flagged_late: Whether the learning system calls it late.
        is_blank: Whether a blank stands in for work that is missing or cannot be read.
        is_held: Whether a file that may be this student's has been set aside. No mark is given until that is settled.
    """

    student: Student
    notes: tuple[str, ...]
    handed_in: datetime | None = None
    flagged_late: bool = False
    is_blank: bool = False
    is_held: bool = False


@dataclass(frozen=True)
class Verdict:
    """The marks for one expression. A marked notebook stores these fields by name.

    Attributes:
        expression: What was checked.
        earned: The marks that the student's value gets.
        marks: The most that it could get.
        comment: The reason.
        mistake: The kind of mistake, in words that are the same for every student who makes it. It is empty if the
            marks were earned.
        followed_through: Whether the value is wrong only through an earlier slip, which has been charged already.
    """

    expression: str
    earned: float
    marks: float
    comment: str
    mistake: str = ""
    followed_through: bool = False


@dataclass(frozen=True)
class Part:
    """One student's marks for one cell that carries marks.

    Attributes:
        name: The cell's ID.
        heading: Its title in the feedback.
        written: Whether it is marked by hand.
        score: The marks given, or None while it waits for the instructor.
        points: The most that it can get.
        verdicts: The automatic marks, one for each expression that was checked.
        comment: What the instructor wrote about it.
    """

    name: str
    heading: str
    written: bool
    score: float | None
    points: float
    verdicts: tuple[Verdict, ...]
    comment: str

    @property
    def is_overruled(self) -> bool:
        """Whether the instructor's mark stands in place of the automatic one."""
        if not self.verdicts or self.score is None:
            return False

        earned = sum(verdict.earned for verdict in self.verdicts)
        return not math.isclose(self.score, earned)


@dataclass(frozen=True)
class Script:
    """One student's marked work.

    Attributes:
        student: Whose it is.
        parts: The marks, in the order of the assignment.
        penalty: The marks that are taken off for lateness.
        notes: What both the student and the instructor are told about the notebook.
        copied: The ID of the classmate whose data the notebook holds, if any. Only the instructor is told who.
    """

    student: Student
    parts: tuple[Part, ...]
    penalty: float
    notes: tuple[str, ...]
    copied: str | None

    @property
    def automatic_parts(self) -> list[Part]:
        """The parts that are marked automatically."""
        return [part for part in self.parts if not part.written]

    @property
    def automatic(self) -> float | None:
        """The sum of their scores, or None if the marking itself failed."""
        return _sum_of_scores(self.automatic_parts)

    @property
    def total(self) -> float | None:
        """The sum of all the scores, less any penalty for lateness. It is None while a written part waits."""
        earned = _sum_of_scores(self.parts)
        if earned is None:
            return None
        return max(earned - self.penalty, 0)

    @property
    def points(self) -> float:
        """The most that the total can be."""
        return sum(part.points for part in self.parts)

    @property
    def remarks(self) -> list[str]:
        """The notes, with those that are for the instructor's eyes alone."""
        remarks = []
        if self.copied:
            remarks.append(f"The notebook holds the data that were issued to {self.copied}.")

        remarks += self.notes
        for part in self.parts:
            if part.is_overruled:
                remarks.append(f"Your mark for {part.name!r} overrules the automatic one.")
        return remarks


def _sum_of_scores(parts: Sequence[Part]) -> float | None:
    """Add up the scores, or return None if a part has none yet."""
    scores = [part.score for part in parts if part.score is not None]
    if len(scores) < len(parts):
        return None
    return sum(scores)
