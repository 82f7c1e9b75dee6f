"""Whose file is this? Its name, or that of a folder above it, holds an ID or a student's name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path


def owners(path: Path, names: Mapping[str, str], assignments: Iterable[str]) -> list[str]:
    """Return the ID of each student that a path may mean. ``names`` has every student's name, by ID.

    The outermost part that names anyone decides, since a student chooses only the innermost.
    """
    noise = "|".join([r"\(\d+\)", *(re.escape(_folded(name)) for name in assignments)])  # "1-waves (2)" is not 1 or 2
    exact = {_folded(student): student for student in names}
    for part in map(_folded, (*path.parent.parts, path.stem)):
        if part in exact:
            return [exact[part]]
        text = re.sub(noise, " ", part)
        by_id, by_name = _by_id(text, names), _by_name(text, names)
        if len(both := [student for student in by_id if student in by_name]) == 1:
            return both
        if by_name:
            return by_name + by_id
        if by_id:  # a number in a folder's name may be a year, so the file's own name must not contradict it
            return list(dict.fromkeys([*by_id, exact.get(_folded(path.stem), by_id[0])]))
    return []


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()


def _by_id(text: str, students: Iterable[str]) -> list[str]:
    def holds(whole: str, student: str) -> bool:
        return bool(re.search(rf"(?<![^\W_]){re.escape(_folded(student))}(?![^\W_])", whole))

    found = [student for student in students if holds(text, student)]
    return [a for a in found if not any(a != b and holds(_folded(b), a) for b in found)]


def _by_name(text: str, names: Mapping[str, str]) -> list[str]:
    """Find full names, with either end first and whatever the accents and spaces. Mary Ann Lee is not Ann Lee."""
    words = _words(text)
    runs = {"".join(words[i:j]) for j in range(len(words) + 1) for i in range(j)}
    found = {
        student: set(own)
        for student, name in names.items()
        if len(own := _words(name)) > 1 and any("".join(own[i:] + own[:i]) in runs for i in range(len(own)))
    }
    return [student for student, own in found.items() if not any(own < other for other in found.values())]


def _words(text: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare)
