"""How her strength falls with age, once her coating has failed."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Real
from shiprel.assessment.ship import Girder

MOST_LOST = 0.7  # of her strength, however much corrodes


def corroded(girder: Girder, what: str, age: ArrayLike, X_c: Real = 1) -> Real:
    """Return R(t, X_c) of eq. 21.1: a strength or a modulus at an age, if she corrodes at X_c times the mean rate."""
    years_bare = np.maximum(np.subtract(age, girder.coating_life), 0)
    loss_mm = X_c * girder.corrosion_rate * years_bare
    fraction_lost = loss_mm * girder.wasting[what]

    return girder.built[what] * (1 - _capped(fraction_lost))


def _capped(fraction_lost: Real) -> Real:
    """Leave a usual loss as it is, but level off at MOST_LOST. The bend is smooth, since FORM needs a gradient."""
    return fraction_lost / (1 + (fraction_lost / MOST_LOST) ** 8) ** (1 / 8)
