"""The long-term wave moment on her route (eq. 4.1), and how it compares with the rule's."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import pandas as pd

from shiprel import loads
from shiprel.assessment.computing.responses import raos_of
from shiprel.assessment.ship import Response, Ship
from shiprel.sea import Scatter


class WaveMoment(NamedTuple):
    """The wave moment that one cycle in 10⁸ exceeds on her route, and the rule's. Both are sizes, in N m."""

    direct: float
    rule: float


def flare_factor(sense: str, sagging_to_hogging: float) -> float:
    """Return k of eq. 21.1. The factors for the two senses are in the ratio given, and their mean is one."""
    if sense == "hogging":
        return 2 / (1 + sagging_to_hogging)
    return 2 * sagging_to_hogging / (1 + sagging_to_hogging)


def in_each_condition(ship: Ship) -> dict[str, loads.LongTerm]:
    """Return the linear wave moment in N m in each condition, over the share of her life that is spent so."""
    waves = {}
    for name, condition in ship.conditions.items():
        waves[name] = _on_route(name, condition.response, condition.own_bias, condition.share, ship.route)
    return waves


@lru_cache(32)  # so that a slider on her strength does not sum the seas again
def _on_route(name: str, response: Response, bias: float, share: float, route: Scatter) -> loads.LongTerm:
    raos = raos_of(response)
    slowed = {hs: bias * rao for hs, rao in raos.above_hs.items()}

    condition = loads.Condition(bias * raos.at_speed, share, above_hs=slowed)
    return loads.long_term({name: condition}, route)


def in_all_conditions(waves: Mapping[str, loads.LongTerm]) -> loads.LongTerm:
    """Return the wave moment of her whole life. The sum of eq. 4.1 then runs over the conditions too."""
    parts = list(waves.values())
    if len(parts) == 1:
        return parts[0]

    cells = pd.concat([part.cells for part in parts], ignore_index=True)
    return loads.LongTerm(cells, "cycles")


def design_moments(ship: Ship, waves: loads.LongTerm) -> dict[str, WaveMoment]:
    """Return the moment that one cycle in 10⁸ exceeds in each sense, beside the rule's (eq. 4.4)."""
    uncertainties = ship.uncertainties
    linear = uncertainties.wave_bias * float(waves.isf(1e-8))
    by_rule = {"hogging": ship.rule.wave_hogging, "sagging": -ship.rule.wave_sagging}

    moments = {}
    for sense, rule in by_rule.items():
        k = flare_factor(sense, uncertainties.sagging_to_hogging)
        moments[sense] = WaveMoment(direct=k * linear, rule=rule)
    return moments
