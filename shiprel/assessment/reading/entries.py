"""The checked tables of a ship file, which remember each default that stands in for a missing key."""

from __future__ import annotations

import os
import reprlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from shiprel.assessment.reading.advice import complaint_about, shown, suggestion_for
from shiprel.assessment.reading.keys import FORMAT, KEYS, Keys, Number, Several
from shiprel.assessment.ship import Default
from shiprel.errors import InputError
from shiprel.loads.hull_form.columns import Source

MOST_TABLES = 200


class Entries:
    """One table.

    Attributes:
        path: What a message calls it, such as ``condition[2].``, counting from one.
        defaults: The record of the defaults used, which all the tables of a file share.
    """

    def __init__(self, given: object, keys: Keys, path: str, defaults: dict[str, Default]) -> None:
        if not isinstance(given, Mapping):
            name = path.rstrip(".")
            raise InputError(f"{name} is {reprlib.repr(given)}, but it must be one table, headed [{name}].")

        self.path = path
        self.defaults = defaults
        self._keys = keys
        self._values: dict[str, Any] = {}

        for key, value in given.items():
            if key not in keys:
                quoted = reprlib.repr(f"{path}{key}")
                raise InputError(f"{quoted} is not a known key. {suggestion_for(str(key), keys)}")
            self._values[key] = self._checked(path + key, value, keys[key])

    @classmethod
    def of_ship(cls, given: Mapping[str, Any]) -> Entries:
        """Check a whole file. Its version comes first, since a later one may have keys that are unknown here."""
        version = given.get("format")
        if isinstance(version, int) and version > FORMAT:
            raise InputError(f"format is {version}, but this shiprel reads up to {FORMAT}. Install a later one.")

        return cls(given, KEYS, path="", defaults={})

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def __getitem__(self, key: str) -> Any:
        if key not in self:
            raise InputError(f"{self.path}{key} is missing, and has no default.")
        return self._values[key]

    def get(self, key: str, default: Any, reason: str | None = None) -> Any:
        """Return a value, or the default. With a reason, the default is listed in the result."""
        if key in self:
            return self[key]

        if reason is not None:
            self.defaults[self.path + key] = Default(default, reason)
        return default

    def fill(self, key: str, value: float, reason: str) -> None:
        """Put a value that was worked out in the place of a missing key. It is checked, and listed as a default."""
        if key not in self:
            name = f"{self.path}{key} ({reason})"
            self._values[key] = self._checked(name, self.get(key, value, reason), self._keys[key])

    def file(self, key: str, folder: Path) -> Path:
        """Return the path of the file that a key names, starting from the folder of the ship file."""
        return folder / self[key].replace("\\", "/")

    def source(self, key: str, folder: Path) -> Source:
        """Return the DataFrame that a key holds, or the path of the file that it names."""
        value = self[key]
        if isinstance(value, str):
            return self.file(key, folder)
        return folder / value if isinstance(value, os.PathLike) else value

    def table(self, key: str) -> Entries:
        """Return a table within this one, which is empty if the file has none."""
        if key in self:
            return self[key]
        return self._empty(key, self._keys[key])

    def tables(self, key: str) -> list[Entries]:
        """Return each repeat of a table, or one empty table if the file has none."""
        if repeats := self.get(key, []):
            return repeats
        return [self._empty(key, self._keys[key].keys)]

    def named(self, key: str, only: str) -> dict[str, Entries]:
        """Return those tables by name. ``only`` is the default name of a single one."""
        tables = self.tables(key)

        named = {}
        for i, table in enumerate(tables, 1):
            default_name = only if len(tables) == 1 else f"{key} {i}"
            name = table.get("name", default_name)
            if name in named:
                raise table.error("name", f"another {key} has that name")
            named[name] = table
        return named

    def error(self, key: str, complaint: str) -> InputError:
        """Return an error that names a key and its value."""
        return InputError(f"{self.path}{key} is {shown(self[key])}, but {complaint}.")

    def _empty(self, key: str, keys: Keys) -> Entries:
        return Entries({}, keys, f"{self.path}{key}.", self.defaults)

    def _checked(self, name: str, value: Any, kind: object) -> Any:
        """Return a value in the form that its kind calls for, or say what is wrong with it."""
        if isinstance(kind, dict):
            return Entries(value, kind, f"{name}.", self.defaults)
        if isinstance(kind, Several):
            return self._checked_repeats(name, value, kind.keys)

        if complaint := complaint_about(value, kind):
            raise InputError(f"{name} is {shown(value)}, but {complaint}")

        if isinstance(kind, Number):
            return int(value) if kind.whole else float(value)
        return value

    def _checked_repeats(self, name: str, value: Any, keys: Keys) -> list[Entries]:
        tables = [value] if isinstance(value, Mapping) else value
        if not isinstance(tables, list | tuple) or len(tables) > MOST_TABLES:
            raise InputError(f"{name} is {shown(value)}, but it must be up to {MOST_TABLES} tables, as [[{name}]].")

        return [Entries(table, keys, f"{name}[{i}].", self.defaults) for i, table in enumerate(tables, 1)]


@contextmanager
def errors_from(place: str | Path) -> Iterator[None]:
    """Put the name of a file or a key in front of the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
