"""Two or more independent seas at once, such as a wind sea on top of a swell."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from shiprel.arrays import Array, common_shape
from shiprel.sea.spectrum import Spectrum, flat_positions, peak_period


class SumOfSpectra(Spectrum):
    """What ``+`` gives. The variances of independent processes add, so the densities do, and so do all the moments."""

    _parts: tuple[Spectrum, ...]

    def __init__(self, *parts: Spectrum) -> None:
        shapes = {f"spectrum {i}": part.batch_shape for i, part in enumerate(parts, 1)}
        vars(self).update(_parts=parts, batch_shape=common_shape(**shapes))

    @property
    def parts(self) -> tuple[Spectrum, ...]:
        """The spectra that were added."""
        return self._parts

    @cached_property
    def omega(self) -> Array:  # type: ignore[override]
        """The frequencies of all the parts."""
        frequencies = [part.omega for part in self.parts]
        return np.unique(np.concatenate(frequencies))

    @cached_property
    def density(self) -> Array:  # type: ignore[override]
        """S at those frequencies."""
        return self._at(self.omega)

    def __getitem__(self, index: Any) -> Spectrum:
        picked = [self._picked_from(part, index) for part in self.parts]
        return SumOfSpectra(*picked)

    def _picked_from(self, part: Spectrum, index: Any) -> Spectrum:
        """Index one part as if it had been broadcast to the shape of the sum."""
        if not part.batch_shape:
            return part

        positions = np.broadcast_to(flat_positions(part.batch_shape), self.batch_shape)
        return part[np.unravel_index(positions[index], part.batch_shape)]

    def _at(self, omega: Array) -> Array:
        return np.asarray(sum(part(omega) for part in self.parts))

    def _moment(self, n: float, cutoff: float) -> Array:
        end = None if cutoff == np.inf else cutoff
        return np.asarray(sum(part.moment(n, cutoff=end) for part in self.parts))

    def _peak_period(self) -> Array:
        # Each part's own frequencies hold its peak. Between two peaks the sum may have a higher one, so look closer.
        own = self.omega[self.omega > 0]
        between = np.geomspace(own[0], own[-1], 20_000)

        omega = np.union1d(own, between)
        return peak_period(omega, self._at(omega))

    def _corners(self) -> Array:
        corners = [part.corners for part in self.parts]
        return np.unique(np.concatenate(corners))
