"""Mixtures of normal densities in standard space, to sample from in place of the standard one."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from shiprel.arrays import Array


class Component(NamedTuple):
    """A normal density with the variance ``bulk`` in every direction but a few: the columns of ``axes``."""

    mean: Array
    bulk: float
    axes: Array
    variances: Array

    @classmethod
    def unit(cls, mean: Array) -> Component:
        """Return the standard normal density, moved."""
        return cls(mean, 1.0, np.empty((len(mean), 0)), np.empty(0))

    def widened(self) -> Component:
        """Return one that is nowhere narrower than the standard density, so that weights cannot grow in its tails."""
        return self._replace(bulk=max(self.bulk, 1.0), variances=np.maximum(self.variances, 1.0))

    def transform(self, z: Array) -> Array:
        """Turn standard normal samples into samples of this density."""
        extra = (np.sqrt(self.variances) - np.sqrt(self.bulk))[:, None] * (self.axes.T @ z)
        return self.mean[:, None] + np.sqrt(self.bulk) * z + self.axes @ extra

    def log_density(self, u: Array, squared_length: Array) -> Array:
        """Return the logarithm of the density, without the factor of 2π that all share."""
        distance = (squared_length - 2 * self.mean @ u + self.mean @ self.mean) / self.bulk
        along = self.axes.T @ u - (self.axes.T @ self.mean)[:, None]
        volume = len(u) * np.log(self.bulk) + np.sum(np.log(self.variances / self.bulk))
        return -0.5 * (distance + (1 / self.variances - 1 / self.bulk) @ along**2 + volume)


class Mixture(NamedTuple):
    """Components, and the share of the samples that each gets."""

    components: list[Component]
    shares: Array

    def draw(self, rng: np.random.Generator, n: int) -> Array:
        """Return n independent samples, as columns."""
        chosen = rng.choice(len(self.shares), n, p=self.shares)
        u = rng.standard_normal((len(self.components[0].mean), n))
        for k in np.unique(chosen):
            u[:, chosen == k] = self.components[k].transform(u[:, chosen == k])
        return u

    def log_parts(self, u: Array) -> Array:
        """Return the logarithm of share times density, with a row for each component."""
        squared_length = np.einsum("ij,ij->j", u, u)
        return np.log(self.shares)[:, None] + [part.log_density(u, squared_length) for part in self.components]

    def weights(self, u: Array) -> Array:
        """Return the standard normal density over this one."""
        return np.exp(-0.5 * np.einsum("ij,ij->j", u, u) - logsumexp(self.log_parts(u), axis=0))


def fit_component(u: Array, weights: Array, independent: float) -> Component:
    """Fit weighted points that are worth ``independent`` independent ones, keeping only what stands out from noise."""
    size, weights = len(u), weights / weights.sum()
    mean = u @ weights
    if independent < 6:
        return Component.unit(mean)
    centred = u - mean[:, None]
    variances, axes = np.linalg.eigh((centred * weights) @ centred.T * independent / (independent - 1))
    variances = np.maximum(variances, 1e-8)
    if size < 6 and independent > 10 * size:
        return Component(mean, 1.0, axes, 1.2 * variances)
    # By chance alone, the eigenvalues of equal variances spread over the range of Marchenko and Pastur's law.
    noise, bulk = 1.3 * np.sqrt(size / independent), float(variances.mean())
    for _ in range(2):
        special = (variances > bulk * (1 + noise) ** 2) | (variances < bulk * max(1 - noise, 0) ** 2)
        bulk = float(variances[~special].mean()) if not special.all() else 1.0
    return Component(_denoised(mean, np.sqrt(bulk / independent)), bulk, axes[:, special], variances[special])


def _denoised(mean: Array, error: float) -> Array:
    """Pull coordinates towards zero by the amount that Stein's estimate of the risk favours."""
    z, cuts = np.abs(mean) / error, np.array([0, 0.5, 1, 1.5, 2, 2.5])[:, None]
    cut = cuts[np.argmin(np.sum(np.minimum(z, cuts) ** 2 - 2 * (z <= cuts), axis=1))]
    return np.sign(mean) * np.maximum(z - cut, 0) * error
