import math
import threading
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pytest
from distributed import Client
from numpy.testing import assert_allclose
from scipy import stats

import shiprel as sr
from shiprel.cases import CALREL, FRIGATE_YIELD
from shiprel.reliability.simulation import counted_g

U = sr.Normal(0, 1)
METHODS = {
    "crude": partial(sr.monte_carlo, n=20_000),
    "antithetic": partial(sr.monte_carlo, n=20_000, antithetic=True),
    "conditional": partial(sr.conditional_expectation, variable="b", n=1_000),
    "conditional and antithetic": partial(sr.conditional_expectation, variable="b", n=1_000, antithetic=True),
    "fitted": partial(sr.fit_margin, n=2_000),
    "importance": partial(sr.importance_sampling, n=2_000),
    "adaptive": partial(sr.adaptive_importance_sampling, n=2_000, search=4_000),
    "subset": partial(sr.subset_simulation, n=500),
    "surface": partial(sr.response_surface, n=2_000),
    "automatic": partial(sr.failure_probability, budget=20_000),
}
each_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def standard(g):
    return sr.Problem(g, {"a": U, "b": U})


PLANE = standard(lambda a, b: 2.7 + 0.6 * a - 0.8 * b)


@each_method
def test_the_interval_covers_about_95_per_cent_and_the_cov_is_the_real_scatter(method):
    exact, results = stats.norm.sf(2.7), [method(PLANE, rng=seed) for seed in range(200)]
    covered = np.mean([result.interval[0] <= exact <= result.interval[1] for result in results])
    pf, cov = np.transpose([(result.pf, result.cov) for result in results])
    assert 0.90 <= covered <= 0.99  # three standard errors of a count of 200
    assert pf.std() / exact == pytest.approx(np.sqrt(np.mean(cov**2)), rel=0.2)
    assert abs(pf.mean() / exact - 1) < 4 * cov.mean() / 200**0.5


@each_method
def test_certain_failure(method):
    result = method(standard(lambda b: b - 50), rng=1)
    assert result.pf == result.interval[1] == 1


@each_method
def test_a_nan_is_an_error_that_shows_the_sample(method):
    with pytest.raises(sr.InputError, match=r"NaN or undefined for some samples, such as a = .*, b = [2-9]\."):
        method(standard(lambda a, b: np.where(b > 2.3, np.nan, 2 - b + 0 * a)), rng=1)


def test_an_undefined_sample_of_a_scalar_g_is_not_counted_as_safe():
    with pytest.raises(sr.InputError, match="such as x = -"):
        sr.monte_carlo(sr.Problem(lambda x: math.sqrt(x) - 1, {"x": sr.Normal(4, 2)}), 1_000, rng=1)


@each_method
def test_the_history_ends_at_the_result_and_the_count_is_true(method):
    sizes = []

    def g(a, b):
        sizes.extend([a.size] if a.ndim else [])
        return PLANE.g(a, b)

    result = method(standard(g), rng=1)
    assert (result.history.pf[-1], result.history.upper[-1]) == (result.pf, result.interval[1])
    assert 5 < len(result.history.pf) < 200
    assert np.all(np.diff(result.history.evaluations) > 0)
    assert result.evaluations == pytest.approx(sum(sizes), abs=15)  # a lone point is passed as a scalar


def test_no_failure_gives_a_bound():
    result = sr.monte_carlo(sr.Problem(lambda u: 6 - u, {"u": U}), n=1_000, rng=1)
    assert (result.pf, result.beta, result.cov) == (0, np.inf, np.inf)
    assert result.interval == (0, pytest.approx(2.991e-3, abs=1e-6))


def test_the_crude_interval_is_the_exact_binomial_one():
    result = sr.monte_carlo(PLANE, 1e4, rng=1)
    assert result.interval == pytest.approx(tuple(stats.binomtest(round(1e4 * result.pf), 10_000).proportion_ci()))


def test_the_sample_size_gives_its_cov():
    n = round(sr.sample_size(stats.norm.sf(2.7), cov=0.02))
    assert sr.monte_carlo(PLANE, n, rng=1).cov == pytest.approx(0.02, rel=0.03)


