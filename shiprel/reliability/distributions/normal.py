"""The normal and lognormal distributions."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, finite, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Family, mean_and_std


def phi(u: Array) -> Array:
    """Return the standard normal density, φ(u)."""
    return np.exp(-0.5 * u**2) / np.sqrt(2 * np.pi)


class Normal(Family):
    r"""The normal (Gaussian) distribution, :math:`F(x) = \Phi((x - \mu)/\sigma)`.

    See eq. 1.4 in chapter 1.

    Examples:
        >>> strength = Normal(30_000, cov=0.1)
        >>> strength
        Normal(mean=30000, std=3000)
        >>> print(f"{strength.cdf(21_000):.5f}")
        0.00135
    """

    _mu: Real
    _sigma: Real

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        self._store(_mu=mean, _sigma=std)

    def _pdf(self, x: Array) -> Array:
        return phi(self._to_standard(x)) / self._sigma

    def _to_standard(self, x: Array) -> Array:
        return (x - self._mu) / self._sigma

    def _from_standard(self, u: Array) -> Array:
        return self._mu + self._sigma * u

    def _moments(self) -> tuple[Real, Real]:
        return self._mu, self._sigma


class Lognormal(Family):
    r"""A positive variable whose logarithm is normal, :math:`F(x) = \Phi((\ln x - \mu_{\ln})/\sigma_{\ln})`.

    ``mean`` and ``std`` are those of the variable itself, not of its logarithm. See chapter 10.

    Examples:
        >>> print(f"{Lognormal(100, cov=0.75).ppf(0.5):.0f}")  # the median is the mean over √(1 + V²)
        80
    """

    log_mean: Real
    log_std: Real

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        require(mean > 0, "mean", mean, "a lognormal variable is positive, so its mean must be")
        log_variance = np.log1p((std / mean) ** 2)
        self._match(mean, std, log_mean=np.log(mean) - log_variance / 2, log_std=np.sqrt(log_variance))

    @classmethod
    @by_label
    def from_parameters(cls, *, log_mean: ArrayLike, log_std: ArrayLike) -> Self:
        """Build it from the mean and the standard deviation of the natural logarithm."""
        return cls._native(log_mean=finite("log_mean", log_mean), log_std=positive("log_std", log_std))

    def _pdf(self, x: Array) -> Array:
        return np.where(x > 0, phi(self._to_standard(x)) / self.log_std / x, 0.0)

    def _to_standard(self, x: Array) -> Array:
        return (np.log(np.maximum(x, 0)) - self.log_mean) / self.log_std

    def _from_standard(self, u: Array) -> Array:
        return np.exp(self.log_mean + self.log_std * u)

    def _moments(self) -> tuple[Real, Real]:
        mean = np.exp(self.log_mean + self.log_std**2 / 2)
        return mean, mean * np.sqrt(np.expm1(self.log_std**2))
