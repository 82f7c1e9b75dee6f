"""The largest moment of a year, as a function of three standard normal variables (chapter 19).

The model is that of Zhang and Zhao, §1.1 and §1.2.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.special import log_ndtr

from shiprel.arrays import Array, Real, at_least, finite, instance, matching, plain, positive, single
from shiprel.labels import by_label
from shiprel.loads.rao import RAO
from shiprel.loads.spectral_moments import spectral_moments, warn_if_coarse, warn_if_outside
from shiprel.portable import Portable
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.order_statistics import largest
from shiprel.reliability.results import Summary
from shiprel.sea.joint_model import SeaStateModel
from shiprel.sea.scatter import spectra_of

PERIODS = np.geomspace(3, 40, 80)  # s; beyond these the response is taken as at the nearer end


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class WorstSea(Summary):
    """The largest response in the highest sea state of a period. :func:`worst_sea` builds it from an RAO and a climate.

    It looks in the highest sea only. A lower one with a worse period can do more, so it errs on the low side.

    See eqs. 19.1 to 19.3 in chapter 19.

    Attributes:
        hs: The distribution of the highest significant height, in metres.
        period: A function from a height to the distribution of the wave period, in seconds.
        unit_rms: A function from that period to the rms of the response in a sea 1 m high.
        response_tz: A function from that period to the response's own, in seconds.
        duration: The length of a sea state, in seconds.

    Examples:
        >>> from shiprel import Normal, cases, form, loads, sea
        >>> climate = sea.SeaStateModel.fit(sea.standard_scatter("rec34-rev1"))
        >>> year = loads.worst_sea(loads.closed_form_rao(cases.TANKER_HULL, "moment"), climate)
        >>> print(f"{year.response(a=0, b=0, c=0) / 1e9:.1f} GN m in a middling year")
        3.1 GN m in a middling year
        >>> print(f"β = {form(year.problem(Normal(8e9, 8e8), static_load=2e9)).beta:.1f}")
        β = 3.0
    """

    hs: Distribution
    period: Callable[[Array], Distribution]
    unit_rms: Callable[[Array], Array]
    response_tz: Callable[[Array], Array]
    duration: float = 3 * 3600

    def __post_init__(self) -> None:
        for name in "period", "unit_rms", "response_tz":  # so that the result can be pickled
            function = getattr(self, name)
            if not isinstance(function, Portable):
                vars(self)[name] = Portable(function)

    @by_label
    def response(self, a: ArrayLike, b: ArrayLike, c: ArrayLike) -> Real:
        r"""Return the largest response for given values of three standard normal variables (eq. 19.3).

        .. math:: M_w = \sigma_w \sqrt{-2 \ln\left[-\frac{T_m}{T} \ln \Phi(a)\right]}

        Here :math:`\sigma_w` is the rms of the response, :math:`T_m` its zero-crossing period, and T the duration.

        Args:
            a: The variable that sets the largest peak in the sea state.
            b: The one that sets the height of that sea (eq. 19.1).
            c: The one that sets its period (eq. 19.2).

        Returns:
            The largest response, in the RAO's unit times metres.
        """
        a = finite("a", a)
        matching(a=a, b=b, c=c)

        H_s = np.asarray(self.hs.from_standard(b))  # eq. 19.1
        wave_period = np.asarray(self.period(H_s).from_standard(c))  # eq. 19.2

        sigma_w = H_s * self.unit_rms(wave_period)
        T_m = self.response_tz(wave_period)
        return plain(largest_peak(a, sigma_w, T_m, self.duration))

    @property
    def mean(self) -> float:
        """The mean of the largest response."""
        return self._moments[0]

    @property
    def std(self) -> float:
        """Its standard deviation."""
        return self._moments[1]

    @by_label
    def problem(self, strength: Variable, *, static_load: Variable = 0, period: str = "1 year") -> Problem:
        """Return the limit state, strength − static load − response, with all three as sizes in one unit.

        Args:
            strength: The strength, as a distribution or a number, in the unit of the response.
            static_load: The steady load that acts with the response, such as the still-water moment.
            period: The time in which this is the highest sea. It labels the probability of failure.

        Returns:
            A problem in the variables ``strength``, ``static_load``, ``a``, ``b`` and ``c``.
        """

        def margin(strength: Any, static_load: Any, a: Any, b: Any, c: Any) -> Any:
            return strength - static_load - self.response(a, b, c)

        standard = Normal(0, 1)
        variables = {"strength": strength, "static_load": static_load, "a": standard, "b": standard, "c": standard}
        return Problem(margin, variables, period=period)

    @cached_property
    def _moments(self) -> tuple[float, float]:
        """The mean and the standard deviation, by Gauss-Hermite quadrature over a, b and c."""
        u, w = np.polynomial.hermite_e.hermegauss(15)
        a, b, c = np.ix_(u, u, u)
        weights = np.einsum("i,j,k", w, w, w)
        values = self.response(a, b, c)

        mean = float(np.average(values, weights=weights))
        variance = np.average((values - mean) ** 2, weights=weights)
        return mean, float(np.sqrt(variance))

    def _title(self) -> str:
        return "Largest response in the highest sea"

    def _rows(self) -> dict[str, str]:
        return {"mean Hs (m)": f"{self.hs.mean:.1f}", "mean": f"{self.mean:.3g}", "std": f"{self.std:.3g}"}


def largest_peak(a: Array, sigma_w: Array, T_m: Array, T: float) -> Array:
    """Return the level that the largest peak in T seconds stays below with the probability Φ(a) (eq. 19.3)."""
    chance_in_a_cycle = -T_m / T * log_ndtr(a)

    with np.errstate(divide="ignore"):
        level_squared = -2 * np.log(chance_in_a_cycle)
    return sigma_w * np.sqrt(np.maximum(level_squared, 0))


def worst_sea(
    rao: RAO,
    climate: SeaStateModel,
    n_sea_states: float | None = None,
    *,
    duration: float = 3 * 3600,
    heading_deg: float = 180,
    spreading: float | None = None,
) -> WorstSea:
    """Return Zhang and Zhao's model of the largest response, with Bretschneider's spectrum.

    It follows steps 3 to 5 of chapter 19, which lead to eq. 19.3.

    Args:
        rao: The response, at the speed that she keeps in the highest sea.
        climate: The joint distribution of height and period.
        n_sea_states: How many are drawn from it; by default those in 365 days. If the climate is that of the seas above
            some height only, multiply by their share of the time.
        duration: The length of each, in seconds.
        heading_deg: The heading in the highest sea, in degrees; 180 is a head sea.
        spreading: The exponent n of :func:`~shiprel.sea.spreading_weights`, or ``None`` for a long-crested sea.

    Returns:
        The largest response as a function of three standard normal variables, as a :class:`WorstSea`.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> climate = sea.SeaStateModel.fit(sea.standard_scatter("rec34-rev1"))
        >>> moment = loads.closed_form_rao(cases.TANKER_HULL, "moment")
        >>> print(f"{worst_sea(moment, climate).mean / 1e9:.1f} GN m")
        3.1 GN m
    """
    instance("rao", rao, RAO, "loads.closed_form_rao(hull, 'moment')")
    instance("climate", climate, SeaStateModel, "sea.SeaStateModel.fit(scatter)")
    heading = np.array(single("heading_deg", finite("heading_deg", heading_deg)))
    duration = single("duration", at_least("duration", duration, 600))
    if n_sea_states is None:
        n_sea_states = 365 * 86_400 / duration
    N = single("n_sea_states", at_least("n_sea_states", n_sea_states, 1))

    highest = largest(climate.hs, N)  # eq. 19.1

    # The rms is proportional to the height, so seas 1 m high will serve for all.
    unit_seas = spectra_of(1.0, PERIODS, climate.period_kind, 1)
    moments = spectral_moments(rao, unit_seas, heading, spreading)

    # The RAO's range is judged in the sea of a middling year.
    usual_period = climate.period(highest.ppf(0.5)).mean
    usual = np.searchsorted(PERIODS[:-1], usual_period)
    warn_if_coarse(rao, heading, spreading)
    warn_if_outside(rao, moments.m0[usual], moments.outside[usual])

    return WorstSea(
        hs=highest,
        period=climate.period,
        unit_rms=_smooth_in_period(moments.rms),
        response_tz=_smooth_in_period(moments.tz),
        duration=duration,
    )


def _smooth_in_period(values: Real) -> Callable[[Array], Array]:
    """Return a smooth, positive function of the wave period, which has these values at ``PERIODS``."""
    values = positive("the response at each period", values)
    spline = CubicSpline(PERIODS, np.log(values))

    def at(period: Array) -> Array:
        within_table = np.clip(period, PERIODS[0], PERIODS[-1])
        return np.exp(spline(within_table))

    return at
