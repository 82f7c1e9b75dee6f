"""A ship with her own offsets and weights, and the wave model that uses them."""

import pickle
import tomllib

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from shiprel import InputError, assessment, cases, loads, sea
from shiprel.sea.constants import GRAVITY, KNOT

OFFSETS = cases.tanker_file("offsets")
BALLAST_WEIGHTS = cases.tanker_file("ballast")
FULL_LOAD_WEIGHTS = cases.tanker_file("full load")

DIMENSIONS = {"length_m": 232.6, "breadth_m": 38.1, "draught_m": 12.6, "block_coefficient": 0.805}
HULL = DIMENSIONS | {"offsets_file": OFFSETS, "speed_kn": 15}
BALLAST = {"name": "ballast", "weights_file": BALLAST_WEIGHTS}
SHIP = {"hull": HULL, "service": {"life_years": 2}, "route": {"area": "worldwide"}}


@pytest.fixture(scope="module")
def ship_file(tmp_path_factory):
    return assessment.example("tanker", folder=tmp_path_factory.mktemp("tanker"))


@pytest.fixture(scope="module")
def tanker(ship_file):
    return assessment.assess(ship_file)


def test_the_wave_moment_is_strip_theory_on_her_lines_and_weights(assessed):
    def moment(knots):
        return loads.strip_theory(OFFSETS, weights=BALLAST_WEIGHTS, speed=knots * KNOT)["midship vertical"]

    slowing = loads.Condition(moment(15), 1, above_hs={6: moment(5)})
    linear = loads.long_term({"ballast": slowing}, sea.standard_scatter("worldwide")).isf(1e-8)

    result = assessed(SHIP, condition=BALLAST)
    hogging, sagging = result.wave_moments.values()
    assert (hogging.direct + sagging.direct) / 2 == pytest.approx(0.85 * linear)
    assert result.conditions["ballast"].wave_moment == pytest.approx(0.85 * linear)
    np.testing.assert_allclose(result.conditions["ballast"].rao.values, moment(15).values, rtol=1e-6, atol=1)


def test_ballast_over_full_load_is_near_that_of_the_panel_method(assessed):
    full_load, ballast = assessed(hull={"speed_kn": 0}).conditions.values()
    assert ballast.wave_moment / full_load.wave_moment == pytest.approx(1.10, abs=0.08)


def test_a_barge_is_measured_and_floated_from_two_dataframes(assessed):
    offsets = pd.DataFrame({"x_m": np.linspace(0, 100, 11), "WL 0 m": 10, "WL 8 m": 10})
    weights = pd.DataFrame({"x_aft_m": [0, 50], "x_fore_m": [100, 50], "mass_t": [7200, 1000]})
    result = assessed({"hull": {"offsets_file": offsets, "weights_file": weights}})

    assert vars(result.hull) == pytest.approx({"length": 100, "breadth": 20, "draught": 4, "block_coefficient": 1})
    sagging = result.problem("sagging yield").variables["still_water"].mean
    assert sagging == pytest.approx(1e6 * GRAVITY * 100 / 8)  # W L / 8
    assert result.defaults["hull.length_m"].reason == "from her offsets"


def test_numbered_stations_are_spaced_by_her_stated_length(assessed):
    offsets = pd.DataFrame({"station": range(11), "WL 0 m": 10, "WL 8 m": 10})
    result = assessed({"hull": {"offsets_file": offsets, "length_m": 120, "draught_m": 4}})
    assert result.lines.stations[1].x == pytest.approx(12)


def test_the_two_example_tankers_are_one_ship(tanker, assessed):
    plain = assessed()
    assert tanker.hull == plain.hull

    for name, mode in plain.modes.items():
        assert tanker.modes[name].strength == mode.strength

    for condition in plain.conditions:
        weighed, stated = (
            each.problem("hogging yield", condition).variables["still_water"] for each in (tanker, plain)
        )
        assert (weighed.mean, weighed.std) == pytest.approx((stated.mean, stated.std), rel=1e-3)


