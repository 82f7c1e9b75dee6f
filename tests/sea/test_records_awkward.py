"""Records with gaps, with a column for each gauge, or with slow motion."""

import numpy as np
import pandas as pd
import pytest

from shiprel import InputError, ReliabilityWarning, fatigue, sea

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
