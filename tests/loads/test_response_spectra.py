import numpy as np
import pytest

from shiprel import loads, sea
from shiprel.cases import TANKER_HULL

WAVES = sea.jonswap(6, tz=9)


def level(omega, speed=0):
    return loads.RAO(omega, [0, 90, 180], np.ones((3, len(omega))), speed=speed)


@pytest.mark.parametrize("spreading", [None, 2])
@pytest.mark.parametrize("heading", [0, 50, 90.5, 180])
def test_the_spectrum_on_board_has_the_same_moments(heading, spreading):
    rao = loads.closed_form_rao(TANKER_HULL, "relative-motion", speed=10)
    found, expected = (f(rao, WAVES, heading, spreading=spreading) for f in (loads.response_spectrum, loads.short_term))
    assert (found.rms, found.period("tz")) == pytest.approx((expected.rms, expected.tz), rel=3e-3)


def test_three_waves_share_an_encounter_frequency():
    c, met = 10 / 9.81, 0.15
    roots = [w for sign in (1, -1) for w in np.roots([c, -1, sign * met]) if w > 0]
    found = loads.response_spectrum(level([0.05, 2], 10), sea.Spectrum([0.05, 2], [1, 1]), 0)
    assert (len(roots), found(met)) == (3, pytest.approx(sum(1 / abs(1 - 2 * c * w) for w in roots), rel=0.02))
