import numpy as np
import pytest

import shiprel as sr
from shiprel import loads


def test_still_water_and_waves_against_a_simulation():
    rng, n = np.random.default_rng(1), 10**6
    legs = [(3, sr.Normal(-10, 3), sr.Exponential(2)), (1, sr.Normal(8, 2), sr.Weibull(3, 2))]
    still, wave = (np.concatenate([leg[i].rvs(leg[0] * n // 4, rng=rng) for leg in legs]) for i in (1, 2))
    assert loads.total_exceedance([0, 12], "hogging", legs, shift=-1) == pytest.approx(
        [np.mean(still + wave - 1 > x) for x in (0, 12)], rel=0.02
    )
    assert loads.total_exceedance(-20, "sagging", legs, shift=-1) == pytest.approx(
        np.mean(still - wave - 1 < -20), rel=0.02
    )
