"""Every identifier of each student, and telling from them who is who. The gradebook has room for only one."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import Any

from shiprel.course.folder import Course
from shiprel.course.names import may_be_same_name, words
from shiprel.course.records import Identifier, Student
from shiprel.course.storing import load, store

FILE = "identifiers.json"
PERSONAL_KINDS = ("id", "number", "username", "email")  # those that a student knows, unlike Canvas's own number
DECISIVE_KINDS = ("canvas", "number", "username")  # those that no two people share


def identifiers(course: Course) -> dict[str, tuple[str, ...]]:
    """Return, by each student's ID, every other identifier of hers: username, email, student number.

    One that a classmate has too is left out, since it tells no one apart.
    """
    stored = _stored(course)

    spellings = {}
    for student, known in stored.items():
        spellings[student] = {value.casefold(): value for kind, value in known if kind in PERSONAL_KINDS}
        spellings[student][student.casefold()] = student
    holders = Counter(key for own in spellings.values() for key in own)

    others = {}
    for student, own in spellings.items():
        others[student] = tuple(value for key, value in own.items() if holders[key] == 1 and value != student)
    return others


def with_identifiers(course: Course, students: list[Student]) -> list[Student]:
    """Return the gradebook's students, each with all that rosters have said of her."""
    stored = _stored(course)

    completed = []
    for student in students:
        known = stored.get(student.id, [])
        if "@" in student.email:
            known = [*known, Identifier("email", student.email)]
        completed.append(replace(student, identifiers=tuple(dict.fromkeys(known))))
    return completed


def remember(course: Course, students: list[Student]) -> None:
    """Add the students' identifiers to those that are stored. None is ever removed."""
    stored = _stored(course)
    for student in students:
        known = [*stored.get(student.id, []), *student.identifiers]
        stored[student.id] = list(dict.fromkeys(known))
    store(course.root / FILE, stored)


def recognise(listed: list[Student], members: list[Student]) -> list[str | None]:
    """Return the ID in the class of each student on a list, or None for one who is not plainly in it."""
    by_id = {member.id: member for member in members}
    found = [student.id if _keeps_id(student, by_id) else None for student in listed]

    holders: dict[str, set[str]] = {}
    for member in members:
        if member.id not in found:
            for value in _values(member):
                holders.setdefault(value, set()).add(member.id)

    for index, student in enumerate(listed):
        sharers = {holder for value in _values(student) for holder in holders.get(value, ())}
        same = [holder for holder in sharers if _is_same_person(student, by_id[holder])]
        if found[index] is None and len(same) == 1:
            found[index] = same[0]

    claims = Counter(found)
    return [student_id if claims[student_id] == 1 else None for student_id in found]


def _keeps_id(student: Student, by_id: dict[str, Student]) -> bool:
    """Tell whether a student is the member who has her ID. Canvas's number for her may be a classmate's by chance."""
    member = by_id.get(student.id)
    if member is None:
        return False
    if not student.known_as("canvas"):
        return True
    if member.known_as("canvas"):
        return bool(member.known_as("canvas") & student.known_as("canvas"))

    # The class may go by student numbers, and not by Canvas's. Then only the whole name will do.
    if member.known_as("id") or member.known_as("number") or student.known_as("number") & by_id.keys():
        return may_be_same_name(student.name, member.name)
    return not member.name or not set(words(student.name)).isdisjoint(words(member.name))


def _is_same_person(student: Student, member: Student) -> bool:
    """Weigh two records that share an identifier. Unless it is of one decisive kind in both, the names must agree."""
    if any(student.known_as(kind) & member.known_as(kind) for kind in DECISIVE_KINDS):
        return True

    personal = {value for kind in PERSONAL_KINDS for value in student.known_as(kind)}
    return bool(personal & _values(member)) and may_be_same_name(student.name, member.name)


def _values(student: Student) -> set[str]:
    values = [student.id, *(identifier.value for identifier in student.identifiers)]
    return {value.casefold() for value in values if value}


def _stored(course: Course) -> dict[str, list[Identifier]]:
    return load(course.root / FILE, _from_json) or {}


def _from_json(entries: Any) -> dict[str, list[Identifier]]:
    stored = {}
    for student, pairs in entries.items():
        stored[student] = [Identifier(str(kind), str(value)) for kind, value in pairs]
    return stored
