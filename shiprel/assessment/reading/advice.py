"""What to say about a value of the wrong kind, and about a key that is not known."""

from __future__ import annotations

import difflib
import math
import os
import reprlib
import unicodedata
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from shiprel.assessment.reading.keys import KEYS, Flag, Keys, Number, Pair, Several, Sheet, Text

LONGEST_TEXT = 500
UNITS = ("m", "mm", "m3", "mpa", "kn", "years")
CONTROL_CATEGORIES = ("Cc", "Cs")  # Unicode's control characters and lone surrogates


def shown(value: object) -> str:
    """Return a value as a message quotes it. A long one is cut short."""
    if isinstance(value, float):
        return f"{value:.10g}"
    if len(repr(value)) > 80:
        return reprlib.repr(value)
    return repr(value)


def complaint_about(value: Any, kind: object) -> str | None:
    """Return what is wrong with a value that should be of this kind, or None if nothing is."""
    match kind:
        case Number():
            return _complaint_about_number(value, kind)
        case Text():
            return _complaint_about_text(value, kind)
        case Sheet() if not isinstance(value, os.PathLike | pd.DataFrame):
            return _complaint_about_text(value, Text())
        case Pair() if not _is_pair(value):
            return f"it must be two numbers in square brackets: {kind.meaning}."
        case Flag() if not isinstance(value, bool):
            return "it must be true or false, with no quotes."
    return None


def _complaint_about_number(value: Any, kind: Number) -> str | None:
    if isinstance(value, str):
        return "it must be a number, with no quotes."
    if not _is_number(value):
        return "it must be a number."
    if not kind.low <= value <= kind.high:
        return f"it must be from {kind.low:g} to {kind.high:g}. {kind.slip}".strip()
    if kind.whole and value % 1:
        return "it must be a whole number."
    return None


def _complaint_about_text(value: Any, kind: Text) -> str | None:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= LONGEST_TEXT:
        return f"it must be text in quotes, of 1 to {LONGEST_TEXT} characters."
    if any(unicodedata.category(character) in CONTROL_CATEGORIES for character in value):
        return "it must not hold control characters. In a path, write / for \\."
    if not kind.choices or value in kind.choices:
        return None

    choices = ", ".join(map(repr, kind.choices))
    if close := difflib.get_close_matches(value.lower(), kind.choices, 1):
        return f"it must be one of {choices}. Did you mean {close[0]!r}?"
    return f"it must be one of {choices}."


def _is_number(value: Any) -> bool:
    if isinstance(value, bool):
        return False
    is_real = isinstance(value, int | float | np.integer | np.floating)
    return is_real and -math.inf < value < math.inf


def _is_pair(value: Any) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2 and all(map(_is_number, value))


def suggestion_for(unknown: str, keys: Keys) -> str:
    """Return a guess at what was meant by an unknown key, in a table that has these keys."""
    key = unknown.lower().replace("draft", "draught").replace("beam", "breadth")
    if key.startswith("depth"):
        return "Her depth is not needed, so delete the line. It is not her draught."

    homes = [home for home, known in _all_tables(KEYS) if key in known]
    if homes and key not in keys:
        return f"It belongs {' or '.join(homes)}."

    if meant := _with_the_right_unit(key, keys):
        return f"Did you mean {meant}? The value must be in that unit."
    if close := difflib.get_close_matches(key, keys, 1):
        return f"Did you mean {close[0]}?"
    return f"The keys here are {', '.join(keys)}."


def _with_the_right_unit(key: str, keys: Keys) -> str | None:
    """Return the key that differs only in its unit, as length_m does from both length and length_ft."""
    for known in keys:
        stem = _without_unit(known)
        if stem in (key, _without_unit(key) or None) and known.endswith(UNITS):
            return known
    return None


def _without_unit(key: str) -> str:
    return key.rpartition("_")[0]


def _all_tables(keys: Keys, path: str = "", home: str = "at the top of the file") -> Iterator[tuple[str, Keys]]:
    """Yield the place of each table in a file, with its keys."""
    yield home, keys
    for name, kind in keys.items():
        if isinstance(kind, dict):
            yield from _all_tables(kind, f"{path}{name}.", f"under [{path}{name}]")
        elif isinstance(kind, Several):
            yield from _all_tables(kind.keys, f"{path}{name}.", f"under [[{path}{name}]]")
