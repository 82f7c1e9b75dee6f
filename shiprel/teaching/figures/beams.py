"""Figures for Primer B: the forces that bend a barge, and a ship."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, WIDTH
from shiprel.teaching.figures.sketch import (
    CARGO,
    DARK_STEEL,
    LENGTH,
    STEEL,
    arrow,
    dimension,
    line,
    note,
    oblique,
    plan_outline,
    rectangle,
    shape,
    sheet,
    turn,
    water,
)

ALONG = "Distance from the stern, x (m)"


def _barge(ax: Axes, cargo: list[float]) -> None:
    """Draw the barge's holds, each with its cargo in kN/m."""
    for hold, weight in enumerate(cargo):
        shape(ax, rectangle(10 * hold, 10 * hold + 10, 0, 3))
        if weight:
            shape(ax, rectangle(10 * hold + 0.3, 10 * hold + 9.7, 0.2, 0.2 + weight / 85), CARGO, lw=0.5)


def loaded_barge() -> None:
    """Draw the barge with cargo in her end holds, and the weight and the buoyancy of each hold."""
    ax = sheet((-9, 43), (-8.3, 10.6))
    water(ax, [-9, 43], 2, -8.3)
    _barge(ax, [200, 0, 0, 200])

    for x, weight in zip((5, 15, 25, 35), (3000, 1000, 1000, 3000), strict=True):
        top = 3.1 + weight / 550
        arrow(ax, (x, top), (x, 3.1), LOAD)
        note(ax, f"{weight:,} kN", (x, top + 0.9))
        arrow(ax, (x, -0.1 - 2000 / 550), (x, -0.1), BLUE)
        note(ax, "2,000 kN", (x, -4.7))
        note(ax, "cargo" if weight == 3000 else "empty", (x, 1.4))
        dimension(ax, "10 m", (x - 5, -6.2), (x + 5, -6.2), (x, -7.2))

    note(ax, "weight", (-4.5, 6), color=LOAD, weight="bold")
    note(ax, "buoyancy", (-4.5, -2.4), color=BLUE, weight="bold")


def cuts() -> None:
    """Draw the part of the barge that is aft of each of two cuts, and what holds it in balance."""
    ax = sheet((-3, 54), (-6.5, 19.5))

    for level, holds, title in (12, 1, "Cut at 10 m"), (0, 2, "Cut amidships"):
        cut = 10 * holds
        shape(ax, rectangle(0, cut, level, level + 3))
        line(ax, [(cut, level - 1), (cut, level + 4)], ls="--")
        arrow(ax, (5, level + 6), (5, level + 3), LOAD)
        note(ax, "1,000 kN", (1.3, level + 5))
        dimension(ax, f"{cut - 5} m", (5.3, level + 4.6), (cut, level + 4.6), (2.5 + cut / 2, level + 5.6))
        turn(ax, (cut + 2.5, level + 4), (cut + 2.5, level - 1), GREEN, -0.5)
        note(ax, title, (31, level + 4.5), ha="left", weight="bold")

    arrow(ax, (11.2, 12), (11.2, 15), GREEN)
    note(ax, "$V$", (12.3, 13.5))
    note(ax, "$M$", (15.2, 13.5))
    note(ax, "$V$ = 1,000 kN\n$M$ = 5,000 kN m", (31, 13.5), ha="left", linespacing=1.6)

    arrow(ax, (15, -3), (15, 0), BLUE)
    note(ax, "1,000 kN", (11.3, -2.2))
    dimension(ax, "5 m", (15, -3.6), (20, -3.6), (17.5, -4.7))
    note(ax, "$M$", (25.2, 1.5))
    note(ax, "$V$ = 0\n$M$ = 10,000 kN m", (31, 1.5), ha="left", linespacing=1.6)


def diagrams(cargo: list[float], x: Array, net_load: Array, shear: Array, moment: Array) -> None:
    """Draw the barge over her net load, shear force and bending moment, which are given in kN and m."""
    top, *graphs = plt.subplots(4, figsize=(WIDTH, 5.6), sharex=True, height_ratios=[1, 2, 2, 2.4])[1]
    water(top, [-1, 41], 2, -0.8)
    _barge(top, cargo)
    top.set(
        xlim=(-1, 41),
        ylim=(-0.8, 3.3),
        title=f"Amidships, M = {round(moment[x.size // 2 - 1]):,} kN m".replace("-", "−"),
    )
    top.set_axis_off()

    curves = (
        (net_load, "Net load q\n(kN/m)", 100, LOAD),
        (shear, "Shear force V\n(kN)", 1000, BLUE),
        (moment, "Moment M\n(kN m)", 10_000, GREEN),
    )
    for ax, (values, name, most, color) in zip(graphs, curves, strict=True):
        ax.axhline(0, color=GREY, lw=0.8, ls="-")
        ax.plot(x, values, color=color, ls="-")
        ax.fill_between(x, values, color=color, alpha=0.15, lw=0)
        ax.set(ylabel=name, ylim=(-1.2 * most, 1.2 * most), yticks=[-most, 0, most])

    note(graphs[-1], "hogging", (3, 8000))
    note(graphs[-1], "sagging", (3, -8000))
    graphs[-1].set(xlabel=ALONG, xticks=range(0, 41, 10))
    top.figure.align_ylabels()


