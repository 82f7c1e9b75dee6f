"""The value of an RAO between the frequencies and the headings at which it was computed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shiprel.arrays import Array
from shiprel.errors import InputError

Complex: TypeAlias = NDArray[np.complex128]

WIDEST_GAP = 90  # degrees between two headings, beyond which nothing is known of those between


class Bracket(NamedTuple):
    """Where some values lie on a grid.

    Attributes:
        before: The index of the grid point before each.
        after: That of the point after it.
        fraction: How far it lies from the one to the other, from 0 to 1.
    """

    before: NDArray[np.intp]
    after: NDArray[np.intp]
    fraction: Array


@dataclass(frozen=True)
class RaoTable:
    """H, with a column for each frequency and a row for each heading, from 0° to 360° in any order."""

    omega: Array
    heading_deg: Array
    values: Complex

    def mirrored(self, sign: int) -> RaoTable:
        """Return the table with the other side added, if its headings are all on one. There H is ``sign`` times H."""
        oblique = self.heading_deg % 180 > 0
        sides = np.unique(self.heading_deg[oblique] > 180)
        if sides.size != 1:
            return self

        headings = np.append(self.heading_deg, 360 - self.heading_deg[oblique])
        values = np.vstack([self.values, sign * self.values[oblique]])
        return RaoTable(self.omega, headings, values)

    def at(self, omega: Array, heading_deg: Array) -> Complex:
        """Return H at frequencies and headings that broadcast together."""
        row = self._bracket_headings(heading_deg)
        column = _bracket(self.omega, omega)

        def along_row(i: NDArray[np.intp]) -> Complex:
            return _blend(self.values[i, column.before], self.values[i, column.after], column.fraction)

        return _blend(along_row(row.before), along_row(row.after), row.fraction)

    def amplitudes(self, omega: Array, heading_deg: Array) -> Array:
        """Return abs(H), with a row for each of a list of headings. Leaving out the phases makes it quick."""
        row = self._bracket_headings(heading_deg)
        column = _bracket(self.omega, omega)

        tabulated = np.abs(self.values)
        by_heading = _between(tabulated[row.before], tabulated[row.after], row.fraction[:, None])

        # The same between the frequencies. This table is large, so it is built in place.
        amplitudes = by_heading[:, column.before]
        amplitudes *= 1 - column.fraction
        amplitudes += by_heading[:, column.after] * column.fraction
        return amplitudes

    def _bracket_headings(self, heading_deg: Array) -> Bracket:
        """Return the rows on either side of each heading, going round the circle."""
        # The last row is put again before the first, and the first after the last, to close the circle.
        order = np.argsort(self.heading_deg)
        rows = np.r_[order[-1], order, order[0]]
        circle = self.heading_deg[rows]
        circle[0] -= 360
        circle[-1] += 360

        wanted = heading_deg % 360
        place = _bracket(circle, wanted)
        self._refuse_wide_gaps(wanted, circle[place.before], circle[place.after], place.fraction)
        return Bracket(rows[place.before], rows[place.after], place.fraction)

    def _refuse_wide_gaps(self, wanted: Array, start: Array, end: Array, fraction: Array) -> None:
        is_interpolated = (fraction > 1e-9) & (fraction < 1 - 1e-9)
        unknown = is_interpolated & (end - start > WIDEST_GAP)
        if not np.any(unknown):
            return

        first = np.argmax(unknown)
        gap = "but one"
        if self.heading_deg.size > 1:
            gap = f"between {start.flat[first] % 360:g}° and {end.flat[first] % 360:g}°"
        raise InputError(
            f"The RAO has no heading {gap}, and {wanted.flat[first]:g}° is needed. Give it more headings, or ask for "
            "those that it has with spreading=None."
        )


def _bracket(grid: Array, x: Array) -> Bracket:
    """Return the interval of a rising grid that holds each x."""
    before = np.searchsorted(grid, x, side="right") - 1
    before = np.clip(before, 0, grid.size - 2)
    after = before + 1

    fraction = (x - grid[before]) / (grid[after] - grid[before])
    return Bracket(before, after, fraction)


def _between(a: Array, b: Array, t: Array) -> Array:
    """Go the fraction t of the way from a to b, in a straight line."""
    return a * (1 - t) + b * t


def _blend(a: Complex, b: Complex, t: Array) -> Complex:
    """Go the fraction t of the way from a to b: the amplitude in a straight line, the phase the shorter way round."""
    amplitude = _between(np.abs(a), np.abs(b), t)

    # Zero has no phase of its own, so it takes that of the other end.
    start = np.angle(np.where(a == 0, b, a))
    end = np.angle(np.where(b == 0, a, b))
    turn = (end - start + np.pi) % (2 * np.pi) - np.pi  # from −π to π
    phase = start + t * turn

    return amplitude * np.exp(1j * phase)
