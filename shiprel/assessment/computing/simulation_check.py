"""A check of FORM and SORM against simulation, on one limit state."""

from __future__ import annotations

import warnings
from typing import NamedTuple

from shiprel.arrays import Real
from shiprel.errors import ConvergenceError, ReliabilityWarning
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.sorm import sorm
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.importance import importance_sampling


class SimulationCheck(NamedTuple):
    """The chance of failure by FORM and by SORM, and the ends of the simulation's 95% interval."""

    form: Real
    sorm: Real
    low: Real
    high: Real


def check_by_simulation(problem: Problem) -> SimulationCheck | None:
    """Solve a problem in all three ways. Return None if any of them fails, or is in doubt."""
    try:
        with warnings.catch_warnings(action="error", category=ReliabilityWarning):
            first_order = form(problem)
            second_order = sorm(first_order)
            low, high = importance_sampling(problem, n=20_000, rng=1).interval
    except (ConvergenceError, ReliabilityWarning):
        return None

    return SimulationCheck(first_order.pf, second_order.pf, low, high)
