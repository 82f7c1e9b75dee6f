"""The Gumbel (type I) distributions of largest and of smallest values."""

from __future__ import annotations

from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array, Real, Shape, finite, positive
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Family, mean_and_std

STD_PER_SCALE = np.pi / np.sqrt(6)


class _TypeOne(Family):
    """The two Gumbel distributions are mirror images; ``_side`` points along the long tail."""

    _side: ClassVar[int]
    location: Real
    scale: Real

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        scale = std / STD_PER_SCALE
        self._match(mean, std, location=mean - self._side * np.euler_gamma * scale, scale=scale)

    @classmethod
    @by_label
    def from_parameters(cls, *, location: ArrayLike, scale: ArrayLike) -> Self:
        """Build it from its most probable value and its scale (the report's u and 1/α)."""
        return cls._native(location=finite("location", location), scale=positive("scale", scale))

    def _reduced(self, x: Array) -> Array:
        return self._side * (x - self.location) / self.scale

    def _pdf(self, x: Array) -> Array:
        y = self._reduced(x)
        return np.exp(-y - np.exp(-y)) / self.scale

    def _to_standard(self, x: Array) -> Array:
        log_cdf = -np.exp(-self._reduced(x))
        return self._side * ndtri_exp(log_cdf)

    def _from_standard(self, u: Array) -> Array:
        return self.location - self._side * self.scale * np.log(-log_ndtr(self._side * u))

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        return self.location - self._side * self.scale * np.log(rng.standard_exponential(shape))

    def _moments(self) -> tuple[Real, Real]:
        return self.location + self._side * np.euler_gamma * self.scale, STD_PER_SCALE * self.scale


class Gumbel(_TypeOne):
    r"""The Gumbel distribution of largest values (SSC-351 eqs. 2.60 to 2.63).

    .. math:: F(x) = \exp[-e^{-(x - \text{location})/\text{scale}}]

    Examples:
        >>> Gumbel.from_parameters(location=50, scale=4)
        Gumbel(mean=52.3089, std=5.1302)
    """

    _side = 1


class GumbelMin(_TypeOne):
    r"""The Gumbel distribution of smallest values.

    .. math:: F(x) = 1 - \exp[-e^{(x - \text{location})/\text{scale}}]
    """

    _side = -1
