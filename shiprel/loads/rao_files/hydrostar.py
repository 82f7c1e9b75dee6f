"""HydroStar's .rao file: a header of comments, then a row of amplitudes and phases for each frequency."""

import re

import numpy as np

from shiprel.files.table import Row, Table
from shiprel.loads.rao import RAO
from shiprel.loads.rao_files.grid import Entry, assemble, polar


def recognises(table: Table) -> bool:
    """Say whether the header has HydroStar's count of headings."""
    return bool(_found(table, r"NBHEADING(.*)"))


def read(table: Table) -> RAO:
    """Return the one response that the file holds."""
    row, listed = _required(table, r"HEADING (.*)", "a line of headings")
    headings = [table.value(row, text, "a heading") for text in listed.split()]
    row, stated = _required(table, r"NBHEADING (.*)", "NBHEADING")
    if table.value(row, stated, "NBHEADING") != len(headings):
        raise table.error(row, f"NBHEADING is {stated}, but {len(headings)} headings are listed.")
    _required(table, r"(AMP/PHASE)", "AMP/PHASE, the only form that can be read,")
    _required(table, r"-* ?(w ?\(r(?:ad)?/s\)).*", "w(r/s), the only axis that can be read,")
    _required(table, r"(ENDFILE).*", "ENDFILE, which shows that it is whole,")
    speed = table.value(*_required(table, r"Forward speed ?: ?(\S+) m/s", "the forward speed in m/s"), "the speed")
    kind, component, unit = (
        next((text for _, text in _found(table, rf"{key} ?: ?(.*)")), "") for key in ("RAOTYPE", "COMPONENT", "UNIT")
    )
    scale, entries = np.pi / 180 if re.match(r"(?i)deg|°", unit) else 1, []
    for row in table.rows:
        if not row.is_comment:
            if len(row.cells) != 1 + 2 * len(headings):
                raise table.error(row, f"there are {len(row.cells)} values, but {1 + 2 * len(headings)} are needed.")
            omega, *values = (table.number(row, i, f"value {i + 1}") for i in range(len(row.cells)))
            for heading, amplitude, phase in zip(headings, values, values[len(headings) :], strict=False):
                entries.append(Entry(row, omega, heading, polar(table, row, scale * amplitude, phase)))
    symmetric = kind.upper() in ("MOTION", "INTERNALLOAD") and component in set("123456")
    symmetry = ("even" if int(component) % 2 else "odd") if symmetric else "none"
    unit = re.sub(r"(?i)^(deg|°)", "rad", unit).replace(".", " ")
    return assemble(table, entries, speed=speed, symmetry=symmetry, unit=unit)


def _found(table: Table, pattern: str) -> list[tuple[Row, str]]:
    comments = (row for row in table.rows if row.is_comment)
    return [(row, match[1]) for row in comments if (match := re.fullmatch(f"# ?{pattern}", row.text, re.IGNORECASE))]


def _required(table: Table, pattern: str, what: str) -> tuple[Row, str]:
    found = _found(table, pattern)
    if len(found) > 1:
        raise table.error(found[1][0], "a second response begins here. Keep one to a file.")
    if not found:
        raise table.error(None, f"{what} is missing from this HydroStar file.")
    return found[0]
