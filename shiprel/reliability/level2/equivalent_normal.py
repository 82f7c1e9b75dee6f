"""Rackwitz and Fiessler's equivalent normal (chapter 10).

Near one point, x is nearly a straight-line function of u, x = μ′ + σ′u. So there it behaves like a normal variable.
"""

from __future__ import annotations

from shiprel.arrays import Array, Real, length
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.batch import dot


def equivalent_normal(x: Real, u: Array, dx_du: Array) -> Normal:
    """Return the normal with the same density and the same tail probability as a variable, at the value x (eq. 10.7).

    ``dx_du`` holds the slopes of x against each coordinate of the point u. An independent variable has only one that
    is not zero, which is φ(u)/f(x). A dependent variable moves with several coordinates, and their effects combine.
    """
    sigma = length(dx_du)  # σ′ = φ(u) / f(x)
    mu = x - dot(u, dx_du)  # μ′ = x − u σ′
    return Normal.without_checks(mu, sigma)  # on a path that went astray, σ′ may be zero or undefined
