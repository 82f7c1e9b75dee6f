"""Nataf's model: variables of any distribution, each a function of one of a set of correlated normal variables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np
from numpy.polynomial import hermite_e, polynomial
from scipy.optimize.elementwise import find_root
from scipy.special import factorial

from shiprel.arrays import Array, Shape, finite, length, require
from shiprel.errors import InputError
from shiprel.labels import square_table
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import Normal, phi

Pairs = dict[tuple[str, str], Array]
NODES = 64


def correlated_pairs(correlation: Any, random: tuple[str, ...], everything: tuple[str, ...]) -> Pairs:
    """Check pairs or a matrix, and return the coefficients that are not zero."""
    if not isinstance(correlation, Mapping):
        correlation = _matrix_as_pairs(correlation, random, everything)
    pairs: Pairs = {}
    for pair, value in correlation.items():
        if not (isinstance(pair, tuple) and len(pair) == 2 and pair[0] != pair[1] and set(pair) <= set(random)):
            raise InputError(
                f"correlation has the key {pair!r}, but it must be a pair from among: {', '.join(random)}."
            )
        name = f"correlation[{pair!r}]"
        rho = finite(name, value)
        require(np.abs(rho) < 1, name, rho, "it must lie between −1 and 1; if two move as one, use a single variable")
        if not np.array_equal(rho, pairs.pop(pair[::-1], rho)):
            raise InputError(f"correlation gives {pair!r} twice, with different values.")
        pairs[pair] = rho
    return {pair: rho for pair, rho in pairs.items() if rho.ndim or rho}


def _matrix_as_pairs(given: Any, random: tuple[str, ...], everything: tuple[str, ...]) -> Pairs:
    names, given = square_table("correlation", given)  # a pandas table brings its own order
    matrix = finite("correlation", given)
    names = names or (everything if matrix.shape[:1] == (len(everything),) else random)
    if matrix.shape != (len(names), len(names)):
        raise InputError(
            f"correlation has shape {matrix.shape}, but it needs a row and a column for each of {', '.join(names)}. "
            "It may also be a dictionary of pairs, such as {('R', 'Q'): 0.2}."
        )
    require(np.abs(matrix - matrix.T) < 1e-9, "correlation", matrix, "the matrix must be symmetric")
    ones = (np.abs(matrix - 1) < 1e-9) | ~np.eye(len(names), dtype=bool)
    require(ones, "correlation", matrix, "its diagonal must be 1; give correlations, not covariances")
    return {(a, b): matrix[i, j] for (i, a), (j, b) in combinations(enumerate(names), 2) if matrix[i, j]}


def normal_correlation(pairs: Pairs, variables: Mapping[str, Distribution], shape: Shape) -> Pairs:
    """Return the correlations of the normal variables that give the variables themselves the stated ones.

    If a standardised variable is Σ aₖ Hₖ(z) in orthonormal Hermite polynomials, and another is Σ bₖ Hₖ(z′), then
    their correlation is the polynomial Σ aₖ bₖ ρ₀ᵏ in the correlation ρ₀ of z and z′.
    """
    skewed = [pair for pair in pairs if not all(isinstance(variables[name], Normal) for name in pair)]
    if not skewed:
        return pairs
    series = {
        name: _hermite_series(name, variables[name], shape) for name in {name for pair in skewed for name in pair}
    }
    products = np.stack([series[a] * series[b] for a, b in skewed], axis=1)
    targets = np.stack([np.broadcast_to(pairs[pair], shape) for pair in skewed])
    for i, pair in enumerate(skewed):
        for end, word in (-1, "least"), (1, "greatest"):
            bound = np.asarray(polynomial.polyval(end, products[:, i]))
            possible = end * targets[i] < end * bound
            if not possible.all():
                rule = f"the {word} possible value for these two distributions is {bound[~possible][0]:.4g}"
                require(possible, f"correlation[{pair!r}]", targets[i], rule)
    coefficients, wanted = products.reshape(NODES, -1), targets.ravel()

    def excess(rho: Array, which: Any) -> Array:
        return polynomial.polyval(rho, coefficients[:, which], tensor=False) - wanted[which]

    roots = find_root(excess, (-1.0, 1.0), args=(np.arange(wanted.size),), tolerances={"xatol": 1e-15}).x
    return pairs | dict(zip(skewed, roots.reshape(targets.shape), strict=True))


@cache
def _gauss_rule() -> tuple[Array, Array]:
    """Return few nodes and their weights. They suit a variable that is a smooth function of z."""
    nodes, weights = hermite_e.hermegauss(NODES)
    return nodes, weights / weights.sum()


@cache
def _fine_rule() -> tuple[Array, Array]:
    """Return many nodes and their weights, for a variable that leaps from one hump of its density to another."""
    nodes = np.linspace(-15, 15, 6001)
    return nodes, phi(nodes) / phi(nodes).sum()


@cache
def _projection(rule: Callable[[], tuple[Array, Array]]) -> Array:
    """Return the matrix that turns values at a rule's nodes into Hermite coefficients."""
    nodes, weights = rule()
    return (hermite_e.hermevander(nodes, NODES - 1) / np.sqrt(factorial(range(NODES)))).T * weights


def _hermite_series(name: str, variable: Distribution, shape: Shape) -> Array:
    """Return the aₖ of a standardised variable. A rule is trusted if it gives the variable's standard deviation."""
    for rule, tolerance in (_gauss_rule, 1e-4), (_fine_rule, 1e-2):
        nodes, weights = rule()
        values = variable.from_standard(nodes.reshape(-1, *[1] * len(shape))) - variable.from_standard(0)
        values = np.broadcast_to(values, (len(nodes), *shape))

        deviations = values - np.tensordot(weights, values, axes=1)
        std = length(deviations * np.sqrt(weights).reshape(-1, *[1] * len(shape)))

        if np.allclose(std / variable.std, 1, rtol=tolerance):
            return np.tensordot(_projection(rule), deviations / std, axes=1)

    raise InputError(f"{name} has too heavy a tail to be given a correlation. Make it a conditional variable.")
