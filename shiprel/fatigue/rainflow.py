"""Rainflow counting to ASTM E1049, without binning.

A range closes a cycle if it is less than the one before it and no greater than the one after. Such cycles can be
removed in any order with the same result, so many are removed at once, in blocks that fit the processor's cache. When a
pass finds few, as in a signal that decays and then grows, a stack finishes the work, and the time stays linear.
"""

from __future__ import annotations

from array import array
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, finite
from shiprel.errors import InputError
from shiprel.reliability.results import Summary
from shiprel.sea.sampling_times import in_order_of_time

BLOCK = 2**16


@dataclass(frozen=True, repr=False, eq=False)
class Cycles(Summary):
    """The cycles in a record: the whole ones in no particular order, and then the halves in order of time.

    Attributes:
        ranges: From trough to peak.
        means: Halfway between them.
        counts: 1 for a whole cycle, and 0.5 for a half.
    """

    ranges: Array
    means: Array
    counts: Array

    def _title(self) -> str:
        return "Rainflow count"

    def _rows(self) -> dict[str, str]:
        return {"cycles": f"{self.counts.sum():,}", "largest range": f"{self.ranges.max(initial=0):.4g}"}


def rainflow(series: ArrayLike) -> Cycles:
    """Count the cycles in a record. Its two ends are reversals, and each range that is left over is half a cycle.

    See chapter 15.

    Examples:
        >>> found = rainflow([0, 4, 4, 4, 1, 1, 3, 3, -2])
        >>> print(found.ranges, found.counts)
        [2. 4. 6.] [1.  0.5 0.5]
    """
    series = in_order_of_time(series)
    x = series if type(series) is np.ndarray and series.dtype == float else finite("series", series)
    if x.ndim != 1:
        raise InputError(f"series has shape {x.shape}, but it must be one record: a list of numbers.")
    closed: list[tuple[Array, Array]] = []
    rest = [x[:0]]
    for start in range(0, x.size, BLOCK):
        if not np.isfinite(block := x[start : start + BLOCK]).all():
            finite("series", x)  # names the position
        rest.append(_remove_many(_reversals(block), closed, least=200))
    left = _remove_in_turn(_remove_many(_reversals(np.concatenate(rest)), closed, least=20), closed)
    closed.append((np.abs(np.diff(left)), (left[:-1] + left[1:]) / 2))
    ranges, means = map(np.concatenate, zip(*closed, strict=True))
    counts = np.ones(ranges.size)
    counts[ranges.size - closed[-1][0].size :] = 0.5
    return Cycles(ranges, means, counts)


def _reversals(x: Array) -> Array:
    """Return the two ends and the turning points, with no value twice in a row."""
    rising, keep = x[1:] > x[:-1], np.ones(x.size, dtype=bool)
    np.not_equal(rising[1:], rising[:-1], out=keep[1:-1])
    x = x.compress(keep)
    differs = x[1:] != x[:-1]
    return x if differs.all() else _reversals(x.compress(np.append(True, differs)))


def _remove_many(x: Array, closed: list[tuple[Array, Array]], least: int) -> Array:
    """Remove cycles for as long as each pass shortens the reversals by a fair share, and return those left."""
    while x.size > least:
        ranges = np.abs(x[1:] - x[:-1])
        falls = ranges[1:] < ranges[:-1]
        closes = falls[:-1] > falls[1:]
        at = np.flatnonzero(closes)
        if at.size < x.size / 64:
            break
        closed.append((ranges[1:].take(at), (x[1:].take(at) + x[2:].take(at)) / 2))
        keep = np.ones(x.size, dtype=bool)
        keep[1:-2] = ~closes
        keep[2:-1] &= ~closes
        x = x.compress(keep)
    return x


def _remove_in_turn(x: Array, closed: list[tuple[Array, Array]]) -> Array:
    """Remove every cycle that is left, one reversal at a time."""
    stack, ends = array("d"), array("d")  # lists of millions of floats would not fit the cache
    for point in array("d", x.tobytes()):
        while len(stack) > 2 and abs(point - stack[-1]) >= abs(stack[-1] - stack[-2]) < abs(stack[-2] - stack[-3]):
            ends.extend((stack.pop(), stack.pop()))
        stack.append(point)
    first, second = np.reshape(ends, (-1, 2)).T
    closed.append((np.abs(first - second), (first + second) / 2))
    return np.array(stack)
