import json
import tomllib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shiprel as sr
from shiprel import assessment, cases, fatigue, loads, sea, strength
from shiprel.assessment.computing.series import series_beta

KINDS = "tanker", "container-ship", "frigate"
HULL = {"length_m": 233, "breadth_m": 38, "draught_m": 12.6, "block_coefficient": 0.8}


def indices(result):
    return np.array([mode.lifetime.beta for mode in result.modes.values()])


@pytest.mark.parametrize("kind", KINDS)
def test_each_example_is_plausible(kind, assessed):
    by_closed_form = assessed(kind, hull={"wave_model": "closed-form"})
    assert 2.5 < indices(by_closed_form).min() < 4.5  # a lifetime chance of about 1e-2 to 1e-5; SSC-240 proposes 1e-3

    result = assessed(kind)
    assert indices(result).min() > 2.5
    assert all(0.8 < moment.direct / moment.rule < 1.3 for moment in result.wave_moments.values())
    in_air = assessed(kind, steel={"coating_life_years": 100})
    assert all(result.life_years < detail.design_life < 400 for detail in in_air.details.values())
    assert all(10 < detail.design_life < in_air.details[name].design_life for name, detail in result.details.items())
    for mode in result.modes.values():
        assert np.all(np.diff(mode.annual.beta) < 1e-4)
        assert mode.annual.beta[-1] < mode.annual.beta[0] - 0.05
        assert mode.annual.pf.max() < mode.lifetime.pf < mode.annual.pf.sum() * 1.001
        assert sum(mode.importance.values()) == pytest.approx(1)


@pytest.mark.parametrize("kind", KINDS)
def test_the_last_year_agrees_with_simulation(kind, assessed):
    result = assessed(kind)
    for name, mode in result.modes.items():
        simulated = sr.importance_sampling(result.problem(name), n=20_000, rng=1).beta
        assert mode.annual.beta[-1] == pytest.approx(simulated, abs=0.02)
        assert sr.form(result.problem(name)).beta == pytest.approx(simulated, abs=0.12)


def test_the_life_agrees_with_a_simulated_fleet(assessed):
    """Every ship keeps her steel and her errors, and draws each condition's loads afresh each year."""
    result, rng, n = assessed(steel={"corrosion_mm_per_year": 0.2}), np.random.default_rng(1), 60_000
    ratio = 110 * 1.505 / (190 * 0.805)
    steel, model, rate, wave_model = (
        sr.Lognormal(mean, cov=cov).rvs(n, rng=rng) for mean, cov in [(1.1, 0.089), (1, 0.08), (0.2, 0.3), (0.85, 0.12)]
    )
    log_survives = 0
    for condition, mean, std in ("full load", -1290e6, 450e6), ("ballast", 1400e6, 400e6):
        wave = result.problem("hogging collapse", condition).variables["wave"]
        for age in np.arange(25) + 0.5:
            reserve = steel * model * 7200e6 * (1 - rate * max(age - 5, 0) / 26) - rng.normal(mean, std, n)
            log_survives += np.log(wave.cdf(reserve / wave_model * (1 + ratio) / 2) + 1e-300)
    simulated = sr.beta_from_pf(-np.expm1(log_survives).mean())
    assert result.modes["hogging collapse"].lifetime.beta == pytest.approx(simulated, abs=0.04)


@given(st.floats(-3, 7), st.integers(2, 30), st.floats(0.05, 0.95))
def test_like_planes_in_series_are_like_joints(beta, n, rho):
    shared = np.tile(np.sqrt(rho) * np.array([0.6, -0.8]), (n, 1))
    assert series_beta(np.full(n, beta), shared) == pytest.approx(fatigue.joints_in_series(beta, n, rho).beta, abs=1e-4)


def test_the_index_moves_the_right_way(assessed):
    ship = {"hull": HULL}
    base = assessed(ship)
    safer = [
        {"section": {"deck_modulus_m3": 36}},
        {"route": {"area": "worldwide"}},
        {
            "route": [
                {"area": "north-atlantic", "time_share": 0.5},
                {"area": "north-atlantic-routed", "time_share": 0.5},
            ]
        },
        {"service": {"life_years": 10}},
        {"steel": {"corrosion_mm_per_year": 0}},
        {"steel": {"coating_life_years": 15}},
        {"condition": {"time_share": 0.3}},
        {"uncertainty": {"wave_cov": 0}},
        {"uncertainty": {"wave_bias": 0.8}},
        {"hull": {"speed_kn": 0}},
    ]
    for change in safer:
        assert np.all(indices(assessed(ship, **change)) > indices(base)), change
    hogged = assessed(ship, condition={"still_water_mean_mn_m": 2000})
    assert np.array_equal(indices(hogged) > indices(base), [False, True, False, True])


