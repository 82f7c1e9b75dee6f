"""Drawings for chapter 22: a ship's lines, one strip of her, and what the water does to it."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from shiprel import loads
from shiprel.arrays import Array
from shiprel.sea.constants import GRAVITY
from shiprel.style import BLUE, GREY, INK, PALE, RED, SKY, WIDTH
from shiprel.teaching.figures import sketch


def lines_plan(lines: loads.Lines, draught: float) -> None:
    """Draw her profile with the stations on it, and beneath it the body plan."""
    _, (profile, body) = plt.subplots(2, figsize=(WIDTH, 4.6), height_ratios=[1, 2.4])

    x = [station.x for station in lines.stations]
    keel = [station.z[0] for station in lines.stations]
    top = [station.z[-1] for station in lines.stations]
    profile.fill_between(x, keel, top, color=PALE, lw=0)
    profile.axhline(draught, color=SKY, lw=1.2, ls="--")
    profile.set(xlabel="Distance forward of the aft perpendicular, x (m)", ylabel="z (m)", xlim=(-8, 240))

    for station in lines.stations:
        is_forward = station.x > lines.midship
        color = BLUE if is_forward else RED
        side = 1 if is_forward else -1
        profile.plot([station.x, station.x], station.z[[0, -1]], color=color, lw=0.9, ls="-")
        body.plot(side * station.half_breadth, station.z, color=color, lw=0.9, ls="-")

    body.axhline(draught, color=SKY, lw=1.2, ls="--")
    body.axvline(0, color=GREY, lw=0.8, ls="-.")
    body.text(-20.5, 4, "after\nstations", color=RED, ha="right", va="center")
    body.text(20.5, 4, "forward\nstations", color=BLUE, va="center")
    body.text(20.5, draught + 0.4, "waterline", color=GREY, size=9.5)
    body.set(xlabel="Half-breadth (m)", ylabel="z (m)", xlim=(-29, 29), aspect="equal")
    body.set_xticks([-20, -10, 0, 10, 20], ["20", "10", "0", "10", "20"])

    for ax in profile, body:
        ax.grid(visible=False)


def one_strip() -> None:
    """Draw a hull from the side with one strip picked out, and that strip from ahead."""
    ax = sketch.sheet((0, 100), (0, 34))

    sketch.water(ax, [1, 62], 15, 4)
    sketch.shape(ax, [(4, 20), (60, 20), (56, 9), (8, 9), (4, 15)])
    for x in range(8, 57, 4):
        sketch.line(ax, [(x, 9), (x, 20)], GREY, lw=0.5)
    sketch.shape(ax, sketch.rectangle(44, 48, 9, 20), sketch.CARGO)

    ax.plot(31, 15, "o", color=INK, ms=5, zorder=5)
    sketch.line(ax, [(31, 15), (31, 26)], GREY, ls=":")
    sketch.line(ax, [(46, 20), (46, 26)], GREY, ls=":")
    sketch.dimension(ax, "x", (31, 25), (46, 25), (38.5, 27), style="italic")
    sketch.label(ax, "centre of gravity", (31, 15), (17, 25))
    sketch.label(ax, "a strip, of length dx", (46, 10), (40, 2))
    sketch.note(ax, "From the side", (31, 32), weight="bold")

    sketch.water(ax, [67, 99], 15, 4)
    sketch.shape(ax, sketch.section_outline(14, 11, 2.5) + np.array([83, 9]), sketch.CARGO)
    sketch.arrow(ax, (83, 18), (83, 11.5))
    for side in -1, 1:
        sketch.turn(ax, (83 + 2 * side, 7.5), (83 + 11 * side, 13.5), BLUE, bend=0.45 * side)
    sketch.note(ax, "the water goes round", (83, 2))
    sketch.dimension(ax, "B(x)", (76, 23), (90, 23), (83, 25), style="italic")
    sketch.note(ax, "From ahead", (83, 32), weight="bold")


def heaving_section(time: float) -> None:
    """Draw a box that is moved up and down in calm water, and the waves that leave it. The time is in periods."""
    ax = sketch.sheet((-50, 50), (-12, 13))
    phase = 2 * np.pi * time
    rise = 1.6 * np.sin(phase)

    y = np.linspace(-50, 50, 401)
    beyond_side = np.maximum(np.abs(y) - 8, 0)
    sketch.water(ax, y, -1.1 * np.cos(phase - 2 * np.pi * beyond_side / 26), -12)
    sketch.shape(ax, sketch.rectangle(-8, 8, rise - 4, rise + 4), sketch.CARGO)

    for side in -1, 1:
        sketch.arrow(ax, (22 * side, 5), (38 * side, 5), BLUE)
        sketch.note(ax, "waves carry energy away", (30 * side, 8), color=BLUE)
    sketch.note(ax, "the water below must move with her", (0, -9))


def pressure_under_a_crest(breadth: float, draught: float) -> None:
    """Draw a section under a crest, beside how the pressure of three waves fades with depth."""
    _, (drawing, graph) = plt.subplots(1, 2, figsize=(WIDTH, 2.9), sharey=True)
    _section_under_a_crest(drawing, breadth, draught)

    z = np.linspace(-12, 0, 50)
    for length in 400, 100, 25:
        graph.plot(np.exp(2 * np.pi / length * z), z, label=f"{length} m")
    graph.axhline(-draught, color=GREY, lw=1, ls=":")
    graph.set(xlabel="Share of the pressure that is left", xlim=(0, 1))
    graph.legend(title="Wavelength", loc="upper left", ncols=3, columnspacing=0.8, handlelength=1.5)


def _section_under_a_crest(ax: Axes, breadth: float, draught: float) -> None:
    half = breadth / 2
    sketch.water(ax, [-14, 14], 1.5, -12)
    sketch.shape(ax, sketch.rectangle(-half, half, -draught, 4), sketch.CARGO)
    sketch.line(ax, [(-14, 0), (14, 0)], GREY, ls="--")
    sketch.note(ax, "crest", (-11, 2.6))

    for y in np.linspace(-half + 1, half - 1, 6):
        sketch.arrow(ax, (y, -draught - 3), (y, -draught), RED)
    for side in -1, 1:
        sketch.arrow(ax, (side * (half + 3.5), -2), (side * half, -2), GREY)

    ax.set(xlim=(-14, 14), ylim=(-12, 5), ylabel="Height (m)", xlabel="Across the ship (m)")
    ax.grid(visible=False)


def barge_in_waves(time: float, omega: float, x: Array, w: Array, q: Array, moment: Array) -> None:
    """Draw a barge in a head sea of 2 m amplitude at one instant, with her net load and her moment.

    The time is in periods. The last three arguments are complex amplitudes at each x, for a wave of 1 m.
    """
    _, (picture, load, bending) = plt.subplots(3, figsize=(WIDTH, 4.4), sharex=True, height_ratios=[1.3, 1, 1])
    turn = 2 * np.exp(2j * np.pi * time)

    along = np.linspace(-65, 65, 131)
    surface = (turn * np.exp(1j * omega**2 / GRAVITY * along)).real
    rise = (turn * w).real
    picture.fill_between(x, rise - 4, rise + 4, fc=PALE, ec=INK)
    picture.fill_between(along, -8, surface, color=SKY, alpha=0.4, lw=0)
    picture.text(53, 4, "bow", size=9.5)
    picture.set(ylabel="Height (m)", xlim=(-65, 65), ylim=(-8, 7))
    picture.grid(visible=False)

    load.fill_between(x, (turn * q).real / 1e3, color=BLUE, alpha=0.5, lw=0)
    load.set(ylabel="Net load,\nupward (kN/m)", ylim=(-220, 220))

    bending.fill_between(x, (turn * moment).real / 1e6, color=RED, alpha=0.5, lw=0)
    bending.set(ylabel="Hogging\n(MN m)", ylim=(-100, 100), xlabel="Distance forward of the centre of gravity, x (m)")
