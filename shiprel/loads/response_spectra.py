"""The spectrum of a response, and that of the sea itself, as a moving ship meets them (chapter 3; SSC-351 §2.2)."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.special import cosdg

from shiprel.arrays import Array, finite, single
from shiprel.errors import InputError
from shiprel.loads.encounter import variance_met_below
from shiprel.loads.rao import RAO, full_table
from shiprel.loads.spectral_moments import (
    Directions,
    check_pair,
    frequency_edges,
    spectral_moments,
    warn_if_coarse,
    warn_if_outside,
    wave_directions,
)
from shiprel.sea.constants import GRAVITY
from shiprel.sea.spectrum import Spectrum, gauss_nodes

BAND_WIDTH = 0.002  # of the wave frequency
BINS = 400  # the even ones. A quarter as many follow, which widen


def response_spectrum(
    rao: RAO, waves: Spectrum, heading_deg: float = 180, *, spreading: float | None = None
) -> Spectrum:
    r"""Return the spectrum that a gauge on board would record, over encounter frequency.

    .. math:: S_y(\omega) = |H(\omega)|^2\, S(\omega)

    This is eq. 3.4 in chapter 3, and eq. 3.7 moves it to the encounter frequency (SSC-351 eqs. 2.47 to 2.49). In a
    following sea up to three wave frequencies are met at one encounter frequency, and the density has an infinite
    spike. So the result is in bins, each with exactly the energy that falls in it.

    Args:
        rao: The response, at the ship's speed.
        waves: One wave spectrum.
        heading_deg: χ, the main direction of the waves, in degrees; 180 is a head sea. It is one number.
        spreading: The exponent n of :func:`~shiprel.sea.spreading_weights`, or ``None`` for a long-crested sea.

    Returns:
        The spectrum, in the square of the response's unit for each rad/s. Give it to :func:`~shiprel.sea.simulate` for
        a record.

    Examples:
        >>> from shiprel import cases, loads, sea
        >>> heave = loads.closed_form_rao(cases.TANKER_HULL, "heave", speed=7)
        >>> on_board = response_spectrum(heave, sea.bretschneider(9, tz=9))
        >>> print(f"rms {on_board.rms:.2f} m, period {on_board.period('tz'):.1f} s")
        rms 0.62 m, period 11.7 s
    """
    check_pair(rao, waves)
    if waves.batch_shape:
        raise InputError(f"waves is an array of shape {waves.batch_shape}, but it must be one spectrum. Index it.")
    heading = single("heading_deg", finite("heading_deg", heading_deg))
    headings = np.array([heading])

    moments = spectral_moments(rao, waves, headings, spreading)
    warn_if_coarse(rao, headings, spreading)
    warn_if_outside(rao, moments.m0, moments.outside)

    edges = frequency_edges(rao, waves, BAND_WIDTH)
    directions = wave_directions(headings, spreading)
    variances = _band_variances(rao, waves, edges, directions)
    return _over_encounter_frequency(variances, edges, directions.deg, rao.speed)


def encounter_spectrum(waves: Spectrum, speed: float, heading_deg: float = 180) -> Spectrum:
    """Return the spectrum of a long-crested sea as a ship meets it, by eq. 3.7 in chapter 3.

    Waves above 4 rad/s, which are under 4 m long, are left out.

    Args:
        waves: One wave spectrum, as at a fixed point.
        speed: The ship's speed, in m/s.
        heading_deg: χ, in degrees; 180 is a head sea.

    Returns:
        The spectrum of the elevation over encounter frequency, in m² for each rad/s.

    Examples:
        >>> from shiprel.sea import bretschneider
        >>> met = encounter_spectrum(bretschneider(4, tz=9), speed=8)
        >>> print(f"Hs {met.hs:.1f} m, Tz {met.period('tz'):.1f} s")  # as high as before, but quicker
        Hs 4.0 m, Tz 5.0 s
    """
    elevation = RAO([0, 4], [heading_deg], [1, 1], speed=speed)  # the response that is the wave itself
    return response_spectrum(elevation, waves, heading_deg)


def _band_variances(rao: RAO, waves: Spectrum, edges: Array, directions: Directions) -> Array:
    """Return the response's variance in each band of wave frequency, with a row for each direction."""
    middles, widths = gauss_nodes(edges[:-1], edges[1:], 1)
    omega = middles.ravel()
    d_omega = widths.ravel()

    H = full_table(rao).amplitudes(omega, directions.deg)
    S = waves(omega)
    S_y = H**2 * S  # eq. 3.4

    if directions.shares is None:
        return S_y * d_omega
    return S_y * d_omega * directions.shares.T


def _over_encounter_frequency(variances: Array, edges: Array, direction_deg: Array, speed: float) -> Spectrum:
    """Move each band's variance to the frequency at which it is met. That is eq. 3.7, without its infinite spike."""
    running_total = np.cumsum(variances, axis=1)
    below_edges = np.pad(running_total, ((0, 0), (1, 0)))  # nothing lies below the first edge
    c = speed * cosdg(direction_deg) / GRAVITY  # so that eq. 3.6 reads ω_e = ω − c ω²

    def variance_below(omega_e: Array) -> Array:
        by_direction = [variance_met_below(omega_e, c[i], edges, below_edges[i]) for i in range(c.size)]
        return np.sum(by_direction, axis=0)

    top = edges[-1]
    highest_met = top * (1 + np.abs(c).max() * top)
    bins = _bin_edges(variance_below, running_total[:, -1].sum(), highest_met)

    widths = np.diff(bins)
    middles = (bins[:-1] + bins[1:]) / 2
    in_bins = np.maximum(np.diff(variance_below(bins)), 0)
    return Spectrum(middles, in_bins / widths, widths=widths)


def _bin_edges(variance_below: Callable[[Array], Array], total: float, highest: float) -> Array:
    """Return bins that are even until all but a thousandth of the variance is in, and then widen up to ``highest``."""
    trials = np.geomspace(highest / 1e4, highest, BINS)
    nearly_all_in = variance_below(trials) >= 0.999 * total
    end_of_even = min(trials[np.argmax(nearly_all_in)], 0.99 * highest)

    even = np.linspace(0, end_of_even, BINS, endpoint=False)
    widening = np.geomspace(end_of_even, highest, BINS // 4)
    return np.append(even, widening)
