"""The tables ``[[detail]]``: where each welded detail is, and which S-N curves it follows."""

from __future__ import annotations

import re
from typing import Literal

from shiprel.assessment.reading.entries import Entries
from shiprel.assessment.ship import WeldedJoint
from shiprel.errors import InputError
from shiprel.fatigue import standard_curve
from shiprel.fatigue.coated_life import Exposure
from shiprel.fatigue.standard_curves import DNV, REFERENCE_THICKNESS, Environment


def read_details(ship: Entries, coating_life: float) -> dict[str, WeldedJoint]:
    """Return each detail by name. A ship that lists none gets one, with all the defaults."""
    tables = ship.named("detail", "a welded joint")
    return {name: _read_joint(table, coating_life) for name, table in tables.items()}


def _read_joint(table: Entries, coating_life: float) -> WeldedJoint:
    environment = table.get("environment", "coated", "in air while the coating lasts, then corroding freely")
    exposure = _read_exposure(table, environment, coating_life)
    location = table.get("location", "deck", "the modulus is usually least there")
    concentration = table.get("stress_concentration", 1.0, "no concentration")

    return WeldedJoint(
        location=location, stress_concentration=concentration, environment=environment, exposure=exposure
    )


def _read_exposure(table: Entries, environment: Environment | Literal["coated"], coating_life: float) -> Exposure:
    """Return the S-N curves of one detail, before and after the coating fails."""
    name = table.get("curve", "DNV D", "illustrative")
    if name in DNV:
        thickness = table.get("thickness_mm", REFERENCE_THICKNESS, "the curve's own, so there is no correction")
    else:
        thickness = table.get("thickness_mm", None)

    before: Environment = "air" if environment == "coated" else environment
    after: Environment = "free-corrosion" if environment == "coated" else environment

    try:
        coated = standard_curve(name, before, thickness_mm=thickness)
        bare = standard_curve(name, after, thickness_mm=thickness)
    except InputError as error:
        message = re.sub("^name", "curve", str(error))  # the function's argument is the file's key
        raise InputError(table.path + message) from None
    return Exposure(coated, bare, coating_life)
