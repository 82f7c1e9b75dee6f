"""The density h of importance sampling (eq. 13.5): a mixture of normal densities in standard normal space.

Every logarithm of a density leaves out the factor of 2π, which all share, and which cancels in a weight.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from shiprel.arrays import Array


def squared_lengths(u: Array) -> Array:
    """Return |u|² for each point."""
    return np.einsum("ij,ij->j", u, u)


class Component(NamedTuple):
    """A normal density with the same variance in every direction but a few.

    Attributes:
        mean: Its centre, c.
        bulk: The variance in all of the ordinary directions.
        axes: The few other directions, as unit columns.
        variances: The variance along each of those.
    """

    mean: Array
    bulk: float
    axes: Array
    variances: Array

    @classmethod
    def unit(cls, mean: Array) -> Component:
        """Return the standard normal density, with its centre moved."""
        no_axes = np.empty((len(mean), 0))
        return cls(mean, bulk=1.0, axes=no_axes, variances=np.empty(0))

    def widened(self) -> Component:
        """Return one that is nowhere narrower than the standard density, so that weights cannot grow in its tails."""
        bulk = max(self.bulk, 1.0)
        variances = np.maximum(self.variances, 1.0)
        return Component(self.mean, bulk, self.axes, variances)

    def transform(self, z: Array) -> Array:
        """Turn standard normal samples into samples of this density."""
        bulk_std = np.sqrt(self.bulk)
        u = self.mean[:, None] + bulk_std * z

        # Along each of the axes, make up the difference in spread.
        extra_std = np.sqrt(self.variances) - bulk_std
        along_axes = self.axes.T @ z
        return u + self.axes @ (extra_std[:, None] * along_axes)

    def log_density(self, u: Array, u_squared: Array) -> Array:
        """Return the logarithm of the density, given |u|² too. For the moved standard density it is −½|u − c|²."""
        c = self.mean
        from_centre = u_squared - 2 * c @ u + c @ c  # |u − c|²
        exponent = from_centre / self.bulk

        # Along each of the axes, exchange the bulk's variance for its own.
        centre_along_axes = self.axes.T @ c
        along_axes = self.axes.T @ u - centre_along_axes[:, None]
        extra_precision = 1 / self.variances - 1 / self.bulk
        exponent += extra_precision @ along_axes**2

        return -0.5 * (exponent + self._log_determinant())

    def _log_determinant(self) -> float:
        """Return the logarithm of the product of the variances in all directions."""
        as_if_all_bulk = len(self.mean) * np.log(self.bulk)
        corrections = np.log(self.variances / self.bulk)
        return as_if_all_bulk + np.sum(corrections)


class Mixture(NamedTuple):
    """Components, and the share of the samples that each gets."""

    components: list[Component]
    shares: Array

    @classmethod
    def unit(cls, centre: Array) -> Mixture:
        """Return the simplest h, which is the standard normal density with its centre moved."""
        return cls([Component.unit(centre)], np.ones(1))

    @property
    def size(self) -> int:
        """The number of coordinates."""
        return len(self.components[0].mean)

    def draw(self, rng: np.random.Generator, n: int) -> Array:
        """Return n independent samples, as columns."""
        chosen = rng.choice(len(self.shares), n, p=self.shares)  # a component for each sample
        u = rng.standard_normal((self.size, n))

        for k in np.unique(chosen):
            own = chosen == k
            u[:, own] = self.components[k].transform(u[:, own])
        return u

    def log_parts(self, u: Array) -> Array:
        """Return the logarithm of share times density, with a row for each component."""
        u_squared = squared_lengths(u)
        log_densities = [component.log_density(u, u_squared) for component in self.components]
        return np.log(self.shares)[:, None] + log_densities

    def log_density(self, u: Array) -> Array:
        """Return the logarithm of h(u), which is the sum of those parts."""
        return logsumexp(self.log_parts(u), axis=0)
