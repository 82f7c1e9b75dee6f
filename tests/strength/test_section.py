from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, strength
from shiprel.cases import TANKER_SECTION
from shiprel.strength import Panel, Section, Stiffener
from shiprel.strength.load_shortening import modes

E = 206e9


def box(breadth=20, depth=10, bottom=20, side=20, deck=20, **more):
    corners = [(0, 0), (breadth / 2, 0), (breadth / 2, depth), (0, depth)]
    plates = zip(("bottom", "side", "deck"), pairwise(corners), (bottom, side, deck), strict=True)
    return Section([Panel(name, *ends, t, **more) for name, ends, t in plates], frame_spacing=3)


@given(st.floats(10, 50), st.floats(5, 25), st.floats(15, 20), st.floats(12, 30), st.floats(15, 20))
def test_a_box_against_hand_formulas(b, d, bottom, side, deck):
    section, (ab, aside, ad) = box(b, d, bottom, side, deck), np.array([b * bottom, 2 * d * side, b * deck]) / 1000
    area = ab + aside + ad
    axis = (ad * d + aside * d / 2) / area
    inertia = ab * axis**2 + ad * (d - axis) ** 2 + aside * (d**2 / 12 + (d / 2 - axis) ** 2)
    sideways = ((ab + ad) * b**2 / 12 + aside * b**2 / 4) / (b / 2)
    found = section.area, section.neutral_axis, section.deck_modulus, section.keel_modulus, section.horizontal_modulus
    assert found == pytest.approx((area, axis, inertia / (d - axis), inertia / axis, sideways), rel=1e-5)
    assert section.first_yield_moment == pytest.approx(235e6 * inertia / max(axis, d - axis), rel=1e-5)
    level = np.clip((area / 2 - ab) / aside, 0, 1) * d
    plastic = ab * level + ad * (d - level) + aside * (level**2 + (d - level) ** 2) / (2 * d)
    assert section.plastic_moment == pytest.approx(235e6 * plastic, rel=1e-3)


def test_stiffeners_stand_inboard_and_a_centre_girder_counts_once():
    bottom, *rest = box().panels
    tee = replace(bottom, stiffener=Stiffener((400, 10), (100, 20)), n_stiffeners=5)
    section = Section([tee, *rest, Panel("girder", (0, 0), (0, 2), 15)], 3)
    parts = [(0.4, 0, 0), (0.4, 10, 0), (0.4, 5, 10), (0.04, 0.21, 0.4), (0.02, 0.42, 0), (0.03, 1, 2)]
    area, z, height = np.transpose(parts)
    axis = np.average(z, weights=area)
    expected = area.sum(), axis, area @ ((z - axis) ** 2 + height**2 / 12)
    assert (section.area, section.neutral_axis, section.inertia) == pytest.approx(expected, rel=1e-5)


def test_the_weaker_steel_yields_first():
    bottom, side, deck = box().panels
    mixed = Section([replace(bottom, yield_mpa=355), replace(side, yield_mpa=355), replace(deck, yield_mpa=315)], 3)
    assert mixed.first_yield_moment == pytest.approx(315e6 * mixed.deck_modulus)


def test_the_tanker_has_about_the_reports_modulus():
    assert TANKER_SECTION.deck_modulus == pytest.approx(150_441 * 0.0254**2 * 0.3048, rel=0.02)


@pytest.mark.parametrize("section", [TANKER_SECTION, box(deck=14, buckles=False)], ids=["tanker", "box"])
def test_the_curve_starts_with_slope_ei(section):
    curve = strength.collapse_curve(section, [-1e-8, 0, 1e-8])
    assert curve.moment == pytest.approx(E * section.inertia * curve.curvature, rel=2e-3)
    assert curve.neutral_axis == pytest.approx([section.neutral_axis] * 3, rel=1e-3)


def test_without_buckling_a_box_follows_the_textbook_curve_to_the_plastic_moment():
    section, ratio = box(buckles=False), np.array([1, 1.5, 2, -3, 100])
    exact = 235e6 * np.sign(ratio) * (0.4 * 10 + 0.04 * 10**2 / 4 * (1 - 1 / (3 * ratio**2)))
    found = strength.collapse_curve(section, ratio * 235e6 / E / 5).moment
    assert found == pytest.approx(exact, rel=5e-4)
    assert found[-1] == pytest.approx(section.plastic_moment)


def test_the_ultimate_moment_is_the_peak_and_a_thin_deck_weakens_sagging_most():
    curve = strength.collapse_curve(TANKER_SECTION, np.linspace(-3e-4, 3e-4, 1201))
    peaks = [strength.ultimate_moment(TANKER_SECTION, sense) for sense in ("hogging", "sagging")]
    assert peaks == pytest.approx([curve.moment.max(), -curve.moment.min()], rel=5e-4)
    assert max(peaks) < TANKER_SECTION.plastic_moment
    thin = Section([replace(p, thickness_mm=14) if p.name == "deck" else p for p in TANKER_SECTION.panels], 4.5)
    hogging, sagging = np.divide([strength.ultimate_moment(thin, sense) for sense in ("hogging", "sagging")], peaks)
    assert sagging < hogging - 0.1 < 0.9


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
    found = modes(section._elements, np.full(3, e))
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
    found = modes(section._elements, np.ones(3))["beam-column"][1]
    assert found == pytest.approx(column_yield * (1 - column_yield / (4 * euler)))


