"""A system whose modes are planes in standard normal space (SSC-351 §8.3 to §8.6)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import combinations
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from shiprel.arrays import Array, finite, one_of, one_probability, require
from shiprel.errors import InputError, warn
from shiprel.labels import square_table
from shiprel.portable import ReadOnly
from shiprel.reliability.results import Column, Result, Summary
from shiprel.reliability.systems.bounds import Bounds, approximate_joints, first_order_bounds, second_order_bounds
from shiprel.reliability.systems.logic import Arrangement, arranged, disjoint_cases, listed
from shiprel.reliability.systems.orthant import TARGET, all_exceed


class LinearSystem(Summary):
    """Modes that are known by their safety indices and correlations. :meth:`System.linearise` finds these by FORM.

    See eq. 14.3 in chapter 14.

    Args:
        beta: The safety index of each mode, by name.
        correlation: The correlations of the modes' margins: a matrix in that order or labelled with their names, or
            one number for every pair.
        arrangement: ``"series"``, ``"parallel"``, or a list of cut sets, each a list of modes that must all fail.
        period: What a failure probability covers.

    Examples:
        >>> modes = LinearSystem({"deck": 3.0, "bottom": 3.2, "side": 3.5}, correlation=0.7)
        >>> modes.first_order_bounds()
        1.350e-03 ≤ pf ≤ 2.268e-03
        >>> modes.ditlevsen_bounds()
        1.999e-03 ≤ pf ≤ 2.049e-03
    """

    def __init__(
        self,
        beta: Mapping[str, float],
        correlation: ArrayLike,
        arrangement: Arrangement = "series",
        *,
        period: str | None = None,
    ) -> None:
        if (
            not isinstance(beta, Mapping)
            or not beta
            or not all(isinstance(name, str) and np.ndim(b) == 0 for name, b in beta.items())
        ):
            raise InputError(f"beta is {beta!r}, but it must be a dictionary with one number for each named mode.")
        self._names, self._beta, self._period = list(beta), finite("beta", list(beta.values())).copy(), period
        self._correlation, self._cuts = (
            _correlation_matrix(correlation, self._names),
            arranged(arrangement, self._names),
        )
        if np.all((self._beta > 0) & (self._beta < 0.05)):
            warn("Every beta is close to zero. If these are probabilities, convert them with beta_from_pf.")

    @property
    def beta(self) -> Mapping[str, float]:
        """The safety index of each mode."""
        return ReadOnly(dict(zip(self._names, self._beta.tolist(), strict=True)))

    @property
    def correlation(self) -> Array:
        """The matrix of correlations between the modes (SSC-351 eq. 8.14)."""
        return self._correlation.copy()

    @property
    def cut_sets(self) -> tuple[tuple[str, ...], ...]:
        """The minimal cut sets."""
        return listed(self._cuts, self._names)

    def probability(self) -> Result:
        """Return the probability from the multinormal distribution, to about 0.1% however small it is.

        It is exact for planes, and otherwise first-order. For modes in parallel it can be well out if they are curved,
        since each plane touches at its own design point and not where the modes meet.
        """
        pf, order = 0.0, sorted(self._names, key=self.beta.__getitem__)
        for case in disjoint_cases(self._cuts, order):
            pf += self._chance(case, negligible=TARGET * pf / 2)
        return self._result(min(pf, 1), "Multinormal, first order")

    def first_order_bounds(self) -> Bounds:
        """Return the simple bounds of :func:`first_order_bounds`, tightened if no correlation is negative.

        A general system is taken as its cut sets in series, with the multinormal probability of each.
        """
        positive, cuts = bool(np.all(self._correlation > -1e-9)), self.cut_sets
        if len(cuts) == 1:
            return first_order_bounds([ndtr(-self.beta[name]) for name in cuts[0]], "parallel", positive=positive)
        return first_order_bounds([self._all_fail(cut) for cut in cuts], positive=positive)

    def ditlevsen_bounds(
        self, *, joint: Literal["exact", "approximate"] = "exact", order: Sequence[str] | None = None
    ) -> Bounds:
        """Return the second-order bounds, which use the joint probability of each pair (SSC-351 eq. 8.9).

        Args:
            joint: ``"approximate"`` limits each joint probability by eqs. 8.10 to 8.13, which need only a normal table.
                It is for modes in series, with positive indices.
            order: The names of modes in series, in the order in which to take them. By default the likeliest comes
                first, which usually gives narrow bounds but not always the narrowest.
        """
        one_of("joint", joint, ("exact", "approximate"))
        all_fail = cache(self._all_fail)  # a cut set's probability serves both to order it and in the bounds
        if joint == "approximate" or order is not None:
            rows = self._series_rows("This form of the bounds", order)
            cuts: list[tuple[str, ...]] = [(self._names[row],) for row in rows]
        else:
            cuts = sorted(self.cut_sets, key=all_fail, reverse=True)
        p = np.array([all_fail(cut) for cut in cuts])
        if joint == "approximate":
            require(
                self._beta >= 0, "beta", self._beta, "the approximate terms need it to be positive; use joint='exact'"
            )
            return second_order_bounds(p, *approximate_joints(self._beta[rows], self._correlation[np.ix_(rows, rows)]))
        both = np.zeros((len(cuts), len(cuts)))
        for j, i in combinations(range(len(cuts)), 2):
            both[i, j] = self._all_fail({*cuts[i], *cuts[j]}, negligible=1e-6 * p.max())
        return second_order_bounds(p, both, both)

    def pnet(self, threshold: float = 0.7) -> Result:
        """Return the PNET estimate for modes in series (SSC-351 eq. 8.23).

        The likeliest mode stands for all that are correlated with it by ``threshold`` or more, the likeliest of the
        rest does the same, and so on. These representatives are taken as independent. The result may be high or low.
        """
        least = one_probability("threshold", threshold)
        chosen: list[int] = []
        for row in self._series_rows("PNET", None):
            if np.all(self._correlation[row, chosen] < least):
                chosen.append(row)
        pf = first_order_bounds(ndtr(-self._beta[chosen]), positive=True).upper
        return self._result(float(pf), f"PNET, represented by {', '.join(self._names[row] for row in chosen)}")

    def _series_rows(self, method: str, order: Sequence[str] | None) -> list[int]:
        if any(len(cut) > 1 for cut in self._cuts):
            raise InputError(f"{method} is for modes in series, but this system has others. Use probability().")
        names = [name for (name,) in self.cut_sets]
        if order is not None and sorted(order) != sorted(names):
            raise InputError(f"order is {order!r}, but it must name each of these once: {', '.join(names)}.")
        return [
            self._names.index(name) for name in (sorted(names, key=self.beta.__getitem__) if order is None else order)
        ]

    def _all_fail(self, names: Iterable[str], negligible: float = 0.0) -> float:
        return self._chance(dict.fromkeys(sorted(names), True), negligible)

    def _chance(self, case: Mapping[str, bool], negligible: float) -> float:
        rows, signs = [self._names.index(name) for name in case], np.where(list(case.values()), 1.0, -1.0)
        return all_exceed(
            signs * self._beta[rows], self._correlation[np.ix_(rows, rows)] * np.outer(signs, signs), negligible
        )

    def _result(self, pf: float, method: str) -> Result:
        return Result(pf, float(0 - ndtri(pf)), method, self._period)

    def _title(self) -> str:
        return "Linearised system"

    def _heading(self) -> str:
        return "mode"

    def _rows(self) -> dict[str, str]:
        return {
            "fails with": " or ".join(cut[0] if len(cut) == 1 else f"({' and '.join(cut)})" for cut in self.cut_sets)
        }

    def _columns(self) -> list[Column]:
        columns = [
            Column("β", self.beta, "{:.3f}"),
            Column("pf", {name: ndtr(-b) for name, b in self.beta.items()}, "{:.2e}"),
        ]
        for name, row in zip(self._names, self._correlation, strict=True):
            columns.append(Column(f"ρ with {name}", dict(zip(self._names, row, strict=True)), "{:z.2f}"))
        return columns


def _correlation_matrix(given: ArrayLike, names: list[str]) -> Array:
    labels, given = square_table("correlation", given)
    matrix = finite("correlation", given)
    size = len(names)

    if set(names) <= set(labels):
        rows = [labels.index(name) for name in names]
        matrix = matrix[np.ix_(rows, rows)]
    elif labels:
        warn(f"correlation is labelled {list(labels)}, but the modes are {names}. They were paired by position.")

    matrix = np.where(np.eye(size), 1, matrix) if matrix.ndim == 0 else matrix
    if matrix.shape != (size, size):
        raise InputError(
            f"correlation has shape {matrix.shape}, but it must be one number or a {size} by {size} matrix."
        )
    sound = (np.abs(matrix - matrix.T) < 1e-9) & np.where(
        np.eye(size), np.abs(matrix - 1) < 1e-9, np.abs(matrix) < 1 + 1e-9
    )
    require(
        sound, "correlation", matrix, "the matrix must be symmetric, with ones on its diagonal and nothing beyond ±1"
    )
    if np.linalg.eigvalsh(matrix)[0] < -1e-8:
        raise InputError("The correlations cannot all hold at once: their matrix has a negative eigenvalue.")
    return np.clip(matrix, -1, 1)
