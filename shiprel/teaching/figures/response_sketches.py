"""Drawings for chapter 3: what one wave does to a ship, and how she meets it."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import cumulative_trapezoid

from shiprel.arrays import Array
from shiprel.sea.constants import GRAVITY, WATER_DENSITY
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import FREQUENCY
from shiprel.teaching.figures.sketch import BREADTH, DEPTH, DRAUGHT, LENGTH


def passing_wave(cycles: float) -> None:
    """Draw a box on a wave of her own length, so many periods after a crest was amidships, and her moments."""
    _, (ship, along, history) = plt.subplots(3, figsize=(WIDTH, 5), height_ratios=[1.2, 1, 1])
    amplitude, x, wide = 3, np.linspace(-LENGTH / 2, LENGTH / 2, 201), np.linspace(-140, 140, 200)

    def surface(at: Array) -> Array:
        return amplitude * np.cos(2 * np.pi * (at / LENGTH + cycles))

    # She heaves and pitches until the extra buoyancy has no net force and no net moment.
    heave = np.trapezoid(surface(x), x) / LENGTH
    slope = np.trapezoid(surface(x) * x, x) / np.trapezoid(x**2, x)
    waterline = heave + slope * x
    load = WATER_DENSITY * GRAVITY * BREADTH * (waterline - surface(x))
    moment = cumulative_trapezoid(cumulative_trapezoid(load, x, initial=0), x, initial=0) / 1e6

    sketch.water(ship, wide, surface(wide), bed=-18)
    ship.fill_between(x, waterline - DRAUGHT, waterline - DRAUGHT + DEPTH, fc=sketch.STEEL, ec=INK, alpha=0.6)
    ship.plot(x, waterline, color=INK, ls="--", lw=0.9)
    ship.plot(x, surface(x), color=BLUE, ls="-", lw=1.3)
    for at, gain in zip(x[10::20], (surface(x) - waterline)[10::20], strict=True):
        if abs(gain) > 0.5:
            sketch.arrow(ship, (at, -7), (at, -7 + 1.8 * gain), BLUE if gain > 0 else LOAD, lw=1.2)
    ship.set(xlim=(-140, 140), ylim=(-18, 11), title="stern          ← the wave travels this way          bow")
    ship.set_axis_off()

    along.fill_between(x, moment, color=LOAD, alpha=0.25, lw=0)
    along.plot(0, moment[100], "o", color=LOAD)
    along.set(xlim=(-140, 140), ylim=(-3700, 3700), xlabel="Distance forward of amidships (m)", ylabel="Moment (MN m)")

    largest = WATER_DENSITY * GRAVITY * BREADTH * LENGTH**2 * amplitude / (2 * np.pi**2) / 1e6
    past = np.linspace(0, cycles, 100)
    history.plot(past, largest * np.cos(2 * np.pi * past), color=LOAD)
    history.plot(cycles, moment[100], "o", color=LOAD, clip_on=False)
    history.set(xlim=(0, 1), ylim=(-3700, 3700), xlabel="Time, in periods", ylabel="Amidships (MN m)")


def heave_in_three_parts(omega: Array, force: Array, spring: Array) -> None:
    """Draw the sizes of the wave's force, of the spring's gain and of their product."""
    axes = plt.subplots(1, 3, figsize=(WIDTH, 2.6), sharey=True)[1]
    parts = ("The wave's push", force, BLUE), ("× the spring's gain", spring, GREEN), ("= heave", force * spring, LOAD)

    for ax, (title, values, color) in zip(axes, parts, strict=True):
        ax.plot(omega, np.abs(values), color=color)
        ax.set(title=title, xlabel=FREQUENCY, ylim=(0, 2.8))
    axes[0].set_ylabel("Size (no unit)")


def half_a_box() -> None:
    """Draw the forward half of a box with a crest amidships, and the force on one slice of it."""
    ax, x = sketch.sheet((-45, 150), (-24, 20), stretch=1.7), np.linspace(0, LENGTH / 2, 100)
    surface = 4.5 * np.cos(2 * np.pi * x / LENGTH)

    sketch.shape(ax, sketch.rectangle(0, LENGTH / 2, -DRAUGHT, 8))
    ax.fill_between(x, surface, where=surface > 0, color=BLUE, alpha=0.35, lw=0, zorder=2)
    ax.fill_between(x, surface, where=surface < 0, color=LOAD, alpha=0.35, lw=0, zorder=2)
    sketch.line(ax, np.column_stack([x, surface]), BLUE, lw=1.5)
    sketch.line(ax, [(0, 0), (LENGTH / 2 + 5, 0)], ls="--")
    sketch.note(ax, "calm-water\nline", (LENGTH / 2 + 7, 0), ha="left")

    sketch.shape(ax, sketch.rectangle(28, 32, -DRAUGHT, 3.1), "none", lw=0.7)
    sketch.arrow(ax, (30, -20), (30, -DRAUGHT), BLUE)
    sketch.note(ax, "p dx", (33, -17), ha="left")
    sketch.dimension(ax, "x", (0, -21), (30, -21), (15, -19))
    sketch.dimension(ax, "L/2", (0, 15), (LENGTH / 2, 15), (LENGTH / 4, 17))
    sketch.note(ax, "buoyancy gained", (3, 6.2), ha="left")
    sketch.note(ax, "buoyancy lost", (97, -7.5))
    sketch.line(ax, [(0, -22), (0, 16)], GREY, ls=":")
    sketch.note(ax, "the cut,\namidships", (-4, -2), ha="right")


def meeting_the_crests(heading_deg: float) -> None:
    """Draw a ship from above among oblique crests, with the part of her velocity that is along the waves' travel."""
    ax, angle = sketch.sheet((0, 10), (0, 4.6)), np.radians(heading_deg)
    along, across = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    centre = np.array([3.4, 1.2])

    for distance in np.arange(-4.6, 8, 1.9):
        sketch.line(ax, [centre + distance * along + side * across for side in (-9, 9)], sketch.WATER, lw=7, zorder=0)
    sketch.shape(ax, centre + (sketch.plan_outline() - [LENGTH / 2, 0]) / 110)

    def point(offset: Array) -> sketch.Point:
        return centre[0] + offset[0], centre[1] + offset[1]

    start, velocity = point(np.zeros(2)), np.array([3.6, 0])
    component = (velocity @ along) * along
    sketch.arrow(ax, start, point(velocity))
    sketch.arrow(ax, start, point(component), LOAD)
    sketch.line(ax, [point(velocity), point(component)], GREY, ls="--")
    sketch.note(ax, "her speed U", point(np.array([2.6, -0.3])))
    sketch.note(ax, "U cos χ", point(0.6 * component + 0.5 * across), color=LOAD)
    sketch.note(ax, "χ", point(np.array([1.2, 0.42])))

    sketch.arrow(ax, point(2.3 * across), point(2.3 * across + 1.6 * along), BLUE)
    sketch.note(ax, "the crests travel\nat ω/k", point(2.3 * across + np.array([-0.5, 0.75])), color=BLUE)


def fan_of_waves(angles_deg: Array, shares: Array) -> None:
    """Draw a ship from above in a short-crested beam sea, with an arrow for each direction's share of the variance."""
    ax = sketch.sheet((-5, 5), (-3.5, 0.6))
    sketch.shape(ax, (sketch.plan_outline() - [LENGTH / 2, 0]) / 90)

    for angle, share in zip(angles_deg, shares, strict=True):
        x, y = -np.cos(np.radians(angle)), -np.sin(np.radians(angle))
        sketch.arrow(ax, (2.7 * x, 2.5 * y), (1.3 * x, 0.9 * y), BLUE, lw=14 * share, mutation_scale=14)
        sketch.note(ax, f"{angle:.0f}°\n{share:.0%}", (3.3 * x, 3 * y))
