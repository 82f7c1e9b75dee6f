"""FORM on the frigate of SSC-351 Table 7.2, by shiprel and by OpenTURNS. Every job builds its model and returns β.

Both run with their default tolerances. OpenTURNS uses Abdo-Rackwitz, its solver of the HL-RF kind.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import openturns as ot

import shiprel as sr

WAVE_MEANS = np.linspace(6e3, 12e3, 1_000)


def frigate(wave_mean: Any) -> sr.Problem:
    """Build one problem, or one for each mean wave moment."""
    variables = {
        "fy": sr.Normal(22.2, cov=0.061),
        "Z": sr.Lognormal(5700, 216),
        "Ms": 7080,
        "Mw": sr.Exponential(wave_mean),
    }
    return sr.Problem(lambda fy, Z, Ms, Mw: fy * Z - Ms - Mw, variables)


def peer(g: Any, wave_mean: float) -> float:
    """Solve one problem."""
    fy = ot.Normal(22.2, 22.2 * 0.061)
    Z = ot.LogNormalMuSigma(5700, 216).getDistribution()
    Mw = ot.Exponential(1 / wave_mean)
    joint = ot.JointDistribution([fy, Z, Mw])

    margin = ot.CompositeRandomVector(g, ot.RandomVector(joint))
    event = ot.ThresholdEvent(margin, ot.LessOrEqual(), 0.0)

    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getGeneralisedReliabilityIndex()


def peer_once() -> float:
    """Solve one problem whose g is a Python function, as ours is."""
    g = ot.PythonFunction(3, 1, lambda x: [x[0] * x[1] - 7080 - x[2]])
    return peer(g, 8290.0)


def peer_sweep() -> Any:
    """Solve them all in a loop, with g compiled once."""
    g = ot.SymbolicFunction(["fy", "Z", "Mw"], ["fy * Z - 7080 - Mw"])
    return np.array([peer(g, mean) for mean in WAVE_MEANS])


# Each race has a name, our job, the peer's, and how many times as fast ours must be.
RACES: list[tuple[str, Callable[[], Any], Callable[[], Any], float]] = [
    ("One FORM", lambda: sr.form(frigate(8290)).beta, peer_once, 6),
    ("1,000 FORMs", lambda: sr.form(frigate(WAVE_MEANS)).beta, peer_sweep, 1000),
]
