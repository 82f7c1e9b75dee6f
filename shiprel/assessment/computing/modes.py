"""One mode of failure through a ship's life."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from shiprel.arrays import Array, Real, frozen
from shiprel.assessment.computing.limit_states import FOR_LIFE, LimitStates
from shiprel.assessment.computing.series import series_beta
from shiprel.errors import ConvergenceError, ReliabilityWarning, warn
from shiprel.portable import ReadOnly
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.level2.sorm import sorm
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.results import Result


@dataclass(frozen=True, eq=False)
class Mode:
    """The safety of the hull girder against one mode, in all her conditions together.

    Each condition and year has the margin of eq. 21.1, and they are put in series by eq. 21.2. See chapter 21.

    Attributes:
        strength: The moment at which she fails as drawn, at the specified yield stress, in N m.
        annual: The chance of failure in each year of her life, taken alone. Its ``beta[-1]`` is that of the last.
        lifetime: The chance of failure in any of those years.
        condition: The loading condition in which failure is likeliest in the last year.
        importance: The share of the doubt that each variable brings in that condition and year. They add up to 1.

    Examples:
        >>> from shiprel.assessment import assess
        >>> hull = {"length_m": 233, "breadth_m": 38, "draught_m": 12.6, "block_coefficient": 0.8}
        >>> mode = assess({"hull": hull}, section={"deck_modulus_m3": 32}).modes["sagging collapse"]
        >>> print(f"{mode.strength / 1e6:,.0f} MN m")
        7,144 MN m
        >>> print(f"β is {mode.annual.beta[-1]:.2f} in her last year, and {mode.lifetime.beta:.2f} over her life")
        β is 2.72 in her last year, and 2.07 over her life
    """

    strength: float
    annual: Result
    lifetime: Result
    condition: str
    importance: Mapping[str, float]


def assess_mode(limit_states: LimitStates, mode: str) -> Mode:
    """Solve each condition and year by FORM, correct it for curvature, and put them in series."""
    ship = limit_states.ship
    conditions = list(ship.conditions)
    life = ship.life_years
    years = np.arange(1, life + 1)

    # One result for each condition, which holds all the years
    results = [_by_form(limit_states.problem(mode, condition, years)) for condition in conditions]
    beta = np.array([_corrected(result) for result in results])  # by condition and year
    alpha = np.array([_lifelong_alpha(result, life) for result in results])  # by condition, variable and year
    alpha = alpha.swapaxes(1, 2)  # by condition, year and variable

    # She fails in a year if any of its conditions fails, and in her life if any of them does in any year
    annual_beta = [series_beta(beta[:, year], alpha[:, year]) for year in range(life)]
    lifetime_beta = series_beta(beta.ravel(), alpha.reshape(beta.size, -1))

    worst = int(np.argmin(beta[:, -1]))  # the condition with the lowest index in her last year
    return Mode(
        strength=ship.girder.built[mode],
        annual=_as_result(annual_beta, years=1),
        lifetime=_as_result(lifetime_beta, years=life),
        condition=conditions[worst],
        importance=_importance_in_last_year(results[worst]),
    )


def _by_form(problem: Problem) -> FormResult:
    try:
        return form(problem, max_iterations=400)
    except ConvergenceError:
        raise ConvergenceError(
            "No likeliest way to fail was found. That happens when a ship is far too strong for her loads. Check that "
            "[section] and the still-water moments belong to this hull."
        ) from None


def _corrected(result: FormResult) -> Real:
    """Return SORM's index. FORM's alone is about 0.1 too high here, as the limit state bends towards the origin."""
    try:
        with warnings.catch_warnings(action="error", category=ReliabilityWarning):
            return sorm(result).beta
    except (ConvergenceError, ReliabilityWarning):
        warn("A limit state is too sharply curved for a second-order correction, so some indices are FORM's alone.")
        return result.beta


def _lifelong_alpha(result: FormResult, life: int) -> Array:
    """Return a row of α by year for each of the four X. One that is fixed has no α, and gets zeros."""
    zeros = np.zeros(life)
    return np.array([result.alpha.get(name, zeros) for name in FOR_LIFE])


def _importance_in_last_year(result: FormResult) -> Mapping[str, float]:
    importance = {}
    for name, by_year in result.importance.items():
        importance[name] = float(np.ravel(by_year)[-1])
    return ReadOnly(importance)


def _as_result(beta: ArrayLike, years: int) -> Result:
    pf = ndtr(np.negative(beta))
    period = "1 year" if years == 1 else f"{years} years"
    return Result(frozen(pf), frozen(beta), "SORM, in series", period)
