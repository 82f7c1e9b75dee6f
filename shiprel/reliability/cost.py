"""The design of least expected cost (chapter 18; SSC-240 chapter VIII, after Freudenthal)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.optimize import minimize_scalar
from scipy.special import ndtr, ndtri

from shiprel.arrays import Array, Real, at_least, axis, finite, fraction, matching, read_only
from shiprel.errors import InputError, warn
from shiprel.labels import along, by_label
from shiprel.reliability.results import Summary


@dataclass(frozen=True, repr=False, eq=False)
class LeastCost(Summary):
    """The cheapest design, and the expected cost of each that was tried.

    It comes from :func:`least_cost`. The expected cost is eq. 18.2 in chapter 18.

    Attributes:
        size: The best size, found between those that were tried, and in their unit.
        pf: Its failure probability.
        beta: Its safety index.
        cost: Its expected cost, in the currency of the costs that were given.
        totals: The expected cost of each size that was tried.

    Examples:
        >>> modulus = [0.8, 1.0, 1.2, 1.4]  # over the rule's
        >>> best = least_cost(modulus, [1e-1, 1e-2, 1e-3, 1e-4], initial_cost=[97, 100, 103, 106], failure_cost=500)
        >>> print(f"{best.size:.2f} times the rule's modulus, with β = {best.beta:.1f}")
        1.12 times the rule's modulus, with β = 2.8
        >>> best.totals.round()
        array([147., 105., 104., 106.])
    """

    size: float
    pf: float
    beta: float
    cost: float
    totals: Array

    def _title(self) -> str:
        return "Design of least expected cost"

    def _rows(self) -> dict[str, str]:
        return {
            "size": f"{self.size:,.3g}",
            "expected cost": f"{self.cost:,.4g}",
            "failure probability": f"{self.pf:.1e}",
            "safety index": f"{self.beta:.2f}",
        }


def expected_cost(beta: Array, initial_cost: Array, failure_cost: Array, damage_cost: Array) -> Array:
    """Return C = I + pf F + (1 − pf) S (eq. 18.2)."""
    pf = ndtr(-beta)
    survival = ndtr(beta)
    return initial_cost + pf * failure_cost + survival * damage_cost


@by_label
def least_cost(
    size: ArrayLike, pf: ArrayLike, *, initial_cost: ArrayLike, failure_cost: ArrayLike, damage_cost: ArrayLike = 0
) -> LeastCost:
    """Find the size that minimises the expected cost, I + pf F + (1 − pf) S.

    See eq. 18.2 in chapter 18, and SSC-240 chapter VIII. With a linear cost and an exponential pf, the least total is
    at eq. 18.3. Here it is found by a search, so that any costs will do.

    Each argument has a value for every size, or one for them all. Between the sizes, β and the costs are interpolated.
    The costs share one currency and one date, so discount the later ones first.

    Args:
        size: Three or more rising values of whatever the designer chooses, such as a section modulus, in any unit.
        pf: The probability of losing the structure in its life.
        initial_cost: I, the cost of building it.
        failure_cost: F, all the costs of losing it.
        damage_cost: S, the expected cost of the repairs in a life that it survives.

    Returns:
        The best size, with its failure probability and its expected cost. There is a warning if it is the first or the
        last of the sizes.

    Examples:
        >>> size = np.arange(1, 12.0)
        >>> best = least_cost(size, np.exp(-size), initial_cost=size, failure_cost=1000)
        >>> print(f"{best.size:.2f} {np.log(1000):.2f}")
        6.91 6.91
    """
    pf = fraction("pf", along(pf, size))
    initial = at_least("initial_cost", along(initial_cost, size), 0)
    failure = at_least("failure_cost", along(failure_cost, size), 0)
    damage = at_least("damage_cost", along(damage_cost, size), 0)
    size = axis("size", finite("size", size), 3)
    shape = matching(size=size, pf=pf, initial_cost=initial, failure_cost=failure, damage_cost=damage)
    if shape != size.shape:
        raise InputError(f"The arguments have shape {shape}, but each must have one value for each size.")

    # The index is interpolated in place of pf, since it is much nearer to a straight line. It has to be finite.
    beta = np.clip(-ndtri(pf), -8, 37)
    table = [np.broadcast_to(row, shape) for row in (beta, initial, failure, damage)]
    interpolated = CubicSpline(size, table, axis=1)

    def cost_at(size: Real) -> Array:
        beta, initial, failure, damage = interpolated(size)
        return expected_cost(beta, initial, failure, damage)

    totals = cost_at(size)
    best = _cheapest(cost_at, size, totals)
    if best in (size[0], size[-1]):
        warn(f"The cost is least at {best:g}, which is the end of the sizes given. Try sizes beyond it.")

    best_beta = float(interpolated(best)[0])
    best_pf = float(ndtr(-best_beta))
    return LeastCost(best, best_pf, best_beta, float(cost_at(best)), read_only(totals))


def _cheapest(cost_at: Callable[[Real], Array], sizes: Array, totals: Array) -> float:
    """Take the cheapest size that was tried, and look for a better one between its neighbours."""
    i = int(np.argmin(totals))
    before = sizes[max(i - 1, 0)]
    after = sizes[min(i + 1, sizes.size - 1)]

    tolerance = 1e-9 * np.ptp(sizes)
    found = minimize_scalar(cost_at, bounds=(before, after), options={"xatol": tolerance})
    return float(found.x if found.fun < totals[i] else sizes[i])
