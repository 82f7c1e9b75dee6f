"""Who sent the files that bear one label of a learning system. The label is read field by field.

The system's own identifier for a student is the best evidence, and next the name that it gives. The student's own name
for her file counts only where those leave a choice, and then only if the notebook holds that student's numbers.
"""

from __future__ import annotations

from dataclasses import dataclass

from shiprel.course.names import folded, is_same_name, may_be_same_name, words
from shiprel.course.records import Student
from shiprel.course.systems import canvas, moodle
from shiprel.course.systems.forms import Label
from shiprel.course.taking_in.arrivals import Arrival
from shiprel.course.taking_in.register import Register

NO_ONE = "names no one on the roster"
NEAR_NAME = "has a name that is not on the roster as it stands"


@dataclass(frozen=True)
class Ruling:
    """Whose some files are.

    Attributes:
        arrivals: The files.
        student: Her ID, or nothing if they are in doubt.
        is_certain: Whether that rests on the system's identifier or the instructor's word, and not on a name.
        candidates: The students whose they may be, if they are in doubt or come to be.
        cause: Why they are in doubt.
    """

    arrivals: list[Arrival]
    student: str = ""
    is_certain: bool = False
    candidates: tuple[str, ...] = ()
    cause: str = ""


def identify(label: Label, arrivals: list[Arrival], register: Register) -> Ruling:
    """Rule on the files of one sender."""
    settled = sorted({arrival.settled_for for arrival in arrivals if arrival.settled_for})
    if len(settled) == 1:
        return Ruling(arrivals, settled[0], is_certain=True)

    identified = [student.id for student in register.students if _is_identified(student, label, register)]
    if identified:
        return _weigh_against_name(label, arrivals, identified, register)

    possible = [student for student in register.students if not _is_ruled_out(student, label, register)]
    named = [student.id for student in possible if _has_name(student, label)]
    if len(named) == 1:
        return Ruling(arrivals, named[0], candidates=tuple(named))

    candidates = named or [student.id for student in possible if _may_have_name(student, label)]
    return _weigh_own_names(label, arrivals, candidates, register)


def names_several(students: list[str]) -> str:
    """Give the cause of a doubt between some students."""
    return f"names {' and '.join(students)}"


def _is_identified(student: Student, label: Label, register: Register) -> bool:
    """Tell whether the label has the system's identifier for a student."""
    receipt = register.receipts.get(student.id)
    if receipt and (receipt.system, receipt.sender) == (label.system, label.sender):
        return True

    if label.system == moodle.NAME:
        return register.participants.get(student.id) == label.sender
    if label.system == canvas.NAME and student.known_as("canvas"):
        return label.sender in student.known_as("canvas")
    if label.system == canvas.NAME:  # her ID may be Canvas's number for her, or the same by chance
        return label.sender == student.id and _may_have_name(student, label)
    return any(register.usernames.get(folded(username)) == student.id for username in label.usernames)


def _is_ruled_out(student: Student, label: Label, register: Register) -> bool:
    """Tell whether the system is known to have another identifier for a student."""
    if label.system == moodle.NAME:
        return student.id in register.participants
    if label.system == canvas.NAME:
        return label.sender.isdigit() and bool(student.known_as("canvas"))
    return bool(label.usernames and student.known_as("username"))


def _has_name(student: Student, label: Label) -> bool:
    if is_same_name(student.name, label.name):
        return True

    first_word, _, rest = label.name.partition(" ")  # Brightspace may put the username first
    return folded(first_word) in {folded(student.id), *student.known_as("username")} and is_same_name(
        student.name, rest
    )


def _may_have_name(student: Student, label: Label) -> bool:
    if label.system == canvas.NAME and label.name:  # it runs the words together, and may drop accented letters
        run = "".join(words(label.name))
        return not student.name or any(word in run for word in words(student.name))
    return may_be_same_name(student.name, label.name)


def _weigh_against_name(label: Label, arrivals: list[Arrival], identified: list[str], register: Register) -> Ruling:
    """Accept an identifier, unless the name beside it is a classmate's. A name that is no one's may have changed."""
    named = register.called(label.name)
    agreed = [student for student in identified if student in named] if named else identified
    if len(agreed) == 1:
        return Ruling(arrivals, agreed[0], is_certain=True)

    candidates = sorted({*identified, *named})
    return Ruling(arrivals, candidates=tuple(candidates), cause=names_several(candidates))


def _weigh_own_names(label: Label, arrivals: list[Arrival], candidates: list[str], register: Register) -> Ruling:
    """Choose among namesakes, or where the marking is anonymous, by an identifier in the student's own file name."""
    hinted = set()
    confirmed = set()
    for arrival in arrivals:
        for student in _hints(arrival, register):
            if register.has_data_of(arrival.file, student):
                confirmed.add(student)
            hinted.add(student)

    if len(confirmed) == 1 and confirmed <= set(candidates):
        return Ruling(arrivals, confirmed.pop(), candidates=tuple(candidates))

    if not candidates:
        return Ruling(arrivals, candidates=tuple(sorted(hinted)), cause=NO_ONE)
    if not label.name:
        return Ruling(arrivals, candidates=tuple(candidates), cause="does not say whose it is")
    if len(register.called(label.name)) > 1:
        return Ruling(arrivals, candidates=tuple(candidates), cause="has a name that students share")
    return Ruling(arrivals, candidates=tuple(candidates), cause=NEAR_NAME)


def _hints(arrival: Arrival, register: Register) -> list[str]:
    """Return the students who are identified in the part of a path that the sender chose."""
    original = arrival.label.original if arrival.label else ""
    own_parts = [part for part in (original, *arrival.parts[arrival.depth + 1 :]) if part]
    return register.identified_in(own_parts) if own_parts else []
