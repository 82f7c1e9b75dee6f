"""One set of partial factors for a whole family of designs (chapter 12; SSC-351 §6.2)."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from shiprel.arrays import Array, Shape, at_least, finite, one_of
from shiprel.errors import ConvergenceError, InputError
from shiprel.labels import by_label
from shiprel.reliability.level1.design import Design, design_by_factors
from shiprel.reliability.level1.factors import Factors
from shiprel.reliability.level1.nominal import per_variable
from shiprel.reliability.model.problem import Problem, as_problem
from shiprel.reliability.results import Column, Summary


@dataclass(frozen=True, repr=False, eq=False)
class Calibration(Summary):
    """The factors that bring a family of designs closest to a target, as :func:`calibrate` returns them.

    See eq. 12.5 in chapter 12.

    Attributes:
        factors: The factors, both fitted and fixed.
        design: The designs that they give; ``design.result.beta`` has the index of each.
        deviation: The weighted root mean square of β minus the target.

    Examples:
        >>> from shiprel import Gumbel, Lognormal, Normal
        >>> share = np.array([0.3, 0.5, 0.7])
        >>> variables = {"R": Lognormal(2, cov=0.1), "D": Normal(1 - share, cov=0.1), "W": Gumbel(share, cov=0.25)}
        >>> family = Problem(lambda R, D, W: R - D - W, variables)
        >>> rule = calibrate(family, "R", 3.5, free=["D", "W"], fixed={"R": 0.85})
        >>> print(f"The wave factor is {rule.factors['W']:.2f}, and β misses its target by {rule.deviation:.2f}.")
        The wave factor is 2.22, and β misses its target by 0.02.
    """

    factors: Factors
    design: Design
    deviation: float

    def _title(self) -> str:
        return "Calibration"

    def _rows(self) -> dict[str, str]:
        beta = self.design.result.beta
        spread = f"{np.min(beta):.2f} to {np.max(beta):.2f}"
        return {"safety index": spread, "rms deviation": f"{self.deviation:.3f}"}

    def _columns(self) -> list[Column]:
        return self.factors.printout.columns


@by_label
def calibrate(
    problem: Problem,
    variable: str,
    beta: ArrayLike,
    *,
    free: Sequence[str],
    fixed: Mapping[str, float] | None = None,
    nominal: Mapping[str, ArrayLike] | None = None,
    weights: ArrayLike = 1,
) -> Calibration:
    r"""Choose the factors that minimise :math:`\sum_j w_j (\beta_j - \beta_T)^2` over a family of designs.

    Each design is sized by :func:`design_by_factors`, and its β is found by FORM. See eq. 12.5 in chapter 12.

    Args:
        problem: The family, as a problem with array parameters.
        variable: The name of the variable that a designer sizes.
        beta: The target safety index, for the whole family or for each design.
        free: The variables whose factors are to be chosen. Multiplying every factor by one number often changes no
            design, so leave at least one out.
        fixed: Factors that are settled already. A variable that is neither free nor fixed has a factor of 1.
        nominal: Characteristic values for the trial size, in the variables' own units, as in
            :func:`design_by_factors`.
        weights: How common or how important each design is. Only their ratios matter.

    Returns:
        The factors, the designs that they give, and the deviation of those from the target.

    Examples:
        >>> from shiprel import Gumbel, Lognormal, Normal
        >>> share = np.array([0.3, 0.5, 0.7])
        >>> variables = {"R": Lognormal(2, cov=0.1), "D": Normal(1 - share, cov=0.1), "W": Gumbel(share, cov=0.25)}
        >>> calibrate(Problem(lambda R, D, W: R - D - W, variables), "R", 3.5, free=["D", "W"], fixed={"R": 0.85})
        Calibration
          safety index         3.48 to 3.53
          rms deviation        0.021
          variable  factor
          R         0.850
          D         1.081
          W         2.220
    """
    settled = per_variable("fixed", fixed, as_problem(problem))
    free = _checked_free(free, problem, settled)
    target = finite("beta", beta)
    weights = at_least("weights", weights, 0)
    _require_fit_family(problem.batch_shape, beta=target, weights=weights)
    weights = np.broadcast_to(weights, problem.batch_shape)
    _require_enough_designs(free, weights)

    w = weights / weights.sum()

    # The search is on the logarithms of the free factors, so that they stay positive.
    def factors(logarithms: Array) -> Factors:
        fitted = dict(zip(free, np.exp(logarithms), strict=True))
        chosen = settled | fitted
        return Factors({name: chosen[name] for name in problem.variables if name in chosen})

    def design(logarithms: Array) -> Design:
        return design_by_factors(problem, variable, factors(logarithms), nominal=nominal)

    def misses(logarithms: Array) -> Array:
        """Return √wⱼ (βⱼ − β_T) for each design. The sum of their squares is that under the root in eq. 12.5."""
        beta_j = design(logarithms).result.beta
        return np.ravel(np.sqrt(w) * (beta_j - target))

    best, best_misses = _least_squares(misses, free)
    deviation = np.sqrt(np.sum(best_misses**2))  # eq. 12.5
    return Calibration(factors(best), design(best), float(deviation))


def _least_squares(misses: Callable[[Array], Array], free: list[str]) -> tuple[Array, Array]:
    """Return the logarithms of the free factors that make the sum of the squared misses least, and those misses."""

    def jacobian(logarithms: Array) -> Array:
        h = 1e-3
        steps = h * np.eye(len(free))
        differences = [misses(logarithms + step) - misses(logarithms - step) for step in steps]
        return np.transpose(differences) / (2 * h)

    start = np.zeros(len(free))  # every factor is 1

    # A tiny singular value means that some change in the factors has no effect on any design.
    singular_values = np.linalg.svd(jacobian(start), compute_uv=False)
    if singular_values[-1] <= 1e-5 * singular_values[0]:
        raise InputError(
            f"free is {free}, but these designs cannot tell those factors apart: many sets would give the same sizes. "
            "Fix one of them, or let the designs differ more."
        )

    fit = least_squares(misses, start, jacobian, x_scale=0.3, ftol=1e-10)
    if not fit.success:
        raise ConvergenceError(f"The factors did not settle: {fit.message}")
    return fit.x, fit.fun


def _checked_free(free: Sequence[str], problem: Problem, settled: Mapping[str, Array]) -> list[str]:
    """Return the names of the free factors. Each must be a variable whose factor is not fixed."""
    names = [free] if isinstance(free, str) else list(free)
    unsettled = [name for name in problem.variables if name not in settled]

    for name in names:
        one_of("A name in free", name, unsettled)
    return names


def _require_fit_family(shape: Shape, **arrays: Array) -> None:
    """Refuse an array that does not broadcast to the shape of the family."""
    for name, given in arrays.items():
        last_axes = zip(given.shape[::-1], shape[::-1], strict=False)
        lengths_fit = all(length in (1, wanted) for length, wanted in last_axes)

        if given.ndim > len(shape) or not lengths_fit:
            raise InputError(f"{name} has shape {given.shape}, but the family of designs has shape {shape}.")


def _require_enough_designs(free: list[str], weights: Array) -> None:
    designs = np.count_nonzero(weights)
    if not 0 < len(free) <= designs:
        raise InputError(
            f"free names {len(free)} factors, but it needs from one to as many as there are designs with a weight, "
            f"{designs}. Give the problem array parameters to make a family."
        )
