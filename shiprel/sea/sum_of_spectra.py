"""Two or more independent seas at once, such as a wind sea on top of a swell."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from shiprel.arrays import Array, common_shape
from shiprel.sea.spectrum import Spectrum


class SumOfSpectra(Spectrum):
    """What ``+`` gives. The variances of independent processes add, so the densities do, and so do all the moments."""

    _parts: tuple[Spectrum, ...]

    def __init__(self, *parts: Spectrum) -> None:
        shape = common_shape(**{f"spectrum {i}": part.batch_shape for i, part in enumerate(parts, 1)})
        vars(self).update(_parts=parts, batch_shape=shape)

    @cached_property
    def omega(self) -> Array:  # type: ignore[override]
        """The frequencies of all the parts."""
        return np.unique(np.concatenate([part.omega for part in self._parts]))

    @cached_property
    def density(self) -> Array:  # type: ignore[override]
        """S at those frequencies."""
        return self._at(self.omega)

    def __getitem__(self, index: Any) -> Spectrum:
        def picked(part: Spectrum) -> Spectrum:
            if not part.batch_shape:
                return part
            flat = np.broadcast_to(part._picks(...), self.batch_shape)[index]
            return part[np.unravel_index(flat, part.batch_shape)]

        return SumOfSpectra(*map(picked, self._parts))

    def _corners(self) -> Array:
        return np.unique(np.concatenate([part._corners() for part in self._parts]))

    def _at(self, omega: Array) -> Array:
        return np.asarray(sum(part._at(omega) for part in self._parts))

    def _moment(self, order: float, cutoff: float) -> Array:
        return np.asarray(sum(part._moment(order, cutoff) for part in self._parts))

    def _variances(self, spacing: float, n: int) -> Array:
        return np.asarray(sum(part._variances(spacing, n) for part in self._parts))

    def _peak_period(self) -> Array:
        # Each part's own frequencies hold its peak. Between two peaks the sum may have a higher one, so look closer.
        positive = self.omega[self.omega > 0]
        omega = np.union1d(positive, np.geomspace(positive[0], positive[-1], 20_000))

        density = self._at(omega)
        return np.where(density.any(axis=-1), 2 * np.pi / omega[density.argmax(axis=-1)], np.inf)
