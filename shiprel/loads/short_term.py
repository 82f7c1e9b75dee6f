"""The response in one stationary sea state: its statistics and its spectrum (SSC-351 §2.2)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg

from shiprel.arrays import Array, Real, common_shape, finite, plain, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.loads.extremes import extreme_peak
from shiprel.loads.rao import RAO
from shiprel.loads.spectral_moments import (
    check_pair,
    components,
    frequency_edges,
    spectral_moments,
    warn_if_coarse,
    warn_if_outside,
)
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.results import Summary, show
from shiprel.sea.constants import GRAVITY
from shiprel.sea.spectrum import Spectrum, gauss_nodes, period_from_moments, width_from_moments

BINS = 400


@dataclass(frozen=True, repr=False, eq=False)
class ShortTerm(Summary):
    """The statistics of a response as it is felt on board. They are arrays if the sea state or the heading was.

    Attributes:
        rms: Its standard deviation, in the RAO's unit times metres.
        tz: The mean time between its zero upcrossings, in seconds; infinite if there is no response.
        bandwidth: ε, with the RAO's highest frequency as the cut-off.
        q: Vanmarcke's bandwidth.
    """

    rms: Real
    tz: Real
    bandwidth: Real
    q: Real

    @by_label
    def maximum(self, duration: ArrayLike, mean: ArrayLike = 0) -> Distribution:
        """Return the distribution of the largest peak in ``duration`` seconds, about a steady level ``mean``."""
        duration = positive("duration", duration)
        common_shape(duration=duration.shape, response=np.shape(self.rms))
        require(np.greater(self.rms, 0), "rms", self.rms, "with no response there is no largest peak")
        require(duration >= self.tz, "duration", duration, "that is less than one cycle; give it in seconds")
        return extreme_peak(self.rms, duration / self.tz, mean)

    @property
    def _batch_shape(self) -> tuple[int, ...]:
        return np.shape(self.rms)

    def _title(self) -> str:
        return "Short-term response"

    def _rows(self) -> dict[str, str]:
        patterns = {"rms": "{:.4g}", "tz": "{:.2f}", "bandwidth": "{:.3f}", "q": "{:.3f}"}
        return {name.replace("tz", "Tz (s)"): show(getattr(self, name), text) for name, text in patterns.items()}


@by_label
def short_term(rao: RAO, waves: Spectrum, heading_deg: ArrayLike = 180, *, spreading: float | None = None) -> ShortTerm:
    r"""Return the statistics of a response in a sea state, from the moments of its spectrum (SSC-351 eqs. 2.40, 2.49).

    .. math:: m_k = \iint |\omega_e|^k\, |H(\omega, \chi + \psi)|^2\, S(\omega)\, D(\psi)\, d\omega\, d\psi

    Args:
        rao: The response, at the ship's speed.
        waves: The wave spectrum, or an array of them.
        heading_deg: χ, the main direction of the waves; 180 is a head sea. It broadcasts against the spectra.
        spreading: The exponent n of :func:`~shiprel.sea.spreading_weights`, or ``None`` for a long-crested sea.

    Examples:
        >>> from shiprel.sea import bretschneider
        >>> doubling = RAO([0, 30], [180], [[2, 2]])
        >>> print(f"{short_term(doubling, bretschneider(4, tz=9)).rms:.3f}")
        2.000
    """
    check_pair(rao, waves)
    common_shape(waves=waves.batch_shape, heading_deg=(headings := finite("heading_deg", heading_deg)).shape)
    m0, m1, m2, m4, outside = spectral_moments(rao, waves, headings, spreading)
    warn_if_coarse(rao, headings, spreading)
    warn_if_outside(rao, m0, outside)
    widths = width_from_moments(m0, m2, m4), width_from_moments(m0, m1, m2)
    return ShortTerm(plain(np.sqrt(m0)), period_from_moments(m0, m2, 2), *widths)


def response_spectrum(
    rao: RAO, waves: Spectrum, heading_deg: float = 180, *, spreading: float | None = None
) -> Spectrum:
    """Return the spectrum that a gauge on board would record, over encounter frequency (SSC-351 eqs. 2.47 to 2.49).

    The arguments are those of :func:`short_term`, for one sea state and one heading. In a following sea up to three
    wave frequencies are met at one encounter frequency, and the density has an infinite spike. So the result is in
    bins, each with exactly the energy that falls in it. Give it to :func:`~shiprel.sea.simulate` for a record.
    """
    check_pair(rao, waves)
    if waves.batch_shape:
        raise InputError(f"waves is an array of shape {waves.batch_shape}, but it must be one spectrum. Index it.")
    heading = np.array([single("heading_deg", finite("heading_deg", heading_deg))])
    moments = spectral_moments(rao, waves, heading, spreading)
    warn_if_coarse(rao, heading, spreading)
    warn_if_outside(rao, moments.m0, moments.outside)
    edges, (directions, shares) = frequency_edges(rao, waves, 0.002), components(heading, spreading)
    omega, weights = gauss_nodes(edges[:-1], edges[1:], 1)
    energy = rao._amplitudes(omega[:, 0], directions) ** 2 * waves._at(omega[:, 0]) * weights[:, 0]
    below = np.pad(np.cumsum(energy if shares is None else energy * shares.T, axis=1), ((0, 0), (1, 0)))
    slopes = rao.speed * cosdg(directions) / GRAVITY

    def energy_below(encounter: Array) -> Array:
        return np.sum([_met_below(encounter, c, edges, row) for c, row in zip(slopes, below, strict=True)], axis=0)

    # The bins are even up to where all but a thousandth of the energy is in, and then widen to the highest frequency.
    highest = edges[-1] * (1 + np.abs(slopes).max() * edges[-1])
    trial = np.geomspace(highest / 1e4, highest, BINS)
    most = min(trial[np.argmax(energy_below(trial) >= 0.999 * below[:, -1].sum())], 0.99 * highest)
    bins = np.append(np.linspace(0, most, BINS, endpoint=False), np.geomspace(most, highest, BINS // 4))
    density = np.maximum(np.diff(energy_below(bins)), 0) / np.diff(bins)
    return Spectrum((bins[:-1] + bins[1:]) / 2, density, widths=np.diff(bins))


def encounter_spectrum(waves: Spectrum, speed: float, heading_deg: float = 180) -> Spectrum:
    """Return the spectrum of a long-crested sea as a ship meets it, at ``speed`` in m/s.

    Waves above 4 rad/s, which are under 4 m long, are left out. See eq. 3.7 in chapter 3.
    """
    return response_spectrum(RAO([0, 4], [heading_deg], [1, 1], speed=speed), waves, heading_deg)


def _met_below(encounter: Array, c: float, omega: Array, energy_below: Array) -> Array:
    """Return the energy of the waves for which abs(ω − c ω²) is at most each encounter frequency."""
    root = np.sqrt(np.maximum(1 - 4 * c * encounter, 0))
    if c <= 0:
        return np.interp(2 * encounter / (1 + root), omega, energy_below)
    overtaking = np.minimum(2 * encounter / (1 + root), 1 / (2 * c))
    keeping_pace, overtaken = (1 + root) / (2 * c), (1 + np.sqrt(1 + 4 * c * encounter)) / (2 * c)
    first, second, third = np.interp([overtaking, keeping_pace, overtaken], omega, energy_below)
    return first + third - second