@given(st.floats(235, 460), st.floats(235, 460), st.floats(8, 30), st.floats(0.1, 5))
def test_a_column_is_no_stronger_than_if_its_stiffener_were_of_better_steel(plate_yield, bar_yield, thickness, e):
    def column(steel):
        bar = Stiffener((300, 12), (100, 15), steel)
        section = Section([Panel("wall", (1, 0), (1, 1.6), thickness, bar, 1, plate_yield)], frame_spacing=4)
        return modes(section._elements, np.full(3, e))["beam-column"][1]

    assert column(bar_yield) <= column(bar_yield + 50) * (1 + 1e-12)


@pytest.mark.parametrize("n", [0, 5])
def test_a_centreline_stiffener_is_like_any_other(n):
    """The same box, moved sideways and given whole, has ordinary stiffeners there. Its mirror image doubles it."""
    tee = Stiffener((250, 10), (90, 14))
    half = [
        Panel("bottom", (0, 0), (4, 0), 14, tee, n, centreline_stiffener=True),
        Panel("side", (4, 0), (4, 5), 12, tee, 5),
        Panel("deck", (4, 5), (0, 5), 10, tee, n, centreline_stiffener=True),
    ]
    whole = [
        Panel("bottom", (1, 0), (9, 0), 14, tee, 2 * n + 1),
        Panel("side", (9, 0), (9, 5), 12, tee, 5),
        Panel("deck", (9, 5), (1, 5), 10, tee, 2 * n + 1),
        Panel("side", (1, 5), (1, 0), 12, tee, 5),
    ]

    def properties(section):
        collapse = [strength.ultimate_moment(section, sense) for sense in ("hogging", "sagging")]
        return np.array([section.area, section.inertia, section.first_yield_moment, section.plastic_moment, *collapse])

    assert properties(Section(half, 3)) == pytest.approx(properties(Section(whole, 3)) / 2, rel=1e-6)


def test_a_centreline_stiffener_on_a_sloping_bottom_adds_its_own_area():
    bar = Stiffener((200, 10))
    bottom = Panel("bottom", (0, 0), (4, 0.5), 12, bar, 5)
    side = Panel("side", (4, 0.5), (4, 5), 12)
    without = Section([bottom, side], 3)
    with_it = Section([replace(bottom, centreline_stiffener=True), side], 3)
    assert with_it.area - without.area == pytest.approx(0.002)
    assert with_it.inertia - without.inertia == pytest.approx(0.002 * (without.neutral_axis - 0.106) ** 2, rel=0.15)


def test_a_centreline_stiffener_that_cannot_be_there_is_refused():
    bottom, side, deck = box().panels
    central = {"stiffener": Stiffener((200, 10)), "centreline_stiffener": True}
    with pytest.raises(InputError, match="needs a stiffener"):
        replace(bottom, centreline_stiffener=True)
    with pytest.raises(InputError, match="it must be 0"):
        replace(side, **central)
    with pytest.raises(InputError, match="steeper"):
        Panel("wall", (0, 0), (0, 10), 12, **central)
    with pytest.raises(InputError, match="lies in 'girder'"):
        Section([bottom, side, replace(deck, **central), Panel("girder", (0, 10), (0, 9), 12)], 3)


def test_a_seam_in_a_bare_plate_is_no_support_but_a_girder_is():
    bottom, side, deck = box().panels
    strakes = [replace(deck, start=(y + 2, 10), end=(y, 10)) for y in range(0, 10, 2)]
    girders = [Panel("girder", (y, 10), (y, 9.9), 1) for y in range(0, 10, 2)]
    whole, seamed, held = (
        strength.ultimate_moment(Section([bottom, side, *top], 3), "sagging")
        for top in ([deck], strakes, strakes + girders)
    )
    assert (seamed, held > 2 * whole) == (pytest.approx(whole), True)


def test_a_bare_plate_buckles_as_a_long_plate_or_tends_to_a_column():
    def strength_at_yield(width, frames):
        return modes(Section([Panel("wall", (1, 0), (1, width), 10)], frames)._elements, np.ones(1))["plate"][0] / 235

    x = 80 * np.sqrt(235 / 206e3)
    assert strength_at_yield(0.8, 3) == strength_at_yield(0.8, 0.8) == pytest.approx(2.25 / x - 1.25 / x**2)
    assert strength_at_yield(80, 0.8) == pytest.approx(np.pi**2 / (12 * (1 - 0.3**2)) / x**2, rel=0.1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Panel("deck", (0, 0), (5, 0), 0.02), "panel 'deck', thickness_mm is 0.02.* in mm"),
        (lambda: Panel("deck", (0, 0), (5000, 0), 20), "in metres"),
        (lambda: Panel("deck", (-5, 0), (5, 0), 20), "one half"),
        (lambda: Panel("deck", (0, 0), (5, 0), 20, yield_mpa=235e6), "in MPa"),
        (lambda: Panel("deck", (0, 0), (5, 0), 20, Stiffener((200, 10))), "both stiffener and n_stiffeners"),
        (lambda: Panel("deck", (0, 0), (5, 0), 20, Stiffener((200, 10)), 800), "would not fit"),
        (lambda: Stiffener((10, 200)), "greater than the thickness"),
        (lambda: Section(box().panels[:1], 3), "no depth"),
        (lambda: Section(box().panels * 2, 3), "count twice"),
        (lambda: Section([*box().panels, Panel("doubler", (10, 10), (5, 10), 9)], 3), "overlap"),
        (lambda: Section([*box().panels, Panel("roof", (10, 20), (5, 20), 9)], 3), "'roof'.*not joined"),
        (lambda: Section(box().panels, 3000), "in metres"),
        (lambda: strength.ultimate_moment(box(), "hog"), "one of 'hogging'"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
