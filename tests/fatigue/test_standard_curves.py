import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError
from shiprel.fatigue import standard_curve
from shiprel.fatigue.standard_curves import DNV

ENVIRONMENTS = "air", "cathodic", "free-corrosion"


def test_the_published_seawater_curves_and_exponents(real_files):
    table = pd.read_csv(real_files / "validation/dnv_c203_2016_seawater.csv")
    assert len(table) == 2 * len(DNV)
    for row in table.itertuples():
        name = f"DNV {row.curve}"
        environment = row.environment.replace("_", "-")
        curve = standard_curve(name, environment)
        at_one_mpa = row.log_a1 if environment == "free-corrosion" else row.log_a2
        assert np.log10(curve.cycles([1, 1000])) == pytest.approx([at_one_mpa, row.log_a1 - 3 * row.m1], abs=2e-3)

        thick = standard_curve(name, environment, thickness_mm=50)
        assert curve.stress_range(1e5) / thick.stress_range(1e5) == pytest.approx(2**row.thickness_exponent)


def test_class_f_by_hand():
    lives = [standard_curve("DNV F", environment).cycles([100, 20]) for environment in ENVIRONMENTS]
    air = 10**11.855 / 100**3, 10**15.091 / 20**5
    cathodic = 10**11.455 / 100**3, 10**15.091 / 20**5
    corroding = 10**11.378 / 100**3, 10**11.378 / 20**3
    assert lives == pytest.approx(np.array([air, cathodic, corroding]), rel=3e-3)


@pytest.mark.parametrize("name", DNV)
def test_seawater_keeps_the_standards_ratios_to_air(name):
    """Cathodic protection rejoins the air curve at small ranges, and free corrosion leaves a third of the life."""
    air, cathodic, corroding = (standard_curve(name, environment) for environment in ENVIRONMENTS)
    assert cathodic.cycles(10) == pytest.approx(air.cycles(10), rel=5e-3)
    if air.m == 3:
        assert corroding.cycles(200) == pytest.approx(air.cycles(200) / 3, rel=3e-3)


@given(st.sampled_from(ENVIRONMENTS), st.floats(3, 150), st.floats(1, 600))
def test_a_thick_plate_is_a_thin_one_at_a_higher_stress(environment, thickness, stress):
    factor = (max(thickness, 25) / 25) ** 0.2
    thick = standard_curve("DNV D", environment, thickness_mm=thickness)
    assert thick.cycles(stress) == pytest.approx(standard_curve("DNV D", environment).cycles(factor * stress))


def test_a_den_class_has_half_its_life_in_free_corrosion():
    assert standard_curve("DEn D", "free-corrosion").cycles(100) == pytest.approx(1.519e12 / 2 / 100**3, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("DNV F", {"environment": "seawater"}, "one of 'air', 'cathodic', 'free-corrosion'"),
        ("DNV F", {"thickness_mm": 0.03}, "in mm"),
        ("DNV F", {"thickness_mm": [30, 40]}, "one number"),
        ("DEn D", {"environment": "cathodic"}, "no such curve for 'DEn D'"),
        ("DEn D", {"thickness_mm": 40}, "no thickness correction"),
    ],
)
def test_what_is_not_known_is_refused(name, options, message):
    with pytest.raises(InputError, match=message):
        standard_curve(name, **options)
