"""Correlated normal variables z from independent ones u (chapter 11).

They are z = L u, where L is the lower triangular matrix for which L Lᵀ is the correlation matrix of z. For two
variables with the correlation ρ₀ that is eq. 11.1:

    z₁ = u₁,    z₂ = ρ₀ u₁ + √(1 − ρ₀²) u₂

The rows and columns of L are its last two axes, and any before them count the problems.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.reliability.model.correlation import Pairs


def correlate(L: Array, u: Array) -> Array:
    """Return z = L u (eq. 11.1)."""
    return np.einsum("...ij,j...->i...", L, u)  # L @ u, for every point and every problem at once


def decorrelate(L: Array, z: Array) -> Array:
    """Return u = L⁻¹ z."""
    return np.einsum("...ij,j...->i...", np.linalg.inv(L), z)


def cholesky_factor(pairs: Pairs, names: tuple[str, ...]) -> Array:
    """Return L, for normal variables with these names and correlations."""
    matrix = _correlation_matrix(pairs, names)
    try:
        return np.asarray(np.linalg.cholesky(matrix), dtype=float)
    except np.linalg.LinAlgError:
        raise InputError(
            "The correlations cannot all hold at once: their matrix is not positive definite. A pair that is left "
            "out counts as zero, so add the missing pairs or weaken the strongest."
        ) from None


def _correlation_matrix(pairs: Pairs, names: tuple[str, ...]) -> Array:
    shapes = [np.shape(rho) for rho in pairs.values()]
    problems = np.broadcast_shapes(*shapes)
    matrix = np.tile(np.eye(len(names)), (*problems, 1, 1))

    for (first, second), rho in pairs.items():
        i = names.index(first)
        j = names.index(second)
        matrix[..., i, j] = matrix[..., j, i] = rho
    return matrix
