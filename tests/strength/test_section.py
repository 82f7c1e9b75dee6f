from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import InputError, strength
from shiprel.cases import TANKER_SECTION
from shiprel.strength import Panel, Section, Stiffener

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
