"""One mode of failure through a ship's life."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from shiprel.arrays import Real, frozen
from shiprel.assessment.dimensions import doubt
from shiprel.assessment.limit_states import FOR_LIFE
from shiprel.assessment.series import series_beta
from shiprel.errors import ConvergenceError, ReliabilityWarning
from shiprel.portable import ReadOnly
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.level2.sorm import sorm
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.results import Result


@dataclass(frozen=True, eq=False)
class Mode:
    """The safety of the hull girder against one mode, in all her conditions together.

    Attributes:
        strength: The moment at which she fails as drawn, at the specified yield stress, in N m.
        annual: The chance of failure in each year of her life, taken alone. Its ``beta[-1]`` is that of the last.
        lifetime: The chance of failure in any of them.
        condition: The loading condition in which it is likeliest in the last year.
        importance: The share of the doubt that each variable brings in that condition and year.
    """

    strength: float
    annual: Result
    lifetime: Result
    condition: str
    importance: Mapping[str, float]


def solve_mode(problem: Callable[[str, ArrayLike], Problem], conditions: list[str], life: int, strength: float) -> Mode:
    """Solve each condition and year by FORM, correct it for curvature, and put them in series."""
    results = [_solved(problem(condition, np.arange(1, life + 1))) for condition in conditions]
    beta = np.array([_corrected(result) for result in results])
    shared = np.array([[result.alpha.get(name, np.zeros(life)) for name in FOR_LIFE] for result in results])
    shared = shared.swapaxes(1, 2)  # by condition, year and variable
    annual = [series_beta(beta[:, year], shared[:, year]) for year in range(life)]
    whole = series_beta(beta.ravel(), shared.reshape(beta.size, -1))
    worst = int(np.argmin(beta[:, -1]))
    importance = {name: float(np.ravel(share)[-1]) for name, share in results[worst].importance.items()}
    return Mode(
        strength=strength,
        annual=_result(annual, 1),
        lifetime=_result(whole, life),
        condition=conditions[worst],
        importance=ReadOnly(importance),
    )


def _solved(problem: Problem) -> FormResult:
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
        doubt("A limit state is too sharply curved for a second-order correction, so some indices are FORM's alone.")
        return result.beta


def _result(beta: ArrayLike, years: int) -> Result:
    period = f"{years} year{'s' * (years > 1)}"
    return Result(frozen(ndtr(np.negative(beta))), frozen(beta), "SORM, in series", period)
