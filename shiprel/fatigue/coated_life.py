"""The life of a detail that follows one S-N curve while its coating lasts, and another afterwards (eq. 21.3).

The three uncertainties are Wirsching's: the stress error B, Miner's limit Δ, and the weld's own K. But damage no longer
grows in proportion to time, so the life is not lognormal, and its distribution is found by quadrature over B.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.interpolate import BSpline, CubicHermiteSpline, make_interp_spline
from scipy.special import ndtr, softmax

from shiprel.arrays import Array, Real
from shiprel.fatigue.loading import Loading
from shiprel.fatigue.miner import damage, damage_by_slope
from shiprel.fatigue.sn_curves import SNCurve, lower_slope
from shiprel.fatigue.wirsching import MINER_LIMIT, weld_scatter
from shiprel.reliability.distributions.base import Distribution, standard_from_tails
from shiprel.reliability.distributions.normal import Lognormal, phi

LEVELS = np.linspace(-9, 9, 241)  # of a standard normal variable, for quadrature
WEIGHTS = softmax(-(LEVELS**2) / 2)
TABLE_ROWS = 801
SPLINE_STEP = 0.1  # in ln B


class Exposure(NamedTuple):
    """The design curves of one class before and after its coating fails, and the age at which it does."""

    coated: SNCurve
    bare: SNCurve
    coating_life: float


class History(NamedTuple):
    """Miner's sum against age: two straight lines, whose slopes are the damage in a year before and after."""

    coated_rate: Real
    bare_rate: Real
    coating_life: float

    def damage_at(self, age: Real) -> Array:
        """Return the damage at an age in years (eq. 21.3)."""
        years_coated = np.minimum(age, self.coating_life)
        years_bare = np.maximum(age - self.coating_life, 0)
        return self.coated_rate * years_coated + self.bare_rate * years_bare

    def age_at(self, total: Real) -> Array:
        """Return the age at which the damage reaches a total."""
        done_coated = np.minimum(total, self.coated_rate * self.coating_life)
        done_bare = total - done_coated
        return done_coated / self.coated_rate + done_bare / self.bare_rate


def design_life(exposure: Exposure, one_year: Loading) -> float:
    """Return the age at which Miner's sum reaches one on the design curves, given the stress ranges of a year."""
    coated_rate = damage(exposure.coated, one_year)
    bare_rate = damage(exposure.bare, one_year)

    history = History(coated_rate, bare_rate, exposure.coating_life)
    return float(history.age_at(1))


def life_distribution(exposure: Exposure, one_year: Loading, stress_error: Lognormal) -> TabulatedLife:
    """Return the distribution of the years to a crack. A weld that is good in air is as good for its class when wet."""
    # One history for each level of the stress error B, on the mean curves
    log_b = stress_error.log_mean + stress_error.log_std * LEVELS
    coated_rates = _yearly_damage(exposure.coated.mean, one_year, log_b)
    bare_rates = _yearly_damage(exposure.bare.mean, one_year, log_b)
    histories = History(coated_rates, bare_rates, exposure.coating_life)

    # The crack comes when the damage reaches Δ K/K̃, which is lognormal with a median of one
    sigma = np.hypot(MINER_LIMIT.log_std, weld_scatter(exposure.coated))
    ages = _ages_to_tabulate(histories, sigma)
    z = np.log(histories.damage_at(ages[:, None])) / sigma

    # P(T ≤ t) is the average over B of Φ(z)
    cracked = ndtr(z) @ WEIGHTS
    whole = ndtr(-z) @ WEIGHTS
    return TabulatedLife(ages, standard_from_tails(cracked, whole))


def _yearly_damage(curve: SNCurve, one_year: Loading, log_b: Array) -> Array:
    """Return the damage in a year at each ln B. Its logarithm is smooth, so a spline through a few values will do."""
    n_knots = 2 + int(np.ptp(log_b) / SPLINE_STEP) if curve.m2 else 2
    knots = np.linspace(log_b[0], log_b[-1], n_knots)

    above, below = damage_by_slope(curve, one_year.scaled(np.exp(knots)))
    total = above + below
    slope = (curve.m * above + lower_slope(curve) * below) / total  # of ln D against ln B

    log_damage = CubicHermiteSpline(knots, np.log(total), slope)
    return np.exp(log_damage(log_b))


def _ages_to_tabulate(histories: History, sigma: Real) -> Array:
    """Return ages that reach far into both tails, and crowd together where the damage grows fastest."""
    middle = len(LEVELS) // 2
    coated_rates = np.asarray(histories.coated_rate)
    bare_rates = np.asarray(histories.bare_rate)
    median = History(coated_rates[middle], bare_rates[middle], histories.coating_life)

    from_stress = np.ptp(np.log(coated_rates)) / 2
    reach = np.hypot(from_stress, LEVELS[-1] * sigma)
    log_damages = np.linspace(-reach, reach, TABLE_ROWS)
    ages = median.age_at(np.exp(log_damages))

    # The distribution has a corner where the coating fails, so one row of the table must be there
    corner = histories.coating_life
    if ages[0] < corner < ages[-1]:
        nearest = np.argmin(np.abs(ages - corner))
        ages[nearest] = corner
    return ages


class TabulatedLife(Distribution):
    """A life in years, from a table of ages and the standard normal value u at each. Between them u is linear in ln T.

    Attributes:
        log_mean: The mean of ln T.
        log_std: Its standard deviation.
    """

    log_mean: Real
    log_std: Real
    _u_at: BSpline
    _log_age_at: BSpline

    def __init__(self, ages: Array, u: Array) -> None:
        vars(self)["_u_at"] = make_interp_spline(np.log(ages), u, k=1)
        vars(self)["_log_age_at"] = make_interp_spline(u, np.log(ages), k=1)

        log_ages = self._log_age_at(LEVELS)
        log_mean = WEIGHTS @ log_ages
        log_variance = WEIGHTS @ (log_ages - log_mean) ** 2
        self._store(log_mean=log_mean, log_std=np.sqrt(log_variance))

    def _to_standard(self, x: Array) -> Array:
        log_age = np.log(np.maximum(x, 0))
        return np.where(np.isinf(log_age), log_age, self._u_at(log_age))

    def _from_standard(self, u: Array) -> Array:
        return np.exp(np.where(np.isinf(u), u, self._log_age_at(u)))

    def _pdf(self, x: Array) -> Array:
        du_dx = self._u_at(np.log(x), nu=1) / x
        return np.where(x > 0, phi(self._to_standard(x)) * du_dx, 0.0)

    def _moments(self) -> tuple[Real, Real]:
        ages = self._from_standard(LEVELS)
        mean = WEIGHTS @ ages
        variance = WEIGHTS @ (ages - mean) ** 2
        return mean, np.sqrt(variance)
