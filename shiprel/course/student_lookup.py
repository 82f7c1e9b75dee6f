"""Finding the student whom an instructor means, by any identifier, as she or her spreadsheet has written it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping

from shiprel.errors import InputError


class StudentLookup:
    """The IDs of a class, and each student's other identifiers by ID."""

    def __init__(self, ids: Iterable[str], others: Mapping[str, Iterable[str]]) -> None:
        self.ids = set(ids)
        self.by_identifier: dict[str, set[str]] = {}
        self.by_number: dict[str, set[str]] = {}  # without the leading zeros

        for student in self.ids:
            for identifier in (student, *others.get(student, ())):
                key = _folded(identifier)
                self.by_identifier.setdefault(key, set()).add(student)
                if key.isdecimal():
                    self.by_number.setdefault(key.lstrip("0"), set()).add(student)

    def find(self, text: str) -> str:
        """Return the ID of the one student whom an identifier fits."""
        if text in self.ids:
            return text

        key = _folded(text)
        found = self.by_identifier.get(key) or self.by_number.get(key.lstrip("0"))
        if not key or not found:
            raise InputError(f"{text!r} is not the ID, username or email address of anyone in the class.")
        if len(found) > 1:
            raise InputError(f"{text!r} could be {' or '.join(sorted(found))}. Give one of those IDs.")
        return next(iter(found))


def _folded(identifier: str) -> str:
    """Ignore capitals, the way that accents are encoded, and the # that Brightspace puts first."""
    return unicodedata.normalize("NFC", identifier).strip().removeprefix("#").casefold()
