"""The chance that a hull fails in any of many conditions and years, which share her steel and our ignorance."""

from __future__ import annotations

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array

log_sum = np.logaddexp.reduce


def series_beta(beta: Array, shared: Array) -> float:
    r"""Return the safety index of planes in series, whose remaining coordinates are all independent.

    ``beta`` has the index of each plane, and ``shared`` a row for each, with its α for the variables that they have in
    common. Those rows point nearly the same way, so one normal variable W along their mean stands for them all:

    .. math:: 1 - p_f = \int \varphi(w) \prod_i \Phi\left(\frac{\beta_i - a_i w}{\sqrt{1 - a_i^2}}\right) dw

    Here a is the part of a row that lies along the mean. What lies across it counts as independent, which errs safe.
    """
    if len(beta) == 1:
        return float(beta[0])
    log_pf = log_ndtr(-beta)
    direction = np.exp(log_pf - log_pf.max()) @ shared
    along = np.clip(shared @ direction / max(float(np.linalg.norm(direction)), 1e-300), -0.998, 0.998)
    own, reach = np.sqrt(1 - along**2), 9 + abs(beta.min())
    w = np.arange(-reach, reach, own.min() / 4)
    z, log_weights = (beta - along * w[:, None]) / own, -(w**2) / 2 - log_sum(-(w**2) / 2)
    log_holds = log_ndtr(z).sum(axis=1)
    with np.errstate(divide="ignore"):  # where failure is too rare for a float, the terms simply add
        log_fails = np.where(log_holds < -1e-200, np.log(-np.expm1(log_holds)), log_sum(log_ndtr(-z), axis=1))
    fails, holds = log_sum(log_fails + log_weights), log_sum(log_holds + log_weights)
    return float(-ndtri_exp(fails) if fails < holds else ndtri_exp(holds))
