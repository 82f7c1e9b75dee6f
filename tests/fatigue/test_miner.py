import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import quad
from scipy.special import gamma

from shiprel import InputError, ReliabilityWarning, fatigue, loads, sea
from shiprel.cases import TANKER_HULL
from shiprel.fatigue import Loading, SNCurve

CUBIC, D = SNCurve(m=3, log_k=12), fatigue.standard_curve("DNV D")


def test_narrow_band_life_goes_by_ranges():
    stress = sea.Spectrum.from_hertz([0.095, 0.105], [1e4, 1e4])
    assert 1 / fatigue.damage(CUBIC, Loading.stationary(stress, 1)) == pytest.approx(3.3231e8, rel=2e-5)


def test_the_published_curves(real_files):
    for row in pd.read_csv(real_files / "fatigue/dnv_c203_2016_air.csv").itertuples():
        curve = fatigue.standard_curve(f"DNV {row.curve}")
        assert curve.stress_range(row.n_knee) == pytest.approx(row.stress_range_at_knee_mpa, rel=1e-3)
        assert np.log10(curve.cycles([1, 1000])) == pytest.approx([row.log_a2, row.log_a1 - 3 * row.m1], abs=2e-3)
    for row in pd.read_csv(real_files / "fatigue/den_bcd_air.csv").itertuples():
        curve = fatigue.standard_curve(f"DEn {row.curve}")
        assert (curve.cycles(1), curve.mean.log_k) == pytest.approx((row.K_design, row.log10_K_mean), rel=1e-3)


@given(st.floats(1, 900))
def test_the_mean_curve_is_the_design_one_moved_along_n(stress):
    assert D.mean.cycles(stress) == pytest.approx(10**0.4 * D.cycles(stress))
    assert (D.mean.design.cycles(stress), D.stress_range(D.cycles(stress))) == pytest.approx((D.cycles(stress), stress))


@given(st.floats(20, 600), st.floats(0.6, 2))
def test_two_slopes_against_quadrature(largest, shape):
    ranges = stats.weibull_min(shape, scale=largest / np.log(1e8) ** (1 / shape))
    pieces = (1e-9, D.stress_range(1e7)), (D.stress_range(1e7), 20 * largest)
    exact = sum(quad(lambda s: 1e8 * ranges.pdf(s) / D.cycles(s), *piece)[0] for piece in pieces)
    assert fatigue.damage(D, Loading.weibull(largest, 1e8, shape)) == pytest.approx(exact, rel=1e-4)


def test_a_histogram_with_a_range_at_the_knee_and_one_of_zero():
    ranges, counts = np.array([0, 20, D.stress_range(1e7), 200]), np.array([5, 1e8, 1e6, 1e3])
    loading = Loading.histogram(ranges, counts)
    assert fatigue.damage(D, loading) == pytest.approx(np.sum(counts / D.cycles(ranges)))
    assert loading.exceedances([0, 20, 199]).tolist() == [counts[1:].sum(), 1e6 + 1e3, 1e3]
    assert fatigue.damage(D, fatigue.rainflow([])) == 0


def test_storms_and_the_rest_against_the_reports_formulas():
    (h, n, shape), alpha, m = np.array([[8, 20], [5e8, 3e5], [1, 1.4]]), np.array([1, 1.5]), 3
    heights = Loading.weibull(h[0], n[0], shape[0]) + Loading.weibull(h[1], n[1], shape[1])
    y = np.array([np.sum(n * h ** (a * m) * np.log(n) ** (-a * m / shape) * gamma(1 + a * m / shape)) for a in alpha])
    assert fatigue.damage(CUBIC, heights.scaled(7, exponent=alpha)) == pytest.approx(7**m / 1e12 * y)  # eq. 9.6
    allowable = 20**alpha * fatigue.allowable_factor(CUBIC, heights.scaled(1, exponent=alpha), limit=1 / 2)
    assert allowable == pytest.approx((1e12 * 20 ** (alpha * m) / (2 * y)) ** (1 / m))  # eq. 9.12


@given(st.floats(5, 2000), st.floats(0.05, 1))
def test_the_allowable_factor_uses_up_the_limit(largest, limit):
    loading = Loading.weibull(largest, 1e8, 0.9)
    assert fatigue.damage(D, loading.scaled(fatigue.allowable_factor(D, loading, limit))) == pytest.approx(limit)


