"""The pictures behind chapter 5's models of the largest peak. Levels are in units of the rms."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import find_peaks
from scipy.stats import genextreme

from shiprel import sea
from shiprel.style import BLUE, GREY, INK, LOAD, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import density_axis, new_axes, probability_axis
from shiprel.teaching.figures.extremes import illustrative_spectrum


def two_peaks(level: float) -> None:
    """Draw simulated pairs of peaks, and the square in which both are below a level."""
    ax = new_axes(3.8)
    first, second = np.asarray(sea.peak_distribution(1).rvs((2, 400), rng=2))
    below = np.maximum(first, second) <= level

    sketch.shape(ax, sketch.rectangle(0, level, 0, level), sketch.WATER, ec=BLUE, zorder=1)
    ax.plot(first[below], second[below], "o", ls="", ms=2.5, color=BLUE, label=f"both below {level:g}: {below.sum()}")
    ax.plot(first[~below], second[~below], "x", ls="", ms=4, color=LOAD, label=f"the larger above: {(~below).sum()}")
    ax.set(xlim=(0, 4), ylim=(0, 4), aspect="equal", xlabel="First peak, a", ylabel="Second peak, a")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def clumps(level: float) -> None:
    """Draw a narrow-banded record, with its peaks above a level and the clumps that they form."""
    ax, record = new_axes(2.9), sea.simulate(illustrative_spectrum(1, 13, 0.15), 3600, rng=7)
    time, values = record.time[record.time <= 900], record.values[record.time <= 900]
    peaks = find_peaks(values)[0]
    high = values[peaks] > level

    ax.plot(time, values, lw=0.9)
    ax.axhline(level, color=INK, ls="--", lw=0.9)
    ax.plot(time[peaks[high]], values[peaks[high]], "o", ls="", ms=3.5, color=LOAD)

    runs = [run for run in np.split(peaks, np.flatnonzero(np.diff(high)) + 1) if values[run[0]] > level]
    for run in runs:
        ax.axvspan(time[run[0]] - 6, time[run[-1]] + 6, color=sketch.CARGO, lw=0, zorder=0)
    ax.set(xlabel="Time (s)", ylabel="Level a", title=f"{high.sum()} peaks above the level, in {len(runs)} clumps")


def tangent(n_peaks: float) -> None:
    """Draw the expected number of exceedances against the level, with Gumbel's straight line."""
    ax, a, characteristic = new_axes(3.1), np.linspace(2, 5.5, 200), np.sqrt(2 * np.log(n_peaks))

    ax.plot(a, n_peaks * np.exp(-(a**2) / 2), label="Rayleigh's peaks")
    ax.plot(a, np.exp(-characteristic * (a - characteristic)), label="the tangent")
    ax.plot(characteristic, 1, "o", color=INK)
    ax.annotate(f"$a_N$ = {characteristic:.2f}", (characteristic, 1), (8, 6), textcoords="offset points")

    probability_axis(ax, "Expected exceedances Λ", 1e-4, 100)
    ax.set_xlabel("Level a")
    ax.legend()


def three_types(shape: float) -> None:
    """Draw a generalised extreme value distribution beside Gumbel's, as a density and as return levels."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3))[1]
    y, periods = np.linspace(-3, 9, 300), np.geomspace(1.1, 1000, 100)
    name = "type I, Gumbel" if shape == 0 else "type II, Fréchet" if shape > 0 else "type III, bounded"

    for xi, color, dashes, label in (0, GREY, "--", "Gumbel"), (shape, BLUE, "-", f"ξ = {shape:g}"):
        distribution = genextreme(-xi)  # SciPy's shape has the opposite sign
        left.plot(y, distribution.pdf(y), color=color, ls=dashes, label=label)
        right.plot(periods, distribution.isf(1 / periods), color=color, ls=dashes)

    density_axis(left, 0.42)
    left.set(xlabel="Largest value of a year, y", title=name)
    left.legend()
    right.set(xscale="log", xlabel="Return period (years)", ylabel="Level y", ylim=(-2, 16))
    right.set_xticks([1, 10, 100, 1000], ["1", "10", "100", "1,000"])
