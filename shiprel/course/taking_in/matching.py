"""Matching a file that no learning system has named. Its name, or that of a folder above it, holds an ID or a name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from shiprel.course.names import LETTER_OR_DIGIT, folded, rotations, words

COPY_NUMBER = r"\(\d+\)"  # as a browser adds to a second download


def students_named(path: Path, names: Mapping[str, str], assignments: Iterable[str]) -> list[str]:
    """Return the ID of each student that a path may mean.

    The outermost part that names anyone decides, since a student chooses only the innermost.

    Args:
        path: The file, from within the folder of downloads.
        names: Every student's name, by ID.
        assignments: The names of the course's assignments.
    """
    # "1-waves (2)" is the file of neither student 1 nor student 2.
    titles = [re.escape(folded(name)) for name in assignments]
    noise = "|".join([COPY_NUMBER, *titles])

    exact_ids = {folded(student): student for student in names}
    folders = [folded(folder) for folder in path.parent.parts]
    file_name = folded(path.stem)

    for part in [*folders, file_name]:
        if part in exact_ids:
            return [exact_ids[part]]

        text = re.sub(noise, " ", part)
        if named := _named_in_part(text, names, exact_ids.get(file_name)):
            return named
    return []


def _named_in_part(text: str, names: Mapping[str, str], file_id: str | None) -> list[str]:
    """Weigh the IDs in one part of a path against the names. ``file_id`` is the file's own name, if that is an ID."""
    by_id = _by_id(text, names)
    by_name = _by_name(text, names)

    by_both = [student for student in by_id if student in by_name]
    if len(by_both) == 1:
        return by_both
    if by_name:
        return by_name + by_id

    # A number in a folder's name may be a year, so the file's own name must not contradict it.
    if by_id and file_id is not None and file_id not in by_id:
        return [*by_id, file_id]
    return by_id


def _by_id(text: str, students: Iterable[str]) -> list[str]:
    """Find the IDs in a text. One that is only a piece of another, as ann is of ann.lee, does not count."""
    found = [student for student in students if _holds_id(text, student)]

    whole = []
    for student in found:
        others = [folded(other) for other in found if other != student]
        if not any(_holds_id(other, student) for other in others):
            whole.append(student)
    return whole


def _holds_id(text: str, student: str) -> bool:
    """Tell whether an ID stands in a text with no letter or digit touching it."""
    if folded(student) not in text:  # quicker than the pattern, which a large class would compile for every file
        return False

    escaped = re.escape(folded(student))
    pattern = f"(?<!{LETTER_OR_DIGIT}){escaped}(?!{LETTER_OR_DIGIT})"
    return bool(re.search(pattern, text))


def _by_name(text: str, names: Mapping[str, str]) -> list[str]:
    """Find full names, with either end first and whatever the accents and spaces. Mary Ann Lee is not Ann Lee."""
    runs = _runs(words(text))

    found = {}
    for student, name in names.items():
        if len(words(name)) > 1 and runs & rotations(name):
            found[student] = set(words(name))

    whole = []
    for student, own_words in found.items():
        is_piece_of_another = any(own_words < other_words for other_words in found.values())
        if not is_piece_of_another:
            whole.append(student)
    return whole


def _runs(parts: tuple[str, ...]) -> set[str]:
    """Return every run of neighbouring words, without spaces."""
    runs = set()
    for end in range(len(parts) + 1):
        for start in range(end):
            runs.add("".join(parts[start:end]))
    return runs
