"""Figures for Primer B: the parts of a ship, and her dimensions."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from shiprel.cases import TANKER_SECTION
from shiprel.strength import Panel
from shiprel.style import BLUE, GREY, INK, PALE
from shiprel.teaching.figures.sketch import (
    BREADTH,
    CARGO,
    DARK_STEEL,
    DECKHOUSE,
    DEPTH,
    DRAUGHT,
    LENGTH,
    PROFILE,
    STEEL,
    WATER,
    arrow,
    dimension,
    label,
    line,
    note,
    oblique,
    plan_outline,
    rectangle,
    section_outline,
    shape,
    sheet,
    spot,
    water,
)

BULKHEADS = np.linspace(40, 210, 6)  # the transverse ones, in metres from the rudder
TANK_WALL = 9.0  # the longitudinal ones, in metres from the centreline


def profile() -> None:
    """Draw the tanker from the side, with her heights doubled."""
    ax = sheet((-24, 265), (-17, 37), stretch=2)
    water(ax, [-24, 265], DRAUGHT, -8.5)

    shape(ax, rectangle(-3, 2, 1.5, 12), DARK_STEEL)
    shape(ax, [(5.5, 4.2), (4.3, 7), (5.5, 7.8), (6.4, 7), (4.6, 1.5), (5.5, 0.7), (6.7, 1.5)], DARK_STEEL)
    line(ax, [(5.5, 4.2), (8, 4.2)], lw=2)
    shape(ax, PROFILE, lw=1.4)
    shape(ax, DECKHOUSE, "white")
    line(ax, [(29, DEPTH + 9.5), (35, DEPTH + 9.5)], lw=2.5, ls=(0, (1, 0.5)))
    line(ax, [(222, DEPTH + 0.4), (222, DEPTH + 8)], lw=1.5)

    for x in BULKHEADS:
        line(ax, [(x, 0), (x, DEPTH)], ls="--")
    line(ax, [(-4, DRAUGHT), (LENGTH, DRAUGHT)], BLUE)
    line(ax, [(LENGTH / 2, -2), (LENGTH / 2, 26)], GREY, ls="-.")

    note(ax, "amidships", (LENGTH / 2, 28))
    note(ax, "engine", (25, 6))
    note(ax, "tank", (57, 6))
    for text, part, at in (
        ("stern", (-4.7, 15), (-13, 23)),
        ("deckhouse", (17, 21), (2, 31)),
        ("bridge", (35, 26), (54, 31)),
        ("deck", (85, DEPTH), (78, 23)),
        ("transverse\nbulkhead", (176, 14.5), (163, 25)),
        ("mast", (222, 23), (208, 28)),
        ("bow", (234, 15.5), (244, 24)),
        ("waterline", (241, DRAUGHT), (247, 6)),
        ("forefoot", (228, 1.3), (226, -5)),
        ("keel", (160, 0), (160, -5)),
        ("propeller", (5.5, 1.5), (24, -5)),
        ("rudder", (-1, 4), (-11, -5)),
    ):
        label(ax, text, part, at)

    arrow(ax, (120, 34), (150, 34), lw=1.2)
    note(ax, "forward", (164, 34))
    arrow(ax, (112, 34), (82, 34), lw=1.2)
    note(ax, "aft", (75, 34))

    for x in 0, LENGTH:
        line(ax, [(x, -14), (x, -9)], GREY)
    dimension(ax, f"length $L$ = {LENGTH:.1f} m", (0, -12), (LENGTH, -12), (LENGTH / 2, -14.6))


def plan() -> None:
    """Draw the tanker from above, to scale, with her tanks."""
    ax = sheet((-24, 265), (-43, 43))
    shape(ax, plan_outline(), lw=1.4)
    shape(ax, rectangle(12, 34, -11, 11), "white")
    shape(ax, rectangle(74, 108, -TANK_WALL, TANK_WALL), CARGO, lw=0)
    shape(ax, rectangle(142, 176, -BREADTH / 2 + 0.4, -TANK_WALL), CARGO, lw=0)

    side = np.split(plan_outline(), 2)[0]
    for x in BULKHEADS:
        half = np.interp(x, *side.T)
        line(ax, [(x, -half), (x, half)], ls="--")
    for y in -TANK_WALL, TANK_WALL:
        line(ax, [(BULKHEADS[0], y), (BULKHEADS[-1], y)], ls="--")
    line(ax, [(-12, 0), (250, 0)], GREY, ls="-.")

    note(ax, "port side", (118, 25), weight="bold")
    note(ax, "starboard side", (118, -25), weight="bold")
    for text, part, at in (
        ("stern", (-5, 5), (-12, 24)),
        ("bow", (233, 4.5), (240, 24)),
        ("centreline", (244, 0), (243, -25)),
        ("longitudinal bulkhead", (58, TANK_WALL), (52, 34)),
        ("transverse bulkhead", (176, 14), (184, 34)),
        ("centre tank", (85, -4), (64, -34)),
        ("wing tank", (162, -14), (180, -34)),
    ):
        label(ax, text, part, at)


def midship_section() -> None:
    """Draw the tanker's illustrative section from astern, with a frame behind its port half."""
    ax = sheet((-26, 26), (-4.6, 21.6))
    water(ax, [-26, 26], DRAUGHT, -4.6)
    shape(ax, section_outline(), "white", lw=0)

    port = section_outline()[:11]
    shape(ax, [*port, (0, 0), (0, DEPTH)], PALE, lw=0)
    for left, right in (-17.2, -10.6), (-8.9, 0):
        cut = 1.3 * (right < 0)  # the opening runs on across the centreline
        corners = [(left, 3.5), (left + 1.3, 2.2), (right - cut, 2.2), (right, 2.2 + cut)]
        shape(ax, [*corners, *[(y, DEPTH + 0.3 - z) for y, z in corners[::-1]]], "white", lw=0)

    for panel in TANKER_SECTION.panels:
        if panel.stiffener:
            _stiffened_plate(ax, panel)
    line(ax, section_outline(), lw=1.8)
    line(ax, [(0, -0.8), (0, 19)], GREY, ls="-.")

    note(ax, "centreline", (0, 19.8))
    note(ax, "centre tank", (4.4, 11.5))
    note(ax, "wing tank", (14, 11.5))
    note(ax, "port", (-22.5, 20.3), weight="bold")
    note(ax, "starboard", (22, 20.3), weight="bold")
    for text, part, at in (
        ("deck", (7, DEPTH), (8.5, 19.3)),
        ("deck edge", (BREADTH / 2, DEPTH), (22.8, 17.8)),
        ("side", (BREADTH / 2, 7), (22.5, 7)),
        ("bilge", (18.6, 0.45), (22, -2)),
        ("bottom", (11.1, 0), (11.1, -2.8)),
        ("keel", (0, 0), (2.5, -2.8)),
        ("longitudinal\nbulkhead", (TANK_WALL, 6.9), (4.2, 6.9)),
        ("stiffeners", (14.13, 0.55), (14.1, 4)),
        ("frame, further forward", (-13, 15.3), (-11, 19.3)),
        ("waterline", (-22, DRAUGHT), (-22.6, 15)),
    ):
        label(ax, text, part, at)


