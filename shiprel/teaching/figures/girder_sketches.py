"""The pictures behind chapter 8's methods, most of them of a box 20 m wide and 10 m deep."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from scipy.optimize import brentq

from shiprel import Normal
from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, LOAD, ORANGE, PALE, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import new_axes
from shiprel.teaching.figures.beam_stress import YIELD, YOUNG


def box(neutral_axis: float) -> None:
    """Draw the box with its dimensions and its neutral axis."""
    ax = sketch.sheet((-8, 29), (-3.3, 12.2))
    for points, width in (
        ([(0, 10), (20, 10)], 3),
        ([(0, 0), (20, 0)], 5),
        ([(0, 0), (0, 10)], 4),
        ([(20, 0), (20, 10)], 4),
    ):
        sketch.line(ax, points, lw=width)

    for words, at in ("deck, 15 mm", (10, 11)), ("bottom, 25 mm", (10, 1)), ("each side, 20 mm", (16, 7.5)):
        sketch.note(ax, words, at)
    sketch.dimension(ax, "20 m", (0, -1.5), (20, -1.5), (10, -2.4))
    sketch.dimension(ax, "10 m", (-2, 0), (-2, 10), (-2.5, 5), ha="right")

    sketch.line(ax, [(0, neutral_axis), (23, neutral_axis)], LOAD, ls="--")
    sketch.note(ax, "neutral axis", (6, neutral_axis + 0.7), color=LOAD)
    sketch.dimension(ax, "$z_0$", (22, 0), (22, neutral_axis), (22.5, neutral_axis / 2), ha="left")
    sketch.dimension(ax, "$c$", (22, neutral_axis), (22, 10), (22.5, 5 + neutral_axis / 2), ha="left")


def yield_spreads(area: Array, z: Array) -> None:
    """Draw the stress up a hogging section that cannot buckle, at first yield, beyond it, and fully plastic."""
    axes = plt.subplots(1, 3, figsize=(WIDTH, 2.9), sharey=True)[1]
    heights, furthest = np.linspace(0, z.max(), 401), z.max() - np.average(z, weights=area)

    def stress(at: Array, axis: float, elastic_reach: float) -> Array:
        return YIELD * np.clip((at - axis) / elastic_reach, -1, 1)

    stages = {"First yield": furthest, "Bent further": furthest / 2.5, "Fully plastic": 0.02}
    for ax, (title, reach) in zip(axes, stages.items(), strict=True):
        axis = brentq(lambda level, reach=reach: area @ stress(z, level, reach), 0, z.max())
        ax.fill_betweenx(heights, stress(heights, axis, reach), color=LOAD, alpha=0.25, lw=0)
        ax.plot(stress(heights, axis, reach), heights, color=LOAD)
        ax.axhline(axis, color=INK, ls="--", lw=1)
        ax.set(title=title, xlabel="Stress (MPa)", xlim=(-270, 270), xticks=[-YIELD, 0, YIELD])
    axes[0].set_ylabel("Height z (m)")


def buckling_modes() -> None:
    """Draw three ways in which a stiffened panel buckles."""
    ax, across = sketch.sheet((0, 12), (0, 3.6)), np.linspace(0, 3, 100)

    def stiffener(x: float, lean: float = 0) -> None:
        top = np.array([x + 0.9 * np.sin(lean), 1.3 + 0.9 * np.cos(lean)])
        flange = 0.22 * np.array([np.cos(lean), -np.sin(lean)])
        sketch.line(ax, [np.array([x, 1.3]), top], BLUE, lw=2.5)
        sketch.line(ax, [top - flange, top + flange], BLUE, lw=2.5)

    sketch.line(ax, np.column_stack([0.4 + across, 1.3 + 0.2 * np.sin(np.pi * across)]), lw=2.5)
    for x in 0.4, 1.4, 2.4, 3.4:
        stiffener(x)

    bow = np.column_stack([4.6 + 2.8 * across / 3, 1.3 + 0.4 * np.sin(np.pi * across / 3)])
    sketch.shape(ax, np.concatenate([bow, (bow + np.array([0, 0.4]))[::-1]]), sketch.WATER, ec=BLUE)
    sketch.line(ax, bow, lw=2.5)
    for frame, outwards in (4.6, -0.55), (7.4, 0.55):
        sketch.line(ax, [(frame, 1.1), (frame, 2.4)], GREY, lw=4)
        sketch.arrow(ax, (frame + outwards, 1.5), (frame + outwards / 8, 1.5), LOAD)

    sketch.line(ax, [(8.6, 1.3), (11.6, 1.3)], lw=2.5)
    for x in 9, 10, 11:
        stiffener(x, lean=0.5)

    titles = "The plate wrinkles", "The stiffener bows", "The stiffener trips"
    views = "seen along the ship", "seen from the side,\nbetween two frames", "seen along the ship"
    for x, title, view in zip((1.9, 6, 10.1), titles, views, strict=True):
        sketch.note(ax, title, (x, 3.1), size=10.5)
        sketch.note(ax, view, (x, 0.5), color=GREY)


def element_curve(strain: Array, stress: Array) -> None:
    """Draw one element's stress against its strain."""
    ax = new_axes(2.9)
    ax.plot(1000 * strain, stress)
    ax.axhline(0, color=GREY, lw=0.8)
    ax.axvline(0, color=GREY, lw=0.8)
    for words, at in ("yields", (2.5, 185)), ("buckles", (-0.75, -235)), ("sheds its load", (-2.9, -70)):
        sketch.note(ax, words, at)
    ax.set(xlabel="Strain, in thousandths; stretching is positive", ylabel="Stress (MPa)", ylim=(-270, 270))


