"""The largest of several independent variables that are not alike, such as the extremes of many sea states."""

from __future__ import annotations

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.moments import moments


class Envelope(Distribution):
    """F(x) = Π Fᵢ(x), where the Fᵢ are a list of distributions held as one with array parameters."""

    parts: Distribution

    def __init__(self, parts: Distribution) -> None:
        vars(self).update(parts=parts, batch_shape=())

    def _log_cdfs(self, x: Array) -> Array:
        return log_ndtr(self.parts.to_standard(x[..., None]))

    def _pdf(self, x: Array) -> Array:
        log_cdfs = self._log_cdfs(x)
        log_all = log_cdfs.sum(axis=-1, keepdims=True)
        terms = self.parts.pdf(x[..., None]) * np.exp(log_all - log_cdfs)
        return np.where(np.isfinite(log_all), terms, 0.0).sum(axis=-1)

    def _to_standard(self, x: Array) -> Array:
        return ndtri_exp(self._log_cdfs(x).sum(axis=-1))

    def _from_standard(self, u: Array) -> Array:
        # No part can be below the level less often than all are, and some part is below it at most Φ(u)^(1/k) often.
        shared = ndtri_exp(log_ndtr(u) / self.parts.batch_shape[0])
        low, high = (np.max(self.parts.from_standard(v[..., None]), axis=-1) for v in (u - 0.01, shared + 0.01))
        found = find_root(
            lambda x, u: np.clip(self._to_standard(np.nan_to_num(x)) - u, -99, 99), (low, high), args=(u,)
        )
        return np.where(found.success, found.x, low)  # it fails only where u is infinite

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)
