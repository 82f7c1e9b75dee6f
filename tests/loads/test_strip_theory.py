"""Strip theory, against limits, a barge worked by hand, and the panel method."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shiprel import InputError, ReliabilityWarning, cases, loads, sea
from shiprel.cases.tanker_panels import BALLAST_HULL, ballast_moment
from shiprel.loads.strips.section_flow import SectionFlow

RHO, G = 1025, 9.81
SHIP = loads.Hull(length=175, breadth=25, draught=9, block_coefficient=0.65)
BARGE = loads.Hull(length=100, breadth=16, draught=4, block_coefficient=1)


def test_she_rides_a_long_wave_without_bending():
    omega = np.array([0.02, 0.03])
    k = omega**2 / G
    raos = loads.strip_theory(SHIP, omega, [0, 180])

    assert raos["heave"].values == pytest.approx(np.ones((2, 2)), abs=2e-3)
    assert raos["pitch"](omega, 180) / k == pytest.approx([-1j, -1j], abs=0.01)  # bow up as a crest comes
    assert raos["pitch"](omega, 0) / k == pytest.approx([1j, 1j], abs=0.01)
    assert np.abs(raos["midship relative"].values).max() < 2e-3
    assert np.abs(raos["midship vertical"].values).max() < 1e-4 * RHO * G * 25 * 175**2


def test_a_barge_against_the_closed_form_of_a_uniform_beam():
    omega = np.array([0.5, 0.7, 0.9, 1.1])
    k = omega**2 / G
    s = k * 50

    flow = SectionFlow(np.array([-4j, 8 - 4j, 8]))
    water = RHO * G * 16 - omega**2 * flow.added_mass(flow.potential(omega))
    force = water * np.exp(-4 * k)
    stiffness = water - omega**2 * RHO * 16 * 4

    heave = force / stiffness * np.sin(s) / s
    pitch = force / stiffness * -3j * (np.sin(s) - s * np.cos(s)) / (50 * s**2)
    moment = force * (1 - np.cos(s) - s * np.sin(s) / 2) / k**2  # the box of chapter 3, under this force

    raos = loads.strip_theory(BARGE, omega, [180])
    assert raos["heave"].values[0] == pytest.approx(heave, rel=2e-3)
    assert raos["pitch"].values[0] == pytest.approx(pitch, rel=2e-3)
    assert raos["midship vertical"].values[0] == pytest.approx(moment, rel=2e-3)


def test_the_shear_is_the_slope_of_the_moment():
    raos = loads.strip_theory(SHIP, [0.5, 0.7], [150], speed=6, cuts={"aft": 49.9, "at": 50, "fore": 50.1})
    slope = (raos["fore vertical"].values - raos["aft vertical"].values) / 0.2
    assert -slope == pytest.approx(raos["at shear"].values, rel=1e-3)


@settings(max_examples=8, deadline=None)
@given(st.sampled_from([SHIP, BARGE]), st.floats(0, 10), st.floats(0, 180))
def test_the_loads_close_at_both_ends(hull, speed, heading):
    stations = loads.Lines.from_hull(hull).stations
    cuts = {"stern": stations[0].x, "midship": hull.length / 2, "bow": stations[-1].x}
    raos = loads.strip_theory(hull, [0.4, 0.8, 1.5], [heading], speed=speed, cuts=cuts)

    scale = RHO * G * hull.breadth * hull.length
    for end in "stern", "bow":
        assert np.abs(raos[f"{end} shear"].values).max() < 1e-9 * scale
        assert np.abs(raos[f"{end} vertical"].values).max() < 1e-9 * scale * hull.length


def test_a_ship_twice_the_size_obeys_froudes_scaling():
    double = loads.Hull(length=350, breadth=50, draught=18, block_coefficient=0.65)
    omega = np.array([0.4, 0.6, 0.9])
    small = loads.strip_theory(SHIP, omega, [30, 150], speed=6)
    large = loads.strip_theory(double, omega / 2**0.5, [30, 150], speed=6 * 2**0.5)

    assert large["heave"].values == pytest.approx(small["heave"].values, rel=1e-3)
    assert large["midship vertical"].values == pytest.approx(8 * small["midship vertical"].values, rel=1e-3)


@pytest.mark.parametrize("speed", [8, 14])
def test_nothing_blows_up_or_jumps_when_she_keeps_pace_with_a_following_sea(speed):
    keeping_pace = G / speed
    omega = keeping_pace * (1 + np.linspace(-0.2, 0.2, 401))
    raos = loads.strip_theory(SHIP, omega, [0], speed=speed)

    assert np.abs(raos["heave"].values).max() < 1
    for rao in raos.values():
        assert np.abs(np.diff(rao.values)).max() < 0.05 * np.abs(rao.values).max()


def test_cargo_at_the_ends_and_cargo_amidships_give_different_wave_moments():
    mass = RHO * 100 * 16 * 4 / 1000

    def moment(blocks):
        weights = pd.DataFrame(blocks, columns=["x_aft_m", "x_fore_m", "mass_t"])
        return loads.strip_theory(BARGE, [0.4, 0.5], [180], weights=weights)

    even = moment([(0, 100, mass)])
    central = moment([(25, 75, mass)])

    # The heave is the same. So the moments differ only by the inertia of each half, at levers of 25 and 12.5 m.
    omega = np.array([0.4, 0.5])
    inertia = omega**2 * even["heave"].values[0] * 1000 * mass / 2
    change = central["midship vertical"].values[0] - even["midship vertical"].values[0]
    assert change == pytest.approx(inertia * 12.5, rel=1e-3)


def at_one_in_a_hundred_million(rao):
    life = loads.long_term({"at sea": loads.Condition(rao, 1)}, sea.standard_scatter("worldwide"))
    return float(life.isf(1e-8))


def test_the_draught_moves_the_design_moment_as_it_does_in_the_panel_method():
    by_panels = [
        at_one_in_a_hundred_million(rao) for rao in (cases.tanker_raos()["midship vertical"], ballast_moment())
    ]
    raos = [loads.strip_theory(hull)["midship vertical"] for hull in (cases.TANKER_HULL, BALLAST_HULL)]
    by_strips = [at_one_in_a_hundred_million(rao) for rao in raos]

    assert by_strips[1] / by_strips[0] == pytest.approx(by_panels[1] / by_panels[0], abs=0.08)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"heading_deg": [270]}, "from 0 to 180"),
        ({"speed": 50}, "m/s"),
        ({"speed": -1}, "speed"),
        ({"omega": [0.6, 0.5]}, "omega"),
        ({"cuts": {"bow": 400}}, "her lines run from"),
        ({"cuts": [80]}, "dictionary"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(InputError, match=message):
        loads.strip_theory(SHIP, **options)


def test_a_speed_in_knots_brings_a_warning():
    with pytest.warns(ReliabilityWarning, match="Is the speed in m/s"):
        loads.strip_theory(SHIP, [0.5, 0.6], [180], speed=20)
