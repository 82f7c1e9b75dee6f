"""One set of partial factors for a whole family of designs (SSC-351 §6.2)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from shiprel.arrays import Array, at_least, finite, one_of
from shiprel.errors import ConvergenceError, InputError
from shiprel.labels import by_label
from shiprel.reliability.level1.design import Design, design_by_factors
from shiprel.reliability.level1.factors import Factors
from shiprel.reliability.level1.nominal import per_variable
from shiprel.reliability.model.problem import Problem, as_problem
from shiprel.reliability.results import Column, Summary


@dataclass(frozen=True, repr=False, eq=False)
class Calibration(Summary):
    """The factors that bring a family of designs closest to a target.

    Attributes:
        factors: The factors, both fitted and fixed.
        design: The designs that they give; ``design.result.beta`` has the index of each.
        deviation: The weighted root mean square of β minus the target.
    """

    factors: Factors
    design: Design
    deviation: float

    def _title(self) -> str:
        return "Calibration"

    def _rows(self) -> dict[str, str]:
        beta = self.design.result.beta
        return {"safety index": f"{np.min(beta):.2f} to {np.max(beta):.2f}", "rms deviation": f"{self.deviation:.3f}"}

    def _columns(self) -> list[Column]:
        return self.factors._columns()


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
    r"""Choose the factors that minimise :math:`\sum_k w_k (\beta_k - \beta_T)^2` over a family of designs.

    Each design is sized by :func:`design_by_factors`, and its β is found by FORM. See eq. 12.5 in chapter 12.

    Args:
        problem: The family, as a problem with array parameters.
        variable: The name of the variable that a designer sizes.
        beta: The target.
        free: The variables whose factors are to be chosen. Multiplying every factor by one number often changes no
            design, so leave at least one out.
        fixed: Factors that are settled already. A variable that is neither free nor fixed has a factor of 1.
        nominal: As in :func:`design_by_factors`.
        weights: How common or how important each design is. Only their ratios matter.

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
    free = [free] if isinstance(free, str) else list(free)
    for name in free:
        one_of("A name in free", name, [name for name in problem.variables if name not in settled])
    shape, target, weights = problem.batch_shape, finite("beta", beta), at_least("weights", weights, 0)
    for name, given in ("beta", target), ("weights", weights):
        if not _fits(given, shape):
            raise InputError(f"{name} has shape {given.shape}, but the family of designs has shape {shape}.")
    weights = np.broadcast_to(weights, shape)
    if not 0 < len(free) <= np.count_nonzero(weights):
        raise InputError(
            f"free names {len(free)} factors, but it needs from one to as many as there are designs with a weight, "
            f"{np.count_nonzero(weights)}. Give the problem array parameters to make a family."
        )

    def factors(logarithms: Array) -> Factors:
        chosen = settled | dict(zip(free, np.exp(logarithms), strict=True))
        return Factors({name: chosen[name] for name in problem.variables if name in chosen})

    def design(logarithms: Array) -> Design:
        return design_by_factors(problem, variable, factors(logarithms), nominal=nominal)

    def residuals(logarithms: Array) -> Array:
        return np.ravel(np.sqrt(weights / weights.sum()) * (design(logarithms).result.beta - target))

    def jacobian(logarithms: Array) -> Array:
        steps = 1e-3 * np.eye(len(free))
        return np.transpose([residuals(logarithms + step) - residuals(logarithms - step) for step in steps]) / 2e-3

    start = np.zeros(len(free))
    strengths = np.linalg.svd(jacobian(start), compute_uv=False)
    if strengths[-1] <= 1e-5 * strengths[0]:
        raise InputError(
            f"free is {free}, but these designs cannot tell those factors apart: many sets would give the same sizes. "
            "Fix one of them, or let the designs differ more."
        )
    fit = least_squares(residuals, start, jacobian, x_scale=0.3, ftol=1e-10)
    if not fit.success:
        raise ConvergenceError(f"The factors did not settle: {fit.message}")
    return Calibration(factors(fit.x), design(fit.x), float(np.linalg.norm(fit.fun)))


def _fits(values: Array, shape: tuple[int, ...]) -> bool:
    return values.ndim <= len(shape) and all(a in (1, b) for a, b in zip(values.shape[::-1], shape[::-1], strict=False))
