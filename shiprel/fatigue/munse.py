"""Munse's Weibull format (eq. 16.5; SSC-351 §9.3).

It does not build the life from its parts. It gives the life a Weibull distribution, whose shape comes from one COV, and
whose mean is the life that the mean S-N curve gives.
"""

from __future__ import annotations

from dataclasses import dataclass

from numpy.typing import ArrayLike
from scipy.special import gamma, ndtri_exp

from shiprel.arrays import Array, positive
from shiprel.fatigue.formats import Format
from shiprel.fatigue.loading import Loading
from shiprel.fatigue.rainflow import Cycles
from shiprel.fatigue.sn_curves import SNCurve
from shiprel.labels import by_label
from shiprel.reliability.distributions.weibull import Weibull


@by_label
@dataclass(frozen=True, repr=False, eq=False)
class WeibullFormat(Format):
    """Munse's model of a detail: a Weibull life, whose mean is the one that the mean curve gives.

    See eq. 16.5 in chapter 16. Its shape is cov to the power −1.08 (SSC-351 eq. 9.30). SSC-351 eq. 9.28 is the first
    term of its distribution function, and so a little higher.

    Attributes:
        curve: The S-N curve. Its mean curve is taken.
        loading: The stress ranges in the service life, in MPa.
        years: The length of that life, in years.
        cov: The COV of the life from all causes, as from :func:`~shiprel.combined_cov`. Munse recommends 0.8.

    Examples:
        >>> detail = WeibullFormat(SNCurve(m=3, log_k=12.6), Loading.weibull(200, 1e8, 1), years=25)
        >>> print(f"mean life {detail.life.mean:.0f} years, pf = {detail.reliability().pf:.3f}")
        mean life 130 years, pf = 0.106
    """

    curve: SNCurve
    loading: Loading | Cycles
    years: float
    cov: ArrayLike = 0.8

    @property
    def life(self) -> Weibull:
        """The distribution of the time to a crack, in years (eq. 16.5)."""
        V_T = positive("cov", self.cov)

        shape = V_T**-1.08  # ξ_T
        mean_life = self.years / self.damage  # T_L/D
        scale = mean_life / gamma(1 + 1 / shape)  # λ_T
        return Weibull.from_parameters(scale=scale, shape=shape)

    def _safety_index(self, life: Weibull, t: Array) -> Array:
        """Return the β for which Φ(−β) = pf = 1 − exp(−z^ξ) (eq. 16.5)."""
        z = t / life.scale
        ln_survival = -(z**life.shape)  # ln(1 − pf), which keeps its digits in both tails
        return ndtri_exp(ln_survival)  # Φ⁻¹(1 − pf)

    def _title(self) -> str:
        return "Fatigue, Weibull format"
