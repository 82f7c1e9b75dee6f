"""The expected value of a function of one random variable, however far out in a tail it arises.

The integral is taken over the standard normal variable u, E[h(X)] = ∫ h(x(u)) φ(u) du, which removes
the units, the infinite range and any spike in the density. The range is cut into panels at fixed values
of u and wherever the caller says that h changes, so no narrow feature can fall between the nodes.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.integrate import cubature
from scipy.special import ndtr

from shiprel.arrays import Array, Shape
from shiprel.errors import ConvergenceError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.normal import phi

TARGET = 1e-7  # the relative error at which refinement stops
ACCEPTABLE = 2e-5  # the largest estimated relative error that is ever returned
NEGLIGIBLE = 1e-11  # a panel that cannot hold this share of the integral is left out
BLOCK = 2_000_000  # values of h computed at a time

_STEPS = np.array([1.5, 3, 4.5, 6, 7.5, 9, 10.5, 12, 15, 18, 22, 26, 30, 33.5, 37])


def standard_grid(reach: float, ndim: int) -> Array:
    """Return panel edges from u = −reach to reach, with ``ndim`` further axes of length one."""
    steps = _STEPS[reach >= _STEPS]
    return np.concatenate([-steps[::-1], [0], steps]).reshape(-1, *[1] * ndim)


def expectation(
    variable: Distribution, h: Callable[[Array], Array], breaks: Array, shape: Shape, reach: float
) -> Array:
    """Return E[h(X)], an array of the given shape, leaving out what lies beyond u = ±reach.

    ``h`` is not negative and has no hump between panel edges. ``breaks`` lists along its first axis the
    values of x at which to add an edge.
    """
    if isinstance(variable, Constant):
        return h(np.broadcast_to(variable.value, (1, *shape)))[0]
    cuts = standard_grid(reach, len(shape)), np.clip(variable.to_standard(breaks), -reach, reach)
    edges = np.sort(np.concatenate([np.broadcast_to(u, (len(u), *shape)) for u in cuts]), axis=0)

    def h_at(u: Array) -> Array:
        x = np.asarray(variable.from_standard(u))
        if np.isnan(x).any():
            raise ConvergenceError(f"{variable!r} gives NaN for a quantile, so it cannot be integrated.")
        return h(x)

    starts, widths = _panels_that_matter(edges, h_at(edges))

    def all_panels(t: Array) -> Array:
        """Sum the integrand over the panels, each stretched to run from t = 0 to 1."""
        sums = []
        for nodes in np.array_split(t, min(len(t), 1 + len(t) * widths.size // BLOCK)):
            u = starts + widths * nodes.reshape(-1, *[1] * widths.ndim)
            values = h_at(u.reshape(len(nodes) * len(widths), *shape)).reshape(u.shape)
            sums.append(np.sum(widths * phi(u) * values, axis=1))
        return np.concatenate(sums)

    # Dividing by a rough answer makes the adaptive rule attend to small and large results alike.
    rough = np.maximum(all_panels(np.array([0.1, 0.5, 0.9])).mean(axis=0), 1e-300)
    result = cubature(
        lambda t: all_panels(t) / rough, [0.0], [1.0], rule="gk15", rtol=TARGET, atol=1e-12, max_subdivisions=100
    )
    if not np.all(result.error <= ACCEPTABLE * result.estimate + 1e-12):
        raise ConvergenceError(
            f"The integral did not settle to a relative error of {ACCEPTABLE:g}. A distribution may have many jumps."
        )
    return result.estimate * rough


def _panels_that_matter(edges: Array, values: Array) -> tuple[Array, Array]:
    """Bound each panel's share by the values at its edges; return the starts and widths of those that count."""
    left, right = edges[:-1], edges[1:]
    probability = np.where(left < 0, ndtr(right) - ndtr(left), ndtr(-left) - ndtr(-right))
    most = probability * np.maximum(values[:-1], values[1:])
    least_total = np.sum(probability * np.minimum(values[:-1], values[1:]), axis=0)
    count = np.max(np.sum(most > NEGLIGIBLE * least_total, axis=0), initial=1)
    chosen = np.argsort(-most, axis=0)[:count]
    return np.take_along_axis(left, chosen, axis=0), np.take_along_axis(right - left, chosen, axis=0)