def test_a_changed_weights_file_is_seen_by_the_next_assessment(assessed, tmp_path):
    weights = tmp_path / "ballast.csv"
    weights.write_text(BALLAST_WEIGHTS.read_text())
    before = assessed(SHIP, condition={"weights_file": weights}).conditions["at sea"]

    weights.write_text(weights.read_text() + "more ballast,100,129,3000\n")
    after = assessed(SHIP, condition={"weights_file": weights}).conditions["at sea"]
    assert after.hydrostatics.displacement - before.hydrostatics.displacement == pytest.approx(3e6)
    assert after.wave_moment != pytest.approx(before.wave_moment, rel=1e-3)


def test_other_scantlings_and_another_route_do_not_solve_the_flow_again(ship_file, tanker, monkeypatch):
    monkeypatch.delattr(loads, "strip_theory")
    changed = assessment.assess(ship_file, section={"deck_modulus_m3": 33}, route={"area": "north-atlantic-routed"})
    assert changed.conditions["ballast"].rao is tanker.conditions["ballast"].rao


def test_an_rao_file_wins_and_keeps_its_own_bias_beside_strip_theory(assessed, tmp_path):
    alone = assessed(SHIP).conditions["at sea"]
    at_rest = assessed(SHIP, hull={"speed_kn": 0}).conditions["at sea"]
    at_rest.rao.to_csv(tmp_path / "moment.csv")
    conditions = [{"name": "file", "rao_file": str(tmp_path / "moment.csv")}, {"name": "strips"}]

    file, strips = assessed(SHIP, condition=conditions).conditions.values()
    assert (file.wave_model, file.wave_bias, strips.wave_bias) == ("rao-file", 1, 0.85)
    assert file.wave_moment == pytest.approx(at_rest.wave_moment / 0.85)
    assert strips.wave_moment == pytest.approx(alone.wave_moment)

    stated = assessed(SHIP, condition=conditions, uncertainty={"wave_bias": 0.9})
    assert [condition.wave_bias for condition in stated.conditions.values()] == pytest.approx([0.9, 0.9 * 0.85])


def test_a_wave_bias_of_one_keeps_the_calibration_of_strip_theory(assessed):
    def moment(**uncertainty):
        return assessed(SHIP, uncertainty=uncertainty).wave_moments["hogging"].direct

    assert moment(wave_bias=1.0) == moment()
    assert moment(strip_theory_bias=1.0) == pytest.approx(moment() / 0.85)


def test_the_closed_form_takes_its_draught_from_her_weights(assessed):
    ballast = assessed(SHIP, hull={"wave_model": "closed-form"}, condition=BALLAST).conditions["ballast"]
    stated = assessed(hull={"wave_model": "closed-form"}).conditions["ballast"]
    assert ballast.wave_bias == 1
    assert ballast.wave_moment == pytest.approx(stated.wave_moment, rel=0.02)