@pytest.mark.parametrize(("number", "exact"), [(1, 0.10889), (3, 1.7260e-2)])
@pytest.mark.parametrize(
    "method", [sr.monte_carlo, sr.importance_sampling, partial(sr.conditional_expectation, variable="x2")]
)
def test_published_problems_with_dependence(method, number, exact):
    result = method(CALREL[number], n=20_000, rng=1)
    assert abs(result.pf / exact - 1) < 4 * result.cov


def test_correlated_variables_are_sampled_together():
    result = sr.monte_carlo(sr.Problem(lambda a, b: 4 - a - b, {"a": U, "b": U}, {("a", "b"): 0.62}), rng=1)
    assert abs(result.pf / stats.norm.sf(4 / 1.8) - 1) < 4 * result.cov


@pytest.mark.parametrize("antithetic", [False, True])
def test_array_parameters(antithetic):
    levels = np.array([[0.5, 1], [2, 9]])
    result = sr.monte_carlo(sr.Problem(lambda c, u: c - u, {"c": levels, "u": U}), 10**5, antithetic=antithetic, rng=1)
    assert_allclose(result.pf, stats.norm.sf(levels), atol=0.005)
    assert np.all((result.interval[0] <= result.pf) & (result.pf < result.interval[1]))


@pytest.mark.parametrize(
    ("g", "exact"),
    [
        (lambda b: 8 - b, stats.norm.sf(8)),
        (lambda b: 9 - b**2, 2 * stats.norm.sf(3)),
        (lambda b: (b - 1) * (b - 3), stats.norm.sf(1) - stats.norm.sf(3)),
        (lambda b: np.where(b < -1.5, 1, 0), stats.norm.cdf(1.5)),
    ],
)
def test_conditional_expectation_is_exact_along_its_variable(g, exact):
    assert sr.conditional_expectation(standard(g), "b", 10, rng=1).pf == pytest.approx(exact, rel=1e-5, abs=0)


def test_conditioning_on_a_minor_variable_warns():
    with pytest.warns(sr.ReliabilityWarning, match="very few samples"):
        sr.conditional_expectation(FRIGATE_YIELD, "fy", rng=1)


def test_a_fitted_margin_is_right_only_with_the_right_family():
    problem = sr.Problem(lambda q: 9 - q, {"q": sr.Gumbel(2, 1)})
    right, wrong = (sr.fit_margin(problem, 10**5, family=family, rng=1) for family in (sr.GumbelMin, sr.Normal))
    assert right.interval[0] < sr.Gumbel(2, 1).sf(9) < right.interval[1]
    assert wrong.interval[1] < 1e-5 * right.pf


def test_a_response_surface_is_exact_for_a_quadratic_and_doubts_a_rough_g():
    quadratic = standard(lambda a, b: 3 - b + 0.1 * a * b + 0.05 * a**2)
    result, reference = sr.response_surface(quadratic, rng=1), sr.conditional_expectation(quadratic, "b", rng=1)
    assert (result.pf, result.evaluations) == (pytest.approx(reference.pf, rel=0.04), pytest.approx(25, abs=10))
    with pytest.warns(sr.ReliabilityWarning, match="quadratic misses"):
        sr.response_surface(standard(lambda a, b: 3 - b + np.sin(2 * np.pi * a)), rng=1)


def test_importance_sampling_about_a_useless_point_warns():
    with pytest.warns(sr.ReliabilityWarning, match="very few samples"):
        result = sr.importance_sampling(PLANE, around=sr.form(standard(lambda b: 4 + b)), rng=1)
    assert result.interval == (0, 1)


def test_subset_simulation_crosses_steps_but_not_a_plain():
    stairs = sr.subset_simulation(standard(lambda b: np.ceil(2 * (4 - b))), rng=1)
    assert abs(stairs.pf / stats.norm.sf(4) - 1) < 4 * stairs.cov
    with pytest.warns(sr.ReliabilityWarning, match="10 of 10 runs reached no failure"):
        sr.subset_simulation(standard(lambda b: np.where(b > 6, -1, 1)), rng=1)


