"""An RAO as a table: long, with a line for each heading and frequency, or wide, with columns for each heading."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np

from shiprel.arrays import Array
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
_BY_ENCOUNTER = "the table is by encounter frequency, but it must be by wave frequency."


def read(table: Table) -> RAO:
    """Return the RAO, with the settings that stand around its table."""
    header, units, body = _parts_of(table)
    layout = find_layout(table, header, units)
    width = max([len(header.cells), *(column.place + 1 for column in layout.columns(*PARTS))])
    for row in body:
        table.require_width(row, width)

    omegas = _omegas(table, header, body, layout.frequency)
    statements = _statements(table, header, units, body, layout)
    settings = statements.settings()
    if conventions.FREQUENCY in statements.said and settings["speed"] > 0:
        raise table.error(statements.rows[conventions.FREQUENCY], _BY_ENCOUNTER)

    entries: list[Entry] = []
    for above, group in layout.groups.items():
        headings = _headings(table, header, body, layout, above)
        values = _values(table, header, body, layout, group, statements)
        entries += map(Entry, body, omegas, _from_astern(statements, headings), values)

    phase_known = bool(layout.columns("phase", "real"))
    return assemble(table, entries, statements.facts(), phase_known=phase_known, **settings)


def _parts_of(table: Table) -> tuple[Row, Row, list[Row]]:
    """Return the header, the row of words under it, which may be empty, and the rows of numbers."""
    start = next((i for i, row in enumerate(table.rows) if is_header(row)), None)
    if start is None:
        wanted = "such as: omega_rad_s, heading_deg, amplitude, phase_deg"
        raise table.error(table.rows[0], f"this is no HydroStar or WAMIT file, and no line heads a table, {wanted}.")

    header = table.rows[start]
    rest = [row for row in table.rows[start + 1 :] if row.cells != header.cells]
    has_units = rest and len(rest[0].cells) > 1 and not any(map(is_number, rest[0].cells))
    is_one_unit = rest and re.fullmatch(r"(?i)\W*(rad/s\w*|hz|s|sec|deg|rad)\W*", rest[0].text)
    body = [row for row in rest if any(map(is_number, row.cells)) and not row.is_comment]
    return header, rest[0] if has_units or is_one_unit else Row(0, []), body


def _statements(table: Table, header: Row, units: Row, body: list[Row], layout: Layout) -> Statements:
    """Collect what the lines around the table, the headings and the extra columns say."""
    statements = Statements(table)
    in_table = {row.line for row in [units, *body] if row.cells and not row.is_comment}
    for row in table.rows:
        if row.line not in in_table and row.cells != header.cells:
            statements.read_line(row)

    for column in layout.others:
        statements.read_column(column.heading, [(row, row.cell(column.place)) for row in body])

    for column in layout.columns("amplitude", "real", "imaginary"):
        if re.search(r"(?i)(?<!/s)(\^ ?2|²)$|\bdb\b|squared", column.heading):
            raise table.error(header, "the amplitude is squared or in decibels, but it must be the plain amplitude.")
        if unit := unit_in(column.heading):
            statements.state(header, "unit", unit)
        if response := response_in(column.words):
            statements.state(header, "response", response)

    for column in layout.columns("phase"):
        for sense in conventions.senses_in_words(column.heading):
            statements.state(header, conventions.PHASE, sense)
    for name, sea in conventions.seas_at_zero(layout.heading.heading if layout.heading else ""):
        statements.state(header, name, sea)
    return statements


def _numbers(table: Table, body: list[Row], column: Column, what: str) -> list[float]:
    return [table.number(row, column.place, what) for row in body]


def _omegas(table: Table, header: Row, body: list[Row], column: Column) -> list[float]:
    if re.search(r"\b(enc\w*|we|ωe|omegae|omega e|ω e)\b", column.words):
        raise table.error(header, _BY_ENCOUNTER)

    for pattern, convert in _FREQUENCY_UNITS.items():
        if re.search(rf"\b({pattern})\b", column.words):
            return [convert(value) for value in _numbers(table, body, column, "the frequency")]
    remedy = "Head it omega_rad_s, frequency_hz or period_s."
    raise table.error(header, f"{column.words!r} has no unit of frequency. {remedy}")


def _is_in_radians(table: Table, header: Row, body: list[Row], column: Column, alike: list[Column]) -> bool:
    """With no unit stated, angles are degrees if any, here or in the columns alike, is too large for radians."""
    if re.search(r"\brad(ians?)?\b", column.words):
        return True
    if re.search(r"\bdeg", column.words):
        return False

    what = f"the {column.words.split()[0]}"
    angles = (abs(table.number(row, other.place, what)) for other in alike for row in body)
    largest = 0.0
    for angle in angles:
        largest = max(largest, angle)
        if largest >= 6.3:
            break
    if 0 < largest < 6.3:
        cause = f"{column.words!r} could be in degrees or in radians"
        raise table.error(header, f"{cause}. Add _deg or _rad to its heading.")
    return False


def _headings(table: Table, header: Row, body: list[Row], layout: Layout, above: float | None) -> Array:
    """Return the heading of each row, in degrees."""
    if layout.heading is not None:
        angles = np.array(_numbers(table, body, layout.heading, "the heading"))
        in_radians = _is_in_radians(table, header, body, layout.heading, [layout.heading])
        return np.degrees(angles).round(4) if in_radians else angles

    if any(row.cell(0) in ("90", "180") for row in body) and max(angle or 0 for angle in layout.groups) < 45:
        raise table.error(header, "the headings seem to run down the side, but they must be along the top.")
    return np.full(len(body), above)


def _from_astern(statements: Statements, headings: Array) -> list[float]:
    """Turn headings in which 0° is a head sea into ours."""
    if statements.said.get(conventions.ZERO_HEADING) != "head":
        return headings.tolist()

    if statements.settings()["symmetry"] != "even":
        cause = "0° is a head sea here, which leaves open from which side 90° comes"
        remedy = "Give the headings with 180° for a head sea and 90° for waves from starboard."
        raise statements.table.error(statements.rows[conventions.ZERO_HEADING], f"{cause}. {remedy}")
    return (180 - headings).tolist()


def _values(
    table: Table, header: Row, body: list[Row], layout: Layout, group: dict[str, Column], statements: Statements
) -> list[complex]:
    """Return H in each row, with a positive phase as a lead."""
    sign = -1 if statements.said.get(conventions.PHASE) == "lag" else 1
    has_all_parts = set(group) == set(next(iter(layout.groups.values())))

    if has_all_parts and {"real", "imaginary"} <= set(group):
        if sign < 0 and conventions.TIME_FACTOR not in statements.said:
            cause = "the phase is a lag, which leaves the sign of the imaginary part open"
            raise table.error(statements.rows[conventions.PHASE], f"{cause}. Name the time factor, as in exp(-iwt).")
        real = _numbers(table, body, group["real"], "the real part")
        imaginary = _numbers(table, body, group["imaginary"], "the imaginary part")
        return [complex(a, sign * b) for a, b in zip(real, imaginary, strict=True)]

    if not has_all_parts or "amplitude" not in group or {"real", "imaginary"} & set(group):
        raise table.error(header, "every heading must have an amplitude and a phase_deg, or a real and imag.")

    phases = np.zeros(len(body))
    if "phase" in group:
        phases = np.array(_numbers(table, body, group["phase"], "the phase"))
        if _is_in_radians(table, header, body, group["phase"], layout.columns("phase")):
            phases = np.degrees(phases).round(12)
    amplitudes = _numbers(table, body, group["amplitude"], "the amplitude")
    return [polar(table, row, a, sign * phase) for row, a, phase in zip(body, amplitudes, phases, strict=True)]
