"""A quadratic stand-in for a g that is too costly to sample (Zhang and Zhao, Table 2)."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Seed, count, length
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.form import form
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate, Tally, checked_result
from shiprel.reliability.simulation.importance import weigh_failures
from shiprel.reliability.simulation.mixture import Component, Mixture
from shiprel.reliability.simulation.run import Run

MOST_FITS, SETTLED, CHECKS = 20, 0.05, 10


class Quadratic(NamedTuple):
    """G(u) ≈ value + slope · d + ½ d · H d, where d = u − centre."""

    centre: Array
    value: float
    slope: Array
    hessian: Array

    def __call__(self, u: Array) -> Array:
        """Return the value at points that are columns."""
        d = (u.T - self.centre).T
        return self.value + self.slope @ d + 0.5 * np.sum(d * (self.hessian @ d), axis=0)

    def problem(self, original: Problem) -> Problem:
        """Return the problem in standard normal variables that has this as its g."""
        variables = dict.fromkeys(original._joint.random, Normal(0, 1))
        return Problem(lambda **u: self(np.array(list(u.values()))), variables, period=original.period)


def response_surface(
    problem: Problem, n: int = 100_000, *, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Fit a quadratic to g about the design point, and simulate that in its place.

    With k variables, each fit takes 2k + 1 evaluations, one standard deviation apart, and the next is centred on its
    design point. The last adds k(k − 1)/2 for the cross terms. Ten more test it, and a poor fit draws a warning.

    The COV and the interval allow only for sampling the quadratic, which is cheap. The error of the quadratic itself is
    usually larger, so the interval covers the truth less often than it says. Like FORM, it sees only one region.

    See chapter 13.

    Args:
        problem: One problem.
        n: The number of samples of the quadratic. They are not counted among the evaluations.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> result = response_surface(FRIGATE_YIELD, rng=1)
        >>> print(f"{result.pf:.0e}", result.evaluations)
        1e-06 34
    """
    n = count("n", n, 2)
    with Run(problem, rng, executor) as run:
        quadratic = _with_cross_terms(run, _settled_fit(run))
        gradient = length(quadratic.slope)
        beta = -quadratic.centre @ quadratic.slope / gradient
        near = quadratic.centre[:, None] + run.normals(CHECKS)
        misfit = length(run.margins_at(near) - quadratic(near)) / np.sqrt(CHECKS) / gradient
        if not misfit < 0.25:
            warn(
                f"Near the design point the quadratic misses g by {misfit:.2g} standard deviations. Simulate g itself."
            )
        density = Mixture([Component.unit(quadratic.centre * (beta > 0))], np.ones(1))
    with Run(quadratic.problem(problem), run.rng, None) as cheap:
        result = checked_result(weigh_failures(Tally(cheap, "weight"), density, n), "Quadratic response surface")
    return replace(result, evaluations=run.evaluations)


def _settled_fit(run: Run) -> Quadratic:
    centre, axes = np.zeros(run.size), np.eye(run.size)
    for _ in range(MOST_FITS):
        values = run.margins_at(centre[:, None] + np.hstack([axes[:, :1] * 0, axes, -axes]))
        ahead, behind = np.split(values[1:], 2)
        if not np.isfinite(values).all():
            raise InputError("g is infinite near the design point, so no quadratic fits it.")
        quadratic = Quadratic(centre, values[0], (ahead - behind) / 2, np.diag(ahead + behind - 2 * values[0]))
        start = dict(zip(run.joint.random, centre, strict=True))
        found = form(quadratic.problem(run.problem), start=start, unconverged="flag")
        if found.converged:
            step = np.array(list(found.standard_point.values())) - centre
        else:  # this quadratic never reaches zero, so follow its slope
            gradient = length(quadratic.slope)
            step = -(quadratic.value / gradient) * (quadratic.slope / gradient)
        distance = length(step)
        if distance < SETTLED:
            return quadratic
        if not np.isfinite(distance):
            break
        centre = centre + step * min(1, max(5, float(np.linalg.norm(centre))) / float(distance))
    raise ConvergenceError(
        "The quadratics did not settle on a design point. Use failure_probability with a small budget."
    )


def _with_cross_terms(run: Run, quadratic: Quadratic) -> Quadratic:
    i, j = np.triu_indices(run.size, 1)
    if i.size:
        corners = quadratic.centre[:, None] + np.eye(run.size)[:, i] + np.eye(run.size)[:, j]
        hessian = quadratic.hessian.copy()
        hessian[i, j] = hessian[j, i] = run.margins_at(corners) - quadratic(corners)
        return quadratic._replace(hessian=hessian)
    return quadratic
