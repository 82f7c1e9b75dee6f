"""The bins of a buoy's spectrum. Its file gives their centres, often rounded, and never their widths."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array

_ROUNDING = 0.000501  # Hz; a centre may be written with three decimals


def _touching(lowest: float, *runs: tuple[int, float]) -> Array:
    """Return the edges of bins that start at ``lowest``. Each run is a number of bins and their width."""
    widths = [width for count, width in runs for _ in range(count)]
    return lowest + np.cumsum([0, *widths])


_LAYOUTS = (
    _touching(0.01, (1, 0.02), (13, 0.005), (26, 0.01), (7, 0.02)),  # the buoy centre's own 47 bins
    _touching(0.0225, (15, 0.005), (1, 0.0075), (48, 0.01)),  # the 64 of a Datawell Waverider
)


def bin_edges(centres: Array) -> Array:
    """Return the edges of touching bins, in Hz.

    They are those of a known instrument if the centres are. Otherwise each bin is centred on its frequency if that
    can be, and failing that the bins meet halfway.
    """
    for edges in _of_instrument(centres), _centred(centres):
        if edges is not None:
            return edges

    halfway = (centres[:-1] + centres[1:]) / 2
    lowest = max(2 * centres[0] - halfway[0], 0)
    highest = 2 * centres[-1] - halfway[-1]
    return np.array([lowest, *halfway, highest])


def bin_centres(edges: Array) -> Array:
    """Return the middle of each bin."""
    return (edges[:-1] + edges[1:]) / 2


def _of_instrument(centres: Array) -> Array | None:
    """Return the edges of a known layout, or of a part of one, if the centres are uneven and round to its own."""
    is_evenly_spaced = np.allclose(np.diff(centres, 2), 0)
    if is_evenly_spaced:
        return None

    for edges in _LAYOUTS:
        known = bin_centres(edges)
        first = np.abs(known - centres[0]).argmin()
        end = first + centres.size
        part = known[first:end]
        if part.size == centres.size and np.abs(part - centres).max() < _ROUNDING:
            return edges[first : end + 1]
    return None


def _centred(centres: Array) -> Array | None:
    """Work down from the top, with each bin centred on its frequency. Return None if the widths make no sense."""
    top = 1.5 * centres[-1] - 0.5 * centres[-2]  # half a step above the last centre
    downwards = [top]
    for centre in centres[::-1]:
        downwards.append(2 * centre - downwards[-1])
    edges = np.array(downwards[::-1])

    widths = np.diff(edges)
    steps = np.diff(centres)
    if edges[0] < 0 or widths.min() <= 0.5 * steps.min():
        return None

    # One rounded centre makes all the bins below it wide and narrow by turns, though their centres are evenly spaced.
    even = np.isclose(steps[:-1], steps[1:])
    widths_match_steps = np.allclose(widths[1:-1][even], steps[1:][even])
    return edges if widths_match_steps else None
