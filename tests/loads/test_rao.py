import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, ReliabilityWarning, loads
from shiprel.loads.rao import full_table

HULL = loads.Hull(length=200, breadth=30, draught=11, block_coefficient=0.75)


def test_the_phase_goes_the_short_way_round():
    rao = loads.RAO([1, 2], [180], np.exp(1j * np.radians([[160, -160]])))
    assert rao([1.25, 1.5], 180) == pytest.approx(np.exp(1j * np.radians([170, 180])))


@pytest.mark.parametrize(("symmetry", "expected"), [("even", 1 + 1j), ("odd", -1 - 1j)])
def test_mirroring(symmetry, expected):
    rao = loads.RAO([1, 2], [0, 90, 180], [[0, 0], [1 + 1j, 1 + 1j], [0, 0]], symmetry=symmetry)
    assert rao(1, [90, 270, -90, 315]) == pytest.approx([1 + 1j, expected, expected, expected / 2])


def test_a_whole_circle_is_not_mirrored_and_wraps_round():
    rao = loads.RAO([1, 2], [-90, 0, 90, 180, 360], np.repeat([[4], [1], [2], [3], [1]], 2, axis=1))
    assert rao(2, [270, 315, 720]) == pytest.approx([4, 2.5, 1])


@given(st.floats(0.2, 1.5), st.floats(-400, 400))
def test_the_quick_amplitudes_are_those_of_a_call(omega, heading):
    rao = loads.closed_form_rao(HULL, "pitch", speed=5, omega=[0.2, 0.5, 0.7, 1.5], heading_deg=[0, 60, 120, 180])
    quick = full_table(rao).amplitudes(np.array([omega]), np.array([heading]))
    assert quick[0, 0] == pytest.approx(abs(rao(omega, heading)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: loads.RAO([1, 2, 3], [0, 90], np.ones((3, 2))), "Transpose"),
        (lambda: loads.RAO([1, 2], [0], [[1, np.nan]]), r"values\[0, 1\] is nan"),
        (lambda: loads.RAO([1, 2], [0, 360], [[1, 1], [2, 2]]), "given twice"),
        (lambda: loads.RAO([1, 2], [180], [[1, 1]])(3, 180), "runs from 1 to 2"),
        (lambda: loads.RAO([1, 2], [180], [[1, 1]])(1, 150), "150° is needed"),
        (lambda: loads.RAO([1, 2], [0, 90, 180], np.ones((3, 2)), symmetry="none")(1, 270), "between 180° and 0°"),
        (lambda: loads.Hull(length=763, breadth=125, draught=41, block_coefficient=0.8), "metres"),
        (lambda: loads.Hull(length=200, breadth=30, draught=11, block_coefficient=80), "at most 1"),
        (lambda: loads.closed_form_rao(HULL, "heave", x=10), "only 'relative-motion'"),
        (lambda: loads.closed_form_rao(HULL, "relative-motion", x=200), "off the ship"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(("heading", "speed"), [(180, 0), (140, 8), (20, 8)])
def test_closed_forms_against_the_printed_amplitudes(heading, speed):
    w, (length, b0, t, cb) = np.linspace(0.2, 1.1, 19), vars(HULL).values()
    k, cos, fn, b, q = w**2 / 9.81, np.cos(np.radians(heading)), speed / np.sqrt(9.81 * length), cb * b0, 2.5 * (1 - cb)
    s, a, depth = k * abs(cos) * length / 2, 1 - fn * np.sqrt(k * length) * cos, np.exp(-k * t)
    big_a = 2 * np.sin(k * b * a**2 / 2) * np.exp(-k * t * a**2)
    gain = (
        depth
        * np.hypot(1 - k * t, big_a**2 / (k * b * a**3))
        / np.hypot(1 - 2 * k * t * a**2, big_a**2 / (k * b * a**2))
    )
    moment = 1025 * 9.81 * b0 * length**2 * depth * (1 - k * t) * (1 - np.cos(s) - s / 2 * np.sin(s)) / (2 * s) ** 2
    printed = {
        "heave": gain * np.sin(s) / s,
        "pitch": gain * 6 * (np.sin(s) - s * np.cos(s)) / (length * s**2),
        "moment": moment * (1 + 3 * fn**2) * ((1 - q) ** 2 + 0.6 * q * (2 - q)) * abs(cos) ** (1 / 3),
    }
    for name, values in printed.items():
        rao = loads.closed_form_rao(HULL, name, speed=speed, omega=w, heading_deg=heading)
        assert np.abs(rao.values[0]) == pytest.approx(np.abs(values), rel=1e-7)


@pytest.mark.parametrize("heading", [0, 45, 90, 180])
def test_relative_motion_vanishes_in_long_waves_and_is_the_wave_in_short_ones(heading):
    rao = loads.closed_form_rao(HULL, "relative-motion", omega=[0.02, 4])
    assert np.abs(rao([0.02, 4], heading)) == pytest.approx([0, 1], abs=1e-4)


def test_a_shallow_box_on_a_wave_of_its_own_length_hogs_as_in_statics():
    box, x = loads.Hull(length=100, breadth=20, draught=1e-6, block_coefficient=1), np.linspace(0, 50, 2001)
    hogging = -1025 * 9.81 * 20 * np.trapezoid(np.cos(2 * np.pi * x / 100) * x, x)
    omega = np.sqrt(9.81 * 2 * np.pi / 100)
    assert loads.closed_form_rao(box, "moment", omega=[omega, 2])(omega, 180) == pytest.approx(hogging, rel=1e-5)


@pytest.mark.parametrize("mode", ["heave", "pitch"])
@pytest.mark.parametrize("heading", [0, 180])
def test_motions_and_their_phases_against_wamit_in_long_waves(real_files, mode, heading):
    hull = loads.Hull(length=246, breadth=46, draught=10, block_coefficient=94_620_210 / (1025 * 246 * 46 * 10))
    wamit = loads.read_rao(real_files / "rao/tanker_wamit.4", mode=mode, length_scale=1)
    omega = wamit.omega[(wamit.omega > 0.1) & (wamit.omega < 0.31)]
    assert loads.closed_form_rao(hull, mode)(omega, heading) == pytest.approx(wamit(omega, heading), rel=0.1)


def test_rule_moments():
    def rule(length, cb=0.8):
        return loads.rule_moments(loads.Hull(length=length, breadth=20, draught=6, block_coefficient=cb))

    assert [rule(length).wave_coefficient for length in (200, 300, 330, 500)] == [9.75, 10.75, 10.75, 9.75]
    assert rule(200, 0.5) == rule(200, 0.6)
    r = rule(200)  # the rule's least modulus carries either total at the permissible 175 MPa
    totals = r.wave_hogging + r.still_water_hogging, r.wave_sagging + r.still_water_sagging
    assert np.divide(totals, r.section_modulus) == pytest.approx([175e6, -175e6])
    with pytest.warns(ReliabilityWarning, match="90 to 500"):
        rule(60)
    with pytest.warns(ReliabilityWarning, match="Is the speed in m/s"):
        loads.closed_form_rao(HULL, "heave", speed=20)
