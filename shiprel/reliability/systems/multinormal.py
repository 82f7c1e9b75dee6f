"""The multinormal integral: the chance that correlated standard normal variables all exceed their thresholds.

In chapter 14 the variables are the modes' w = α · u, and the thresholds are their safety indices.

SciPy's multivariate normal works to an absolute tolerance, which a rare event falls through. Here the variables are
written as w = L y, where the y are independent. Each y is drawn in turn from the range that the earlier ones leave it
(Genz's separation of variables), on a Sobol net. The draws are shifted towards the likeliest part of the region, and
weighted back as in eq. 13.5, so the error is relative.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array
from shiprel.errors import warn

TARGET = 2e-4  # the relative standard error at which to stop
DOUBTFUL = 5e-3  # one that draws a warning

NETS = 8  # independent ones, whose scatter gives the error
NET_POWERS = (9, 12, 15)  # a net has 2 to this power of points; each size is tried in turn
TUNING_POWER = 7  # the same, for finding the shift
TUNING_ROUNDS = 8


def all_exceed(thresholds: Array, correlation: Array, negligible: float = 0.0) -> float:
    """Return P(w > thresholds). The matrix may be singular. An absolute error below ``negligible`` is accepted."""
    with np.errstate(all="ignore"):
        L = _cholesky(thresholds, correlation)
        shift = _best_shift(L, thresholds)

        for power in NET_POWERS:
            probability, error = _estimate(L, thresholds, shift, power)
            if error <= TARGET * probability + negligible:
                break

    if error > DOUBTFUL * probability + 25 * negligible:
        warn(f"A joint probability of the modes is uncertain by {error / probability:.0%}. Check it by simulation.")
    return float(probability)


def _estimate(L: Array, thresholds: Array, shift: Array, power: int) -> tuple[float, float]:
    """Return the mean weight of the draws, which is the probability, and its standard error."""
    nets = _nets(len(shift), power)

    estimates = np.empty(NETS)
    for net in range(NETS):
        _, log_weights = _draw(L, thresholds, shift, nets[:, net])
        estimates[net] = np.exp(log_weights).mean()

    probability = estimates.mean()
    if probability == 0:
        return probability, 0.0

    relative_scatter = np.std(estimates / probability, ddof=1)  # the squares of tiny estimates would vanish
    return probability, probability * relative_scatter / np.sqrt(NETS)


def _best_shift(L: Array, thresholds: Array) -> Array:
    """Return the centre for the draws of y. Each round moves their mean towards their weighted mean."""
    size = L.shape[1]
    shift = np.zeros(size)
    if size == 1:  # the last y is integrated exactly, so it needs no shift
        return shift

    uniform = _nets(size, TUNING_POWER).reshape(size, -1)
    for _ in range(TUNING_ROUNDS):
        y, log_weights = _draw(L, thresholds, shift, uniform)
        if not np.isfinite(log_weights.max()):  # no draw reached the region
            break

        weights = np.exp(log_weights - log_weights.max())
        inside = np.isfinite(log_weights)
        weighted_mean = y[:, inside] @ weights[inside] / weights.sum()

        # The mean of a truncated normal variable moves by its variance times the shift.
        gap = weighted_mean - y.mean(axis=1)
        move = gap / (y.var(axis=1) + 1e-12)
        shift[:-1] += np.clip(move[:-1], -1.5, 1.5)

    return shift


def _draw(L: Array, thresholds: Array, shift: Array, uniform: Array) -> tuple[Array, Array]:
    """Turn uniform numbers into draws of y that pass every threshold. Return them, and their weights' logarithms."""
    size = L.shape[1]
    y = np.zeros_like(uniform)
    log_weights = np.zeros(uniform.shape[1])

    # Each row of L bounds the last y that it involves.
    trailing_zeros = np.argmax(L[:, ::-1] != 0, axis=1)
    bounded = size - 1 - trailing_zeros

    for j in range(size):
        rows = bounded == j
        low, high = _range_left(L[rows], thresholds[rows], y[:j])

        z, log_chance = _truncated_normal(low - shift[j], high - shift[j], uniform[j])
        y[j] = shift[j] + z

        log_density_ratio = shift[j] * (shift[j] / 2 - y[j])  # of φ(y) to φ(y − shift)
        log_weights += log_chance + log_density_ratio

    return y, log_weights


def _range_left(rows: Array, thresholds: Array, earlier: Array) -> tuple[Array, Array]:
    """Return the range of the next y within which these rows of L pass their thresholds, given the earlier y."""
    j = len(earlier)
    coefficients = rows[:, j]

    still_needed = thresholds[:, None] - rows[:, :j] @ earlier
    limits = still_needed / coefficients[:, None]

    low = np.max(limits[coefficients > 0], axis=0, initial=-np.inf)
    high = np.min(limits[coefficients < 0], axis=0, initial=np.inf)
    return low, np.maximum(high, low)  # a range may be empty


def _truncated_normal(low: Array, high: Array, v: Array) -> tuple[Array, Array]:
    """Draw a standard normal variable within a range, by the inverse transform (eq. 13.2).

    The logarithm of the range's probability comes with it.
    """
    # Mirror a range that lies mostly above zero, since the lower tail keeps its digits.
    side = np.where(low + high > 0, -1.0, 1.0)
    bottom = np.minimum(side * low, side * high)
    top = np.maximum(side * low, side * high)

    # The range holds a share of all the probability that lies below its top.
    log_below_top = log_ndtr(top)
    share = -np.expm1(log_ndtr(bottom) - log_below_top)
    share = np.where(high > low, share, 0)
    log_chance = log_below_top + np.log(share)

    down_from_top = np.where(side > 0, 1 - v, v)
    log_below_z = log_below_top + np.log1p(-share * down_from_top)
    z = side * ndtri_exp(log_below_z)
    return np.clip(z, -60, 60), log_chance


def _cholesky(thresholds: Array, correlation: Array) -> Array:
    """Return L by Cholesky's method, a column at a time, taking next the variable that is least likely to pass.

    L has a row for each variable. If the matrix is singular, it has fewer columns than that.
    """
    L = np.empty((len(thresholds), 0))
    typical_y = np.empty(0)

    while True:
        variance_left = 1 - np.sum(L**2, axis=1)
        is_free = variance_left > 1e-10
        if not is_free.any():
            return L

        # How many standard deviations each variable has still to go, if the earlier y are typical.
        std_left = np.sqrt(variance_left)
        needed = (thresholds - L @ typical_y) / std_left
        difficulty = np.where(is_free, np.maximum(needed, -1e300), -np.inf)
        k = np.argmax(difficulty)

        column = (correlation[k] - L @ L[k]) / std_left[k]
        matters = is_free & (np.abs(column) > 1e-9)
        L = np.column_stack([L, np.where(matters, column, 0)])

        typical_y = np.append(typical_y, _median_beyond(needed[k]))


def _median_beyond(threshold: float) -> float:
    """Return the median of a standard normal variable, given that it exceeds the threshold."""
    log_tail = log_ndtr(-np.clip(threshold, -40, 40))
    return -ndtri_exp(np.log(0.5) + log_tail)


@cache
def _nets(size: int, power: int) -> Array:
    """Return independently scrambled Sobol points, by coordinate, net and point. They are the same in every run."""
    from scipy.stats import qmc  # slow to import

    nets = []
    for seed in range(NETS):
        sobol = qmc.Sobol(size, bits=53, rng=seed)
        nets.append(sobol.random_base2(power).T)
    return np.stack(nets, axis=1)
