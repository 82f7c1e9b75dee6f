"""What Wirsching's format and Munse's have in common (chapter 16; SSC-351 §9.3 and §9.4).

A format turns a computed damage into a distribution of the life. The chance of a crack by any age follows from that,
and so does the stress that may be allowed. The two formats are in the modules ``wirsching`` and ``munse``.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from shiprel.arrays import Array, Real, Shape, common_shape, finite, frozen, positive, require, single
from shiprel.fatigue.loading import Loading
from shiprel.fatigue.miner import as_loading, damage, factor_that_uses_up
from shiprel.fatigue.rainflow import Cycles
from shiprel.fatigue.sn_curves import SNCurve
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.results import Result, Summary, show


@dataclass(frozen=True, repr=False, eq=False)
class Format(Summary, ABC):
    """A detail, with its mean S-N curve and its loading over a service life of so many years."""

    curve: SNCurve
    loading: Loading | Cycles
    years: float

    def __post_init__(self) -> None:
        loading = as_loading(self.curve, self.loading)
        years = single("years", positive("years", self.years))
        covered = loading.terms.years
        require(covered in (None, years), "years", years, f"the loading is that of {covered} years")

        # A probability needs the best estimate, without the margin that is hidden in a design curve
        vars(self).update(curve=self.curve.mean, loading=loading, years=years)

        D = self.damage
        require(D > 0, "the damage", D, "with none, the life has no end")

    @property
    @abstractmethod
    def life(self) -> Distribution:
        """The distribution of the time to a crack, in years."""

    @abstractmethod
    def _safety_index(self, life: Any, t: Array) -> Array:
        """Return β against a crack by the age t, given this format's own :attr:`life`."""

    @property
    def damage(self) -> Real:
        """The computed damage D in the service life, on the mean curve and with no allowance for any error."""
        return damage(self.curve, self.loading)

    @by_label
    def reliability(self, years: ArrayLike | None = None) -> Result:
        """Return the chance of a crack by an age: eq. 16.4 in Wirsching's format, and eq. 16.5 in Munse's.

        Args:
            years: The age, in years; by default the end of the service life.

        Returns:
            The probability and its safety index, with the period that they cover.
        """
        ages = positive("years", self.years if years is None else years)
        life = self.life
        common_shape(years=ages.shape, detail=life.batch_shape)

        with np.errstate(all="ignore"):  # far out in a tail, an infinite index is the right limit
            beta = self._safety_index(life, ages)
        pf = ndtr(-beta)

        return at_ages(ages, pf, beta, self._title())

    @by_label
    def allowable_factor(self, beta: ArrayLike) -> Real:
        r"""Return the factor by which every range may be multiplied, for a target safety index.

        With one slope it is :math:`(D_T/D)^{1/m}`. For Weibull ranges, the largest range times that factor is eq. 16.7:

        .. math:: \Delta\sigma_0 = (\tilde K/n)^{1/m}\, F_L\, D_T^{1/m}

        The factor is found here by iteration and not by that formula, so that any loading and a knee will do too.

        Args:
            beta: The target index, against a crack in the service life.

        Returns:
            The factor on stress. It is below one if the detail misses the target as it stands.
        """
        target = finite("beta", beta)

        def reserve(factor: Array) -> Real:
            """Return the age at which the index falls to the target, over the service life."""
            trial = replace(self, loading=self._scaled_loading(factor))
            return trial.life.from_standard(-target) / self.years

        return factor_that_uses_up(self.curve, reserve)

    @by_label
    def target_damage(self, beta: ArrayLike) -> Real:
        r"""Return the largest :attr:`damage` that gives a target safety index (SSC-351 eq. 9.37).

        With one slope it is eq. 16.6 in Wirsching's format, and eq. 16.5 solved for D in Munse's. Its m-th root is then
        the reliability factor of eq. 16.7 (SSC-351 eqs. 9.35 and 9.36). In Wirsching's format,

        .. math:: D_T = \frac{\tilde\Delta}{\tilde B^m\, e^{\beta_T \sigma_{\ln T}}}

        Args:
            beta: The target index, against a crack in the service life.

        Returns:
            The target damage, which is Miner's sum on the mean curve.
        """
        factor = self.allowable_factor(beta)
        return damage(self.curve, self._scaled_loading(factor))

    @property
    def batch_shape(self) -> Shape:
        """The shape of the array of details; empty for one."""
        return self.life.batch_shape

    def _scaled_loading(self, factor: Real) -> Loading:
        return as_loading(self.curve, self.loading).scaled(factor)

    def _rows(self) -> dict[str, str]:
        own_rows = {
            "damage, mean curve": show(self.damage, "{:.3g}"),
            "median life (years)": show(self.life.ppf(0.5), "{:.3g}"),
        }
        return own_rows | self.reliability().printout.rows


def at_ages(years: Array, pf: Real, beta: Real, method: str) -> Result:
    """Return a result that says what ages it covers."""
    youngest = f"{years.min():g}"
    oldest = f"{years.max():g}"

    ages = youngest if youngest == oldest else f"{youngest} to {oldest}"
    unit = "year" if ages == "1" else "years"
    return Result(frozen(pf), frozen(beta), method, f"{ages} {unit}")
