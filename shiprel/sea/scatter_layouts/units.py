"""The unit of the heights in a scatter diagram. Its titles may also give a ship's length or a depth in feet."""

from __future__ import annotations

import re
from collections.abc import Iterator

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
    in_heading = [size for size, _, _ in _units_in(heading)]
    if not in_heading:
        return _unit_in_notes(table, notes)

    other_than_metres = [size for size in in_heading if size != 1]
    return other_than_metres[0] if other_than_metres else 1


def _units_in(text: str) -> Iterator[tuple[float, str, str]]:
    """Yield each unit of length in a text: the metres in it, the text before it, and the text after it."""
    for match in _UNIT.finditer(text):
        size = _METRES_IN[match[1].lower()]
        yield size, text[: match.start()], text[match.end() :]


def _unit_in_notes(table: Table, notes: list[Row]) -> float:
    """Return the metres in the unit that the notes give the heights, or 1 if they give none."""
    stated: dict[float, Row] = {}
    doubtful = []
    for row in notes:
        text = row.text[:1000].lower()
        for size, before, after in _units_in(text):
            verdict = _is_of_heights(before, after)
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
    if re.search(r"\d[ -]?$", before):  # a measure, as in "763-ft tanker"
        return _is_width_of_height_class(before, after)
    if _says_no_more(before + after):  # as in "Units: ft, s"
        return True

    last_height = _end_of_last(HEIGHT, before)
    last_other = _end_of_last(_OTHER_LENGTH, before)
    follows_height = last_height > last_other
    if follows_height and _says_no_more(before[last_height:]):  # as in "Hs (ft) off the coast"
        return True

    if _is_part_of_name(before, after):
        return False
    if follows_height:
        return True

    # The two end together in "mast height", which is no height of waves.
    is_of_something_else = last_other >= 0 and (last_height < 0 or last_height == last_other)
    return False if is_of_something_else else None


def _is_width_of_height_class(before: str, after: str) -> bool:
    """Say whether a measure is such as "Hs in 2-ft bins"."""
    is_width = re.match(r" (bin|class|step|interval)", after) or re.search(r"(bin|class|step)\w* of ", before)
    return bool(is_width and HEIGHT.search(before + after))


def _is_part_of_name(before: str, after: str) -> bool:
    """Say whether what looks like a unit is a word of the sentence, as in "Ft. Pierce"."""
    if before.endswith("from "):
        return True

    is_introduced = re.search(r"(\bin |[(\[]|: ?)$", before)
    return bool(after) and not is_introduced


def _end_of_last(pattern: re.Pattern[str], text: str) -> int:
    """Return the position at which the last match ends, or −1 if there is none."""
    return max((found.end() for found in pattern.finditer(text)), default=-1)


def _says_no_more(text: str) -> bool:
    """Say whether some text has only words that any scatter diagram could have."""
    for names in HEIGHT, PERIOD, _OF_THE_TABLE:
        text = names.sub("", text)
    return not re.search(r"[a-z\d]", text)
