import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel.strength import Panel, Section, Stiffener
from shiprel.strength.load_shortening import modes
from shiprel.strength.section import elements_of


def by_the_rule(e, s, t, hw, tw, bf, tf, span, y=235, young=206e3):
    """The three modes of one stiffener, a line for each of the rule's formulas."""

    def r(x):
        return 2.25 / x - 1.25 / x**2 if x > 1.25 else 1

    def j(elastic):
        return elastic / e if elastic <= y * e / 2 else y * (1 - y * e / (4 * elastic))

    x, bar, plate, ef = s / t * np.sqrt(e * y / young), hw * tw + bf * tf, s * t, hw + tf / 2
    b, h, z = np.transpose([(s / max(x, 1), t, -t / 2), (tw, hw, hw / 2), (bf, tf, ef)])
    i1 = np.sum(b * h * (h**2 / 12 + (z - np.average(z, weights=b * h)) ** 2))
    column = j(np.pi**2 * young * i1 / ((bar + r(x) * plate) * span**2)) * (bar + r(x) * plate)
    ip, it, iw = hw**3 * tw / 3, hw * tw**3 / 3 * (1 - 0.63 * tw / hw), hw**3 * tw**3 / 36
    web = bar * j(160_000 * (tw / hw) ** 2)
    if bf:
        ip, it, iw = ip + bf * tf * ef**2, it + bf * tf**3 / 3 * (1 - 0.63 * tf / bf), bf**3 * tf * ef**2 / 12
        web = (r(hw / tw * np.sqrt(e * y / young)) * hw * tw + bf * tf) * y
    c = 1 + (span / np.pi) ** 2 / np.sqrt(iw * (0.75 * s / t**3 + (ef - tf / 2) / tw**3))
    tripping = bar * j(young / ip * (c * np.pi**2 * iw / span**2 + 0.385 * it))
    return np.array([column, tripping + plate * r(x) * y, web + plate * r(x) * y]) / (bar + plate)


@pytest.mark.parametrize("e", [0.3, 1, 2.5, 8])
@pytest.mark.parametrize("sizes", [(150, 9, 0, 0), (450, 10, 120, 14)], ids=["flat bar", "tee"])
def test_each_mode_of_buckling_against_the_rules_formulas(e, sizes):
    bar = Stiffener(sizes[:2], sizes[2:] if sizes[2] else None)
    section = Section([Panel("wall", (1, 0), (1, 1.6), 12, bar, 1)], frame_spacing=4)
    found = modes(elements_of(section), np.full(3, e))
    assert [found[name][1] for name in ("beam-column", "tripping", "web")] == pytest.approx(
        by_the_rule(e, 800, 12, *sizes, 4000)
    )


@pytest.mark.parametrize(("plate_yield", "bar_yield"), [(355, 235), (235, 355)])
def test_a_column_of_two_steels_by_hand(plate_yield, bar_yield):
    """A stocky 600 × 30 plate, all of which works, with a 300 × 20 flat bar.

    The neutral axis is (18,000 × 15 + 6,000 × 180)/24,000 = 56.25 mm from the plate's face, and 273.75 from the top.
    """
    plate_weight = 18_000 * 56.25
    bar_weight = 6_000 * 273.75
    column_yield = (plate_weight * plate_yield + bar_weight * bar_yield) / (plate_weight + bar_weight)
    inertia = 18_000 * (30**2 / 12 + 41.25**2) + 6_000 * (300**2 / 12 + 123.75**2)
    euler = np.pi**2 * 206e3 * inertia / (24_000 * 4_000**2)

    bar = Stiffener((300, 20), yield_mpa=bar_yield)
    section = Section([Panel("wall", (1, 0), (1, 1.2), 30, bar, 1, plate_yield)], frame_spacing=4)
    found = modes(elements_of(section), np.ones(3))["beam-column"][1]
    assert found == pytest.approx(column_yield * (1 - column_yield / (4 * euler)))


@given(st.floats(235, 460), st.floats(235, 460), st.floats(8, 30), st.floats(0.1, 5))
def test_a_column_is_no_stronger_than_if_its_stiffener_were_of_better_steel(plate_yield, bar_yield, thickness, e):
    def column(steel):
        bar = Stiffener((300, 12), (100, 15), steel)
        section = Section([Panel("wall", (1, 0), (1, 1.6), thickness, bar, 1, plate_yield)], frame_spacing=4)
        return modes(elements_of(section), np.full(3, e))["beam-column"][1]

    assert column(bar_yield) <= column(bar_yield + 50) * (1 + 1e-12)


def test_a_bare_plate_buckles_as_a_long_plate_or_tends_to_a_column():
    def strength_at_yield(width, frames):
        wall = Section([Panel("wall", (1, 0), (1, width), 10)], frames)
        return modes(elements_of(wall), np.ones(1))["plate"][0] / 235

    x = 80 * np.sqrt(235 / 206e3)
    assert strength_at_yield(0.8, 3) == strength_at_yield(0.8, 0.8) == pytest.approx(2.25 / x - 1.25 / x**2)
    assert strength_at_yield(80, 0.8) == pytest.approx(np.pi**2 / (12 * (1 - 0.3**2)) / x**2, rel=0.1)
