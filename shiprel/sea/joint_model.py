"""A wave climate as a formula: a Weibull height, and a lognormal period given the height."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, least_squares
from scipy.special import gamma

from shiprel.arrays import Array, Real, at_least, axis, finite, instance, one_of, positive, require
from shiprel.errors import ConvergenceError, InputError, warn
from shiprel.labels import by_label
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.results import Summary
from shiprel.sea.scatter import Scatter
from shiprel.sea.spectrum import PERIOD_KINDS, PeriodKind

_PUBLISHED = {  # DNV-RP-C205: the scale, shape and location of Hs; a0, a1, a2; b0, b1, b2
    "north-atlantic": ((3.041, 1.484, 0.661), (0.70, 1.27, 0.131), (0.1334, 0.0264, -0.1906)),
    "worldwide": ((1.798, 1.214, 0.856), (-1.01, 2.847, 0.075), (0.161, 0.146, -0.683)),
}


def _log_mean(a: Sequence[float], hs: Array) -> Array:
    return a[0] + a[1] * hs ** a[2]


def _log_std(b: Sequence[float], hs: Array) -> Array:
    return b[0] + b[1] * np.exp(b[2] * hs)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SeaStateModel(Summary):
    r"""The joint distribution of significant height and period, which goes on where a table's counts run out.

    Given a height h, the logarithm of the period is normal, with mean :math:`a_0 + a_1 h^{a_2}` and standard deviation
    :math:`b_0 + b_1 e^{b_2 h}`. In a :class:`~shiprel.Problem`, write ``{"hs": model.hs, "tz": model.period}``.

    See chapter 4.

    Attributes:
        hs: The distribution of the height, in metres.
        log_mean: a₀, a₁ and a₂, for periods in seconds.
        log_std: b₀, b₁ and b₂.
        period_kind: Which period it describes.

    Examples:
        >>> print(f"{SeaStateModel.standard('north-atlantic').period(10).mean:.1f}")
        11.3
    """

    hs: Weibull
    log_mean: tuple[float, ...]
    log_std: tuple[float, ...]
    period_kind: PeriodKind = "tz"

    def __post_init__(self) -> None:
        instance("hs", self.hs, Weibull, "Weibull.from_parameters(...)")
        one_of("period_kind", self.period_kind, PERIOD_KINDS)
        if self.hs.batch_shape:
            raise InputError("hs is an array of distributions, but it must be one.")
        require(self.hs.location >= 0, "the location of hs", self.hs.location, "a height cannot be negative")
        for name in "log_mean", "log_std":
            if (values := finite(name, getattr(self, name))).shape != (3,):
                raise InputError(f"{name} is {getattr(self, name)!r}, but it must be three coefficients.")
            vars(self)[name] = tuple(values.tolist())

    @classmethod
    def standard(cls, name: Literal["north-atlantic", "worldwide"]) -> SeaStateModel:
        """Return a model of Hs and Tz from DNV-RP-C205, as transcribed for teaching."""
        one_of("name", name, _PUBLISHED)
        (scale, shape, location), a, b = _PUBLISHED[name]
        return cls(hs=Weibull.from_parameters(scale=scale, shape=shape, location=location), log_mean=a, log_std=b)

    @classmethod
    def fit(cls, scatter: Scatter) -> SeaStateModel:
        """Fit the model to a scatter diagram; for a buoy's record, make one with narrow classes first.

        The height is given the table's mean, variance and skewness, which attends to the tail more than likelihood
        does. The two curves are fitted to the moments of ln T in each row, by least squares weighted with the root of
        the row's probability. Sheppard's correction removes the variance that the width of the classes adds.
        """
        instance("scatter", scatter, Scatter, "sea.standard_scatter(name)")
        rows = np.count_nonzero(scatter.probability, axis=1) > 1
        if rows.sum() < 4:
            raise InputError("The fit needs four or more classes of height that each hold two or more periods.")
        hs, share = scatter.hs[rows], scatter.probability[rows].sum(axis=1)
        given, log_t = scatter.probability[rows] / share[:, None], np.log(scatter.period)
        mean = given @ log_t
        variance = given @ log_t**2 - mean**2
        std = np.sqrt(np.maximum(variance - given @ np.gradient(log_t) ** 2 / 12, variance / 4))
        a = _curve(_log_mean, hs, mean, share, (1.0, 1.0, 0.2), ([-np.inf, -np.inf, 0.01], [np.inf, np.inf, 3]))
        b = _spread_curve(hs, std, share)
        height = _three_moment_weibull(scatter.hs, scatter.probability.sum(axis=1))
        return cls(hs=height, log_mean=a, log_std=b, period_kind=scatter.period_kind)

    @by_label
    def period(self, hs: ArrayLike) -> Lognormal:
        """Return the distribution of the period at this height."""
        hs = at_least("hs", hs, 0)
        return Lognormal.from_parameters(log_mean=_log_mean(self.log_mean, hs), log_std=_log_std(self.log_std, hs))

    @by_label
    def pdf(self, hs: ArrayLike, period: ArrayLike) -> Real:
        """Return the joint density, per metre and per second."""
        return self.hs.pdf(hs) * self.period(hs).pdf(period)

    def scatter(self, hs: ArrayLike | None = None, period: ArrayLike | None = None) -> Scatter:
        """Return the table with these class midpoints, by default 0.5 m apart up to 25 m and 0.5 s apart up to 25 s.

        The outer classes take in whatever lies beyond them.
        """
        hs, period = (
            axis(name, positive(name, np.arange(0.25, 25, 0.5) if given is None else given), 2)
            for name, given in (("hs", hs), ("period", period))
        )
        by_height = -np.diff(self.hs.sf(_edges(hs)))
        by_period = -np.diff(self.period(hs[:, None]).sf(_edges(period)))
        return Scatter(hs, period, by_height[:, None] * by_period, period_kind=self.period_kind)

    def _title(self) -> str:
        return f"Weibull-lognormal model of Hs and {self.period_kind.capitalize()}"

    def _rows(self) -> dict[str, str]:
        height = f"scale {self.hs.scale:.3f}, shape {self.hs.shape:.3f}, location {self.hs.location:.3f}"
        mean, std = "{:.2f} {:+.2f} h^{:.3f}".format(*self.log_mean), "{:.3f} {:+.3f} exp({:.2f} h)"
        return {"Hs (m)": height, "mean of ln T": mean, "std of ln T": std.format(*self.log_std)}


def _edges(midpoints: Array) -> Array:
    return np.array([0, *(midpoints[:-1] + midpoints[1:]) / 2, np.inf])


def _curve(
    form: Callable[[Sequence[float], Array], Array],
    hs: Array,
    values: Array,
    share: Array,
    start: tuple[float, ...],
    bounds: tuple[list[float], list[float]],
) -> tuple[float, ...]:
    found = least_squares(lambda c: share**0.25 * (form(c, hs) - values), start, bounds=bounds, max_nfev=5000)
    if not found.success:
        raise ConvergenceError("The fit of the periods against the height did not settle.")
    return tuple(found.x)


def _spread_curve(hs: Array, std: Array, share: Array) -> tuple[float, ...]:
    """Fit b₀ + b₁ exp(b₂ h). The spread of the periods usually narrows as the sea gets higher, but it may widen."""
    falling = _curve(_log_std, hs, std, share, (0.1, 0.1, -0.3), ([0.005, 0, -5], [np.inf, np.inf, 0]))
    if np.polyfit(hs, std, 1, w=share**0.25)[0] <= 0:
        return falling

    ever_faster = _curve(_log_std, hs, std, share, (0.05, 0.05, 0.1), ([0, 0.001, 0], [np.inf, np.inf, 0.5]))
    levelling = _curve(_log_std, hs, std, share, (0.2, -0.1, -0.3), ([0.005, -np.inf, -5], [np.inf, 0, 0]))

    candidates = [b for b in (falling, ever_faster, levelling) if b[0] + b[1] > 0]  # the spread at h = 0
    return min(candidates, key=lambda b: np.sum(np.sqrt(share) * (_log_std(b, hs) - std) ** 2))


def _three_moment_weibull(hs: Array, share: Array) -> Weibull:
    def skewness(shape: float) -> float:
        g1, g2, g3 = gamma(1 + np.arange(1, 4) / shape)
        return (g3 - 3 * g1 * g2 + 2 * g1**3) / (g2 - g1**2) ** 1.5

    mean = share @ hs
    variance = share @ (hs - mean) ** 2
    std = np.sqrt(max(variance - share @ np.gradient(hs) ** 2 / 12, variance / 4))
    wanted = np.clip(share @ (hs - mean) ** 3 / std**3, skewness(20), skewness(0.2))
    unit = Weibull.from_parameters(scale=1, shape=brentq(lambda shape: skewness(shape) - wanted, 0.2, 20))
    if (location := mean - std / unit.cov) < 0:
        warn("The skewness of Hs calls for negative heights, so the fit starts at zero and keeps two moments only.")
    return Weibull(mean, std, location=max(location, 0))