def _stiffened_plate(ax: Axes, panel: Panel) -> None:
    """Draw one panel and its stiffeners, on both sides of the ship."""
    assert panel.stiffener
    start, end = np.array(panel.start), np.array(panel.end)
    along = (end - start) / panel.width
    web = np.array([-along[1], along[0]]) * panel.stiffener.web_mm[0] / 1e3
    half_flange = along * (panel.stiffener.flange_mm or (0, 0))[0] / 2e3

    roots = np.linspace(start, end, panel.n_stiffeners + 2)[1:-1]
    tips, pen_up = roots + web, roots * np.nan
    strokes = np.stack([roots, tips, tips - half_flange, tips + half_flange, pen_up], axis=1).reshape(-1, 2)

    for mirror in [1, 1], [-1, 1]:
        line(ax, strokes * mirror, BLUE)
        line(ax, np.array([start, end]) * mirror, lw=1.8)


def container_ship() -> None:
    """Draw two sections of an illustrative container ship: one amidships, and one near the bow."""
    ax = sheet((-27, 60), (-8, 29))
    water(ax, [-27, 60], 10, -8)

    shape(ax, section_outline(32, 19, 3), lw=1.5)
    shape(ax, rectangle(-13.5, 13.5, 2.4, 19.3), "white", lw=0)
    shape(ax, [*section_outline(32, 19, 3)[2:-2]], STEEL, lw=0)
    line(ax, section_outline(32, 19, 3), lw=1.5)
    line(ax, [(-13.5, 20.5), (-13.5, 2.5), (13.5, 2.5), (13.5, 20.5)], lw=1.5)
    for y in -9, -4.5, 0, 4.5, 9:
        line(ax, [(y, 0), (y, 2.5)], lw=1.5)

    dimension(ax, "hatch", (-13.5, 20), (13.5, 20), (0, 21.8))
    note(ax, "hold", (0, 13))
    note(ax, "Amidships", (0, 26.5), weight="bold")
    label(ax, "inner bottom", (-4, 2.5), (-4, 7.5))
    label(ax, "floor", (-6.7, 1.2), (-9, -4.5))
    label(ax, "girder", (4.5, 1.2), (7, -4.5))
    label(ax, "deck", (-14.8, 19), (-21, 22))

    z = 22 * np.linspace(0, 1, 60) ** 2
    side = np.column_stack([2.8 * np.tanh(np.sqrt(z)) + 10 * (z / 22) ** 3.2, z])
    shape(ax, np.concatenate([side, side[::-1] * [-1, 1]]) + np.array([39, 0]), lw=1.5)
    note(ax, "Near the bow", (39, 26.5), weight="bold")
    label(ax, "flare", (47.1, 18), (54, 14))


