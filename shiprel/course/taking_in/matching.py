"""Matching a file to a student. Its name, or that of a folder above it, holds an ID or a student's name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path

LETTER_OR_DIGIT = r"[^\W_]"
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
    titles = [re.escape(_folded(name)) for name in assignments]
    noise = "|".join([COPY_NUMBER, *titles])

    exact_ids = {_folded(student): student for student in names}
    folders = [_folded(folder) for folder in path.parent.parts]
    file_name = _folded(path.stem)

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
        others = [_folded(other) for other in found if other != student]
        if not any(_holds_id(other, student) for other in others):
            whole.append(student)
    return whole


def _holds_id(text: str, student: str) -> bool:
    """Tell whether an ID stands in a text with no letter or digit touching it."""
    escaped = re.escape(_folded(student))
    pattern = f"(?<!{LETTER_OR_DIGIT}){escaped}(?!{LETTER_OR_DIGIT})"
    return bool(re.search(pattern, text))


def _by_name(text: str, names: Mapping[str, str]) -> list[str]:
    """Find full names, with either end first and whatever the accents and spaces. Mary Ann Lee is not Ann Lee."""
    runs = _runs(_words(text))

    found = {}
    for student, name in names.items():
        words = _words(name)
        if len(words) > 1 and runs & _rotations(words):
            found[student] = set(words)

    whole = []
    for student, own_words in found.items():
        is_piece_of_another = any(own_words < other_words for other_words in found.values())
        if not is_piece_of_another:
            whole.append(student)
    return whole


def _runs(words: list[str]) -> set[str]:
    """Return every run of neighbouring words, without spaces."""
    runs = set()
    for end in range(len(words) + 1):
        for start in range(end):
            runs.add("".join(words[start:end]))
    return runs


def _rotations(words: list[str]) -> set[str]:
    """Return a name started from each of its words in turn, without spaces: annlee and leeann."""
    rotations = set()
    for start in range(len(words)):
        turned = words[start:] + words[:start]
        rotations.add("".join(turned))
    return rotations


def _words(text: str) -> list[str]:
    """Split a text into words, without capitals or accents."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(character for character in decomposed if not unicodedata.combining(character))
    return re.findall(f"{LETTER_OR_DIGIT}+", bare)


def _folded(text: str) -> str:
    """Drop the capitals, and store the accents in one way."""
    return unicodedata.normalize("NFC", text).casefold()
