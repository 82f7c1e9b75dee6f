"""The main dimensions in the table ``[hull]``, and whether the formulas suit them."""

from __future__ import annotations

import warnings

from shiprel.assessment.reading.entries import Entries
from shiprel.errors import ReliabilityWarning, warn
from shiprel.loads import Hull, RuleMoments, rule_moments

MISSHAPEN = "Are both in metres? No ship is so shaped"


def table_for(key: str, hull: Entries, condition: Entries | None) -> Entries:
    """Return the table that settles a key: the condition if it has its own value, and otherwise the hull."""
    if condition is not None and key in condition:
        return condition
    return hull


def read_hull(hull: Entries, condition: Entries | None = None) -> Hull:
    """Return the hull as it is given, or at the draught of one condition."""
    length = hull["length_m"]
    breadth = hull["breadth_m"]
    if not 2.5 <= length / breadth <= 15:
        raise hull.error("breadth_m", f"length_m is {length / breadth:.3g} times that. {MISSHAPEN}")

    draught_table = table_for("draught_m", hull, condition)
    draught = draught_table["draught_m"]
    if not 1.3 <= breadth / draught <= 15:
        raise draught_table.error("draught_m", f"breadth_m is {breadth / draught:.3g} times that. {MISSHAPEN}")

    block_coefficient = table_for("block_coefficient", hull, condition)["block_coefficient"]
    return Hull(length=length, breadth=breadth, draught=draught, block_coefficient=block_coefficient)


def checked_rule(hull: Hull) -> RuleMoments:
    """Return the rule's moments (eq. 4.4), with a warning for each way in which the hull is outside their range."""
    if hull.length < 90:
        warn(f"hull.length_m is {hull.length:g}, but the rule's formulas are for 90 m and more. They are extrapolated.")

    if hull.block_coefficient < 0.6:
        warn(
            f"hull.block_coefficient is {hull.block_coefficient:g}. The rule counts it as 0.6, as does the closed-form "
            "RAO, and so fine a hull may sag more than is calculated."
        )

    slenderness = hull.length / hull.breadth
    if not 5 <= slenderness <= 10:
        warn(f"hull.length_m is {slenderness:.1f} times breadth_m. The formulas come from ships of about 5 to 10.")

    with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # said above, with the key
        return rule_moments(hull)
