"""The safety of eighteen ships as built (SSC-351 §5.4 and §10.2.4)."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shiprel.arrays import Array
from shiprel.cases.row import MODEL, SCAN, UNEXPLAINED, Row
from shiprel.reliability.closed_forms import closed_form
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.distributions.weibull import Exponential
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import Iteration
from shiprel.reliability.level2.second_moment import hasofer_lind
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.safety_index import central_safety_factor

STRENGTH_COV = 0.13

COLUMNS = {
    "index after one normal fit": "SSC-351 Table 10.5",
    "Level 3 probability": "SSC-351 Table 10.6",
    "mean-value strength factor": "SSC-351 Table 10.7",
    "mean-value load factor": "SSC-351 Table 10.7",
    "strength factor after one fit": "SSC-351 Table 10.7",
    "load factor after one fit, as 1 + αβV": "SSC-351 Table 10.7",
}
PRINTED = """
    5.11 3.541e-7 0.348 1.086 0.370 1.135
    5.97 9.356e-9 0.230 1.234 0.287 1.391
    6.10 8.398e-9 0.208 1.352 0.289 1.596
    4.66 3.767e-6 0.407 1.099 0.441 1.156
    5.10 3.372e-7 0.349 1.075 0.366 1.116
    5.27 1.233e-7 0.326 1.067 0.339 1.103
    5.24 1.465e-7 0.330 1.067 0.343 1.103
    4.82 1.784e-6 0.385 1.105 0.420 1.166
    5.15 3.86e-7  0.342 1.117 0.378 1.189
    4.82 2.100e-6 0.386 1.119 0.427 1.190
    5.01 1.586e-6 0.349 1.219 0.438 1.354
    5.21 1.688e-7 0.326 1.065 0.347 1.099
    5.43 1.197e-7 0.304 1.154 0.350 1.252
    4.37 1.968e-5 0.444 1.153 0.510 1.243
    4.48 7.011e-6 0.432 1.071 0.452 1.109
    3.25 1.099e-3 0.596 1.182 0.682 1.263
    6.15 7.438e-9 0.200 1.394 0.287 1.671
    5.49 1.130e-7 0.294 1.184 0.350 1.302
"""
RECOVERED = "her moments are recovered from her index and her load COV, and the verdict allows for their rounding."
SHIP_17 = " Her index is taken as 6.37, where the scan has 5.37."
ONE_FIT = "The report's improved method fits a normal distribution once. Repeating the fit until it settles gives this."

# The ships whose inputs, used as scanned, do not fit their results
MISFITS = {
    4: (SCAN, "Her load COV is scanned as 0.067. With 0.087, all six of her figures agree."),
    11: (UNEXPLAINED, "A load COV of 0.146 in place of 0.140 would give her Level 3 figure, but not her factors."),
    12: (UNEXPLAINED, "An index of 5.20 in place of 5.26 would fit these figures, but not her mean-value ones."),
}


def fleet() -> pd.DataFrame:
    """Return the eighteen ships, by number (SSC-351 Tables 5.1 and 10.5).

    The columns are ``kind``, ``length_ft``, ``breadth_ft``, ``draught_ft``, ``block_coefficient``, ``deadweight_tons``,
    ``load_cov``, and ``beta``, the mean-value index. The scan gives ship 17 an index of 5.37; her probability and her
    factors show that it is 6.37.

    Returns:
        A table with one row for each ship. Chapter 18 uses it.

    Examples:
        >>> print(fleet().beta[16])
        3.44
    """
    return pd.read_csv(Path(__file__).with_name("data") / "fleet.csv", index_col="ship")


def fleet_problem(beta: ArrayLike, load_cov: ArrayLike) -> Problem:
    """Return first yield of one of those ships, or of an array of them, in units of her mean load.

    The report does not print their moments, so they are recovered from the mean-value index and the COV of the load, V.
    The strength ``R`` is normal with a COV of 0.13, ``Ms`` is the constant 1 − V, and ``Mw`` is exponential with mean
    V.

    Args:
        beta: Her mean-value safety index.
        load_cov: The COV of her total load, V.

    Returns:
        The problem, for one wave peak. Its mean strength solves eq. 18.1.

    Examples:
        >>> print(f"{fleet_problem(3.44, 0.123).variables['R'].mean:.3f}")
        1.982
    """
    strength = Normal(central_safety_factor(beta, strength_cov=STRENGTH_COV, load_cov=load_cov), cov=STRENGTH_COV)
    variables = {"R": strength, "Ms": np.subtract(1, load_cov), "Mw": Exponential(load_cov)}
    return Problem(lambda R, Ms, Mw: R - Ms - Mw, variables, period="one peak")


def one_normal_fit(problem: Problem) -> Iteration:
    """Return the report's "improved method": equivalent normals, fitted once at the mean-value design point."""
    return form(problem, start=hasofer_lind(problem).design_point, max_iterations=0, unconverged="flag").history[0]


def rows() -> Iterator[Row]:
    """Yield the rows."""
    ships = fleet()
    beta, cov = ships.beta.to_numpy(), ships.load_cov.to_numpy()
    computed = _columns(beta, cov)
    corners = [_columns(beta + a, cov + b) for a, b in product((-0.005, 0.005), (-0.0005, 0.0005))]
    rounding = np.abs(np.array(corners) - computed).max(axis=0)
    for i, (ship, line) in enumerate(zip(ships.index, PRINTED.strip().splitlines(), strict=True)):
        assumed = RECOVERED + (SHIP_17 if ship == 17 else "")
        for j, ((name, source), text) in enumerate(zip(COLUMNS.items(), line.split(), strict=True)):
            quantity = f"Ship {ship}: {name}"
            row = Row(source, quantity, text, computed[j, i], input_rounding=rounding[j, i], assumed=assumed)
            yield row.explained(*MISFITS[ship]) if ship in MISFITS else row

    third = fleet_problem(ships.beta[3], ships.load_cov[3])
    quantity = "Ship 3: improved index, against converged FORM"
    yield Row("SSC-351 Table 10.5", quantity, "6.10", form(third).beta, ONE_FIT, cause=MODEL, scored=False)

    quantity = "Ship 3: load factor after one fit, at failure"
    note = "The report's load factor keeps the COV from before the fit. This one reaches the factored strength."
    factored_strength = computed[4, 2] * third.variables["R"].mean
    yield Row("SSC-351 Table 10.7", quantity, "1.596", factored_strength, note, cause=MODEL, scored=False)


def _columns(beta: Array, cov: Array) -> Array:
    problem = fleet_problem(beta, cov)
    strength, still_water, wave = problem.variables.values()
    plain, fitted = hasofer_lind(problem).design_point["R"], one_normal_fit(problem)
    exact = closed_form(strength, wave, static_load=still_water).pf
    improved = 1 + fitted.alpha["R"] * fitted.beta * STRENGTH_COV, 1 + fitted.alpha["Mw"] * fitted.beta * cov
    return np.array([fitted.beta, exact, plain / strength.mean, plain, *improved])
