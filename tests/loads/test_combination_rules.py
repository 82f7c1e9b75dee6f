import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import shiprel as sr
from shiprel import loads

TAIL = np.array([0.999, 0.5, 1e-2, 1e-5, 1e-9, 1e-14])


@pytest.mark.parametrize(
    ("first", "second", "exact"),
    [
        (sr.Normal(3, 1), sr.Normal(-1, 2), stats.norm(2, np.sqrt(5))),
        (sr.Normal(2e9, 3e8), sr.Normal(0, 1e3), stats.norm(2e9, 3e8)),
        (sr.Exponential(2), sr.Exponential(2), stats.gamma(2, scale=2)),
        (sr.Exponential(170), sr.Normal(2000, 300), stats.exponnorm(170 / 300, 2000, 300)),
    ],
)
def test_one_pulse_of_each_is_their_convolution(first, second, exact):
    total = loads.ferry_borges_castanheta({"a": (first, 1), "b": (second, 1)})
    levels = exact.isf(TAIL)

    assert total.sf(levels) == pytest.approx(exact.sf(levels), rel=1e-4, abs=0)
    assert total.isf(exact.sf(levels)) == pytest.approx(levels, rel=1e-4)
    assert total.pdf(levels) == pytest.approx(exact.pdf(levels), rel=1e-3, abs=0)


def test_bounded_loads_add_to_a_triangle():
    uniform = sr.Uniform.from_parameters(lower=0, upper=1)
    total = loads.ferry_borges_castanheta({"a": (uniform, 1), "b": (uniform, 1)})
    levels = np.array([-1, 0.1, 0.7, 1.5, 1.99, 3])
    assert total.cdf(levels) == pytest.approx(stats.triang(0.5, 0, 2).cdf(levels), abs=1e-5)


def test_three_loads_agree_with_simulated_pulses():
    rng, lives = np.random.default_rng(1), 40_000
    slow = rng.normal(10, 2, (lives, 3, 1, 1))
    middle = rng.exponential(1.5, (lives, 3, 4, 1))
    fast = rng.rayleigh(2, (lives, 3, 4, 5))
    total = slow + middle + fast

    pulses = {"fast": (stats.rayleigh(scale=2), 60), "slow": (sr.Normal(10, 2), 3), "middle": (sr.Exponential(1.5), 12)}
    assert stats.kstest(total.max(axis=(1, 2, 3)), loads.ferry_borges_castanheta(pulses).cdf).pvalue > 0.01

    cases = loads.turkstra(pulses)
    at_the_fastest_peak = total.reshape(lives, -1)[np.arange(lives), fast.reshape(lives, -1).argmax(axis=1)]
    assert list(cases) == list(pulses)
    assert stats.kstest(at_the_fastest_peak, cases["fast"].cdf).pvalue > 0.01

    life, slow_pulse = np.arange(lives), slow.argmax(axis=1).ravel()
    middle_pulse = middle[life, slow_pulse].argmax(axis=1).ravel()
    assert stats.kstest(total[life, slow_pulse, middle_pulse].max(axis=1), cases["slow"].cdf).pvalue > 0.01


@settings(max_examples=4, deadline=None, derandomize=True)
@given(std=st.floats(20, 600), voyages=st.integers(1, 200), cycles=st.integers(1, 10**6))
def test_the_model_lies_between_turkstras_cases_and_the_sum_of_the_maxima(std, voyages, cycles):
    cargo, waves = sr.Normal(2000, std), sr.Exponential(170)
    pulses = {"cargo": (cargo, voyages), "waves": (waves, voyages * cycles)}
    maxima = {"cargo": (sr.largest(cargo, voyages), 1), "waves": (sr.largest(waves, voyages * cycles), 1)}
    level = loads.ferry_borges_castanheta(pulses).isf(0.05)

    assert all(case.isf(0.05) <= level * (1 + 1e-5) for case in loads.turkstra(pulses).values())
    assert level <= loads.ferry_borges_castanheta(maxima).isf(0.05) * (1 + 1e-5)


def test_the_result_serves_as_a_load_and_can_be_pickled():
    total = loads.ferry_borges_castanheta({"a": (sr.Normal(3, 1), 1), "b": (sr.Normal(4, 2), 1)})
    copy = pickle.loads(pickle.dumps(total))
    assert sr.direct_integration(sr.Normal(16, 2), copy).beta == pytest.approx(3, abs=1e-4)


@pytest.mark.parametrize("function", [loads.ferry_borges_castanheta, loads.turkstra])
@pytest.mark.parametrize(
    ("pulses", "message"),
    [
        ({}, "must give each load"),
        ([(sr.Normal(1, 1), 2)], "must give each load"),
        ({"cargo": sr.Normal(1, 1)}, "'cargo' must be a distribution and a number"),
        ({"cargo": (5, 10)}, "'cargo' is a plain number"),
        ({"cargo": (sr.Normal([1, 2], 1), 10)}, "array of distributions"),
        ({"cargo": (sr.Normal(1, 1), 0.5)}, "number of pulses of 'cargo'"),
    ],
)
def test_bad_pulses_are_refused(function, pulses, message):
    with pytest.raises(sr.InputError, match=message):
        function(pulses)
