import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, loads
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
