"""HydroStar's .rao file: a header of comments, then a row of amplitudes and phases for each frequency."""

from __future__ import annotations

import re

import numpy as np

from shiprel.files.table import Row, Table
from shiprel.loads.rao import RAO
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
    speed = table.value(*_required(table, r"Forward speed ?: ?(\S+) m/s", "the forward speed in m/s"), "the speed")

    unit = _setting(table, "UNIT")
    scale = np.pi / 180 if re.match(r"(?i)deg|°", unit) else 1
    unit = re.sub(r"(?i)^(deg|°)", "rad", unit).replace(".", " ")

    entries = []
    for row in table.rows:
        if not row.is_comment:
            if len(row.cells) != 1 + 2 * len(headings):
                raise table.error(row, f"there are {len(row.cells)} values, but {1 + 2 * len(headings)} are needed.")
            omega, *values = (table.number(row, i, f"value {i + 1}") for i in range(len(row.cells)))
            for heading, amplitude, phase in zip(headings, values, values[len(headings) :], strict=False):
                entries.append(Entry(row, omega, heading, polar(table, row, scale * amplitude, phase)))

    facts = _facts(table)
    symmetry = "none"
    if facts.response in (*MOTIONS, *LOADS):
        symmetry = "odd" if facts.response in ODD else "even"
    return assemble(table, entries, facts, speed=speed, symmetry=symmetry, unit=unit)


def _headings(table: Table) -> list[float]:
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
    origin = next(iter(_points(table, r"Ref\.? ?pt\.? incident wave")), None)

    depth = None
    for row, text in _found(table, r"Water ?depth ?: ?(\S+).*"):
        depth = water_depth(table, row, text)
    return Facts(response, cut, depth, origin)


def _points(table: Table, key: str) -> list[tuple[float, float]]:
    """Return the x and y of each point that the header gives under a key."""
    points = []
    for row, text in _found(table, rf"{key} ?: ?(.*)"):
        x, y, *_ = [*re.sub(r"[()]|, ", " ", text).split(), "", ""]
        points.append((table.value(row, x, "the x of a point"), table.value(row, y, "the y of a point")))
    return points


def _setting(table: Table, key: str) -> str:
    return next((text for _, text in _found(table, rf"{key} ?: ?(.*)")), "")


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
