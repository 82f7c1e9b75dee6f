"""The design of least expected cost (SSC-240 chapter VIII, after Freudenthal)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.optimize import minimize_scalar
from scipy.special import ndtr, ndtri

from shiprel.arrays import Array, at_least, axis, finite, fraction, matching, read_only
from shiprel.errors import InputError, warn
from shiprel.labels import along, by_label
from shiprel.reliability.results import Summary


@dataclass(frozen=True, repr=False, eq=False)
class LeastCost(Summary):
    """The cheapest design, and the expected cost of each that was tried.

    Attributes:
        size: The best size, found between those that were tried.
        pf: Its failure probability.
        beta: Its safety index.
        cost: Its expected cost.
        totals: The expected cost of each size that was tried.
    """

    size: float
    pf: float
    beta: float
    cost: float
    totals: Array

    def _title(self) -> str:
        return "Design of least expected cost"

    def _rows(self) -> dict[str, str]:
        chance = {"failure probability": f"{self.pf:.1e}", "safety index": f"{self.beta:.2f}"}
        return {"size": f"{self.size:,.3g}", "expected cost": f"{self.cost:,.4g}"} | chance


@by_label
def least_cost(
    size: ArrayLike, pf: ArrayLike, *, initial_cost: ArrayLike, failure_cost: ArrayLike, damage_cost: ArrayLike = 0
) -> LeastCost:
    """Find the size that minimises I + pf F + (1 − pf) S (SSC-240 chapter VIII).

    Each argument has a value for every size, or one for them all. Between the sizes, β and the costs are interpolated.
    The costs share one currency and one date, so discount the later ones first.

    Args:
        size: Three or more rising values of whatever the designer chooses, such as a section modulus.
        pf: The probability of losing the structure in its life.
        initial_cost: I, the cost of building it.
        failure_cost: F, all the costs of losing it.
        damage_cost: S, the expected cost of the repairs in a life that it survives.

    Examples:
        >>> size = np.arange(1, 12.0)
        >>> best = least_cost(size, np.exp(-size), initial_cost=size, failure_cost=1000)
        >>> print(f"{best.size:.2f} {np.log(1000):.2f}")
        6.91 6.91
    """
    pf = fraction("pf", along(pf, size))
    given = {"initial_cost": initial_cost, "failure_cost": failure_cost, "damage_cost": damage_cost}
    costs = {name: at_least(name, along(cost, size), 0) for name, cost in given.items()}
    size = axis("size", finite("size", size), 3)

    if (shape := matching(size=size, pf=pf, **costs)) != size.shape:
        raise InputError(f"The arguments have shape {shape}, but each must have one value for each size.")
    beta = np.clip(-ndtri(pf), -8, 37)
    between = CubicSpline(size, np.broadcast_arrays(beta, *costs.values(), size)[:-1], axis=1)

    def total(x: ArrayLike) -> Array:
        beta, initial, failure, damage = between(x)
        return initial + ndtr(-beta) * failure + ndtr(beta) * damage

    least = int(np.argmin(totals := total(size)))
    around = size[max(least - 1, 0)], size[min(least + 1, size.size - 1)]
    found = minimize_scalar(total, bounds=around, options={"xatol": 1e-9 * np.ptp(size)})
    best = float(found.x if found.fun < totals[least] else size[least])
    if best in (size[0], size[-1]):
        warn(f"The cost is least at {best:g}, which is the end of the sizes given. Try sizes beyond it.")
    index = float(between(best)[0])
    return LeastCost(best, float(ndtr(-index)), index, float(total(best)), read_only(totals))
