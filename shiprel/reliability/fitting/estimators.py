"""Three ways to estimate the parameters (SSC-351 §A1.1), each for many samples at once along the last axis.

Every family here is a straight line on its own paper: y = a + b z, where z is the reduced variate of a Gumbel
distribution of smallest values. For that distribution y is x itself; for the largest values it is −x; and for a Weibull
variable it is ln x, with b = 1/shape. So one set of estimators for a and b serves them all.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import gamma, logsumexp, softmax

from shiprel.arrays import Array
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.gumbel import STD_PER_SCALE, Gumbel, GumbelMin
from shiprel.reliability.distributions.weibull import Exponential, Rayleigh, Weibull

FAMILIES = Weibull, Exponential, Rayleigh, Gumbel, GumbelMin
_FIXED_SLOPE = {Exponential: 1.0, Rayleigh: 0.5}


def plotting_positions(n: int) -> Array:
    """Return the probability at which each of n ordered values is drawn: Gringorten's (i − 0.44)/(n + 0.12)."""
    return (np.arange(1, n + 1) - 0.44) / (n + 0.12)


def reduced(probability: Array) -> Array:
    """Return z = ln(−ln(1 − F))."""
    return np.log(-np.log1p(-probability))


@dataclass(frozen=True)
class Paper:
    """The probability paper of one family, whose least value, if it has one, is ``location``."""

    family: Any
    location: float

    @property
    def logarithmic(self) -> bool:
        """Whether y is a logarithm."""
        return self.family not in (Gumbel, GumbelMin)

    def plotted(self, x: Array) -> Array:
        """Return y, which is −∞ for a value at the location itself."""
        if not self.logarithmic:
            return -x if self.family is Gumbel else x
        with np.errstate(divide="ignore"):
            return np.log(x - self.location)

    def distribution(self, a: Array, b: Array) -> Distribution:
        """Return the distribution that the line stands for."""
        if self.family is Weibull:
            return Weibull.from_parameters(scale=np.exp(a), shape=1 / b, location=self.location)
        if self.family is Exponential:
            return Exponential.from_parameters(scale=np.exp(a), location=self.location)
        if self.family is Rayleigh:
            return Rayleigh.from_parameters(sigma=np.exp(a) / np.sqrt(2), location=self.location)
        return self.family.from_parameters(location=-a if self.family is Gumbel else a, scale=b)

    def line(self, y: Array, method: str) -> tuple[Array, Array]:
        """Return a and b for each sample, whose values rise along the last axis."""
        estimator = {"moments": self._by_moments, "paper": self._by_least_squares, "likelihood": self._by_likelihood}

        # The estimators get numbers near one, whatever the units. Those that allow a y of −∞ need no exact centre.
        centre = np.where(np.isinf(y[..., 0]), y[..., -1], y.mean(axis=-1))
        unit = np.ones_like(centre) if self.logarithmic else np.asarray(y[..., -1] - y[..., 0])

        a, b = estimator[method]((y - centre[..., None]) / unit[..., None], _FIXED_SLOPE.get(self.family))
        return centre + unit * a, unit * b

    def _by_moments(self, y: Array, b: Any) -> tuple[Array, Array]:
        if not self.logarithmic:
            b = y.std(axis=-1, ddof=1) / STD_PER_SCALE
            return np.euler_gamma * b, b
        x = np.exp(y)
        b = b or 1 / Weibull(x.mean(axis=-1), x.std(axis=-1, ddof=1)).shape
        return np.log(x.mean(axis=-1) / gamma(1 + b)), b

    def _by_least_squares(self, y: Array, b: Any) -> tuple[Array, Array]:
        z = reduced(plotting_positions(y.shape[-1]))
        if b:  # with the shape known, the paper is x itself against exp(b z), and the line goes through the origin
            return np.log(np.exp(y) @ np.exp(b * z) / np.exp(2 * b * z).sum()), b
        b = y @ z / (z.size * z.var())
        return -b * z.mean(), b

    def _by_likelihood(self, y: Array, b: Any) -> tuple[Array, Array]:
        if not b:
            spread = y.std(axis=-1)
            samples = (y / spread[..., None]).reshape(-1, y.shape[-1])

            def score(b: Array, which: Array) -> Array:
                chosen = samples[which.astype(int)]
                return np.sum(softmax(chosen / b[:, None], axis=-1) * chosen, axis=-1) - b

            bracket = 1e-3 * samples.max(axis=-1), samples.max(axis=-1)
            found = find_root(score, bracket, args=(np.arange(len(samples)),), tolerances={"xrtol": 1e-11})
            b = spread * found.x.reshape(spread.shape)
        return b * (logsumexp(y / np.asarray(b)[..., None], axis=-1) - np.log(y.shape[-1])), b
