"""Reading lines from a table of offsets, however it is laid out."""

import io
import pickle

import pandas as pd
import pytest

from shiprel import InputError, ReliabilityWarning
from shiprel.loads import Lines, hydrostatics, read_offsets
from shiprel.loads.hull_form.station import Station

# An overhanging stern, a flat bottom and a stem of no breadth
EXPECTED = Lines(
    (Station(0, [0, 0, 4], [0, 3, 9]), Station(50, [6, 8, 8], [0, 3, 9]), Station(100, [0, 0, 0], [0, 3, 9])), 100, 50
)
LONG = """station,x_m,half_breadth_m,z_m
1,0,0,0
1,0,0,3
1,0,4,9
2,50,6,0
2,50,8,3
2,50,8,9
3,100,0,0
3,100,0,3
3,100,0,9
"""
GRID = "x_m,0,3,9\n0,,,4\n50,6,8,8\n100,,,0"


def long_frame():
    return pd.read_csv(io.StringIO(LONG))


def grid_frame():
    return pd.read_csv(io.StringIO(GRID), index_col=0)


LAYOUTS = {
    "long": LONG,
    "long, named once": "St,X,Y,Z\n1,0,0,0\n,,0,3\n,,4,9\n2,50,6,0\n,,8,3\n,,8,9\n3,100,0,0\n,,0,3\n,,0,9",
    "long, from savetxt": "# " + LONG.replace(",", " "),
    "long, under a note": "x forward, y to port, z up\n" + LONG,
    "grid": GRID,
    "dashes": "x 0 3 9\n0 - - 4\n50 6 8 8\n100 - - -",
    "named stations": "Station,x (m),Baseline,WL 3 m,WL 9 m\nAP,0,–,–,4\n5,50,6,8,8\nFP,100,,,",
    "stations across": "z_m,0,50,100\n0,,6,\n3,,8,\n9,4,8,0",
    "stations across, under x": "x_m,0,50,100\n0,,6,\n3,,8,\n9,4,8,0",
    "stations across, named": "station,0,5,10\nx_m,0,50,100\nz = 9,4,8,0\nz = 3,,8,\nz = 0,,6,",
    "from the bow": ",0,3,9\n100,,,0\n50,6,8,8\n0,,,4",
    "numbers and a length": "Lpp = 100 m\nstation,0,3,9\n0,,,4\n10,6,8,8\n20,,,0",
    "millimetres in a title": "Half-breadths in mm\nx_m,0,3,9\n0,,,4000\n50,6000,8000,8000\n100,,,0",
    "millimetres throughout": "All dimensions in mm\nx,0,3000,9000\n0,,,4000\n50000,6000,8000,8000\n100000,,,0",
    "millimetres in the corner": "x_mm \\ z_m,0,3,9\n0,,,4\n50000,6,8,8\n100000,,,0",
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_the_same_lines(saved, text):
    assert read_offsets(saved(text)) == EXPECTED


FRAMES = {
    "long": long_frame(),
    "from the bow and the deck": long_frame()[::-1],
    "indexed": long_frame().set_index(["station", "x_m"]),
    "grid": grid_frame(),
    "grid with x as a column": grid_frame().reset_index(),
    "transposed": grid_frame().T,
    "pivoted": long_frame().pivot(index="z_m", columns="x_m", values="half_breadth_m"),
}


@pytest.mark.parametrize("frame", FRAMES.values(), ids=FRAMES)
def test_a_dataframe_serves(frame):
    assert read_offsets(frame) == EXPECTED


def test_a_workbook(tmp_path):
    grid_frame().rename(columns=float).to_excel(tmp_path / "offsets.xlsx")
    assert read_offsets(tmp_path / "offsets.xlsx") == EXPECTED


def test_feet_in_the_headings(saved):
    lines = read_offsets(saved(LONG.replace("_m", "_ft")))
    assert (lines.length, lines.breadth, lines.depth) == pytest.approx((30.48, 4.8768, 2.7432))


def test_lines_are_a_value():
    copy = pickle.loads(pickle.dumps(EXPECTED))

    assert {copy} == {EXPECTED}
    assert not copy.stations[0].z.flags.writeable
    assert copy != read_offsets(long_frame().replace({"half_breadth_m": {4: 5}}))


def test_a_bulb_is_closed_and_is_no_part_of_the_length(saved):
    lines = read_offsets(saved("x_m,0,2,4,9\n0,,,,4\n50,6,8,8,8\n100,,2,1,1\n104,,1,,"))

    assert (lines.length, lines.midship) == (100, 50)
    assert lines.stations[-1].wet(6).area == 4
    assert hydrostatics(lines, 6).x[-1] == 104


@pytest.mark.parametrize(
    ("labels", "length", "expected"),
    [
        (["a,-3", "b,0", "c,50", "d,100", "e,103"], None, (103, 51.5)),
        (["a,-3", "b,0", "c,50", "d,100", "e,103"], 100, (100, 50)),
        (["a,-3", "AP,0", "c,50", "F.P.,100", "e,103"], None, (100, 50)),
        (["-¼,0", "0,2.5", "5,52.5", "10,102.5", "10 1/4,105"], None, (100, 52.5)),
        (["a,-53", "b,-50", "c,0", "d,50"], None, (100, 0)),
        (["a,-100", "b,-50", "c,0"], None, (100, -50)),
    ],
)
def test_the_perpendiculars(saved, labels, length, expected):
    text = "station,x_m,0,9\n" + "\n".join(f"{label},5,5" for label in labels)
    lines = read_offsets(saved(text), length=length)
    assert (lines.length, lines.midship) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG.replace("2,50,8,3", "2,50,8,10"), "line 7: at x = 50 m, the height falls from 10 to 9 m"),
        (LONG.replace("2,50,8,3", "2,50,-8,3"), "line 6: .* cross the centreline"),
        (LONG.replace("2,50,8,3", "2,50,3,0"), "line 6: .* crossed"),
        (LONG.replace("2,50,8,3", "2,55,8,3"), "line 6: station 2 is at x = 55 here"),
        (LONG.replace("2,50,8,3", "2,50,,3"), "line 6: half_breadth_m is missing"),
        (LONG + "4,75,0,0\n4,75,5,9", "line 11: a station at x = 75 m follows one at 100 m"),
        (LONG.replace("50,", "50000,").replace("100,", "100000,"), "100,000 m long.* millimetres"),
        (LONG.replace("50,", "380,").replace("100,", "760,"), "760 m long.* feet"),
        (GRID.replace("6,8,8", "6000,8000,8000"), "16,000 m wide.* half_breadth_mm"),
        (GRID.replace("6,8,8", "6,,8"), "x = 50 m and z = 3 m is missing"),
        (GRID.replace("0,3,9", "0,9,3"), "the waterline '3' follows '9'"),
        (GRID.replace("0,3,9", "-6,-3,3"), "keel amidships is at z = -6 m"),
        (GRID.replace("x_m", "station"), "numbers but no positions"),
        ("length_m,175\n" + GRID, "must cover the whole ship"),
        ("station,x_m,0,9\nFP,0,5,5\nAP,100,5,5", "x must run forward"),
        ("x_m,half_breadth_m,z_m\n0,0,0\n0,5,9", "two stations or more"),
        ("name,value\nlength,100", "no headings of offsets"),
        (LONG.replace("z_m", "up"), "no headings of offsets"),
    ],
)
def test_bad_offsets_are_refused_with_the_cause(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_offsets(saved(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GRID.replace("0,3,9", "WL0,WL1,WL2"), "'WL2' is taken to be 2 m up"),
        (GRID.replace("0,3,9", "1,3,9"), "lowest offset is at z = 1 m"),
        ("x_m,0,5,9\n0,4,1,\n50,8,7,2\n100,1,,", "Check that z is measured upward"),
    ],
)
def test_doubtful_heights_give_a_warning(saved, text, message):
    with pytest.warns(ReliabilityWarning, match=message):
        read_offsets(saved(text))
