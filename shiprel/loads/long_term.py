"""The distribution of a response over all the seas of a life (chapter 4; SSC-351 §2.3; Huss, eqs. 3 and 4)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import softmax

from shiprel.arrays import Array, Mask, at_least, instance, one_of, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.loads.operational_profile import Condition, headings_and_shares, named_conditions, speed_bands
from shiprel.loads.rao import RAO
from shiprel.loads.rayleigh_mixture import RayleighMixture
from shiprel.loads.spectral_moments import Moments, spectral_moments, warn_if_coarse, warn_if_outside
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.order_statistics import covering, largest
from shiprel.sea.constants import YEAR
from shiprel.sea.scatter import Scatter, spectra_of
from shiprel.sea.spectrum import PeriodKind

LABELS = ("condition", "speed", "hs", "period", "heading_deg")


class LongTerm(RayleighMixture):
    """The distribution of the amplitude of one cycle, drawn from a whole life. It is a :class:`~shiprel.Distribution`.

    So ``isf(1e-8)`` is the usual design value. For the load in a reliability problem, use :meth:`maximum`.

    :func:`long_term` returns it. It is eq. 4.1 in chapter 4, with the weights of eq. 4.2.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> moment = loads.closed_form_rao(cases.TANKER_HULL, "moment")
        >>> life = loads.long_term(moment, sea.standard_scatter("rec34-rev1"))
        >>> print(f"{life.cycles_per_year:.2g} cycles a year, and one in 10⁸ exceeds {life.isf(1e-8) / 1e6:,.0f} MN m")
        2.7e+06 cycles a year, and one in 10⁸ exceeds 3,151 MN m
        >>> print(f"The largest in 25 years averages {life.maximum(years=25).mean / 1e6:,.0f} MN m")
        The largest in 25 years averages 3,182 MN m
    """

    cycles_per_year: float
    """The mean number of cycles in a calendar year."""

    _cells: pd.DataFrame

    def __init__(self, _cells: pd.DataFrame, _weighting: str) -> None:
        p = _cells.time.to_numpy()
        T_z = _cells.tz.to_numpy()
        sigma = _cells.rms.to_numpy()

        # The weights of eq. 4.2 are these rates, which the mixture divides by their sum.
        cycles_per_second = p / T_z
        weights = cycles_per_second if _weighting == "cycles" else p
        super().__init__(sigma, weights)

        cycles_per_year = float(YEAR * cycles_per_second.sum())
        vars(self).update(_cells=_cells, cycles_per_year=cycles_per_year)

    @property
    def cells(self) -> pd.DataFrame:
        """The terms of the sum, by ``condition``, ``speed``, ``hs``, ``period`` and ``heading_deg``.

        ``time`` is each one's share of the life, and ``rms``, ``tz``, ``bandwidth`` and ``q`` describe its response.
        """
        return self._cells.copy()

    @by_label
    def maximum(self, years: ArrayLike = 1) -> Distribution:
        """Return the distribution of the largest amplitude in so many years (eq. 4.3).

        It treats the cycles as independent. Large ones come together in storms, so it errs on the high side.

        Args:
            years: The length of the period, in calendar years.

        Returns:
            The distribution, in the unit of the response.
        """
        years = positive("years", years)
        N = years * self.cycles_per_year
        require(N >= 1, "years", years, "that is less than one cycle")

        return covering(years, "year", largest(self, N))

    def contributions(self, level: float, by: str | Sequence[str] = ("hs", "period")) -> pd.Series:
        """Return the share of the exceedances of a level that comes from each sea state.

        Args:
            level: The amplitude, in the unit of the response.
            by: What to group them by: one or more of the first five columns of :attr:`cells`.

        Returns:
            The shares, which add up to one, with the largest first.
        """
        names = [by] if isinstance(by, str) else list(by)
        for name in names or [""]:
            one_of("by", name, LABELS)
        level = single("level", at_least("level", level, 0))

        shares = softmax(self._log_terms(level))  # each term of eq. 4.1, over their sum

        groups = self._cells.assign(share=shares).groupby(names)
        return groups["share"].sum().sort_values(ascending=False)

    def weibull(self, between: tuple[float, float] = (1e-2, 1e-8)) -> Weibull:
        """Return the straight line on Weibull paper that fits best (eqs. 4.5 and 4.6).

        Args:
            between: The two probabilities of exceedance between which it is fitted.

        Returns:
            The Weibull distribution of that line, with its scale in the unit of the response.
        """
        ends = positive("between", between)
        if ends.shape != (2,) or ends.max() >= 1 or ends[0] == ends[1]:
            raise InputError(f"between is {between!r}, but it must be two different probabilities, as in (1e-2, 1e-8).")

        P = np.geomspace(ends[0], ends[1], 25)
        x = self.isf(P)

        # ln x = ln(−ln P) / shape + ln scale
        slope, intercept = np.polyfit(np.log(-np.log(P)), np.log(x), 1)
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

    This is eq. 4.1 in chapter 4. The sum runs over conditions, sea states and headings, and :math:`\sigma_i` is the rms
    of the response in each.

    Args:
        rao: One RAO for a life spent wholly at sea, or a :class:`Condition`, or several of those by name.
        scatter: The wave climate.
        heading_deg: The main directions of the waves, in degrees; by default every 15°.
        heading_share: How often each occurs, on any scale; by default equally.
        spreading: The exponent n of a cosⁿ spreading, or ``None`` for long-crested seas.
        gamma: The peak factor of the JONSWAP spectrum; 1 gives Bretschneider's.
        weighting: ``"cycles"`` makes :math:`w_i` the share of the response's cycles (eq. 4.2; Huss, eq. 4), and
            ``"time"`` the share of the time (Huss, eq. 3).

    Returns:
        The distribution of one cycle's amplitude, in the RAO's unit times metres, as a :class:`LongTerm`.

    Examples:
        >>> from shiprel import loads, sea
        >>> hull = loads.Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
        >>> moment = long_term(loads.closed_form_rao(hull, "moment"), sea.standard_scatter("rec34-rev1"))
        >>> print(f"{moment.isf(1e-8) / 1e6:,.0f} MN m")
        3,137 MN m
    """
    instance("scatter", scatter, Scatter, "sea.standard_scatter('rec34-rev1') or sea.read_scatter(path)")
    one_of("weighting", weighting, ("cycles", "time"))
    headings, heading_shares = headings_and_shares(heading_deg, heading_share)
    conditions = named_conditions(rao)

    rows, columns = np.nonzero(scatter.probability)
    seas = _Seas(
        hs=scatter.hs[rows],
        period=scatter.period[columns],
        probability=scatter.probability[rows, columns],
        period_kind=scatter.period_kind,
        gamma=gamma,
        heading_deg=headings,
        heading_share=heading_shares,
        spreading=spreading,
    )

    # Each condition, sea state and heading is one cell, which gives one term of eq. 4.1.
    tables = []
    for name, condition in conditions.items():
        for rao_at_speed, applies in speed_bands(condition, seas.hs):
            table = _cells(name, rao_at_speed, condition.share, seas.only(applies))
            tables.append(table)
    cells = pd.concat(tables, ignore_index=True)

    if not (cells.time * cells.rms).any():
        raise InputError("The response is zero in every sea state and heading that occurs, so it has no distribution.")
    return LongTerm(cells, weighting)


