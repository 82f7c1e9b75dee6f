"""Safety indices from means, standard deviations and correlations alone (chapter 10; SSC-351 §5.1 and §5.2.1)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import frozen, positions, require
from shiprel.errors import InputError
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.level2.hlrf import Plane
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.model.problem import Problem, as_problem
from shiprel.reliability.results import Result


def mvfosm(problem: Problem) -> Result:
    r"""Return the mean-value first-order second-moment index.

    This is eq. 10.2 in chapter 10, with correlations as in eq. 11.2 (SSC-351 eqs. 5.9, 5.10 and 5.12):

    .. math:: \beta = \frac{g(\mu)}{\sqrt{\sum_i \sum_j g_i\, g_j\, \rho_{ij}\, \sigma_i \sigma_j}}

    The derivatives :math:`g_i` are taken at the means. The index ignores the shapes of the distributions, and it
    changes when g is written in another way. :func:`form` has neither fault.

    Args:
        problem: The limit state and its variables. Each needs a finite standard deviation, and none may be conditional.

    Returns:
        The index, and a ``pf`` that is just Φ(−β).

    Examples:
        >>> from shiprel import Normal
        >>> beam = Problem(lambda R, Q: R**2 - Q**2, {"R": Normal(30_000, 3_000), "Q": Normal(20_000, 2_500)})
        >>> print(f"{mvfosm(beam).beta:.4f} {hasofer_lind(beam).beta:.4f}")
        2.4282 2.5607
    """
    with np.errstate(all="ignore"):
        plane = plane_at_means(as_normal(problem))

    flat = ~(np.abs(plane.beta) < 1e9)
    if flat.any():
        raise InputError(f"g has no slope at the means{positions(flat)}, so this index does not exist. Use form.")

    mu_G = plane.g + 0.0  # g at the means; adding zero turns −0 into 0
    sigma_G = plane.slope  # |∇G|, whose terms ∂G/∂uᵢ are σᵢ ∂g/∂xᵢ for independent variables
    beta = mu_G / sigma_G  # eq. 10.2

    pf = ndtr(-beta)
    return Result(frozen(pf), frozen(beta), "Mean-value first-order second-moment", problem.period)


def hasofer_lind(problem: Problem) -> FormResult:
    """Return the Hasofer-Lind index, the distance to failure in standard deviations.

    This is eq. 10.3 in chapter 10 (SSC-351 eqs. 5.14 to 5.18). It is :func:`form` with every variable taken as normal,
    so it does not depend on how g is written.

    Args:
        problem: The limit state and its variables. Each needs a finite standard deviation, and none may be conditional.

    Returns:
        The result of FORM for normal variables with the same means, standard deviations and correlations.
        Its ``problem`` is that normal one.

    Examples:
        >>> from shiprel import Normal, Problem
        >>> beam = Problem(lambda R, Q: R**2 - Q**2, {"R": Normal(10, 0.6), "Q": Normal(7, 0.8)})
        >>> print(f"{hasofer_lind(beam).beta:.3f}")
        3.000
    """
    result = form(as_normal(problem))
    return replace(result, method="Hasofer-Lind, from second moments")


def plane_at_means(problem: Problem) -> Plane:
    """Return the tangent plane of a problem in normal variables, with a longer step if g is rough."""
    limit_state = LimitState(problem)
    means = limit_state.origin()
    limit_state.require_defined(limit_state.plane(means), "the means")

    roughness = limit_state.roughness(means)  # this also finds out if g mixes its points
    if roughness:
        limit_state.step = roughness.step
        roughness.tell()

    plane = limit_state.plane(means)
    limit_state.compare_gradient(plane)
    return plane


def as_normal(problem: Problem) -> Problem:
    """Return the problem with normal variables of the same means, standard deviations and correlations."""
    model = as_problem(problem).model
    joint = model.joint

    variables = dict(problem.variables)
    for name in joint.random:
        if name not in joint.marginals:
            raise InputError(f"{name} is conditional, so its mean and standard deviation are not known. Use form.")

        variable = joint.marginals[name]
        std = variable.std
        require(np.isfinite(std), f"The std of {name}", std, "this index needs a finite one; use form")
        variables[name] = Normal(variable.mean, std)

    return Problem(problem.g, variables, joint.pairs, gradient=model.given_gradient, period=problem.period)
