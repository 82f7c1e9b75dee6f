"""Floating a ship, against closed forms and against VERES's figures for the S175."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

from shiprel import InputError
from shiprel.cases import TANKER_HULL, tanker_file
from shiprel.loads import Hull, Lines, hydrostatics, read_offsets
from shiprel.loads.hull_form.afloat import afloat
from shiprel.loads.hull_form.station import Station

RHO = 1025
G = 9.81
BOX = Hull(length=100, breadth=20, draught=6, block_coefficient=1)


def blocks(*rows):
    return pd.DataFrame(rows, columns=["x_aft_m", "x_fore_m", "mass_t"])


def prism(y, z):
    return Lines((Station(0, y, z), Station(100, y, z)), 100, 50)


def test_a_box():
    box = hydrostatics(BOX)

    assert box.displacement == pytest.approx(RHO * 100 * 20 * 6)
    assert box.waterplane_area == pytest.approx(2000)
    assert box.block_coefficient == pytest.approx(1)
    assert box.centre_of_buoyancy == pytest.approx(50)
    assert box.buoyancy == pytest.approx(RHO * G * 20 * 6)


def test_with_no_weights_nothing_bends_her_and_the_summary_says_why():
    tanker = hydrostatics(TANKER_HULL)

    assert tanker.weight == pytest.approx(tanker.buoyancy)
    assert not tanker.moment.any()
    assert "spread as her buoyancy is" in repr(tanker)


def test_a_wedge_in_section():
    wedge = hydrostatics(prism([0, 10], [0, 10]), 4)

    assert wedge.displacement == pytest.approx(RHO * 100 * 4**2)
    assert wedge.block_coefficient == pytest.approx(0.5)


def test_a_wedge_in_plan():
    lines = Lines((Station(0, [9, 9], [0, 8]), Station(90, [0, 0], [0, 8])), 90, 45)
    wedge = hydrostatics(lines, 5)

    assert wedge.waterplane_area == pytest.approx(90 * 9)
    assert wedge.centre_of_buoyancy == pytest.approx(30)
    assert wedge.centre_of_flotation == pytest.approx(30)


def test_the_wigley_hull_with_x_from_amidships_and_offsets_that_stop_at_the_waterline():
    x = np.linspace(-50, 50, 81)
    z = np.linspace(0, 6.25, 41)
    y = 5 * np.outer(1 - (x / 50) ** 2, 1 - (1 - z / 6.25) ** 2)
    wigley = hydrostatics(pd.DataFrame(y, index=x, columns=z), 6.25)

    assert (wigley.lines.length, wigley.lines.midship) == (100, 0)
    assert wigley.block_coefficient == pytest.approx(4 / 9, rel=5e-4)
    assert wigley.waterplane_area == pytest.approx(2 / 3 * 100 * 10, rel=5e-4)


def test_a_box_with_a_central_load():
    box = hydrostatics(BOX, weights=blocks((0, 100, 8000), (50, 50, 1000)))
    W = 1e6 * G

    assert box.draught == pytest.approx(9e6 / (RHO * 2000))
    assert box.midship_moment == pytest.approx(-W * 100 / 8)
    assert np.interp([25, 75], box.x, box.shear) == pytest.approx([W / 4, -W / 4])
    assert (box.shear.max(), box.shear.min()) == pytest.approx((W / 2, -W / 2))
    assert box.weight == pytest.approx(8e4 * G)


def test_loads_at_the_very_ends_hog_her():
    ends = blocks((0, 100, 8000), (0, 0, 500), (100, 100, 500))

    assert hydrostatics(BOX, weights=ends).midship_moment == pytest.approx(1e6 * G * 100 / 8)
    assert afloat(BOX, None, ends).mass_aft_of(np.array([0, 50, 100])) == pytest.approx([0, 4.5e6, 9e6])


def test_a_box_trims_as_its_waterplane_says():
    box = hydrostatics(BOX, weights=blocks((0, 100, 8000), (30, 30, 1000)))
    trim = 1e6 * 20 * 100 / (RHO * 20 * 100**3 / 12)

    assert box.trim == pytest.approx(trim)
    assert box.draught_aft == pytest.approx(9e6 / (RHO * 2000) + trim / 2)
    assert box.draught_aft - box.draught_fore == pytest.approx(trim)


def test_a_trapezium_of_weight_on_a_box_is_matched_by_her_buoyancy():
    box = hydrostatics(BOX, weights=blocks((0, 100, 8000)).assign(lcg_m=45))

    assert box.centre_of_buoyancy == pytest.approx(45)
    assert box.weight == pytest.approx(box.buoyancy)
    assert np.abs(box.moment).max() < 100


@given(st.floats(0.4, 1), st.floats(20, 60), st.floats(0.01, 25), st.floats(0, 0.2))
def test_the_curves_are_integrals_of_the_load_and_close(C_b, aft, length, share):
    hull = Hull(length=100, breadth=16, draught=6, block_coefficient=C_b)
    mass = 0.7 * RHO * 9600 * C_b / 1000
    ship = hydrostatics(hull, weights=blocks((0, 100, mass), (aft, aft + length, share * mass)))
    W = G * ship.displacement

    shear = cumulative_trapezoid(ship.buoyancy - ship.weight, ship.x, initial=0)
    moment = -cumulative_trapezoid(ship.shear, ship.x, initial=0)

    assert ship.shear == pytest.approx(shear, abs=1e-4 * W)
    assert ship.moment == pytest.approx(moment, abs=1e-4 * W * 100)
    assert [ship.shear[-1], ship.moment[-1] / 100] == pytest.approx([0, 0], abs=1e-7 * W)


@given(st.floats(0.3, 1), st.floats(4, 9), st.floats(1.1, 6))
def test_the_drawn_form_has_the_hulls_dimensions(C_b, slenderness, beaminess):
    hull = Hull(length=20 * slenderness, breadth=20, draught=20 / beaminess, block_coefficient=C_b)
    ship = hydrostatics(hull)

    assert ship.displacement == pytest.approx(RHO * C_b * hull.length * 20 * hull.draught, rel=1e-3)
    assert ship.waterplane_area == pytest.approx((1 + 2 * C_b) / 3 * hull.length * 20, rel=1e-5)
    assert ship.lines.breadth == pytest.approx(20)


def test_the_drawn_form_has_a_middle_body_and_is_more_v_shaped_aft():
    sections = afloat(TANKER_HULL).sections
    aft = sections[1]
    fore = sections[-2]

    assert sections[7].area == pytest.approx(sections[13].area)
    assert aft.area / aft.breadth < 0.9 * fore.area / fore.breadth


@pytest.mark.parametrize(
    ("y", "z", "wet_y", "wet_z"),
    [
        ([4, 4], [0, 9], [0, 4, 4], [-5, -5, 0]),
        ([0, 0, 4], [0, 3, 7], [0, 2], [-2, 0]),
        ([0, 2, 0, 0, 1], [0, 2, 4, 6, 9], [0, 2, 0], [-5, -3, -1]),
        ([0, 2, 2, 4], [0, 0, 5, 5], [0, 2, 2], [-5, -5, 0]),
        ([0, 3], [6, 9], [], []),
        ([3, 3], [5, 9], [], []),
        ([0, 0], [0, 9], [], []),
    ],
    ids=["flat bottom", "overhang", "bulb", "ledge at the waterline", "dry", "just dry", "stem"],
)
def test_the_wet_part_of_a_section(y, z, wet_y, wet_z):
    wet = Station(0, y, z).wet(5)
    assert (wet.y.tolist(), wet.z.tolist()) == (wet_y, wet_z)


@pytest.mark.parametrize(
    ("draught", "rows", "message"),
    [
        (5, [(0, 100, 10_500)], "250 t too heavy, where 1% is allowed. They float her at 5.12 m"),
        (5, [(0, 100, 10_000)], "250 t too light"),
        (None, [(0, 100, 8e6)], "kilograms under a heading that says tonnes"),
        (None, [(0, 100, 8)], "tonnes under a heading that says kilograms"),
        (None, [(0, 100, 230)], "offsets in feet"),
        (None, [(0, 100, 20_000)], "she displaces 18,4.. t at the top of her offsets"),
        (None, [(0, 40, 12_000)], "trimmed .* by the stern, but at x = 0 m .* above the offsets"),
        (None, [(0, 0, 8000)], "no trim brings|above the offsets"),
        (None, [(-50, 50, 8000)], "off the end of a hull that runs from 0 to 100 m"),
        (None, [(0, 100_000, 8000)], "millimetres"),
        (None, [(100, 0, 8000)], "row 0: the forward end, at 0 m, is aft of"),
        (None, [(0, 100, 8000), (0, 9, -5)], "row 1: mass_t is -5"),
        (None, [(0, 100, 8000), (0, None, 5)], "a position is missing"),
        (None, [(0, 100, 8000), (0, 9, None)], "mass_t is missing"),
        (None, [(0, 100, 0)], "add up to nothing"),
        (9.5, None, "the offsets reach only 9 m"),
    ],
)
def test_what_cannot_float_is_refused(draught, rows, message):
    with pytest.raises(InputError, match=message):
        hydrostatics(BOX, draught, rows and blocks(*rows))


def test_weights_within_the_tolerance_decide_the_draught():
    assert hydrostatics(BOX, 5, blocks((0, 100, 10_300))).draught == pytest.approx(10_300 / 2050)


def test_lines_need_a_draught_or_weights():
    with pytest.raises(InputError, match="Give draught="):
        hydrostatics(Lines.from_hull(BOX))


@pytest.mark.parametrize(
    "text",
    [
        "name,x_aft_m,x_fore_m,mass_kg\nhull,0,100,8e6\n#1 crane,50,50,1e6",
        "Item;From (mm);To (mm);Weight (t)\nhull;0;100000;8000,0\ncrane;50000;50000;1000,0\nTotal;;;9000",
        "Barge\nname,aft end,fore end,LCG from AP,VCG,mass\n,m,m,m,m,t\nhull,0,100,,3,8000\ncrane,-,-,50,9,1000",
    ],
)
def test_the_ways_of_writing_weights(saved, text):
    assert hydrostatics(BOX, weights=saved(text)).midship_moment == pytest.approx(-1e6 * G * 100 / 8)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x_aft_m,x_fore_m,mass\n0,100,8000", "tonnes or kilograms"),
        ("x_aft_m,x_fore_m,mass (t/m)\n0,100,80", "per unit of length"),
        ("x_aft_m,x_fore_m,lcg_m,mass_t\n0,100,20,8000", "middle third"),
        ("name,x_aft_m,x_fore_m,mass_t\nhull,0,100,8000\ntotal,,,9000", "line 3: the total is 9000"),
        ("x_aft_m,mass_t\n0,8000", "no row has the headings"),
    ],
)
def test_weights_that_cannot_be_read(saved, text, message):
    with pytest.raises(InputError, match=message):
        hydrostatics(BOX, weights=saved(text))


def test_the_result_can_be_pickled():
    box = hydrostatics(BOX, weights=blocks((20, 80, 8000)))
    assert repr(pickle.loads(pickle.dumps(box))) == repr(box)


@pytest.mark.parametrize(("name", "draught", "moment"), [("full load", 12.6, -1290e6), ("ballast", 7.5, 1400e6)])
def test_the_tankers_drawings_agree_with_her_ship_file(name, draught, moment):
    ship = hydrostatics(tanker_file("offsets"), draught, tanker_file(name))

    assert ship.lines.length == pytest.approx(232.6)
    assert ship.midship_moment == pytest.approx(moment, rel=1e-3)


def test_the_s175_against_veres(real_files):
    folder = real_files / "validation"
    veres = json.loads((folder / "s175_particulars.json").read_text())["veres"]
    lines = read_offsets(folder / "s175_offsets.csv")
    ship = hydrostatics(lines, 9.5)

    assert (lines.length, lines.midship, lines.breadth) == (175, 87.5, 25.4)
    assert ship.displacement == pytest.approx(1000 * veres["mass_t"], rel=1e-3)
    assert ship.waterplane_area == pytest.approx(veres["waterplane_area_m2"], rel=1e-3)
    assert ship.centre_of_buoyancy == pytest.approx(veres["lcb_from_ap_m"], abs=0.02)
    assert ship.block_coefficient == pytest.approx(veres["cb"], abs=5e-4)

    loaded = hydrostatics(lines, 9.5, folder / "s175_weights.csv")
    assert (loaded.draught_aft, loaded.draught_fore) == pytest.approx((9.5, 9.5), abs=0.02)
