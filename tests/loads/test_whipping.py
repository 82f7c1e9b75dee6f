import numpy as np
import pytest
from scipy.signal import find_peaks

import shiprel as sr
from shiprel import loads, sea


def test_a_slam_rings_from_just_after_the_hogging_peak_and_decays_as_measured():
    t = np.arange(0, 300, 0.005)
    ringing = loads.whipping(sea.Record(np.cos(2 * np.pi * (t - 5) / 10), 0.005), [17], 3, phase_deg=36).values
    peaks = find_peaks(ringing)[0][[0, 10, 100]]
    elapsed = np.array([0, 10, 100]) * 2 * np.pi / 10.389
    assert (t[peaks], ringing[t < 15.99].any()) == (pytest.approx(16 + elapsed, abs=0.02), False)
    assert ringing[peaks] == pytest.approx(2.4 * np.exp(-0.0533 * elapsed) + 0.6 * np.exp(-1.6 * elapsed), rel=5e-3)


def test_random_slams_have_the_wolverine_states_phases():
    t = np.arange(0, 20_000, 0.02)
    moment = sea.Record(np.cos(2 * np.pi * t / 10), 0.02)
    ringing = loads.whipping(moment, np.arange(200, 19_900, 200), sr.Exponential(2, 1), rng=1).values
    starts = np.flatnonzero((ringing[:-1] == 0) & (ringing[1:] != 0)) + 1
    phases = 36 * ((t[starts] + 5) % 10 - 5)
    assert (phases.mean(), phases.std()) == pytest.approx((8, 21), abs=5)
    assert ringing[starts].mean() == pytest.approx(2, abs=0.3)
    with pytest.raises(sr.InputError, match="step"):
        loads.whipping(sea.Record(moment.values[::20], 0.4), [200], 1)
