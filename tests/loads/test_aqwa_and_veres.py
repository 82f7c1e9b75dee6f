"""AQWA's and VERES's motions, in our headings and phases. In long waves any ship moves as the surface does."""

from pathlib import Path

import numpy as np
import pytest

from shiprel import InputError, ReliabilityWarning, loads

SAMPLES = Path(__file__).parents[1] / "samples"
AQWA = (SAMPLES / "aqwa_raft.lis").read_text()
VERES = (SAMPLES / "veres_raft.re1").read_text()
AQWA_LINES = AQWA.splitlines(keepends=True)
FIRST_VELOCITY = next(i for i, line in enumerate(AQWA_LINES) if "VEL R.A.O.S" in line)


def of_the_surface(mode, omega, heading_deg):
    """The motion of the surface exp(i(ωt − k x cos χ − k y sin χ)) at the origin. Roll is dζ/dy and pitch is −dζ/dx."""
    k = omega**2 / 9.81
    ahead = np.cos(np.radians(heading_deg))
    to_port = np.sin(np.radians(heading_deg))
    return {
        "surge": -1j * ahead,
        "sway": -1j * to_port,
        "heave": 1,
        "roll": -1j * k * to_port,
        "pitch": 1j * k * ahead,
    }[mode]


@pytest.mark.parametrize("mode", ["surge", "sway", "heave", "roll", "pitch"])
@pytest.mark.parametrize(("name", "options"), [("aqwa_raft.lis", {}), ("veres_raft.re1", {"speed": 0})])
def test_a_raft_follows_the_surface(name, options, mode):
    rao = loads.read_rao(SAMPLES / name, mode=mode, **options)

    assert list(rao.heading_deg) == [0, 90, 180]
    assert rao.unit == ("rad/m" if mode in ("roll", "pitch") else "m/m")
    for heading in (0, 90, 180, 270):
        assert rao(0.4, heading) == pytest.approx(of_the_surface(mode, 0.4, heading), rel=1e-3, abs=1e-9)


def test_veres_waves_from_starboard_are_not_mirrored(saved):
    from_starboard = VERES.replace("      90.00", "     270.00")
    sway = loads.read_rao(saved(from_starboard), mode="sway", speed=0)

    assert list(sway.heading_deg) == [0, 90, 180]
    assert sway(0.2, 90) == pytest.approx(1j)  # the file's −i is to starboard


def test_one_of_veress_speeds_is_chosen():
    heave = loads.read_rao(SAMPLES / "veres_raft.re1", mode="heave", speed=5.1)

    assert heave.speed == 5.144
    assert heave(0.2, 180) == pytest.approx(0.9)


@pytest.mark.parametrize(
    ("name", "options", "point", "depth"),
    [("aqwa_raft.lis", {}, (20, 0, 1), 1000), ("veres_raft.re1", {"speed": 0}, (-1.5, 0, 1), None)],
)
def test_the_point_and_the_depth_are_kept_and_written(tmp_path, name, options, point, depth):
    rao = loads.read_rao(SAMPLES / name, mode="heave", **options)
    rao.to_csv(tmp_path / "heave.csv")

    assert (rao.facts.motion_point, rao.facts.wave_origin, rao.facts.depth) == (point, point[:2], depth)
    assert loads.read_rao(tmp_path / "heave.csv").facts == rao.facts


def test_a_listing_in_feet(saved):
    in_metres = loads.read_rao(saved(AQWA), mode="pitch")
    in_feet = loads.read_rao(saved(AQWA.replace(" 9.810", "32.174")), mode="pitch")

    assert in_feet.values == pytest.approx(in_metres.values / 0.3048)
    assert in_feet.facts.depth == pytest.approx(304.8)


def test_one_of_aqwas_structures_is_chosen(saved):
    second = AQWA.replace("R E   1", "R E   2").replace("1.0000", "0.5000").replace("20.000", "70.000")
    path = saved(AQWA + second)

    heave = loads.read_rao(path, mode="heave", body=2)
    assert (heave(0.2, 0), heave.facts.wave_origin, heave.symmetry) == (0.5, (70, 0), "none")
    assert loads.read_rao(path, mode="heave", body=1)(0.2, 0) == 1

    with pytest.raises(InputError, match="its bodies are 1, 2"):
        loads.read_rao(path, mode="heave")


