"""Gaps, columns, slow motion, narrow peaks, and two seas at once."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, ReliabilityWarning, Weibull, fatigue, loads, sea
from shiprel.sea.simulation import band_variances

TIME = np.arange(21_600) * 0.5
WAVE = np.sin(0.6 * TIME)
INDEXES = {
    "durations": pd.to_timedelta(TIME, unit="s"),
    "dates": pd.Timestamp("2020-01-01", tz="UTC") + pd.to_timedelta(TIME, unit="s"),
    "seconds": pd.Index(TIME),
    "counts": pd.RangeIndex(TIME.size),
}


@pytest.mark.parametrize("index", INDEXES.values(), ids=INDEXES)
def test_each_column_of_a_table_is_a_record(index):
    table = pd.DataFrame({name: size * WAVE for size, name in enumerate("abcd", 1)}, index=index)
    for values in table, table.T:
        assert sea.Record(values, 0.5).spectrum().rms == pytest.approx(np.arange(1, 5) / np.sqrt(2), rel=1e-3)


def test_a_bare_column_is_a_record_and_several_draw_a_warning():
    assert sea.Record(WAVE[:, None], 0.5).values.shape == WAVE.shape
    with pytest.warns(ReliabilityWarning, match="21,600 records of 4 samples"):
        sea.Record(np.column_stack([WAVE] * 4), 0.5)


@pytest.mark.parametrize(
    "kept",
    [np.arange(TIME.size) % 4 != 3, np.arange(TIME.size) % 50 != 7, (TIME < 5000) | (TIME > 5300)],
    ids=["every fourth lost", "one in fifty lost", "five minutes lost"],
)
@pytest.mark.parametrize("index", INDEXES.values(), ids=INDEXES)
def test_gaps_are_not_closed_up(index, kept):
    with pytest.raises(InputError, match="gaps or uneven steps"):
        sea.Record(pd.Series(WAVE, index)[kept], 0.5)


def test_the_advice_for_gaps_gives_the_right_period():
    thinned = pd.Series(WAVE, INDEXES["durations"])[np.arange(TIME.size) % 4 != 3]
    record = sea.Record(thinned.resample("500ms").interpolate(), 0.5)
    assert record.spectrum().period("tp") == pytest.approx(2 * np.pi / 0.6, rel=0.02)


@pytest.mark.parametrize("unit", ["1ms", "10ms", "100ms", "1s"])
@pytest.mark.parametrize("step", [1 / 1.28, 0.25, 1 / 3, 1.25])
def test_rounded_times_are_no_gaps(step, unit):
    times = pd.to_timedelta(np.arange(2000) * step, unit="s").floor(unit)
    assert (sea.Record(pd.Series(WAVE[:2000], times), step).values == WAVE[:2000]).all()


def test_samples_are_put_in_order_of_time():
    shuffled = pd.Series(WAVE, INDEXES["dates"]).sample(frac=1, random_state=1)
    assert (sea.Record(shuffled, 0.5).values == WAVE).all()
    assert fatigue.rainflow(shuffled).counts.sum() == pytest.approx(TIME[-1] * 0.6 / (2 * np.pi), abs=1)


def test_a_step_that_disagrees_with_the_index_draws_a_warning():
    with pytest.warns(ReliabilityWarning, match=r"a sample every 0\.5 s"):
        sea.Record(pd.Series(WAVE, INDEXES["durations"]), 1)


@pytest.mark.parametrize("period", [400, 900, 3600])
def test_slow_motion_keeps_its_variance(period):
    record = sea.Record(WAVE + 2 * np.sin(2 * np.pi * TIME / period), 0.5)
    with pytest.warns(ReliabilityWarning, match="slower than a segment of 200 s"):
        assert record.spectrum().moment(0) == pytest.approx(2.5, rel=0.02)


def test_a_little_slow_motion_is_kept_with_no_warning():
    record = sea.Record(WAVE + 0.2 * np.sin(2 * np.pi * TIME / 900), 0.5)
    assert record.spectrum().moment(0) == pytest.approx(0.52, rel=0.002)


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


@pytest.mark.parametrize("log_std", [(0.03, 0.04, 0.15), (0.2, -0.14, -0.25), (0.05, 0.15, -0.3)])
def test_the_spread_of_the_periods_may_rise_with_the_height(log_std):
    height = Weibull.from_parameters(scale=3, shape=1.5, location=0.5)
    true = sea.SeaStateModel(hs=height, log_mean=(0.7, 1.27, 0.131), log_std=log_std)
    fitted = sea.SeaStateModel.fit(true.scatter())
    assert fitted.period([1, 10]).log_std == pytest.approx(true.period([1, 10]).log_std, rel=0.03)
