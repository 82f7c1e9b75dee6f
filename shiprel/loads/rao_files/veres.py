"""VERES's .re1 file of motions: titles, four lines about the ship, and then a block for each speed.

Its x runs aft, y to starboard and z up, so its axes are those of :class:`RAO` turned half round, and 0° is a head sea.
The time factor is exp(+iωt), as ours is, and rotations are in radians for each metre of wave amplitude.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from shiprel.files.table import Row, Table, is_number
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files.choice import Mode, chosen_mode, chosen_speed, symmetry_of, unit_of
from shiprel.loads.rao_files.grid import Entry, assemble, each_direction_once
from shiprel.loads.rao_metadata import MOTIONS, ODD, Facts

_TITLE = re.compile(r"(?i)\bVERES Version")
_TITLE_LINES = 6
_REVERSED = "surge", "sway", "roll", "pitch"  # the motions along or about the two axes that point the other way


class _Counts(NamedTuple):
    """How many of each thing the file says that it holds."""

    speeds: int
    headings: int
    frequencies: int
    modes: int


class _Run(NamedTuple):
    """One motion at one speed, in VERES's own conventions."""

    speed: float
    aft_of_midships: float  # the point whose motion it is, in metres
    above_keel: float
    entries: list[Entry]


class _Lines:
    """Hands out the lines of numbers in turn. Only its place in the file says what a line means."""

    def __init__(self, table: Table, rows: list[Row]) -> None:
        self.table = table
        self.rows = iter(rows)

    def take(self, *names: str) -> tuple[Row, list[float]]:
        """Return the next line and its numbers, which must be those that are named."""
        row = next(self.rows, None)
        if row is None:
            raise self.table.error(None, f"it ends where {names[0]} should be. Is it cut short?")

        cells = row.text.split()
        if len(cells) != len(names):
            raise self.table.error(row, f"there are {len(cells)} values, but this line must hold {', '.join(names)}.")
        return row, [self.table.value(row, cell, name) for cell, name in zip(cells, names, strict=True)]

    def check_end(self) -> None:
        """Refuse numbers beyond those that the file says it holds."""
        for row in self.rows:
            if _is_numbers(row):
                raise self.table.error(row, "there are more values than its heading counts. Keep one run to a file.")


def recognises(table: Table) -> bool:
    """Say whether VERES's title is followed by its lines of two and three numbers, and not by a table made from it."""
    if _title(table) is None:
        return False

    widths = [len(row.text.split()) for row in _below_titles(table)[:2]]
    return widths == [2, 3]


def read(table: Table, mode: Mode | None, speed: float | None) -> RAO:
    """Return one motion at one speed."""
    _check_title(table)
    mode = chosen_mode(table.path, mode, "VERES")

    lines = _Lines(table, _below_titles(table))
    draught, counts = _heading(table, lines)
    runs = [_run(lines, counts, mode) for _ in range(counts.speeds)]
    lines.check_end()

    run = runs[chosen_speed(table.path, speed, [run.speed for run in runs])]
    if not run.entries:
        raise table.error(None, f"there is no {mode} in it.")

    x = 0 - run.aft_of_midships
    z = run.above_keel - draught
    facts = Facts(mode, wave_origin=(x, 0.0), motion_point=(x, 0.0, z))

    entries = each_direction_once(_in_our_axes(run.entries, mode))
    return assemble(table, entries, facts, speed=run.speed, symmetry=symmetry_of(mode), unit=unit_of(mode))


def _title(table: Table) -> Row | None:
    return next((row for row in table.rows[:_TITLE_LINES] if _TITLE.search(row.text)), None)


def _check_title(table: Table) -> None:
    """Refuse another of VERES's files. That of the exciting forces has the same layout."""
    title = _title(table)
    if title and not re.search(r"(?i)(?<!relative )motion transfer functions", title.text):
        raise table.error(title, f"its title is {title.text!r}, but only VERES's .re1 file of motions can be read.")


def _is_numbers(row: Row) -> bool:
    return all(map(is_number, row.text.split()))


def _below_titles(table: Table) -> list[Row]:
    """Return the rows from the first that has several numbers and no words."""
    for place, row in enumerate(table.rows):
        if _is_numbers(row) and " " in row.text:
            return table.rows[place:]
    return []


def _heading(table: Table, lines: _Lines) -> tuple[float, _Counts]:
    """Return the draught and the counts, from the four lines about the ship."""
    row, (_, gravity) = lines.take("the density", "gravity")
    if not 9.7 < gravity < 10.1:
        raise table.error(row, f"gravity is {gravity:g}, but the file must be in metres and seconds.")

    _, (_, _, draught) = lines.take("the length", "the breadth", "the draught")
    lines.take("the LCG", "the VCG")

    row, counts = lines.take(*(f"the number of {name}" for name in _Counts._fields))
    if not all(count.is_integer() and count > 0 for count in counts):
        raise table.error(row, "the numbers of speeds, headings, frequencies and modes must be whole and above zero.")
    return draught, _Counts(*map(int, counts))


def _run(lines: _Lines, counts: _Counts, mode: Mode) -> _Run:
    """Read the block of one speed."""
    wanted = MOTIONS.index(mode) + 1
    _, (speed, _, _, x, z) = lines.take("the speed", "the sinkage", "the trim", "the x of the motions", "their z")

    entries = []
    for _ in range(counts.headings):
        _, (heading,) = lines.take("a heading")

        for _ in range(counts.frequencies):
            _, (omega,) = lines.take("a frequency")

            for _ in range(counts.modes):
                row, (number, real, imaginary) = lines.take("a mode", "its real part", "its imaginary part")
                if number == wanted:
                    entries.append(Entry(row, omega, heading, complex(real, imaginary)))

    return _Run(speed, x, z, entries)


def _in_our_axes(entries: list[Entry], mode: Mode) -> list[Entry]:
    """Turn the axes half round. Waves that all come from port are mirrored, to have the usual 0° to 180°."""
    sign = -1 if mode in _REVERSED else 1
    all_from_port = all(0 <= entry.heading_deg <= 180 for entry in entries)

    turned = []
    for row, omega, heading, value in entries:
        if all_from_port:
            is_reversed_by_mirror = mode in ODD and heading % 180 > 0
            mirrored = -value if is_reversed_by_mirror else value
            turned.append(Entry(row, omega, 180 - heading, sign * mirrored))
        else:
            turned.append(Entry(row, omega, 180 + heading, sign * value))
    return turned