def test_columns_that_touch(saved):
    surge = loads.read_rao(saved(AQWA.replace("1.0000  -90.00", "1.0000-90.00")), mode="surge")
    assert surge(0.2, 180) == pytest.approx(1j)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("".join(AQWA_LINES[: FIRST_VELOCITY - 3]), "cut short"),
        (AQWA.replace("ACC R.A.O.S", "RECALCULATED R.A.O.S"), "RECALCULATED"),
    ],
    ids=["short", "recalculated"],
)
def test_what_a_listing_may_lack_is_pointed_out(saved, text, message):
    with pytest.warns(ReliabilityWarning, match=message):
        loads.read_rao(saved(text), mode="heave")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (AQWA, {"mode": None}, "Give mode="),
        (AQWA, {"speed": 0}, "speed= is for a VERES or Capytaine file, and this is from AQWA"),
        (AQWA.replace("  R.A.O.S", "  VEL R.A.O.S"), {}, "no table headed"),
        (AQWA.replace("(RAD/S)", "(HERTZ)"), {}, "in seconds, rad/s and degrees"),
        (AQWA.replace("15.71", "12.00"), {}, "does not match the frequency"),
        (AQWA.replace("    1.0000", " *********", 1), {}, "must be a number"),
        (AQWA.replace("9.810", "1.000"), {}, "gravity is 1"),
        (AQWA.replace("TO GRAVITY", ""), {}, "unit of length is not known"),
        (AQWA + " FORWARD SPEED . . . . = 5.000\n", {}, "only at rest"),
        (AQWA + "      FWDS            5.0\n", {}, "only at rest"),
        (AQWA + " WAVE FREQUENCY = 100.0000(RAD/S)  ENCOUNTER FREQUENCY = 5196.8400(RAD/S)\n", {}, "only at rest"),
        (VERES, {}, "the speeds 0, 5.144 m/s"),
        (VERES, {"speed": 10}, "holds only 0, 5.144 m/s"),
        (VERES.replace("MOTION", "FORCE"), {"speed": 0}, "only VERES's .re1"),
        (VERES.replace("0.98100000E+01", "32.2"), {"speed": 0}, "in metres and seconds"),
        (VERES[: VERES.rindex("  0.4000000\n")], {"speed": 0}, "ends where a frequency should be"),
        (VERES.replace("  0.4000000\n", "", 1), {"speed": 0}, "line 20: .* must hold a frequency"),
        (VERES + VERES, {"speed": 0}, "more values than its heading counts"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 80 else "",
)
def test_what_is_refused(saved, text, options, message):
    with pytest.raises(InputError, match=message):
        loads.read_rao(saved(text), **{"mode": "heave"} | options)


@pytest.mark.parametrize("title", ["AQWA-LINE results", "From VERES Version 4"])
def test_a_table_that_only_names_the_program_is_a_table(saved, title):
    rao = loads.read_rao(saved(f"{title}\nomega_rad_s,heading_deg,amplitude\n0.4,180,0.9\n0.6,180,0.5\n"))
    assert rao(0.4, 180) == 0.9


def test_aqwas_cylinder(real_files):
    def motion(mode):
        return loads.read_rao(real_files / "formats/aqwa_cylinder.LIS.gz", mode=mode)

    heave = motion("heave")
    assert heave.values.shape == (2, 50)
    assert abs(heave(1.534, 180)) == pytest.approx(1.0370)
    assert heave(0.04, 180) == pytest.approx(1, abs=0.001)
    assert np.angle(heave(3.456, 0), deg=True) < -90  # past its resonance it lags

    # In water 3 m deep the surface slopes by k = ω/√(gh), and its particles go to and fro by 1/(kh).
    k = 0.04 / np.sqrt(9.807 * 3)
    assert motion("pitch")(0.04, [0, 180]) == pytest.approx([1j * k, -1j * k], rel=0.02)
    assert motion("surge")(0.04, 0) == pytest.approx(-1j / (3 * k), rel=0.01)


def test_veress_supply_ship(real_files):
    def motion(mode):
        return loads.read_rao(real_files / "formats/veres_supply.re1", mode=mode)

    heave = motion("heave")
    assert heave.values.shape == (19, 36)
    assert abs(heave(0.6283, 180)) == pytest.approx(0.7270, abs=1e-4)

    omega = heave.omega[0]
    for mode, heading in [("heave", 180), ("surge", 0), ("pitch", 180), ("pitch", 0), ("sway", 90), ("sway", 270)]:
        assert motion(mode)(omega, heading) == pytest.approx(of_the_surface(mode, omega, heading), rel=0.04)

    # The file's roll is 1.6 times the slope even in this wave, so only its phase is the surface's.
    assert np.angle(motion("roll")(omega, [90, 270]), deg=True) == pytest.approx([-90, 90], abs=1)
