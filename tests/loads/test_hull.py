import numpy as np
import pytest

from shiprel import ReliabilityWarning, loads

HULL = loads.Hull(length=200, breadth=30, draught=11, block_coefficient=0.75)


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
