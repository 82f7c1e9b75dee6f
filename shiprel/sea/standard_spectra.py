"""The spectra of design seas (chapter 2; SSC-351 §2.1.7).

All four have the shape of eq. 2.4, to which JONSWAP adds a sharper peak. The two formulas come first, then the
function for each spectrum, and last the class that evaluates and integrates them.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exp1, gammaincc
from scipy.special import gamma as gamma_function

from shiprel.arrays import Array, Real, at_least, matching, positive, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.sea.constants import GRAVITY
from shiprel.sea.spectrum import Spectrum, gauss_nodes

PHILLIPS_CONSTANT = 0.0081  # α, in the tail α g²/ω⁵ of a fully developed sea

_LOWEST = 0.1  # of ω/ωp; eq. 2.4 is zero to rounding well before this, and cannot be evaluated at zero
_FLANKS = ((0.5, 1.0), (1.0, 1.65))  # the ranges of ω/ωp, below the peak and above it, that JONSWAP raises


def bretschneider_density(omega: Array, hs: Real, omega_p: Real) -> Array:
    """Return S(ω) for a sea of significant height Hs whose peak is at the frequency ωp (eq. 2.4)."""
    ratio = (omega_p / omega) ** 4
    return 5 / 16 * hs**2 * ratio / omega * np.exp(-5 / 4 * ratio)


def jonswap_factor(omega: Array, omega_p: Real, gamma: Array) -> Array:
    """Return the narrow bump by which JONSWAP multiplies eq. 2.4. It is γ at the peak, and falls to 1 on each side."""
    sigma = np.where(omega < omega_p, 0.07, 0.09)
    distance = (omega / omega_p - 1) / sigma
    r = np.exp(-(distance**2) / 2)
    return gamma**r


@by_label
def bretschneider(
    hs: ArrayLike,
    *,
    tz: ArrayLike | None = None,
    tp: ArrayLike | None = None,
    t1: ArrayLike | None = None,
    t0m1: ArrayLike | None = None,
) -> Spectrum:
    r"""Return Bretschneider's spectrum, also called the two-parameter Pierson-Moskowitz.

    .. math:: S(\omega) = \frac{5}{16}\, H_s^2\, \frac{\omega_p^4}{\omega^5}
        \exp\left[-\frac54 \left(\frac{\omega_p}{\omega}\right)^4\right]

    This is eq. 2.4 in chapter 2 (SSC-351 eq. 2.33). Give the height, and just one of the periods of
    :meth:`Spectrum.period`.

    Args:
        hs: The significant wave height, in metres.
        tz: The zero-crossing period, in seconds.
        tp: The peak period 2π/ωp, in seconds.
        t1: The mean period, in seconds.
        t0m1: The energy period, in seconds.

    Returns:
        The spectrum, in m² s/rad. Arrays of heights or periods give an array of spectra.

    Examples:
        >>> print(f"{bretschneider(8, tz=10).period('tp'):.2f}")
        14.08
    """
    return jonswap(hs, tz=tz, tp=tp, t1=t1, t0m1=t0m1, gamma=1)


@by_label
def jonswap(
    hs: ArrayLike,
    *,
    tz: ArrayLike | None = None,
    tp: ArrayLike | None = None,
    t1: ArrayLike | None = None,
    t0m1: ArrayLike | None = None,
    gamma: ArrayLike = 3.3,
) -> Spectrum:
    r"""Return the JONSWAP spectrum of a growing sea: Bretschneider's, with its peak raised by the factor ``gamma``.

    It is eq. 2.4 in chapter 2 times :math:`\gamma^r`, where :math:`r = \exp[-(\omega/\omega_p - 1)^2/2\sigma^2]` and σ
    is 0.07 below the peak and 0.09 above. The result is scaled by integration, so that it has exactly the height and
    the period given. Give just one of the periods.

    Args:
        hs: The significant wave height, in metres.
        tz: The zero-crossing period, in seconds.
        tp: The peak period 2π/ωp, in seconds.
        t1: The mean period, in seconds.
        t0m1: The energy period, in seconds.
        gamma: The peak factor γ, from 1 to 20. Real seas have 1 to 7, and 1 gives Bretschneider's spectrum.

    Returns:
        The spectrum, in m² s/rad. Arrays of heights, periods or factors give an array of spectra.

    Examples:
        >>> growing = jonswap(6, tp=10)
        >>> print(f"{growing.hs:.1f} m, {growing.period('tz'):.1f} s")
        6.0 m, 7.8 s
    """
    kind, period = _the_one_period(tz=tz, tp=tp, t1=t1, t0m1=t0m1)
    hs = positive("hs", hs)
    period = positive(kind, period)
    gamma = at_least("gamma", gamma, 1)
    require(gamma <= 20, "gamma", gamma, "it must be at most 20; real seas have 1 to 7")
    matching(hs=hs, gamma=gamma, **{kind: period})

    # Every period is proportional to 1/ωp. So find this one for a peak at 1 rad/s, and scale.
    peak_at_one = StandardSpectrum(hs=np.array(1.0), omega_p=np.array(1.0), gamma=gamma)
    omega_p = peak_at_one.period(kind) / period
    return StandardSpectrum(hs, omega_p, gamma)


@by_label
def pierson_moskowitz(wind_speed: ArrayLike) -> Spectrum:
    r"""Return the spectrum of the fully developed sea that a wind raises (SSC-351 eq. 2.32).

    .. math:: S(\omega) = 0.0081\, g^2\, \omega^{-5} \exp[-0.74\, (g/U\omega)^4]

    It has the shape of eq. 2.4 in chapter 2, with :math:`H_s = 0.21\, U^2/g`.

    Args:
        wind_speed: U, in m/s, at 19.5 m above the sea.

    Returns:
        The spectrum, in m² s/rad. An array of speeds gives an array of spectra.

    Examples:
        >>> print(f"{pierson_moskowitz(20).hs:.2f}")
        8.53
    """
    U = positive("wind_speed", wind_speed)

    # S = A/ω⁵ exp(−B/ω⁴)
    A = PHILLIPS_CONSTANT * GRAVITY**2
    B = 0.74 * (GRAVITY / U) ** 4

    # That is eq. 2.4, in which B = (5/4) ωp⁴ and A = B Hs²/4.
    omega_p = (B / 1.25) ** 0.25
    hs = 2 * np.sqrt(A / B)
    return StandardSpectrum(hs, omega_p, gamma=np.array(1.0))


@by_label
def issc(hs: ArrayLike, *, t1: ArrayLike) -> Spectrum:
    r"""Return the spectrum of the International Ship Structure Congress of 1967 (SSC-351 eq. 2.34).

    .. math:: S(\omega) = \tfrac14 H_s^2 B\, \omega^{-5} e^{-B \omega^{-4}}, \qquad B = (0.817 \cdot 2\pi/T_1)^4

    It is Bretschneider's, eq. 2.4 in chapter 2, with the mean period given, but for a constant of 0.817 where 0.816
    would be exact.

    Args:
        hs: The significant wave height, in metres.
        t1: The mean period, in seconds.

    Returns:
        The spectrum, in m² s/rad. Arrays of heights or periods give an array of spectra.

    Examples:
        >>> storm = issc(hs=8.84, t1=10.1)
        >>> print(f"Tp = {storm.period('tp'):.1f} s, Tz = {storm.period('tz'):.1f} s")
        Tp = 13.1 s, Tz = 9.3 s
    """
    t1 = positive("t1", t1)

    tp = t1 * 1.25**0.25 / 0.817  # since B = (5/4) ωp⁴ in eq. 2.4
    return bretschneider(hs, tp=tp)


def _the_one_period(**periods: ArrayLike | None) -> tuple[Any, ArrayLike]:
    """Return the kind and the value of the period that was given, and refuse none or several."""
    given = {kind: period for kind, period in periods.items() if period is not None}
    if len(given) != 1:
        names = " and ".join(given) or "none"
        raise InputError(f"Give one period by name: tz=, tp=, t1= or t0m1=. You gave {names}.")
    return given.popitem()


class StandardSpectrum(Spectrum):
    """A spectrum that is known by its formula, at every frequency.

    The work is done on one shape, a function of x = ω/ωp, which is then stretched to each height and period.
    """

    _hs: Array
    _peak: Array  # ωp, in rad/s
    _gamma: Array

    def __init__(self, hs: Array, omega_p: Array, gamma: Array) -> None:
        shape = matching(hs=hs, peak=omega_p, gamma=gamma)
        omega_p = np.broadcast_to(omega_p, shape)
        vars(self).update(_hs=np.array(hs), _peak=omega_p, _gamma=gamma.copy(), batch_shape=shape)

    @cached_property
    def omega(self) -> Array:  # type: ignore[override]
        """Frequencies for drawing it."""
        return np.linspace(0, 5 * self._peak.max(), 501)

    @cached_property
    def density(self) -> Array:  # type: ignore[override]
        """S at those frequencies."""
        return self._at(self.omega)

    @cached_property
    def _variance(self) -> Array:
        """The area before JONSWAP's bump, which is chosen so that the area with it is Hs²/16."""
        m0 = self._hs**2 / 16
        return m0 / _shape_moment(0, np.array(np.inf), self._gamma)

    def __getitem__(self, index: Any) -> Spectrum:
        parameters = np.broadcast_arrays(self._hs, self._peak, self._gamma)
        hs, omega_p, gamma = (np.array(parameter[index]) for parameter in parameters)
        return StandardSpectrum(hs, omega_p, gamma)

    def _at(self, omega: Array) -> Array:
        x = omega / self._peak[..., None]
        scale = self._variance / self._peak
        density = scale[..., None] * _shape(x)

        if np.any(self._gamma > 1):
            return density * jonswap_factor(x, 1, self._gamma[..., None])
        return density

    def _moment(self, n: float, cutoff: float) -> Array:
        if n == 4 and cutoff == np.inf:
            raise InputError(
                "m4 of a spectrum with an ω⁻⁵ tail is infinite, so it and the bandwidth depend on where the tail is "
                "cut. Give cutoff= in rad/s, or use .q, which needs none."
            )

        # Putting ω = ωp x in eq. 2.5 leaves ωpⁿ times a moment of the shape.
        x_end = np.asarray(cutoff if cutoff == np.inf else cutoff / self._peak)
        return self._variance * self._peak**n * _shape_moment(n, x_end, self._gamma)

    def _peak_period(self) -> Array:
        return 2 * np.pi / self._peak

    def _corners(self) -> Array:
        return np.empty(0)


