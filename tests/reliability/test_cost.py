import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shiprel as sr

SIZES = np.linspace(1, 19, 37)


@given(st.floats(30, 1e6), st.floats(0, 10))
def test_an_exponential_risk_has_a_known_optimum(failure, damage):
    best = sr.least_cost(SIZES, np.exp(-SIZES), initial_cost=SIZES, failure_cost=failure, damage_cost=damage)
    assert best.size == pytest.approx(np.log(failure - damage), abs=5e-3)
    assert best.cost == pytest.approx(np.log(failure - damage) + 1 + damage, abs=5e-3)
    assert best.pf == pytest.approx(1 / (failure - damage), rel=1e-2)
    assert best.cost <= best.totals.min()


@pytest.mark.parametrize(("failure", "end"), [(1, 1), (1e12, 19)])
def test_an_optimum_outside_the_sizes_is_flagged(failure, end):
    with pytest.warns(sr.ReliabilityWarning, match="end of the sizes"):
        assert sr.least_cost(SIZES, np.exp(-SIZES), initial_cost=SIZES, failure_cost=failure).size == end


@pytest.mark.parametrize(
    ("size", "pf", "message"),
    [([1, 2], 0.1, "3 or more"), ([1, 2, 3], [3, 4, 5], "between 0 and 1"), ([1, 2, 3], [[0.1], [0.2]], "each size")],
)
def test_bad_input(size, pf, message):
    with pytest.raises(sr.InputError, match=message):
        sr.least_cost(size, pf, initial_cost=1, failure_cost=1)
