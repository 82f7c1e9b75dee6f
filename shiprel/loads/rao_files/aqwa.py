"""AQWA's listing, the .LIS file. Among many tables that look alike, it has the motions of each structure.

Its axes and headings are those of :class:`RAO`. Its phases are lags behind the wave at the centre of gravity, and its
rotations are in degrees for each unit of length, which is whatever the user chose.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace

from shiprel.files.table import Row, Table, is_number
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files.choice import ROTATIONS, Mode, chosen_body, chosen_mode, symmetry_of, unit_of
from shiprel.loads.rao_files.grid import Entry, assemble, each_direction_once, polar
from shiprel.loads.rao_files.statements import water_depth
from shiprel.loads.rao_metadata import MOTIONS, Facts
from shiprel.sea.constants import FOOT, GRAVITY

TITLE = "R.A.O.S-VARIATION WITH WAVE PERIOD/FREQUENCY"
COLUMNS = "PERIOD FREQ DIRECTION X Y Z RX RY RZ"
UNITS = "(SECS) (RAD/S) (DEGREES)" + 6 * " AMP PHASE"
LENGTHS = 1, 0.01, 0.001, FOOT, FOOT / 12  # the metres in each unit that a listing may use

_JOB_CARD = re.compile(r"JOB \w+ (LINE|LIBR|DRIF|NAUT|FER)\w*( \w+)?")
_BANNER = re.compile(r"\*.*STRUCTURE(\d+)\*+")  # once the spaces between its letters are taken out
_SPEED = re.compile(r"(?i)^(?:FORWARD SPEED\b[^=:]*[=:]|(?:END ?)?\w{0,2}FWDS(?: \d+(?= ))?) ?(\S+)")
_ENCOUNTER = re.compile(r"(?i)WAVE FREQUENCY ?= ?([\d.]+).*ENCOUNTER FREQUENCY ?= ?(-?[\d.]+)")


@dataclass
class _Structure:
    """The rows that concern one structure."""

    motions: list[Row] = field(default_factory=list)  # those of its tables of RAOs, with their headings
    centre_of_gravity: Row | None = None


def recognises(table: Table) -> bool:
    """Say whether the file has AQWA's job card or the heading of one of its tables."""
    return any(_JOB_CARD.fullmatch(row.text) or row.text.upper() == COLUMNS for row in table.rows)


def read(table: Table, mode: Mode | None, body: int | str | None) -> RAO:
    """Return one motion of one structure's centre of gravity."""
    table = replace(table, mark=table.mark or ".")  # a comma between two numbers may have left the mark in doubt
    structures = _structures(table)
    _check_at_rest(table)

    mode = chosen_mode(table.path, mode, "AQWA")
    structure = structures[chosen_body(table.path, body, list(structures))]
    metres = _unit_of_length(table)
    scale = math.radians(1) / metres if mode in ROTATIONS else 1

    entries = each_direction_once(_entries(table, structure.motions, mode, scale))
    facts = _facts(table, structure, mode, metres)
    _warn_of_what_is_left_out(table, structure)
    return assemble(table, entries, facts, symmetry=symmetry_of(mode, len(structures)), unit=unit_of(mode))


def _structures(table: Table) -> dict[str, _Structure]:
    """Return each structure that has RAOs, by its number."""
    structures: dict[str, _Structure] = {}
    current = structures.setdefault("1", _Structure())
    in_table = False

    for row in table.rows:
        text = row.text.upper()
        if banner := _BANNER.fullmatch(text.replace(" ", "")):
            current = structures.setdefault(banner[1], _Structure())
        elif re.fullmatch(r"CENTRE OF GRAVITY( \S*\d\S*){3}", text):
            current.centre_of_gravity = row

        if text == TITLE:  # exactly, since those of the velocities and the accelerations only add VEL or ACC
            in_table = True
        elif _ends_a_table(text):
            in_table = False
        elif in_table and text.strip("- "):
            current.motions.append(row)

    with_motions = {number: each for number, each in structures.items() if each.motions}
    if not with_motions:
        remedy = "Velocities, accelerations and forces are not read in its place. Give the listing of AQWA-LINE."
        raise table.error(None, f"this AQWA listing has no table headed {TITLE}. {remedy}")
    return with_motions


def _ends_a_table(text: str) -> bool:
    """Say whether a line is Fortran's mark for a new page, a banner, or the title of another table."""
    return text == "1" or bool(re.match(r"1? ?\* \*|\*+ [A-Z]", text)) or "VARIATION" in text or "FINISH" in text


