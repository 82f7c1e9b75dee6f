"""Fitting the joint model of height and period."""

import pytest

from shiprel import Weibull, sea


@pytest.mark.parametrize("log_std", [(0.03, 0.04, 0.15), (0.2, -0.14, -0.25), (0.05, 0.15, -0.3)])
def test_the_spread_of_the_periods_may_rise_with_the_height(log_std):
    height = Weibull.from_parameters(scale=3, shape=1.5, location=0.5)
    true = sea.SeaStateModel(hs=height, log_mean=(0.7, 1.27, 0.131), log_std=log_std)
    fitted = sea.SeaStateModel.fit(true.scatter())
    assert fitted.period([1, 10]).log_std == pytest.approx(true.period([1, 10]).log_std, rel=0.03)
