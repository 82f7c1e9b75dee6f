"""Adaptive importance sampling: eq. 13.5, with a density h that is learnt from the failures themselves.

As chapter 13 says, it hunts for failures, sorts them into groups, and fits a normal density to each group.
"""

from __future__ import annotations

from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from shiprel.arrays import Array, Seed, count
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.clustering import groups
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.failure_regions import scattered_failures, settle
from shiprel.reliability.simulation.importance import weigh_failures, weighted_sample
from shiprel.reliability.simulation.mixture import Component, Mixture
from shiprel.reliability.simulation.mixture_fit import fit_component
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.subset import CHAIN, Level, last_level
from shiprel.reliability.simulation.tally import Tally

TITLE = "Adaptive importance sampling"
LEAST_SEARCH = 1_000  # evaluations
MANY_VARIABLES = 10  # with more than this, a search needs more effort
ROUNDS = 3  # of refitting
MOST_NUMBERS = 5_000_000  # held in one round


def adaptive_importance_sampling(
    problem: Problem, n: int = 10_000, *, search: int = 50_000, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Search for the regions of failure, fit a mixture of normal densities to them, and then sample from it.

    The estimate is that of eq. 13.5 in chapter 13, with the mixture as h. The search uses a run of subset simulation
    and samples with exaggerated scatter. It needs no design point, so g may have corners and jumps. The mixture is
    refitted three times to its own weighted failures (the cross-entropy method).

    Args:
        problem: The limit state and its variables, with no array parameters.
        n: The number of samples for the estimate. They are fresh ones, so the fitting does not bias it.
        search: The most evaluations of g to spend beforehand. With dozens of variables, allow about a million.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the failure probability, with its COV and its 95% interval.

    Examples:
        >>> from shiprel import Normal, Problem
        >>> either_way = Problem(lambda x: 4 - abs(x), {"x": Normal(0, 1)})
        >>> print(f"{adaptive_importance_sampling(either_way, rng=1).pf:.0e}")
        6e-05
    """
    n = count("n", n, 2)
    search = count("search", search, LEAST_SEARCH)

    with Run(problem, rng, executor) as run:
        h = search_for_density(run, search).h

        tally = Tally(run, "weight")
        weigh_failures(tally, h, n)
        return tally.checked_result(TITLE)


class Search(NamedTuple):
    """What a search found.

    Attributes:
        h: A density to sample from; the standard one if no failure was found.
        trial: The tally of the last round of sampling, if there was one.
        subset_pf: The estimate of the search's run of subset simulation.
        subset_n: That run's samples at each level.
    """

    h: Mixture
    trial: Tally | None
    subset_pf: float
    subset_n: int


def search_for_density(run: Run, effort: int) -> Search:
    """Find a density h that covers the regions of failure, in at most ``effort`` evaluations."""
    plan = _share_out(effort, run.size)
    run.expect(effort)

    # Hunt for failures, by subsets and by exaggerated scatter.
    level = last_level(run, plan.subset_n, plan.for_subsets)
    scattered = scattered_failures(run, plan.for_scatter, plan.chains)
    finds = _failures_in(run, level) + scattered
    if not finds:
        standard = Mixture.unit(np.zeros(run.size))
        return Search(standard, trial=None, subset_pf=0.0, subset_n=plan.subset_n)

    # Let them drift to the likeliest parts of their regions.
    starts = _take_in_turn(finds, plan.chains)
    starts = run.rng.permutation(starts, axis=1)
    chains = settle(run, starts, plan.chain_steps)

    # Fit a density to each group, and improve the fit by sampling from it.
    fitted = _fit_to_groups(chains)
    for _ in range(ROUNDS):
        fitted, trial = _refit(run, fitted, plan.round_n)

    return Search(_guarded(fitted), trial, level.pf, plan.subset_n)


class _Plan(NamedTuple):
    """How a search spends its evaluations."""

    for_subsets: int
    subset_n: int  # samples at each level
    for_scatter: int
    chains: int
    chain_steps: int
    round_n: int  # samples in each round of refitting


def _share_out(effort: int, size: int) -> _Plan:
    """Allow 25% of the evaluations for subsets, 15% for scatter, 35% for chains and 25% for refitting."""
    for_subsets = effort // 4
    for_scatter = effort * 15 // 100
    for_chains = effort * 35 // 100
    for_refitting = effort // 4

    subset_n = _within(effort // 60, 10 * CHAIN, 20_000)

    effort_a_chain = 450 if size > MANY_VARIABLES else 100
    chains = _within(effort // effort_a_chain, 20, 2_400)
    chain_steps = min(for_chains // chains, 200)

    round_n = min(for_refitting // ROUNDS, MOST_NUMBERS // size)
    return _Plan(for_subsets, subset_n, for_scatter, chains, chain_steps, round_n)


def _within(number: int, least: int, most: int) -> int:
    return min(max(least, number), most)


def _failures_in(run: Run, level: Level) -> list[Array]:
    """Return a level's failures, shuffled, as one find; or no find if it has none."""
    failures = level.u[:, level.g <= 0]
    if not failures.size:
        return []
    return [run.rng.permutation(failures, axis=1)]


def _take_in_turn(finds: list[Array], wanted: int) -> Array:
    """Take a point from each find in turn, so that one with few failures gives them all. Go round again if need be."""
    places = [np.arange(find.shape[1]) for find in finds]
    firsts_then_seconds = np.argsort(np.concatenate(places), kind="stable")

    chosen = np.resize(firsts_then_seconds, wanted)
    return np.hstack(finds)[:, chosen]


def _fit_to_groups(chains: Array) -> Mixture:
    """Sort the chains into groups, and fit a normal density to each. Its share follows its number of chains."""
    size = len(chains)
    labels = groups(chains)

    components = []
    for label in np.unique(labels):
        u = chains[:, :, labels == label].reshape(size, -1)
        points = u.shape[1]
        independent = points / 2  # the snapshots of one chain are alike
        components.append(fit_component(u, np.ones(points), independent))

    shares = np.bincount(labels) / len(labels)
    return Mixture(components, shares)


def _guarded(fitted: Mixture) -> Mixture:
    """Give every region some samples, and add wider densities and the standard one to bound the weights.

    The components are in the order: those fitted, the same widened, and the standard one.
    """
    shares = 0.85 * fitted.shares + 0.15 / len(fitted.shares)

    widened = [component.widened() for component in fitted.components]
    standard = Component.unit(np.zeros(fitted.size))

    components = [*fitted.components, *widened, standard]
    all_shares = np.concatenate([0.6 * shares, 0.35 * shares, [0.05]])
    return Mixture(components, all_shares)


def _refit(run: Run, fitted: Mixture, n: int) -> tuple[Mixture, Tally]:
    """Sample, share each weighted failure among the components, and fit each to its share."""
    h = _guarded(fitted)
    trial = Tally(run, "weight")
    u, weights = _weighted_failures(trial, h, n)
    if not weights.size:
        return fitted, trial

    weights = weights / weights.mean()
    weights = np.minimum(weights, np.sqrt(weights.size))  # so that one sample cannot take over

    # A component claims of each failure the part of h that it gives there, together with its widened copy.
    number = len(fitted.components)
    without_standard = h.log_parts(u)[:-1]
    parts = softmax(without_standard, axis=0)
    claims: Array = (parts[:number] + parts[number:]) * weights

    components = [_fit_to_claim(old, u, claim) for old, claim in zip(fitted.components, claims, strict=True)]
    shares = claims.sum(axis=1) / claims.sum()
    return Mixture(components, shares), trial


def _weighted_failures(trial: Tally, h: Mixture, n: int) -> tuple[Array, Array]:
    """Add n samples from h to a tally, and return those that fail, with their weights."""
    run = trial.run
    samples = [weighted_sample(run, h, size) for size in run.blocks(n)]
    u = np.hstack([sample.u for sample in samples])
    scores = np.hstack([sample.scores for sample in samples])
    trial.add(scores)

    failed = scores > 0
    return u[:, failed], scores[failed]


def _fit_to_claim(old: Component, u: Array, claim: Array) -> Component:
    """Fit a component to its share of the failures. If that is worth too few points, leave it as it was."""
    independent = claim.sum() ** 2 / np.sum(claim**2)  # the effective number of samples
    enough = 10 + len(u) / 4

    if independent > enough:
        matters = claim > 1e-4 * claim.max()
        return fit_component(u[:, matters], claim[matters], independent)
    return old
