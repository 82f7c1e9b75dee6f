from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import gamma

import shiprel as sr
from shiprel import fatigue
from shiprel.cases.joints import platform_joint
from shiprel.fatigue import Loading, LognormalFormat, SNCurve, WeibullFormat

CURVE, LOADING = SNCurve(m=3, log_k=12.6, log_std=0.2), Loading.weibull(250, 1e8, 1)

DETAIL = LognormalFormat(CURVE, LOADING, 25, fatigue.stress_error((0.9, 0.25)))

DETECTION = sr.Lognormal(0.5, cov=0.5)


@pytest.mark.parametrize("name", "ABCDEF")
def test_the_lognormal_format_agrees_with_form(name):
    detail = platform_joint(name)
    computed, m = detail.damage, detail.curve.m
    by_hand = sr.Problem(lambda delta, b, k: delta - b**m * computed / k, detail.problem().variables)
    assert [sr.form(by_hand).beta, sr.form(detail.problem()).beta] == pytest.approx(
        [detail.reliability().beta] * 2, rel=1e-5
    )


def test_with_two_slopes_it_is_near_form_and_on_the_safe_side():
    detail = replace(DETAIL, curve=fatigue.standard_curve("DNV D"), loading=LOADING.scaled(0.7))
    assert 0 < sr.form(detail.problem()).beta - detail.reliability().beta < 0.25


def test_a_design_curve_is_not_mistaken_for_the_mean():
    assert replace(DETAIL, curve=CURVE.design).reliability().beta == pytest.approx(DETAIL.reliability().beta)


def test_the_index_falls_with_the_logarithm_of_time():
    found = DETAIL.reliability([5, 25, 50])
    assert found.beta == pytest.approx(
        DETAIL.reliability().beta - np.log([0.2, 1, 2]) / DETAIL.life.log_std
    )  # eq. 9.40
    assert (found.period, DETAIL.reliability(1).period) == ("5 to 50 years", "1 year")


def test_both_design_procedures_against_the_reports_factors():
    mean_range, load_factor = (10**12.6 / 1e8) ** (1 / 3), np.log(1e8) * gamma(1 + 3) ** (-1 / 3)  # eqs. 9.33, 9.34
    wirsching = np.exp(-3 * DETAIL.life.log_std / 3) / 0.9  # eq. 9.36
    assert 250 * DETAIL.allowable_factor(3) == pytest.approx(mean_range * load_factor * wirsching)
    assert DETAIL.target_damage(3) == pytest.approx(wirsching**3)
    munse, detail = (
        (1e-4 ** (0.8**1.08) / gamma(1 + 0.8**1.08)) ** (1 / 3),
        WeibullFormat(CURVE, LOADING, 25),
    )  # eq. 9.35
    assert 250 * detail.allowable_factor(sr.beta_from_pf(1e-4)) == pytest.approx(
        mean_range * load_factor * munse, rel=1e-4
    )
    early = (detail.damage / 1000 * gamma(1 + 0.8**1.08)) ** (0.8**-1.08)  # eq. 9.28
    assert (detail.reliability(0.025).pf, detail.life.mean) == pytest.approx((early, 25 / detail.damage), rel=1e-4)


@given(st.floats(0.5, 5))
def test_the_allowable_range_gives_the_target_with_two_slopes(beta):
    detail = replace(DETAIL, curve=fatigue.standard_curve("DNV F"))
    assert replace(detail, loading=LOADING.scaled(detail.allowable_factor(beta))).reliability().beta == pytest.approx(
        beta
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fatigue.stress_error(0.9, 0.3), "pair of its median"),
        (lambda: fatigue.stress_error((0.9, 25)), "write 25% as 0.25"),
        (lambda: fatigue.inspected(DETAIL, 25, at=[10], detection=sr.Lognormal(50, 25)), "share of the life"),
        (lambda: replace(DETAIL, stress_error=sr.Normal(1, 0.2)), "must be a Lognormal"),
        (lambda: replace(DETAIL, curve=SNCurve(m=3, log_k=12)), "needs the scatter"),
        (lambda: fatigue.inspected(DETAIL, 25, at=[10, 5], detection=DETECTION), "greater than the one before"),
        (lambda: fatigue.inspected(DETAIL, 25, at=[10], detection=0.9), "must be a Distribution"),
        (lambda: fatigue.parallel_members(DETAIL, 2, n_failed=3), "only 2 members"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()
