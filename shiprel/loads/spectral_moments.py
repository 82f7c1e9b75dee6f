"""The integral of |H|² S over frequency and direction, on which every statistic of a response rests (chapter 3)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Real, instance
from shiprel.errors import warn
from shiprel.loads.encounter import encounter_frequency
from shiprel.loads.rao import RAO, check_rao, full_table
from shiprel.sea.directions import spreading_weights
from shiprel.sea.moments import bandwidth, vanmarcke_bandwidth, zero_crossing_period
from shiprel.sea.spectrum import Spectrum, gauss_nodes, variance_below

DIRECTIONS = np.arange(0, 360, 2.5)  # degrees; those into which a short-crested sea is divided
LONGEST_STEP = 0.03  # of the frequency; two Gauss points in such a step resolve a JONSWAP peak
EVEN_BELOW = 0.2  # rad/s; the steps grow with the frequency above this, and are of one length below it
MOST_LEAP = 0.75  # of the largest amplitude
MOST_OUTSIDE = 0.05  # of the variance


class Moments(NamedTuple):
    """The moments over encounter frequency, and an estimate of the variance that the RAO's table does not reach."""

    m0: Array
    m1: Array
    m2: Array
    m4: Array
    outside: Array

    @property
    def rms(self) -> Array:
        """The standard deviation of the response."""
        return np.sqrt(self.m0)

    @property
    def tz(self) -> Real:
        """Its zero-crossing period, in seconds (eq. 2.6)."""
        return zero_crossing_period(self.m0, self.m2)

    @property
    def bandwidth(self) -> Real:
        """Its bandwidth ε (eq. 2.7)."""
        return bandwidth(self.m0, self.m2, self.m4)

    @property
    def q(self) -> Real:
        """Vanmarcke's bandwidth (eq. 2.7)."""
        return vanmarcke_bandwidth(self.m0, self.m1, self.m2)


class Directions(NamedTuple):
    """The directions in which the waves travel, for a list of main headings.

    Attributes:
        deg: The directions, in degrees. In a long-crested sea they are the main headings themselves.
        shares: D(ψ) dψ, with a row for each main heading and a column for each direction; None if it is long-crested.
    """

    deg: Array
    shares: Array | None

    def spread(self, by_direction: Array) -> Array:
        """Add up a table with a row for each direction, into one with a row for each main heading (eq. 3.9)."""
        if self.shares is None:
            return by_direction
        return self.shares @ by_direction


def spectral_moments(rao: RAO, waves: Spectrum, heading_deg: Array, spreading: float | None) -> Moments:
    """Return m_n = ∫ abs(ω_e)ⁿ abs(H)² S dω (eq. 3.8), spread over the directions (eq. 3.9).

    Integrating over the wave frequency avoids the spike in the encounter spectrum, eq. 3.7 (SSC-351 eq. 2.48).
    """
    omega, d_omega = integration_points(rao, waves)
    headings, place = np.unique(heading_deg, return_inverse=True)  # each heading is worked out once
    place = place.reshape(heading_deg.shape)
    directions = wave_directions(headings, spreading)

    # H and ω_e have a row for each direction, and a column for each frequency.
    table = full_table(rao)
    H_squared = table.amplitudes(omega, directions.deg) ** 2
    omega_e = np.abs(encounter_frequency(omega, directions.deg[:, None], rao.speed))
    S_d_omega = waves(omega) * d_omega

    def integral(factor: Array) -> Array:
        # The sum over directions does not involve the sea state. So it comes first, and each sea costs a dot product.
        by_heading = directions.spread(factor)[place]
        return np.vecdot(S_d_omega, by_heading)

    m0 = integral(H_squared)
    m1 = integral(omega_e * H_squared)
    m2 = integral(omega_e**2 * H_squared)
    m4 = integral((omega_e**2) ** 2 * H_squared)  # NumPy squares twice far faster than it takes a fourth power

    at_ends = table.amplitudes(rao.omega[[0, -1]], directions.deg) ** 2
    outside = _variance_outside(rao, waves, directions.spread(at_ends)[place])
    return Moments(m0, m1, m2, m4, outside)


