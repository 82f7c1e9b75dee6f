"""The gamma distribution."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc, gammaincc, gammainccinv, gammaincinv, gammaln, ndtr, xlogy

from shiprel.arrays import Array, Real, Shape, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Family, mean_and_std, standard_from_tails


class Gamma(Family):
    r"""The gamma distribution, :math:`f(x) \propto x^{\text{shape} - 1} e^{-x/\text{scale}}` for x > 0."""

    scale: Real
    shape: Real

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        require(mean > 0, "mean", mean, "a gamma variable is positive, so its mean must be")
        self._match(mean, std, scale=std * (std / mean), shape=(mean / std) ** 2)

    @classmethod
    @by_label
    def from_parameters(cls, *, scale: ArrayLike, shape: ArrayLike) -> Self:
        """Build it from its scale (not the rate, 1/scale) and its shape."""
        return cls._native(scale=positive("scale", scale), shape=positive("shape", shape))

    def _pdf(self, x: Array) -> Array:
        z = x / self.scale
        return np.where(z >= 0, np.exp(xlogy(self.shape - 1, z) - z - gammaln(self.shape)) / self.scale, 0.0)

    def _to_standard(self, x: Array) -> Array:
        z = np.maximum(x, 0) / self.scale
        return standard_from_tails(gammainc(self.shape, z), gammaincc(self.shape, z))

    def _from_standard(self, u: Array) -> Array:
        tail = ndtr(-np.abs(u))
        return self.scale * np.where(u < 0, gammaincinv(self.shape, tail), gammainccinv(self.shape, tail))

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        return self.scale * rng.standard_gamma(self.shape, shape)

    def _moments(self) -> tuple[Real, Real]:
        return self.shape * self.scale, np.sqrt(self.shape) * self.scale
