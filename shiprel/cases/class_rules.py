"""The safety that a class rule implies (SSC-351 §10.2.5), and that which experience has accepted (SSC-240 VIII)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from shiprel.arrays import fraction, positive, require
from shiprel.cases.eighteen_ships import ONE_FIT, one_normal_fit
from shiprel.cases.row import ERROR, MODEL, ROUNDING, Row
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.distributions.weibull import Exponential
from shiprel.reliability.level1.factors import partial_factors
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.second_moment import hasofer_lind
from shiprel.reliability.model.problem import Problem

SHIP_300_FT = 86_400, 26_620, 35_690  # ft-ton: her mean strength, and the two moments of the 1982 ABS rules
# Cracks in deck and shell, from Lloyd's Register: ship-years, occasions, and the printed rate in a hundred years.
CRACKS = {
    "tankers built 1943 to 1957": (3_692, 74, "2.00"),
    "tankers built 1958 to 1967": (4_506, 30, "0.67"),
    "cargo ships built 1943 to 1957": (9_391, 97, "1.03"),
    "cargo ships built 1958 to 1967": (10_248, 99, "0.97"),
}


def rule_problem(
    strength: ArrayLike,
    still_water: ArrayLike,
    wave: ArrayLike,
    *,
    strength_cov: ArrayLike = 0.1,
    still_water_cov: ArrayLike = 0.091,
    wave_exceedance: ArrayLike = 0.01,
) -> Problem:
    """Turn the numbers of a rule into a problem in ``R``, ``Ms`` and ``Mw``, by the assumptions of SSC-351 §10.2.5.

    Args:
        strength: The least modulus times the mean yield stress. It is the mean of a normal strength.
        still_water: The size of the rule's still-water moment. A normal moment exceeds it 5% of the time.
        wave: The size of the rule's wave moment, in the same unit.
        strength_cov: The COV of the strength.
        still_water_cov: That of the still-water moment.
        wave_exceedance: The chance that one exponential wave moment exceeds the rule's.

    Returns:
        The problem, for one wave peak. Its safety index is the one that the rule implies, as in chapter 18.

    Examples:
        >>> from shiprel import mvfosm
        >>> print(f"{mvfosm(rule_problem(86_400, 26_620, 35_690)).beta:.2f}")
        4.70
    """
    exceedance = fraction("wave_exceedance", positive("wave_exceedance", wave_exceedance))
    require(exceedance < 1, "wave_exceedance", exceedance, "it must be less than 1 (write 1% as 0.01)")
    mean = positive("still_water", still_water) / (1 + ndtri(0.95) * positive("still_water_cov", still_water_cov))
    variables = {
        "R": Normal(positive("strength", strength), cov=strength_cov),
        "Ms": Normal(mean, cov=still_water_cov),
        "Mw": Exponential(positive("wave", wave) / -np.log(exceedance)),
    }
    return Problem(lambda R, Ms, Mw: R - Ms - Mw, variables, period="one peak")


def rows() -> Iterator[Row]:
    """Yield the rows."""
    yield from _worked_example()
    yield from _tables()
    for ships, (years, occasions, text) in CRACKS.items():
        yield Row("SSC-240 Table IV", f"Cracks in 100 ship-years, {ships}", text, 100 * occasions / years)


def _worked_example() -> Iterator[Row]:
    source, problem = "SSC-351 §10.2.5", rule_problem(*SHIP_300_FT)
    yield Row(source, "Mean still-water moment, ft-ton", "2.316e4", problem.variables["Ms"].mean)
    yield Row(source, "Mean wave moment, ft-ton", "7,750", problem.variables["Mw"].mean)
    names = "index", "strength factor", "still-water factor", "wave factor"
    note = "The printed index and its three factors all belong to an exceedance of 0.2%, and not 0.1%."
    for exceedance, printed in (0.01, ("4.70", "0.66", "1.08", "4.10")), (0.001, ("5.44", "0.56", "1.10", "3.94")):
        result = hasofer_lind(rule_problem(*SHIP_300_FT, wave_exceedance=exceedance))
        for name, text, value in zip(names, printed, (result.beta, *partial_factors(result).values()), strict=True):
            row = Row(source, f"Rule wave exceeded {exceedance:.1%} of the time: {name}", text, value)
            yield row.explained(ERROR, note)


def _tables() -> Iterator[Row]:
    source = "SSC-351 Table 10.8"
    for strength, still, text in (
        (0.1, 0.091, "4.705"),
        (0.1, 0.381, "4.728"),
        (0.12, 0.091, "4.231"),
        (0.12, 0.381, "4.335"),
    ):
        problem = rule_problem(*SHIP_300_FT, strength_cov=strength, still_water_cov=still)
        yield Row(source, f"300 ft, COVs {strength} and {still}: mean-value index", text, hasofer_lind(problem).beta)
    close = "The gap is under 0.1%, and may be rounding in the report's fit."
    for still, text in (0.091, "3.420"), (0.381, "3.648"):
        problem, case = rule_problem(*SHIP_300_FT, still_water_cov=still), f"300 ft, COVs 0.1 and {still}"
        yield Row(source, f"{case}: index after one fit", text, one_normal_fit(problem).beta, close, cause=ROUNDING)
        quantity = f"{case}: improved index, against converged FORM"
        yield Row(source, quantity, text, form(problem).beta, ONE_FIT, cause=MODEL, scored=False)
    fitted = one_normal_fit(problem := rule_problem(*SHIP_300_FT))
    for (name, normal), text in zip(fitted.equivalent_normals.items(), ("0.8605", "1.031", "6.515"), strict=True):
        factor = normal.from_standard(fitted.beta * fitted.alpha[name]) / problem.variables[name].mean
        yield Row("SSC-351 Table 10.9", f"300 ft: factor on {name} after one fit", text, factor).explained(
            ROUNDING, close
        )
