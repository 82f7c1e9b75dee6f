"""Finding the regions of failure without derivatives, and sorting points of them into groups."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.vq import vq
from scipy.special import logsumexp

from shiprel.arrays import Array
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.subset import markov_step

SPREADS = (1.0, 1.5, 2.0, 2.7, 4.0, 7.0)
SNAPSHOTS = 6
GROUP_COUNTS = (1, 2, 4, 8, 16, 32, 64, 128, 200)


def scattered_failures(run: Run, evaluations: int, wanted: int) -> list[Array]:
    """Sample with ever more exaggerated scatter, and return the nearest failures at each spread that has any.

    Only the sign of g counts, so a jump or an odd scaling cannot hide a region. These points are no part of an
    estimate, and one at which g is undefined is passed over.
    """
    surface, found = LimitState(run.problem), []
    for spread in SPREADS:
        nearest = np.empty((run.size, 0))
        for size in run.blocks(evaluations // len(SPREADS)):
            u = spread * run.normals(size)
            nearest = np.hstack([nearest, u[:, surface.value(u) <= 0]])
            nearest = nearest[:, np.argsort(np.sum(nearest**2, axis=0))[:wanted]]
        found.append(nearest)
    return [points for points in found if points.size]


def settle(run: Run, seeds: Array, steps: int) -> Array:
    """Let a Markov chain from each seed drift to the likeliest part of its region; return snapshots along axis 1."""
    surface, u, g, step = LimitState(run.problem), seeds, np.zeros(seeds.shape[1]), np.full(seeds.shape[1], 0.4)
    kept, moments = [], np.linspace(steps // 3, steps - 1, SNAPSHOTS).astype(int)
    for moment in range(steps):
        u, g, moved = markov_step(run, u, g, step, 0.0, surface.value)
        step = np.clip(step * np.exp(0.4 * (moved - 0.35)), 1e-3, 1)
        kept += [u] * int(np.sum(moments == moment))
    return np.stack(kept, axis=1)


def groups(chains: Array) -> NDArray[np.intp]:
    """Label each chain, with the number of groups that best predicts every fourth chain from the rest."""
    centres = chains.mean(axis=1).T
    held = np.arange(len(centres)) % 4 == 3
    best, best_score = 1, -np.inf
    for number in (number for number in GROUP_COUNTS if 6 * number <= len(centres)):
        means, labels = _k_means(centres[~held], number)
        variance = max(float(np.mean((chains[:, :, ~held] - means[labels].T[:, None]) ** 2)), 0.05)
        unseen = chains[:, -1, held].T
        distances = np.sum(unseen**2, axis=1)[:, None] - 2 * unseen @ means.T + np.sum(means**2, axis=1)
        log_densities = logsumexp(-distances / (2 * variance), b=np.bincount(labels), axis=1)
        score = log_densities.mean() - len(chains) / 2 * np.log(variance)
        if score > best_score + 0.15:
            best, best_score = number, score
    return _k_means(centres, best)[1]


def _k_means(points: Array, number: int) -> tuple[Array, NDArray[np.intp]]:
    """Cluster rows, starting from points as far apart as possible so that a small, remote group gets its own."""
    means, gaps = [points[0]], np.full(len(points), np.inf)
    for _ in range(number - 1):
        gaps = np.minimum(gaps, np.sum((points - means[-1]) ** 2, axis=1))
        means.append(points[gaps.argmax()])
    centres = np.array(means)
    for _ in range(6):
        labels = np.unique(vq(points, centres)[0], return_inverse=True)[1]
        centres = np.array([points[labels == label].mean(axis=0) for label in range(labels.max() + 1)])
    return centres, labels
