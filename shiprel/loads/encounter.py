"""The frequency at which a moving ship meets a wave, and the way back from it to the wave's own (chapter 3)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg

from shiprel.arrays import Array, Real, at_least, finite, matching, plain
from shiprel.labels import by_label
from shiprel.sea.constants import GRAVITY


@by_label
def encounter_frequency(omega: ArrayLike, heading_deg: ArrayLike, speed: ArrayLike) -> Real:
    r"""Return the frequency at which a moving ship meets a deep-water wave.

    .. math:: \omega_e = \omega - \omega^2 U \cos\chi / g

    This is eq. 3.6 in chapter 3, and SSC-351 eq. 2.46.

    Args:
        omega: ω, the wave's own frequency, in rad/s.
        heading_deg: χ, in degrees. 180 is a head sea, and 0 a following sea.
        speed: U, the ship's speed, in m/s.

    Returns:
        The encounter frequency, in rad/s. It is negative where she overtakes the wave.

    Examples:
        >>> print(encounter_frequency(0.6, [180, 90, 0], speed=8).round(3))
        [0.894 0.6   0.306]
    """
    omega = at_least("omega", omega, 0)
    chi = finite("heading_deg", heading_deg)
    U = at_least("speed", speed, 0)
    matching(omega=omega, heading_deg=chi, speed=U)

    omega_e = omega - omega**2 * U * cosdg(chi) / GRAVITY
    return plain(omega_e)


def wave_frequency(omega_e: Array, heading_deg: float, speed: float) -> Array:
    """Solve eq. 3.6 for ω, where the sea is not from astern. Only one wave is then met at each encounter frequency."""
    c = speed * cosdg(heading_deg) / GRAVITY  # so that ω_e = ω − c ω²

    # This form of a quadratic's root holds for c = 0 too.
    root = np.sqrt(1 - 4 * c * omega_e)
    return 2 * omega_e / (1 + root)


def variance_met_below(omega_e: Array, c: float, omega: Array, variance_below: Array) -> Array:
    """Return the variance of the waves that are met at up to each encounter frequency. Its slope is eq. 3.7.

    Args:
        omega_e: The encounter frequencies, in rad/s.
        c: U cos χ / g, so that eq. 3.6 reads ω_e = ω − c ω².
        omega: Rising wave frequencies, in rad/s.
        variance_below: The variance of all the waves below each of those.
    """
    root = np.sqrt(np.maximum(1 - 4 * c * omega_e, 0))
    lowest = 2 * omega_e / (1 + root)
    if c <= 0:
        return np.interp(lowest, omega, variance_below)

    # In a following sea the curve of eq. 3.6 rises, falls and goes below zero, so three waves are met at one frequency.
    top_of_curve = 1 / (2 * c)
    overtaking_her = np.minimum(lowest, top_of_curve)
    keeping_pace = (1 + root) * top_of_curve
    overtaken_by_her = (1 + np.sqrt(1 + 4 * c * omega_e)) * top_of_curve

    # The waves that she meets at less than ω_e lie below the first of these, or between the second and the third.
    first, second, third = np.interp([overtaking_her, keeping_pace, overtaken_by_her], omega, variance_below)
    return first + third - second
