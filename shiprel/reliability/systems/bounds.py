"""Bounds on the failure probability of a system (SSC-351 §8.3 and §8.4)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from shiprel.arrays import Array, Real, fraction, one_of, plain
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.reliability.results import show


class Bounds(NamedTuple):
    """A lower and an upper bound on a probability."""

    lower: Real
    upper: Real

    def __repr__(self) -> str:
        return f"{show(self.lower, '{:.3e}')} ≤ pf ≤ {show(self.upper, '{:.3e}')}"


@by_label
def first_order_bounds(
    probabilities: ArrayLike | Mapping[str, ArrayLike],
    arrangement: Literal["series", "parallel"] = "series",
    *,
    positive: bool = False,
) -> Bounds:
    """Bound a system's failure probability from those of its modes alone.

    In series it lies between the largest and the sum (SSC-351 eq. 8.8), and in parallel it is no more than the
    smallest. That holds whatever the dependence.

    Args:
        probabilities: Those of the modes, along the first axis or by name.
        arrangement: Whether any one mode fails the system, or all are needed.
        positive: Whether no two modes are negatively correlated. Independence is then the other extreme, which
            tightens one bound (eqs. 8.6 and 8.20).

    Examples:
        >>> first_order_bounds([6.16e-7, 4.03e-5, 6.299e-4, 1.47e-5])
        6.299e-04 ≤ pf ≤ 6.855e-04
    """
    one_of("arrangement", arrangement, ("series", "parallel"))
    p = fraction("probabilities", list(probabilities.values()) if isinstance(probabilities, Mapping) else probabilities)
    if not p.ndim or not len(p):
        raise InputError(f"probabilities is {probabilities!r}, but it must list one for each mode.")
    if arrangement == "parallel":
        lower = p.prod(axis=0) if positive else np.maximum(p.min(axis=0) - (1 - np.sort(p, axis=0)[1:]).sum(axis=0), 0)
        return Bounds(plain(lower), plain(p.min(axis=0)))
    with np.errstate(divide="ignore"):
        upper = 0 - np.expm1(np.log1p(-p).sum(axis=0)) if positive else np.minimum(p.sum(axis=0), 1)
    return Bounds(plain(p.max(axis=0)), plain(upper))


def second_order_bounds(p: Array, joint_at_most: Array, joint_at_least: Array) -> Bounds:
    """Return Ditlevsen's bounds for events in order, from limits on each pair's joint probability (eq. 8.9)."""
    lower = np.sum(np.maximum(p - np.tril(joint_at_most, -1).sum(axis=1), 0))
    upper = np.sum(p - np.tril(joint_at_least, -1).max(axis=1))
    return Bounds(float(lower), float(np.clip(upper, lower, 1)))


def approximate_joints(beta: Array, correlation: Array) -> tuple[Array, Array]:
    """Return upper and lower limits on the joint probabilities of pairs of modes (eqs. 8.10 to 8.13).

    The report gives them for a positive correlation. For a negative one, the smaller term is an upper limit.
    """
    rho = np.clip(correlation, -1 + 1e-15, 1 - 1e-15)
    a = ndtr(-beta)[:, None] * ndtr(-(beta - rho * beta[:, None]) / np.sqrt(1 - rho**2))
    return np.where(rho >= 0, a + a.T, np.minimum(a, a.T)), np.where(rho >= 0, np.maximum(a, a.T), 0)
