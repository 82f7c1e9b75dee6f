"""Sampling where the failures are, and weighting each sample by how much it was favoured."""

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
from shiprel.reliability.simulation.estimate import Estimate, Tally, checked_result
from shiprel.reliability.simulation.mixture import Component, Mixture
from shiprel.reliability.simulation.run import Run


def importance_sampling(
    problem: Problem,
    n: int = 10_000,
    *,
    around: FormResult | Sequence[FormResult] | None = None,
    rng: Seed = None,
    executor: Executor | None = None,
) -> Estimate:
    r"""Sample from standard normal densities moved to the design points, and weight each failure.

    .. math:: p_f \approx \frac{1}{n} \sum_{g \le 0} \frac{\varphi(u)}{h(u)}, \quad h(u) = \sum_k w_k \varphi(u - u_k^*)

    The shares :math:`w_k` follow the first-order probabilities. A region of failure that is far from every point is in
    practice never sampled: the estimate is then too low, and its interval does not show it. Where the medians
    fail, the density is not moved.

    Args:
        problem: One problem.
        n: The number of samples.
        around: One or more results of :func:`form`. By default, :func:`design_points` looks for them.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> result = importance_sampling(FRIGATE_YIELD, rng=1)
        >>> print(f"{result.pf:.0e}, COV {result.cov:.2f}")
        1e-06, COV 0.02
    """
    n = count("n", n, 2)
    with Run(problem, rng, executor) as run:
        if around is None:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", OVERLAP, ReliabilityWarning)  # they do no harm here
                warnings.filterwarnings("ignore", "g is rounded", ReliabilityWarning)  # nor does a rough design point
                around = design_points(run.problem)
        points = list(around) if isinstance(around, Sequence) else [around]
        if not points or not all(
            isinstance(p, FormResult)
            and tuple(as_form_result(p).alpha) == run.joint.random
            and not p.problem.batch_shape
            for p in points
        ):
            raise InputError(f"around must be results of form for one problem in {', '.join(run.joint.random)}.")
        return checked_result(weigh_failures(Tally(run, "weight"), about(points), n), "Importance sampling")


def about(points: Sequence[FormResult]) -> Mixture:
    """Return unit normal densities at the design points."""
    centres = [max(float(point.beta), 0) * np.array(list(point.alpha.values())) for point in points]
    return Mixture([*map(Component.unit, centres)], softmax(log_ndtr([-point.beta for point in points])))


class WeightedSample(NamedTuple):
    """Points, their scores (the weight of a failure, and otherwise zero), and those at which g is undefined."""

    u: Array
    scores: Array
    undefined: Array


def weighted_sample(run: Run, density: Mixture, n: int) -> WeightedSample:
    """Draw n points from a density, and score them."""
    u = density.draw(run.rng, n)
    g = run.margins_or_nan(u)

    scores = np.zeros(n)
    scores[g <= 0] = density.weights(u[:, g <= 0])
    return WeightedSample(u, scores, u[:, np.isnan(g)])


def weigh_failures(tally: Tally, density: Mixture, n: int) -> Tally:
    """Add n samples to a tally."""
    run = tally.run
    run.expect(n)
    undefined_weight, example = 0.0, np.empty(0)

    for size in run.blocks(n):
        sample = weighted_sample(run, density, size)
        tally.add(sample.scores)
        if sample.undefined.size:
            undefined_weight += density.weights(sample.undefined).sum()
            example = sample.undefined[:, 0]

    run.allow_undefined(example, undefined_weight / tally.n, tally.pf)
    return tally