@dataclass(frozen=True, kw_only=True)
class _Seas:
    """The seas that a ship meets. The first three arrays have one value for each sea state that occurs."""

    hs: Array
    period: Array
    probability: Array
    period_kind: PeriodKind
    gamma: float
    heading_deg: Array
    heading_share: Array
    spreading: float | None

    def only(self, chosen: Mask) -> _Seas:
        """Return some of the sea states."""
        return replace(self, hs=self.hs[chosen], period=self.period[chosen], probability=self.probability[chosen])


def _cells(condition: str, rao: RAO, share_of_life: float, seas: _Seas) -> pd.DataFrame:
    """Return a row for each sea state and heading, with its share of the time and the response in it."""
    hs = seas.hs[:, None]
    unit = _moments_in_unit_seas(rao, seas)

    time = share_of_life * seas.probability[:, None] * seas.heading_share  # p_i
    rms = hs * unit.rms  # σ_i

    variance_inside = np.sum(time * hs**2 * unit.m0)
    variance_outside = np.sum(time * hs**2 * unit.outside)
    warn_if_coarse(rao, seas.heading_deg, seas.spreading)
    warn_if_outside(rao, variance_inside, variance_outside)

    labels = {"speed": rao.speed, "hs": hs, "period": seas.period[:, None], "heading_deg": seas.heading_deg}
    response = {"time": time, "rms": rms, "tz": unit.tz, "bandwidth": unit.bandwidth, "q": unit.q}

    columns = {}
    for name, values in (labels | response).items():
        columns[name] = np.broadcast_to(np.asarray(values), time.shape).ravel()
    return pd.DataFrame({"condition": condition, **columns})


def _moments_in_unit_seas(rao: RAO, seas: _Seas) -> Moments:
    """Return the moments by sea state and heading, as if each sea were 1 m high.

    The variance goes as Hs², so one integral serves all the heights at a period.
    """
    periods, place = np.unique(seas.period, return_inverse=True)
    spectra = spectra_of(1.0, periods[:, None], seas.period_kind, seas.gamma)

    by_period = spectral_moments(rao, spectra, seas.heading_deg, seas.spreading)
    return Moments(*(moment[place] for moment in by_period))
