"""The step of Hasofer, Lind, Rackwitz and Fiessler (chapter 10): go to the nearest point of the tangent plane."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Mask, length
from shiprel.reliability.level2.batch import dot, every


def tangent_plane(u: Array, G: Array, gradient: Array) -> Plane:
    """Linearise the limit state at the point u, from G and ∇G there (eqs. 10.4 and 10.8)."""
    slope = length(gradient)  # |∇G|
    alpha = -gradient / slope  # eq. 10.4
    beta = dot(alpha, u) + G / slope  # eq. 10.8
    return Plane(u, G, alpha, slope, beta)


def hlrf_step(plane: Plane) -> Array:
    """Return the next point, u = βα. Of all the points of the plane, it is the nearest to the origin (eq. 10.8)."""
    return plane.beta * plane.alpha


class Plane(NamedTuple):
    """The tangent plane at the point u: G(v) ≈ g − slope × α · (v − u).

    Attributes:
        u: The point, in standard normal space.
        g: The margin there, G(u).
        alpha: The unit vector α, which points towards failure.
        slope: The length of the gradient, |∇G|.
        beta: The distance from the origin to where this plane puts the limit state.
    """

    u: Array
    g: Array
    alpha: Array
    slope: Array
    beta: Array

    @property
    def gap(self) -> Array:
        """How far remains from u to the limit state, along α. It is the second term of eq. 10.8."""
        return self.g / self.slope

    @property
    def sideways(self) -> Array:
        """The part of the HL-RF step that runs along the limit state. The rest, gap × α, goes straight across to it."""
        return dot(self.alpha, self.u) * self.alpha - self.u

    def where(self, keep: Mask, other: Plane) -> Plane:
        """Take this plane in the problems marked ``keep``, and the other in the rest."""
        if every(keep):
            return self

        parts = [np.where(keep, ours, theirs) for ours, theirs in zip(self, other, strict=True)]
        return Plane(*parts)

    def of_problem(self, i: int) -> Plane:
        """Return the plane of one problem in a row of them."""
        return Plane(*(part[..., i] for part in self))
