"""The RAO of her midship moment in one condition, by strip theory (chapter 22) or by the closed form (chapter 3)."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from shiprel import loads
from shiprel.assessment.ship import ClosedForm, Response, StripTheory, weights_table
from shiprel.errors import ReliabilityWarning


class Raos(NamedTuple):
    """Her RAO at her service speed, and the one that takes its place above a significant height, in N m/m."""

    at_speed: loads.RAO
    above_hs: Mapping[float, loads.RAO]


@lru_cache(32)  # so that a slider on her strength or her route does not solve the flow again
def raos_of(response: Response) -> Raos:
    """Return the RAOs of one condition. One from a file has a single speed, which she keeps in all seas."""
    if isinstance(response, loads.RAO):
        return Raos(response, {})

    speeds = response.speeds
    with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # said when her keys were read
        at_speed = _moment(response, speeds.service)
        slowed = _moment(response, speeds.heavy_weather)
    return Raos(at_speed, {speeds.heavy_weather_hs: slowed})


def _moment(response: StripTheory | ClosedForm, speed: float) -> loads.RAO:
    if isinstance(response, ClosedForm):
        return loads.closed_form_rao(response.hull, "moment", speed=speed)

    if response.weights is None:
        raos = loads.strip_theory(response.lines, draught=response.draught, speed=speed)
    else:
        raos = loads.strip_theory(response.lines, weights=weights_table(response.weights), speed=speed)
    return raos["midship vertical"]
