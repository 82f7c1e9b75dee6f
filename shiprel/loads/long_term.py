"""The distribution of a response over all the seas of a life (SSC-351 §2.3; Huss, eqs. 3 and 4)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import softmax

from shiprel.arrays import Array, Mask, at_least, finite, instance, one_of, one_probability, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import along, by_label, is_labelled
from shiprel.loads.rao import RAO
from shiprel.loads.rayleigh_mixture import RayleighMixture
from shiprel.loads.spectral_moments import spectral_moments, warn_if_coarse, warn_if_outside
from shiprel.portable import ReadOnly
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.order_statistics import covering, largest
from shiprel.sea.constants import YEAR
from shiprel.sea.scatter import Scatter, spectra_of
from shiprel.sea.spectrum import period_from_moments, width_from_moments

LABELS = ("condition", "speed", "hs", "period", "heading_deg")


@dataclass(frozen=True, eq=False)
class Condition:
    """One loading condition at one service speed, and how the ship slows down in it.

    Attributes:
        rao: The response at the service speed.
        share: The fraction of her life spent so. What all the conditions leave is spent in port.
        above_hs: For each significant height in metres, the RAO at the lower speed that she keeps in seas above it. A
            class of the scatter diagram goes by its midpoint.
    """

    rao: RAO
    share: float = 1.0
    above_hs: Mapping[float, RAO] = field(default_factory=dict)

    def __post_init__(self) -> None:
        instance("above_hs", self.above_hs, Mapping, "{6.0: slow_rao}")
        slower = {single("a height", positive("a height in above_hs", hs)): rao for hs, rao in self.above_hs.items()}
        for rao in self.rao, *slower.values():
            instance("rao", rao, RAO, "loads.read_rao(path) or loads.closed_form_rao(hull, 'moment')")
        vars(self).update(share=one_probability("share", self.share), above_hs=ReadOnly(slower))

    def _bands(self, hs: Array) -> Iterator[tuple[RAO, Mask]]:
        """Yield each RAO with the sea states in which it applies."""
        limits = sorted(self.above_hs)
        for i, rao in enumerate([self.rao, *(self.above_hs[limit] for limit in limits)]):
            if (chosen := np.searchsorted(limits, hs) == i).any():
                yield rao, chosen


class LongTerm(RayleighMixture):
    """The distribution of the amplitude of one cycle, drawn from a whole life. It is a :class:`~shiprel.Distribution`.

    So ``isf(1e-8)`` is the usual design value. For the load in a reliability problem, use :meth:`maximum`.

    See eq. 4.1 in chapter 4.
    """

    cycles_per_year: float
    """The mean number of cycles in a calendar year."""

    _cells: pd.DataFrame

    def __init__(self, _cells: pd.DataFrame, _weighting: str) -> None:
        rates = (_cells.time / _cells.tz).to_numpy()
        super().__init__(_cells.rms.to_numpy(), rates if _weighting == "cycles" else _cells.time.to_numpy())
        vars(self).update(_cells=_cells, cycles_per_year=float(YEAR * rates.sum()))

    @property
    def cells(self) -> pd.DataFrame:
        """The terms of the sum, by ``condition``, ``speed``, ``hs``, ``period`` and ``heading_deg``.

        ``time`` is each one's share of the life, and ``rms``, ``tz``, ``bandwidth`` and ``q`` describe its response.
        """
        return self._cells.copy()

    @by_label
    def maximum(self, years: ArrayLike = 1) -> Distribution:
        """Return the distribution of the largest amplitude in so many years.

        It treats the cycles as independent. Large ones come together in storms, so it errs on the high side.
        """
        years = positive("years", years)
        require(years * self.cycles_per_year >= 1, "years", years, "that is less than one cycle")
        return covering(years, "year", largest(self, years * self.cycles_per_year))

    def contributions(self, level: float, by: str | Sequence[str] = ("hs", "period")) -> pd.Series:
        """Return the share of the exceedances of ``level`` that comes from each sea state, largest first.

        ``by`` names what to group them by: one or more of the first five columns of :attr:`cells`.
        """
        names = [by] if isinstance(by, str) else list(by)
        for name in names or [""]:
            one_of("by", name, LABELS)
        shares = softmax(self._log_terms(single("level", at_least("level", level, 0))))
        return self._cells.assign(share=shares).groupby(names)["share"].sum().sort_values(ascending=False)

    def weibull(self, between: tuple[float, float] = (1e-2, 1e-8)) -> Weibull:
        """Return the straight line on Weibull paper that fits best between two probabilities of exceedance."""
        ends = positive("between", between)
        if ends.shape != (2,) or ends.max() >= 1 or ends[0] == ends[1]:
            raise InputError(f"between is {between!r}, but it must be two different probabilities, as in (1e-2, 1e-8).")
        p = np.geomspace(ends[0], ends[1], 25)
        slope, intercept = np.polyfit(np.log(-np.log(p)), np.log(self.isf(p)), 1)
        return Weibull.from_parameters(scale=np.exp(intercept), shape=1 / slope)


@by_label
def long_term(
    rao: RAO | Condition | Mapping[str, Condition],
    scatter: Scatter,
    *,
    heading_deg: ArrayLike | None = None,
    heading_share: ArrayLike | None = None,
    spreading: float | None = 2,
    gamma: float = 1,
    weighting: Literal["cycles", "time"] = "cycles",
) -> LongTerm:
    r"""Return the long-term distribution of a response's amplitude. The defaults are those of IACS Rec. 34 Rev.1.

    .. math:: P(X > x) = \sum_i w_i\, e^{-x^2/2\sigma_i^2}

    The sum runs over conditions, sea states and headings, and :math:`\sigma_i` is the rms of the response in each.

    Args:
        rao: One RAO for a life spent wholly at sea, or a :class:`Condition`, or several of those by name.
        scatter: The wave climate.
        heading_deg: The main directions of the waves; by default every 15°.
        heading_share: How often each occurs, on any scale; by default equally.
        spreading: The exponent n of a cosⁿ spreading, or ``None`` for long-crested seas.
        gamma: The peak factor of the JONSWAP spectrum; 1 gives Bretschneider's.
        weighting: ``"cycles"`` makes :math:`w_i` the share of the response's cycles (Huss, eq. 4), and ``"time"`` the
            share of the time (eq. 3).

    Examples:
        >>> from shiprel import loads, sea
        >>> hull = loads.Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
        >>> moment = long_term(loads.closed_form_rao(hull, "moment"), sea.standard_scatter("rec34-rev1"))
        >>> print(f"{moment.isf(1e-8) / 1e6:,.0f} MN m")
        3,137 MN m
    """
    instance("scatter", scatter, Scatter, "sea.standard_scatter('rec34-rev1') or sea.read_scatter(path)")
    one_of("weighting", weighting, ("cycles", "time"))
    headings, by_heading = _headings(heading_deg, heading_share)
    i, j = np.nonzero(scatter.probability)
    hs, period, probability, tables = scatter.hs[i], scatter.period[j], scatter.probability[i, j], []
    for name, condition in _conditions(rao).items():
        for response, chosen in condition._bands(hs):
            # The variance goes as Hs², so one integral serves all the heights at a period.
            periods, place = np.unique(period[chosen], return_inverse=True)
            unit = spectra_of(1.0, periods[:, None], scatter.period_kind, gamma)
            m0, m1, m2, m4, outside = (m[place] for m in spectral_moments(response, unit, headings, spreading))
            height, time = hs[chosen, None], condition.share * probability[chosen, None] * by_heading
            warn_if_coarse(response, headings, spreading)
            warn_if_outside(response, np.sum(time * height**2 * m0), np.sum(time * height**2 * outside))
            columns = {"speed": response.speed, "hs": height, "period": period[chosen, None], "heading_deg": headings}
            columns |= {"time": time, "rms": height * np.sqrt(m0), "tz": period_from_moments(m0, m2, 2)}
            columns |= {"bandwidth": width_from_moments(m0, m2, m4), "q": width_from_moments(m0, m1, m2)}
            flat = {key: np.broadcast_to(np.asarray(value), time.shape).ravel() for key, value in columns.items()}
            tables.append(pd.DataFrame({"condition": name, **flat}))
    cells = pd.concat(tables, ignore_index=True)
    if not (cells.time * cells.rms).any():
        raise InputError("The response is zero in every sea state and heading that occurs, so it has no distribution.")
    return LongTerm(cells, weighting)


def _headings(heading_deg: ArrayLike | None, share: ArrayLike | None) -> tuple[Array, Array]:
    headings = finite("heading_deg", np.arange(0, 360, 15) if heading_deg is None else heading_deg).ravel()
    share = along(share, heading_deg if is_labelled(heading_deg) else headings)
    weights = np.ones_like(headings) if share is None else at_least("heading_share", share, 0).ravel()
    if weights.size != headings.size or not weights.any():
        raise InputError(f"heading_share must have one value for each of the {headings.size} headings, not all zero.")
    return headings, weights / weights.sum()


def _conditions(rao: RAO | Condition | Mapping[str, Condition]) -> Mapping[str, Condition]:
    named = rao if isinstance(rao, Mapping) else {"at sea": rao if isinstance(rao, Condition) else Condition(rao)}
    for name, condition in named.items():
        instance(f"rao[{name!r}]", condition, Condition, "loads.Condition(rao, share=0.4)")
    total = sum(condition.share for condition in named.values())
    require(0 < total <= 1 + 1e-9, "the sum of the conditions' shares", total, "it must be above 0 and at most 1")
    if len(units := {r.unit for c in named.values() for r in (c.rao, *c.above_hs.values())} - {""}) > 1:
        raise InputError(f"The RAOs are in {' and '.join(sorted(units))}, but they must all be one response.")
    return named
