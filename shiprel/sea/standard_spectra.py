"""The spectra of design seas (SSC-351 §2.1.7). All four have one shape, to which JONSWAP adds a sharper peak."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exp1, gammaincc
from scipy.special import gamma as gamma_function

from shiprel.arrays import Array, at_least, matching, positive, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.sea.constants import GRAVITY
from shiprel.sea.spectrum import Spectrum, gauss_nodes


@by_label
def bretschneider(
    hs: ArrayLike,
    *,
    tz: ArrayLike | None = None,
    tp: ArrayLike | None = None,
    t1: ArrayLike | None = None,
    t0m1: ArrayLike | None = None,
) -> Spectrum:
    r"""Return Bretschneider's spectrum (SSC-351 eq. 2.33), also called the two-parameter Pierson-Moskowitz.

    .. math:: S = \frac{5}{16} H_s^2\, \omega_p^4\, \omega^{-5} \exp\left[-\frac54 (\omega_p/\omega)^4\right]

    Give the significant height in metres, and one of the periods of :meth:`Spectrum.period` in seconds.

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

    The factor is :math:`\gamma^r`, where :math:`r = \exp[-(\omega/\omega_p - 1)^2/2\sigma^2]` and σ is 0.07 below the
    peak and 0.09 above. The result is scaled by integration, so that it has exactly the height and the period given.

    See chapter 2.

    Examples:
        >>> growing = jonswap(6, tp=10)
        >>> print(f"{growing.hs:.1f} m, {growing.period('tz'):.1f} s")
        6.0 m, 7.8 s
    """
    given = {kind: value for kind, value in {"tz": tz, "tp": tp, "t1": t1, "t0m1": t0m1}.items() if value is not None}
    if len(given) != 1:
        raise InputError(f"Give one period by name: tz=, tp=, t1= or t0m1=. You gave {' and '.join(given) or 'none'}.")
    kind: Any = next(iter(given))
    hs, period, gamma = positive("hs", hs), positive(kind, given[kind]), at_least("gamma", gamma, 1)
    require(gamma <= 20, "gamma", gamma, "it must be at most 20; real seas have 1 to 7")
    matching(hs=hs, gamma=gamma, **{kind: period})
    peak_at_one = StandardSpectrum(np.array(1.0), np.array(1.0), gamma)
    return StandardSpectrum(hs, peak_at_one.period(kind) / period, gamma)


@by_label
def pierson_moskowitz(wind_speed: ArrayLike) -> Spectrum:
    r"""Return the spectrum of the fully developed sea that a wind raises (SSC-351 eq. 2.32).

    .. math:: S = 0.0081\, g^2\, \omega^{-5} \exp[-0.74\, (g/V\omega)^4]

    ``wind_speed`` is V, in m/s, at 19.5 m above the sea.

    Examples:
        >>> print(f"{pierson_moskowitz(20).hs:.2f}")
        8.53
    """
    b = 0.74 * (GRAVITY / positive("wind_speed", wind_speed)) ** 4
    return StandardSpectrum(2 * GRAVITY * np.sqrt(0.0081 / b), (b / 1.25) ** 0.25, np.array(1.0))


@by_label
def issc(hs: ArrayLike, *, t1: ArrayLike) -> Spectrum:
    r"""Return the spectrum of the International Ship Structure Congress of 1967 (SSC-351 eq. 2.34).

    .. math:: S = \tfrac14 H_s^2 B\, \omega^{-5} e^{-B \omega^{-4}}, \qquad B = (0.817 \cdot 2\pi/T_1)^4

    It is Bretschneider's with the mean period given, but for a constant of 0.817 where 0.816 would be exact.
    """
    return bretschneider(hs, tp=positive("t1", t1) * 1.25**0.25 / 0.817)


def _shape(x: Array) -> Array:
    """Bretschneider's spectrum with unit area and its peak at x = 1."""
    z = np.maximum(x, 0.1) ** -4  # it is zero to rounding well before x = 0.1
    return 5 * z / np.maximum(x, 0.1) * np.exp(-1.25 * z)


def _boost(x: Array, gamma: Array) -> Array:
    return gamma ** np.exp(-0.5 * ((x - 1) / np.where(x < 1, 0.07, 0.09)) ** 2)


def _shape_moment(order: float, end: Array, gamma: Array) -> Array:
    """Integrate x^order × shape × boost from 0 to ``end``: the shape exactly, and what the boost adds by quadrature."""
    z, a = 1.25 / np.maximum(end, 0.1) ** 4, 1 - order / 4
    total = 1.25 ** (order / 4) * (gamma_function(a) * gammaincc(a, z) if a else exp1(z))
    for low, high in ((0.5, 1.0), (1.0, 1.65)) if np.any(gamma > 1) else ():
        x, weights = gauss_nodes(np.full_like(end, low), np.clip(end, low, high), 32)
        total = total + np.sum(weights * x**order * _shape(x) * (_boost(x, gamma[..., None]) - 1), axis=-1)
    return total


class StandardSpectrum(Spectrum):
    """A spectrum that is known by its formula, at every frequency."""

    _hs: Array
    _peak: Array
    _gamma: Array

    def __init__(self, hs: Array, peak: Array, gamma: Array) -> None:
        shape = matching(hs=hs, peak=peak, gamma=gamma)
        vars(self).update(_hs=np.array(hs), _peak=np.broadcast_to(peak, shape), _gamma=gamma.copy(), batch_shape=shape)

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
        return self._hs**2 / 16 / _shape_moment(0, np.array(np.inf), self._gamma)

    def __getitem__(self, index: Any) -> Spectrum:
        return StandardSpectrum(*(np.array(a[index]) for a in np.broadcast_arrays(self._hs, self._peak, self._gamma)))

    def _corners(self) -> Array:
        return np.empty(0)

    def _at(self, omega: Array) -> Array:
        x = omega / self._peak[..., None]
        boost = _boost(x, self._gamma[..., None]) if np.any(self._gamma > 1) else 1
        return (self._variance / self._peak)[..., None] * _shape(x) * boost

    def _moment(self, order: float, cutoff: float) -> Array:
        if order == 4 and cutoff == np.inf:
            raise InputError(
                "m4 of a spectrum with an ω⁻⁵ tail is infinite, so it and the bandwidth depend on where the tail is "
                "cut. Give cutoff= in rad/s, or use .q, which needs none."
            )
        end = np.asarray(cutoff if cutoff == np.inf else cutoff / self._peak)
        return self._variance * self._peak**order * _shape_moment(order, end, self._gamma)

    def _variances(self, spacing: float, n: int) -> Array:
        return self._at(spacing * np.arange(n, dtype=float)) * spacing  # its peak is many strips wide

    def _peak_period(self) -> Array:
        return 2 * np.pi / self._peak
