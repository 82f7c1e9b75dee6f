"""The checked tables of a ship file, which remember each default that stands in for a missing key."""

from __future__ import annotations

import difflib
import math
import reprlib
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from shiprel.assessment.keys import FORMAT, KEYS, Flag, Keys, Number, Pair, Several, Text
from shiprel.errors import InputError

MOST_TABLES, LONGEST_TEXT = 200, 500
UNITS = ("m", "mm", "m3", "mpa", "kn", "years")


class Default(NamedTuple):
    """A value that was assumed, and where it comes from."""

    value: float | str | bool
    reason: str


class Entries:
    """One table. ``path`` is what a message calls it, such as ``condition[2].``, counting from one."""

    def __init__(self, given: object, keys: Keys, path: str, defaults: dict[str, Default]) -> None:
        if not isinstance(given, Mapping):
            name = path.rstrip(".")
            raise InputError(f"{name} is {reprlib.repr(given)}, but it must be one table, headed [{name}].")
        self.path, self.defaults, self._values = path, defaults, {}
        for key, value in given.items():
            if key not in keys:
                raise InputError(f"{reprlib.repr(f'{path}{key}')} is not a known key. {_suggestion(str(key), keys)}")
            self._values[key] = self._checked(path + key, value, keys[key])
        self._keys = keys

    @classmethod
    def of_ship(cls, given: Mapping[str, Any]) -> Entries:
        """Check a whole file. Its version comes first, since a later one may have keys that are unknown here."""
        if isinstance(version := given.get("format"), int) and version > FORMAT:
            raise InputError(f"format is {version}, but this shiprel reads up to {FORMAT}. Install a later one.")
        return cls(given, KEYS, "", {})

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

    def table(self, key: str) -> Entries:
        """Return a table within this one, which is empty if the file has none."""
        return self[key] if key in self else Entries({}, self._keys[key], f"{self.path}{key}.", self.defaults)

    def tables(self, key: str) -> list[Entries]:
        """Return each repeat of a table, or one empty table if the file has none."""
        return self.get(key, []) or [Entries({}, self._keys[key].keys, f"{self.path}{key}.", self.defaults)]

    def named(self, key: str, only: str) -> dict[str, Entries]:
        """Return those tables by name. ``only`` is the default name of a single one."""
        tables, named = self.tables(key), {}
        for i, table in enumerate(tables, 1):
            name = table.get("name", only if len(tables) == 1 else f"{key} {i}")
            if name in named:
                raise table.error("name", f"another {key} has that name")
            named[name] = table
        return named

    def error(self, key: str, complaint: str) -> InputError:
        """Return an error that names a key and its value."""
        return InputError(f"{self.path}{key} is {_shown(self[key])}, but {complaint}.")

    def _checked(self, name: str, value: Any, kind: object) -> Any:
        if isinstance(kind, dict):
            return Entries(value, kind, f"{name}.", self.defaults)
        if isinstance(kind, Several):
            tables = [value] if isinstance(value, Mapping) else value
            if not isinstance(tables, list | tuple) or len(tables) > MOST_TABLES:
                raise InputError(
                    f"{name} is {_shown(value)}, but it must be up to {MOST_TABLES} tables, as [[{name}]]."
                )
            return [Entries(table, kind.keys, f"{name}[{i}].", self.defaults) for i, table in enumerate(tables, 1)]
        if complaint := _complaint(value, kind):
            raise InputError(f"{name} is {_shown(value)}, but {complaint}")
        if isinstance(kind, Number):
            return int(value) if kind.whole else float(value)
        return value


def _shown(value: object) -> str:
    return (
        f"{value:.10g}" if isinstance(value, float) else reprlib.repr(value) if len(repr(value)) > 80 else repr(value)
    )


def _is_number(value: Any) -> bool:
    real = isinstance(value, int | float | np.integer | np.floating) and not isinstance(value, bool)
    return real and -math.inf < value < math.inf


def _complaint(value: Any, kind: object) -> str | None:
    match kind:
        case Number() if not _is_number(value):
            return "it must be a number" + (", with no quotes." if isinstance(value, str) else ".")
        case Number(low, high, slip) if not low <= value <= high:
            return f"it must be from {low:g} to {high:g}. {slip}".strip()
        case Number(whole=True) if value % 1:
            return "it must be a whole number."
        case Pair(meaning) if not (isinstance(value, list | tuple) and [*map(_is_number, value)] == [True, True]):
            return f"it must be two numbers in square brackets: {meaning}."
        case Flag() if not isinstance(value, bool):
            return "it must be true or false, with no quotes."
        case Text() if not isinstance(value, str) or not 0 < len(value.strip()) <= LONGEST_TEXT:
            return f"it must be text in quotes, of 1 to {LONGEST_TEXT} characters."
        case Text() if any(unicodedata.category(character) in ("Cc", "Cs") for character in value):
            return "it must not hold control characters. In a path, write / for \\."
        case Text(choices) if choices and value not in choices:
            close = difflib.get_close_matches(value.lower(), choices, 1)
            return f"it must be one of {', '.join(map(repr, choices))}." + "".join(
                f" Did you mean {c!r}?" for c in close
            )
    return None


def _suggestion(key: str, keys: Keys) -> str:
    lower = key.lower().replace("draft", "draught").replace("beam", "breadth")
    if lower.startswith("depth"):
        return "Her depth is not needed, so delete the line. It is not her draught."
    homes = [home for home, known in _all_tables(KEYS, "") if lower in known and known is not keys]
    if homes and lower not in keys:
        return f"It belongs {' or '.join(homes)}."
    stem = [known for known in keys if known.rpartition("_")[0] in (lower, lower.rpartition("_")[0] or None)]
    stem = [known for known in stem if known.endswith(UNITS)]
    if close := stem or difflib.get_close_matches(lower, keys, 1):
        return f"Did you mean {close[0]}?" + (" The value must be in that unit." if stem else "")
    return f"The keys here are {', '.join(keys)}."


def _all_tables(keys: Keys, path: str, home: str = "at the top of the file") -> Iterator[tuple[str, Keys]]:
    yield home, keys
    for name, kind in keys.items():
        if isinstance(kind, dict):
            yield from _all_tables(kind, f"{path}{name}.", f"under [{path}{name}]")
        elif isinstance(kind, Several):
            yield from _all_tables(kind.keys, f"{path}{name}.", f"under [[{path}{name}]]")
