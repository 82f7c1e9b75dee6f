"""The RAO file of a ship file, checked against what it must be: the vertical moment amidships, in the open sea."""

from __future__ import annotations

import re
from itertools import pairwise
from pathlib import Path

from shiprel import loads
from shiprel.assessment.dimensions import doubt
from shiprel.assessment.entries import Entries
from shiprel.assessment.keys import RAO_UNITS
from shiprel.errors import InputError
from shiprel.loads.rao import facts_of
from shiprel.loads.rao_metadata import LOADS, MOTIONS, VERTICAL_MOMENT

_NO_MOMENT = re.compile(r"(?i)(m|cm|mm|ft|rad|deg|°|[km]?pa|[km]?n|t)(/s\S*)? ?/ ?(m|ft)")
_OFF_MIDSHIPS = 0.1  # of the length; the rule's moment is at its full value from 0.4 L


def read_moment(path: Path, table: Entries, hull: loads.Hull) -> loads.RAO:
    """Return the RAO in N m/m. ``table`` is the one that names the file."""
    rao = loads.read_rao(path)
    factor = _unit_factor(rao, table)
    _check_response(rao, table)
    _check_headings(rao)
    _doubt_cut_and_depth(rao, table, hull)
    return factor * rao


def _unit_factor(rao: loads.RAO, table: Entries) -> float:
    """Return the newton metres in the unit that the file gives, or else in that of the key rao_unit."""
    is_no_moment = _NO_MOMENT.fullmatch(rao.unit)
    spellings = _letters(rao.unit), _letters(rao.unit) + "m"
    stated = next((unit for unit in RAO_UNITS if _letters(unit) in spellings), None)
    if is_no_moment or (rao.unit and not stated and "rao_unit" not in table):
        raise InputError(f"its unit is {rao.unit!r}, but it must be a bending moment in {', '.join(RAO_UNITS)}.")

    unit = table.get("rao_unit", stated or "N m/m", None if stated else "the file gives no unit")
    if stated and unit != stated:
        raise InputError(f"its unit is {rao.unit!r}, but rao_unit is {unit!r}.")
    if rao.unit and not stated:
        doubt(f"{table.path}rao_file gives its unit as {rao.unit!r}, and is read as {unit}, since rao_unit says so.")
    return RAO_UNITS[unit]


def _letters(unit: str) -> str:
    return re.sub(r"[^a-z]", "", unit.lower().replace(" per ", ""))


def _check_response(rao: loads.RAO, table: Entries) -> None:
    response = facts_of(rao).response
    is_other = response not in ("", VERTICAL_MOMENT)
    if is_other and response in (*MOTIONS, *LOADS):
        raise InputError(f"it holds the {response}, but it must hold the {VERTICAL_MOMENT}.")
    if rao.symmetry == "odd":
        raise InputError(f"its symmetry is odd, as for a horizontal moment, but it must hold the {VERTICAL_MOMENT}.")
    if is_other:
        doubt(f"{table.path}rao_file calls its response {response!r}, and is taken for the {VERTICAL_MOMENT}.")


def _check_headings(rao: loads.RAO) -> None:
    folded = sorted({min(heading, 360 - heading) for heading in rao.heading_deg})
    has_both_ends = folded[0] == 0 and folded[-1] == 180
    if not has_both_ends or max(b - a for a, b in pairwise(folded)) > 90:
        raise InputError(
            "she meets waves from all sides, so it needs headings from 0° to 180°, best every 30° or less."
        )


def _doubt_cut_and_depth(rao: loads.RAO, table: Entries, hull: loads.Hull) -> None:
    facts = facts_of(rao)
    if facts.cut is not None:  # the file does not say whether its x runs from amidships or from one end
        off = min(abs(facts.cut), abs(abs(facts.cut) - hull.length / 2))
        if off > _OFF_MIDSHIPS * hull.length:
            doubt(
                f"{table.path}rao_file is for the cut at x = {facts.cut:g} m, and is taken for the moment amidships. "
                f"That is at {hull.length / 2:g} m from the stern, or at 0 if x runs from amidships."
            )

    if facts.depth is not None and facts.depth < hull.length / 2:  # a wave of her own length feels the bottom
        doubt(f"{table.path}rao_file is for water {facts.depth:g} m deep, but her route is taken to be in deep water.")
