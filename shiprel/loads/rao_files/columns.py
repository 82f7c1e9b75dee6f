"""The heading of an RAO table: which column holds what, in the long layout and in the wide one."""

from __future__ import annotations

import re
from typing import NamedTuple

from shiprel.files.table import Row, Table, is_number
from shiprel.loads.rao_files.wording import NAMES, named, unit_in, words_in

PARTS = "amplitude", "phase", "real", "imaginary"

_ANGLE = re.compile(r"(?:(?<![\w)])-|(?<=_)-)?(?<![\d^/])\d+(?:[.,]\d+)?(?: ?(?:°|deg(?:rees?)?(?![a-z])))?", re.I)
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


def is_header(row: Row) -> bool:
    """Say whether a row names a frequency, and either names a heading or has one over a column."""
    words = [words_in(cell) for cell in row.cells]
    if len(words) < 2 or not any(named("frequency", w) for w in words):
        return False
    return any(named("heading", w) for w in words) or _wide_column(row.cells[1], "") is not None


def find_layout(table: Table, header: Row, units: Row) -> Layout:
    """Tell the columns apart. ``units`` is the row of words under the header, which may be empty."""
    width = max(len(header.cells), len(units.cells) if _names_parts(units) else 0)
    columns = [Column(i, f"{header.cell(i)} {units.cell(i)}".strip()) for i in range(width)]
    frequency = _only(table, header, columns, "frequency")
    if frequency is None:
        raise table.error(header, "no column gives the frequency. Head it omega_rad_s, frequency_hz or period_s.")

    rest = [column for column in columns if column != frequency]
    asides = [column for column in rest if _ASIDE.fullmatch(column.words)]
    rest = [column for column in rest if column not in asides]

    cells = [header.cell(column.place) for column in rest]
    names_heading = any(named("heading", column.words) for column in rest)
    if names_heading and not all(_wide_column(cell, "") for cell in cells if cell):
        layout = _long_layout(table, header, frequency, rest)
    else:
        layout = _wide_layout(table, header, units, frequency, rest)
    return layout._replace(others=layout.others + asides)


def _names_parts(row: Row) -> bool:
    return any(named("phase", words_in(cell)) or named("imaginary", words_in(cell)) for cell in row.cells)


def _only(table: Table, header: Row, columns: list[Column], name: str) -> Column | None:
    found = [column for column in columns if named(name, column.words)]
    if len(found) > 1:
        raise table.error(header, f"{len(found)} columns give the {name}. Keep one.")
    return found[0] if found else None


def _long_layout(table: Table, header: Row, frequency: Column, rest: list[Column]) -> Layout:
    heading = _only(table, header, rest, "heading")
    found = {part: _only(table, header, rest, part) for part in PARTS}
    group = {part: column for part, column in found.items() if column}
    others = [column for column in rest if column != heading and column not in group.values()]
    return Layout(frequency, heading, {None: group}, others)


def _wide_layout(table: Table, header: Row, units: Row, frequency: Column, rest: list[Column]) -> Layout:
    groups: dict[float | None, dict[str, Column]] = {}
    above = ""
    for column in rest:
        below = units.cell(column.place)
        above = header.cell(column.place) or (above if below else "")  # a merged cell spans amplitude and phase
        found = _wide_column(above, below)
        if found is None:
            cause = f"column {column.place + 1} is headed {above!r}, which gives no heading in degrees"
            raise table.error(header, f"{cause}. Write one such as 90, amp_90 or phase_90.")

        part, angle, remainder = found
        group = groups.setdefault(table.value(header, angle, "a heading in degrees"), {})
        if part in group:
            raise table.error(header, f"the {part} at {angle}° is given twice. Keep one response at one speed.")
        group[part] = Column(column.place, remainder)
    return Layout(frequency, None, groups, [])


def _wide_column(above: str, below: str) -> tuple[str, str, str] | None:
    """Return the part that a column of the wide layout holds, its heading as a numeral, and its other words."""
    numeral = re.sub(r"(?i) ?(°|deg\w*)$", "", above)
    remainder = ""
    if not is_number(numeral):
        angles = _ANGLE.findall(above)
        remainder = _ANGLE.sub(" ", above)
        if len(angles) != 1 or not _is_known(remainder):
            return None
        numeral = re.sub(r"(?i) ?(°|deg\w*)$", "", angles[0])

    remainder = f"{remainder} {below}"
    words = " ".join(_OF_A_HEADING.sub("", words_in(remainder)).split())
    part = next((part for part in PARTS if named(part, words)), "amplitude")
    return part, numeral, f"{part} {remainder}"


def _is_known(text: str) -> bool:
    """Say whether the words beside an angle are only those of a heading, or name a part."""
    words = " ".join(_OF_A_HEADING.sub("", words_in(text)).split())
    if any(named(part, words) for part in PARTS):
        return True
    unit = unit_in(f"heading {text.strip()}")
    return not words or ("/" in unit and words == words_in(unit))
