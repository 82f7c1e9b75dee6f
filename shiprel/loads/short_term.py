"""The statistics of a response in one stationary sea state (chapter 3; SSC-351 §2.2)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, common_shape, finite, plain, positive, require
from shiprel.labels import by_label
from shiprel.loads.extremes import extreme_peak
from shiprel.loads.rao import RAO
from shiprel.loads.spectral_moments import check_pair, spectral_moments, warn_if_coarse, warn_if_outside
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.results import Summary, show
from shiprel.sea.spectrum import Spectrum


@dataclass(frozen=True, repr=False, eq=False)
class ShortTerm(Summary):
    """The statistics of a response as it is felt on board. They are arrays if the sea state or the heading was.

    :func:`short_term` returns it. They come from the moments of eq. 3.8 in chapter 3, by eqs. 2.6 and 2.7.

    Attributes:
        rms: Its standard deviation, in the RAO's unit times metres.
        tz: The mean time between its zero upcrossings, in seconds; infinite if there is no response.
        bandwidth: ε, from 0 to 1, with the RAO's highest frequency as the cut-off.
        q: Vanmarcke's bandwidth, from 0 to 1.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> moment = loads.closed_form_rao(cases.TANKER_HULL, "moment")
        >>> storm = loads.short_term(moment, sea.bretschneider(9, tz=9))
        >>> print(f"rms {storm.rms / 1e6:.0f} MN m, period {storm.tz:.1f} s")
        rms 547 MN m, period 12.5 s
        >>> print(f"{storm.maximum(3 * 3600).mean / 1e6:,.0f} MN m in three hours")
        2,089 MN m in three hours
    """

    rms: Real
    tz: Real
    bandwidth: Real
    q: Real

    @by_label
    def maximum(self, duration: ArrayLike, mean: ArrayLike = 0) -> Distribution:
        """Return the distribution of the largest peak in a given time, with one peak to each cycle (eq. 5.4).

        Args:
            duration: How long the sea state lasts, in seconds.
            mean: The steady level about which the response moves, in the unit of ``rms``.

        Returns:
            The distribution of the largest peak, with that level included.
        """
        duration = positive("duration", duration)
        common_shape(duration=duration.shape, response=np.shape(self.rms))
        require(np.greater(self.rms, 0), "rms", self.rms, "with no response there is no largest peak")
        require(duration >= self.tz, "duration", duration, "that is less than one cycle; give it in seconds")

        n_cycles = duration / self.tz
        return extreme_peak(self.rms, n_cycles, mean)

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape of the array of cases that this holds; empty if it is only one."""
        return np.shape(self.rms)

    def _title(self) -> str:
        return "Short-term response"

    def _rows(self) -> dict[str, str]:
        return {
            "rms": show(self.rms, "{:.4g}"),
            "Tz (s)": show(self.tz, "{:.2f}"),
            "bandwidth": show(self.bandwidth, "{:.3f}"),
            "q": show(self.q, "{:.3f}"),
        }


@by_label
def short_term(rao: RAO, waves: Spectrum, heading_deg: ArrayLike = 180, *, spreading: float | None = None) -> ShortTerm:
    r"""Return the statistics of a response in a sea state, from the moments of its spectrum.

    .. math::

        m_n = \iint & |\omega_e|^n\, |H(\omega, \chi + \psi)|^2 \\
            & \times S(\omega)\, D(\psi)\, d\omega\, d\psi

    This joins eqs. 3.8 and 3.9 in chapter 3 (SSC-351 eqs. 2.40, 2.49).

    Args:
        rao: The response, at the ship's speed.
        waves: The wave spectrum, or an array of them.
        heading_deg: χ, the main direction of the waves, in degrees; 180 is a head sea. It broadcasts against the
            spectra.
        spreading: The exponent n of :func:`~shiprel.sea.spreading_weights`, or ``None`` for a long-crested sea.

    Returns:
        The rms, the zero-crossing period and the bandwidths of the response, as a :class:`ShortTerm`.

    Examples:
        >>> from shiprel.sea import bretschneider
        >>> doubling = RAO([0, 30], [180], [[2, 2]])
        >>> print(f"{short_term(doubling, bretschneider(4, tz=9)).rms:.3f}")
        2.000
    """
    check_pair(rao, waves)
    headings = finite("heading_deg", heading_deg)
    common_shape(waves=waves.batch_shape, heading_deg=headings.shape)

    moments = spectral_moments(rao, waves, headings, spreading)  # eqs. 3.8 and 3.9

    warn_if_coarse(rao, headings, spreading)
    warn_if_outside(rao, moments.m0, moments.outside)
    return ShortTerm(plain(moments.rms), moments.tz, moments.bandwidth, moments.q)