def loaded_and_in_ballast(ballast_draught: float) -> None:
    """Draw the section at two draughts, with its dimensions."""
    ax = sheet((-33, 85), (-9, 27))
    half, other = BREADTH / 2, 58

    for centre, draught, title in (0, DRAUGHT, "Full load"), (other, ballast_draught, "In ballast"):
        level = DRAUGHT - draught  # of the keel, since both float in one sea
        shape(ax, section_outline() + np.array([centre, level]), "white", lw=1.5)
        note(ax, title, (centre, 24.8), weight="bold")
    water(ax, [-33, 85], DRAUGHT, -9)

    keel = DRAUGHT - ballast_draught
    shape(ax, np.minimum(section_outline(), [np.inf, 15.6]), CARGO, lw=0)
    for side in -1, 1:
        wing = np.minimum([*section_outline()[11:], (TANK_WALL, DEPTH), (TANK_WALL, 0)], [np.inf, 15.6])
        shape(ax, wing * [side, 1] + [other, keel], WATER, lw=0)
        note(ax, "sea\nwater", (other + side * 14, keel + 8))
    for origin in [0, 0], [other, keel]:
        shape(ax, section_outline() + origin, "none", lw=1.5)
        shape(ax, rectangle(-TANK_WALL, TANK_WALL, 0, DEPTH) + origin, "none")
    note(ax, "oil", (0, 8))
    note(ax, "empty", (other, keel + 8))

    for z in 0, DEPTH:
        line(ax, [(-23, z), (-half - 0.5, z)], GREY, lw=0.6)
        line(ax, [(23, z), (half + 0.5, z)], GREY, lw=0.6)
    dimension(ax, "breadth $B$", (-half, -3), (half, -3), (0, -5.8))
    dimension(ax, "depth\n$D$", (-22, 0), (-22, DEPTH), (-27.5, 7))
    dimension(ax, "draught $T_d$", (22, 0), (22, DRAUGHT), (30.5, 6))
    arrow(ax, (22, DRAUGHT), (22, DEPTH), arrowstyle="<->", lw=0.9, mutation_scale=6)
    note(ax, "freeboard $f$", (30.7, 14.8))


def block() -> None:
    """Draw the part of a hull that is under water, inside the box that just holds it."""
    ax = sheet((-1.5, 12.4), (-0.75, 2.75))
    length, breadth, draught = 10, 2.4, 1.0
    line(ax, oblique([0, 0, length], [0, breadth, breadth], 0), GREY, ls="--")
    line(ax, oblique(0, breadth, [0, draught]), GREY, ls="--")

    along = -np.cos(np.linspace(0, np.pi, 80))
    for height in np.linspace(0, 1, 30):
        half = breadth / 2 * (1 - np.abs(along) ** (3 + height)) * (1 - 0.15 * (1 - height) ** 6)
        x = length / 2 * (1 + along * (0.88 + 0.12 * np.sqrt(height)))
        outline = oblique([*x, *x[::-1]], breadth / 2 + np.concatenate([half, -half[::-1]]), height * draught)
        shape(ax, outline, PALE if height == 1 else DARK_STEEL, lw=float(height == 1))

    shape(ax, oblique([0, length, length, 0], [0, 0, breadth, breadth], draught), "none", ec=BLUE)
    shape(ax, rectangle(0, length, 0, draught), "none", ec=BLUE)
    shape(ax, oblique(length, [0, breadth, breadth, 0], [0, 0, draught, draught]), "none", ec=BLUE)

    note(ax, "the hull, cut off at the waterline", spot(5, breadth / 2, draught), color=INK)
    dimension(ax, "$L$", (0, -0.22), (length, -0.22), (5, -0.48))
    dimension(ax, "$T_d$", (-0.25, 0), (-0.25, draught), (-0.6, 0.5))
    dimension(ax, "$B$", spot(10.35, 0, 0), spot(10.35, breadth, 0), (11.35, 0.4))
