"""Importance sampling from a density that is learnt from the failures themselves."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from shiprel.arrays import Array, Seed, count
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate, Tally, checked_result
from shiprel.reliability.simulation.failure_regions import groups, scattered_failures, settle
from shiprel.reliability.simulation.importance import weigh_failures, weighted_sample
from shiprel.reliability.simulation.mixture import Component, Mixture, fit_component
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.subset import CHAIN, last_level

TITLE = "Adaptive importance sampling"
LEAST_SEARCH = 1_000
ROUNDS = 3


class Lesson(NamedTuple):
    """What a search found.

    Attributes:
        density: A density to sample from; the standard one if no failure was found.
        trial: The tally of the last round of sampling, if there was one.
        subset_pf: The estimate of the search's run of subset simulation.
        subset_n: That run's samples at each level.
    """

    density: Mixture
    trial: Tally | None
    subset_pf: float
    subset_n: int


def adaptive_importance_sampling(
    problem: Problem, n: int = 10_000, *, search: int = 50_000, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Search for the regions of failure, fit a mixture of normal densities to them, and then sample from it.

    The search uses a run of subset simulation and samples with exaggerated scatter. It needs no design point, so g may
    have corners and jumps. The mixture is refitted three times to its own weighted failures (the cross-entropy
    method). The estimate comes from ``n`` fresh samples, and so is not biased by the fitting.

    See eq. 13.5 in chapter 13.

    Args:
        problem: One problem.
        n: The number of samples for the estimate.
        search: The most evaluations to spend beforehand. With dozens of variables, allow about a million.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.

    Examples:
        >>> from shiprel import Normal, Problem
        >>> either_way = Problem(lambda x: 4 - abs(x), {"x": Normal(0, 1)})
        >>> print(f"{adaptive_importance_sampling(either_way, rng=1).pf:.0e}")
        6e-05
    """
    n, search = count("n", n, 2), count("search", search, LEAST_SEARCH)
    with Run(problem, rng, executor) as run:
        density = learn(run, search).density
        return checked_result(weigh_failures(Tally(run, "weight"), density, n), TITLE)


def learn(run: Run, effort: int) -> Lesson:
    """Spend at most ``effort`` evaluations: 25% on subsets, 15% on scatter, 35% on chains, 25% on refitting."""
    run.expect(effort)
    subset_n = min(max(10 * CHAIN, effort // 60), 20_000)
    level = last_level(run, subset_n, effort // 4)
    chains = min(max(20, effort // (100 if run.size <= 10 else 450)), 2_400)
    sources = scattered_failures(run, effort * 15 // 100, chains)
    if (level.g <= 0).any():
        sources.insert(0, run.rng.permutation(level.u[:, level.g <= 0], axis=1))
    if not sources:
        return Lesson(Mixture([Component.unit(np.zeros(run.size))], np.ones(1)), None, 0.0, subset_n)

    # Take seeds from the sources in turn, so that one with few failures gives them all.
    turn = np.concatenate([np.arange(source.shape[1]) for source in sources])
    seeds = np.hstack(sources)[:, np.resize(np.argsort(turn, kind="stable"), chains)]
    snapshots = settle(run, run.rng.permutation(seeds, axis=1), min(effort * 35 // 100 // chains, 200))
    labels = groups(snapshots)
    members = [snapshots[:, :, labels == label].reshape(run.size, -1) for label in np.unique(labels)]
    fitted = Mixture(
        [fit_component(u, np.ones(u.shape[1]), u.shape[1] / 2) for u in members],
        np.bincount(labels) / chains,
    )
    for _ in range(ROUNDS):
        fitted, trial = _refit(run, fitted, min(effort // 4 // ROUNDS, 5_000_000 // run.size))
    return Lesson(_guarded(fitted), trial, level.pf, subset_n)


def _guarded(fitted: Mixture) -> Mixture:
    """Give every region some samples, and add wider densities and the standard one to bound the weights."""
    shares = 0.85 * fitted.shares + 0.15 / len(fitted.shares)
    standard = Component.unit(np.zeros_like(fitted.components[0].mean))
    components = [*fitted.components, *(component.widened() for component in fitted.components), standard]
    return Mixture(components, np.concatenate([0.6 * shares, 0.35 * shares, [0.05]]))


def _refit(run: Run, fitted: Mixture, n: int) -> tuple[Mixture, Tally]:
    """Sample, share each weighted failure among the components, and fit each to its share."""
    density, trial = _guarded(fitted), Tally(run, "weight")
    samples = [weighted_sample(run, density, size) for size in run.blocks(n)]
    points = np.hstack([sample.u for sample in samples])
    scores = np.hstack([sample.scores for sample in samples])
    trial.add(scores)
    u, weights = points[:, scores > 0], scores[scores > 0]
    if not weights.size:
        return fitted, trial
    weights = np.minimum(weights / weights.mean(), np.sqrt(weights.size))  # so that one sample cannot take over
    parts, number = softmax(density.log_parts(u)[:-1], axis=0), len(fitted.shares)
    claims: Array = (parts[:number] + parts[number:]) * weights
    components = []
    for old, claim in zip(fitted.components, claims, strict=True):
        mine = claim > 1e-4 * claim.max()
        worth = claim.sum() ** 2 / np.sum(claim**2)
        components.append(fit_component(u[:, mine], claim[mine], worth) if worth > 10 + run.size / 4 else old)
    return Mixture(components, claims.sum(axis=1) / claims.sum()), trial
