"""Drawings for chapter 20: a hull in panels, stresses that add with their phases, and a hole in a web."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures import sketch


def panels() -> None:
    """Draw the wetted hull, seen from above and from the side, as a mesh of flat panels."""
    ax = sketch.sheet((-16, 250), (-33, 14))
    x = np.linspace(0, sketch.LENGTH, 31)
    half_breadth = sketch.BREADTH / 2 * (1 - np.abs(2 * x / sketch.LENGTH - 1) ** 5)
    levels = np.linspace(-sketch.DRAUGHT, 0, 4)

    near = sketch.oblique(x, -half_breadth, 0)
    far = sketch.oblique(x, half_breadth, 0)
    sketch.shape(ax, np.concatenate([near, far[::-1]]), sketch.WATER, ec=GREY)

    for i in range(x.size - 1):
        for k in range(levels.size - 1):
            along = [i, i + 1, i + 1, i]
            corners = sketch.oblique(x[along], -half_breadth[along], levels[[k, k, k + 1, k + 1]])
            sketch.shape(ax, corners, RED if (i, k) == (18, 1) else "white", lw=0.5)

    sketch.note(ax, "the hull, cut off at the waterline", (sketch.LENGTH / 2, 0))
    sketch.label(ax, "one panel, with one pressure", sketch.spot(x[18] + 4, -sketch.BREADTH / 2, -6), (185, -28))


def adding(first: float, second: float, phase_deg: float) -> None:
    """Draw two stresses with these amplitudes and this difference of phase, and their sum."""
    ax = plt.subplots(figsize=(WIDTH, 2.9))[1]
    cycles = np.linspace(0, 2, 200)
    wave = np.exp(2j * np.pi * cycles)
    shifted = second * np.exp(1j * np.radians(phase_deg))

    ax.plot(cycles, np.real(first * wave), lw=1.3, label="from bending")
    ax.plot(cycles, np.real(shifted * wave), lw=1.3, label="from pressure")
    ax.plot(cycles, np.real((first + shifted) * wave), color=INK, ls="-", lw=2.4, label="their sum")

    reach = 1.1 * (first + second)
    ax.set(xlabel="Time, in wave periods", ylabel="Stress (MPa)", ylim=(-reach, reach))
    ax.set_title(f"The sum has an amplitude of {abs(first + shifted):.1f} MPa")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def held_beam() -> None:
    """Draw a girder whose ends are held level by two bulkheads, as a pressure from below bends it."""
    ax = sketch.sheet((-1.6, 11.6), (-1.9, 2.1))
    x = np.linspace(0, 10, 100)
    lower_edge = 0.9 * (x * (10 - x) / 25) ** 2

    sketch.shape(ax, np.column_stack([np.r_[x, x[::-1]], np.r_[lower_edge, lower_edge[::-1] + 0.5]]))
    for end in -0.15, 10:
        sketch.shape(ax, sketch.rectangle(end, end + 0.15, 0, 1.6), GREY)
        sketch.note(ax, "bulkhead", (end, 1.85))

    for i in range(15, 90, 10):
        sketch.arrow(ax, (x[i], -0.8), (x[i], lower_edge[i] - 0.05), BLUE, lw=1.2)
    sketch.note(ax, "pressure of the sea", (5, -1.15), color=BLUE)
    sketch.label(ax, "this edge is stretched", (0.2, 0), (0.4, -1.4))


def hole() -> None:
    """Draw a piece of web with a round hole, under a normal stress and a shear stress."""
    ax = sketch.sheet((-6, 6), (-2.3, 2.3))
    angle = np.linspace(0, 2 * np.pi, 100)

    sketch.shape(ax, sketch.rectangle(-3, 3, -1.6, 1.6))
    sketch.shape(ax, np.column_stack([np.cos(angle), np.sin(angle)]), "white")

    for side in -1, 1:
        for height in -1, 0, 1:
            sketch.arrow(ax, (3.5 * side, height), (4.6 * side, height), BLUE)
        sketch.arrow(ax, (-side, 1.85 * side), (side, 1.85 * side), RED)
        sketch.arrow(ax, (3.25 * side, -side), (3.25 * side, side), RED)

    sketch.note(ax, "σ", (5, 0), color=BLUE, size=12)
    sketch.note(ax, "τ", (1.35, 1.9), color=RED, size=12)

    on_edge = np.cos(1), np.sin(1)
    sketch.line(ax, [(1, 0), (0, 0), on_edge], GREY, zorder=3)
    sketch.note(ax, "θ", (0.4, 0.22), size=12)
    sketch.label(ax, "a point on\nthe edge", on_edge, (2, 0.9))