def test_a_stated_mean_is_used_and_its_wrong_sign_is_pointed_out(assessed):
    result = assessed(SHIP, condition=BALLAST | {"still_water_mean_mn_m": -1400})
    assert result.problem("hogging yield").variables["still_water"].mean == -1400e6
    assert "her weights give 1,400 MN m" in result.warnings[0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hull": {"length_m": 240}}, "hull.length_m is 240, but her offsets give 232.6"),
        ({"hull": {"breadth_m": 40}}, "hull.breadth_m is 40, but her offsets give 38.1"),
        ({"hull": {"block_coefficient": 0.85}}, "hull.block_coefficient is 0.85, but her offsets give 0.805"),
        ({"condition": BALLAST | {"draught_m": 8}}, "condition[1].draught_m is 8, but her weights"),
        ({"condition": BALLAST | {"block_coefficient": 0.82}}, "condition[1].block_coefficient is 0.82"),
        ({"hull": {"draught_m": 12}, "condition": {"weights_file": FULL_LOAD_WEIGHTS}}, "deeper than her full load"),
    ],
)
def test_a_small_contradiction_is_warned_of(changes, message, assessed):
    for _ in range(2):
        assert message in " ".join(assessed(SHIP, **changes).warnings)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hull": {"length_m": 180}}, "hull.length_m is 180, but her offsets give 232.6"),
        ({"hull": {"breadth_m": 19}}, "hull.breadth_m is 19"),
        ({"hull": {"draught_m": 20}}, "hull.draught_m: .* offsets reach only"),
        ({"hull": {"weights_file": BALLAST_WEIGHTS}}, "hull.draught_m is 12.6, but her weights"),
        ({"hull": {"weights_file": BALLAST_WEIGHTS}, "condition": {"name": "a"}}, "Move it to the condition"),
        ({"hull": {"offsets_file": "nowhere.csv"}}, "hull.offsets_file: .*nowhere.csv"),
        ({"hull": {"offsets_file": 3}}, "hull.offsets_file is 3, but it must be text"),
        ({"hull": {"offsets_file": BALLAST_WEIGHTS}}, "hull.offsets_file: "),
        ({"hull": {"wave_model": "strip theory"}}, "Did you mean 'strip-theory'"),
        ({"condition": {"weights_file": OFFSETS}}, r"condition\[1\].weights_file: "),
        ({"condition": {"offsets_file": "a.csv"}}, r"It belongs under \[hull\]"),
    ],
)
def test_a_slip_is_refused_by_its_key(changes, message, assessed):
    with pytest.raises(InputError, match=message):
        assessed(SHIP, **changes)


def test_weights_without_offsets_are_used_with_a_warning(assessed):
    weights = pd.DataFrame({"x_aft_m": [20], "x_fore_m": [215], "mass_t": [80_000]})
    result = assessed({"hull": DIMENSIONS, "condition": {"weights_file": weights}})
    assert result.conditions["at sea"].hydrostatics.displacement == pytest.approx(80e6)
    assert "weights but no hull.offsets_file" in result.warnings[0]


@pytest.mark.parametrize(
    "hull",
    [
        {"length_m": 30, "breadth_m": 12, "draught_m": 9.2, "block_coefficient": 0.35, "speed_kn": 50},
        {"length_m": 500, "breadth_m": 33.4, "draught_m": 2.3, "block_coefficient": 1, "speed_kn": 50},
    ],
)
def test_the_oddest_hulls_that_the_keys_allow_are_assessed_with_warnings(hull, assessed):
    result = assessed({"hull": hull, "service": {"life_years": 2}})
    assert np.isfinite(result.modes[result.weakest].lifetime.beta)
    assert "times breadth_m" in " ".join(result.warnings)


def test_the_figures_draw_the_results_own_numbers(tanker):
    def drawn(figure):
        ax = pickle.loads(pickle.dumps(tanker)).plot(figure, ax=Figure().add_subplot())
        return {line.get_label().strip(): line.get_xydata() for line in ax.lines}

    assert np.interp(232.6 / 2, *drawn("still-water")["ballast"].T) == pytest.approx(1400, rel=1e-3)
    assert drawn("lines")["ballast, 7.5 m"][:, 1] == pytest.approx(7.5, abs=0.01)

    omega, moment = drawn("rao")["ballast"].T
    assert moment == pytest.approx(abs(tanker.conditions["ballast"].rao(omega, 180)) / 1e6)


@pytest.mark.parametrize(("figure", "key"), [("lines", "offsets_file"), ("still-water", "weights_file")])
def test_a_figure_with_nothing_to_draw_names_the_key(figure, key):
    result = assessment.assess(tomllib.loads(assessment.example()), hull={"wave_model": "closed-form"})
    with pytest.raises(InputError, match=key):
        result.plot(figure, ax=Figure().add_subplot())