def test_memory_does_not_grow_with_the_samples():
    peaks = []
    for n in 10**6, 10**7:
        tracemalloc.start()
        sr.monte_carlo(FRIGATE_YIELD, n, rng=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0] < 20e6


def test_a_long_run_shows_its_progress(monkeypatch):
    import tqdm.auto

    bars = []
    monkeypatch.setattr(tqdm.auto, "tqdm", lambda **given: bars.append(tqdm.tqdm(**given, disable=False)) or bars[-1])
    monkeypatch.setattr(counted_g, "QUIET_SECONDS", -1)
    sr.monte_carlo(PLANE, 10**6, rng=1)
    assert not bars
    monkeypatch.delenv("TQDM_DISABLE")
    sr.monte_carlo(PLANE, 10**6, rng=1)
    assert [(bar.n, bar.total) for bar in bars] == [(10**6, 10**6)]


@each_method
def test_threads_do_the_work_and_change_nothing(method):
    lock, workers = threading.Lock(), set()

    def g(a, b):
        with lock:
            workers.add(threading.get_ident())
        return PLANE.g(a, b)

    with ThreadPoolExecutor(3) as pool:
        shared = method(standard(g), rng=5, executor=pool)
    assert (shared.interval, len(workers) > 1) == (method(PLANE, rng=5).interval, True)


SCALAR_ONLY = standard(lambda a, b: 2 - math.hypot(a, b) if a > 0 else 1.0)


def test_a_process_pool_takes_a_lambda():
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert (
            sr.monte_carlo(SCALAR_ONLY, 5_000, rng=1, executor=pool).pf == sr.monte_carlo(SCALAR_ONLY, 5_000, rng=1).pf
        )


def test_a_dask_cluster_of_any_size_gives_the_same_result():
    expected = sr.failure_probability(SCALAR_ONLY, cov=0.05, budget=40_000, rng=1)
    with Client(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        for workers in 1, 2:
            client.cluster.scale(workers)
            client.wait_for_workers(workers)
            found = sr.failure_probability(SCALAR_ONLY, cov=0.05, budget=40_000, rng=1, executor=client.get_executor())
            assert (found.interval, found.evaluations) == (expected.interval, expected.evaluations)
    assert abs(expected.pf / (np.exp(-2) / 2) - 1) < 0.15


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sr.monte_carlo(PLANE, 0), "n is 0"),
        (lambda: sr.monte_carlo(PLANE, 10.5), "whole number"),
        (lambda: sr.monte_carlo(PLANE, rng=-1), "rng is -1"),
        (lambda: sr.monte_carlo(PLANE, executor=4), "executor is 4"),
        (lambda: sr.monte_carlo(PLANE, executor=ThreadPoolExecutor), "executor is"),
        (lambda: sr.monte_carlo(PLANE.g), "must be a Problem"),
        (lambda: sr.sample_size(0, 0.1), "pf is 0"),
        (lambda: sr.conditional_expectation(FRIGATE_YIELD, "Ms"), "one of 'fy', 'Z', 'Mw'"),
        (lambda: sr.fit_margin(PLANE, family=sr.Lognormal), "never negative"),
        (lambda: sr.fit_margin(PLANE, family=stats.norm), "such as shiprel.Normal"),
        (lambda: sr.fit_margin(standard(lambda a: 0 * a)), "all equal"),
        (lambda: sr.importance_sampling(PLANE, around=sr.form(FRIGATE_YIELD)), "one problem in a, b"),
        (lambda: sr.importance_sampling(PLANE, around=(-2.4, 3.2)), "around must be results of form"),
        (lambda: sr.subset_simulation(PLANE, runs=1), "runs is 1"),
        (lambda: sr.failure_probability(PLANE, cov=5), "write 5% as 0.05"),
        (lambda: sr.failure_probability(PLANE, budget=100), "at least 2000"),
        (lambda: sr.failure_probability(FRIGATE_YIELD.replace(Ms=[1, 2])), "one problem at a time"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()
