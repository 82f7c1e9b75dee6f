"""Figures for primer C: Fourier series, with a square wave that swings between 1 and −1."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures.axes import new_axes
from shiprel.teaching.figures.oscillations import legend_above

FRACTION = "Time, in periods t/T"


def _sine(n: int, fraction: Array) -> Array:
    return np.sin(2 * np.pi * n * fraction)


def building_up(highest: int) -> None:
    """Draw the square wave, the sum of its harmonics up to the highest, and that last harmonic alone."""
    ax = new_axes(3.2)
    fraction = np.linspace(0, 1.5, 900)
    harmonics = [4 / (np.pi * n) * _sine(n, fraction) for n in range(1, highest + 1, 2)]

    corners, levels = [0, 0, 0.5, 0.5, 1, 1, 1.5, 1.5], [0, 1, 1, -1, -1, 1, 1, 0]
    ax.plot(corners, levels, color=GREY, ls="-", lw=1.2, label="square wave")
    ax.plot(fraction, np.sum(harmonics, axis=0), color=BLUE, ls="-", label="sum so far")
    ax.plot(fraction, harmonics[-1], color=RED, ls="--", lw=1.2, label="last harmonic added")

    ax.set(xlabel=FRACTION, ylabel="x (m)", xlim=(-0.02, 1.52), ylim=(-1.45, 1.45), xticks=np.arange(7) / 4)
    legend_above(ax)


def products() -> None:
    """Draw the product of two different harmonics, and that of a harmonic with itself."""
    panels = plt.subplots(2, 2, figsize=(WIDTH, 4.1), sharex=True, sharey=True)[1]
    fraction = np.linspace(0, 1, 400)
    cases = (3, "Harmonics 2 and 3", "0"), (2, "Harmonic 2 and itself", "½")

    for (upper, lower), (other, title, mean) in zip(panels.T, cases, strict=True):
        upper.plot(fraction, _sine(2, fraction), color=GREY, ls="-")
        upper.plot(fraction, _sine(other, fraction), color=INK, ls="--", lw=1.3)
        upper.set(title=title, yticks=[-1, 0, 1])

        product = _sine(2, fraction) * _sine(other, fraction)
        lower.plot(fraction, product, color=INK, lw=1.3)
        lower.fill_between(fraction, np.maximum(product, 0), color=BLUE, alpha=0.3, lw=0)
        lower.fill_between(fraction, np.minimum(product, 0), color=RED, alpha=0.3, lw=0)
        lower.set(title=f"Their product has mean {mean}", xlabel=FRACTION)


def shares(mean_squares: Array) -> None:
    """Draw a bar for the mean square of each harmonic from the first, under their running total."""
    ax = new_axes(3.3)
    numbers = np.arange(1, mean_squares.size + 1)

    bars = ax.bar(numbers, mean_squares, color=BLUE, label="each harmonic")
    ax.bar_label(bars, [f"{value:.3f}" if value > 1e-9 else "" for value in mean_squares], size=9.5, padding=7)

    total = np.cumsum(mean_squares)
    ax.plot(numbers[::2], total[::2], "o-", color=RED, lw=1.2, ms=5, label="running total")
    ax.axhline(1, color=INK, ls="--", lw=1.2, label="whole square wave")

    ax.set(xlabel="Harmonic n", ylabel="Mean square (m²)", xticks=numbers, ylim=(0, 1.05))
    ax.set_xlim(0.4, numbers[-1] + 0.6)
    legend_above(ax)
