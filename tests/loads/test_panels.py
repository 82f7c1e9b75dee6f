"""Real solves with Capytaine, on small meshes, and the local loads that follow from them."""

import sys

import numpy as np
import pytest

from shiprel import InputError, cases, loads, sea
from shiprel.cases import tanker_panels

HULL, RHO_G = cases.TANKER_HULL, 1025 * 9.81
OMEGA = np.array([0.05, 0.3, 0.5, 0.7])


@pytest.fixture(scope="module")
def raos():
    cuts = {"midship": 0, "stern": -HULL.length / 2, "bow": HULL.length / 2, "near stern": -0.45 * HULL.length}
    return loads.panel_method(HULL, OMEGA, cuts=cuts, points=tanker_panels.POINTS, **tanker_panels.SETTINGS)


def test_the_moments_close_to_zero_at_the_ends(raos):
    for plane in "vertical", "horizontal":
        midship, stern, bow, near = (
            np.abs(raos[f"{cut} {plane}"].values).max() for cut in ("midship", "stern", "bow", "near stern")
        )
        assert (max(stern, bow) < 1e-4 * midship, 1e-4 * midship < near < 0.1 * midship) == (True, True)


def test_she_rides_a_long_wave_and_feels_nothing(raos):
    k = 0.05**2 / 9.81
    found = [raos["heave"](0.05, 180), raos["pitch"](0.05, 180) / k, raos["roll"](0.05, 90) / k, raos["sway"](0.05, 90)]
    assert found == pytest.approx([1, -1j, -1j, -1j], abs=0.03)
    assert max(abs(raos[name](0.05, 90)) for name in tanker_panels.POINTS) < 0.01 * RHO_G


def test_the_signs_of_the_moments_and_the_sheltered_side(raos):
    assert np.angle(raos["midship vertical"](0.5, 180), deg=True) == pytest.approx(0, abs=10)  # she hogs on a crest
    assert abs(raos["waterline"](0.7, 90)) > 2 * abs(raos["waterline"](0.7, 270))


def test_the_horizontal_moment_stretches_starboard_when_the_middle_is_pushed_that_way():
    """In a quartering wave of her own length, the water amidships accelerates to starboard a quarter cycle late."""
    slender = loads.Hull(length=200, breadth=6, draught=3, block_coefficient=0.95)
    omega = np.sqrt(9.81 * 2 * np.pi / 200 / np.cos(np.pi / 6))
    value = loads.panel_method(slender, [omega, 0.7], [30], cg_height=-1.5)["midship horizontal"](omega, 30)
    assert np.angle(value, deg=True) == pytest.approx(-90, abs=25)


def test_the_stored_table_is_what_a_solve_gives():
    omega = [0.5, tanker_panels.OMEGA[-1]]  # the highest frequency chooses the mesh
    fresh = loads.panel_method(HULL, omega, [60], points=tanker_panels.POINTS, **tanker_panels.SETTINGS)
    for name, stored in cases.tanker_raos().items():
        assert stored(0.5, 60) == pytest.approx(fresh[name](0.5, 60), rel=2e-3), name  # phases are kept to 0.1°


def test_the_lid_changes_nothing_at_low_frequency_and_keeps_the_symmetry(raos):
    lidded = loads.panel_method(HULL, [0.5, 1], [180], **tanker_panels.SETTINGS)
    assert lidded["midship vertical"](0.5, 180) == pytest.approx(raos["midship vertical"](0.5, 180), rel=0.01)
    assert np.abs(lidded["midship horizontal"].values).max() < 1e-6 * np.abs(lidded["midship vertical"].values).max()


def test_against_wamit(real_files):
    wamit = {m: loads.read_rao(real_files / "rao/tanker_wamit.4", mode=m, length_scale=1) for m in ("heave", "pitch")}
    omega, headings = wamit["heave"].omega[[22, 25, 29]], np.array([[130], [180]])
    found = loads.panel_method(real_files / "rao/tanker_wamit.gdf", omega, headings, cg_height=2.5, pitch_gyradius=63.8)
    for mode, rao in wamit.items():
        assert found[mode](omega, headings) == pytest.approx(rao(omega, headings), rel=0.01)


def test_bad_input_and_a_missing_capytaine(tmp_path, monkeypatch):
    for options, message in [
        ({"cg_height": 12}, "capsize"),
        ({"pitch_gyradius": 5}, "negative mass"),
        ({"points": {"mast": (0, 0, 30)}}, "must lie on it"),
        ({"heading_deg": [270]}, "from 0 to 180"),
        ({"panel_size": 0.2}, "too many"),
    ]:
        with pytest.raises(InputError, match=message):
            loads.panel_method(HULL, [0.3, 0.4], **options)
    with pytest.raises(InputError, match="cannot read this as a mesh"):
        loads.panel_method(tmp_path / "absent.gdf", [0.3, 0.4])
    monkeypatch.setitem(sys.modules, "capytaine", None)
    with pytest.raises(ImportError, match=r"shiprel\[panel\]"):
        loads.panel_method(HULL, [0.3, 0.4])


def test_cargo_pressure_in_heave_and_in_a_steady_heel():
    still = loads.RAO([0, 2], [0, 90, 180], np.zeros((3, 2)))
    unit = loads.RAO([0, 2], [0, 90, 180], np.ones((3, 2)))

    def pressure(motion, omega):
        motions = dict.fromkeys(("surge", "sway", "heave", "roll", "pitch", "yaw"), still) | {motion: unit}
        return loads.cargo_pressure(motions, (0, -5, -8), (0, 0, 2), 900)(omega, 90)

    assert pressure("heave", 2) == pytest.approx(-900 * 4 * 10)  # at the top of the heave she accelerates downwards
    assert pressure("roll", 0) == pytest.approx(900 * 9.81 * 5)  # a positive roll lowers the starboard side


def test_splash_pressure_is_never_suction():
    water = sea.Record(RHO_G * np.array([-3, -1, 1, 3.0]), 1)
    assert loads.splash_pressure(water, 2).values / RHO_G == pytest.approx([-2, -1, 1, 3])
    assert loads.splash_pressure(water, -2).values / RHO_G == pytest.approx([0, 0, 0, 1])
