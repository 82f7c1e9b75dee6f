from importlib import import_module
from unittest.mock import patch

import numpy as np
import pytest
import rainflow as peer
from hypothesis import given, settings
from hypothesis import strategies as st

from shiprel import InputError, fatigue


def ours(series):
    found = fatigue.rainflow(series)
    return sorted(zip(found.ranges.tolist(), found.means.tolist(), found.counts.tolist(), strict=True))


def theirs(series):
    return sorted(cycle[:3] for cycle in peer.extract_cycles(series) if cycle[0])


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        ([0, 4, 4, 4, 1, 1, 3, 3, -2], [(2, 1), (4, 0.5), (6, 0.5)]),
        ([], []),
        ([7], []),
        ([3, 3, 3], []),
        ([1, 5], [(4, 0.5)]),
        ([-2, 1, -3, 5, -1, 3, -4, 4, -2], [(3, 0.5), (4, 0.5), (4, 1), (6, 0.5), (8, 0.5), (8, 0.5), (9, 0.5)]),
    ],
)
def test_small_cases_and_the_standards_example(series, expected):
    assert sorted((size, count) for size, _, count in ours(series)) == expected


@settings(max_examples=300)
@given(
    st.lists(st.integers(-6, 6), max_size=400) | st.lists(st.floats(-9, 9, width=16), max_size=400), st.integers(2, 99)
)
def test_against_the_rainflow_package_at_any_block_size(series, block):
    with patch.object(import_module("shiprel.fatigue.rainflow"), "BLOCK", block):
        assert ours(series) == theirs(series)


@pytest.mark.parametrize("kind", ["noise", "steps", "hourglass", "constant amplitude"])
def test_long_records_against_the_rainflow_package(kind):
    rng, i = np.random.default_rng(1), np.arange(150_000)
    series = {
        "noise": rng.normal(size=i.size),
        "steps": rng.normal(size=i.size).cumsum().round(),
        "hourglass": (-1.0) ** i * (1 + np.abs(i - 70_000)),
        "constant amplitude": np.r_[-9, 9, (-1.0) ** (i + 1), 20],
    }[kind]
    before = series.copy()
    assert ours(series) == theirs(series.tolist())
    assert np.array_equal(series, before)


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_missing_value_is_refused_by_its_position(bad):
    for series in [0, 1, bad], np.r_[np.zeros(100_000), bad]:
        with pytest.raises(InputError, match=rf"series\[{len(series) - 1}\] is {bad}"):
            fatigue.rainflow(series)


def test_a_table_is_refused():
    with pytest.raises(InputError, match="one record"):
        fatigue.rainflow(np.zeros((9, 2)))
