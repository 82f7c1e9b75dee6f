"""Fitting one normal density to a group of failures, for adaptive importance sampling.

With many variables and few points, most of a fitted mean and covariance is noise, and noise in h makes its weights
scatter. So the fit keeps only what stands out.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.simulation.mixture import Component

FEWEST_FOR_A_SHAPE = 6  # independent points; with fewer, only the centre is fitted
FEW_VARIABLES = 6  # with fewer, and ten points for each, every direction keeps its own variance
SHRINKAGES = np.array([0, 0.5, 1, 1.5, 2, 2.5])  # to try on the mean, in standard errors


def fit_component(u: Array, weights: Array, independent: float) -> Component:
    """Fit a normal density to weighted points that are worth ``independent`` independent ones."""
    size = len(u)
    weights = weights / weights.sum()

    mean = u @ weights
    if independent < FEWEST_FOR_A_SHAPE:
        return Component.unit(mean)

    centred = u - mean[:, None]
    covariance = (centred * weights) @ centred.T * independent / (independent - 1)
    variances, axes = np.linalg.eigh(covariance)
    variances = np.maximum(variances, 1e-8)

    if size < FEW_VARIABLES and independent > 10 * size:
        return Component(mean, 1.0, axes, 1.2 * variances)  # too wide does less harm than too narrow

    bulk, stands_out = _separate_from_noise(variances, independent)
    standard_error = np.sqrt(bulk / independent)
    mean = _shrunk(mean, standard_error)
    return Component(mean, bulk, axes[:, stands_out], variances[stands_out])


def _separate_from_noise(variances: Array, independent: float) -> tuple[float, Mask]:
    """Return the variance that most directions share, and which directions stand out from it.

    By chance alone, the eigenvalues of equal variances spread over the range of Marchenko and Pastur's law.
    """
    noise = 1.3 * np.sqrt(len(variances) / independent)
    highest_ratio = (1 + noise) ** 2
    lowest_ratio = max(1 - noise, 0) ** 2

    bulk = float(variances.mean())
    for _ in range(2):  # the second time, those that stand out no longer bias the bulk
        too_wide = variances > bulk * highest_ratio
        too_narrow = variances < bulk * lowest_ratio
        stands_out = too_wide | too_narrow

        ordinary = variances[~stands_out]
        bulk = float(ordinary.mean()) if ordinary.size else 1.0

    return bulk, stands_out


def _shrunk(mean: Array, standard_error: float) -> Array:
    """Pull the coordinates towards zero, by the amount that Stein's estimate of the risk favours."""
    z = np.abs(mean) / standard_error

    trials = SHRINKAGES[:, None]
    risks = np.minimum(z, trials) ** 2 - 2 * (z <= trials)  # a row for each trial, a column for each coordinate
    best = np.argmin(risks.sum(axis=1))

    shrunk_z = np.maximum(z - SHRINKAGES[best], 0)
    return np.sign(mean) * shrunk_z * standard_error
