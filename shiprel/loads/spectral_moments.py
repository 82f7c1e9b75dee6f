"""The integral of |H|² S over frequency and direction, on which every statistic of a response rests."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Real, instance
from shiprel.errors import warn
from shiprel.loads.rao import RAO, encounter_frequency
from shiprel.sea.directions import spreading_weights
from shiprel.sea.spectrum import Spectrum, gauss_nodes

DIRECTIONS = np.arange(0, 360, 2.5)
LONGEST_STEP = 0.03  # of the frequency; two Gauss points in such a step resolve a JONSWAP peak
MOST_LEAP = 0.75  # of the largest amplitude
MOST_OUTSIDE = 0.05  # of the variance


class Moments(NamedTuple):
    """The moments over encounter frequency, and an estimate of the variance that the RAO's table does not reach."""

    m0: Array
    m1: Array
    m2: Array
    m4: Array
    outside: Array


def check_pair(rao: RAO, waves: Spectrum) -> None:
    """Refuse arguments that are swapped or of the wrong kind."""
    instance("rao", rao, RAO, "loads.read_rao(path) or loads.closed_form_rao(hull, 'moment')")
    instance("waves", waves, Spectrum, "sea.bretschneider(hs, tz=...)")


def frequency_edges(rao: RAO, waves: Spectrum, step: float = LONGEST_STEP) -> Array:
    """Cut the RAO's range at every corner of either curve, and again wherever a piece is longer than ``step``."""
    corners = np.union1d(rao.omega, np.clip(waves._corners(), *rao.omega[[0, -1]]))
    stretched = np.arcsinh(corners / 0.2)  # logarithmic, except below 0.2 rad/s
    parts = np.ceil(np.diff(stretched) / step)
    return 0.2 * np.sinh(np.interp(np.arange(parts.sum() + 1), np.append(0, parts.cumsum()), stretched))


def components(heading_deg: Array, spreading: float | None) -> tuple[Array, Array | None]:
    """Return the directions of the waves, and each one's share at each heading; a long-crested sea needs no shares."""
    if spreading is None:
        return heading_deg, None
    shares = spreading_weights(DIRECTIONS, heading_deg, spreading)
    used = shares.any(axis=0)
    return DIRECTIONS[used], shares[:, used]


def spectral_moments(rao: RAO, waves: Spectrum, heading_deg: Array, spreading: float | None) -> Moments:
    """Integrate over wave frequency, which avoids the singular mapping of SSC-351 eq. 2.48.

    The sums over direction do not involve the sea state, so they are done once and each sea state costs a dot product.
    """
    edges = frequency_edges(rao, waves)
    omega, weights = (array.ravel() for array in gauss_nodes(edges[:-1], edges[1:], 2))
    headings, place = np.unique(heading_deg, return_inverse=True)
    directions, shares = components(headings, spreading)

    def by_heading(by_direction: Array) -> Array:
        return (by_direction if shares is None else shares @ by_direction)[place.reshape(heading_deg.shape)]

    power, energy = rao._amplitudes(omega, directions) ** 2, waves._at(omega) * weights
    met = np.abs(encounter_frequency(omega, directions[:, None], rao.speed))
    m0, m1, m2, m4 = (np.vecdot(energy, by_heading(power * factor)) for factor in (1, met, met**2, (met**2) ** 2))

    # Beyond each end of the table, suppose that the amplitude stays as it is there.
    at_ends = by_heading(rao._amplitudes(rao.omega[[0, -1]], directions) ** 2)
    below, within, total = (waves._moment(0, end) for end in (rao.omega[0], rao.omega[-1], np.inf))
    return Moments(m0, m1, m2, m4, at_ends[..., 0] * below + at_ends[..., 1] * np.maximum(total - within, 0))


def warn_if_coarse(rao: RAO, heading_deg: Array, spreading: float | None) -> None:
    """Warn if the RAO leaps between two values that have to be interpolated."""
    amplitudes = np.abs(rao.values)
    between = spreading is not None or not np.isin(heading_deg % 360, [rao.heading_deg, 360 - rao.heading_deg]).all()
    for axis, name in [(1, "frequencies"), (0, "headings")][: 1 + between]:
        if (leap := np.abs(np.diff(amplitudes, axis=axis)).max(initial=0)) > MOST_LEAP * amplitudes.max():
            warn(
                f"The RAO changes by {leap / amplitudes.max():.0%} of its peak between two neighbouring {name}, so "
                f"interpolation may be far out. Give it more {name}."
            )


def warn_if_outside(rao: RAO, inside: Real, outside: Real) -> None:
    """Warn if much of a variance lies beyond the RAO's frequencies."""
    share = np.max(outside / np.maximum(inside + outside, 1e-300), initial=0)
    if share > MOST_OUTSIDE:
        warn(
            f"Much of the response lies outside the RAO's range of {rao.omega[0]:.3g} to {rao.omega[-1]:.3g} rad/s and "
            f"is left out: {share:.0%} of the variance, if the RAO stays level beyond its ends. Extend the RAO."
        )
