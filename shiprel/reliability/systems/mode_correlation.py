"""The correlations between modes: found from their design points (eq. 14.3), or given and checked."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, finite, require
from shiprel.errors import InputError, warn
from shiprel.labels import square_table

ROUNDING = 1e-9  # an error in a correlation that is let pass


def correlation_of_modes(alpha: Sequence[Array]) -> Array:
    """Return ρᵢⱼ = αᵢ · αⱼ for every pair of modes, from their unit vectors (eq. 14.3; SSC-351 eq. 8.14)."""
    return np.inner(alpha, alpha)


def checked_correlation(given: ArrayLike, names: list[str]) -> Array:
    """Return the matrix for the named modes, from one number, a matrix or a labelled table."""
    size = len(names)
    matrix = _in_order_of(names, given)

    if matrix.ndim == 0:  # the same for every pair
        matrix = np.where(np.eye(size), 1, matrix)
    if matrix.shape != (size, size):
        raise InputError(
            f"correlation has shape {matrix.shape}, but it must be one number or a {size} by {size} matrix."
        )

    _require_possible(matrix)
    return np.clip(matrix, -1, 1)


def _in_order_of(names: list[str], given: ArrayLike) -> Array:
    """Return the numbers. If they are labelled with the modes' names, put them in the modes' order."""
    labels, values = square_table("correlation", given)
    matrix = finite("correlation", values)

    if set(names) <= set(labels):
        rows = [labels.index(name) for name in names]
        return matrix[np.ix_(rows, rows)]

    if labels:
        warn(f"correlation is labelled {list(labels)}, but the modes are {names}. They were paired by position.")
    return matrix


def _require_possible(matrix: Array) -> None:
    """Refuse a square matrix that no modes could have as their correlations."""
    is_symmetric = np.abs(matrix - matrix.T) < ROUNDING
    is_one = np.abs(matrix - 1) < ROUNDING
    is_within_one = np.abs(matrix) < 1 + ROUNDING

    on_diagonal = np.eye(len(matrix), dtype=bool)
    is_in_range = np.where(on_diagonal, is_one, is_within_one)
    rule = "the matrix must be symmetric, with ones on its diagonal and nothing beyond ±1"
    require(is_symmetric & is_in_range, "correlation", matrix, rule)

    least_eigenvalue = np.linalg.eigvalsh(matrix)[0]
    if least_eigenvalue < -1e-8:
        raise InputError("The correlations cannot all hold at once: their matrix has a negative eigenvalue.")
