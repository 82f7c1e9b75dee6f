"""A simulated record keeps the variance of a spectrum, however narrow its peaks."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import sea
from shiprel.sea.simulation import band_variances


@pytest.mark.parametrize("duration", [300, 600])
@pytest.mark.parametrize(
    "spectrum",
    [
        sea.Spectrum([0.6, 0.601, 0.602], [0, 1000, 0]),
        sea.Spectrum([0.6], [1000], widths=0.001),
        sea.Spectrum([0.6], [750], widths=0.001) + sea.bretschneider(2, tz=9),
    ],
)
def test_a_narrow_peak_keeps_its_variance(spectrum, duration):
    records = sea.simulate(spectrum, duration, step=0.5, size=1000, rng=1)
    assert records.values.var() == pytest.approx(1, abs=0.1)  # three standard errors


@given(st.floats(0.2, 2), st.floats(1e-5, 0.1), st.floats(1e-3, 0.05))
def test_the_strips_of_a_simulation_hold_the_whole_area(peak, width, spacing):
    triangle = sea.Spectrum([peak - width, peak, peak + width], [0, 1 / width, 0])
    assert band_variances(triangle, spacing, int(3 / spacing)).sum() == pytest.approx(1)
