"""Figures for Primer B: close views of the steel."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from shiprel.style import GREY, ORANGE, PALE, SKY
from shiprel.teaching.figures.sketch import (
    DARK_STEEL,
    STEEL,
    WATER,
    arrow,
    dimension,
    label,
    line,
    note,
    oblique,
    rectangle,
    shape,
    sheet,
    spot,
)


def stiffened_panel() -> None:
    """Draw a piece of the bottom from inside a tank. It is painted from the far end to the near one."""
    ax = sheet((-1.9, 11.6), (-0.95, 6.1))
    breadth, length, frames = 5.4, 9.6, (6.7, 2.2)

    shape(ax, oblique([0, breadth, breadth, 0], [0, 0, length, length], 0))
    shape(ax, rectangle(0, breadth, -0.05, 0), DARK_STEEL)
    shape(ax, oblique(0, [0, length, length, 0], [0, 0, 1.5, 1.5]), DARK_STEEL)

    for far, near in zip((length, *frames), (*frames, 0), strict=True):
        for across in 0.9 * np.arange(1, 6):
            _tee(ax, across, near, far)
        if near:
            shape(ax, oblique([0, breadth, breadth, 0], near, [0, 0, 1.05, 1.05]), STEEL)

    label(ax, "girder", spot(0, 1, 1.1), (-0.7, 2.5))
    label(ax, "frame", spot(1.5, 6.7, 0.85), (2.7, 4.7))
    label(ax, "plating", spot(5.1, 0.6, 0), (6.6, -0.3))
    label(ax, "stiffener", spot(0.9, 0.15, 0.3), (-1, 0.6))
    dimension(ax, "spacing $b$", (2.7, -0.25), (3.6, -0.25), (3.15, -0.55))
    dimension(ax, "frame spacing", spot(5.8, 2.2, 0), spot(5.8, 6.7, 0), (9.3, 1.8))

    arrow(ax, spot(6, 7.4, 0), spot(6, 9.2, 0), lw=1.2)
    note(ax, "forward", (10.9, 3.2))


def _tee(ax: Axes, across: float, near: float, far: float) -> None:
    ends = [near, far, far, near]
    shape(ax, oblique(across, ends, [0, 0, 0.5, 0.5]), SKY, lw=0.7)
    shape(ax, oblique(across + np.array([-0.13, -0.13, 0.13, 0.13]), ends, 0.5), WATER, lw=0.7)


def stiffeners() -> None:
    """Draw the tanker's bottom stiffener and her deck stiffener, end on and to scale, in millimetres."""
    ax = sheet((-620, 1820), (-130, 760))

    shape(ax, rectangle(-450, 450, -30, 0), STEEL)
    shape(ax, rectangle(-7, 7, 0, 550), SKY, lw=0.7)
    shape(ax, rectangle(-100, 100, 550, 575), SKY, lw=0.7)
    note(ax, "A tee, on the bottom", (0, 700), weight="bold")
    label(ax, "flange\n200 × 25", (70, 562), (320, 520))
    label(ax, "web\n550 × 14", (0, 280), (260, 280))
    label(ax, "plating, 30 thick", (-250, -15), (-300, 150))

    shape(ax, rectangle(750, 1650, 545, 575), STEEL)
    shape(ax, rectangle(1186, 1214, 195, 545), SKY, lw=0.7)
    note(ax, "A flat bar, under the deck", (1200, 700), weight="bold")
    label(ax, "web\n350 × 28", (1200, 300), (1460, 260))
    label(ax, "plating, 30 thick", (950, 560), (900, 390))


def welds() -> None:
    """Draw a bracket from the side, and two kinds of weld cut across."""
    ax = sheet((0, 13), (-0.95, 3.6))

    shape(ax, rectangle(0.3, 5, -0.15, 0), STEEL)
    shape(ax, rectangle(0.8, 0.95, 0, 2.7), STEEL)
    shape(ax, [(0.95, 0), (3.5, 0), (3.5, 0.3), (1.25, 2.3), (0.95, 2.3)], PALE)
    shape(ax, [(0.95, 0), (3.7, 0), (3.5, 0.14), (1.09, 0.14), (1.09, 2.3), (0.95, 2.48)], ORANGE, lw=0.6)
    note(ax, "bracket", (1.85, 0.75))
    label(ax, "toe", (3.7, 0), (4.4, 0.9))
    label(ax, "weld", (2.3, 0.07), (2.7, -0.65))

    shape(ax, rectangle(5.7, 8.9, -0.4, 0), STEEL)
    shape(ax, rectangle(7.1, 7.5, 0, 2.2), STEEL)
    for side in -1, 1:
        shape(ax, [(7.3 + side * 0.2, 0), (7.3 + side * 0.7, 0), (7.3 + side * 0.2, 0.5)], ORANGE)
    label(ax, "toe", (8, 0), (8.6, 0.9))

    shape(ax, rectangle(9.6, 12.8, -0.4, 0), STEEL)
    across = np.linspace(-1, 1, 20)
    cap = np.column_stack([11.2 + 0.4 * across, 0.15 * (1 - across**2)])
    shape(ax, [*cap, (11.3, -0.4), (11.2, -0.45), (11.1, -0.4)], ORANGE)
    label(ax, "toe", (11.6, 0), (12.2, 0.9))

    for x, title in (2.6, "A bracket"), (7.3, "Fillet welds"), (11.2, "A butt weld"):
        note(ax, title, (x, 3.2), weight="bold")
    for x in 5.35, 9.25:
        line(ax, [(x, -0.7), (x, 3.4)], GREY, lw=0.4)
