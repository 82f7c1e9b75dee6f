"""The probability beyond a paraboloid, P(Uₙ ≥ β + ½ Σ κᵢ Uᵢ²), exactly and by four approximations.

The report names the four but does not print them. They are checked against its CALREL output and by quadrature.
Curvatures run along the first axis. A formula that does not apply gives NaN.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import Array
from shiprel.reliability.distributions.normal import phi


def _product(z: Any, curvatures: Array) -> Any:
    """Return D(z) = Π (1 + zκ)^(−1/2), for real or complex z."""
    return np.exp(-0.5 * sum(np.log(1 + z * kappa) for kappa in curvatures) + 0 * z)


def _along_new_axis(values: Array, beta: Array) -> Array:
    return values.reshape(-1, *[1] * beta.ndim)


def breitung(beta: Array, curvatures: Array) -> Array:
    """Return Φ(−β) D(β)."""
    return ndtr(-beta) * _product(beta, curvatures)


def three_term(beta: Array, curvatures: Array) -> Array:
    """Return Breitung's value with Tvedt's two corrections."""
    first, further, sideways = (_product(beta + shift, curvatures).real for shift in (0, 1, 1j))
    return ndtr(-beta) * first + (beta * ndtr(-beta) - phi(beta)) * (first - further + (beta + 1) * (first - sideways))


def single_integral(beta: Array, curvatures: Array) -> Array:
    """Return the integral from β upwards of φ(z) Re D(z + i)."""
    return _tail_integral(beta, curvatures, np.ones(1), np.ones(1))


def double_integral(beta: Array, curvatures: Array) -> Array:
    """Return the same with D(z + iv) averaged over a standard normal v, which is exact if no κ is negative."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(48)
    return _tail_integral(beta, curvatures, nodes[24:], weights[24:] / weights[24:].sum())


def _tail_integral(beta: Array, curvatures: Array, heights: Array, shares: Array) -> Array:
    nodes, weights = (_along_new_axis(values, beta) for values in np.polynomial.legendre.leggauss(48))
    half = (np.sqrt(beta**2 + 60) - beta) / 2
    z = beta + half * (1 + nodes)
    average = sum(share * _product(z + 1j * v, curvatures).real for v, share in zip(heights, shares, strict=True))
    applies = np.all(1 + (beta + 1) * curvatures > 0, axis=0)
    return np.where(applies, half * np.sum(weights * phi(z) * average, axis=0), np.nan)


def exact(beta: Array, curvatures: Array) -> Array:
    """Invert the moment-generating function exp(t²/2) D(t) along a line t = c + iy through its saddle point."""
    pole = -1 / np.min(curvatures, axis=0, initial=-1e-9)
    low, high = np.zeros_like(beta), np.minimum(pole, np.abs(beta) + 2 + len(curvatures))
    for _ in range(30):  # any c between 0 and the pole is right, and the saddle point avoids cancellation
        c = (low + high) / 2
        rising = c - beta - 1 / c - 0.5 * np.sum(curvatures / (1 + c * curvatures), axis=0) > 0
        low, high = np.where(rising, low, c), np.where(rising, c, high)
    clear = np.minimum(np.minimum(c, pole - c), 1)  # the nodes crowd together where a singularity is close
    spacing = np.arcsinh(9 / clear) / 300
    s = spacing * _along_new_axis(np.linspace(0.5, 299.5, 300), beta)
    t = c + 1j * clear * np.sinh(s)
    integrand = (np.exp(t * (t / 2 - beta)) * _product(t, curvatures) / t).real
    return np.sum(integrand * clear * np.cosh(s), axis=0) * spacing / np.pi


FORMULAS: dict[str, Callable[[Array, Array], Array]] = {
    "exact": exact,
    "breitung": breitung,
    "three-term": three_term,
    "single-integral": single_integral,
    "double-integral": double_integral,
}


def probabilities(formula: str, beta: Array, curvatures: Array) -> tuple[Array, Array]:
    """Return the probabilities of failure and of survival. The formula is applied to whichever is the tail."""
    side = np.where((beta + 0.5 * curvatures.sum(axis=0) if formula == "exact" else beta) < 0, -1.0, 1.0)
    tail = FORMULAS[formula](side * beta, side * curvatures)
    tail = np.where((tail >= 0) & (tail <= 1), tail, np.nan)
    return np.where(side > 0, tail, 1 - tail), np.where(side > 0, 1 - tail, tail)
