"""The largest moment of a year, as a function of three standard normal variables (Zhang and Zhao, §1.1 and §1.2)."""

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
from shiprel.sea.spectrum import period_from_moments

PERIODS = np.geomspace(3, 40, 80)  # s; beyond these the response is taken as at the nearer end


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class WorstSea(Summary):
    """The largest response in the highest sea state of a period. :func:`worst_sea` builds it from an RAO and a climate.

    It looks in the highest sea only. A lower one with a worse period can do more, so it errs on the low side.

    See eq. 19.3 in chapter 19.

    Attributes:
        hs: The distribution of the highest significant height.
        period: A function from a height to the distribution of the wave period.
        unit_rms: A function from that period to the rms of the response in a sea 1 m high.
        response_tz: A function from that period to the response's own.
        duration: The length of a sea state, in seconds.
    """

    hs: Distribution
    period: Callable[[Array], Distribution]
    unit_rms: Callable[[Array], Array]
    response_tz: Callable[[Array], Array]
    duration: float = 3 * 3600

    def __post_init__(self) -> None:
        for name in "period", "unit_rms", "response_tz":  # so that the result can be pickled
            if not isinstance(vars(self)[name], Portable):
                vars(self)[name] = Portable(vars(self)[name])

    @by_label
    def response(self, a: ArrayLike, b: ArrayLike, c: ArrayLike) -> Real:
        r"""Return it for standard normal values: ``b`` sets the height, ``c`` the period and ``a`` the peak.

        .. math:: \sigma \sqrt{-2 \ln\left[-\frac{T_z}{\text{duration}} \ln \Phi(a)\right]}
        """
        matching(a=(a := finite("a", a)), b=b, c=c)
        hs = np.asarray(self.hs.from_standard(b))
        period = np.asarray(self.period(hs).from_standard(c))
        with np.errstate(divide="ignore"):
            level = -2 * np.log(-self.response_tz(period) / self.duration * log_ndtr(a))
        return plain(hs * self.unit_rms(period) * np.sqrt(np.maximum(level, 0)))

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
        """Return the limit state, strength − static load − response, with all three as sizes in one unit."""

        def margin(strength: Any, static_load: Any, a: Any, b: Any, c: Any) -> Any:
            return strength - static_load - self.response(a, b, c)

        variables = {"strength": strength, "static_load": static_load} | dict.fromkeys("abc", Normal(0, 1))
        return Problem(margin, variables, period=period)

    @cached_property
    def _moments(self) -> tuple[float, float]:
        u, w = np.polynomial.hermite_e.hermegauss(15)
        values, weights = self.response(*np.ix_(u, u, u)), np.einsum("i,j,k", w, w, w)
        mean = float(np.average(values, weights=weights))
        return mean, float(np.sqrt(np.average((values - mean) ** 2, weights=weights)))

    def _title(self) -> str:
        return "Largest response in the highest sea"

    def _rows(self) -> dict[str, str]:
        return {"mean Hs (m)": f"{self.hs.mean:.1f}", "mean": f"{self.mean:.3g}", "std": f"{self.std:.3g}"}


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

    Args:
        rao: The response.
        climate: The joint distribution of height and period.
        n_sea_states: How many are drawn from it; by default those in 365 days. If the climate is that of the seas above
            some height only, multiply by their share of the time.
        duration: The length of each, in seconds.
        heading_deg: The heading in the highest sea.
        spreading: As in :func:`short_term`.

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
    n = 365 * 86_400 / duration if n_sea_states is None else n_sea_states
    highest = largest(climate.hs, single("n_sea_states", at_least("n_sea_states", n, 1)))
    m0, _, m2, _, outside = spectral_moments(rao, spectra_of(1.0, PERIODS, climate.period_kind, 1), heading, spreading)
    likely = np.searchsorted(PERIODS[:-1], climate.period(highest.ppf(0.5)).mean)
    warn_if_coarse(rao, heading, spreading)
    warn_if_outside(rao, m0[likely], outside[likely])

    def smooth(values: Real) -> Callable[[Array], Array]:
        spline = CubicSpline(PERIODS, np.log(positive("the response at each period", values)))
        return lambda period: np.exp(spline(np.clip(period, *PERIODS[[0, -1]])))

    return WorstSea(
        hs=highest,
        period=climate.period,
        unit_rms=smooth(np.sqrt(m0)),
        response_tz=smooth(period_from_moments(m0, m2, 2)),
        duration=duration,
    )