def _entries(table: Table, rows: list[Row], mode: Mode, scale: float) -> list[Entry]:
    """Read one motion from the tables. A direction is given only on the first row that has it."""
    place = 2 * MOTIONS.index(mode)
    heading = None

    entries = []
    for row in rows:
        if row.text.upper() in (COLUMNS, UNITS):
            continue

        period, omega, *values = _numbers(table, row)
        if len(values) == 13:
            heading = values.pop(0)
        if heading is None:
            raise table.error(row, "the first row of the table has no direction.")
        _check_frequency(table, row, period, omega)

        amplitude, lag = values[place : place + 2]
        H = polar(table, row, scale * amplitude, -lag)
        entries.append(Entry(row, omega, heading, H))
    return entries


def _numbers(table: Table, row: Row) -> list[float]:
    """Return the numbers of a row. A minus sign may touch the number before it, since the columns have fixed widths."""
    cells = re.sub(r"(?<=\d)-", " -", row.text).split()
    if not is_number(cells[0]):
        raise table.error(row, f"the table must have the columns {COLUMNS}, in seconds, rad/s and degrees.")
    if len(cells) not in (14, 15):
        raise table.error(row, f"there are {len(cells)} values, but 14 are needed, or 15 with the direction.")
    return [table.value(row, cell, f"value {i}") for i, cell in enumerate(cells, 1)]


def _check_frequency(table: Table, row: Row, period: float, omega: float) -> None:
    """Refuse a row whose first two numbers are not one frequency, which is how a shifted row shows."""
    rounding = 0.01 * omega + 0.001 * period
    if abs(period * omega - 2 * math.pi) > rounding:
        raise table.error(row, f"the period is {period:g} s, which does not match the frequency of {omega:g} rad/s.")


def _check_at_rest(table: Table) -> None:
    """Refuse a run with forward speed, whether the listing gives the speed or only an encounter frequency."""
    for row in table.rows:
        speed = _SPEED.match(row.text)
        has_speed = speed and re.search(r"[1-9]", re.split("[eE]", speed[1])[0])

        frequencies = _ENCOUNTER.search(row.text)
        is_shifted = frequencies and frequencies[1] != frequencies[2]

        if has_speed or is_shifted:
            remedy = "Save the RAO as a table against wave frequency, with its speed and with phase_convention, lag."
            raise table.error(row, f"she has forward speed, but AQWA's listings are read only at rest. {remedy}")


def _parameter(table: Table, name: str) -> tuple[Row, str] | None:
    """Return the row and the numeral of one of the global parameters."""
    pattern = re.compile(rf"(?i){name}[ .]*= ?(\S+)")
    for row in table.rows:
        if match := pattern.fullmatch(row.text):
            return row, match[1]
    return None


def _unit_of_length(table: Table) -> float:
    """Return the metres in the listing's unit of length. AQWA knows that unit only by the value of gravity."""
    stated = _parameter(table, "ACCELERATION DUE TO GRAVITY")
    if stated is None:
        cause = "ACCELERATION DUE TO GRAVITY is missing, so the unit of length is not known"
        raise table.error(None, f"{cause}. Give the whole listing, with its global parameters.")

    row, text = stated
    gravity = table.value(row, text, "gravity")
    for metres in LENGTHS:
        if math.isclose(gravity * metres, GRAVITY, rel_tol=0.02):
            return metres
    raise table.error(row, f"gravity is {gravity:g}, so lengths are in none of m, cm, mm, feet and inches.")


def _facts(table: Table, structure: _Structure, mode: Mode, metres: float) -> Facts:
    """Return the depth and the centre of gravity, to which both the motions and the phases refer."""
    stated = _parameter(table, "WATER DEPTH")
    depth = metres * water_depth(table, *stated) if stated else None

    row = structure.centre_of_gravity
    if row is None:
        return Facts(mode, depth=depth)

    x, y, z = (metres * table.value(row, text, "the centre of gravity") for text in row.text.split()[-3:])
    return Facts(mode, depth=depth, wave_origin=(x, y), motion_point=(x, y, z))


def _warn_of_what_is_left_out(table: Table, structure: _Structure) -> None:
    last = structure.motions[-1]
    goes_on = any(row.line > last.line and re.search("(?i)VARIATION|FINISH", row.text) for row in table.rows)
    if not goes_on:
        table.warn("the listing ends with its table of RAOs. If it is cut short, some directions may be missing.")

    if any(row.text.upper().startswith("RECALCULATED R.A.O") for row in table.rows):
        table.warn("its RECALCULATED R.A.O.S are left out, and the plain ones are read.")
