"""S-N curves: how many cycles of one stress range a detail lasts (eq. 15.1; SSC-351 eq. 9.4)."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, at_least, finite, plain, positive, require, single
from shiprel.reliability.results import Summary


@dataclass(frozen=True, repr=False, kw_only=True)
class SNCurve(Summary):
    r"""The life of a detail under a constant stress range Δσ: :math:`N = K\, \Delta\sigma^{-m}`.

    See eq. 15.1 in chapter 15. :func:`standard_curve` gives the published ones.

    Attributes:
        m: The slope, which is about 3 for welds.
        log_k: The logarithm of K to base ten, for ranges in MPa or in whatever unit the loading has.
        m2: The slope beyond the knee, if there is one.
        knee_cycles: The life at the knee, in cycles.
        log_std: The standard deviation of log N in the tests, to base ten.
        below_mean: How many of those this curve lies below the mean of the tests: 0, or 2 for a design curve.

    Examples:
        >>> print(f"{SNCurve(m=3, log_k=12).cycles(100):,.0f}")
        1,000,000
    """

    m: float
    log_k: float
    m2: float | None = None
    knee_cycles: float = 1e7
    log_std: float = 0
    below_mean: float = 0

    def __post_init__(self) -> None:
        checked = {}
        checked["m"] = at_least("m", self.m, 1)
        checked["log_k"] = finite("log_k", self.log_k)
        checked["knee_cycles"] = at_least("knee_cycles", self.knee_cycles, 1e3)
        checked["log_std"] = at_least("log_std", self.log_std, 0)
        checked["below_mean"] = finite("below_mean", self.below_mean)
        if self.m2 is not None:
            checked["m2"] = at_least("m2", self.m2, self.m)

        for name, value in checked.items():
            vars(self)[name] = single(name, value)

        require(self.log_k < 100, "log_k", self.log_k, "it must be the logarithm of K, such as 12.164")
        require(lower_slope(self) <= 30, "the slope", lower_slope(self), "it must be at most 30")

    @property
    def mean(self) -> SNCurve:
        """The curve that half of the specimens outlast."""
        return self._moved(below_mean=0)

    @property
    def design(self) -> SNCurve:
        """The curve two standard deviations below that, which 97.7% outlast. The knee stays at the same stress."""
        require(self.log_std > 0 or self.below_mean == 2, "log_std", 0, "a design curve needs the scatter of the tests")
        return self._moved(below_mean=2)

    def cycles(self, stress_range: ArrayLike) -> Real:
        """Return the life at a stress range (eq. 15.1).

        Args:
            stress_range: Δσ, from trough to peak, in MPa.

        Returns:
            N, the number of cycles to a crack. It is infinite for a range of zero.
        """
        ranges = at_least("stress_range", stress_range, 0)

        # Both lines pass through the knee, so on either of them N = K Δσ^(−m) = N_knee (Δσ/Δσ_knee)^(−m)
        ratio = ranges / knee_range(self)
        m = np.where(ratio < 1, lower_slope(self), self.m)
        with np.errstate(divide="ignore", over="ignore"):
            N = self.knee_cycles * ratio**-m
        return plain(N)

    def stress_range(self, cycles: ArrayLike) -> Real:
        """Return the stress range that gives a life, by solving eq. 15.1 for Δσ.

        Args:
            cycles: N, the number of cycles to a crack.

        Returns:
            Δσ, from trough to peak, in MPa.
        """
        N = positive("cycles", cycles)

        ratio = N / self.knee_cycles
        m = np.where(ratio > 1, lower_slope(self), self.m)
        return plain(knee_range(self) * ratio ** (-1 / m))

    def _moved(self, below_mean: float) -> SNCurve:
        """Return the curve so many standard deviations below the mean. Every life changes by the same factor."""
        shift = (self.below_mean - below_mean) * self.log_std  # in log N

        log_k = self.log_k + shift
        knee_cycles = self.knee_cycles * 10**shift
        return replace(self, log_k=log_k, knee_cycles=knee_cycles, below_mean=below_mean)

    def _title(self) -> str:
        return "Design S-N curve" if self.below_mean == 2 else "S-N curve"

    def _rows(self) -> dict[str, str]:
        rows = {"m": f"{self.m:g}", "log K": f"{self.log_k:.3f}"}
        if self.m2:
            rows["below the knee"] = f"m = {self.m2:g}, under a range of {knee_range(self):.1f}"
        rows["std of log N"] = f"{self.log_std:.3g}"
        return rows


def knee_range(curve: SNCurve) -> float:
    """Return the stress range at the knee. On a curve of one slope, that is a point of the line like any other."""
    K = 10**curve.log_k
    return (K / curve.knee_cycles) ** (1 / curve.m)


def lower_slope(curve: SNCurve) -> float:
    """Return the slope for ranges below the knee."""
    return curve.m2 or curve.m
