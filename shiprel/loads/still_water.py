"""The total moment over many voyages: still water, waves and steady shifts together (SSC-240 chapter VIII)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real, finite, one_of, plain, positive, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.convert import Variable, as_distribution
from shiprel.reliability.level3 import direct_integration


@by_label
def total_exceedance(
    moment: ArrayLike,
    sense: Literal["hogging", "sagging"],
    legs: Sequence[tuple[float, Variable, Distribution]],
    *,
    shift: ArrayLike = 0,
) -> Real:
    """Return the chance that one cycle takes the total moment beyond a level: above it in hogging, below in sagging.

    All moments are in one unit, and hogging is positive, so a sagging level is usually negative.

    See eq. 6.7 in chapter 6.

    Args:
        moment: The level.
        sense: Which of the two curves.
        legs: For each kind of passage, such as outbound and inbound: its share of the cycles on any scale, its
            still-water moment, and the long-term distribution of its wave amplitudes. The two are independent.
        shift: The sum of the steady moments that move the base line, such as those of her own waves and of the sun.

    Examples:
        >>> from shiprel import Exponential, Normal
        >>> print(f"{total_exceedance(-3000, 'sagging', [(1, Normal(-1000, 200), Exponential(200))]):.2e}")
        7.49e-05
    """
    one_of("sense", sense, ("hogging", "sagging"))
    if not legs or not all(isinstance(leg, tuple | list) and len(leg) == 3 for leg in legs):
        raise InputError("legs must be a list of (share, still-water moment, distribution of wave amplitudes).")
    level, shares = finite("moment", moment) - finite("shift", shift), positive("a share", [leg[0] for leg in legs])
    for _, _, wave in legs:
        negative = as_distribution("the wave amplitudes", wave).cdf(0)
        require(np.less(negative, 0.01), "the share of negative wave amplitudes", negative, "put still water second")
    chances = [
        direct_integration(level, wave, static_load=still).pf
        if sense == "hogging"
        else direct_integration(still, wave, static_load=level).pf
        for _, still, wave in legs
    ]
    return plain(np.average(np.array(chances), axis=0, weights=shares))
