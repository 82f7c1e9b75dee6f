"""Three models of the largest peak in which exceedances arrive independently (SSC-351 §2.4, B to D).

If a level is exceeded Λ times on average, the chance that it is never exceeded is exp(−Λ). The models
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
        never = np.exp(-self._count(a))
        return np.where((a > 0) & (never > 0), never * self._count_slope(a) / self.rms, 0.0)

    def _to_standard(self, x: Array) -> Array:
        a = (x - self.level) / self.rms
        return np.where(a >= 0, ndtri_exp(-self._count(a)), -np.inf)

    def _from_standard(self, u: Array) -> Array:
        return self.level + self.rms * self._height(np.abs(log_ndtr(u)))

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)


class Cramer(_PoissonExtreme):
    """Count the peaks above the level: Λ = N P(peak > a) (eq. 2.59)."""

    _peak: Distribution

    def __init__(self, rms: Array, level: Array, n_peaks: Array, bandwidth: Array) -> None:
        self._store(rms=rms, level=level, n=n_peaks, bandwidth=bandwidth)
        vars(self)["_peak"] = peak_distribution(1, bandwidth=bandwidth)

    def _count(self, a: Array) -> Array:
        return self.n * ndtr(-self._peak._to_standard(a))

    def _count_slope(self, a: Array) -> Array:
        return self.n * self._peak._pdf(a)

    def _height(self, count: Array) -> Array:
        return np.maximum(self._peak._from_standard(-ndtri(np.minimum(count / self.n, 1))), 0)


class Upcrossing(_PoissonExtreme):
    """Count the upcrossings of the level: Λ = N₀ exp(−a²/2) (eq. 2.70)."""

    def __init__(self, rms: Array, level: Array, n_upcrossings: Array) -> None:
        self._store(rms=rms, level=level, n=n_upcrossings)

    def _count(self, a: Array) -> Array:
        return self.n * np.exp(-(a**2) / 2)

    def _count_slope(self, a: Array) -> Array:
        return a * self._count(a)

    def _height(self, count: Array) -> Array:
        return np.sqrt(2 * np.maximum(np.log(self.n) - np.log(count), 0))


class TwoState(_PoissonExtreme):
    """Count clumps of upcrossings, after Vanmarcke: Λ = N₀ (1 − exp(−ca))/(exp(a²/2) − 1), c = √(2π) q (eq. 2.71)."""

    _c: Real

    def __init__(self, rms: Array, level: Array, n_upcrossings: Array, q: Array) -> None:
        self._store(rms=rms, level=level, n=n_upcrossings, _c=np.sqrt(2 * np.pi) * q)

    def _count(self, a: Array) -> Array:
        return self.n * np.exp(_log_clumps_per_cycle(a, self._c))

    def _count_slope(self, a: Array) -> Array:
        return self._count(a) * (a / -np.expm1(-(a**2) / 2) - 1 / (a * exprel(self._c * a)))

    def _height(self, count: Array) -> Array:
        def excess(log_a: Array, target: Array, c: Array) -> Array:
            return _log_clumps_per_cycle(np.exp(log_a), c) - target

        target = np.log(count) - np.log(self.n)
        a = np.exp(find_root(excess, (-300.0, 5.0), args=(np.clip(target, -1000, 200), self._c)).x)
        return np.select([count == 0, np.isinf(count)], [np.inf, 0.0], a)


def _log_clumps_per_cycle(a: Array, c: Real) -> Array:
    log_clumps = np.log(-np.expm1(-c * a)) - a**2 / 2 - np.log(-np.expm1(-(a**2) / 2))
    return np.where(a > 0, log_clumps, np.inf)