@pytest.mark.parametrize("m", [3, 5])
def test_the_spectral_methods_against_rainflow(m):
    def ratios(omega, density):
        stress, curve = sea.Spectrum(omega, density), SNCurve(m=m, log_k=12)
        counted = fatigue.damage(curve, fatigue.rainflow(sea.simulate(stress, 1e6, step=0.2, rng=1).values))
        loadings = (
            Loading.stationary(stress, 1e6, method=k, cutoff=9) for k in ("narrow-band", "wirsching-light", "dirlik")
        )
        return [fatigue.damage(curve, loading) / counted for loading in loadings]

    assert ratios([0.55, 0.6, 0.65], [0, 1, 0])[::2] == pytest.approx([1, 1], abs=0.07)
    narrow, corrected, dirlik = ratios([0.1, 0.3, 2], [0, 1, 0])
    assert narrow > 1.1
    assert dirlik == pytest.approx(1, abs=0.1)
    assert corrected == pytest.approx(1, abs=0.1) if m == 3 else corrected < 0.9  # it overcorrects at a high slope


def test_dirlik_against_his_density():
    stress = sea.Spectrum([0.2, 0.5, 0.9, 2.5, 3], [0, 400, 20, 10, 0])
    m0, m1, m2, m4 = map(stress.moment, (0, 1, 2, 4))
    xm, g = m1 / m0 * np.sqrt(m2 / m4), m2 / np.sqrt(m0 * m4)
    d1 = 2 * (xm - g**2) / (1 + g**2)
    r = (g - xm - d1**2) / (1 - g - d1 + d1**2)
    d2 = (1 - g - d1 + d1**2) / (1 - r)
    d3, z = 1 - d1 - d2, np.array([0, 0.3, 1, 3])
    share = (
        d1 * np.exp(-z / (1.25 * (g - d3 - d2 * r) / d1)) + d2 * np.exp(-(z**2) / (2 * r**2)) + d3 * np.exp(-(z**2) / 2)
    )
    found = Loading.stationary(stress, 2 * np.pi, method="dirlik", cutoff=3).exceedances(2 * np.sqrt(m0) * z)
    assert found == pytest.approx(np.sqrt(m4 / m2) * share)


def test_over_a_scatter_diagram():
    moment = loads.closed_form_rao(TANKER_HULL, "moment", speed=5)
    life = loads.long_term(loads.Condition(moment, 0.8), sea.standard_scatter("rec34-rev1"), spreading=None)
    per_unit, n = 1e-6 / 30, 20 * life.cycles_per_year
    found = {
        k: Loading.long_term(life, 20, method=k).scaled(per_unit) for k in ("narrow-band", "wirsching-light", "dirlik")
    }
    assert found["narrow-band"].exceedances([10, 150]) == pytest.approx(
        n * life.sf(np.array([5, 75]) / per_unit), rel=1e-5
    )
    exact = quad(lambda s: n * life.pdf(s / 2 / per_unit) / (2 * per_unit) / D.cycles(s), 0, 400, points=[52.6])[0]
    narrow, corrected, dirlik = (fatigue.damage(D, loading) for loading in found.values())
    assert narrow == pytest.approx(exact, rel=1e-4)
    assert 0.8 * narrow < corrected < dirlik < narrow
    assert sum(found.values()).n_cycles == pytest.approx(sum(each.n_cycles for each in found.values()))
    with pytest.raises(InputError, match="the loading is that of 20"):
        fatigue.WeibullFormat(D, found["dirlik"], years=25)
    with pytest.warns(ReliabilityWarning, match="in MPa"):
        fatigue.damage(D, Loading.long_term(life, 20))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: SNCurve(m=3, log_k=1e12), "logarithm of K"),
        (lambda: SNCurve(m=-3, log_k=12), "m is -3"),
        (lambda: CUBIC.design, "needs the scatter"),
        (lambda: fatigue.standard_curve("D"), "'DNV D'"),
        (lambda: fatigue.damage(D, [100, 50]), "must be a Loading"),
        (lambda: Loading.histogram([-5], [1]), r"ranges\[0\] is -5"),
        (lambda: Loading.stationary(sea.bretschneider(40, tz=8), 1, method="dirlik"), "cutoff="),
        (lambda: fatigue.allowable_factor(D, fatigue.rainflow([1, 1])), "there must be some"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
