"""Which points of an array to evaluate again, one at a time, to learn whether a function has mixed them.

A function written for one point can take an array without complaint and give wrong answers. There are three ways:

- ``np.max([a, b])`` takes the largest value of *all* the points. Almost any point shows it.
- ``if np.any(Q > 8)`` sends every point down the branch of a rare one. Any point shows it, but only in an array that
  holds a rare one. So every array is checked, and not just the first.
- ``if np.all(Q > 8)`` denies the rare point its branch. Only that point shows it, and it is an extreme of the array.

A branch that is taken only in a narrow band, far from every extreme, can still escape.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array


class SpotChecks:
    """Chooses the points, and remembers how far each variable has been checked so that a long run repeats little."""

    def __init__(self) -> None:
        self._lowest: dict[int, float] = {}
        self._highest: dict[int, float] = {}

    def choose(self, rows: list[Array]) -> set[int]:
        """Return the first point, and each that is lower or higher in some row than any chosen before."""
        chosen = {0}

        for number, row in enumerate(rows):
            low = int(row.argmin())
            if row[low] < self._lowest.get(number, np.inf):
                self._lowest[number] = row[low]
                chosen.add(low)

            high = int(row.argmax())
            if row[high] > self._highest.get(number, -np.inf):
                self._highest[number] = row[high]
                chosen.add(high)

        return chosen


def differ(together: Array, alone: Array) -> bool:
    """Tell whether values from an array differ by more than rounding from those of the same points taken alone.

    A function that is written for arrays only may have no value for a point alone, and that is no evidence.
    """
    if (together == alone).all():  # the usual case
        return False

    sizes = np.abs(alone)
    typical = np.sort(sizes, axis=None)[sizes.size // 2]
    rounding = 1e-10 * np.fmax(sizes, typical)

    close = np.abs(together - alone) <= rounding
    agree = close | (together == alone) | np.isnan(alone)  # two infinities are equal, but not close
    return not agree.all()
