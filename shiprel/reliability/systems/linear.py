"""A system whose modes are planes in standard normal space (chapter 14; SSC-351 §8.3 to §8.6)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from shiprel.arrays import Array, finite, one_of, one_probability, require
from shiprel.errors import InputError, warn
from shiprel.portable import ReadOnly
from shiprel.reliability.results import Column, Result, Summary
from shiprel.reliability.systems.bounds import (
    Bounds,
    approximate_overlaps,
    ditlevsen_bounds,
    first_order_bounds,
    independent_series,
)
from shiprel.reliability.systems.cut_sets import Arrangement, cut_sets_of, disjoint_cases, in_order
from shiprel.reliability.systems.mode_correlation import ROUNDING, checked_correlation
from shiprel.reliability.systems.multinormal import TARGET, all_exceed


class LinearSystem(Summary):
    """Modes that are known by their safety indices and correlations. :meth:`System.linearise` finds these by FORM.

    Mode i fails when the standard normal variable wᵢ passes βᵢ. The correlations of the w are those of eq. 14.3 in
    chapter 14.

    Args:
        beta: The safety index of each mode, by name.
        correlation: The correlations of the modes' margins. It is a matrix in that order or labelled with their
            names, or one number for every pair.
        arrangement: ``"series"``, ``"parallel"``, or a list of cut sets, each a list of modes that must all fail.
        period: What a failure probability covers, such as ``"one year"``.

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
        if not _is_one_number_a_mode(beta):
            raise InputError(f"beta is {beta!r}, but it must be a dictionary with one number for each named mode.")

        self._names = list(beta)
        self._beta = finite("beta", list(beta.values())).copy()
        self._correlation = checked_correlation(correlation, self._names)
        self._cuts = cut_sets_of(arrangement, self._names)
        self._period = period

        like_a_probability = (self._beta > 0) & (self._beta < 0.05)
        if like_a_probability.all():
            warn("Every beta is close to zero. If these are probabilities, convert them with beta_from_pf.")

    @property
    def beta(self) -> Mapping[str, float]:
        """The safety index of each mode."""
        return ReadOnly(self._by_name(self._beta))

    @property
    def correlation(self) -> Array:
        """The matrix of correlations between the modes (eq. 14.3; SSC-351 eq. 8.14)."""
        return self._correlation.copy()

    @property
    def cut_sets(self) -> tuple[tuple[str, ...], ...]:
        """The minimal cut sets."""
        return in_order(self._cuts, self._names)

    def probability(self) -> Result:
        """Return the probability from the multinormal distribution, to about 0.1% however small it is.

        It is exact for planes, and otherwise first-order. For modes in parallel it can be well out if they are curved,
        since each plane touches at its own design point and not where the modes meet.

        Returns:
            The system's failure probability and safety index, as a :class:`Result`.
        """
        order = self._likeliest_first(self._names)

        # The cases exclude one another, so their chances add. The later ones need less accuracy.
        pf = 0.0
        for case in disjoint_cases(self._cuts, order):
            pf += self._chance_of(case, negligible=TARGET * pf / 2)

        return self._result(min(pf, 1), "Multinormal, first order")

    def first_order_bounds(self) -> Bounds:
        """Return the simple bounds of :func:`first_order_bounds` (eqs. 14.1 and 14.2).

        A general system is taken as its cut sets in series, with the multinormal probability of each.

        Returns:
            The lower and upper :class:`Bounds`, tightened if no correlation is negative.
        """
        positive = bool(np.all(self._correlation > -ROUNDING))
        cuts = self.cut_sets

        if len(cuts) == 1:
            beta = self._beta[self._indices(cuts[0])]
            return first_order_bounds(ndtr(-beta), "parallel", positive=positive)

        P = [self._chance_all_fail(cut) for cut in cuts]
        return first_order_bounds(P, "series", positive=positive)

    def ditlevsen_bounds(
        self, *, joint: Literal["exact", "approximate"] = "exact", order: Sequence[str] | None = None
    ) -> Bounds:
        """Return Ditlevsen's second-order bounds, which use the overlap of each pair (eq. 14.4; SSC-351 eq. 8.9).

        Args:
            joint: How to find the overlaps, or joint probabilities. ``"exact"`` integrates them. ``"approximate"``
                limits each by the short cut of eq. 14.5 (SSC-351 eqs. 8.10 to 8.13), which needs only a normal table.
                It is for modes in series, with positive indices.
            order: The names of modes in series, in the order in which to take them. By default the likeliest comes
                first, which usually gives narrow bounds but not always the narrowest.

        Returns:
            The lower and upper :class:`Bounds` on the system's failure probability.
        """
        one_of("joint", joint, ("exact", "approximate"))

        if joint == "exact" and order is None:  # any system will do, as its cut sets in series
            chances = {cut: self._chance_all_fail(cut) for cut in self.cut_sets}
            cuts = sorted(chances, key=lambda cut: chances[cut], reverse=True)
            P = np.array([chances[cut] for cut in cuts])
            return self._with_exact_overlaps(P, cuts)

        names = self._modes_in_series("This form of the bounds", order)
        cuts = [(name,) for name in names]
        P = np.array([self._chance_all_fail(cut) for cut in cuts])

        if joint == "exact":
            return self._with_exact_overlaps(P, cuts)
        return self._with_approximate_overlaps(P, names)

    def pnet(self, threshold: float = 0.7) -> Result:
        """Return the PNET estimate for modes in series, by the procedure in chapter 14 (SSC-351 eq. 8.23).

        The likeliest mode leads a group, and stands for all in it. The likeliest of the rest leads the next, and so
        on. The leaders are taken as independent. The result may be high or low.

        Args:
            threshold: The correlation with a leader, from 0 to 1, at or above which a mode joins its group.

        Returns:
            The estimate as a :class:`Result`, whose ``method`` names the leaders.
        """
        threshold = one_probability("threshold", threshold)
        names = self._modes_in_series("PNET", order=None)

        leaders: list[int] = []
        for mode in self._indices(names):
            rho = self._correlation[mode, leaders]
            if np.all(rho < threshold):
                leaders.append(mode)

        P = ndtr(-self._beta[leaders])
        pf = float(independent_series(P))

        represented_by = ", ".join(self._names[mode] for mode in leaders)
        return self._result(pf, f"PNET, represented by {represented_by}")

    def _with_exact_overlaps(self, P: Array, cuts: Sequence[tuple[str, ...]]) -> Bounds:
        """Return Ditlevsen's bounds for these cut sets. Two overlap where every mode of both fails."""
        negligible = 1e-6 * P.max()

        overlaps = np.zeros((len(P), len(P)))
        for j, i in combinations(range(len(P)), 2):  # j < i
            modes_of_both = {*cuts[i], *cuts[j]}
            overlaps[i, j] = self._chance_all_fail(modes_of_both, negligible)

        return ditlevsen_bounds(P, overlaps, overlaps)

    def _with_approximate_overlaps(self, P: Array, names: Sequence[str]) -> Bounds:
        """Return Ditlevsen's bounds for these modes, with the short cut of eq. 14.5."""
        require(self._beta >= 0, "beta", self._beta, "the approximate terms need it to be positive; use joint='exact'")

        beta, rho = self._planes(names)
        at_most, at_least = approximate_overlaps(beta, rho)
        return ditlevsen_bounds(P, at_most, at_least)

    def _chance_all_fail(self, names: Iterable[str], negligible: float = 0.0) -> float:
        case = dict.fromkeys(sorted(names), True)
        return self._chance_of(case, negligible)

    def _chance_of(self, case: Mapping[str, bool], negligible: float) -> float:
        """Return the chance of a case, which says of some of the modes whether they fail."""
        beta, rho = self._planes(case)

        # A mode fails if w > β, and survives if −w > −β.
        signs = np.array([1.0 if fails else -1.0 for fails in case.values()])
        return all_exceed(signs * beta, rho * np.outer(signs, signs), negligible)

    def _modes_in_series(self, method: str, order: Sequence[str] | None) -> Sequence[str]:
        """Return the modes in the order given, or else the likeliest first. Refuse any system but a series."""
        if any(len(cut) > 1 for cut in self._cuts):
            raise InputError(f"{method} is for modes in series, but this system has others. Use probability().")

        names = [name for (name,) in self.cut_sets]
        if order is None:
            return self._likeliest_first(names)

        if sorted(order) != sorted(names):
            raise InputError(f"order is {order!r}, but it must name each of these once: {', '.join(names)}.")
        return order

    def _likeliest_first(self, names: Iterable[str]) -> list[str]:
        beta = self.beta
        return sorted(names, key=lambda name: beta[name])

    def _planes(self, names: Iterable[str]) -> tuple[Array, Array]:
        """Return the safety indices and the correlations of these modes, in this order."""
        modes = self._indices(names)
        return self._beta[modes], self._correlation[np.ix_(modes, modes)]

    def _indices(self, names: Iterable[str]) -> list[int]:
        return [self._names.index(name) for name in names]

    def _by_name(self, values: Array) -> dict[str, float]:
        return dict(zip(self._names, values.tolist(), strict=True))

    def _result(self, pf: float, method: str) -> Result:
        beta = float(0 - ndtri(pf))
        return Result(pf, beta, method, self._period)

    def _title(self) -> str:
        return "Linearised system"

    def _heading(self) -> str:
        return "mode"

    def _rows(self) -> dict[str, str]:
        return {"fails with": " or ".join(map(_in_words, self.cut_sets))}

    def _columns(self) -> list[Column]:
        P = self._by_name(ndtr(-self._beta))
        columns = [Column("β", self.beta, "{:.3f}"), Column("pf", P, "{:.2e}")]

        for name, rho in zip(self._names, self._correlation, strict=True):
            columns.append(Column(f"ρ with {name}", self._by_name(rho), "{:z.2f}"))
        return columns


def _is_one_number_a_mode(beta: object) -> bool:
    if not isinstance(beta, Mapping) or not beta:
        return False
    return all(isinstance(name, str) and np.ndim(value) == 0 for name, value in beta.items())


def _in_words(cut: tuple[str, ...]) -> str:
    if len(cut) == 1:
        return cut[0]
    return f"({' and '.join(cut)})"
