import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, strength
from shiprel.cases import TANKER_SECTION

E_ALPHA = 206_000 * 1.17e-5


@given(st.floats(-40, 40), st.floats(2, 16), st.floats(0, 16))
def test_it_balances_itself(warming, draught, cargo):
    found = strength.thermal_stress(TANKER_SECTION, strength.sunlit(TANKER_SECTION, warming, draught, cargo))
    force = found.area * found.stress_mpa
    assert (force.sum(), force @ found.z) == pytest.approx((0, 0), abs=1e-9)


@given(st.floats(-30, 30), st.floats(-3, 3))
def test_a_linear_profile_causes_none(mean, gradient):
    assert np.abs(strength.thermal_stress(TANKER_SECTION, lambda y, z: mean + gradient * z).stress_mpa).max() < 1e-9


def test_a_hot_deck_on_a_box_against_the_hand_formula():
    corners = [(0, 0), (10, 0), (10, 10), (0, 10)]
    box = strength.Section([strength.Panel("shell", corners[i], corners[i + 1], 20) for i in range(3)], 3)
    found = strength.thermal_stress(box, lambda y, z: 30.0 * (z > 9.99))
    relief = 0.4 / box.area + 0.4 * 5 * 5 / box.inertia
    assert found.stress_mpa[-1] == pytest.approx(-E_ALPHA * 30 * (1 - relief), rel=2e-3)
    assert found.equivalent_moment == pytest.approx(1e6 * found.deck_mpa * box.deck_modulus)


def test_colour_and_cloud():
    assert strength.deck_warming("black", [0, 2, 8], air_warming=5) == pytest.approx(5 + np.array([50, 37.5, 0]) / 1.8)
    with pytest.raises(InputError, match="at most 8"):
        strength.deck_warming("red", 50)


def test_sun_on_one_side_and_a_slip_of_units_are_refused():
    with pytest.raises(InputError, match="both sides"):
        strength.thermal_stress(TANKER_SECTION, lambda y, z: 20 * (y > 0))
    with pytest.raises(InputError, match="expansion"):
        strength.thermal_stress(TANKER_SECTION, lambda y, z: z, expansion=11.7)