def _variance_outside(rao: RAO, waves: Spectrum, H_squared_at_ends: Array) -> Array:
    """Estimate the variance beyond the two ends of the RAO's table, supposing that the amplitude stays level there."""
    waves_below = variance_below(waves, rao.omega[0])
    waves_above = waves.moment(0) - variance_below(waves, rao.omega[-1])

    below = H_squared_at_ends[..., 0] * waves_below
    above = H_squared_at_ends[..., 1] * np.maximum(waves_above, 0)
    return below + above


def wave_directions(heading_deg: Array, spreading: float | None) -> Directions:
    """Return the directions that carry some of the sea's energy at any of these main headings."""
    if spreading is None:
        return Directions(heading_deg, None)

    shares = spreading_weights(DIRECTIONS, heading_deg, spreading)
    used = shares.any(axis=0)
    return Directions(DIRECTIONS[used], shares[:, used])


def integration_points(rao: RAO, waves: Spectrum) -> tuple[Array, Array]:
    """Return frequencies ω and widths dω, such that a sum over them is an integral over the RAO's range."""
    edges = frequency_edges(rao, waves, LONGEST_STEP)
    omega, d_omega = gauss_nodes(edges[:-1], edges[1:], 2)
    return omega.ravel(), d_omega.ravel()


def frequency_edges(rao: RAO, waves: Spectrum, step: float) -> Array:
    """Cut the RAO's range at every corner of either curve, and again wherever a piece is longer than ``step``."""
    low, high = rao.omega[[0, -1]]
    corners = np.union1d(rao.omega, np.clip(waves.corners, low, high))

    # Lengths are measured on a scale that is logarithmic, except at the lowest frequencies.
    stretched = np.arcsinh(corners / EVEN_BELOW)
    n_steps = np.ceil(np.diff(stretched) / step)

    # Number the edges. Each corner has a known number, and the other edges lie evenly between the corners.
    corner_numbers = np.append(0, n_steps.cumsum())
    edge_numbers = np.arange(n_steps.sum() + 1)
    edges = np.interp(edge_numbers, corner_numbers, stretched)
    return EVEN_BELOW * np.sinh(edges)


def check_pair(rao: RAO, waves: Spectrum) -> None:
    """Refuse arguments that are swapped or of the wrong kind."""
    check_rao(rao)
    instance("waves", waves, Spectrum, "sea.bretschneider(hs, tz=...)")


def warn_if_coarse(rao: RAO, heading_deg: Array, spreading: float | None) -> None:
    """Warn if the RAO leaps between two values that have to be interpolated."""
    amplitudes = np.abs(rao.values)
    _warn_of_leap(amplitudes, "frequencies", axis=1)

    tabulated = [rao.heading_deg, 360 - rao.heading_deg]
    if spreading is not None or not np.isin(heading_deg % 360, tabulated).all():
        _warn_of_leap(amplitudes, "headings", axis=0)


def _warn_of_leap(amplitudes: Array, name: str, axis: int) -> None:
    peak = amplitudes.max()
    leap = np.abs(np.diff(amplitudes, axis=axis)).max(initial=0)

    if leap > MOST_LEAP * peak:
        warn(
            f"The RAO changes by {leap / peak:.0%} of its peak between two neighbouring {name}, so "
            f"interpolation may be far out. Give it more {name}."
        )


def warn_if_outside(rao: RAO, inside: Real, outside: Real) -> None:
    """Warn if much of a variance lies beyond the RAO's frequencies."""
    total = np.maximum(inside + outside, 1e-300)
    share = np.max(outside / total, initial=0)

    if share > MOST_OUTSIDE:
        low, high = rao.omega[[0, -1]]
        warn(
            f"Much of the response lies outside the RAO's range of {low:.3g} to {high:.3g} rad/s and "
            f"is left out: {share:.0%} of the variance, if the RAO stays level beyond its ends. Extend the RAO."
        )
