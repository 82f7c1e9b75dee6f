"""Nataf's model (chapter 11): variables of any distribution, made from correlated normal ones by F(x) = Φ(z).

That map bends the cloud, so the correlation ρ of two variables is not quite the correlation ρ₀ of the normal variables
behind them. This module finds the ρ₀ that gives the ρ that is wanted.

If a standardised variable is Σ aₖ Hₖ(z) in orthonormal Hermite polynomials, and another is Σ bₖ Hₖ(z′), then
ρ = Σ aₖ bₖ ρ₀ᵏ. So ρ₀ is the root of a polynomial.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import hermite_e, polynomial
from scipy.optimize.elementwise import find_root
from scipy.special import factorial

from shiprel.arrays import Array, Shape, length, require
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import Normal, phi
from shiprel.reliability.model.correlation import Pairs

NODES = 64  # of Gauss's rule, and so the number of terms in each series


def normal_correlation(pairs: Pairs, variables: Mapping[str, Distribution], shape: Shape) -> Pairs:
    """Return the correlations ρ₀ of the normal variables that give the variables themselves the stated ones."""
    normal = {name for name, variable in variables.items() if isinstance(variable, Normal)}
    skewed = [pair for pair in pairs if not set(pair) <= normal]  # two normal variables have ρ₀ = ρ
    if not skewed:
        return pairs

    names = dict.fromkeys(name for pair in skewed for name in pair)
    series = {name: _hermite_series(name, variables[name], shape) for name in names}

    products = np.stack([series[first] * series[second] for first, second in skewed], axis=1)  # aₖ bₖ, by k and pair
    rho = np.stack([np.broadcast_to(pairs[pair], shape) for pair in skewed])
    for i, pair in enumerate(skewed):
        _require_possible(pair, rho[i], products[:, i])

    rho_0 = _solve_for_rho_0(products, rho)
    return pairs | dict(zip(skewed, rho_0, strict=True))


def _solve_for_rho_0(products: Array, rho: Array) -> Array:
    """Solve Σ aₖ bₖ ρ₀ᵏ = ρ, for every pair and every problem at once."""
    coefficients = products.reshape(NODES, -1)
    wanted = rho.ravel()

    def excess(rho_0: Array, unsolved: Any) -> Array:
        found = polynomial.polyval(rho_0, coefficients[:, unsolved], tensor=False)
        return found - wanted[unsolved]

    solution = find_root(excess, (-1.0, 1.0), args=(np.arange(wanted.size),), tolerances={"xatol": 1e-15})
    return solution.x.reshape(rho.shape)


def _require_possible(pair: tuple[str, str], rho: Array, products: Array) -> None:
    """Refuse a correlation that lies beyond what ρ₀ = −1 or ρ₀ = 1 would give."""
    for rho_0, word in (-1, "least"), (1, "greatest"):
        bound = np.asarray(polynomial.polyval(rho_0, products))
        possible = rho_0 * rho < rho_0 * bound

        if not possible.all():
            rule = f"the {word} possible value for these two distributions is {bound[~possible][0]:.4g}"
            require(possible, f"correlation[{pair!r}]", rho, rule)


def _hermite_series(name: str, variable: Distribution, shape: Shape) -> Array:
    """Return the aₖ of a standardised variable. A rule is trusted if it gives the variable's standard deviation."""
    column = (-1,) + (1,) * len(shape)  # the nodes run along the first axis, and the problems along the rest
    median = variable.from_standard(0)

    for rule, tolerance in (_gauss_rule, 1e-4), (_fine_rule, 1e-2):
        z, weights = rule()
        x = variable.from_standard(z.reshape(column)) - median
        x = np.broadcast_to(x, (len(z), *shape))

        mean = np.tensordot(weights, x, axes=1)
        deviations = x - mean
        std = length(deviations * np.sqrt(weights).reshape(column))

        if np.allclose(std / variable.std, 1, rtol=tolerance):
            return np.tensordot(_projection(rule), deviations / std, axes=1)

    raise InputError(f"{name} has too heavy a tail to be given a correlation. Make it a conditional variable.")


@cache
def _gauss_rule() -> tuple[Array, Array]:
    """Return few nodes and their weights. They suit a variable that is a smooth function of z."""
    nodes, weights = hermite_e.hermegauss(NODES)
    return nodes, weights / weights.sum()


@cache
def _fine_rule() -> tuple[Array, Array]:
    """Return many nodes and their weights, for a variable that leaps from one hump of its density to another."""
    nodes = np.linspace(-15, 15, 6001)
    weights = phi(nodes)
    return nodes, weights / weights.sum()


@cache
def _projection(rule: Callable[[], tuple[Array, Array]]) -> Array:
    """Return the matrix that turns values at a rule's nodes into Hermite coefficients."""
    nodes, weights = rule()
    norms = np.sqrt(factorial(range(NODES)))
    orthonormal = hermite_e.hermevander(nodes, NODES - 1) / norms
    return orthonormal.T * weights
