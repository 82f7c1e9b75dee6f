"""The chance of a crack by a given age, in Wirsching's and in Munse's form (SSC-351 §9.3 and §9.4)."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gamma, ndtr

from shiprel.arrays import Array, Real, finite, frozen, instance, plain, positive, require, single
from shiprel.errors import InputError
from shiprel.fatigue.loading import Loading
from shiprel.fatigue.miner import as_loading, damage, damage_by_slope, factor_that_uses_up
from shiprel.fatigue.rainflow import Cycles
from shiprel.fatigue.sn_curves import SNCurve
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.reliability.distributions.weibull import Weibull
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.results import Result, Summary, show


@by_label
def stress_error(*parts: tuple[ArrayLike, ArrayLike]) -> Lognormal:
    """Return a product of independent lognormal factors, each given as (median, COV) (SSC-351 eqs. 9.20 and 9.21).

    Examples:
        >>> error = stress_error((0.9, 0.3), (1.0, 0.4))
        >>> print(f"{error.ppf(0.5):.2f} {error.cov:.3f}")
        0.90 0.514
    """
    if not parts or not all(isinstance(part, tuple | list) and len(part) == 2 for part in parts):
        raise InputError(
            "Give each factor as a pair of its median and its COV, as in stress_error((0.9, 0.3), (1, 0.2))."
        )
    for _, cov in parts:
        require(positive("a COV", cov) <= 3, "a COV", cov, "it must be a fraction; write 25% as 0.25")
    log_mean = sum(np.log(positive("a median", median)) for median, _ in parts)
    log_variance = sum(np.log1p(np.square(cov)) for _, cov in parts)
    return Lognormal.from_parameters(log_mean=log_mean, log_std=np.sqrt(log_variance))


MINER_LIMIT = stress_error((1, 0.3))


def at_ages(years: Array, pf: Real, beta: Real, method: str) -> Result:
    """Return a result that says what ages it covers."""
    ages = " to ".join(dict.fromkeys(f"{age:g}" for age in (years.min(), years.max())))
    return Result(frozen(pf), frozen(beta), method, f"{ages} year{'' if ages == '1' else 's'}")


@dataclass(frozen=True, repr=False, eq=False)
class _Format(Summary, ABC):
    curve: SNCurve
    loading: Loading | Cycles
    years: float

    def __post_init__(self) -> None:
        loading, years = as_loading(self.curve, self.loading), single("years", positive("years", self.years))
        require(loading._years in (None, years), "years", years, f"the loading is that of {loading._years} years")
        vars(self).update(curve=self.curve.mean, loading=loading, years=years)
        require(np.greater(self.damage, 0), "the damage", self.damage, "with none, the life has no end")

    @property
    @abstractmethod
    def life(self) -> Distribution:
        """The distribution of the time to a crack, in years."""

    @property
    def damage(self) -> Real:
        """The computed damage in the service life, on the mean curve and with no allowance for any error."""
        return damage(self.curve, self.loading)

    @by_label
    def reliability(self, years: ArrayLike | None = None) -> Result:
        """Return the chance of a crack by an age, and its safety index; by default at the end of the service life."""
        ages = positive("years", self.years if years is None else years)
        beta = -self.life.to_standard(ages)
        return at_ages(ages, ndtr(-beta), beta, self._title())

    @by_label
    def allowable_factor(self, beta: ArrayLike) -> Real:
        """Return the factor by which every range may be multiplied, for this safety index over the service life."""
        u = -finite("beta", beta)
        return factor_that_uses_up(
            self.curve, lambda factor: replace(self, loading=self._scaled(factor)).life.from_standard(u) / self.years
        )

    @by_label
    def target_damage(self, beta: ArrayLike) -> Real:
        """Return the largest :attr:`damage` that gives this safety index (SSC-351 eq. 9.37).

        With one slope, its m-th root is the reliability factor of eqs. 9.35 and 9.36.
        """
        return damage(self.curve, self._scaled(self.allowable_factor(beta)))

    @property
    def _batch_shape(self) -> tuple[int, ...]:
        return self.life.batch_shape

    def _scaled(self, factor: Real) -> Loading:
        return as_loading(self.curve, self.loading).scaled(factor)

    def _rows(self) -> dict[str, str]:
        return {
            "damage, mean curve": show(self.damage, "{:.3g}"),
            "median life (years)": show(self.life.ppf(0.5), "{:.3g}"),
        } | self.reliability()._rows()


@by_label
@dataclass(frozen=True, repr=False, eq=False)
class LognormalFormat(_Format):
    r"""Wirsching's model of a detail: three lognormal factors make a lognormal life (SSC-351 eqs. 9.14 to 9.19).

    .. math:: \text{life} = \text{years} \times \frac{\Delta\, (K/\tilde K)}{B^m D}

    It is exact for one slope. With two, m is the mean slope at the median stress, weighted by damage, which errs on the
    safe side; :meth:`problem` has the exact limit state.

    Attributes:
        curve: The S-N curve. Its mean curve is taken, and its ``log_std`` is the scatter of K.
        loading: The ranges in the service life.
        years: The length of that life.
        stress_error: B, the true stress over the computed one, as from :func:`stress_error`.
        miner_limit: Δ, the damage at which a crack comes; by default with a median of 1 and a COV of 0.3.

    Examples:
        >>> curve = SNCurve(m=3, log_k=12.6, log_std=0.2)
        >>> detail = LognormalFormat(curve, Loading.weibull(200, 1e8, 1), 25, stress_error((1, 0.2)))
        >>> print(f"{detail.damage:.3f} {detail.reliability().beta:.2f}")
        0.193 2.04
    """

    stress_error: Lognormal
    miner_limit: Lognormal = MINER_LIMIT

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in "stress_error", "miner_limit":
            instance(name, getattr(self, name), Lognormal, "fatigue.stress_error((median, cov))")
        require(self.curve.log_std > 0, "the curve's log_std", 0, "this format needs the scatter of the tests")

    @property
    def life(self) -> Lognormal:
        """The distribution of the time to a crack, in years."""
        total, shared, own = self._terms()
        log_median = np.log(self.years / total) + self.miner_limit.log_mean
        return Lognormal.from_parameters(log_mean=log_median, log_std=np.hypot(shared, own))

    @property
    def correlation(self) -> Real:
        """The correlation of ln(life) between like joints, if they share B and nothing else (SSC-351 eq. 9.45)."""
        _, shared, own = self._terms()
        return plain(shared**2 / (shared**2 + own**2))

    def problem(self) -> Problem:
        """Return the limit state for any other method, in ``delta``, ``b``, and ``k``, which is K over its median."""

        def margin(delta: Any, b: Any, k: Any) -> Any:
            return np.log(delta * k / sum(damage_by_slope(self.curve, self._scaled(b))))

        if as_loading(self.curve, self.loading)._batch_shape:
            raise InputError("The loading is an array, but a problem needs one loading.")
        k = Lognormal.from_parameters(log_mean=0, log_std=np.log(10) * self.curve.log_std)
        variables = {"delta": self.miner_limit, "b": self.stress_error, "k": k}
        return Problem(margin, variables, period=self.reliability().period)

    def _terms(self) -> tuple[Array, Array, Array]:
        """Return the damage at the median stress, and the std of ln(life) from B and from the joint itself."""
        above, below = damage_by_slope(self.curve, self._scaled(np.exp(self.stress_error.log_mean)))
        slope = (self.curve.m * above + self.curve._lower_slope * below) / (above + below)
        own = np.hypot(np.log(10) * self.curve.log_std, self.miner_limit.log_std)
        return above + below, slope * self.stress_error.log_std, own

    def _title(self) -> str:
        return "Fatigue, lognormal format"


@by_label
@dataclass(frozen=True, repr=False, eq=False)
class WeibullFormat(_Format):
    """Munse's model of a detail: a Weibull life, whose mean is the one that the mean curve gives.

    Its shape is cov to the power −1.08 (SSC-351 eq. 9.30). The report's eq. 9.28 is the first term of its distribution
    function, and so a little higher.

    Attributes:
        curve: The S-N curve. Its mean curve is taken.
        loading: The ranges in the service life.
        years: The length of that life.
        cov: The COV of the life from all causes, as from :func:`~shiprel.combined_cov`. Munse recommends 0.8.
    """

    cov: ArrayLike = 0.8

    @property
    def life(self) -> Weibull:
        """The distribution of the time to a crack, in years."""
        shape = positive("cov", self.cov) ** -1.08
        return Weibull.from_parameters(scale=self.years / self.damage / gamma(1 + 1 / shape), shape=shape)

    def _title(self) -> str:
        return "Fatigue, Weibull format"
