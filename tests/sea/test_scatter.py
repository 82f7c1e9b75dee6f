import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import shiprel as sr
from shiprel import InputError, sea

COUNTS = np.array([[10, 30, 0], [5, 25, 10], [0, 5, 15]])
TABLE = sea.Scatter([0.5, 1.5, 2.5], [5.5, 6.5, 7.5], COUNTS, period_kind="tz")
PUBLISHED = {
    "rec34-rev1": ("iacs_rec34_rev1_hs_tz", "tz"),
    "rec34-rev2": ("iacs_rec34_rev2_hs_t0m1", "t0m1"),
    "worldwide": ("worldwide_hs_tz", "tz"),
}
BODY = "0.5,10,30,0\n1.5,5,25,10\n2.5,0,5,15\n"
LAYOUTS = {
    "empty cells": "Hs\\Tz,5.5,6.5,7.5\n0.5,10,30\n1.5,5,25,10\n2.5,,5,15\n",
    "fractions": "Hs\\Tz,5.5,6.5,7.5\n0.5,.1,.3,0\n1.5,.05,.25,.1\n2.5,-,.05,.15\n",
    "percentages": "Hs\\Tz;5,5;6,5;7,5\n0,5;10%;30%;\n1,5;5%;25%;10%\n2,5;;5%;15%\n",
    "totals": "Hs\\Tz,5.5,6.5,7.5,SUM\n0.5,10,30,0,40\n1.5,5,25,10,40\n2.5,0,5,15,20\nTotal,15,60,25,100\n",
    "totals first": "Hs\\Tz,All,5.5,6.5,7.5\nAll,100,15,60,25\n0.5,40,10,30,0\n1.5,40,5,25,10\n2.5,20,0,5,15\n",
    "totals with no label": "Hs\\Tz,5.5,6.5,7.5,\n0.5,10,30,0,40\n1.5,5,25,10,40\n2.5,0,5,15,20\n,15,60,25,100\n",
    "ranges": "Hs (m) / Tz (s),5-6,6 – 7,7 to 8\n0-1,10,30,0\n1-2,5,25,10\n2-3 m,0,5,15\n",
    "transposed": "Tz\\Hs,0.5,1.5,2.5\n5.5,10,5,0\n6.5,30,25,5\n7.5,0,10,15\n",
    "names the other way": "Tz/Hs,5.5,6.5,7.5\n" + BODY,
    "period in the title": ",Zero-crossing period (s)\nHs (m),5.5,6.5,7.5\n" + BODY,
    "a depth in feet": "Buoy in 200 ft of water\nHs\\Tz,5.5,6.5,7.5\n" + BODY,
    "empty corner": "Counts by Tz\n,5.5,6.5,7.5\n" + BODY,
    "a list": "Tz (s),Hs (m),count\n" + "".join(f"{5.5 + j},{0.5 + i},{n}\n" for (i, j), n in np.ndenumerate(COUNTS)),
}


def assert_same(a, b):
    assert a.period_kind == b.period_kind
    for name in "hs", "period", "probability":
        np.testing.assert_allclose(getattr(a, name), getattr(b, name), rtol=1e-12)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(saved, layout):
    assert_same(sea.read_scatter(saved(LAYOUTS[layout])), TABLE)


def test_the_unit_and_the_kind_of_period(saved):
    assert sea.read_scatter(saved("Hs (ft)\\Tp (s),5.5,6.5,7.5\n" + BODY)).hs == pytest.approx(0.3048 * TABLE.hs)
    for text in "Hs,Tz,count\nft,s,-\n10,5,1\n", "Hs\\Tz,5,6\n10,1,1\nNote: heights are in feet\n":
        assert sea.read_scatter(saved(text)).hs == pytest.approx([3.048])
    for name, kind in {"Tp": "tp", "Tm02": "tz", "Tm01": "t1", "T0m1": "t0m1", "Te": "t0m1"}.items():
        assert sea.read_scatter(saved(f"Hs\\{name},5.5,6.5,7.5\n" + BODY)).period_kind == kind
    assert sea.read_scatter(saved("Hs\\T,5.5,6.5,7.5\n" + BODY), period_kind="t1").period_kind == "t1"
    with pytest.raises(InputError, match="tabulates tp, but period_kind is 'tz'"):
        sea.read_scatter(saved("Hs\\Tp,5.5,6.5,7.5\n" + BODY), period_kind="tz")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hs\\T,5.5,6.5,7.5\n" + BODY, "saved.txt, line 1: .*Give period_kind="),
        ("Hs\\Tz,5.5,6.5,7.5\n" + BODY + ">3,1,1,1\n", "line 5: the class '>3' has an open end"),
        ("Hs\\Tz,5.5,6.5,7.5\n" + BODY + "2.5,1,1,1\n", "line 5: the class 2.5 appears twice"),
        ("Hs\\Tz,5.5,6.5,7.5\n" + BODY + ",1,1,1\n", "line 5: a class is missing"),
        ("Hs\\Tz,5.5,6.5,7.5\n" + BODY + "3.5,1,1,1,1\n", "line 5: .*no heading"),
        ("Hs\\Tz,5.5,6.5,7.5\n" + BODY + "#REF!,1,1,1\n", "line 5: a class is '#REF!'"),
        ("Hs\\Tz,5.5,6.5,7.5\n0.5,1,-2,3\n", "line 2: cell 3 is -2"),
        ("Hs\\Tz,5.5,6.5\n0.5,0,0\n", "some sea state must occur"),
        ("Hs\\Tz,5.5,6.5\n50,1,1\n", "give it in metres"),
        ("Hs\\Tz,5.5,6.5\n", "no sea states"),
        ("Tz,0.5,1.5\n5.5,1,2\n6.5,3,4\n", "which way the heights run"),
        (BODY, "corner cell"),
        ("Hs\\Tz 5.5 6.5\n0.5 1 2\n1.5     3\n", "line 3: spaces cannot show which cell is empty"),
        ("Hs,Tz,Dir\n1.2,5.5,270\n", "'Dir' does not say how often"),
        ("Hmax\\Tz,5.5,6.5,7.5\n" + BODY, "heights are Hmax"),
        ("words only\n", "no scatter diagram"),
    ],
)
def test_bad_files(saved, text, message):
    with pytest.raises(InputError, match=message):
        sea.read_scatter(saved(text))


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_built_in_tables_are_the_published_ones(real_files, name):
    path = real_files / "scatter" / f"{PUBLISHED[name][0]}.csv"
    table = pd.read_csv(path, index_col=0)
    by_pandas = sea.Scatter(table.index, table.columns.astype(float), table, period_kind=PUBLISHED[name][1])
    assert_same(sea.standard_scatter(name), by_pandas)
    assert_same(sea.read_scatter(path), by_pandas)


