import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shiprel as sr
from shiprel import cases, loads, sea

RELATIVE = loads.closed_form_rao(cases.TANKER_HULL, "relative-motion", speed=4)


def motion(hs):
    return loads.short_term(RELATIVE, sea.bretschneider(hs, tz=9))


def test_rates_against_counts_in_a_record():
    record = sea.simulate(loads.response_spectrum(RELATIVE, sea.bretschneider(9, tz=9)), 200 * 3600, step=0.2, rng=1)
    assert len(loads.slam_times(record, 6, 3)) / 200 == pytest.approx(
        loads.slamming(motion(9), 6, 3).per_hour, rel=0.06
    )
    wet = np.sum((record.values[:-1] < 7) & (record.values[1:] >= 7)) / 200
    assert wet == pytest.approx(loads.green_water(motion(9), 7).per_hour, rel=0.05)


@given(st.floats(1e-6, 0.5), st.floats(1, 15))
def test_the_limiting_height_gives_the_limit(limit, hs):
    factor = loads.slamming(motion(hs), 6, 4).height_factor(limit)
    assert loads.slamming(motion(hs * factor), 6, 4).probability == pytest.approx(limit)


def test_a_coarse_record_warns_that_it_misses_slams():
    fine = sea.simulate(loads.response_spectrum(RELATIVE, sea.bretschneider(9, tz=9)), 20 * 3600, step=0.1, rng=1)
    with pytest.warns(sr.ReliabilityWarning, match="misses slams"):
        coarse = loads.slam_times(sea.Record(fine.values[::10], 1), 6, 4)
    assert len(coarse) < 0.95 * len(loads.slam_times(fine, 6, 4))
