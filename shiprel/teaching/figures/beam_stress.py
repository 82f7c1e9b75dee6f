"""Figures for Primer B: stress in a beam, and buckling."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, SKY, WIDTH
from shiprel.teaching.figures.axes import new_axes
from shiprel.teaching.figures.sketch import (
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
    turn,
)

YOUNG, YIELD = 206_000, 235  # mild steel, in MPa


def pulled_bar() -> None:
    """Draw a bar in tension, and a block in shear."""
    ax = sheet((0, 13), (-0.2, 3.3))
    note(ax, "Normal stress", (4.3, 2.95), weight="bold")
    note(ax, "Shear stress", (11, 2.95), weight="bold")

    shape(ax, rectangle(1.5, 7, 1, 1.7))
    shape(ax, rectangle(1.5, 6.2, 1, 1.7), "none", ec=GREY, ls="--")
    line(ax, [(3.5, 1), (3.5, 1.7)], BLUE, lw=3)
    label(ax, "area $A$ of a cut", (3.5, 1.5), (4.6, 2.2))
    for tail, head in (1.5, 0.4), (7, 8.1):
        arrow(ax, (tail, 1.35), (head, 1.35), LOAD)
        note(ax, "$F$", (head, 1.7))
    dimension(ax, "original length", (1.5, 0.7), (6.2, 0.7), (3.85, 0.35))
    dimension(ax, "extension", (6.2, 0.7), (7, 0.7), (6.7, 0.35))

    shape(ax, [(10.2, 0.8), (11.8, 0.45), (11.8, 1.85), (10.2, 2.2)])
    shape(ax, rectangle(10.2, 11.8, 0.8, 2.2), "none", ec=GREY, ls="--")
    arrow(ax, (9.95, 0.9), (9.95, 2.1), LOAD)
    arrow(ax, (12.05, 1.75), (12.05, 0.55), LOAD)


def steel_curve() -> None:
    """Draw a sketch of mild steel's curve of stress against strain: its start, and the whole."""
    start, whole = plt.subplots(1, 2, figsize=(WIDTH, 3.2), sharey=True, gridspec_kw={"wspace": 0.08})[1]

    yield_strain = YIELD / YOUNG
    hardening = np.linspace(0.02, 0.27, 60)
    rise = np.where(hardening < 0.19, 185 * ((0.19 - hardening) / 0.17) ** 2, 70 * ((hardening - 0.19) / 0.08) ** 2)
    for ax in start, whole:
        ax.plot([0, yield_strain, *hardening], [0, YIELD, *(420 - rise)], color=BLUE, ls="-")
        ax.set_xlabel("Strain ε")

    start.set(xlim=(0, 0.004), ylim=(0, 470), ylabel="Stress σ (MPa)", title="The start", xticks=[0, 0.002, 0.004])
    label(start, "yield stress $f_y$", (yield_strain, YIELD), (0.0011, 330))
    note(start, "elastic,\nslope $E$", (0.00125, 105))
    note(start, "plastic", (0.0028, 262))
    arrow(start, (0.0034, YIELD), (0.0034 - yield_strain, 0), GREY, lw=1.2, ls="--")
    note(start, "unloading", (0.00335, 70))

    whole.set(xlim=(-0.005, 0.3), title="The whole test")
    whole.plot(0.27, 350, "x", color=INK)
    note(whole, "breaks", (0.265, 315))
    label(whole, "tensile strength", (0.19, 420), (0.16, 250))


