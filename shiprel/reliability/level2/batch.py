"""Small operations that serve one problem and an array of problems alike.

A point has a row for each coordinate, and any further axes count the problems. A mask marks some of the problems.
NumPy is slow to start on a single number, so most of these take a short cut when there is only one problem.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shiprel.arrays import Array, Mask, Real


def dot(a: Array, b: Array) -> Array:
    """Return the dot product a · b, for each problem."""
    if a.ndim == b.ndim == 1:
        return a.dot(b)
    return np.einsum("i...,i...->...", a, b)


def every(marked: Mask) -> bool:
    """Tell whether every problem is marked."""
    return bool(marked.all() if marked.ndim else marked)


def some(marked: Mask) -> bool:
    """Tell whether any problem is marked."""
    return bool(marked.any() if marked.ndim else marked)


def choose(marked: Mask, these: Real, others: Real) -> Any:
    """Take ``these`` in the marked problems, and ``others`` in the rest."""
    if marked.ndim:
        return np.where(marked, these, others)
    return these if marked else others


def no_less_than(floor: float, values: Array) -> Any:
    """Raise the values to a floor. NaN stays NaN."""
    if values.ndim:
        return np.maximum(values, floor)
    return floor if values < floor else values


def no_more_than(ceiling: float, values: Array) -> Any:
    """Lower the values to a ceiling. NaN stays NaN."""
    if values.ndim:
        return np.minimum(values, ceiling)
    return ceiling if values > ceiling else values


def for_each_problem(values: NDArray[Any], problem_axes: int) -> NDArray[Any]:
    """Add axes of length one at the end, so that the same values serve every problem."""
    return values.reshape(values.shape + (1,) * problem_axes)
