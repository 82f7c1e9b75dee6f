"""The total moment over many voyages: still water, waves and steady shifts (chapter 6; SSC-240 chapter VIII)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, finite, one_of, plain, positive, require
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
    r"""Return the chance that one cycle takes the total moment beyond a level: above it in hogging, below in sagging.

    .. math:: P(M_s + M_w > x) = \int P(M_w > x - m)\, f_s(m)\, dm

    This is eq. 6.7 in chapter 6, for hogging on one leg. All moments are in one unit, and hogging is positive, so a
    sagging level is usually negative.

    Args:
        moment: The level x.
        sense: Which of the two curves, ``"hogging"`` or ``"sagging"``.
        legs: For each kind of passage, such as outbound and inbound: its share of the cycles on any scale, its
            still-water moment, and the long-term distribution of its wave amplitudes. The two are independent.
        shift: The sum of the steady moments that move the base line, such as those of her own waves and of the sun.

    Returns:
        The probability in one cycle, averaged over the legs by their shares.

    Examples:
        >>> from shiprel import Exponential, Normal
        >>> print(f"{total_exceedance(-3000, 'sagging', [(1, Normal(-1000, 200), Exponential(200))]):.2e}")
        7.49e-05
    """
    one_of("sense", sense, ("hogging", "sagging"))
    if not legs or not all(isinstance(leg, tuple | list) and len(leg) == 3 for leg in legs):
        raise InputError("legs must be a list of (share, still-water moment, distribution of wave amplitudes).")

    level = finite("moment", moment) - finite("shift", shift)
    shares = positive("a share", [share for share, _, _ in legs])
    for _, _, wave in legs:
        _check_amplitudes(wave)

    by_leg = [_exceedance(level, sense, still_water, wave) for _, still_water, wave in legs]
    return plain(np.average(np.array(by_leg), axis=0, weights=shares))


def _exceedance(x: Array, sense: str, M_s: Variable, M_w: Distribution) -> Real:
    """Return eq. 6.7 for one leg. It has the form of a probability of failure, with the level as one term."""
    if sense == "hogging":
        return direct_integration(x, M_w, static_load=M_s).pf  # P(x < M_s + M_w)
    return direct_integration(M_s, M_w, static_load=x).pf  # P(M_s − M_w < x)


def _check_amplitudes(wave: Distribution) -> None:
    """Refuse amplitudes that are often negative, since that is likely to be the still-water moment in their place."""
    negative = as_distribution("the wave amplitudes", wave).cdf(0)
    require(np.less(negative, 0.01), "the share of negative wave amplitudes", negative, "put still water second")
