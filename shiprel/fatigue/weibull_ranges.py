"""Stress ranges as a sum of Weibull distributions, which is the form in which every loading is held.

The Weibull short cut of chapter 15 is one such term. So is a narrow-banded sea state, with the shape 2. A life at sea
has terms for every sea state. Even a bar of a histogram is one: with an infinite shape, every range equals the scale.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, Shape


def weibull_scale(largest_range: Array, n: Array, shape: Array) -> Array:
    """Return the scale λ of n Weibull ranges, of which one on average exceeds ``largest_range`` (eq. 15.6)."""
    return largest_range / np.log(n) ** (1 / shape)


@dataclass(frozen=True, eq=False)
class WeibullRanges:
    """The terms run along the last axis of each array. Any axes before it make an array of loadings."""

    counts: Array  # n, the number of cycles
    scales: Array  # λ
    shapes: Array  # ξ
    bandwidths: Array  # for Wirsching and Light's correction, which needs the curve's slope; zero means none
    years: float | None  # the time that they cover, where that is known

    @classmethod
    def of(
        cls,
        counts: ArrayLike,
        scales: ArrayLike,
        shapes: ArrayLike,
        bandwidths: ArrayLike = 0,
        years: float | None = None,
    ) -> WeibullRanges:
        """Return the terms, as copies that are broadcast to one shape."""
        copies = [np.array(column, dtype=float) for column in (counts, scales, shapes, bandwidths)]
        counts, scales, shapes, bandwidths = np.broadcast_arrays(*copies)
        return cls(counts, scales, shapes, bandwidths, years)

    @property
    def columns(self) -> tuple[Array, Array, Array, Array]:
        """The four arrays."""
        return self.counts, self.scales, self.shapes, self.bandwidths

    @property
    def batch_shape(self) -> Shape:
        """The shape of the array of loadings, which is empty if there is only one."""
        return self.counts.shape[:-1]

    @property
    def is_histogram(self) -> bool:
        """Whether every term is a single range."""
        return bool(np.isinf(self.shapes).all())

    def reduced(self, stress_range: Real) -> Array:
        """Return y = (Δσ/λ)^ξ for each term. The share of its ranges that exceed Δσ is e^(−y), by eq. A.23."""
        with np.errstate(all="ignore"):
            y = (stress_range / self.scales) ** self.shapes

        # Two cases in which the formula fails, and no range exceeds Δσ
        no_stress = self.scales == 0
        all_equal_to_it = np.isinf(self.shapes) & (self.scales == stress_range)
        return np.where(no_stress | all_equal_to_it, np.inf, y)

    def pooled_with(self, other: WeibullRanges) -> WeibullRanges:
        """Return the terms of both, side by side."""
        batch_shape = np.broadcast_shapes(self.batch_shape, other.batch_shape)

        def for_each_loading(column: Array) -> Array:
            n_terms = column.shape[-1]
            return np.broadcast_to(column, (*batch_shape, n_terms))

        pooled = []
        for first, second in zip(self.columns, other.columns, strict=True):
            pooled.append(np.concatenate([for_each_loading(first), for_each_loading(second)], axis=-1))

        counts, scales, shapes, bandwidths = pooled
        return WeibullRanges(counts, scales, shapes, bandwidths, years=None)
