"""The Gumbel (type I) distributions of largest and of smallest values (chapter 5). They are mirror images."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array, Real, Shape, finite, positive
from shiprel.labels import by_label
from shiprel.reliability.distributions.family import Family, mean_and_std

STD_PER_SCALE = np.pi / np.sqrt(6)


class _TypeOne(Family):
    """The parameters that the two distributions share."""

    location: Real
    """The most probable value."""

    scale: Real
    """The distance over which the long tail falls by the factor e."""

    @classmethod
    @by_label
    def from_parameters(cls, *, location: ArrayLike, scale: ArrayLike) -> Self:
        """Build it from its location and its scale, as in eq. 5.9.

        Args:
            location: The most probable value, in any unit. It is the report's u.
            scale: The scale, in the same unit. It is the report's 1/α.

        Returns:
            The Gumbel distribution.
        """
        return cls._native(location=finite("location", location), scale=positive("scale", scale))


class Gumbel(_TypeOne):
    r"""The Gumbel distribution of largest values.

    .. math:: F(x) = \exp[-e^{-(x - \text{location})/\text{scale}}]

    See eq. 5.9 in chapter 5, and SSC-351 eqs. 2.60 to 2.63.

    Args:
        mean: The mean, in any unit. It lies 0.5772 scales above the location.
        std: The standard deviation, in the same unit. It is π/√6 scales.
        cov: The coefficient of variation, in place of ``std``. Write 10% as 0.1.

    Examples:
        >>> Gumbel.from_parameters(location=50, scale=4)
        Gumbel(mean=52.3089, std=5.1302)
    """

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)

        scale = std / STD_PER_SCALE
        location = mean - np.euler_gamma * scale
        self._match(mean, std, location=location, scale=scale)

    def _pdf(self, x: Array) -> Array:
        y = (x - self.location) / self.scale
        return np.exp(-y - np.exp(-y)) / self.scale

    def _to_standard(self, x: Array) -> Array:
        y = (x - self.location) / self.scale
        log_F = -np.exp(-y)  # eq. 5.9
        return ndtri_exp(log_F)

    def _from_standard(self, u: Array) -> Array:
        log_F = log_ndtr(u)
        return self.location - self.scale * np.log(-log_F)

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        # For a random value, −ln F is exponential.
        return self.location - self.scale * np.log(rng.standard_exponential(shape))

    def _moments(self) -> tuple[Real, Real]:
        mean = self.location + np.euler_gamma * self.scale
        std = STD_PER_SCALE * self.scale
        return mean, std


class GumbelMin(_TypeOne):
    r"""The Gumbel distribution of smallest values.

    .. math:: F(x) = 1 - \exp[-e^{(x - \text{location})/\text{scale}}]

    It is the mirror image of eq. 5.9 in chapter 5, so its long tail is the lower one.

    Args:
        mean: The mean, in any unit. It lies 0.5772 scales below the location.
        std: The standard deviation, in the same unit. It is π/√6 scales.
        cov: The coefficient of variation, in place of ``std``. Write 10% as 0.1.

    Examples:
        >>> coldest = GumbelMin(-9, 2)  # the lowest temperature of a year, in °C
        >>> print(f"{coldest.ppf(1 / 50):.1f}")  # once in 50 years
        -14.2
    """

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)

        scale = std / STD_PER_SCALE
        location = mean + np.euler_gamma * scale
        self._match(mean, std, location=location, scale=scale)

    def _pdf(self, x: Array) -> Array:
        y = (x - self.location) / self.scale
        return np.exp(y - np.exp(y)) / self.scale

    def _to_standard(self, x: Array) -> Array:
        y = (x - self.location) / self.scale
        log_exceedance = -np.exp(y)
        return -ndtri_exp(log_exceedance)

    def _from_standard(self, u: Array) -> Array:
        log_exceedance = log_ndtr(-u)
        return self.location + self.scale * np.log(-log_exceedance)

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        # For a random value, −ln(1 − F) is exponential.
        return self.location + self.scale * np.log(rng.standard_exponential(shape))

    def _moments(self) -> tuple[Real, Real]:
        mean = self.location - np.euler_gamma * self.scale
        std = STD_PER_SCALE * self.scale
        return mean, std
