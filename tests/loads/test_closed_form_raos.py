import numpy as np
import pytest

from shiprel import loads

HULL = loads.Hull(length=200, breadth=30, draught=11, block_coefficient=0.75)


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
