"""The RAO file of a ship file, checked against what it must be: the vertical moment amidships, in the open sea."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from shiprel import loads
from shiprel.assessment.reading.entries import Entries, errors_from
from shiprel.assessment.reading.keys import RAO_UNITS
from shiprel.errors import InputError, warn
from shiprel.loads.rao_metadata import LOADS, MOTIONS, VERTICAL_MOMENT
from shiprel.sea import Scatter

# The unit of a motion, a stress or a force, for each metre or foot of wave
UNIT_OF_NO_MOMENT = re.compile(r"(?i)(m|cm|mm|ft|rad|deg|°|[km]?pa|[km]?n|t)(/s\S*)? ?/ ?(m|ft)")
MOST_OFF_MIDSHIPS = 0.1  # of the length; the rule's moment is at its full value from 0.4 L


def read_moment_file(table: Entries, hull: loads.Hull, route: Scatter, folder: Path) -> loads.RAO:
    """Return the RAO in N m/m. ``table`` is the one that names the file."""
    with errors_from(f"{table.path}rao_file"):
        rao = loads.read_rao(table.file("rao_file", folder))
        factor = _unit_factor(rao, table)
        _check_response(rao, table)
        _check_headings(rao)
        _warn_of_cut_and_depth(rao, table, hull)

        moment = factor * rao
        size = _design_moment(moment, route)

    _check_size(size / _closed_form_design_moment(hull, route), table)
    return moment


def _unit_factor(rao: loads.RAO, table: Entries) -> float:
    """Return the newton metres in the unit that the file gives, or else in that of the key rao_unit."""
    stated = _recognised(rao.unit)
    is_unknown = bool(rao.unit) and stated is None
    is_unexplained = is_unknown and "rao_unit" not in table
    if is_unexplained or UNIT_OF_NO_MOMENT.fullmatch(rao.unit):
        raise InputError(f"its unit is {rao.unit!r}, but it must be a bending moment in {', '.join(RAO_UNITS)}.")

    if stated:
        unit = table.get("rao_unit", stated)
        if unit != stated:
            raise InputError(f"its unit is {rao.unit!r}, but rao_unit is {unit!r}.")
    else:
        unit = table.get("rao_unit", "N m/m", "the file gives no unit")

    if is_unknown:
        warn(f"{table.path}rao_file gives its unit as {rao.unit!r}, and is read as {unit}, since rao_unit says so.")
    return RAO_UNITS[unit]


def _recognised(spelling: str) -> str | None:
    """Return which of our units a file means, however it is punctuated, and with or without the last "/m"."""
    letters = _letters(spelling)
    for unit in RAO_UNITS:
        if _letters(unit) in (letters, letters + "m"):
            return unit
    return None


def _letters(unit: str) -> str:
    without_per = unit.lower().replace(" per ", "")
    return re.sub(r"[^a-z]", "", without_per)


def _check_response(rao: loads.RAO, table: Entries) -> None:
    response = rao.facts.response
    is_other = response not in ("", VERTICAL_MOMENT)

    if is_other and response in (*MOTIONS, *LOADS):
        raise InputError(f"it holds the {response}, but it must hold the {VERTICAL_MOMENT}.")
    if rao.symmetry == "odd":
        raise InputError(f"its symmetry is odd, as for a horizontal moment, but it must hold the {VERTICAL_MOMENT}.")
    if is_other:
        warn(f"{table.path}rao_file calls its response {response!r}, and is taken for the {VERTICAL_MOMENT}.")


def _check_headings(rao: loads.RAO) -> None:
    on_one_side = sorted({min(heading, 360 - heading) for heading in rao.heading_deg})
    gaps = [after - before for before, after in pairwise(on_one_side)]
    has_both_ends = on_one_side[0] == 0 and on_one_side[-1] == 180

    if not has_both_ends or max(gaps) > 90:
        raise InputError(
            "she meets waves from all sides, so it needs headings from 0° to 180°, best every 30° or less."
        )


def _warn_of_cut_and_depth(rao: loads.RAO, table: Entries, hull: loads.Hull) -> None:
    facts = rao.facts
    half_length = hull.length / 2

    if facts.cut is not None:  # the file does not say whether its x runs from amidships or from one end
        x = abs(facts.cut)
        off_midships = min(x, abs(x - half_length))
        if off_midships > MOST_OFF_MIDSHIPS * hull.length:
            warn(
                f"{table.path}rao_file is for the cut at x = {facts.cut:g} m, and is taken for the moment amidships. "
                f"That is at {half_length:g} m from the stern, or at 0 if x runs from amidships."
            )

    if facts.depth is not None and facts.depth < half_length:  # a wave of her own length feels the bottom
        warn(f"{table.path}rao_file is for water {facts.depth:g} m deep, but her route is taken to be in deep water.")


def _check_size(ratio: float, table: Entries) -> None:
    """Refuse or doubt a file by the ratio of its moment to the closed form's. Nothing else shows up a wrong unit."""
    if not 0.2 < ratio < 5:
        raise table.error(
            "rao_file",
            f"it gives {ratio:.2g} times the moment of the closed form. Check rao_unit, "
            "and that it is this ship's midship moment",
        )
    if not 0.6 < ratio < 1.7:
        warn(f"{table.path}rao_file gives {ratio:.2g} times the wave moment of the closed form. Is it this ship's?")


def _design_moment(rao: loads.RAO, route: Scatter) -> float:
    """Return the moment that one cycle in 10⁸ exceeds."""
    return float(loads.long_term(rao, route).isf(1e-8))


@lru_cache(32)
def _closed_form_design_moment(hull: loads.Hull, route: Scatter) -> float:
    return _design_moment(loads.closed_form_rao(hull, "moment"), route)
