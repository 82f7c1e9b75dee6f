"""From the values that a file lists to a full table of headings by frequencies."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shiprel.errors import InputError, warn
from shiprel.files.table import Row, Table
from shiprel.loads.rao import RAO, with_facts
from shiprel.loads.rao_metadata import Facts
from shiprel.sea.constants import GRAVITY

_DEEP = GRAVITY * 12**2 / (4 * np.pi)  # m; half the length of a wave of 12 s


class Entry(NamedTuple):
    """One value of H, and the row that gave it."""

    row: Row
    omega: float
    heading_deg: float
    value: complex


def polar(table: Table, row: Row, amplitude: float, phase_deg: float) -> complex:
    """Return the complex value with this amplitude and phase."""
    if amplitude < 0:
        raise table.error(row, f"an amplitude is {amplitude:g}, but it cannot be negative.")
    return amplitude * np.exp(1j * np.radians(phase_deg))


def each_direction_once(entries: list[Entry]) -> list[Entry]:
    """Of two names for one direction, such as −180° and 180°, keep the first. A solver's noise may differ in them."""
    first_names: dict[float, float] = {}
    for entry in entries:
        first_names.setdefault(entry.heading_deg % 360, entry.heading_deg)

    return [entry for entry in entries if entry.heading_deg in first_names.values()]


def assemble(table: Table, entries: Iterable[Entry], facts: Facts, **settings: Any) -> RAO:
    """Return the RAO, if every heading has every frequency once."""
    values = _by_heading_and_frequency(table, entries)
    headings = sorted({heading for heading, _ in values})
    omegas = sorted({omega for _, omega in values})

    for heading, omega in product(headings, omegas):
        if (heading, omega) not in values:
            cause = f"{omega:g} rad/s is missing at {heading:g}°"
            raise table.error(None, f"{cause}. Every heading needs every frequency.")

    H = [[values[heading, omega] for omega in omegas] for heading in headings]
    return from_grid(table.path, omegas, headings, H, facts, **settings)


def from_grid(path: Path, omega: ArrayLike, heading_deg: ArrayLike, H: ArrayLike, facts: Facts, **settings: Any) -> RAO:
    """Return the RAO of a full table, with what its file says of it."""
    try:
        rao = RAO(omega, heading_deg, H, **settings)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None

    is_shallow = facts.depth is not None and facts.depth < _DEEP
    if rao.speed > 0 and is_shallow:
        warn(f"{path}: the water is {facts.depth:g} m deep, but encounter frequencies are found as for deep water.")
    return with_facts(rao, facts)


def _by_heading_and_frequency(table: Table, entries: Iterable[Entry]) -> dict[tuple[float, float], complex]:
    """Collect the values, and refuse one that is given twice."""
    values: dict[tuple[float, float], complex] = {}
    for row, omega, heading, value in entries:
        if omega < 0:
            raise table.error(row, "the frequency cannot be negative.")
        if (heading, omega) in values:
            raise table.error(row, f"{omega:g} rad/s at {heading:g}° is given twice. Keep one response at one speed.")
        values[heading, omega] = value

    if not values:
        raise table.error(None, "there are no values under the heading.")
    return values
