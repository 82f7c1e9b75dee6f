"""What the spectral moments tell about a sea: its height, periods, bandwidth and rate of upcrossings (chapter 2).

The moments themselves, eq. 2.5, come from :meth:`Spectrum.moment`. See also SSC-351 §2.1.3 to §2.1.5.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Real, plain


def significant_height(m0: Real) -> Real:
    """Return Hs, which is four times the rms (eq. 2.6)."""
    return plain(4 * np.sqrt(m0))


def zero_crossing_period(m0: Real, m2: Real) -> Real:
    """Return Tz, the mean time between upcrossings of the mean level (eq. 2.6)."""
    return plain(2 * np.pi * np.sqrt(_ratio(m0, m2)))


def mean_period(m0: Real, m1: Real) -> Real:
    """Return T₁, the period of the mean frequency (eq. 2.6)."""
    return plain(2 * np.pi * _ratio(m0, m1))


def energy_period(m_minus_1: Real, m0: Real) -> Real:
    """Return the mean of the period 2π/ω, with each band weighted by its share of the variance."""
    return plain(2 * np.pi * _ratio(m_minus_1, m0))


def bandwidth(m0: Real, m2: Real, m4: Real) -> Real:
    """Return ε = √(1 − m₂²/m₀m₄), which tells how many ripples ride on the waves (eq. 2.7). No energy gives 0."""
    with np.errstate(invalid="ignore", divide="ignore"):
        r_squared = np.divide(m2, m0) * np.divide(m2, m4)  # two ratios, since m₂² itself could overflow

    return plain(np.sqrt(np.fmax(1 - r_squared, 0)))


def vanmarcke_bandwidth(m0: Real, m1: Real, m2: Real) -> Real:
    """Return q = √(1 − m₁²/m₀m₂), which tells how short the groups are (eq. 2.7). It has the same form as ε."""
    return bandwidth(m0, m1, m2)


def upcrossing_rate(z: Real, m0: Real, tz: Real) -> Real:
    """Return ν(z), the mean number of upcrossings of the level z in a second. This is Rice's formula (eq. 2.9)."""
    return np.exp(-(z**2) / (2 * m0)) / tz


def _ratio(lower: Real, higher: Real) -> Real:
    """Divide a moment by a higher one. With no energy nothing ever crosses, so the ratio is infinite."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(higher > 0, np.divide(lower, higher), np.inf)
