"""The curvatures κ of the limit state at a design point (chapter 11).

Along each axis v of the tangent plane, the limit state is taken as the parabola w = β + ½κv² of eq. 11.4.
So a positive curvature makes the failure region smaller.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.batch import dot, for_each_problem
from shiprel.reliability.level2.hlrf import Plane
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.roots import secant


def principal_curvatures(limit_state: LimitState, plane: Plane) -> Array:
    """Return the eigenvalues of the second derivatives of G along the tangent plane, divided by its slope."""
    hessian = _tangent_hessian(limit_state, plane)

    # NumPy refuses a matrix with a NaN in it, so such a problem is given zeros and marked afterwards.
    known = np.asarray(np.isfinite(hessian).all(axis=(-1, -2)))
    hessian = np.where(known[..., None, None], hessian, 0)

    curvatures = np.moveaxis(np.linalg.eigvalsh(hessian), -1, 0)
    return np.where(known, curvatures, np.nan)


def fitted_curvatures(limit_state: LimitState, plane: Plane) -> Array:
    """Return the curvatures of a paraboloid through two points of the limit state along each tangent axis.

    As in CALREL, the points lie β to either side, but no less than 1 and no more than 3. The two half-parabolas
    are merged into one that has the same probability by Breitung's formula.
    """
    beta = plane.beta
    v = np.clip(np.abs(beta), 1, 3)

    rise = _rise_to_limit_state(limit_state, plane, v)  # w − β
    halves = 2 * rise / v**2  # eq. 11.4, solved for κ
    halves = halves.reshape(2, limit_state.size - 1, *beta.shape)

    factor = np.mean((1 + beta * halves) ** -0.5, axis=0)  # the mean of their factors in eq. 11.5
    merged = (factor**-2 - 1) / beta
    return np.where(np.abs(beta) > 1e-6, merged, halves.mean(axis=0))


def merely_local(limit_state: LimitState, plane: Plane) -> Mask:
    """Tell where the bend half a standard deviation away implies another probability than that at the point."""
    axes = _tangent_axes(plane.alpha)
    short = _short_step(limit_state)
    long = max(2 * short, 0.5)

    near = 1 + plane.beta * _bend(limit_state, plane, axes, short)
    far = 1 + plane.beta * _bend(limit_state, plane, axes, long)

    log_ratio = np.sum(np.log(near / far), axis=0) / 2  # of the two probabilities, by eq. 11.5
    return np.abs(log_ratio) > np.log(1.25)


def _tangent_hessian(limit_state: LimitState, plane: Plane) -> Array:
    """Return the second derivatives H of G along the tangent axes, over its slope. The last two axes are i and j."""
    size = limit_state.size - 1
    axes = _tangent_axes(plane.alpha)
    i, j = np.triu_indices(size)

    # Along (tᵢ + tⱼ)/2 the second derivative is (Hᵢᵢ + 2Hᵢⱼ + Hⱼⱼ)/4.
    midway = (axes[:, i] + axes[:, j]) / 2
    along_midway = _bend(limit_state, plane, midway, _short_step(limit_state))
    diagonal = along_midway[i == j]
    entries = 2 * along_midway - (diagonal[i] + diagonal[j]) / 2

    hessian = np.empty((*plane.slope.shape, size, size))
    hessian[..., i, j] = hessian[..., j, i] = np.moveaxis(entries, 0, -1)
    return hessian


def _rise_to_limit_state(limit_state: LimitState, plane: Plane, v: Array) -> Array:
    """Return how far the limit state lies beyond the tangent plane, at v along each tangent axis and then at −v."""
    axes = _tangent_axes(plane.alpha)
    both_ways = np.concatenate([axes, -axes], axis=1)

    normal = plane.alpha[:, None]
    on_the_plane = plane.beta * normal + v * both_ways

    def margin(rise: Array) -> Array:
        return limit_state.value(on_the_plane + rise * normal)

    return secant(margin, limit_state.value(on_the_plane), -plane.slope, stride=2.0, tolerance=1e-8)


def _short_step(limit_state: LimitState) -> float:
    """Return the step for second differences, which lose more to rounding than first ones do."""
    return min(20 * limit_state.step, 0.5)


def _bend(limit_state: LimitState, plane: Plane, lines: Array, h: float) -> Array:
    """Return the second difference of G along each line, over the step h, divided by its slope."""
    centre = plane.u[:, None]
    ahead = limit_state.value(centre + h * lines)
    behind = limit_state.value(centre - h * lines)
    return (ahead + behind - 2 * plane.g) / (h**2 * plane.slope)


def _tangent_axes(alpha: Array) -> Array:
    """Reflect the coordinate axes so that the nearest lands on α; return the others, along the second axis."""
    order = np.argsort(-np.abs(alpha), axis=0)
    coordinates = for_each_problem(np.arange(len(alpha)), alpha.ndim)
    axes = (coordinates == order).astype(float)  # unit vectors, the nearest to α first
    nearest = axes[:, 0]
    others = axes[:, 1:]

    # This is Householder's reflection, in the plane at right angles to `mirror`.
    mirror = alpha + np.sign(dot(alpha, nearest)) * nearest
    column = mirror[:, None]
    return others - 2 * column * dot(column, others) / dot(mirror, mirror)
