"""The main dimensions of a ship file, and whether the formulas suit them."""

from __future__ import annotations

import warnings

from shiprel.assessment.entries import Entries
from shiprel.errors import ReliabilityWarning, warn
from shiprel.loads.hull import Hull, RuleMoments, rule_moments


def doubt(message: str) -> None:
    """Warn. :func:`~shiprel.assessment.assess` collects each warning for the result."""
    warn(message)


def read_hull(hull: Entries, condition: Entries | None = None) -> Hull:
    """Return the hull as it is given, or at the draught of one condition."""
    length, breadth = hull["length_m"], hull["breadth_m"]
    draught, block = (
        condition if condition and key in condition else hull for key in ("draught_m", "block_coefficient")
    )
    if not 2.5 <= length / breadth <= 15:
        raise hull.error(
            "breadth_m", f"length_m is {length / breadth:.3g} times that. Are both in metres? No ship is so shaped"
        )
    if not 1.3 <= (ratio := breadth / draught["draught_m"]) <= 15:
        raise draught.error(
            "draught_m", f"breadth_m is {ratio:.3g} times that. Are both in metres? No ship is so shaped"
        )
    return Hull(
        length=length, breadth=breadth, draught=draught["draught_m"], block_coefficient=block["block_coefficient"]
    )


def checked_rule(hull: Hull) -> RuleMoments:
    """Return the rule's moments, with a warning for each way in which the hull is outside their range."""
    if hull.length < 90:
        doubt(
            f"hull.length_m is {hull.length:g}, but the rule's formulas are for 90 m and more. They are extrapolated."
        )
    if hull.block_coefficient < 0.6:
        doubt(
            f"hull.block_coefficient is {hull.block_coefficient:g}. The rule and the closed-form RAO count it as 0.6, "
            "and so fine a hull may sag more than they say."
        )
    if not 5 <= (slenderness := hull.length / hull.breadth) <= 10:
        doubt(f"hull.length_m is {slenderness:.1f} times breadth_m. The formulas come from ships of about 5 to 10.")
    with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # said above, with the key
        return rule_moments(hull)