def smith_step(z: Array, strain: Array, stress: Array, axis: float, curve: tuple[Array, Array], step: int) -> None:
    """Draw the box at one curvature: the state and the stress of each element, and the moments so far.

    The first element is the bottom, the last is the deck, and those between are strips of the sides.
    """
    figure, axes = plt.subplot_mosaic(
        [["box", "stress"], ["curve", "curve"]], figsize=(WIDTH, 4.8), width_ratios=[3, 2]
    )
    elastic = np.isclose(stress, YOUNG * strain)
    colors = np.where(elastic, sketch.DARK_STEEL, np.where(strain > 0, BLUE, LOAD))
    _coloured_box(axes["box"], z, colors)

    axes["stress"].barh(z, stress, 0.35, color=colors)
    axes["stress"].set(xlim=(-260, 260), ylim=(-0.8, 10.8), xlabel="Stress (MPa)", ylabel="Height (m)")
    for name in "box", "stress":
        axes[name].axhline(axis, color=INK, ls="--", lw=1)

    curvature, moment = 1000 * np.abs(curve[0]), np.abs(curve[1])
    axes["curve"].plot(curvature, moment, color=PALE, ls="-")
    axes["curve"].plot(curvature[: step + 1], moment[: step + 1], color=INK, ls="-")
    axes["curve"].plot(curvature[step], moment[step], "o", color=ORANGE, clip_on=False)
    axes["curve"].set(xlabel="Size of the curvature (1/km)", ylabel="Moment (MN m)", ylim=(0, 1000), xlim=(0, None))

    states = {"elastic": sketch.DARK_STEEL, "buckled": LOAD, "yielded in tension": BLUE}
    figure.legend(
        handles=[Patch(color=color, label=name) for name, color in states.items()], loc="outside upper center", ncols=3
    )


def _coloured_box(ax: Axes, z: Array, colors: Array) -> None:
    for level, color in (z[0], colors[0]), (z[-1], colors[-1]):
        sketch.shape(ax, sketch.rectangle(0.6, 19.4, level - 0.25, level + 0.25), color, ec="white")
    for level, color in zip(z[1:-1], colors[1:-1], strict=True):
        for side in 0, 20:
            sketch.shape(ax, sketch.rectangle(side - 0.4, side + 0.4, level - 0.25, level + 0.25), color, ec="white")
    ax.set(xlim=(-1, 21), ylim=(-0.8, 10.8))
    ax.set_axis_off()


def tangent_rule() -> None:
    """Draw how the scatter of a plate's thickness passes through a curve, by its tangent, to its buckling stress."""
    ax, t = new_axes(3.3), np.linspace(7, 13, 200)
    factor, mean, std = 3.62 * YOUNG / 900**2, 10, 0.5
    middle, slope = factor * mean**2, 2 * factor * mean

    ax.plot(t, factor * t**2, label="the buckling stress")
    ax.plot(t, middle + slope * (t - mean), lw=1.2, label="its tangent")
    for thickness in mean - std, mean + std:
        level = middle + slope * (thickness - mean)
        sketch.line(ax, [(thickness, 40), (thickness, level), (7, level)], GREY, ls=":")

    stresses = np.linspace(55, 130, 200)
    ax.fill_between(t, 40, 40 + 22 * np.asarray(Normal(mean, std).pdf(t)), color=sketch.WATER, lw=0)
    ax.fill_betweenx(
        stresses, 7, 7 + 16 * np.asarray(Normal(middle, slope * std).pdf(stresses)), color=sketch.CARGO, lw=0
    )
    ax.set(xlabel="Thickness (mm)", ylabel="Stress (MPa)", ylim=(40, 160))
    ax.legend(loc="upper center")
