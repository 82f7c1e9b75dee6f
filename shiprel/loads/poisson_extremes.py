"""Three models of the largest peak in which exceedances arrive independently (chapter 5; SSC-351 §2.4, B to D).

If a level is exceeded Λ times on average, the chance that it is never exceeded is F_N = exp(−Λ) (eq. 5.8). The models
differ in what they count. Levels are measured as a = (x − mean)/rms, from a = 0 upwards.
"""

from __future__ import annotations

from abc import abstractmethod

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import exprel, log_ndtr, ndtr, ndtri, ndtri_exp

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.moments import moments
from shiprel.sea.peaks import peak_distribution


class _PoissonExtreme(Distribution):
    """F_N = exp(−Λ), for a load with this ``rms`` about this mean ``level``, and ``n`` peaks or cycles."""

    rms: Real
    level: Real
    n: Real

    @abstractmethod
    def _count(self, a: Array) -> Array:
        """Return Λ(a)."""

    @abstractmethod
    def _count_slope(self, a: Array) -> Array:
        """Return −dΛ/da."""

    @abstractmethod
    def _height(self, count: Array) -> Array:
        """Return the a at which Λ has this value, or 0 if Λ(0) is smaller."""

    def _pdf(self, x: Array) -> Array:
        a = (x - self.level) / self.rms
        F_N = np.exp(-self._count(a))  # eq. 5.8
        density = F_N * self._count_slope(a) / self.rms
        return np.where((a > 0) & (F_N > 0), density, 0.0)

    def _to_standard(self, x: Array) -> Array:
        a = (x - self.level) / self.rms
        log_F_N = -self._count(a)  # eq. 5.8
        return np.where(a >= 0, ndtri_exp(log_F_N), -np.inf)

    def _from_standard(self, u: Array) -> Array:
        count = np.abs(log_ndtr(u))  # Λ = −ln F_N
        a = self._height(count)
        return self.level + self.rms * a

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)


class Cramer(_PoissonExtreme):
    """Count the peaks above the level: Λ = N p(a) (SSC-351 eq. 2.59)."""

    _peak: Distribution  # that of one peak, in units of the rms

    def __init__(self, rms: Array, level: Array, n_peaks: Array, bandwidth: Array) -> None:
        self._store(rms=rms, level=level, n=n_peaks, bandwidth=bandwidth)
        vars(self)["_peak"] = peak_distribution(1, bandwidth=bandwidth)

    def _count(self, a: Array) -> Array:
        p = ndtr(-self._peak.unchecked.to_standard(a))  # eq. 5.3
        return self.n * p

    def _count_slope(self, a: Array) -> Array:
        return self.n * self._peak.unchecked.pdf(a)

    def _height(self, count: Array) -> Array:
        p = np.minimum(count / self.n, 1)
        a = self._peak.unchecked.from_standard(-ndtri(p))
        return np.maximum(a, 0)


class Upcrossing(_PoissonExtreme):
    """Count the upcrossings of the level: Λ = N₀ exp(−a²/2), where N₀ = ν₀ T (SSC-351 eq. 2.70)."""

    def __init__(self, rms: Array, level: Array, n_upcrossings: Array) -> None:
        self._store(rms=rms, level=level, n=n_upcrossings)

    def _count(self, a: Array) -> Array:
        return self.n * np.exp(-(a**2) / 2)  # eq. 5.1, times the duration

    def _count_slope(self, a: Array) -> Array:
        return a * self._count(a)

    def _height(self, count: Array) -> Array:
        """Return a = √(2 ln(N₀/Λ)). With Λ = −ln(1 − p_e), this is the level at a chosen risk (eq. 5.7)."""
        log_ratio = np.log(self.n) - np.log(count)
        return np.sqrt(2 * np.maximum(log_ratio, 0))


class TwoState(_PoissonExtreme):
    """Count clumps of upcrossings, after Vanmarcke (SSC-351 eq. 2.71).

    Λ = N₀ exp(−a²/2) × (1 − exp(−ca)) / (1 − exp(−a²/2)), where c = √(2π) q.
    """

    _c: Real

    def __init__(self, rms: Array, level: Array, n_upcrossings: Array, q: Array) -> None:
        self._store(rms=rms, level=level, n=n_upcrossings, _c=np.sqrt(2 * np.pi) * q)

    def _count(self, a: Array) -> Array:
        return self.n * np.exp(_log_clumps_per_cycle(a, self._c))

    def _count_slope(self, a: Array) -> Array:
        # Write Λ as N₀ (1 − exp(−ca)) / (exp(a²/2) − 1). These are the slopes of the logarithms of the two brackets.
        of_numerator = 1 / (a * exprel(self._c * a))
        of_denominator = a / -np.expm1(-(a**2) / 2)
        return self._count(a) * (of_denominator - of_numerator)

    def _height(self, count: Array) -> Array:
        def excess(log_a: Array, target: Array, c: Array) -> Array:
            return _log_clumps_per_cycle(np.exp(log_a), c) - target

        # There is no formula for a, so search for it, on a logarithmic scale.
        target = np.log(count) - np.log(self.n)
        target = np.clip(target, -1000, 200)
        root = find_root(excess, (-300.0, 5.0), args=(target, self._c))
        a = np.exp(root.x)

        return np.select([count == 0, np.isinf(count)], [np.inf, 0.0], a)


def _log_clumps_per_cycle(a: Array, c: Real) -> Array:
    """Return ln(Λ/N₀) in the two-state model."""
    log_upcrossings_per_cycle = -(a**2) / 2
    clumps_per_upcrossing = -np.expm1(-c * a)  # 1 − exp(−ca)
    time_outside_clumps = -np.expm1(-(a**2) / 2)  # 1 − exp(−a²/2)

    log_clumps = log_upcrossings_per_cycle + np.log(clumps_per_upcrossing) - np.log(time_outside_clumps)
    return np.where(a > 0, log_clumps, np.inf)