def hog_and_sag() -> None:
    """Draw a hull that is bent each way, with the net load that bends it."""
    ax = sheet((0, 13), (-1.75, 2.25))
    along = np.linspace(-2.6, 2.6, 40)

    for centre, sign, title in (3.2, 1, "Hogging: $M$ is positive"), (9.8, -1, "Sagging: $M$ is negative"):
        arch = sign * (0.2 - 0.07 * along**2)
        lean = sign * 0.05 * along  # the ends stay square to the deck
        deck = np.column_stack([centre + along + lean, arch + 0.38])
        bottom = np.column_stack([centre + along - lean, arch - 0.38])
        shape(ax, [*deck, *bottom[::-1]])

        note(ax, title, (centre, 1.9), weight="bold")
        note(ax, "deck in " + ("tension" if sign > 0 else "compression"), (centre, 1.3))
        note(ax, "bottom in " + ("compression" if sign > 0 else "tension"), (centre, -1.3))

        for i, downward in (2, sign > 0), (17, sign < 0), (22, sign < 0), (37, sign > 0):
            x, y = deck[i] if downward else bottom[i]
            arrow(ax, (x, y + (0.7 if downward else -0.7)), (x, y), LOAD if downward else BLUE)


def barge_in_a_wave(x: Array, amplitude: float, still: Array, wave: Array) -> None:
    """Draw the barge on a crest and in a trough, over her moment in each."""
    axes = plt.subplot_mosaic("ab;cc", figsize=(WIDTH, 4.2), height_ratios=[1, 3.5])[1]
    along = np.linspace(-3, 43, 100)

    for ax, sign, title in (axes["a"], 1, "Crest amidships"), (axes["b"], -1, "Trough amidships"):
        surface = 2 - sign * amplitude * np.cos(2 * np.pi * along / 40)
        water(ax, along, surface, -1)
        _barge(ax, [200, 0, 0, 200])
        ax.plot(along, surface, color=BLUE, lw=1.2, ls="-")
        ax.set(title=title, ylim=(-1, 3.3))
        ax.set_axis_off()

    graph = axes["c"]
    graph.plot(x, still + wave, color=LOAD, ls="--", label="crest amidships")
    graph.plot(x, still, color=INK, ls="-", label="still water")
    graph.plot(x, still - wave, color=BLUE, ls="-.", label="trough amidships")
    dimension(graph, "$M_w$", (20, still.max()), (20, (still + wave).max()), (21.3, 11_900))
    graph.set(xlabel=ALONG, ylabel="Moment M (kN m)", ylim=(0, 15_000), xlim=(0, 40))
    graph.legend(loc="upper left")


def sideways_and_twisted() -> None:
    """Draw a hull that is bent sideways, and a box that is twisted."""
    ax = sheet((0, 13), (-0.5, 3.5))
    note(ax, "Horizontal bending, from above", (3.1, 3.15), weight="bold")
    note(ax, "Torsion", (9.8, 3.15), weight="bold")

    outline = (plan_outline() - [LENGTH / 2, 0]) * 0.022
    bent = outline + np.outer(0.25 - 0.08 * outline[:, 0] ** 2, [0, 1])
    shape(ax, bent + np.array([3.1, 1.3]))
    shape(ax, outline + np.array([3.1, 1.3]), "none", ec=GREY, ls="--")
    note(ax, "port side stretched", (3.1, 2.35))
    note(ax, "starboard side squeezed", (3.1, 0.35))

    x = np.linspace(7.6, 11.6, 13)
    twist = np.linspace(0.3, -0.3, x.size)
    edges = [
        oblique(x, y * np.cos(twist) - z * np.sin(twist), 1.3 + y * np.sin(twist) + z * np.cos(twist))
        for y, z in ((-0.9, -0.4), (-0.9, 0.4), (0.9, 0.4), (0.9, -0.4))
    ]
    for first, second, color in (edges[1], edges[2], PALE), (edges[0], edges[1], STEEL):
        shape(ax, [*first, *second[::-1]], color)
        for ends in zip(first, second, strict=True):
            line(ax, ends, GREY, lw=0.5)
    shape(ax, [edge[-1] for edge in edges], DARK_STEEL)

    # Each arrow circles the long axis of the box, in a plane across it.
    for place, sense in (7.0, 1), (12.3, -1):
        angle = np.pi / 2 + sense * np.linspace(-2.5, 2.5, 60)
        ring = oblique(place, 0.85 * np.cos(angle), 1.3 + 0.85 * np.sin(angle))
        line(ax, ring[:-2], LOAD, lw=1.8)
        arrow(ax, tuple(ring[-5]), tuple(ring[-1]), LOAD)