def bent_beam() -> None:
    """Draw a piece of a beam before and after it is bent."""
    ax = sheet((0, 13), (-0.5, 5.5))
    note(ax, "Straight", (2.6, 5.15), weight="bold")
    note(ax, "Hogging", (8.9, 5.15), weight="bold")

    shape(ax, rectangle(0.6, 4.6, 2.7, 4.3))
    for x in np.linspace(0.6, 4.6, 7):
        line(ax, [(x, 2.7), (x, 4.3)], GREY, lw=0.7)
    line(ax, [(0.6, 3.5), (4.6, 3.5)], ls="-.")
    line(ax, [(0.6, 4), (4.6, 4)], LOAD, lw=2)
    dimension(ax, "$y$", (4.8, 3.5), (4.8, 4), (5.05, 3.75))

    def arc(radius: float | Array, angle: float | Array) -> Array:
        return np.column_stack([8.9 + radius * np.sin(angle), radius * np.cos(angle)])

    half = 2 / 3.5
    angles = np.linspace(-half, half, 43)
    shape(ax, [*arc(4.3, angles), *arc(2.7, angles[::-1])])
    for angle in angles[::7]:
        line(ax, arc(np.array([2.7, 4.3]), angle), GREY, lw=0.7)
    for angle in -half, half:
        line(ax, arc(np.array([0, 2.7]), angle), GREY, ls=":")
    line(ax, arc(3.5, angles), ls="-.")
    line(ax, arc(4, angles), LOAD, lw=2)
    line(ax, arc(0.8, angles), GREY)

    note(ax, "$θ$", (8.9, 1.05))
    dimension(ax, "radius $R$", (9.1, -0.13), (10.99, 2.81), (10.75, 1.1))
    label(ax, "longer", tuple(arc(4.3, 0.4)[0]), (11.9, 4.6))
    label(ax, "unchanged", tuple(arc(3.5, 0.5)[0]), (12.05, 2.9))
    label(ax, "shorter", tuple(arc(2.7, -0.4)[0]), (6.5, 1.7))


def stress_across() -> None:
    """Draw a cross-section with one strip marked, beside the stresses on it."""
    ax = sheet((0, 13), (-2.3, 2.7))
    note(ax, "The cut, end on", (2.6, 2.35), weight="bold")
    note(ax, "The stress on it, from the side", (8.6, 2.35), weight="bold")

    shape(ax, rectangle(1.9, 3.3, -1.7, 1.7))
    shape(ax, rectangle(1.9, 3.3, 0.9, 1.1), LOAD, lw=0.5)
    label(ax, "strip,\narea $A_i$", (2.2, 1), (0.9, 1.2))
    dimension(ax, "$y_i$", (3.55, 0), (3.55, 1), (3.85, 0.5))
    dimension(ax, "$c$", (4.3, 0), (4.3, 1.7), (4.55, 0.85))
    line(ax, [(3.4, 1.7), (4.4, 1.7)], GREY, lw=0.6)

    shape(ax, rectangle(5.6, 8.6, -1.7, 1.7))
    line(ax, [(6.9, -1.7), (10.3, 1.7)], GREY)
    for y in np.array([-4, -3, -2, -1, 1, 2, 3, 4]) * 0.41:
        arrow(ax, (8.6, y), (8.6 + y, y), LOAD if y > 0 else BLUE, lw=1.3)
    line(ax, [(1.5, 0), (10.4, 0)], ls="-.")

    note(ax, "neutral axis", (11.3, 0))
    note(ax, "tension", (11.1, 1.4))
    note(ax, "compression", (9.7, -1.3))
    turn(ax, (12.25, 1.2), (12.25, -1.2), GREEN, -0.35)
    note(ax, "$M$", (12.6, 1.35))


def three_sections() -> None:
    """Draw the same area of steel in three shapes, to scale in millimetres."""
    ax = sheet((-170, 900), (-185, 190))
    shape(ax, rectangle(-100, 100, -25, 25), STEEL)
    shape(ax, rectangle(315, 365, -100, 100), STEEL)
    for y in -100, 100:
        shape(ax, rectangle(555, 805, y - 10, y + 10), STEEL)
    line(ax, [(680, -90), (680, 90)], GREY, ls=":")
    line(ax, [(-150, 0), (820, 0)], ls="-.", lw=0.7)

    dimension(ax, "$b$", (315, 115), (365, 115), (340, 132))
    dimension(ax, "$h$", (390, -100), (390, 100), (407, 40))
    dimension(ax, "$h$", (835, -100), (835, 100), (852, 40))
    label(ax, "area $A_f$", (600, 100), (590, 50))
    for x, title, size in (
        (0, "Lying flat", "200 wide, 50 high"),
        (340, "On edge", "50 wide, 200 high"),
        (680, "Two flanges", "each 250 × 20, and 200 apart"),
    ):
        note(ax, title, (x, 168), weight="bold")
        note(ax, size, (x, -150))


