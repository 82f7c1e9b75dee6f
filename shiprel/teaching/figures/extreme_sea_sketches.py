"""Drawings for chapter 19: the highest sea of a year, and why its period matters."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution
from shiprel.arrays import Array, Real
from shiprel.style import BLUE, RED, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import density_axis, new_axes


def short_and_long(length: float) -> None:
    """Draw a ship in two waves of one height: one as long as she is, and one three times as long."""
    ax = sketch.sheet((-1.6 * length, 1.6 * length), (-72, 26), stretch=2)
    x = np.linspace(-1.6 * length, 1.6 * length, 400)
    hull = (sketch.PROFILE - [sketch.LENGTH / 2, 0]) * length / sketch.LENGTH

    for level, wavelength, text in (0, length, "a steep sea"), (-48, 3 * length, "a long sea of the same height"):
        surface = 6 * np.cos(2 * np.pi * x / wavelength)
        lift = surface[np.abs(x) < length / 2].mean()

        sketch.water(ax, x, level + surface, level - 18)
        sketch.shape(ax, hull + np.array([0, level + lift - 6.5]), alpha=0.75)
        sketch.note(ax, text, (-1.55 * length, level + 15), ha="left")


def highest_of_many(one: Distribution, highest: Distribution) -> None:
    """Draw the density of the height of one sea state, and of the highest in a year."""
    ax = new_axes(2.7)
    hs = np.linspace(3, 21, 300)

    ax.plot(hs, one.pdf(hs), label="one sea state above the limit")
    ax.plot(hs, highest.pdf(hs), label="the highest of the year")
    ax.set_xlabel("Significant wave height (m)")
    density_axis(ax, 0.55)
    ax.legend()


def period_matters(periods: Array, rms: Real, likely: Distribution) -> None:
    """Draw the rms moment against the period of the sea, above the density of that period."""
    top, low = plt.subplots(2, sharex=True, figsize=(WIDTH, 3.6), height_ratios=[2, 1])[1]

    top.plot(periods, rms, color=RED)
    top.set(ylabel="Rms moment (MN m)", ylim=(0, None))

    low.fill_between(periods, likely.pdf(periods), color=BLUE, alpha=0.45, lw=0)
    low.set_xlabel("Zero-crossing period of the sea (s)")
    density_axis(low, label="Density")