@given(arrays(float, (3, 3), elements=st.sampled_from([0, 1e-9, 0.125, 1, 7e5])).filter(np.any))
def test_writing_and_reading(tmp_path_factory, weights):
    table = sea.Scatter(TABLE.hs, TABLE.period, weights, period_kind="t0m1")
    table.to_csv(path := tmp_path_factory.mktemp("scatter") / "area.csv")
    assert_same(sea.read_scatter(path), table)


def test_from_a_record():
    record = pd.DataFrame({"hs": [0.2, 0.3, 0.3, 0.59, np.nan, 0.1], "tp": [5, 6.9, 6, 6.5, 7, np.nan]})
    expected = sea.Scatter([0.25, 0.35, 0.45, 0.55], [5.5, 6.5], [[1, 0], [0, 2], [0, 0], [0, 1]], period_kind="tp")
    assert_same(sea.Scatter.from_record(record, period_kind="tp", hs_step=0.1), expected)
    with pytest.raises(InputError, match=r"No row has both hs and tz.*hs, tp"):
        sea.Scatter.from_record(record)


def test_a_route_weights_each_area_by_its_time():
    atlantic, world, newer = map(sea.standard_scatter, ["rec34-rev1", "worldwide", "rec34-rev2"])
    route = sea.Scatter.along_route([(atlantic, 10), (world, 30)])

    def mean(s):
        return s.hs**3 @ s.probability @ s.period

    assert mean(route) == pytest.approx(0.25 * mean(atlantic) + 0.75 * mean(world))
    assert newer.with_period("tz").period == pytest.approx(newer.period * 0.7104 / 0.8572, rel=1e-4)
    with pytest.raises(InputError, match="t0m1 and tz"):
        sea.Scatter.along_route([(atlantic, 1), (newer, 1)])
    with pytest.raises(InputError, match="list of pairs"):
        sea.Scatter.along_route([atlantic, world])


@pytest.mark.parametrize(("model", "name"), [("north-atlantic", "rec34-rev1"), ("worldwide", "worldwide")])
def test_the_published_models_match_the_published_tables(model, name):
    table = sea.standard_scatter(name)
    for joint in sea.SeaStateModel.standard(model), sea.SeaStateModel.fit(table):
        assert np.abs(joint.scatter(table.hs, table.period).probability - table.probability).sum() / 2 < 0.03


def test_the_fit_recovers_a_model_from_its_samples():
    model, rng, heights = sea.SeaStateModel.standard("worldwide"), np.random.default_rng(1), np.array([1.5, 4, 8])
    hs = model.hs.rvs(400_000, rng=rng)
    record = pd.DataFrame({"hs": hs, "tz": model.period(hs).rvs(rng=rng)})
    found = sea.SeaStateModel.fit(sea.Scatter.from_record(record, hs_step=0.25, period_step=0.5))
    assert found.hs.isf([0.5, 1e-4]) == pytest.approx(model.hs.isf([0.5, 1e-4]), rel=0.01)
    assert found.period(heights).mean == pytest.approx(model.period(heights).mean, rel=0.01)
    assert found.period(heights).std == pytest.approx(model.period(heights).std, rel=0.04)


def test_the_model_serves_in_a_problem():
    model = sea.SeaStateModel.standard("north-atlantic")
    h, t = np.meshgrid(np.arange(0.01, 20, 0.02), np.arange(0.01, 25, 0.02))
    steep = 0.02**2 * model.pdf(h, t)[t**2 < 10 * h].sum()
    problem = sr.Problem(lambda hs, tz: tz**2 - 10 * hs, {"hs": model.hs, "tz": model.period})
    assert sr.monte_carlo(problem, n=400_000, rng=1).pf == pytest.approx(steep, rel=0.02)
