"""An RAO as a table: a line for each heading and frequency, or a grid of amplitudes with a column for each heading."""

import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from shiprel.files.table import Row, Table, is_number
from shiprel.files.writing import unguarded
from shiprel.loads.rao import FORMAT_VERSION, RAO
from shiprel.loads.rao_files.grid import Entry, assemble, polar
from shiprel.sea.constants import KNOT

_NAMES = {  # how the heading of each column starts, once it is in lower case with spaces between its words
    "frequency": r"(wave |angular |encounter )?(omega\w*|ω\w*|w|we|f|freq\w*|period|t)",
    "heading": r"(wave )?(heading|direction|beta|β|χ)",
    "amplitude": r"amp\w*|magnitude|modulus|rao(?! (phase|real|imag))",
    "phase": r"(rao )?phase",
    "real": r"(rao )?(real|re)",
    "imaginary": r"(rao )?(imag\w*|im)",
}
_FREQUENCY_UNITS: dict[str, Callable[[float], float]] = {
    r"rad s|rad sec|r s": lambda omega: omega,
    r"hz": lambda hertz: 2 * np.pi * hertz,
    r"(period|t) (in )?(s|sec|seconds)": lambda period: 2 * np.pi / period if period > 0 else -1,
}
_SPEED = re.compile(r"\b(speed|froude|fn|knots?|kn|kts?)\b|^(u|v|vs)\b")
_SPEED_UNITS = {"m s": 1, "kn": KNOT, "kt": KNOT, "knots": KNOT}


def read(table: Table) -> RAO:
    """Return the RAO, with the settings that stand around its table."""
    start = next((i for i, row in enumerate(table.rows) if _is_header(row)), None)
    if start is None:
        wanted = "such as: omega_rad_s, heading_deg, amplitude, phase_deg"
        raise table.error(table.rows[0], f"this is no HydroStar or WAMIT file, and no line heads a table, {wanted}.")
    header, rest = table.rows[start], table.rows[start + 1 :]
    units = rest[0] if rest and not any(map(is_number, rest[0].cells)) else Row(0, [])
    names = [_words(f"{cell} {units.cell(i)}") for i, cell in enumerate(header.cells)]
    body = [r for r in rest if r.cells != header.cells and any(map(is_number, r.cells)) and not r.is_comment]
    used = {header.line, units.line, *(row.line for row in body)}
    for row in body:
        table.require_width(row, len(header.cells))
    columns = _columns(table, header, names)
    convert = _frequency_unit(table, header, names[columns["frequency"]])
    points = _listed(table, header, names, columns, body) if "heading" in columns else _gridded(table, header, body)
    entries = (
        Entry(row, convert(table.number(row, columns["frequency"], "the frequency")), heading, value)
        for row, heading, value in points
    )
    settings = _settings(table, [row for row in table.rows if row.line not in used]) | {
        "phase_known": bool({"phase", "real"} & set(columns))
    }
    return assemble(table, entries, **settings)


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower().replace("°", " deg ")))


def _named(name: str, words: str) -> bool:
    return bool(re.match(rf"({_NAMES[name]})\b", words))


def _heading_in(text: str) -> str:
    return re.sub(r"(?i) ?(°|deg\w*)$", "", text)


def _is_header(row: Row) -> bool:
    words = [_words(cell) for cell in row.cells]
    headed = any(_named("heading", w) for w in words) or is_number(_heading_in(row.cell(1)))
    return len(words) > 1 and headed and any(_named("frequency", w) for w in words)


def _columns(table: Table, header: Row, names: list[str]) -> dict[str, int]:
    columns = {}
    for name in _NAMES:
        if len(found := [i for i, words in enumerate(names) if _named(name, words)]) > 1:
            raise table.error(header, f"{len(found)} columns give the {name}. Keep one.")
        if found:
            columns[name] = found[0]
    if "amplitude" in columns and re.search(r"(?i)\^ ?2$|²$|\bdb\b|squared", header.cells[columns["amplitude"]]):
        raise table.error(header, "the amplitude is squared or in decibels, but it must be the plain amplitude.")
    if any(words.startswith("speed") for words in names):
        raise table.error(header, "the speed must stand above the heading, as in: speed_m_s, 7.7")
    return columns


