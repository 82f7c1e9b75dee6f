"""Sorting a download by student. What is in doubt goes to no one."""

from __future__ import annotations

from dataclasses import replace

from shiprel.course.names import folded
from shiprel.course.systems import blackboard, canvas
from shiprel.course.systems.forms import Label
from shiprel.course.taking_in.arrivals import Arrival
from shiprel.course.taking_in.attempts import read_if_fitting
from shiprel.course.taking_in.register import Register
from shiprel.course.taking_in.senders import NO_ONE, Ruling, identify, names_several

LONGEST_RECEIPT_LINE = 1_000  # characters


def sort_by_student(arrivals: list[Arrival], register: Register) -> list[Ruling]:
    """Rule on each file. Those of one sender are ruled on together."""
    arrivals = _without_false_labels(arrivals, register)
    arrivals = _with_usernames(arrivals, register)

    senders: dict[tuple[str, str], tuple[Label, list[Arrival]]] = {}
    plain = []
    for arrival in arrivals:
        label = arrival.label
        if label is None:
            plain.append(arrival)
        else:
            _, files = senders.setdefault((label.system, label.sender), (label, []))
            files.append(arrival)

    rulings = []
    for label, files in senders.values():
        ruling = identify(label, files, register)
        if ruling.is_certain or not _is_test_student(label, register):
            rulings.append(ruling)

    rulings = _with_folders_weighed(rulings, register)
    return _one_sender_each(rulings, register) + _rule_on_plain(plain, register)


def _is_test_student(label: Label, register: Register) -> bool:
    return label.system == canvas.NAME and canvas.is_test_student(label.name) and not register.called(label.name)


def _without_false_labels(arrivals: list[Arrival], register: Register) -> list[Arrival]:
    """Drop what only looks like Canvas's labels, as report_2026_10_final does, if nothing bears them out."""
    is_from_canvas = any(_is_borne_out(arrival, register) for arrival in arrivals)

    kept = []
    for arrival in arrivals:
        looks_like_canvas = arrival.label is not None and arrival.label.system == canvas.NAME
        is_unproven = looks_like_canvas and not _is_borne_out(arrival, register)
        if is_unproven and (other := blackboard.read_label(arrival.parts[arrival.depth])):  # a title such as Lab_1_2
            arrival = replace(arrival, label=other)
        elif is_unproven and (not is_from_canvas or _owner_of_folder(arrival, register)):
            arrival = replace(arrival, label=None, depth=0)
        kept.append(arrival)
    return kept


def _is_borne_out(arrival: Arrival, register: Register) -> bool:
    label = arrival.label
    if label is None or label.system != canvas.NAME:
        return False

    is_canvas_class = register.export is not None and register.export.system == canvas.NAME
    if not label.name or canvas.is_test_student(label.name) or register.called(label.name):
        return True
    return is_canvas_class and not _owner_of_folder(arrival, register)


def _with_usernames(arrivals: list[Arrival], register: Register) -> list[Arrival]:
    """Complete Blackboard's labels from its receipts, which are then left out, or else from the class's usernames."""
    labels = [arrival.label for arrival in arrivals if arrival.label and arrival.label.system == blackboard.NAME]
    usernames = blackboard.usernames({label.sender for label in labels}, register.usernames)
    names = {}

    work = []
    for arrival in arrivals:
        if arrival.label is None or not blackboard.is_receipt(arrival.parts[arrival.depth]):
            work.append(arrival)
        elif stated := _read_receipt(arrival):
            name, username = stated
            names[arrival.label.sender] = name
            usernames[arrival.label.sender] = (username,)

    completed = []
    for arrival in work:
        label = arrival.label
        if label and label.system == blackboard.NAME:
            label = replace(label, name=names.get(label.sender, ""), usernames=usernames[label.sender])
        completed.append(replace(arrival, label=label))
    return completed


def _read_receipt(arrival: Arrival) -> tuple[str, str] | None:
    with arrival.file.open(encoding="utf-8-sig", errors="replace") as file:
        return blackboard.read_receipt(file.readline(LONGEST_RECEIPT_LINE))


