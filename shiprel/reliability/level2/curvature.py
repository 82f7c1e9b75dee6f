"""The curvatures of the limit state at a design point. A positive one makes the failure region smaller."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.limit_state import LimitState, Plane, dot
from shiprel.reliability.roots import secant


def principal_curvatures(surface: LimitState, plane: Plane) -> Array:
    """Return the eigenvalues of the second derivatives of G along the tangent plane, divided by its slope."""
    axes = _tangent_axes(plane.alpha)
    i, j = np.triu_indices(surface.size - 1)
    along = _bend(surface, plane, (axes[:, i] + axes[:, j]) / 2, _short_step(surface))
    diagonal = along[i == j]
    hessian = np.empty((*plane.slope.shape, len(diagonal), len(diagonal)))
    # Along (tᵢ + tⱼ)/2 the second derivative is (Hᵢᵢ + 2Hᵢⱼ + Hⱼⱼ)/4.
    hessian[..., i, j] = hessian[..., j, i] = np.moveaxis(2 * along - (diagonal[i] + diagonal[j]) / 2, 0, -1)
    known = np.asarray(np.isfinite(hessian).all(axis=(-1, -2)))
    curvatures = np.moveaxis(np.linalg.eigvalsh(np.where(known[..., None, None], hessian, 0)), -1, 0)
    return np.where(known, curvatures, np.nan)


def merely_local(surface: LimitState, plane: Plane) -> Mask:
    """Tell where the bend half a standard deviation away implies another probability than that at the point."""
    axes = _tangent_axes(plane.alpha)
    short = _short_step(surface)
    near, far = (1 + plane.beta * _bend(surface, plane, axes, h) for h in (short, max(2 * short, 0.5)))
    return np.abs(np.sum(np.log(near / far), axis=0) / 2) > np.log(1.25)


def fitted_curvatures(surface: LimitState, plane: Plane) -> Array:
    """Return the curvatures of a paraboloid through two points of the limit state along each tangent axis.

    As in CALREL, the points lie β to either side, but no less than 1 and no more than 3. The two half-parabolas
    are merged into one that has the same probability by Breitung's formula.
    """
    beta, axes = plane.beta, _tangent_axes(plane.alpha)
    reach, normal = np.clip(np.abs(beta), 1, 3), plane.alpha[:, None]
    bases = (beta * plane.alpha)[:, None] + reach * np.concatenate([axes, -axes], axis=1)
    rise = secant(
        lambda t: surface.value(bases + t * normal), surface.value(bases), -plane.slope, stride=2.0, tolerance=1e-8
    )
    halves = (2 * rise / reach**2).reshape(2, surface.size - 1, *beta.shape)
    merged = (np.mean((1 + beta * halves) ** -0.5, axis=0) ** -2 - 1) / beta
    return np.where(np.abs(beta) > 1e-6, merged, halves.mean(axis=0))


def _short_step(surface: LimitState) -> float:
    return min(20 * surface.step, 0.5)


def _bend(surface: LimitState, plane: Plane, lines: Array, h: float) -> Array:
    """Return the second difference of G along each line, divided by its slope."""
    centre = plane.u[:, None]
    return (surface.value(centre + h * lines) + surface.value(centre - h * lines) - 2 * plane.g) / (h**2 * plane.slope)


def _tangent_axes(alpha: Array) -> Array:
    """Reflect the coordinate axes so that the nearest lands on α; return the others, along the second axis."""
    size = len(alpha)
    order = np.argsort(-np.abs(alpha), axis=0)
    axes = (np.arange(size).reshape(size, 1, *[1] * (alpha.ndim - 1)) == order).astype(float)
    mirror = alpha + np.sign(dot(alpha, axes[:, 0])) * axes[:, 0]
    return axes[:, 1:] - 2 * mirror[:, None] * dot(mirror[:, None], axes[:, 1:]) / dot(mirror, mirror)
