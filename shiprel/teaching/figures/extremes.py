"""Figures for chapter 5: extremes and return periods.

Moments are drawn in MN m. A function that takes ``unit`` is given them in that many N m, by default in ft-ton.
"""

from __future__ import annotations

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import find_peaks

from shiprel import Distribution, Fit, Lognormal
from shiprel.arrays import Array
from shiprel.cases import FT_TON, TANKER, Storm
from shiprel.loads import non_encounter_probability
from shiprel.reliability.fitting.estimators import plotting_positions
from shiprel.sea import Spectrum, peak_distribution, simulate
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, PURPLE, RED, WIDTH
from shiprel.teaching.figures.axes import density_axis, new_axes, probability_axis

MODEL_LINES = {  # a model keeps its colour and its dashes from one figure to the next
    "order statistics": (BLUE, "-"),
    "two-state": (RED, "--"),
    "upcrossing": (GREEN, "-."),
    "Cramér": (PURPLE, ":"),
    "Gumbel": (INK, "--"),
}


def model_line(name: str) -> dict[str, Any]:
    """Return the arguments of ``plot`` for one model of the largest peak."""
    color, dashes = MODEL_LINES[name]
    return {"label": name, "color": color, "ls": dashes}


def illustrative_spectrum(rms: float, peak_interval: float, bandwidth: float) -> Spectrum:
    """Return a lognormal density as a spectrum. Its moments go as exp(kμ + k²s²/2), so it can have any bandwidth."""
    s_squared, omega = -np.log1p(-(bandwidth**2)) / 4, np.geomspace(0.01, 20, 2000)
    log_mean = np.log(2 * np.pi / peak_interval) - 3 * s_squared
    return Spectrum(omega, rms**2 * Lognormal.from_parameters(log_mean=log_mean, log_std=s_squared**0.5).pdf(omega))


def storm_record(storm: Storm) -> None:
    """Draw a simulated hour of wave moment, and the minutes around its largest peak."""
    record = simulate(illustrative_spectrum(storm.rms, storm.moment_period, storm.bandwidth), 3600, rng=4)
    moment, minutes = record.values * FT_TON / 1e6, record.time / 60
    peaks, top = find_peaks(moment)[0], moment.argmax()
    start = np.clip(minutes[top] - 2.5, 0, 55)  # so that all five minutes lie within the hour
    window = start, start + 5
    figure, (whole, detail) = plt.subplots(2, figsize=(WIDTH, 4.6), sharey=True)
    whole.axvspan(*window, color=PALE, lw=0)
    detail.plot(minutes[peaks], moment[peaks], "o", color=INK, ms=3.5, zorder=3)
    for ax, width in (whole, 0.5), (detail, 1.3):
        ax.plot(minutes, moment, color=BLUE, ls="-", lw=width)
        ax.plot(minutes[top], moment[top], "D", color=LOAD, zorder=4)
    whole.set(xlim=(0, 60), ylim=(-3800, 3800), title=f"A simulated hour with {peaks.size} peaks")
    detail.set(xlim=window, xlabel="Time (minutes)")
    figure.supylabel("Wave moment (MN m)", size=10.5)


def peaks_and_bandwidth(bandwidth: float) -> None:
    """Draw a simulated record beside a histogram of its peaks and the two models of them."""
    storm = TANKER.storms[1]
    cycle = storm.moment_period / np.sqrt(1 - storm.bandwidth**2)  # as in her storm, whatever the bandwidth
    peak_interval = cycle * np.sqrt(1 - bandwidth**2)

    hours = simulate(illustrative_spectrum(1, peak_interval, bandwidth), 3600, size=20, rng=0)
    first, heights = hours.values[0], hours.peaks()
    peaks = find_peaks(first)[0]
    figure, (left, right) = plt.subplots(1, 2, sharey=True, width_ratios=[3, 2])
    left.plot(hours.time, first, lw=1.1)
    left.plot(hours.time[peaks], first[peaks], "o", color=INK, ms=3)
    left.axhline(0, color=GREY, lw=0.8)
    left.set(xlim=(0, 300), ylim=(-3.5, 4), xlabel="Time (s)", ylabel="Level $a$ (in units of the rms)")
    a = np.linspace(-3.5, 4, 300)
    counts, edges = np.histogram(heights, np.linspace(-3.5, 4, 31), density=True)
    right.stairs(counts, edges, orientation="horizontal", fill=True, color="#CCCCCC", lw=0, label="counted")
    right.plot(peak_distribution(1, bandwidth=bandwidth).pdf(a), a, label="Rice")
    right.plot(peak_distribution(1).pdf(a), a, label="Rayleigh")
    right.set(xlim=(0, 0.7), xlabel="Density of peaks")
    right.legend(loc="lower right")
    figure.suptitle(
        f"Simulated: {heights.size / len(hours.values):.0f} peaks an hour, {np.mean(heights < 0):.0%} of them negative",
        size=11,
    )


