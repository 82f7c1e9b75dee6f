"""Importance sampling: drawing where the failures are, and weighting them back (eq. 13.5 in chapter 13)."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, softmax

from shiprel.arrays import Array, Seed, count
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.reliability.level2.design_points import OVERLAP, design_points
from shiprel.reliability.level2.form_result import FormResult, as_form_result
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.mixture import Component, Mixture, squared_lengths
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.tally import Tally


def importance_sampling(
    problem: Problem,
    n: int = 10_000,
    *,
    around: FormResult | Sequence[FormResult] | None = None,
    rng: Seed = None,
    executor: Executor | None = None,
) -> Estimate:
    r"""Sample from standard normal densities moved to the design points, and weight each failure.

    This is eq. 13.5 in chapter 13:

    .. math:: p_f \approx \frac{1}{n} \sum_{g \le 0} \frac{\varphi(u)}{h(u)}, \quad h(u) = \sum_k w_k \varphi(u - u_k^*)

    The shares :math:`w_k` follow the first-order probabilities. A region of failure that is far from every point is in
    practice never sampled: the estimate is then too low, and its interval does not show it. Where the medians
    fail, the density is not moved.

    Args:
        problem: The limit state and its variables, with no array parameters.
        n: The number of samples.
        around: One or more results of :func:`form`, on whose design points to centre the samples. By default,
            :func:`design_points` looks for them.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the failure probability, with its COV and its 95% interval.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> result = importance_sampling(FRIGATE_YIELD, rng=1)
        >>> print(f"{result.pf:.0e}, COV {result.cov:.2f}")
        1e-06, COV 0.02
    """
    n = count("n", n, 2)

    with Run(problem, rng, executor) as run:
        if around is None:
            around = _find_design_points(run)
        points = _checked_design_points(around, run.joint.random)

        h = density_about(points)
        tally = Tally(run, "weight")
        weigh_failures(tally, h, n)
        return tally.checked_result("Importance sampling")


def density_about(points: Sequence[FormResult]) -> Mixture:
    """Return the density h, which is a standard normal density moved to each design point."""
    components = []
    for point in points:
        alpha = np.array(list(point.alpha.values()))
        beta = max(float(point.beta), 0)  # where the medians fail, stay at the origin
        components.append(Component.unit(beta * alpha))

    log_probabilities = log_ndtr([-point.beta for point in points])
    shares = softmax(log_probabilities)  # each Φ(−β), over their sum
    return Mixture(components, shares)


def weight(u: Array, h: Mixture) -> Array:
    """Return the weight φ(u)/h(u) of eq. 13.5. Both densities can be tiny, so this works with their logarithms."""
    log_phi = -0.5 * squared_lengths(u)  # both leave out the same factor of 2π
    log_h = h.log_density(u)
    return np.exp(log_phi - log_h)


class WeightedSample(NamedTuple):
    """Points, their scores, and those of the points at which g is undefined."""

    u: Array
    scores: Array
    undefined: Array


def weighted_sample(run: Run, h: Mixture, n: int) -> WeightedSample:
    """Draw n points from h. A failure scores its weight and a safe point zero, so the mean score is eq. 13.5."""
    u = h.draw(run.rng, n)
    g = run.margins_or_nan(u)

    failed = g <= 0
    scores = np.zeros(n)
    scores[failed] = weight(u[:, failed], h)

    undefined = u[:, np.isnan(g)]
    return WeightedSample(u, scores, undefined)


def weigh_failures(tally: Tally, h: Mixture, n: int) -> None:
    """Add n samples from h to a tally. Points at which g is undefined are weighed too, to see whether they matter."""
    run = tally.run
    run.expect(n)

    undefined_weight = 0.0
    undefined_point = np.empty(0)

    for size in run.blocks(n):
        sample = weighted_sample(run, h, size)
        tally.add(sample.scores)

        if sample.undefined.size:
            undefined_weight += weight(sample.undefined, h).sum()
            undefined_point = sample.undefined[:, 0]

    run.check_undefined(undefined_point, undefined_weight / tally.n, tally.pf)


def _find_design_points(run: Run) -> Sequence[FormResult]:
    """Search without two of the usual warnings. Points that overlap do no harm here, and nor does a rough one."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", OVERLAP, ReliabilityWarning)
        warnings.filterwarnings("ignore", "g is rounded", ReliabilityWarning)
        return design_points(run.problem)


def _checked_design_points(around: FormResult | Sequence[FormResult], names: tuple[str, ...]) -> list[FormResult]:
    points = list(around) if isinstance(around, Sequence) else [around]

    if not points or not all(_is_design_point(point, names) for point in points):
        raise InputError(f"around must be results of form for one problem in {', '.join(names)}.")
    return points


def _is_design_point(point: object, names: tuple[str, ...]) -> bool:
    """Say whether this is a result of FORM for a single problem in these random variables."""
    if not isinstance(point, FormResult):
        return False

    same_variables = tuple(as_form_result(point).alpha) == names
    return same_variables and not point.problem.batch_shape