def test_the_wave_moment_and_the_fatigue_life_are_those_of_the_chapters(assessed):
    ship = {"hull": HULL | {"speed_kn": 0, "wave_model": "closed-form"}, "detail": {"environment": "air"}}
    result = assessed(ship, steel={"corrosion_mm_per_year": 0}, condition={"time_share": 1})
    hull = loads.Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8)
    life = loads.long_term(loads.closed_form_rao(hull, "moment"), sea.standard_scatter("rec34-rev1"))
    hogging, sagging = result.wave_moments.values()
    assert hogging.direct + sagging.direct == pytest.approx(2 * life.isf(1e-8))
    assert sagging.direct / hogging.direct == pytest.approx(110 * 1.5 / (190 * 0.8))
    ranges = fatigue.Loading.long_term(life, 1).scaled(1e-6 / loads.rule_moments(hull).section_modulus)
    assert result.details["a welded joint"].design_life == pytest.approx(
        1 / fatigue.damage(fatigue.standard_curve("DNV D"), ranges)
    )


def test_panels_give_the_strength_of_the_section(assessed):
    def table(panel):
        bar = panel.stiffener
        sizes = {"stiffeners": panel.n_stiffeners, "web_mm": bar.web_mm, "flange_mm": bar.flange_mm} if bar else {}
        given = {
            "start_m": panel.start,
            "end_m": panel.end,
            "thickness_mm": panel.thickness_mm,
            "buckles": panel.buckles,
        }
        return {key: value for key, value in (given | sizes).items() if value is not None}

    section = cases.TANKER_SECTION
    result = assessed({"hull": HULL, "section": {"frame_spacing_m": 4.5, "panel": [*map(table, section.panels)]}})
    assert result.modulus == section.deck_modulus
    assert result.modes["sagging collapse"].strength == strength.ultimate_moment(section, "sagging")
    fixed = strength.Variability(yield_factor=1, thickness_factor=1, corrosion_mm_per_year=0.1, coating_life=5)
    worn = strength.sample_strength(section, "sagging", fixed, age=14.5, n=10, rng=1).distribution.mean
    ones = dict.fromkeys(["steel", "strength_model", "corrosion", "wave_model"], 1)
    assert result.problem("sagging collapse").g(**ones, still_water=0, wave=0, age=14.5) == pytest.approx(
        worn, rel=5e-3
    )


def test_stating_the_listed_defaults_changes_nothing(assessed):
    ship = {"hull": dict(HULL), "condition": {"still_water_mean_mn_m": 900}}
    first = assessed(ship)
    for path, (value, _) in first.defaults.items():
        table, _, key = path.replace("[1]", "").rpartition(".")
        (ship.setdefault(table, {}) if table else ship)[key] = value
    second = assessed(ship)
    assert len(first.defaults) > 25
    assert not second.defaults
    assert indices(second) == pytest.approx(indices(first), rel=1e-9)


@settings(max_examples=12)
@given(
    length=st.floats(40, 450),
    slenderness=st.floats(5, 10),
    block=st.floats(0.4, 0.95),
    life=st.integers(1, 60),
    corrosion=st.floats(0, 0.5),
    cov=st.floats(0, 0.3),
)
def test_any_ship_gives_finite_numbers(assessed, length, slenderness, block, life, corrosion, cov):
    breadth = length / slenderness
    hull = {"length_m": length, "breadth_m": breadth, "draught_m": breadth / 3, "block_coefficient": block}
    result = assessed(
        {"hull": hull, "service": {"life_years": life}, "steel": {"corrosion_mm_per_year": corrosion}},
        uncertainty=dict.fromkeys(["yield_cov", "wave_cov", "collapse_cov", "corrosion_cov"], cov),
    )
    numbers = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert len(numbers["modes"]["sagging yield"]["annual"]["beta"]) == life
    assert 0 < result.bounds["collapse"].lower <= result.bounds["any mode"].upper <= 1


@pytest.mark.parametrize("length", [150, 170, 176, 200])
def test_the_example_with_only_its_dimensions_changed(length, assessed):
    result = assessed(hull={"length_m": length, "breadth_m": length / 6, "draught_m": length / 17}, condition={})
    assert indices(result).min() > 4
    assert length == 200 or "Does [section] belong to this hull" in result.warnings[0]


def test_the_given_dictionary_is_left_alone():
    ship = tomllib.loads(assessment.example())
    assessment.assess(ship, steel={"yield_mpa": 315}, section={"ultimate_sagging_mn_m": 9000})
    assert ship == tomllib.loads(assessment.example())
