"""Drawings for chapter 15: where a ship cracks, and how cycles are counted."""

from __future__ import annotations

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np

from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import new_axes
from shiprel.teaching.figures.sketch import BREADTH, DEPTH, DRAUGHT


def where_she_cracks() -> None:
    """Draw the tanker's section, with four places at which cracks often start."""
    ax = sketch.sheet((-33, 33), (-6.5, 23.5))
    half = BREADTH / 2

    sketch.water(ax, [-33, 33], DRAUGHT, -6.5)
    sketch.shape(ax, sketch.section_outline(), "white", lw=2)
    for x in -9, 9:
        sketch.line(ax, [(x, 0), (x, DEPTH)], lw=1.6, zorder=3)

    for x in np.linspace(-16.5, 16.5, 23):
        sketch.line(ax, [(x, 0), (x, 0.8)], zorder=3)
        sketch.line(ax, [(x, DEPTH), (x, DEPTH - 0.7)], zorder=3)
    for z in np.linspace(2.5, DEPTH - 1.2, 10):
        sketch.line(ax, [(half, z), (half - 0.8, z)], zorder=3)
        sketch.line(ax, [(-half, z), (0.8 - half, z)], zorder=3)

    sketch.shape(ax, [(-9, 0), (-9, 5), (-4, 0)], sketch.STEEL)
    sketch.shape(ax, [(-14, DEPTH), (-12, DEPTH), (-12, DEPTH + 1.6)], sketch.STEEL)

    places = [
        ("A fitting on deck:\nthe hull's bending", (-14, DEPTH), (-20, 21)),
        ("A stiffener in\nthe side: the\npressure of\neach wave", (half - 0.4, 11.1), (26.5, 7)),
        ("The toe of a large\nbracket: the flexing\nof a bulkhead", (-9, 5), (0, 10)),
        ("A bottom stiffener at a bulkhead:\nbending and pressure together", (13.5, 0.5), (8, -3.8)),
    ]
    for text, crack, at in places:
        sketch.label(ax, text, crack, at)
        ax.plot(*crack, "*", color=RED, ms=14, zorder=6)


def one_cycle() -> None:
    """Draw a stress that swings about its mean, with its range and its amplitude."""
    ax = new_axes(2.5)
    time = np.linspace(0, 3, 300)

    ax.plot(time, 40 + 50 * np.sin(2 * np.pi * time))
    ax.axhline(40, color=GREY, lw=1, ls="--")
    sketch.note(ax, "mean stress", (3.45, 47))
    sketch.dimension(ax, "amplitude", (0.25, 40), (0.25, 90), (0.25, 99))

    sketch.line(ax, [(2.25, 90), (4, 90)], GREY, ls=":")
    sketch.line(ax, [(2.75, -10), (4, -10)], GREY, ls=":")
    sketch.dimension(ax, "range\nΔσ", (3.9, -10), (3.9, 90), (4.15, 65))
    ax.set(xlim=(0, 4.4), ylim=(-25, 110), xticks=[0, 1, 2, 3], xlabel="Cycles", ylabel="Stress (MPa)")


def three_stresses() -> None:
    """Draw the stress on the surface of a plate, as it rises towards the toe of a weld."""
    ax = sketch.sheet((-7.5, 3.5), (-0.9, 4.3))

    sketch.shape(ax, sketch.rectangle(-6.5, 3, -0.6, 0))
    sketch.shape(ax, sketch.rectangle(0.5, 2.6, 0, 1.2))
    sketch.shape(ax, [(0, 0), (0.5, 0), (0.5, 0.5)], GREY)
    sketch.note(ax, "bracket", (1.55, 0.6))
    sketch.note(ax, "plate", (-3, -0.3))
    sketch.arrow(ax, (-6.5, -0.3), (-7.3, -0.3), BLUE)

    x = np.linspace(-6.5, 0, 300)
    from_shape = 1.5 + 0.45 * np.logaddexp(0, 4 * (x + 2.4)) / 4
    from_weld = 1.3 * np.exp(7 * x)
    sketch.line(ax, np.column_stack([x, from_shape + from_weld]), BLUE, lw=2)

    hot_spot = from_shape[-1]
    sketch.line(ax, [(-1.6, hot_spot - 0.45 * 1.6), (0, hot_spot)], RED, ls="--", lw=1.6)
    sketch.line(ax, [(0, 0), (0, 3.9)], GREY, ls=":")

    sketch.label(ax, "nominal stress", (-5, 1.5), (-5, 2.3))
    sketch.label(ax, "hot-spot stress", (0, hot_spot), (1.9, hot_spot))
    sketch.label(ax, "the true peak", (0, hot_spot + 1.3), (1.9, hot_spot + 1.3))
    sketch.label(ax, "toe", (0, 0), (-0.8, 0.6))


def rainflow_step(reversals: Sequence[float], n_removed: int) -> None:
    """Draw what is left of a record once some cycles have been removed, and mark the next to go."""
    stress = np.array(reversals)
    left = list(range(stress.size))
    counted = []

    for _ in range(n_removed):
        if (start := _first_closed(stress[left])) is not None:
            counted.append(abs(stress[left[start + 1]] - stress[left[start]]))
            del left[start : start + 2]

    ax = plt.subplots(figsize=(WIDTH, 3.1))[1]
    ax.plot(stress, color=GREY, lw=0.8, ls=":")
    ax.plot(left, stress[left], "o-", color=BLUE, ms=4)

    ranges = np.abs(np.diff(stress[left]))
    for i, size in enumerate(ranges):
        ends = left[i : i + 2]
        middle = float(np.mean(ends)), float(stress[ends].mean())
        sketch.note(ax, f"{size:g}", middle, color=INK, bbox={"fc": "white", "ec": "none", "pad": 0.5})

    if (start := _first_closed(stress[left])) is not None:
        ends = left[start : start + 2]
        ax.plot(ends, stress[ends], "s-", color=RED, lw=4)

    title = "Whole cycles so far: " + (", ".join(f"{size:g}" for size in counted) or "none")
    ax.set(title=title, xticks=[], xlabel="Time", ylabel="Stress (MPa)", xlim=(-0.3, stress.size - 0.7))


def _first_closed(reversals: np.ndarray) -> int | None:
    """Return the place at which the first closed cycle starts, if there is one."""
    ranges = np.abs(np.diff(reversals))
    for i in range(1, ranges.size - 1):
        if ranges[i - 1] > ranges[i] <= ranges[i + 1]:
            return i
    return None
