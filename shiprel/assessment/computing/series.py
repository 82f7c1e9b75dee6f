"""The chance that a hull fails in any of many conditions and years, which share her steel and our ignorance."""

from __future__ import annotations

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array

MOST_WEIGHT = 0.998  # each margin keeps a little doubt of its own, so that √(1 − a²) can divide

log_sum = np.logaddexp.reduce  # the logarithm of a sum, from the logarithms of its terms


def series_beta(beta: Array, shared: Array) -> float:
    r"""Return the safety index of margins in series, which have some variables in common (eq. 21.2).

    .. math:: 1 - p_f = \int \varphi(w) \prod_i \Phi\left(\frac{\beta_i - a_i w}{\sqrt{1 - a_i^2}}\right) dw

    ``beta`` has the index of each margin, and ``shared`` a row for each, with its α for the common variables. One
    standard normal variable W stands for those, and the rest are independent. The chances are held as logarithms,
    since they may be too near to 0 or to 1 for a float.
    """
    if len(beta) == 1:
        return float(beta[0])

    a = _weights_of_w(beta, shared)
    own_std = np.sqrt(1 - a**2)
    w, log_phi_dw = _normal_grid(reach=9 + abs(beta.min()), step=own_std.min() / 4)

    # Given W = w, the margins are independent, so their chances of holding multiply. Each w has a row.
    z = (beta - a * w[:, None]) / own_std
    log_all_hold = log_ndtr(z).sum(axis=1)
    log_any_fails = _log_complement(log_all_hold, z)

    # The integral over w
    log_survival = log_sum(log_all_hold + log_phi_dw)
    log_pf = log_sum(log_any_fails + log_phi_dw)

    # The smaller of the two chances is known the more precisely
    if log_pf < log_survival:
        return float(-ndtri_exp(log_pf))
    return float(ndtri_exp(log_survival))


def _weights_of_w(beta: Array, shared: Array) -> Array:
    """Return each a of eq. 21.2.

    The rows of ``shared`` point nearly the same way, so W lies along their mean, in which the likeliest failures count
    most. Then a is the part of a row that lies along W. What lies across it counts as independent, which errs safe.
    """
    log_pf = log_ndtr(-beta)
    relative_pf = np.exp(log_pf - log_pf.max())

    direction = relative_pf @ shared
    length = max(float(np.linalg.norm(direction)), 1e-300)  # it is zero if all four X are fixed

    a = shared @ direction / length
    return np.clip(a, -MOST_WEIGHT, MOST_WEIGHT)


def _normal_grid(reach: float, step: float) -> tuple[Array, Array]:
    """Return even steps of w, and the logarithm of φ(w) dw at each."""
    w = np.arange(-reach, reach, step)
    log_density = -(w**2) / 2
    return w, log_density - log_sum(log_density)


def _log_complement(log_all_hold: Array, z: Array) -> Array:
    """Return ln(1 − ∏ Φ(z)). Where failure is too rare to show in the product, the margins' chances simply add."""
    with np.errstate(divide="ignore"):
        exact = np.log(-np.expm1(log_all_hold))
        added = log_sum(log_ndtr(-z), axis=1)
    return np.where(log_all_hold < -1e-200, exact, added)
