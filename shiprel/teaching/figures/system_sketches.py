"""The pictures behind chapter 14: overlapping events, and bars that share a load."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from shiprel.style import BLUE, GREEN, INK, WIDTH
from shiprel.teaching.figures import sketch


def _outlines(ax: Axes, centres: list[sketch.Point], labels: list[sketch.Point]) -> None:
    for number, (centre, at) in enumerate(zip(centres, labels, strict=True), 1):
        ax.add_patch(Circle(centre, 1, fill=False, ec=INK, lw=1.2, zorder=3))
        sketch.note(ax, f"mode {number}", at)


def _shade(ax: Axes, centre: sketch.Point, color: str, within: sketch.Point | None = None) -> None:
    disc = ax.add_patch(Circle(centre, 1, fc=color, lw=0))
    if within:
        disc.set_clip_path(Circle(within, 1, transform=ax.transData))


def two_modes() -> None:
    """Draw the union of two events beside their intersection."""
    ax = sketch.sheet((0, 9), (0, 3.1))

    for middle, title in (2.3, "Series: either fails"), (6.7, "Parallel: both fail"):
        left, right = (middle - 0.6, 1.3), (middle + 0.6, 1.3)
        if title.startswith("Series"):
            _shade(ax, left, sketch.CARGO)
            _shade(ax, right, sketch.CARGO)
        else:
            _shade(ax, left, sketch.CARGO, within=right)

        _outlines(ax, [left, right], [(middle - 1, 1.3), (middle + 1, 1.3)])
        sketch.note(ax, title, (middle, 2.7), size=10.5)


def third_mode() -> None:
    """Draw three events, with the part of the third that is new, and the part that is in both of the others."""
    ax, first, second, third = sketch.sheet((0, 9), (0, 3.4)), (3.9, 2.2), (5.1, 2.2), (4.5, 1.2)

    _shade(ax, third, sketch.CARGO)
    _shade(ax, third, sketch.WATER, within=first)
    _shade(ax, third, sketch.WATER, within=second)
    _outlines(ax, [first, second, third], [(3.5, 2.5), (5.5, 2.5), (4.5, 0.7)])

    sketch.label(ax, "new", (5.1, 0.8), (6.6, 0.6))
    sketch.label(ax, "in both of its overlaps", (4.5, 1.9), (7.4, 1.5))


def two_bars(weaker: float, stronger: float) -> None:
    """Draw the force against the stretch for a pair of bars, when they are ductile and when they are brittle."""
    axes = plt.subplots(1, 2, figsize=(WIDTH, 3), sharey=True)[1]
    elastic = np.linspace(0, 1.4 * stronger, 600)

    for ax, title in zip(axes, ("Ductile", "Brittle"), strict=True):
        afterwards = (weaker, stronger) if title == "Ductile" else (0, 0)
        forces = [
            np.where(elastic <= bar, elastic, rest) for bar, rest in zip((weaker, stronger), afterwards, strict=True)
        ]

        ax.plot(elastic, forces[0] + forces[1], color=INK, ls="-", label="the pair")
        ax.plot(elastic, forces[1], color=GREEN, ls="--", lw=1.3, label="the stronger")
        ax.plot(elastic, forces[0], color=BLUE, ls=":", lw=1.6, label="the weaker")
        ax.set(title=title, xlabel="Stretch", xticks=[])

    axes[0].set_ylabel("Force (kN)")
    axes[0].legend(loc="upper left")
