"""Bounds on the failure probability of a system (chapter 14; SSC-351 §8.3 and §8.4).

P holds the probability of each mode, along its first axis. The overlap Pᵢⱼ is the probability that two both fail.
"""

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
    """A lower and an upper bound on a system's failure probability, as in eqs. 14.1, 14.2 and 14.4 of chapter 14.

    Attributes:
        lower: The least that the probability can be.
        upper: The most that it can be.

    Examples:
        >>> bounds = first_order_bounds([0.02, 0.01])
        >>> bounds
        2.000e-02 ≤ pf ≤ 3.000e-02
        >>> bounds.upper
        0.03
    """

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
    """Bound a system's failure probability from those of its modes alone (eqs. 14.1 and 14.2 in chapter 14).

    In series it lies between the largest and the sum (SSC-351 eq. 8.8), and in parallel it is no more than the
    smallest. That holds whatever the dependence.

    Args:
        probabilities: The failure probability of each mode, along the first axis or by name.
        arrangement: ``"series"`` if any one mode fails the system, or ``"parallel"`` if all are needed.
        positive: Whether no two modes are negatively correlated. Independence is then the other extreme, which
            tightens one bound (SSC-351 eqs. 8.6 and 8.20). The product in eq. 14.2 needs this.

    Returns:
        The lower and upper :class:`Bounds`. Each is an array if each mode's probability was.

    Examples:
        >>> first_order_bounds([6.16e-7, 4.03e-5, 6.299e-4, 1.47e-5])
        6.299e-04 ≤ pf ≤ 6.855e-04
        >>> first_order_bounds({"port anchor": 0.02, "starboard anchor": 0.01}, "parallel", positive=True)
        2.000e-04 ≤ pf ≤ 1.000e-02
    """
    one_of("arrangement", arrangement, ("series", "parallel"))
    values = list(probabilities.values()) if isinstance(probabilities, Mapping) else probabilities
    P = fraction("probabilities", values)
    if not P.ndim or not len(P):
        raise InputError(f"probabilities is {probabilities!r}, but it must list one for each mode.")

    if arrangement == "series":
        return series_bounds(P, positive=positive)
    return parallel_bounds(P, positive=positive)


def series_bounds(P: Array, *, positive: bool) -> Bounds:
    """Return the first-order bounds for modes in series (eq. 14.1)."""
    lower = P.max(axis=0)
    upper = np.minimum(P.sum(axis=0), 1)

    if positive:  # the modes overlap at least as much as independent ones
        upper = independent_series(P)

    return Bounds(plain(lower), plain(upper))


def parallel_bounds(P: Array, *, positive: bool) -> Bounds:
    """Return the first-order bounds for modes in parallel (eq. 14.2)."""
    lower = P.prod(axis=0)
    upper = P.min(axis=0)

    if not positive:  # the modes may overlap less than independent ones
        lower = _least_overlap(P)

    return Bounds(plain(lower), plain(upper))


def independent_series(P: Array) -> Array:
    """Return 1 − (1 − P₁)(1 − P₂)…, the chance that any of some independent modes fails."""
    with np.errstate(divide="ignore"):  # a mode may be certain
        log_all_survive = np.log1p(-P).sum(axis=0)  # logarithms keep the digits of a small P
    return 0 - np.expm1(log_all_survive)


def _least_overlap(P: Array) -> Array:
    """Return the least chance that all fail. It is that of the rarest, less every chance that another survives."""
    ascending = np.sort(P, axis=0)
    rarest = ascending[0]
    others_survive = 1 - ascending[1:]
    return np.maximum(rarest - others_survive.sum(axis=0), 0)


def ditlevsen_bounds(P: Array, overlap_at_most: Array, overlap_at_least: Array) -> Bounds:
    """Return Ditlevsen's bounds for modes in series, in the order given (eq. 14.4; SSC-351 eq. 8.9).

    Overlaps are subtracted, so the lower bound takes the most that each can be, and the upper the least. If they are
    known exactly, the two matrices are the same.
    """
    sum_of_overlaps = _with_earlier_modes(overlap_at_most).sum(axis=1)
    largest_overlap = _with_earlier_modes(overlap_at_least).max(axis=1)

    lower = np.sum(np.maximum(P - sum_of_overlaps, 0))
    upper = np.sum(P - largest_overlap)

    upper = np.clip(upper, lower, 1)
    return Bounds(float(lower), float(upper))


def _with_earlier_modes(overlaps: Array) -> Array:
    """Keep Pᵢⱼ for j < i, and put zero elsewhere."""
    return np.tril(overlaps, -1)


def approximate_overlaps(beta: Array, correlation: Array) -> tuple[Array, Array]:
    """Return the most and the least that each overlap can be, by the short cut of eq. 14.5.

    These are SSC-351 eqs. 8.10 to 8.13, which are for a positive correlation. For a negative one, A and B are both
    too large, so the smaller is an upper limit.
    """
    beta_i = beta[:, None]
    beta_j = beta[None, :]
    rho = np.clip(correlation, -1 + 1e-15, 1 - 1e-15)  # so as not to divide by zero

    j_fails_too = ndtr(-(beta_j - rho * beta_i) / np.sqrt(1 - rho**2))
    A = ndtr(-beta_i) * j_fails_too  # eq. 14.5
    B = A.T  # the same, with i and j exchanged

    positive = rho >= 0
    at_most = np.where(positive, A + B, np.minimum(A, B))
    at_least = np.where(positive, np.maximum(A, B), 0)
    return at_most, at_least