def _owner_of_folder(arrival: Arrival, register: Register) -> str:
    """Return the student whose ID or whole name is that of a folder above the label, if there is one."""
    for folder in arrival.parts[: arrival.depth]:
        owners = [student for student in register.names if folded(student) == folded(folder)] or register.called(folder)
        if len(owners) == 1:
            return owners[0]
    return ""


def _with_folders_weighed(rulings: list[Ruling], register: Register) -> list[Ruling]:
    """Heed a student's folder that the instructor has put round one sender's files. One round several is a wrapper."""
    owners = [_owner_of_folder(ruling.arrivals[0], register) for ruling in rulings]

    weighed = []
    for ruling, owner in zip(rulings, owners, strict=True):
        is_settled = any(arrival.settled_for for arrival in ruling.arrivals)
        if not owner or owners.count(owner) > 1 or is_settled:
            weighed.append(ruling)
        elif ruling.student in ("", owner):
            weighed.append(Ruling(ruling.arrivals, owner, is_certain=True))
        else:
            both = [owner, ruling.student]
            weighed.append(Ruling(ruling.arrivals, candidates=tuple(both), cause=names_several(both)))
    return weighed


def _one_sender_each(rulings: list[Ruling], register: Register) -> list[Ruling]:
    """Put in doubt a match by name where two senders have matched one student. She cannot be both."""
    senders = {student: {(label.system, label.sender)} for student, label in register.receipts.items()}
    for ruling in rulings:
        if ruling.student:
            senders.setdefault(ruling.student, set()).add(_sender(ruling))

    def is_contested(ruling: Ruling) -> bool:
        system, _ = _sender(ruling)
        rivals = [sender for sender in senders.get(ruling.student, ()) if sender[0] == system]
        return len(rivals) > 1 and not ruling.is_certain and _has_this_assignment(ruling, register)

    checked = []
    for ruling in rulings:
        if is_contested(ruling):
            cause = f"points to {ruling.student}, as another sender's work does"
            ruling = replace(ruling, student="", cause=cause)
        checked.append(ruling)

    accounted_for = {ruling.student for ruling in checked} | set(register.receipts)
    return [_narrowed(ruling, accounted_for) for ruling in checked]


def _sender(ruling: Ruling) -> tuple[str, str]:
    label = ruling.arrivals[0].label
    return (label.system, label.sender) if label else ("", "")


def _has_this_assignment(ruling: Ruling, register: Register) -> bool:
    master = register.assignment.master
    return any(read_if_fitting(arrival, master) for arrival in ruling.arrivals)


def _narrowed(ruling: Ruling, accounted_for: set[str]) -> Ruling:
    """Do not hold up a student whose own work has come from another sender."""
    return replace(ruling, candidates=tuple(student for student in ruling.candidates if student not in accounted_for))


def _rule_on_plain(arrivals: list[Arrival], register: Register) -> list[Ruling]:
    """Rule on the files that no system has named."""
    start = 1 if _is_wrapped(arrivals, register) else 0

    rulings = []
    for arrival in arrivals:
        named = [arrival.settled_for] if arrival.settled_for else register.named_in(arrival.parts[start:])
        if len(named) == 1:
            rulings.append(Ruling([arrival], named[0]))
        else:
            rulings.append(Ruling([arrival], candidates=tuple(named), cause=names_several(named) if named else NO_ONE))
    return rulings


def _is_wrapped(arrivals: list[Arrival], register: Register) -> bool:
    """Tell whether one top folder holds several students' files. A number in its name is then no one's ID."""
    tops = {arrival.parts[0] for arrival in arrivals}
    if len(tops) != 1 or any(len(arrival.parts) == 1 for arrival in arrivals):
        return False

    top = tops.pop()
    if top in register.names or register.called(top):
        return False
    return len({student for arrival in arrivals for student in register.named_in(arrival.parts[1:])}) > 1
