"""The flow from a pulsing line source under a free surface, summed along straight panels, in two dimensions.

A point is the complex number y + iz, with z upward from the waterline. A source at q gives a point p the potential

    G = ln|q − p| − ln|q − p̄| − 2 Re F(Z) + 2πi Re exp(Z),    with Z = iK (p̄ − q) and K = ω²/g.

The first term is a source in open water, and the second is its image above the surface. The last two make the waves,
which travel outward in time exp(iωt). Each term is the real part of an analytic function g(q). So along a panel its
integral is found from that of g, and the integral of its normal derivative is the change in Im g from end to end.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import exp1

from shiprel.arrays import Array
from shiprel.loads.rao_interpolation import Complex

FAR = 25  # beyond this size of Z, the series for F is good to about a part in 10⁹
FAR_TERMS = 12


class Influence(NamedTuple):
    """What each panel does at each point. The last two axes are the point and the panel.

    Attributes:
        source: The integral of G along the panel.
        dipole: The integral of the derivative of G along the panel's normal, which points into the water.
    """

    source: Complex
    dipole: Complex


def open_water_part(points: Complex, nodes: Complex) -> Influence:
    """Return the influence of the two logarithms, which is the same at every frequency."""
    direct = _logarithm(points, nodes)
    image = _logarithm(points.conj(), nodes)
    return Influence(direct.source - image.source, direct.dipole - image.dipole)


def _logarithm(points: Complex, nodes: Complex) -> Influence:
    """Integrate ln|q − p| along each panel, in axes that lie along the panel."""
    along = _tangents(nodes).conj()
    start = (nodes[:-1] - points[:, None]) * along
    end = (nodes[1:] - points[:, None]) * along

    # The angle that the panel subtends. From a point on the panel's own line that is nothing.
    is_in_line = np.abs(start.imag) < 1e-9 * np.abs(end - start)
    angle = np.where(is_in_line, 0, np.angle(end / start))

    length = (end - start).real
    source = end.real * np.log(np.abs(end)) - start.real * np.log(np.abs(start)) - length - start.imag * angle
    return Influence(source.astype(complex), angle.astype(complex))


def wave_part(points: Complex, nodes: Complex, wave_numbers: Array) -> Influence:
    """Return the influence of the two terms that make waves, with a first axis for the wave number K."""
    K = wave_numbers[:, None, None]
    Z = 1j * K * (points.conj()[:, None] - nodes)
    F = wave_integral(Z)
    E = np.exp(Z)

    # The integral of F with respect to Z is F + ln(−Z), and a step ds along a panel is a step dZ / (−iKt).
    ds_by_dZ = 1 / (-1j * K * _tangents(nodes))
    integral_of_F = np.diff(F + np.log(-Z)) * ds_by_dZ
    integral_of_E = np.diff(E) * ds_by_dZ

    source = -2 * integral_of_F.real + 2j * np.pi * integral_of_E.real
    dipole = -2 * np.diff(F.imag) + 2j * np.pi * np.diff(E.imag)
    return Influence(source, dipole)


def wave_integral(Z: Complex) -> Complex:
    """Return F(Z), the principal value of the integral of exp(uZ) / (u − 1) over positive u."""
    is_far = np.abs(Z) > FAR
    near = Z[~is_far]

    scaled = np.empty_like(Z)  # exp(Z) E₁(Z)
    scaled[~is_far] = np.exp(near) * exp1(near)
    scaled[is_far] = _far_series(Z[is_far])

    # E₁ jumps by 2πi across the negative real axis, and this term takes the jump out again.
    side = np.copysign(1, Z.imag)
    return scaled + 1j * np.pi * side * np.exp(Z)


def _far_series(Z: Complex) -> Complex:
    """Return exp(Z) E₁(Z) as 1/Z − 1/Z² + 2/Z³ − ..., which cannot overflow."""
    term = 1 / Z
    total = term
    for n in range(1, FAR_TERMS):
        term = -n * term / Z
        total = total + term
    return total


def _tangents(nodes: Complex) -> Complex:
    steps = np.diff(nodes)
    return steps / np.abs(steps)
