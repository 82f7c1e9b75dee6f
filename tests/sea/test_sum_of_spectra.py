"""Two seas at once."""

import numpy as np
import pytest

from shiprel import InputError, loads, sea


def test_two_seas_add():
    wind, swell = sea.jonswap(3, tp=7), sea.jonswap(4, tp=14)
    both = wind + swell

    assert both.hs == sum([wind, swell]).hs == pytest.approx(5)
    assert both.period("tp") == pytest.approx(14, rel=1e-3)
    assert both.period("tz") ** -2 == pytest.approx((9 / wind.period("tz") ** 2 + 16 / swell.period("tz") ** 2) / 25)
    assert both(0.7) == pytest.approx(wind(0.7) + swell(0.7))
    assert "significant height   5" in repr(both)

    with pytest.raises(InputError, match="must be a Spectrum"):
        wind + 3


def test_the_response_to_two_seas_adds_in_variance():
    rao = loads.closed_form_rao(loads.Hull(length=200, breadth=30, draught=10, block_coefficient=0.8), "moment")
    wind, swell = sea.jonswap([3, 5], tp=9), sea.Spectrum([0.4, 0.45, 0.5], [0, 20, 0])
    separate = np.hypot(loads.short_term(rao, wind).rms, loads.short_term(rao, swell).rms)

    assert loads.short_term(rao, wind + swell).rms == pytest.approx(separate, rel=1e-4)
    assert loads.short_term(rao, (wind + swell)[1]).rms == pytest.approx(separate[1], rel=1e-4)


def test_the_bandwidth_of_a_sum_needs_a_cutoff_as_its_parts_do():
    with pytest.raises(InputError, match="Give cutoff="):
        (sea.jonswap(3, tp=7) + sea.jonswap(4, tp=14)).bandwidth()