def strut() -> None:
    """Draw a strut under a small load, and under Euler's load."""
    ax = sheet((0, 13), (-0.2, 4.1))
    along = np.linspace(0, 1, 50)

    for level, bow, title in (3.1, 0, "Below Euler's load\nit stays straight"), (0.9, 0.75, "At Euler's load\nit bows"):
        line(ax, [(4.6, level), (11.6, level)], GREY, ls="--")
        line(ax, np.column_stack([4.6 + 7 * along, level + bow * np.sin(np.pi * along)]), BLUE, lw=4)
        ax.plot([4.6, 11.6], [level, level], "o", mfc="white", mec=INK, ms=7)
        for tail, head in (3.5, 4.45), (12.7, 11.75):
            arrow(ax, (tail, level), (head, level), LOAD)
            note(ax, "$F$", (tail, level + 0.35))
        note(ax, title, (0.2, level), ha="left", weight="bold")

    dimension(ax, "lever arm", (8.1, 0.9), (8.1, 1.6), (8.95, 1.17))
    dimension(ax, r"length $\ell$", (4.6, 0.45), (11.6, 0.45), (8.1, 0.12))


def slenderness() -> None:
    """Draw the stresses at which a perfect strut yields and buckles."""
    ax = new_axes(3.3)
    ratio = np.linspace(1, 250, 500)
    euler = np.pi**2 * YOUNG / ratio**2
    border = np.pi * np.sqrt(YOUNG / YIELD)

    ax.fill_between(ratio, np.minimum(euler, YIELD), color=PALE, lw=0)
    ax.axhline(YIELD, color=BLUE, ls="--", label="yield stress $f_y$")
    ax.plot(ratio, euler, color=LOAD, ls="-", label="Euler's stress $σ_E$")
    line(ax, [(border, 0), (border, YIELD)], GREY, ls=":")

    note(ax, "stocky:\nyields first", (46, 110))
    note(ax, "slender:\nbuckles first", (120, 50))
    ax.set(xlim=(0, 250), ylim=(0, 400), xlabel=r"Slenderness $\ell/r$", ylabel="Stress (MPa)")
    ax.legend(loc="upper right")


def buckled_plate() -> None:
    """Draw the plating between two stiffeners, buckled into bulges that are as long as they are wide."""
    ax = sheet((-1.7, 11.6), (-1, 2.6))
    length, breadth = 9.0, 3.0
    x, y = np.linspace(0, length, 91), np.linspace(0, breadth, 31)

    def surface(along: float | Array, across: float | Array) -> Array:
        return oblique(along, across, 0.42 * np.sin(np.pi * along / breadth) * np.sin(np.pi * across / breadth))

    shape(ax, oblique([0, length, length, 0], breadth, [0, 0, 0.5, 0.5]), SKY)
    shape(ax, oblique([0, length, length, 0], [0, 0, breadth, breadth], 0))
    for across in y[::3]:
        line(ax, surface(x, across), GREY, lw=0.6)
    for along in x[::3]:
        line(ax, surface(along, y), GREY, lw=0.6)
    line(ax, surface(x, breadth / 2), lw=1.6)
    shape(ax, rectangle(0, length, 0, 0.2), WATER, ec=INK)

    for across in 0.5, 1.5, 2.5:
        arrow(ax, spot(-1, across, 0), spot(-0.1, across, 0), LOAD)
        arrow(ax, spot(length + 1, across, 0), spot(length + 0.1, across, 0), LOAD)
    label(ax, "stiffener", spot(4.5, breadth, 0.3), (5.2, 2.3))
    label(ax, "stiffener, cut down to show the plate", (4.5, 0.1), (4.5, -0.6))
    dimension(ax, "$b$", spot(-1.3, 0, 0), spot(-1.3, breadth, 0), (-0.8, 0.95))
