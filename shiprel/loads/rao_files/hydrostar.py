"""HydroStar's .rao file: a header of comments, then a row of amplitudes and phases for each frequency."""

from __future__ import annotations

import re

import numpy as np

from shiprel.files.table import Row, Table
from shiprel.loads.rao import RAO, Symmetry
from shiprel.loads.rao_files.grid import Entry, assemble, polar
from shiprel.loads.rao_files.statements import water_depth
from shiprel.loads.rao_metadata import LOADS, MOTIONS, ODD, Facts

_COMPONENTS = {"MOTION": MOTIONS, "INTERNALLOAD": LOADS}


def recognises(table: Table) -> bool:
    """Say whether the header has HydroStar's count of headings."""
    return bool(_found(table, r"NBHEADING(.*)"))


def read(table: Table) -> RAO:
    """Return the one response that the file holds."""
    headings = _headings(table)
    _required(table, r"(AMP/PHASE)", "AMP/PHASE, the only form that can be read,")
    _required(table, r"-* ?(w ?\(r(?:ad)?/s\)).*", "w(r/s), the only axis that can be read,")
    _required(table, r"(ENDFILE).*", "ENDFILE, which shows that it is whole,")
    row, text = _required(table, r"Forward speed ?: ?(\S+) m/s", "the forward speed in m/s")
    speed = table.value(row, text, "the speed")
    unit, scale = _unit_and_scale(table)

    entries = []
    for row in table.rows:
        if not row.is_comment:
            entries += _entries(table, row, headings, scale)

    facts = _facts(table)
    return assemble(table, entries, facts, speed=speed, symmetry=_symmetry(facts.response), unit=unit)


def _entries(table: Table, row: Row, headings: list[float], scale: float) -> list[Entry]:
    """Read one row. It has a frequency, then the amplitude at each heading, and then the phase at each."""
    n_headings = len(headings)
    needed = 1 + 2 * n_headings
    if len(row.cells) != needed:
        raise table.error(row, f"there are {len(row.cells)} values, but {needed} are needed.")

    omega, *values = (table.number(row, i, f"value {i + 1}") for i in range(needed))
    amplitudes = values[:n_headings]
    phases = values[n_headings:]

    entries = []
    for heading, amplitude, phase in zip(headings, amplitudes, phases, strict=True):
        H = polar(table, row, scale * amplitude, phase)
        entries.append(Entry(row, omega, heading, H))
    return entries


def _unit_and_scale(table: Table) -> tuple[str, float]:
    """Return the unit with radians in place of degrees, and the factor that takes the amplitudes to it."""
    written = _setting(table, "UNIT")
    unit, in_degrees = re.subn(r"(?i)^(deg|°)", "rad", written)
    scale = np.pi / 180 if in_degrees else 1
    return unit.replace(".", " "), scale


def _symmetry(response: str) -> Symmetry:
    """Return how a response is mirrored. One that is no motion or sectional load may be off the centreline."""
    if response in ODD:
        return "odd"
    if response in MOTIONS or response in LOADS:
        return "even"
    return "none"


def _headings(table: Table) -> list[float]:
    """Return the headings in degrees, if there are as many as the header says."""
    row, listed = _required(table, r"HEADING (.*)", "a line of headings")
    headings = [table.value(row, text, "a heading") for text in listed.split()]

    row, stated = _required(table, r"NBHEADING (.*)", "NBHEADING")
    if table.value(row, stated, "NBHEADING") != len(headings):
        raise table.error(row, f"NBHEADING is {stated}, but {len(headings)} headings are listed.")
    return headings


def _facts(table: Table) -> Facts:
    """Return what the header says of the response, its cut, the depth and the point to which the phases refer."""
    kind = _setting(table, "RAOTYPE").upper()
    component = _setting(table, "COMPONENT")
    response = kind.lower()
    if kind in _COMPONENTS and component in set("123456"):
        response = _COMPONENTS[kind][int(component) - 1]

    bodies = _points(table, r"Reference point of body ?\d*")
    cut = bodies[0][0] if kind == "INTERNALLOAD" and len(bodies) == 1 else None

    origins = _points(table, r"Ref\.? ?pt\.? incident wave")
    origin = origins[0] if origins else None

    depth = None
    for row, text in _found(table, r"Water ?depth ?: ?(\S+).*"):
        depth = water_depth(table, row, text)
    return Facts(response, cut, depth, origin)


def _points(table: Table, key: str) -> list[tuple[float, float]]:
    """Return the x and y of each point that the header gives under a key."""
    points = []
    for row, text in _found(table, rf"{key} ?: ?(.*)"):
        numerals = re.sub(r"[()]|, ", " ", text).split()
        numerals += ["", ""]  # so that a missing one is reported as an empty one
        x = table.value(row, numerals[0], "the x of a point")
        y = table.value(row, numerals[1], "the y of a point")
        points.append((x, y))
    return points


def _setting(table: Table, key: str) -> str:
    """Return the text after the first "key:" in the header, which is empty if there is none."""
    found = _found(table, rf"{key} ?: ?(.*)")
    return found[0][1] if found else ""


def _found(table: Table, pattern: str) -> list[tuple[Row, str]]:
    """Return each comment that fits a pattern, with the text of the pattern's first group."""
    comments = [row for row in table.rows if row.is_comment]

    found = []
    for row in comments:
        if match := re.fullmatch(f"# ?{pattern}", row.text, re.IGNORECASE):
            found.append((row, match[1]))
    return found


def _required(table: Table, pattern: str, what: str) -> tuple[Row, str]:
    """Return the one comment that fits a pattern. ``what`` names it, if it is missing."""
    found = _found(table, pattern)
    if len(found) > 1:
        raise table.error(found[1][0], "a second response begins here. Keep one to a file.")
    if not found:
        raise table.error(None, f"{what} is missing from this HydroStar file.")
    return found[0]
