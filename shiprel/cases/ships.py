"""The ships of SSC-351, in the report's units: feet, seconds and foot-long-tons."""

from __future__ import annotations

from dataclasses import dataclass

from shiprel.loads.hull import Hull
from shiprel.reliability.distributions.normal import Normal
from shiprel.sea.constants import FOOT

FT_TON = 3037.03
"""One foot-long-ton, in newton metres."""


@dataclass(frozen=True, kw_only=True)
class Storm:
    """One hour of a stationary sea, with the midship wave moment that a seakeeping program gave for it.

    Attributes:
        hs_ft: The significant wave height.
        wave_period: The mean period of the waves, in seconds.
        rms: The standard deviation of the wave moment, in ft-ton.
        moment_period: The mean period of the wave moment, in seconds.
        n_peaks: The number of its peaks in the hour.
        bandwidth: Its spectral bandwidth, ε.
        q: Vanmarcke's measure of bandwidth, where the source gives it.

    Examples:
        >>> print(TANKER.storms[0].hs_ft, TANKER.storms[0].rms)
        29.0 216450
    """

    hs_ft: float
    wave_period: float
    rms: float
    moment_period: float
    n_peaks: float
    bandwidth: float
    q: float | None = None


@dataclass(frozen=True, kw_only=True)
class Ship:
    """A ship as a published example describes it. Moments are in ft-ton, and all bend the hull the same way.

    Attributes:
        length_ft: Its length.
        breadth_ft: Its breadth.
        depth_ft: Its depth.
        still_water: The still-water moment at full load.
        first_yield: The moment at which the deck or the bottom begins to yield.
        ultimate: The moment at which the hull girder collapses.
        storms: The storms in which it is assessed, mildest first.

    Examples:
        >>> print(f"{TANKER.first_yield.mean * FT_TON / 1e6:,.0f} MN m")
        7,351 MN m
    """

    length_ft: float
    breadth_ft: float
    depth_ft: float
    still_water: float
    first_yield: Normal
    ultimate: Normal
    storms: tuple[Storm, ...]


TANKER = Ship(
    length_ft=763,
    breadth_ft=125,
    depth_ft=54.5,
    still_water=669_037,
    first_yield=Normal(2_420_488, 314_663),
    ultimate=Normal(2_804_760, 392_666),
    storms=(
        Storm(hs_ft=29.0, wave_period=10.1, rms=216_450, moment_period=12.1, n_peaks=297.5, bandwidth=0.337),
        Storm(hs_ft=38.75, wave_period=11.5, rms=286_300, moment_period=13.0, n_peaks=276.9, bandwidth=0.364, q=0.35),
    ),
)
"""The tanker that runs through the book (SSC-351 §10.2.1)."""

TANKER_HULL = Hull(
    length=TANKER.length_ft * FOOT, breadth=TANKER.breadth_ft * FOOT, draught=41.33 * FOOT, block_coefficient=0.805
)
"""The same tanker at full load (§5.5), in metres."""

MARINER_MODES = {
    "hogging": {
        "deck yields": 6.16e-7,
        "inner bottom": 4.03e-5,
        "bottom plating": 62.99e-5,
        "bottom grillage": 1.47e-5,
    },
    "sagging": {"bottom yields": 1.55e-14, "deck plating": 2.29e-11, "deck grillage": 2.18e-7},
}
"""The probability of each mode of failure of a Mariner-class cargo ship (SSC-351 §8.8.1)."""
