"""Sorting chains of failures into groups, each of which gets its own density in adaptive importance sampling.

An array of chains has the axes coordinate, snapshot and chain. Here a centre or a mean is a row, as SciPy has it.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.vq import vq
from scipy.special import logsumexp

from shiprel.arrays import Array

Labels: TypeAlias = NDArray[np.intp]

GROUP_COUNTS = (1, 2, 4, 8, 16, 32, 64, 128, 200)  # to try
CHAINS_A_GROUP = 6  # at least, on average
WORTHWHILE = 0.15  # the gain in the mean logarithm of the density that justifies more groups
PASSES = 6  # of the k-means method


def groups(chains: Array) -> Labels:
    """Label each chain, with the number of groups that best predicts every fourth chain from the rest."""
    centres = chains.mean(axis=1).T

    best_number = 1
    best_score = -np.inf
    for number in GROUP_COUNTS:
        if CHAINS_A_GROUP * number > len(centres):
            break

        score = _score_of_prediction(chains, centres, number)
        if score > best_score + WORTHWHILE:
            best_number = number
            best_score = score

    _, labels = _k_means(centres, best_number)
    return labels


def _score_of_prediction(chains: Array, centres: Array, number: int) -> float:
    """Fit round normal densities to three chains in four. Return their mean log density at the ends of the rest."""
    size = len(chains)
    held_back = np.arange(len(centres)) % 4 == 3

    means, labels = _k_means(centres[~held_back], number)
    own_means = means[labels].T
    deviations = chains[:, :, ~held_back] - own_means[:, None]
    variance = max(float(np.mean(deviations**2)), 0.05)

    ends = chains[:, -1, held_back].T
    exponents = -_squared_distances(ends, means) / (2 * variance)
    log_densities = logsumexp(exponents, b=np.bincount(labels), axis=1)  # each group counts by its members
    return log_densities.mean() - size / 2 * np.log(variance)


def _squared_distances(points: Array, means: Array) -> Array:
    """Return |point − mean|², with a row for each point and a column for each mean."""
    points_squared = np.sum(points**2, axis=1)
    means_squared = np.sum(means**2, axis=1)
    return points_squared[:, None] - 2 * points @ means.T + means_squared


def _k_means(points: Array, number: int) -> tuple[Array, Labels]:
    """Return the means of up to this number of groups, and the group of each point."""
    means = _far_apart(points, number)

    for _ in range(PASSES):
        nearest_mean, _ = vq(points, means)
        in_use, labels = np.unique(nearest_mean, return_inverse=True)  # an empty group is dropped

        members = [points[labels == label] for label in range(len(in_use))]
        means = np.array([group.mean(axis=0) for group in members])

    return means, labels


def _far_apart(points: Array, number: int) -> Array:
    """Choose points to start from, as far apart as possible, so that a small, remote group gets its own."""
    chosen = [points[0]]
    from_nearest = np.full(len(points), np.inf)  # the squared distance to the nearest that has been chosen

    for _ in range(number - 1):
        from_latest = np.sum((points - chosen[-1]) ** 2, axis=1)
        from_nearest = np.minimum(from_nearest, from_latest)
        chosen.append(points[from_nearest.argmax()])

    return np.array(chosen)
