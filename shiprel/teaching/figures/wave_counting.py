"""Figures for the second sitting of chapter 2: estimating a spectrum, and counting waves."""

from __future__ import annotations

import numpy as np

from shiprel import sea
from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, RED
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import FREQUENCY, density_axis, new_axes
from shiprel.teaching.figures.waves import DENSITY


def periodogram(omega: Array, raw: Array, middles: Array, averaged: Array) -> None:
    """Draw a spectrum that has one value for each harmonic, under its averages over bands."""
    ax = new_axes(3.2)
    ax.plot(omega, raw, color=GREY, lw=0.6, alpha=0.7, label="each harmonic")
    ax.plot(middles, averaged, color=BLUE, ls="-", drawstyle="steps-mid", label="averaged over a band")
    ax.set(xlim=(0, 2), ylim=(0, 8), xlabel=FREQUENCY, ylabel=DENSITY)
    ax.legend()


def anatomy(record: sea.Record, level: float) -> None:
    """Draw a minute of a record, with its upcrossings of zero and of a level, and the height of one wave."""
    ax, shown = new_axes(3.2), record.time <= 70
    time, zeta = record.time[shown], record.values[shown]
    ax.plot(time, zeta, lw=1.5)

    def upcrossings(height: float) -> Array:
        before = np.flatnonzero((zeta[:-1] < height) & (zeta[1:] >= height))
        return time[before] + record.step * (height - zeta[before]) / (zeta[before + 1] - zeta[before])

    for height, color, marker, name in (0, INK, "o", "zero"), (level, RED, "^", f"{level:g} m"):
        ax.axhline(height, color=color, lw=0.8, ls="--")
        instants = upcrossings(height)
        ax.plot(instants, np.full(instants.size, height), marker, color=color, label=f"upcrossing of {name}")

    start, end = upcrossings(0)[1:3]
    wave = zeta[(time >= start) & (time <= end)]
    ax.axvspan(start, end, color=sketch.WATER, zorder=0)
    ax.hlines([wave.min(), wave.max()], start, end, color=GREY, lw=0.8)
    sketch.span(ax, (end - 0.6, wave.min()), (end - 0.6, wave.max()))
    sketch.note(ax, "one wave,\nand its height", ((start + end) / 2, 5.8))
    ax.set(xlabel="Time (s)", ylabel="Simulated elevation (m)", ylim=(-7, 7))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def about_to_cross() -> None:
    """Draw three surfaces that rise at one speed. Only the one that starts just below a level crosses it in time."""
    ax = sketch.sheet((0, 10), (0, 4.4))
    sketch.shape(ax, sketch.rectangle(2.6, 3, 1.6, 2.8), sketch.CARGO, ec="none")
    sketch.line(ax, [(1, 2.8), (7.2, 2.8)], RED, ls="--")
    sketch.note(ax, "level z", (0.9, 2.8), ha="right", color=RED)

    for start, words in (2.95, "was above it already"), (2.1, "crosses"), (0.9, "does not get there in time"):
        crosses = words == "crosses"
        sketch.arrow(ax, (3, start), (6.5, start + 1.2), BLUE if crosses else GREY)
        ax.plot(3, start, "o", color=BLUE if crosses else GREY)
        sketch.note(ax, words, (6.7, start + 1.15), ha="left")

    sketch.dimension(ax, "v Δt", (2.4, 1.6), (2.4, 2.8), (2.3, 2.2), ha="right")
    sketch.dimension(ax, "a short time Δt", (3, 0.55), (6.5, 0.55), (4.75, 0.3))


def rayleigh_heights(hs: float) -> None:
    """Draw the density of the wave heights, with the highest third shaded."""
    ax, heights = new_axes(2.9), sea.peak_distribution(hs / 2)
    h = np.linspace(0, 2 * hs, 400)

    ax.plot(h, heights.pdf(h))
    ax.fill_between(h, heights.pdf(h), where=heights.sf(h) < 1 / 3, color=sketch.WATER, label="the highest third")
    ax.axvline(hs, color=RED, ls="--", lw=1.3, label=f"their mean, {hs:.2f} m")
    ax.set_xlabel("Wave height (m)")
    density_axis(ax)
    ax.legend()
