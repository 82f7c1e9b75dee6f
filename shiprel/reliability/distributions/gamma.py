"""The gamma distribution."""

from __future__ import annotations

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc, gammaincc, gammainccinv, gammaincinv, gammaln, xlogy

from shiprel.arrays import Array, Real, Shape, positive, require
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import smaller_tail, standard_from_tails
from shiprel.reliability.distributions.family import Family, mean_and_std


class Gamma(Family):
    r"""The gamma distribution, :math:`f(x) \propto x^{\text{shape} - 1} e^{-x/\text{scale}}` for x > 0.

    It is positive, like the lognormal distribution of Primer A, but its upper tail is lighter. A shape of 1 is the
    exponential distribution.

    Args:
        mean: The mean, which is positive, in any unit.
        std: The standard deviation, in the same unit.
        cov: The coefficient of variation V, in place of ``std``. The shape is 1/V².

    Examples:
        >>> load = Gamma(100, cov=0.5)
        >>> print(f"shape {load.shape:.0f}, scale {load.scale:.0f}, P(X > 200) = {load.sf(200):.3f}")
        shape 4, scale 25, P(X > 200) = 0.042
    """

    scale: Real
    """The scale, which is the variance over the mean."""

    shape: Real
    """The shape, which is one over the square of the COV."""

    @by_label
    def __init__(self, mean: ArrayLike, std: ArrayLike | None = None, *, cov: ArrayLike | None = None) -> None:
        mean, std = mean_and_std(mean, std, cov)
        require(mean > 0, "mean", mean, "a gamma variable is positive, so its mean must be")

        scale = std * (std / mean)
        shape = (mean / std) ** 2
        self._match(mean, std, scale=scale, shape=shape)

    @classmethod
    @by_label
    def from_parameters(cls, *, scale: ArrayLike, shape: ArrayLike) -> Self:
        """Build it from its scale and its shape.

        Args:
            scale: The scale, in the unit of the variable. It is not the rate, which is 1/scale.
            shape: The shape, which has no unit. The mean is the shape times the scale.

        Returns:
            The gamma distribution.
        """
        return cls._native(scale=positive("scale", scale), shape=positive("shape", shape))

    def _pdf(self, x: Array) -> Array:
        z = x / self.scale

        log_density = xlogy(self.shape - 1, z) - z - gammaln(self.shape)  # of z
        density = np.exp(log_density) / self.scale
        return np.where(z >= 0, density, 0.0)

    def _to_standard(self, x: Array) -> Array:
        z = np.maximum(x, 0) / self.scale

        below = gammainc(self.shape, z)
        above = gammaincc(self.shape, z)
        return standard_from_tails(below, above)

    def _from_standard(self, u: Array) -> Array:
        tail = smaller_tail(u)

        from_below = gammaincinv(self.shape, tail)
        from_above = gammainccinv(self.shape, tail)
        return self.scale * np.where(u < 0, from_below, from_above)

    def _draw(self, rng: np.random.Generator, shape: Shape) -> Array:
        return self.scale * rng.standard_gamma(self.shape, shape)

    def _moments(self) -> tuple[Real, Real]:
        mean = self.shape * self.scale
        std = np.sqrt(self.shape) * self.scale
        return mean, std
