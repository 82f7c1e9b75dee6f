"""The probability that correlated standard normal variables all exceed their thresholds, however small it is.

SciPy's multivariate normal works to an absolute tolerance, which a rare event falls through. Here the variables are
written as Z = L y and each y is drawn in turn from the range that the earlier ones leave it (Genz's separation of
variables), on a Sobol net. The draws are shifted towards the likeliest part of the region, so the error is relative.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array
from shiprel.errors import warn

TARGET, DOUBTFUL = 2e-4, 5e-3  # relative standard errors
NETS = 8


def all_exceed(thresholds: Array, correlation: Array, negligible: float = 0.0) -> float:
    """Return P(Z > thresholds). The matrix may be singular. An absolute error below ``negligible`` is accepted."""
    with np.errstate(all="ignore"):
        rows, thresholds = _factor(thresholds, correlation)
        size, shift = rows.shape[1], np.zeros(rows.shape[1])
        for _ in range(8 if size > 1 else 0):
            y, logs = _sample(rows, thresholds, shift, _nets(size, 7).reshape(size, -1))
            if np.isfinite(logs.max()):  # move the mean of the draws to their weighted mean
                weights, alive = np.exp(logs - logs.max()), np.isfinite(logs)
                gap = y[:, alive] @ weights[alive] / weights.sum() - y.mean(axis=1)
                shift[:-1] += np.clip(gap / (y.var(axis=1) + 1e-12), -1.5, 1.5)[:-1]
        for power in 9, 12, 15:
            estimates = np.array(
                [np.exp(_sample(rows, thresholds, shift, net)[1]).mean() for net in _nets(size, power).swapaxes(0, 1)]
            )
            value = estimates.mean()
            error = value * np.std(estimates / value, ddof=1) / np.sqrt(NETS) if value else 0.0
            if error <= TARGET * value + negligible:
                break
    if error > DOUBTFUL * value + 25 * negligible:
        warn(f"A joint probability of the modes is uncertain by {error / value:.0%}. Check it by simulation.")
    return float(value)


@cache
def _nets(size: int, power: int) -> Array:
    """Return independently scrambled Sobol points, by coordinate, net and point. They are the same in every run."""
    from scipy.stats import qmc  # slow to import

    nets = [qmc.Sobol(size, bits=53, rng=seed).random_base2(power).T for seed in range(NETS)]
    return np.stack(nets, axis=1)


def _factor(thresholds: Array, correlation: Array) -> tuple[Array, Array]:
    """Return L by Cholesky's method, taking next the variable that is least likely to pass, and the thresholds."""
    rows, expected = np.empty((len(thresholds), 0)), np.empty(0)
    while (free := (left := 1 - np.sum(rows**2, axis=1)) > 1e-10).any():
        needed = (thresholds - rows @ expected) / np.sqrt(left)
        k = np.argmax(np.where(free, np.maximum(needed, -1e300), -np.inf))
        column = np.where(free, (correlation[k] - rows @ rows[k]) / np.sqrt(left[k]), 0)
        rows = np.column_stack([rows, np.where(np.abs(column) > 1e-9, column, 0)])
        expected = np.append(expected, -ndtri_exp(np.log(0.5) + log_ndtr(-np.clip(needed[k], -40, 40))))
    return rows, thresholds


def _sample(rows: Array, thresholds: Array, shift: Array, uniform: Array) -> tuple[Array, Array]:
    """Return the draws y and the logarithms of their weights. Each row of L bounds the last y that it involves."""
    y, logs = np.zeros_like(uniform), np.zeros(uniform.shape[1])
    last = rows.shape[1] - 1 - np.argmax(rows[:, ::-1] != 0, axis=1)
    for j in range(rows.shape[1]):
        own = rows[last == j]
        limits = (thresholds[last == j, None] - own[:, :j] @ y[:j]) / own[:, j, None] - shift[j]
        low = np.max(limits[own[:, j] > 0], axis=0, initial=-np.inf)
        high = np.maximum(np.min(limits[own[:, j] < 0], axis=0, initial=np.inf), low)
        side = np.where(low + high > 0, -1.0, 1.0)  # work in the lower tail, which keeps its digits
        outer, inner = log_ndtr(np.minimum(side * low, side * high)), log_ndtr(np.maximum(side * low, side * high))
        share = np.where(high > low, -np.expm1(outer - inner), 0)
        place = np.where(side > 0, 1 - uniform[j], uniform[j])
        y[j] = shift[j] + np.clip(side * ndtri_exp(inner + np.log1p(-share * place)), -60, 60)
        logs += inner + np.log(share) + shift[j] * (shift[j] / 2 - y[j])
    return y, logs
