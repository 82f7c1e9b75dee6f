import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from shiprel import InputError, fatigue, loads, sea

HULL = {"length_m": 233, "breadth_m": 38, "draught_m": 12.6, "block_coefficient": 0.8, "speed_kn": 0}
SHIP = {
    "hull": HULL,
    "section": {"deck_modulus_m3": 30},
    "steel": {"corrosion_mm_per_year": 0, "coating_life_years": 8},
    "condition": {"time_share": 1},
}


@pytest.fixture(scope="module")
def one_year():
    hull = loads.Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
    moment = 0.85 * loads.strip_theory(hull)["midship vertical"]
    climate = loads.long_term(moment, sea.standard_scatter("rec34-rev1"))
    return fatigue.Loading.long_term(climate, 1).scaled(1e-6 / 30)


@pytest.mark.parametrize(
    ("given", "before", "after"),
    [
        ({"curve": "DNV F"}, "air", "free-corrosion"),
        ({"curve": "DNV F", "thickness_mm": 40, "environment": "coated"}, "air", "free-corrosion"),
        ({"curve": "DNV F", "environment": "air"}, "air", "air"),
        ({"curve": "DNV F", "environment": "cathodic"}, "cathodic", "cathodic"),
        ({"curve": "DNV F", "environment": "free-corrosion"}, "free-corrosion", "free-corrosion"),
        ({"curve": "DEn D"}, "air", "free-corrosion"),
    ],
)
def test_each_environment_against_adaptive_quadrature(given, before, after, assessed, one_year):
    (detail,) = assessed(SHIP, detail=given).details.values()
    first, second = (
        fatigue.standard_curve(given["curve"], environment, thickness_mm=given.get("thickness_mm"))
        for environment in (before, after)
    )

    def damage(age, b=1):
        stresses = one_year.scaled(b)
        return 8 * fatigue.damage(first, stresses) + (age - 8) * fatigue.damage(second, stresses)

    def cracked_by(age):
        weld = norm(2 * np.log(10) * first.log_std, np.hypot(np.log(10) * first.log_std, np.sqrt(np.log(1.09))))
        sigma_b = np.sqrt(np.log(1 + 0.25**2))
        return quad(lambda u: norm.pdf(u) * weld.cdf(np.log(damage(age, np.exp(sigma_b * u)))), -7, 7, epsrel=1e-4)[0]

    assert damage(detail.design_life) == pytest.approx(1)
    assert detail.lifetime.pf == pytest.approx(cracked_by(25), rel=2e-3)
    assert cracked_by(detail.life.ppf(0.5)) == pytest.approx(0.5, abs=1e-3)
    assert detail.lifetime.period == "25 years"


def test_the_default_is_listed_and_the_report_explains_it(assessed, tmp_path):
    result = assessed(SHIP)
    assert result.defaults["detail.environment"].value == "coated"
    assert result.defaults["detail.thickness_mm"].value == 25
    assert result.to_dict()["details"]["a welded joint"]["environment"] == "coated"

    result.save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "in air while the coating lasts, and corrodes freely afterwards" in page


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"environment": "free corrosion"}, "Did you mean 'free-corrosion'"),
        ({"thickness_mm": 0.03}, "Give it in millimetres"),
        ({"curve": "DEn D", "environment": "cathodic"}, r"detail\[1\].environment is 'cathodic'"),
        ({"curve": "DEn D", "thickness_mm": 40}, r"detail\[1\].thickness_mm is 40"),
    ],
)
def test_a_slip_names_its_key(given, message, assessed):
    with pytest.raises(InputError, match=message):
        assessed(SHIP, detail=given)