def _shape(x: Array) -> Array:
    """Return Bretschneider's spectrum with its peak at x = 1 and an area of 1, for which Hs is 4."""
    return bretschneider_density(np.maximum(x, _LOWEST), hs=4, omega_p=1)


def _shape_moment(n: float, x_end: Array, gamma: Array) -> Array:
    """Integrate xⁿ times the shape times JONSWAP's factor, from 0 to ``x_end``."""
    moment = _bretschneider_moment(n, x_end)
    if not np.any(gamma > 1):
        return moment

    # What the bump adds has no closed form, so each of its flanks is integrated by quadrature.
    for low, high in _FLANKS:
        x, dx = gauss_nodes(np.full_like(x_end, low), np.clip(x_end, low, high), 32)
        excess = jonswap_factor(x, 1, gamma[..., None]) - 1
        moment = moment + np.sum(dx * x**n * _shape(x) * excess, axis=-1)
    return moment


def _bretschneider_moment(n: float, x_end: Array) -> Array:
    """Integrate xⁿ times the shape from 0 to ``x_end``. Putting z = 1.25/x⁴ makes it an incomplete gamma function."""
    z_end = 1.25 / np.maximum(x_end, _LOWEST) ** 4
    a = 1 - n / 4

    # Γ(a) is infinite at a = 0, which is m₄. There the integral is the exponential integral.
    incomplete_gamma = gamma_function(a) * gammaincc(a, z_end) if a else exp1(z_end)
    return 1.25 ** (n / 4) * incomplete_gamma
