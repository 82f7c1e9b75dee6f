"""The heading of an RAO table: which column holds what, in the long layout and in the wide one."""

from __future__ import annotations

import re
from typing import NamedTuple

from shiprel.files.table import Row, Table, is_number
from shiprel.loads.rao_files.wording import NAMES, named, unit_in, words_in

PARTS = "amplitude", "phase", "real", "imaginary"

# An angle in a heading such as amp_90, "phase -45°" or "135 deg", but not the 2 of m/s^2.
_ANGLE = re.compile(r"(?:(?<![\w)])-|(?<=_)-)?(?<![\d^/])\d+(?:[.,]\d+)?(?: ?(?:°|deg(?:rees?)?(?![a-z])))?", re.I)
_DEGREES = re.compile(r"(?i) ?(°|deg\w*)$")
_ASIDE = re.compile(r"remarks?|notes?|comments?|units?|(ship |forward )?speed\D*")
_OF_A_HEADING = re.compile(rf"\b({NAMES['heading']}|hdg|dir|mu|μ|at|for|deg)\b")


class Column(NamedTuple):
    """One column, and its heading as it is written, with the unit from the line below."""

    place: int
    heading: str

    @property
    def words(self) -> str:
        """The words of the heading."""
        return words_in(self.heading)


class Layout(NamedTuple):
    """Where a table keeps its values.

    Attributes:
        frequency: The column of frequencies.
        heading: That of headings, in the long layout; otherwise None.
        groups: The columns of each of ``PARTS``, by the heading that stands over them; by None in the long layout.
        others: The columns that hold anything else.
    """

    frequency: Column
    heading: Column | None
    groups: dict[float | None, dict[str, Column]]
    others: list[Column]

    def columns(self, *parts: str) -> list[Column]:
        """Return every column that holds one of these parts."""
        return [group[part] for group in self.groups.values() for part in parts if part in group]


class _WideColumn(NamedTuple):
    """What the heading of a column in the wide layout says.

    Attributes:
        part: Which of ``PARTS`` it holds.
        angle: The ship's heading, as a numeral.
        remainder: Its other words, which may give a unit.
    """

    part: str
    angle: str
    remainder: str


def is_header(row: Row) -> bool:
    """Say whether a row names a frequency, and either names a heading or has one over a column."""
    if len(row.cells) < 2 or not _has_column(row, "frequency"):
        return False
    return _has_column(row, "heading") or _wide_column(row.cells[1], "") is not None


def find_layout(table: Table, header: Row, units: Row) -> Layout:
    """Tell the columns apart. ``units`` is the row of words under the header, which may be empty."""
    columns = _columns(header, units)
    frequency = _only(table, header, columns, "frequency")
    if frequency is None:
        raise table.error(header, "no column gives the frequency. Head it omega_rad_s, frequency_hz or period_s.")

    columns.remove(frequency)
    asides = [column for column in columns if _ASIDE.fullmatch(column.words)]
    rest = [column for column in columns if column not in asides]

    if _is_long(header, rest):
        layout = _long_layout(table, header, frequency, rest)
    else:
        layout = _wide_layout(table, header, units, frequency, rest)
    return layout._replace(others=layout.others + asides)


def _has_column(row: Row, name: str) -> bool:
    return any(named(name, words_in(cell)) for cell in row.cells)


def _columns(header: Row, units: Row) -> list[Column]:
    """Join each cell of the header to the one below it."""
    width = len(header.cells)
    if _has_column(units, "phase") or _has_column(units, "imaginary"):
        width = max(width, len(units.cells))  # the header's last cell may be merged over several

    headings = [f"{header.cell(place)} {units.cell(place)}" for place in range(width)]
    return [Column(place, heading.strip()) for place, heading in enumerate(headings)]


def _is_long(header: Row, columns: list[Column]) -> bool:
    """Say whether the headings have a column of their own. A header such as "heading 90" stands over values instead."""
    if not any(named("heading", column.words) for column in columns):
        return False

    cells = [header.cell(column.place) for column in columns]
    return not all(_wide_column(cell, "") for cell in cells if cell)


def _only(table: Table, header: Row, columns: list[Column], name: str) -> Column | None:
    """Return the column that gives one of ``NAMES``, if there is one. Refuse several."""
    found = [column for column in columns if named(name, column.words)]
    if len(found) > 1:
        raise table.error(header, f"{len(found)} columns give the {name}. Keep one.")
    return found[0] if found else None


def _long_layout(table: Table, header: Row, frequency: Column, rest: list[Column]) -> Layout:
    """Return the layout of a table with a line for each heading and frequency."""
    heading = _only(table, header, rest, "heading")
    found = {part: _only(table, header, rest, part) for part in PARTS}
    group = {part: column for part, column in found.items() if column}

    others = [column for column in rest if column != heading and column not in group.values()]
    return Layout(frequency, heading, {None: group}, others)


def _wide_layout(table: Table, header: Row, units: Row, frequency: Column, rest: list[Column]) -> Layout:
    """Return the layout of a table with a line for each frequency, and columns for each heading."""
    groups: dict[float | None, dict[str, Column]] = {}
    above = ""
    for column in rest:
        below = units.cell(column.place)
        is_merged = below and not header.cell(column.place)  # one cell spans amplitude and phase
        if not is_merged:
            above = header.cell(column.place)

        found = _wide_column(above, below)
        if found is None:
            cause = f"column {column.place + 1} is headed {above!r}, which gives no heading in degrees"
            raise table.error(header, f"{cause}. Write one such as 90, amp_90 or phase_90.")

        part, angle, remainder = found
        heading_deg = table.value(header, angle, "a heading in degrees")
        group = groups.setdefault(heading_deg, {})
        if part in group:
            raise table.error(header, f"the {part} at {angle}° is given twice. Keep one response at one speed.")
        group[part] = Column(column.place, remainder)
    return Layout(frequency, None, groups, [])


def _wide_column(above: str, below: str) -> _WideColumn | None:
    """Read the two cells over a column of the wide layout. Return None if they give no heading in degrees."""
    numeral = _DEGREES.sub("", above)
    remainder = ""
    if not is_number(numeral):
        angles = _ANGLE.findall(above)
        remainder = _ANGLE.sub(" ", above)
        if len(angles) != 1 or not _is_known(remainder):
            return None
        numeral = _DEGREES.sub("", angles[0])

    remainder = f"{remainder} {below}"
    words = _telling_words(remainder)
    part = next((part for part in PARTS if named(part, words)), "amplitude")
    return _WideColumn(part, numeral, f"{part} {remainder}")


def _is_known(text: str) -> bool:
    """Say whether the words beside an angle are only those of a heading, or name a part or a unit."""
    words = _telling_words(text)
    if not words or any(named(part, words) for part in PARTS):
        return True

    unit = unit_in(f"heading {text.strip()}")
    return "/" in unit and words == words_in(unit)


def _telling_words(text: str) -> str:
    """Return the words, without those that only say that a number is a heading."""
    others = _OF_A_HEADING.sub("", words_in(text))
    return " ".join(others.split())
