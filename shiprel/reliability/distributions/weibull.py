"""Powers of an exponential variable: the Weibull, exponential, Rayleigh and Fréchet distributions.

Each is X = location + scale × E^t, where E is exponential with mean 1. The exponent t is 1/shape for
a Weibull variable (so 1 for an exponential and 1/2 for a Rayleigh), and −1/shape for a Fréchet.
"""

from __future__ import annotations

from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import gamma, gammaln, log_ndtr, ndtri_exp, xlogy, zeta

from shiprel.arrays import Array, Real, Shape, finite, matching, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Family, mean_and_std

_ORDERS = np.arange(2, 12)
_SERIES = (-1.0) ** _ORDERS * zeta(_ORDERS) * (2.0**_ORDERS - 2) / _ORDERS


def _cov_of_power(t: Real) -> Array:
    """Return the COV of E^t, from 1 + COV² = Γ(1 + 2t) / Γ(1 + t)²; a series avoids cancellation at small t."""
    series = t**2 * np.polynomial.polynomial.polyval(t, _SERIES)
    return np.sqrt(np.expm1(np.where(np.abs(t) < 0.01, series, gammaln(1 + 2 * t) - 2 * gammaln(1 + t))))


class _PowerLaw(Family):
    """``_side`` is the sign of the exponent t."""

    _side: ClassVar[int] = 1
    location: Real
    scale: Real
    shape: Real

    def _match_shape(self, mean: Array, std: Array, location: Array, largest_t: float) -> None:
        matching(mean=mean, std=std, location=location)
        require(mean > location, "mean", mean, "it must lie above location, the least possible value (0 by default)")
        cov = std / (mean - location)
        require(cov < _cov_of_power(largest_t), "std", std, "no shape gives so much spread; check its units")
        t = find_root(lambda t, cov: np.log1p(_cov_of_power(t)) - np.log1p(cov), sorted((0, largest_t)), args=(cov,)).x
        self._match(mean, std, location=location, scale=(mean - location) / gamma(1 + t), shape=self._side / t)

    def _pdf(self, x: Array) -> Array:
        z = (x - self.location) / self.scale
        power = self._side * self.shape
        density = self.shape / self.scale * np.exp(xlogy(power - 1, z) - z**power)
        return np.where(z >= 0 if self._side > 0 else z > 0, density, 0.0)

    def _to_standard(self, x: Array) -> Array:
        z = np.maximum(x - self.location, 0) / self.scale
        return -self._side * ndtri_exp(-(z ** (self._side * self.shape)))

    def _from_standard(self, u: Array) -> Array:
        exponential = np.abs(log_ndtr(-self._side * u))
        return self.location + self.scale * exponential ** (self._side / self.shape)

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        return self.location + self.scale * rng.standard_exponential(shape) ** (self._side / self.shape)

    def _moments(self) -> tuple[Real, Real]:
        t = self._side / self.shape
        excess = np.where(t > -1, self.scale * gamma(1 + t), np.inf)
        return self.location + excess, np.where(t > -0.5, excess * _cov_of_power(t), np.inf)


class _FreeShape(_PowerLaw):
    _largest_t: ClassVar[float]

    @by_label
    def __init__(
        self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None, location: ArrayLike = 0
    ) -> None:
        self._match_shape(*mean_and_std(mean, std, cov), finite("location", location), self._largest_t)

    @classmethod
    @by_label
    def from_parameters(cls, *, scale: ArrayLike, shape: ArrayLike, location: ArrayLike = 0) -> Self:
        """Build it from its scale, its shape and its least possible value."""
        return cls._native(
            location=finite("location", location), scale=positive("scale", scale), shape=positive("shape", shape)
        )


class Weibull(_FreeShape):
    r"""The Weibull distribution (SSC-351 eq. 2.51); ``location`` is the third parameter.

    .. math:: P(X > x) = \exp\left[-\left(\frac{x - \text{location}}{\text{scale}}\right)^\text{shape}\right]

    Examples:
        >>> Weibull.from_parameters(scale=3, shape=1.5)
        Weibull(mean=2.70824, std=1.83881)
        >>> print(f"{Weibull(2.70824, 1.83881).shape:.3f}")
        1.500
    """

    _largest_t = 50.0


class Frechet(_FreeShape):
    r"""The Fréchet (type II) distribution of largest values.

    .. math:: F(x) = \exp\left[-\left(\frac{x - \text{location}}{\text{scale}}\right)^{-\text{shape}}\right]

    Its standard deviation is infinite for a shape of 2 or less, and its mean for 1 or less.
    """

    _side = -1
    _largest_t = -0.5 + 1e-9


class _FixedShape(_PowerLaw):
    _shape: ClassVar[float]

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        t = 1 / self._shape
        if std is None and cov is None:
            mean = excess = positive("mean", mean)
            std = mean * _cov_of_power(t)
        else:
            mean, std = mean_and_std(mean, std, cov)
            excess = std / _cov_of_power(t)
        self._match(mean, std, location=mean - excess, scale=excess / gamma(1 + t), shape=self._shape)


class Exponential(_FixedShape):
    r"""The exponential distribution (SSC-351 eq. 2.53), :math:`P(X > x) = e^{-(x - \text{location})/\text{scale}}`.

    With a mean alone it starts at zero. Given a spread too, it is shifted to start at mean − std.

    Examples:
        >>> print(Exponential(8290).location, Exponential(10, 3).location)
        0.0 7.0
    """

    _shape = 1.0

    @classmethod
    @by_label
    def from_parameters(cls, *, scale: ArrayLike, location: ArrayLike = 0) -> Self:
        """Build it from its scale (the report's λ) and its least possible value."""
        return cls._native(location=finite("location", location), scale=positive("scale", scale), shape=cls._shape)


class Rayleigh(_FixedShape):
    r"""The Rayleigh distribution (SSC-351 eq. 2.28), :math:`P(X > x) = e^{-(x - \text{location})^2/2\sigma^2}`.

    With a mean alone it starts at zero. Given a spread too, it is shifted. Its ``scale`` is that of the
    same Weibull distribution, √2 σ.
    """

    _shape = 2.0

    @classmethod
    @by_label
    def from_parameters(cls, *, sigma: ArrayLike, location: ArrayLike = 0) -> Self:
        """Build it from σ, the rms of the process whose peaks it describes, and its least possible value."""
        scale = np.sqrt(2) * positive("sigma", sigma)
        return cls._native(location=finite("location", location), scale=scale, shape=cls._shape)

    @property
    def sigma(self) -> Real:
        """The parameter σ, which is the distance from ``location`` to the most probable value."""
        return self.scale / 2**0.5
