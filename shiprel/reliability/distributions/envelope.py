"""The largest of several independent variables that are not alike, such as the extremes of many sea states."""

from __future__ import annotations

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.moments import moments


class Envelope(Distribution):
    """F(x) = Π Fᵢ(x), where the Fᵢ are a list of distributions held as one with array parameters.

    The largest is below x only if every part is. If the parts are all alike, this is eq. 5.4.
    """

    parts: Distribution

    def __init__(self, parts: Distribution) -> None:
        self._set(parts=parts, batch_shape=())

    def _log_cdfs(self, x: Array) -> Array:
        """Return ln Fᵢ(x), with the parts along a new last axis."""
        u = self.parts.to_standard(x[..., None])
        return log_ndtr(u)

    def _pdf(self, x: Array) -> Array:
        log_cdfs = self._log_cdfs(x)
        log_F = log_cdfs.sum(axis=-1, keepdims=True)

        # The largest is at x if one part is there, and the others are below it.
        others_below = np.exp(log_F - log_cdfs)
        terms = self.parts.pdf(x[..., None]) * others_below
        return np.where(np.isfinite(log_F), terms, 0.0).sum(axis=-1)

    def _to_standard(self, x: Array) -> Array:
        log_F = self._log_cdfs(x).sum(axis=-1)
        return ndtri_exp(log_F)

    def _from_standard(self, u: Array) -> Array:
        def excess(x: Array, u: Array) -> Array:
            reached = self._to_standard(np.nan_to_num(x))
            return np.clip(reached - u, -99, 99)

        # No part can be below the level less often than all are, and some part is below it at most Φ(u)^(1/k) often.
        k = self.parts.batch_shape[0]
        shared = ndtri_exp(log_ndtr(u) / k)
        low = self._highest_quantile(u - 0.01)
        high = self._highest_quantile(shared + 0.01)

        root = find_root(excess, (low, high), args=(u,))
        return np.where(root.success, root.x, low)  # it fails only where u is infinite

    def _highest_quantile(self, u: Array) -> Array:
        quantiles = self.parts.from_standard(u[..., None])
        return np.max(quantiles, axis=-1)

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)
