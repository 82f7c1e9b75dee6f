"""What is found about each loading condition by itself: how she floats in it, and how the waves bend her."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from shiprel import loads
from shiprel.assessment.computing.responses import raos_of
from shiprel.assessment.ship import Ship


@dataclass(frozen=True, eq=False, kw_only=True)
class ConditionLoads:
    """One loading condition. :class:`~shiprel.assessment.Assessment` describes each attribute."""

    draught: float
    hydrostatics: loads.Hydrostatics | None
    wave_model: str
    rao: loads.RAO
    wave_bias: float
    wave_moment: float


def describe_conditions(ship: Ship, waves: Mapping[str, loads.LongTerm]) -> dict[str, ConditionLoads]:
    """Return the loads in each condition, from the linear wave moment in each."""
    described = {}
    for name, condition in ship.conditions.items():
        described[name] = ConditionLoads(
            draught=condition.draught,
            hydrostatics=condition.hydrostatics,
            wave_model=condition.wave_model,
            rao=raos_of(condition.response).at_speed,
            wave_bias=ship.uncertainties.wave_bias * condition.own_bias,
            wave_moment=ship.uncertainties.wave_bias * float(waves[name].isf(1e-8)),
        )
    return described