def largest_of_n(peak: Distribution, extreme: Distribution, unit: float = FT_TON) -> None:
    """Draw the densities of one peak and of the largest, on fixed axes."""
    ax, x, scale = new_axes(3.2), np.linspace(0, 6000, 500), unit / 1e6
    ax.plot(x, peak.pdf(x / scale), color=GREY, ls="--", label="one peak")
    ax.plot(x, extreme.pdf(x / scale), color=LOAD, ls="-", label="the largest peak")
    ax.fill_between(x, extreme.pdf(x / scale), color=LOAD, alpha=0.15, lw=0)

    mean, std = scale * extreme.mean, scale * extreme.std
    ax.set(xlabel="Wave moment (MN m)", title=f"The largest has mean {mean:,.0f} and standard deviation {std:.0f} MN m")
    density_axis(ax, 0.0022 * scale)
    ax.legend(loc="upper left")


def five_models(models: dict[str, Distribution], level: float, unit: float = FT_TON) -> None:
    """Draw the exceedance probability by each model."""
    ax, x = new_axes(), np.linspace(4000, 7600, 200)
    for label, model in models.items():
        ax.plot(x, model.sf(x * 1e6 / unit), **model_line(label))
    ax.axvline(level * unit / 1e6, color=GREY, lw=1)
    ax.text(level * unit / 1e6 + 30, 0.3, "the report's level")
    probability_axis(ax, "Chance of exceedance in the hour", 1e-6, 2)
    ax.set_xlabel("Total moment (MN m)")
    ax.legend(loc="lower left")


def simulated_maxima(
    maxima: dict[float, Array], models: dict[float, dict[str, Distribution]], unit: float = FT_TON
) -> None:
    """Draw, for each bandwidth, a histogram of simulated hourly maxima under the models' densities."""
    figure, axes = plt.subplots(len(maxima), figsize=(WIDTH, 4.4), sharex=True)
    x, bins, scale = np.linspace(1600, 4600, 300), np.linspace(1600, 4600, 39).tolist(), unit / 1e6
    for ax, (bandwidth, values) in zip(axes, maxima.items(), strict=True):
        ax.hist(scale * values, bins, density=True, color="#D5D5D5", label="simulated hours")
        for label, model in models[bandwidth].items():
            ax.plot(x, model.pdf(x / scale) / scale, **model_line(label))
        ax.text(0.01, 0.88, f"ε = {bandwidth}", transform=ax.transAxes)
        density_axis(ax, 0.0017, "")
    axes[-1].set_xlabel("Largest wave moment in an hour (MN m)")
    figure.supylabel("Probability density", size=10.5)
    axes[0].legend()


def encounter_chances(return_periods: Array, life: int) -> None:
    """Draw the chance of meeting each return level against the years in service."""
    ax, years = new_axes(), np.linspace(0, 100, 101)
    for period in return_periods:
        ax.plot(years, 1 - non_encounter_probability(period, years), label=f"{period:,}-year level")
        chance = 1 - float(non_encounter_probability(period, life))
        ax.plot(life, chance, "o", color=INK, ms=4, ls="")
        ax.annotate(f"{chance:.0%}", (life, chance), (4, -11 if chance > 0.1 else 5), textcoords="offset points")
    ax.axvline(life, color=GREY, lw=1)
    ax.set(xlabel="Years in service", ylabel="Chance of at least one exceedance", ylim=(0, 1.02))
    ax.figure.legend(loc="outside upper center", ncols=len(return_periods), columnspacing=1)


def return_levels(fit: Fit, later: Array) -> None:
    """Draw a Gumbel fit to annual maxima against return period, with its limits and the years that followed."""
    ax, periods = new_axes(), np.geomspace(1.03, 1000, 60)
    limits = fit.limits(lambda d: d.isf(1 / periods[:, None]), rng=1)
    ax.fill_between(periods, *limits, color=BLUE, alpha=0.15, lw=0, label="90% confidence limits")
    ax.plot(periods, fit.distribution.isf(1 / periods), label="Gumbel fit to 1996–2005")
    for values, marker, color, label in (fit.data, "o", BLUE, "1996–2005"), (np.sort(later), "D", LOAD, "2006–2017"):
        ax.plot(1 / (1 - plotting_positions(values.size)), values, marker, ls="", color=color, ms=5, label=label)
    ax.set(
        xscale="log", xlabel="Return period (years)", ylabel="Largest Hs of a year (m)", xlim=(1, 1000), ylim=(4, 15)
    )
    ax.set_xticks([1, 10, 100, 1000], ["1", "10", "100", "1,000"])
    ax.legend(loc="upper left")
