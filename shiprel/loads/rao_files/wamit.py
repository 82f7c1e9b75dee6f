"""WAMIT's .4 file of motions. Its axes, headings and phases are those of :class:`RAO`."""

from __future__ import annotations

import math
import re
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from shiprel.arrays import one_of, positive, single
from shiprel.files.table import Row, Table, is_number
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files.choice import Mode, chosen_mode, symmetry_of, unit_of
from shiprel.loads.rao_files.grid import Entry, assemble
from shiprel.loads.rao_metadata import MOTIONS, Facts

FirstColumn: TypeAlias = Literal["period", "frequency"]
COLUMNS = "the period", "the heading", "the mode", "the modulus", "the phase", "the real part", "the imaginary part"
HEAVE = 3  # the number of that mode. Those after it are rotations


class _Line(NamedTuple):
    """One line of the file."""

    row: Row
    first: float  # the period, or the frequency
    heading_deg: float
    mode: float
    value: complex


def recognises(table: Table) -> bool:
    """Say whether the file starts with WAMIT's own title, or with seven numbers of which the third is a mode."""
    first = table.rows[0]
    if first.text.upper().startswith("WAMIT NUMERIC OUTPUT"):
        return True

    cells = first.cells
    return len(cells) == len(COLUMNS) and all(map(is_number, cells)) and cells[2].isdigit()


def read(table: Table, mode: Mode | None, length_scale: float | None, first_column: FirstColumn | None) -> RAO:
    """Return one motion of the first body."""
    _check_title(table)
    mode = chosen_mode(table.path, mode, "WAMIT")
    if first_column is not None:
        one_of("first_column", first_column, get_args(FirstColumn))

    index = MOTIONS.index(mode) + 1
    is_rotation = index > HEAVE
    scale = _checked_length_scale(table, mode, length_scale) if is_rotation else 1

    lines = _lines(table)
    wanted = [line for line in lines if line.mode == index]
    if not wanted:
        raise table.error(None, f"there is no {mode} (mode {index}) in it.")
    if first_column is None:
        _check_periods(table, lines)

    def omega(line: _Line) -> float:
        return line.first if first_column == "frequency" else 2 * np.pi / line.first

    longest_wave = min(lines, key=omega)
    _check_motions(table, lines, longest_wave, period=2 * np.pi / omega(longest_wave))

    entries = [Entry(line.row, omega(line), line.heading_deg, line.value / scale) for line in wanted]
    return assemble(table, entries, Facts(mode), symmetry=symmetry_of(mode), unit=unit_of(mode))


def _checked_length_scale(table: Table, mode: Mode, length_scale: float | None) -> float:
    if length_scale is None:
        raise table.error(None, f"WAMIT multiplies {mode} by the ULEN of its .gdf file. Give that as length_scale=.")
    return single("length_scale", positive("length_scale", length_scale))


def _lines(table: Table) -> list[_Line]:
    """Read the lines of all the modes."""
    has_title = not is_number(table.rows[0].cells[0])
    rows = table.rows[1:] if has_title else table.rows

    lines = []
    for row in rows:
        table.require_width(row, len(COLUMNS))
        numbers = [table.number(row, place, what) for place, what in enumerate(COLUMNS)]
        first, heading, mode, modulus, _, real, imaginary = numbers

        if abs(math.hypot(real, imaginary) - modulus) > 1e-3 * modulus:
            raise table.error(row, "the modulus does not match the real and imaginary parts. Is the line cut short?")
        if first > 0:  # 0 and −1 stand for the limits of infinite and zero frequency
            lines.append(_Line(row, first, heading, mode, complex(real, imaginary)))
    return lines


def _check_title(table: Table) -> None:
    """Refuse another of WAMIT's files. Those of forces have the same seven columns."""
    named = re.search(r"(?i)filename (\S+\.(\d\w*))( |$)", table.rows[0].text)
    if named and named[2] != "4":
        raise table.error(table.rows[0], f"this is {named[1]}, but only WAMIT's .4 file holds motions.")


def _heave(lines: list[_Line], first: float) -> float | None:
    """Return the mean amplitude of heave at one value of the first column. In long waves a floating body's is 1."""
    amplitudes = [abs(line.value) for line in lines if line.mode == HEAVE and line.first == first]
    return float(np.mean(amplitudes)) if amplitudes else None


def _check_periods(table: Table, lines: list[_Line]) -> None:
    """Refuse a first column that seems to hold frequencies or wave numbers, as WAMIT's option IPEROUT allows."""
    least = min(lines, key=lambda line: line.first)
    most = max(line.first for line in lines)
    heave_at_least = _heave(lines, least.first)
    heave_at_most = _heave(lines, most)

    if heave_at_least is None or heave_at_most is None:
        is_doubtful = least.first < 0.5
    else:
        # She rides the waves at the end of the column where her heave is close to 1, and closer than at the other.
        miss_at_least = abs(heave_at_least - 1)
        miss_at_most = abs(heave_at_most - 1)
        rides_the_shortest = miss_at_least < min(0.3, miss_at_most)
        rides_the_longest = miss_at_most < min(0.3, miss_at_least)
        is_doubtful = rides_the_shortest or (least.first < 0.5 and not rides_the_longest)

    if is_doubtful and least.first < 2 and most < 10:
        cause = f"the first column runs from {least.first:g} to {most:g}, and the motions do not suit such periods"
        raise table.error(least.row, f'{cause}. Give first_column="frequency" if it is in rad/s, or else "period".')


def _check_motions(table: Table, lines: list[_Line], longest: _Line, period: float) -> None:
    """Check that the body rides the longest wave. Its exciting force tends to its waterplane area instead."""
    heave = _heave(lines, longest.first)
    is_named_as_forces = bool({".2", ".3"} & set(table.path.suffixes))
    remedy = "WAMIT's .2 and .3 files hold forces, and only its .4 file holds motions."

    if heave is None:
        if is_named_as_forces:
            raise table.error(None, f"its name is that of a file of forces. {remedy}")
        return

    is_near_one = 0.5 < heave < 3
    cause = f"the heave is {heave:.3g} in waves of {period:.3g} s, but in long waves it tends to 1"
    if heave > 20 or (is_named_as_forces and not is_near_one):
        raise table.error(longest.row, f"{cause}. {remedy}")
    if period >= 25 and not is_near_one:
        table.warn(f"{cause}. {remedy}")
