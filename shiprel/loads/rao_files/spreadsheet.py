"""An RAO as a table: long, with a line for each heading and frequency, or wide, with columns for each heading."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.files.table import Row, Table, is_number
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files import conventions
from shiprel.loads.rao_files.columns import PARTS, Column, Layout, find_layout, is_header
from shiprel.loads.rao_files.grid import Entry, assemble, polar
from shiprel.loads.rao_files.statements import Statements
from shiprel.loads.rao_files.wording import response_in, unit_in

_FREQUENCY_UNITS: dict[str, Callable[[float], float]] = {
    r"rad s|rad sec|r s": lambda omega: omega,
    r"hz": lambda hertz: 2 * np.pi * hertz,
    r"(period|t) (in )?(s|sec|seconds)": lambda period: 2 * np.pi / period if period > 0 else -1,
}
_BEYOND_A_TURN = 6.3  # radians
_BY_ENCOUNTER = "the table is by encounter frequency, but it must be by wave frequency."


class _Sheet(NamedTuple):
    """A table, taken apart.

    Attributes:
        table: The whole of it.
        header: The row that names the columns.
        units: The row of words under that, which may be empty.
        body: The rows of numbers.
        layout: Which column holds what.
    """

    table: Table
    header: Row
    units: Row
    body: list[Row]
    layout: Layout

    def numbers(self, column: Column, what: str) -> list[float]:
        """Return the numbers in a column. ``what`` names them, if one is at fault."""
        return [self.table.number(row, column.place, what) for row in self.body]

    def header_error(self, cause: str) -> InputError:
        """Return an error that points to the header."""
        return self.table.error(self.header, cause)


def read(table: Table) -> RAO:
    """Return the RAO, with the settings that stand around its table."""
    sheet = _take_apart(table)
    omegas = _omegas(sheet)

    statements = _statements(sheet)
    settings = statements.settings()
    if conventions.FREQUENCY in statements.said and settings["speed"] > 0:
        raise table.error(statements.rows[conventions.FREQUENCY], _BY_ENCOUNTER)

    entries: list[Entry] = []
    for heading_above, group in sheet.layout.groups.items():
        as_written = _headings(sheet, heading_above)
        values = _values(sheet, group, statements)
        headings = _from_astern(statements, as_written)
        entries += map(Entry, sheet.body, omegas, headings, values)

    phase_known = bool(sheet.layout.columns("phase", "real"))
    return assemble(table, entries, statements.facts(), phase_known=phase_known, **settings)


def _take_apart(table: Table) -> _Sheet:
    """Find the header, the units and the numbers, and check that every row of numbers is wide enough."""
    start = _place_of_header(table)
    header = table.rows[start]
    rest = [row for row in table.rows[start + 1 :] if row.cells != header.cells]  # a long table may repeat its header

    units = rest[0] if rest and _is_row_of_units(rest[0]) else Row(0, [])
    body = [row for row in rest if _has_numbers(row) and not row.is_comment]
    layout = find_layout(table, header, units)

    ends = [column.place + 1 for column in layout.columns(*PARTS)]
    width = max([len(header.cells), *ends])
    for row in body:
        table.require_width(row, width)
    return _Sheet(table, header, units, body, layout)


def _place_of_header(table: Table) -> int:
    for place, row in enumerate(table.rows):
        if is_header(row):
            return place

    wanted = "such as: omega_rad_s, heading_deg, amplitude, phase_deg"
    raise table.error(table.rows[0], f"this is no HydroStar or WAMIT file, and no line heads a table, {wanted}.")


def _has_numbers(row: Row) -> bool:
    return any(map(is_number, row.cells))


def _is_row_of_units(row: Row) -> bool:
    """Say whether a row is several cells of words, or one unit alone."""
    if len(row.cells) > 1 and not _has_numbers(row):
        return True
    return bool(re.fullmatch(r"(?i)\W*(rad/s\w*|hz|s|sec|deg|rad)\W*", row.text))


def _statements(sheet: _Sheet) -> Statements:
    """Collect what the lines around the table, the extra columns and the headings say."""
    statements = Statements(sheet.table)

    in_table = {row.line for row in [sheet.units, *sheet.body] if row.cells and not row.is_comment}
    for row in sheet.table.rows:
        if row.line not in in_table and row.cells != sheet.header.cells:
            statements.read_line(row)

    for column in sheet.layout.others:
        cells = [(row, row.cell(column.place)) for row in sheet.body]
        statements.read_column(column.heading, cells)

    _state_unit_and_response(sheet, statements)
    _state_conventions(sheet, statements)
    return statements


def _state_unit_and_response(sheet: _Sheet, statements: Statements) -> None:
    """Record what the headings over the values say that they are."""
    for column in sheet.layout.columns("amplitude", "real", "imaginary"):
        if re.search(r"(?i)(?<!/s)(\^ ?2|²)$|\bdb\b|squared", column.heading):
            raise sheet.header_error("the amplitude is squared or in decibels, but it must be the plain amplitude.")

        if unit := unit_in(column.heading):
            statements.state(sheet.header, "unit", unit)
        if response := response_in(column.words):
            statements.state(sheet.header, "response", response)


def _state_conventions(sheet: _Sheet, statements: Statements) -> None:
    """Record what the header says of the sense of a phase, and of the sea at a heading of 0°."""
    for column in sheet.layout.columns("phase"):
        for sense in conventions.senses_in_words(column.heading):
            statements.state(sheet.header, conventions.PHASE, sense)

    column_of_headings = sheet.layout.heading
    if column_of_headings is not None:
        for name, sea in conventions.seas_at_zero(column_of_headings.heading):
            statements.state(sheet.header, name, sea)


def _omegas(sheet: _Sheet) -> list[float]:
    """Return the wave frequency of each row, in rad/s."""
    column = sheet.layout.frequency
    if re.search(r"\b(enc\w*|we|ωe|omegae|omega e|ω e)\b", column.words):
        raise sheet.header_error(_BY_ENCOUNTER)

    for pattern, to_omega in _FREQUENCY_UNITS.items():
        if re.search(rf"\b({pattern})\b", column.words):
            return [to_omega(value) for value in sheet.numbers(column, "the frequency")]

    remedy = "Head it omega_rad_s, frequency_hz or period_s."
    raise sheet.header_error(f"{column.words!r} has no unit of frequency. {remedy}")


def _is_in_radians(sheet: _Sheet, column: Column, alike: list[Column]) -> bool:
    """With no unit stated, angles are degrees if any, here or in the columns alike, is too large for radians."""
    if re.search(r"\brad(ians?)?\b", column.words):
        return True
    if re.search(r"\bdeg", column.words):
        return False

    what = f"the {column.words.split()[0]}"
    largest = 0.0
    for other, row in product(alike, sheet.body):
        angle = sheet.table.number(row, other.place, what)
        largest = max(largest, abs(angle))
        if largest >= _BEYOND_A_TURN:
            return False

    if largest > 0:
        cause = f"{column.words!r} could be in degrees or in radians"
        raise sheet.header_error(f"{cause}. Add _deg or _rad to its heading.")
    return False


def _headings(sheet: _Sheet, heading_above: float | None) -> Array:
    """Return the heading of each row, in degrees: from its own column, or else the one that stands over the values."""
    column = sheet.layout.heading
    if column is not None:
        angles = np.array(sheet.numbers(column, "the heading"))
        if _is_in_radians(sheet, column, [column]):
            return np.degrees(angles).round(4)
        return angles

    side_has_headings = any(row.cell(0) in ("90", "180") for row in sheet.body)
    if side_has_headings and max(angle or 0 for angle in sheet.layout.groups) < 45:
        raise sheet.header_error("the headings seem to run down the side, but they must be along the top.")
    return np.full(len(sheet.body), heading_above)


def _from_astern(statements: Statements, headings: Array) -> list[float]:
    """Turn headings in which 0° is a head sea into ours."""
    if statements.said.get(conventions.ZERO_HEADING) != "head":
        return headings.tolist()

    if statements.settings()["symmetry"] != "even":
        cause = "0° is a head sea here, which leaves open from which side 90° comes"
        remedy = "Give the headings with 180° for a head sea and 90° for waves from starboard."
        raise statements.table.error(statements.rows[conventions.ZERO_HEADING], f"{cause}. {remedy}")
    return (180 - headings).tolist()


def _values(sheet: _Sheet, group: dict[str, Column], statements: Statements) -> list[complex]:
    """Return H in each row of one group of columns, with a positive phase as a lead."""
    sign = -1 if statements.said.get(conventions.PHASE) == "lag" else 1

    parts = set(group)
    first_group = next(iter(sheet.layout.groups.values()))
    is_like_the_first = parts == set(first_group)
    rectangular_parts = parts & {"real", "imaginary"}

    if is_like_the_first and len(rectangular_parts) == 2:
        if sign < 0:
            _require_time_factor(statements)
        return _from_real_and_imaginary(sheet, group, sign)

    if is_like_the_first and "amplitude" in parts and not rectangular_parts:
        return _from_amplitude_and_phase(sheet, group, sign)

    raise sheet.header_error("every heading must have an amplitude and a phase_deg, or a real and imag.")


def _require_time_factor(statements: Statements) -> None:
    if conventions.TIME_FACTOR not in statements.said:
        row = statements.rows[conventions.PHASE]
        cause = "the phase is a lag, which leaves the sign of the imaginary part open"
        raise statements.table.error(row, f"{cause}. Name the time factor, as in exp(-iwt).")


def _from_real_and_imaginary(sheet: _Sheet, group: dict[str, Column], sign: int) -> list[complex]:
    real = sheet.numbers(group["real"], "the real part")
    imaginary = sheet.numbers(group["imaginary"], "the imaginary part")
    return [complex(a, sign * b) for a, b in zip(real, imaginary, strict=True)]


def _from_amplitude_and_phase(sheet: _Sheet, group: dict[str, Column], sign: int) -> list[complex]:
    phases = np.zeros(len(sheet.body))
    if "phase" in group:
        column = group["phase"]
        phases = np.array(sheet.numbers(column, "the phase"))
        if _is_in_radians(sheet, column, sheet.layout.columns("phase")):
            phases = np.degrees(phases).round(12)

    amplitudes = sheet.numbers(group["amplitude"], "the amplitude")
    rows = zip(sheet.body, amplitudes, phases, strict=True)
    return [polar(sheet.table, row, amplitude, sign * phase) for row, amplitude, phase in rows]
