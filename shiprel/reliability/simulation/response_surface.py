"""A response surface: a quadratic stand-in for a g that is too costly to sample.

See chapter 13, and Zhang and Zhao's Table 2.
"""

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
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.importance import weigh_failures
from shiprel.reliability.simulation.mixture import Mixture
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.tally import Tally

MOST_FITS = 20
CHECKS = 10  # points at which the last fit is tested

# These three are in standard deviations.
SETTLED = 0.05  # a move of the centre that is too small to make
LONGEST_MOVE = 5  # unless the centre is already further than this from the origin
POOR_FIT = 0.25  # a misfit that draws a warning


class Quadratic(NamedTuple):
    """G(u) ≈ value + slope · d + ½ d · H d, where d = u − centre and H is the Hessian."""

    centre: Array
    value: float
    slope: Array
    hessian: Array

    def __call__(self, u: Array) -> Array:
        """Return the value at points that are columns."""
        d = (u.T - self.centre).T
        linear_term = self.slope @ d
        quadratic_term = 0.5 * np.sum(d * (self.hessian @ d), axis=0)
        return self.value + linear_term + quadratic_term

    def stand_in(self, run: Run) -> Problem:
        """Return the problem in standard normal variables that has this as its g."""

        def G(**coordinates: Array) -> Array:
            u = np.array(list(coordinates.values()))
            return self(u)

        variables = dict.fromkeys(run.joint.random, Normal(0, 1))
        return Problem(G, variables, period=run.problem.period)


def response_surface(
    problem: Problem, n: int = 100_000, *, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Fit a quadratic to g about the design point, and simulate that in its place, by eq. 13.5 of chapter 13.

    With k variables, each fit takes 2k + 1 evaluations, one standard deviation apart, and the next is centred on its
    design point. The last adds k(k − 1)/2 for the cross terms. Ten more test it, and a poor fit draws a warning.

    The COV and the interval allow only for sampling the quadratic, which is cheap. The error of the quadratic itself is
    usually larger, so the interval covers the truth less often than it says. Like FORM, it sees only one region.

    Args:
        problem: The limit state and its variables, with no array parameters.
        n: The number of samples of the quadratic. They are not counted among the evaluations.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the quadratic's failure probability. Its ``evaluations`` are those of the real g.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> result = response_surface(FRIGATE_YIELD, rng=1)
        >>> print(f"{result.pf:.0e}", result.evaluations)
        1e-06 34
    """
    n = count("n", n, 2)

    with Run(problem, rng, executor) as run:
        quadratic = _fit_at_design_point(run)
        quadratic = _with_cross_terms(run, quadratic)
        _warn_of_a_poor_fit(run, quadratic)
        h = _sampling_density(quadratic)

    with Run(quadratic.stand_in(run), run.rng, None) as cheap_run:
        tally = Tally(cheap_run, "weight")
        weigh_failures(tally, h, n)
        result = tally.checked_result("Quadratic response surface")

    return replace(result, evaluations=run.evaluations)


def _fit_at_design_point(run: Run) -> Quadratic:
    """Fit at the origin, and then at each fit's design point, until that stays where it is."""
    centre = np.zeros(run.size)

    for _ in range(MOST_FITS):
        quadratic = _fit_along_axes(run, centre)
        move = _move_to_design_point(run, quadratic)

        distance = float(length(move))
        if distance < SETTLED:
            return quadratic
        if not np.isfinite(distance):
            break

        from_origin = float(np.linalg.norm(centre))
        longest = max(LONGEST_MOVE, from_origin)
        centre = centre + move * min(1, longest / distance)

    raise ConvergenceError(
        "The quadratics did not settle on a design point. Use failure_probability with a small budget."
    )


def _fit_along_axes(run: Run, centre: Array) -> Quadratic:
    """Fit a quadratic with no cross terms to the centre, and a point on each side of it along each axis."""
    axes = np.eye(run.size)
    offsets = np.hstack([np.zeros((run.size, 1)), axes, -axes])

    g = run.margins_at(centre[:, None] + offsets)
    if not np.isfinite(g).all():
        raise InputError("g is infinite near the design point, so no quadratic fits it.")

    middle = g[0]
    ahead, behind = np.split(g[1:], 2)
    slope = (ahead - behind) / 2
    second_derivatives = ahead + behind - 2 * middle
    return Quadratic(centre, middle, slope, np.diag(second_derivatives))


def _move_to_design_point(run: Run, quadratic: Quadratic) -> Array:
    """Return the way from a quadratic's centre to its own design point."""
    start = dict(zip(run.joint.random, quadratic.centre, strict=True))
    found = form(quadratic.stand_in(run), start=start, unconverged="flag")

    if found.converged:
        design_point = np.array(list(found.standard_point.values()))
        return design_point - quadratic.centre

    # This quadratic never reaches zero, so go to where its tangent does.
    steepness = length(quadratic.slope)
    uphill = quadratic.slope / steepness
    return -(quadratic.value / steepness) * uphill


def _with_cross_terms(run: Run, quadratic: Quadratic) -> Quadratic:
    """Step along each pair of axes at once. What the quadratic misses at that corner is the pair's cross term."""
    if run.size == 1:
        return quadratic

    i, j = np.triu_indices(run.size, 1)
    axes = np.eye(run.size)
    corners = quadratic.centre[:, None] + axes[:, i] + axes[:, j]
    cross_terms = run.margins_at(corners) - quadratic(corners)

    hessian = quadratic.hessian.copy()
    hessian[i, j] = cross_terms
    hessian[j, i] = cross_terms
    return quadratic._replace(hessian=hessian)


def _warn_of_a_poor_fit(run: Run, quadratic: Quadratic) -> None:
    """Compare the quadratic with g at a few random points near its centre."""
    u = quadratic.centre[:, None] + run.normals(CHECKS)
    errors = run.margins_at(u) - quadratic(u)

    rms_error = length(errors) / np.sqrt(CHECKS)
    misfit = rms_error / length(quadratic.slope)  # how far that would move the limit state

    if not misfit < POOR_FIT:
        warn(f"Near the design point the quadratic misses g by {misfit:.2g} standard deviations. Simulate g itself.")


def _sampling_density(quadratic: Quadratic) -> Mixture:
    """Return the density h, which is centred on the design point unless the medians fail."""
    beta = -quadratic.centre @ quadratic.slope / length(quadratic.slope)

    if beta > 0:
        return Mixture.unit(quadratic.centre)
    return Mixture.unit(np.zeros_like(quadratic.centre))
