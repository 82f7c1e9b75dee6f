"""The correlations that a user gives, as pairs or as a matrix, checked and turned into pairs."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np

from shiprel.arrays import Array, finite, require
from shiprel.errors import InputError
from shiprel.labels import square_table

Pairs = dict[tuple[str, str], Array]


def correlated_pairs(correlation: Any, random: tuple[str, ...], everything: tuple[str, ...]) -> Pairs:
    """Check pairs or a matrix, and return the coefficients that are not zero.

    ``random`` names the random variables, and ``everything`` includes the constants.
    """
    if not isinstance(correlation, Mapping):
        correlation = _matrix_as_pairs(correlation, random, everything)

    pairs: Pairs = {}
    for pair, value in correlation.items():
        _require_pair(pair, random)

        name = f"correlation[{pair!r}]"
        rho = finite(name, value)
        require(np.abs(rho) < 1, name, rho, "it must lie between −1 and 1; if two move as one, use a single variable")

        other_way_round = pairs.pop(pair[::-1], rho)
        if not np.array_equal(rho, other_way_round):
            raise InputError(f"correlation gives {pair!r} twice, with different values.")
        pairs[pair] = rho

    return {pair: rho for pair, rho in pairs.items() if rho.ndim or rho != 0}


def _require_pair(key: Any, random: tuple[str, ...]) -> None:
    two_names = isinstance(key, tuple) and len(key) == 2 and key[0] != key[1]
    if not (two_names and set(key) <= set(random)):
        raise InputError(f"correlation has the key {key!r}, but it must be a pair from among: {', '.join(random)}.")


def _matrix_as_pairs(given: Any, random: tuple[str, ...], everything: tuple[str, ...]) -> Pairs:
    names, table = square_table("correlation", given)  # a pandas table brings its own order
    matrix = finite("correlation", table)

    if not names:
        has_constants = matrix.shape[:1] == (len(everything),)
        names = everything if has_constants else random
    _require_correlation_matrix(matrix, names)

    pairs = {}
    for i, j in combinations(range(len(names)), 2):
        if matrix[i, j] != 0:
            pairs[names[i], names[j]] = matrix[i, j]
    return pairs


def _require_correlation_matrix(matrix: Array, names: tuple[str, ...]) -> None:
    size = len(names)
    if matrix.shape != (size, size):
        raise InputError(
            f"correlation has shape {matrix.shape}, but it needs a row and a column for each of {', '.join(names)}. "
            "It may also be a dictionary of pairs, such as {('R', 'Q'): 0.2}."
        )

    symmetric = np.abs(matrix - matrix.T) < 1e-9
    require(symmetric, "correlation", matrix, "the matrix must be symmetric")

    is_one = np.abs(matrix - 1) < 1e-9
    off_diagonal = ~np.eye(size, dtype=bool)
    require(is_one | off_diagonal, "correlation", matrix, "its diagonal must be 1; give correlations, not covariances")
