"""Safety indices from means, standard deviations and correlations alone (SSC-351 §5.1 and §5.2.1)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import frozen, positions, require
from shiprel.errors import InputError
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.level2.limit_state import LimitState, Plane
from shiprel.reliability.model.problem import Problem, as_problem
from shiprel.reliability.results import Result


def mvfosm(problem: Problem) -> Result:
    r"""Return the mean-value first-order second-moment index (SSC-351 eqs. 5.9, 5.10 and 5.12).

    .. math:: \beta = \frac{g(\mu)}{\sqrt{\sum_i \sum_j g_i\, g_j\, \rho_{ij}\, \sigma_i \sigma_j}}

    The derivatives :math:`g_i` are taken at the means. The index ignores the shapes of the distributions, and it
    changes when g is written in another way; ``pf`` is just Φ(−β). :func:`form` has neither fault.

    Examples:
        >>> from shiprel import Normal
        >>> beam = Problem(lambda R, Q: R**2 - Q**2, {"R": Normal(30_000, 3_000), "Q": Normal(20_000, 2_500)})
        >>> print(f"{mvfosm(beam).beta:.4f} {hasofer_lind(beam).beta:.4f}")
        2.4282 2.5607
    """
    with np.errstate(all="ignore"):
        beta = plane_at_means(as_normal(problem)).beta

    if (flat := ~(np.abs(beta) < 1e9)).any():
        raise InputError(f"g has no slope at the means{positions(flat)}, so this index does not exist. Use form.")
    return Result(frozen(ndtr(-beta)), frozen(beta), "Mean-value first-order second-moment", problem.period)


def hasofer_lind(problem: Problem) -> FormResult:
    """Return the Hasofer-Lind index, the distance to failure in standard deviations (SSC-351 eqs. 5.14 to 5.18).

    It is :func:`form` with every variable taken as normal, so it does not depend on how g is written. The result's
    ``problem`` is that normal one.

    Examples:
        >>> from shiprel import Normal, Problem
        >>> beam = Problem(lambda R, Q: R**2 - Q**2, {"R": Normal(10, 0.6), "Q": Normal(7, 0.8)})
        >>> print(f"{hasofer_lind(beam).beta:.3f}")
        3.000
    """
    return replace(form(as_normal(problem)), method="Hasofer-Lind, from second moments")


def plane_at_means(problem: Problem) -> Plane:
    """Return the tangent plane of a problem in normal variables, with a longer step if g is rough."""
    surface = LimitState(problem)
    surface.require_defined(surface.plane(surface.origin()), "the means")

    roughness = surface.roughness(surface.origin())  # this also finds out if g mixes its points
    if roughness:
        surface.step = roughness.step
        roughness.tell()

    plane = surface.plane(surface.origin())
    surface.compare_gradient(plane)
    return plane


def as_normal(problem: Problem) -> Problem:
    """Return the problem with normal variables of the same means, standard deviations and correlations."""
    joint, normals = as_problem(problem).model.joint, {}
    for name in joint.random:
        if name not in joint.marginals:
            raise InputError(f"{name} is conditional, so its mean and standard deviation are not known. Use form.")
        variable = joint.marginals[name]
        require(
            np.isfinite(variable.std), f"The std of {name}", variable.std, "this index needs a finite one; use form"
        )
        normals[name] = Normal(variable.mean, variable.std)
    variables = {**problem.variables, **normals}
    return Problem(problem.g, variables, joint.pairs, gradient=problem.model.given_gradient, period=problem.period)
