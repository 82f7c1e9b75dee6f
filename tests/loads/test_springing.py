import numpy as np
import pytest

from shiprel import loads, sea


def test_springing_has_the_variance_of_a_lightly_damped_oscillator():
    level = loads.RAO([0.01, 3], [180], [1, 1], speed=6)
    met = loads.encounter_frequency(1.2, 180, 6)
    found = loads.short_term(loads.springing_rao(level, met, 0.002), sea.Spectrum([0.8, 1.6], [1, 1]))
    assert found.rms**2 == pytest.approx(np.pi * met / (4 * 0.002) / (1 + 2 * 1.2 * 6 / 9.81), rel=0.01)
