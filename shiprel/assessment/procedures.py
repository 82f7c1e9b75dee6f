"""The report's two ways from a table of sea states to a failure probability (SSC-351 §10.1; chapter 17)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, at_least, fraction, instance, matching, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.loads.extremes import Method, extreme_peak
from shiprel.portable import ReadOnly
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.distributions.envelope import Envelope
from shiprel.reliability.distributions.weibull import Exponential
from shiprel.reliability.level3 import direct_integration
from shiprel.reliability.order_statistics import largest
from shiprel.reliability.results import Column, Result, Summary
from shiprel.reliability.systems.bounds import Bounds, first_order_bounds


@dataclass(frozen=True, repr=False, eq=False)
class SeaBySea(Summary):
    """What :func:`short_term_procedure` returns. Chapter 17 shows why its two totals are so far apart.

    Attributes:
        each: The chance p of failure in each sea state, with all its peaks, as if she met no other.
        average: Σ p f (eq. 17.2), the report's total (SSC-351 eq. 10.2). It is the chance of failure in *one* of the
            sea states, drawn by its share, and so is below the largest of them.
        together: The chance that one hull fails when she meets them all (eq. 17.3). It is above the largest of them.

    Examples:
        >>> from shiprel import Normal
        >>> found = short_term_procedure(Normal(2800, 390), [200, 290, 240], 280, static_load=670)
        >>> print(f"{found.average:.4f} < {found.each.pf.max():.4f} < {found.together.pf:.4f}")
        0.0013 < 0.0030 < 0.0031
    """

    each: Result
    average: float
    together: Result

    def _title(self) -> str:
        return "Short-term procedure"

    def _rows(self) -> dict[str, str]:
        worst = np.max(self.each.pf)
        return {
            "average, Σ p f": f"{self.average:.3e}",
            "worst sea alone": f"{worst:.3e}",
            "all": f"{self.together.pf:.3e}",
            "period": str(self.together.period),
        }


@dataclass(frozen=True, repr=False, eq=False)
class ModeByMode(Summary):
    """What :func:`long_term_procedure` returns. See chapter 17.

    Attributes:
        mean_moment: λ, the mean of all the peaks of the wave moment, in the unit of the rms.
        one_peak: The chance of each mode under one peak drawn from the whole life, which is the report's figure.
        life: The chance of each mode under the largest of all the peaks.
        bounds: Limits on the chance of any mode in the life (eq. 14.1).

    Examples:
        >>> from shiprel import Normal
        >>> found = long_term_procedure({"yield": Normal(2000, 200)}, [50, 150], [1e7, 1e6], [0.9, 0.1])
        >>> print(f"{found.one_peak['yield']:.1e} under one peak, {found.life['yield']:.1e} in her life")
        9.7e-11 under one peak, 9.4e-04 in her life
    """

    mean_moment: float
    one_peak: Mapping[str, float]
    life: Mapping[str, float]
    bounds: Bounds

    def _title(self) -> str:
        return "Long-term procedure"

    def _heading(self) -> str:
        return "mode"

    def _rows(self) -> dict[str, str]:
        return {"mean wave moment": f"{self.mean_moment:,.6g}", "any mode, in life": repr(self.bounds)}

    def _columns(self) -> list[Column]:
        return [Column("pf, one peak", self.one_peak, "{:.2e}"), Column("pf, life", self.life, "{:.2e}")]


@by_label
def short_term_procedure(
    strength: Variable,
    rms: ArrayLike,
    n_peaks: ArrayLike,
    share: ArrayLike | None = None,
    *,
    static_load: Variable = 0,
    method: Method = "order",
) -> SeaBySea:
    r"""Find the chance of failure in each of a list of sea states, and combine them in both ways (SSC-351 §10.1 B).

    .. math::

        \text{average} &= \sum_i p_i f_i \\
        \text{together} &= \int \big[1 - F(x)\big] f_R(x)\, dx \\
        F(x) &= \prod_i F_i(x - \text{static load})

    These are eqs. 17.2 and 17.3 of chapter 17. :math:`F_i` is the distribution of the largest Rayleigh peak in sea
    state i. All moments are in one unit, which may be any. For a normal strength, the chance in one sea state
    depends only on its number of peaks and on the two ratios of eq. 17.1.

    Args:
        strength: The moment at which she fails.
        rms: The standard deviation of the wave moment in each sea state.
        n_peaks: The number of peaks that she meets in each.
        share: The fraction of the time in each; what they leave is spent in port. By default they are equal.
        static_load: The still-water moment. A random one keeps its value through all the sea states.
        method: How the largest peak in a sea state is found, as in :func:`~shiprel.loads.extreme_peak`.

    Returns:
        A :class:`SeaBySea`, with the chance in each sea state and both totals.

    Examples:
        >>> from shiprel import Normal
        >>> short_term_procedure(Normal(2800, 390), [200, 290, 240], 280, static_load=670)
        Short-term procedure
          average, Σ p f       1.280e-03
          worst sea alone      3.024e-03
          all                  3.103e-03
          period               840 peaks
    """
    rms, N, f = _sea_states(rms, n_peaks, share)
    _require_one(strength=strength, static_load=static_load)

    # Each sea state alone (eq. 9.1), and the report's weighted sum of them (eq. 17.2)
    largest_in_each = extreme_peak(rms, N, method=method)
    each = direct_integration(strength, largest_in_each, static_load=static_load)
    average = float(each.pf @ f)

    # One hull meets them all. The largest peak of all has the distribution ∏ F_i, which gives eq. 17.3.
    largest_of_all = Envelope(largest_in_each)
    period = f"{N.sum():,.0f} peaks"
    together = direct_integration(strength, largest_of_all, static_load=static_load, period=period)

    return SeaBySea(each, average, together)


@by_label
def long_term_procedure(
    strengths: Mapping[str, Variable],
    rms: ArrayLike,
    n_peaks: ArrayLike,
    share: ArrayLike | None = None,
    *,
    static_load: Variable | Mapping[str, Variable] = 0,
) -> ModeByMode:
    r"""Reduce a life to one exponential wave moment, and find the chance of each mode (SSC-351 §10.1 A).

    .. math:: \lambda = \sqrt{\pi/2}\, \sum_i f_i\, \sigma_i \Big/ \sum_i f_i

    The exponential tail is an assumption. :func:`short_term_procedure` needs none, and so checks it. See chapter 17.
    Each chance is by direct integration (eq. 9.1). All moments are in one unit, which may be any.

    Args:
        strengths: The moment at which she fails in each mode, by name.
        rms: The standard deviation of the wave moment in each sea state.
        n_peaks: The number of peaks that she meets in each.
        share: The fraction of the time in each; by default they are equal.
        static_load: The still-water moment, or one for each mode. It is positive where it adds to the wave.

    Returns:
        A :class:`ModeByMode`, with the chance of each mode under one peak and in the whole life.

    Examples:
        >>> from shiprel import Normal
        >>> found = long_term_procedure({"yield": Normal(4000, 400)}, [50, 150], [1e7, 1e6], [0.9, 0.1])
        >>> print(f"{found.mean_moment:.1f}")  # 60 √(π/2)
        75.2
    """
    instance("strengths", strengths, Mapping, "{'deck yields': Normal(2400, 310)}")
    static_loads = _for_each_mode(static_load, strengths)
    rms, N, f = _sea_states(rms, n_peaks, share)

    # The mean of Rayleigh peaks is √(π/2) σ, and λ is the average of that over her time at sea
    mean_peak = np.sqrt(np.pi / 2) * np.average(rms, weights=f)
    peak = Exponential(mean_peak)
    one_and_all = largest(peak, [1, N.sum()])  # one peak, and the largest of her life (eq. 5.4)

    one_peak = {}
    life = {}
    for mode, strength in strengths.items():
        _require_one(strength=strength, static_load=static_loads[mode])
        found = direct_integration(strength, one_and_all, static_load=static_loads[mode])
        one_peak[mode], life[mode] = np.asarray(found.pf).tolist()

    any_mode = first_order_bounds(life)  # eq. 14.1
    return ModeByMode(float(peak.mean), ReadOnly(one_peak), ReadOnly(life), any_mode)


def _for_each_mode(
    static_load: Variable | Mapping[str, Variable], strengths: Mapping[str, Variable]
) -> Mapping[str, Variable]:
    """Return the static load by mode, whether one was given for all of them or one for each."""
    by_mode = static_load if isinstance(static_load, Mapping) else dict.fromkeys(strengths, static_load)
    if not strengths or set(by_mode) != set(strengths):
        raise InputError(f"strengths has {list(strengths)} and static_load {list(by_mode)}; they need the same modes.")
    return by_mode


def _sea_states(rms: ArrayLike, n_peaks: ArrayLike, share: ArrayLike | None) -> tuple[Array, Array, Array]:
    """Check the three columns of a table of sea states, and return them with one length."""
    rms = np.atleast_1d(positive("rms", rms))
    n_peaks = at_least("n_peaks", n_peaks, 1)

    shape = matching(rms=rms, n_peaks=n_peaks, share=0 if share is None else share)
    if len(shape) != 1 or not shape[0]:
        raise InputError(f"The sea states have shape {shape}, but they must be a list of one or more.")

    if share is None:
        share = 1 / shape[0]
    shares = np.broadcast_to(fraction("share", share), shape)
    total = single("share", shares.sum())
    require(0 < total <= 1.001, "the sum of the shares", total, "it must be above 0 and at most 1")

    return np.broadcast_to(rms, shape), np.broadcast_to(n_peaks, shape), shares


def _require_one(**variables: Variable) -> None:
    for name, variable in variables.items():
        if as_distribution(name, variable).batch_shape:
            raise InputError(f"{name} is an array, but one hull meets all the sea states. Give one at a time.")
