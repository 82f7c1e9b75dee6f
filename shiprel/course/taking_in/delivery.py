"""Acting on the rulings: each file goes to its student's pigeonhole, or to the tray."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from shiprel.course.folder import Assignment
from shiprel.course.taking_in.arrivals import Arrival
from shiprel.course.taking_in.attempts import read_if_fitting, take_attempts
from shiprel.course.taking_in.pigeonhole import Pigeonhole
from shiprel.course.taking_in.register import Register
from shiprel.course.taking_in.rivals import compare_rivals
from shiprel.course.taking_in.senders import NEAR_NAME, NO_ONE, Ruling
from shiprel.course.taking_in.tray import Tray
from shiprel.errors import InputError
from shiprel.files.unpack import contents

MOST_NAMED = 6  # students in a remark on one file
TIED = "is one of several notebooks that are no later than each other"


def deliver(rulings: list[Ruling], register: Register, tray: Tray) -> tuple[set[str], list[str]]:
    """Return the IDs of the students who must wait for a mark, and a line on each file that needs a look."""
    by_student: dict[str, list[Arrival]] = {}
    doubts = []
    for ruling in rulings:
        if ruling.student:
            by_student.setdefault(ruling.student, []).extend(ruling.arrivals)
        else:
            doubts.append(ruling)

    remarks = []
    for student, arrivals in by_student.items():
        tied, lines = _deliver_to(Pigeonhole(register.assignment, student), arrivals, tray)
        remarks += lines
        if tied:
            doubts.append(Ruling(tied, candidates=(student,), cause=TIED))

    absent = [student for student in register.names if Pigeonhole(register.assignment, student).is_blank]

    held: set[str] = set()
    set_aside = []
    for doubt in doubts:
        doubt = _still_open(doubt, register, tray)
        if _may_be_anyones(doubt, register):
            doubt = replace(doubt, candidates=tuple(sorted({*doubt.candidates, *absent})))

        if doubt.arrivals:
            held.update(doubt.candidates)
            set_aside += [_pass_over(arrival, doubt, register, tray) for arrival in doubt.arrivals]

    if tray.waiting():
        set_aside += [*tray.misnamed_folders(), _how_to_settle(tray)]
    return held, remarks + set_aside


def _deliver_to(pigeonhole: Pigeonhole, arrivals: list[Arrival], tray: Tray) -> tuple[list[Arrival], list[str]]:
    """Take in a student's files. Return those among which the instructor must choose, and any remarks."""
    contest = compare_rivals(pigeonhole.assignment, pigeonhole.student, arrivals)
    placed = [arrival for arrival in arrivals if arrival not in contest.tied]

    remarks = take_attempts(pigeonhole, [arrival for arrival in placed if arrival not in contest.beaten])
    for arrival in contest.beaten:
        pigeonhole.keep_copy(arrival.file, contents(arrival.file))

    for arrival in placed:
        tray.clear(arrival)
    return contest.tied, remarks


def _may_be_anyones(doubt: Ruling, register: Register) -> bool:
    """Tell whether some work has come under a name that the roster lacks. Any student with no work may be its owner."""
    if doubt.cause not in (NO_ONE, NEAR_NAME):
        return False
    return any(arrival.label or _is_new_work(arrival, register) for arrival in doubt.arrivals)


def _is_new_work(arrival: Arrival, register: Register) -> bool:
    """Tell whether a file is this assignment, and no mere copy of one that has reached a student."""
    if not read_if_fitting(arrival, register.assignment.master):
        return False
    return not _has_reached(arrival, register.assignment, register.names)


def _still_open(doubt: Ruling, register: Register, tray: Tray) -> Ruling:
    """Leave out a file with no label that has been renamed since, and so has reached one of the students."""
    still_open = []
    for arrival in doubt.arrivals:
        may_be_renamed = arrival.label is None and doubt.cause != TIED
        owners = doubt.candidates or (register.names if tray.holds(arrival) else ())
        if may_be_renamed and _has_reached(arrival, register.assignment, owners):
            tray.clear(arrival)
        else:
            still_open.append(arrival)
    return replace(doubt, arrivals=still_open)


def _has_reached(arrival: Arrival, assignment: Assignment, students: Iterable[str]) -> bool:
    try:
        data = contents(arrival.file)
    except InputError:
        return False
    return any(Pigeonhole(assignment, student).has_copy(arrival.file, data) for student in students)


def _pass_over(arrival: Arrival, doubt: Ruling, register: Register, tray: Tray) -> str:
    """Say why a file was not marked. Set it aside, unless nothing suggests that it is a student's."""
    remark = f"{arrival.shown} {doubt.cause}, so it was not marked."
    if arrival.label is None and not doubt.candidates and not _may_be_anyones(doubt, register):
        if arrival.file.suffix == ".zip":
            return f"{remark} If it is a download, give it in place of the folder."
        return f"{remark} If it is a student's, put the ID in its name."

    place = tray.set_aside(arrival)
    if 0 < len(doubt.candidates) <= MOST_NAMED:
        remark += f" It may be the work of {' or '.join(doubt.candidates)}."
        remark += _whose_data(arrival, doubt, register)
    return f"{remark} It is set aside as {place.name!r}."


def _whose_data(arrival: Arrival, doubt: Ruling, register: Register) -> str:
    """Say whose ID or numbers a notebook holds. That is only a clue, since a student can type a classmate's ID."""
    owners = [student for student in doubt.candidates if register.has_data_of(arrival.file, student)]
    if len(owners) != 1 or doubt.cause == TIED:
        return ""
    return f" Its data cell is that of {owners[0]}."


def _how_to_settle(tray: Tray) -> str:
    return (
        f"To settle a file in {tray.folder}, move it into a new folder there that has the student's ID as its name, "
        "or delete it if it is not to be marked. Then mark again. The system's export, as --roster, may settle it too."
    )
