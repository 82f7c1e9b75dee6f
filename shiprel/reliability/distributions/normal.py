"""The normal and lognormal distributions (Primer A)."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, finite, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.family import Family, mean_and_std


def phi(u: Array) -> Array:
    """Return the standard normal density, φ(u) (eq. A.16)."""
    return np.exp(-0.5 * u**2) / np.sqrt(2 * np.pi)


class Normal(Family):
    r"""The normal (Gaussian) distribution, :math:`F(x) = \Phi((x - \mu)/\sigma)`.

    See eq. A.17 in Primer A. Chapter 1 uses it for a strength and a load.

    Args:
        mean: The mean μ, in any unit.
        std: The standard deviation σ, in the same unit.
        cov: The coefficient of variation, σ over the size of μ, in place of ``std``. Write 10% as 0.1.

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

    @classmethod
    def without_checks(cls, mean: Real, std: Real) -> Self:
        """Build one that only records two numbers, for a method that must report them even if they are impossible.

        Args:
            mean: The mean, in any unit.
            std: The standard deviation, in the same unit. It may be zero, or NaN.

        Returns:
            The distribution.
        """
        return cls._native(_mu=mean, _sigma=std)

    def _pdf(self, x: Array) -> Array:
        u = self._to_standard(x)
        return phi(u) / self._sigma  # eq. A.17

    def _to_standard(self, x: Array) -> Array:
        return (x - self._mu) / self._sigma  # eq. A.15

    def _from_standard(self, u: Array) -> Array:
        return self._mu + self._sigma * u

    def _moments(self) -> tuple[Real, Real]:
        return self._mu, self._sigma


class Lognormal(Family):
    r"""A positive variable whose logarithm is normal, :math:`F(x) = \Phi((\ln x - \mu_{\ln})/\sigma_{\ln})`.

    See eqs. A.21 and A.22 in Primer A, and chapter 10.

    Args:
        mean: The mean of the variable itself, not of its logarithm. It is positive, and in any unit.
        std: The standard deviation of the variable itself, in the same unit.
        cov: The coefficient of variation V, in place of ``std``. Write 10% as 0.1.

    Examples:
        >>> print(f"{Lognormal(100, cov=0.75).ppf(0.5):.0f}")  # the median is the mean over √(1 + V²)
        80
    """

    log_mean: Real
    """The mean of ln X."""

    log_std: Real
    """The standard deviation of ln X."""

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        require(mean > 0, "mean", mean, "a lognormal variable is positive, so its mean must be")

        # Eq. A.22.
        V = std / mean
        log_variance = np.log1p(V**2)
        log_mean = np.log(mean) - log_variance / 2
        self._match(mean, std, log_mean=log_mean, log_std=np.sqrt(log_variance))

    @classmethod
    @by_label
    def from_parameters(cls, *, log_mean: ArrayLike, log_std: ArrayLike) -> Self:
        """Build it from the mean and the standard deviation of the natural logarithm (eq. A.21).

        Args:
            log_mean: The mean of ln X, which is the logarithm of the median.
            log_std: The standard deviation of ln X. It is close to the COV if that is small.

        Returns:
            The lognormal distribution.
        """
        return cls._native(log_mean=finite("log_mean", log_mean), log_std=positive("log_std", log_std))

    def _pdf(self, x: Array) -> Array:
        u = self._to_standard(x)
        density = phi(u) / self.log_std / x
        return np.where(x > 0, density, 0.0)

    def _to_standard(self, x: Array) -> Array:
        log_x = np.log(np.maximum(x, 0))
        return (log_x - self.log_mean) / self.log_std  # eq. A.21

    def _from_standard(self, u: Array) -> Array:
        return np.exp(self.log_mean + self.log_std * u)

    def _moments(self) -> tuple[Real, Real]:
        # Eq. A.22, read backwards.
        log_variance = self.log_std**2
        mean = np.exp(self.log_mean + log_variance / 2)
        V = np.sqrt(np.expm1(log_variance))
        return mean, V * mean