def _frequency_unit(table: Table, header: Row, words: str) -> Callable[[float], float]:
    if re.search(r"\b(enc\w*|we|ωe|omegae|omega e|ω e)\b", words):
        raise table.error(header, "the table is by encounter frequency, but it must be by wave frequency.")
    for pattern, convert in _FREQUENCY_UNITS.items():
        if re.search(rf"\b({pattern})\b", words):
            return convert
    raise table.error(header, f"{words!r} has no unit of frequency. Head it omega_rad_s, frequency_hz or period_s.")


def _degrees(table: Table, header: Row, body: list[Row], column: int, words: str) -> list[float]:
    """Return a column of angles. With no unit stated, they are degrees if any is too large for radians."""
    angles = np.array([table.number(row, column, f"the {words.split()[0]}") for row in body])
    if re.search(r"\brad(ians?)?\b", words):
        return np.degrees(angles).round(4 if _named("heading", words) else 12).tolist()
    if not re.search(r"\bdeg", words) and 0 < np.abs(angles).max(initial=0) < 6.3:
        raise table.error(header, f"{words!r} could be in degrees or in radians. Add _deg or _rad to its heading.")
    return angles.tolist()


def _listed(
    table: Table, header: Row, names: list[str], columns: dict[str, int], body: list[Row]
) -> Iterator[tuple[Row, float, complex]]:
    headings = _degrees(table, header, body, columns["heading"], names[columns["heading"]])
    if {"real", "imaginary"} <= set(columns):
        values = [
            complex(*(table.number(row, columns[p], f"the {p} part") for p in ("real", "imaginary"))) for row in body
        ]
    elif "amplitude" in columns and not {"real", "imaginary"} & set(columns):
        column = columns.get("phase")
        phases = np.zeros(len(body)) if column is None else _degrees(table, header, body, column, names[column])
        sign = -1 if column is not None and "lag" in names[column].split() else 1
        amplitudes = [table.number(row, columns["amplitude"], "the amplitude") for row in body]
        values = [polar(table, row, a, sign * phase) for row, a, phase in zip(body, amplitudes, phases, strict=True)]
    else:
        raise table.error(header, "there must be columns for amplitude and phase_deg, or for real and imag.")
    return zip(body, headings, values, strict=True)


def _gridded(table: Table, header: Row, body: list[Row]) -> Iterator[tuple[Row, float, complex]]:
    headings = [table.value(header, _heading_in(cell), "a heading in degrees") for cell in header.cells[1:]]
    if max(headings) < 45 and any(row.cell(0) in ("90", "180") for row in body):
        raise table.error(header, "the headings seem to run down the side, but they must be along the top.")
    for i, heading in enumerate(headings, 1):
        for row in body:
            yield row, heading, polar(table, row, table.number(row, i, f"the amplitude at {heading:g}°"), 0)


def _settings(table: Table, rows: list[Row]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for row in rows:
        key = _words(row.cells[0])
        if key == "shiprel rao" and table.number(row, 1, "the version") > FORMAT_VERSION:
            raise table.error(row, f"the file has format version {row.cell(1)}. Upgrade shiprel to read it.")
        if key.startswith("symmetry"):
            settings["symmetry"] = _words(row.text).removeprefix("symmetry ")
        elif key in ("unit", "units"):
            settings["unit"] = unguarded(" ".join(row.cells[1:]))
        elif _SPEED.search(_words(row.text)) and re.search(r"\d", row.text):
            if (factor := _SPEED_UNITS.get(key.partition("speed ")[2])) is None:
                raise table.error(
                    row, "write the speed in two cells with its unit, as in: speed_m_s, 7.7 or speed_kn, 15"
                )
            table.require_width(row, 2)
            settings["speed"] = factor * table.number(row, 1, "the speed")
    return settings
