"""The unit of the heights in a scatter diagram. Its titles may also give a ship's length or a depth in feet."""

from __future__ import annotations

import re

from shiprel.files.table import Row, Table
from shiprel.sea.constants import FOOT
from shiprel.sea.scatter_layouts.words import HEIGHT, PERIOD, word

_METRES_IN = {"m": 1, "metre": 1, "meter": 1, "ft": FOOT, "feet": FOOT, "foot": FOOT, "cm": 0.01}
_UNIT = re.compile(r"(?<![a-z/])(ft|feet|foot|cm|met(?:re|er)|m)(?:(?<=[er])s)?(?![a-z0-9/²^]|-1)", re.IGNORECASE)
_OTHER_LENGTH = word(
    r"(anemometer|sensor|mast|hub|deck|tid\w+|wind)[ _]heights?|depths?|bathymetry|lengths?|lpp|loa|beam|"
    r"breadth|draught|draft|dimensions?|elevations?|altitudes?|distances?|tides?|levels?|diameter|freeboard"
)
_OF_THE_TABLE = word(
    r"note|units?|all|values?|data|are|is|in|and|given|the|waves?|sea|states?|scatter|diagram|table|climate|"
    r"s|sec|seconds|counts?|ft|feet|cm|m|met(re|er)s"
)


def height_unit(table: Table, heading: str, notes: list[Row]) -> float:
    """Return the metres in one unit of height. The heading of the heights decides, and else a note about them."""
    if in_heading := [_METRES_IN[match[1].lower()] for match in _UNIT.finditer(heading)]:
        return next((size for size in in_heading if size != 1), 1)

    stated: dict[float, Row] = {}
    doubtful = []
    for row in notes:
        text = row.text[:1000].lower()
        for match in _UNIT.finditer(text):
            size = _METRES_IN[match[1]]
            verdict = _is_of_heights(text[: match.start()], text[match.end() :])
            if verdict:
                stated.setdefault(size, row)
            elif verdict is None and size != 1:
                doubtful.append(row)

    remedy = "Put their unit in the heading, as in Hs (m) or Hs (ft)."
    if len(stated) > 1:
        raise table.error(max(stated.values()), f"the heights are given two units. {remedy}")
    if doubtful and not stated:
        raise table.error(doubtful[0], f"it is not clear whether this unit is that of the wave heights. {remedy}")
    return next(iter(stated), 1)


def _is_of_heights(before: str, after: str) -> bool | None:
    """Say from the words on each side of a unit whether it is that of the heights. None means that it may be."""
    if re.search(r"\d[ -]?$", before):  # a measure, as in "763-ft tanker", unless it is the width of a class
        is_width = re.match(r" (bin|class|step|interval)", after) or re.search(r"(bin|class|step)\w* of ", before)
        return bool(is_width and HEIGHT.search(before + after))
    if _says_no_more(before + after):  # as in "Units: ft, s"
        return True

    last_height = max((found.end() for found in HEIGHT.finditer(before)), default=-1)
    last_other = max((found.end() for found in _OTHER_LENGTH.finditer(before)), default=-1)
    if last_height > last_other and _says_no_more(before[last_height:]):  # as in "Hs (ft) off the coast"
        return True

    is_introduced = re.search(r"(\bin |[(\[]|: ?)$", before)
    if before.endswith("from ") or (after and not is_introduced):  # as in "Ft. Pierce"
        return False
    if last_height > last_other:
        return True

    is_of_something_else = last_other >= 0 and (last_height < 0 or last_height == last_other)
    return False if is_of_something_else else None


def _says_no_more(text: str) -> bool:
    """Say whether some text has only words that any scatter diagram could have."""
    for names in HEIGHT, PERIOD, _OF_THE_TABLE:
        text = names.sub("", text)
    return not re.search(r"[a-z\d]", text)
