"""S-N curves: how many cycles of one stress range a detail lasts (SSC-351 eq. 9.4)."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, at_least, finite, plain, positive, require, single
from shiprel.reliability.results import Summary


@dataclass(frozen=True, repr=False, kw_only=True)
class SNCurve(Summary):
    r"""The life of a detail under a constant stress range Δσ: :math:`N = K\, \Delta\sigma^{-m}`.

    Attributes:
        m: The slope.
        log_k: The logarithm of K to base ten, for ranges in MPa or in whatever unit the loading has.
        m2: The slope beyond the knee, if there is one.
        knee_cycles: The life at the knee.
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
        checked = {
            "m": at_least("m", self.m, 1),
            "log_k": finite("log_k", self.log_k),
            "knee_cycles": at_least("knee_cycles", self.knee_cycles, 1e3),
            "log_std": at_least("log_std", self.log_std, 0),
            "below_mean": finite("below_mean", self.below_mean),
        } | ({} if self.m2 is None else {"m2": at_least("m2", self.m2, self.m)})
        vars(self).update({name: single(name, value) for name, value in checked.items()})
        require(self.log_k < 100, "log_k", self.log_k, "it must be the logarithm of K, such as 12.164")
        require(self._lower_slope <= 30, "the slope", self._lower_slope, "it must be at most 30")

    @property
    def mean(self) -> SNCurve:
        """The curve that half of the specimens outlast."""
        return self._moved(0)

    @property
    def design(self) -> SNCurve:
        """The curve two standard deviations below that, which 97.7% outlast. The knee stays at the same stress."""
        require(self.log_std > 0 or self.below_mean == 2, "log_std", 0, "a design curve needs the scatter of the tests")
        return self._moved(2)

    def cycles(self, stress_range: ArrayLike) -> Real:
        """Return the life at a stress range."""
        ratio = at_least("stress_range", stress_range, 0) / self._knee_range
        with np.errstate(divide="ignore", over="ignore"):
            return plain(self.knee_cycles * ratio ** -np.where(ratio < 1, self._lower_slope, self.m))

    def stress_range(self, cycles: ArrayLike) -> Real:
        """Return the stress range that gives a life."""
        ratio = positive("cycles", cycles) / self.knee_cycles
        return plain(self._knee_range * ratio ** (-1 / np.where(ratio > 1, self._lower_slope, self.m)))

    @property
    def _knee_range(self) -> float:
        return (10**self.log_k / self.knee_cycles) ** (1 / self.m)

    @property
    def _lower_slope(self) -> float:
        return self.m2 or self.m

    def _moved(self, below_mean: float) -> SNCurve:
        shift = (self.below_mean - below_mean) * self.log_std
        return replace(self, log_k=self.log_k + shift, knee_cycles=self.knee_cycles * 10**shift, below_mean=below_mean)

    def _title(self) -> str:
        return "Design S-N curve" if self.below_mean == 2 else "S-N curve"

    def _rows(self) -> dict[str, str]:
        knee = {"below the knee": f"m = {self.m2:g}, under a range of {self._knee_range:.1f}"} if self.m2 else {}
        return {"m": f"{self.m:g}", "log K": f"{self.log_k:.3f}", **knee, "std of log N": f"{self.log_std:.3g}"}
