"""Figures for the first sitting of chapter 2: from one regular wave to a spectrum."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Normal, sea
from shiprel.arrays import Array
from shiprel.sea.constants import GRAVITY
from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import FREQUENCY, density_axis, new_axes
from shiprel.teaching.figures.waves import DENSITY


def regular_wave(time: float) -> None:
    """Draw a wave of 10 s at one instant, with a buoy on it, above the buoy's record so far."""
    amplitude, omega = 2, 2 * np.pi / 10
    k = omega**2 / GRAVITY
    length, crest = 2 * np.pi / k, omega * time / k
    above, below = plt.subplots(2, figsize=(WIDTH, 4.2), height_ratios=[3, 2])[1]

    x = np.linspace(-40, 400, 400)
    sketch.water(above, x, amplitude * np.cos(omega * time - k * x), bed=-3.2)
    above.axhline(0, color=GREY, lw=0.8, ls=":")
    above.plot(0, amplitude * np.cos(omega * time), "o", color=RED, ms=9)
    sketch.dimension(above, "wavelength", (crest, 2.5), (crest + length, 2.5), (crest + length / 2, 3))
    trough = crest + length / 2
    sketch.dimension(above, "height", (trough, -2), (trough, 2), (trough + 4, 1), ha="left")
    sketch.dimension(above, "amplitude", (crest + length, 0), (crest + length, 2), (crest + length, -0.5))
    above.set(xlabel="Distance x (m)", ylabel="Elevation (m)", ylim=(-3.2, 3.6), title="The sea at one instant")
    above.grid(False)

    past = np.linspace(0, time, 100)
    below.plot(past, amplitude * np.cos(omega * past), color=RED)
    below.plot(time, amplitude * np.cos(omega * time), "o", color=RED, ms=9, clip_on=False)
    below.set(xlim=(0, 10), ylim=(-2.6, 2.6), xlabel="Time t (s)", ylabel="Elevation (m)", title="The buoy's record")


def wavelengths(periods: list[float]) -> None:
    """Draw the tanker above a wave of each period, to one horizontal scale."""
    ax, x = sketch.sheet((-130, 480), (-45 * len(periods) - 22, 35)), np.linspace(0, 470, 600)
    sketch.shape(ax, sketch.PROFILE)
    sketch.shape(ax, sketch.DECKHOUSE)
    sketch.note(ax, "the tanker", (-15, 10), ha="right")

    for row, period in enumerate(periods, 1):
        length = GRAVITY * period**2 / (2 * np.pi)
        sketch.water(ax, x, 8 * np.cos(2 * np.pi * x / length) - 45 * row + 8, bed=-45 * row - 12)
        sketch.note(ax, f"{period:g} s, {length:.0f} m", (-15, -45 * row + 5), ha="right")


def building_a_sea(spectrum: sea.Spectrum, count: int) -> None:
    """Draw the sum of some regular waves of equal amplitude, and the histogram of its elevations."""
    rng, time = np.random.default_rng(4), np.arange(0, 6000, 0.37)

    # Equal waves have this spectrum if they are crowded where it is high.
    share = np.cumsum(spectrum.density * np.gradient(spectrum.omega))
    quantiles = (0.5 + 0.618034 * np.arange(count)) % 1
    omega = np.interp(quantiles, share / share[-1], spectrum.omega)
    phase = rng.uniform(0, 2 * np.pi, count)
    zeta = spectrum.rms * np.sqrt(2 / count) * np.cos(np.outer(time, omega) + phase).sum(axis=1)

    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3), width_ratios=[3, 1.2], sharey=True)[1]
    left.plot(time[time < 200], zeta[time < 200], lw=1.2)
    left.set(xlabel="Time (s)", ylabel="Elevation (m)", ylim=(-8, 8))

    levels = np.linspace(-8, 8, 200)
    right.hist(zeta, np.linspace(-8, 8, 31).tolist(), density=True, orientation="horizontal", color=BLUE, alpha=0.4)
    right.plot(Normal(0, spectrum.rms).pdf(levels), levels, color=INK, lw=1.2)
    right.set(xlim=(0, 0.4), xticks=[], xlabel="Share of the time")


def four_variances(omega: Array, amplitude: Array, width: float) -> None:
    """Draw the variances of some waves as spikes, and then as the areas of bars."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3), sharex=True)[1]
    variance = amplitude**2 / 2

    left.vlines(omega, 0, variance, color=BLUE, lw=4)
    left.set(xlabel=FREQUENCY, ylabel="Variance (m²)", xlim=(0.1, 1.3), ylim=(0, 2.3), title="Variance as a height")

    bars = right.bar(omega, variance / width, width, color=sketch.WATER, ec=BLUE)
    right.bar_label(bars, [f"area\n{value:.2f}" for value in variance], size=9)
    right.set(xlabel=FREQUENCY, ylabel=DENSITY, ylim=(0, 12.5), title="Variance as an area")


def bands(spectrum: sea.Spectrum, count: int) -> None:
    """Draw the variance in each of some equal bands, and beside it that variance over the band's width."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3), sharex=True)[1]
    edges, width = np.linspace(0, 1.6, count + 1, retstep=True)
    fine = edges[:-1, None] + width * np.linspace(0.01, 0.99, 50)
    density = np.mean(spectrum(fine), axis=1)

    left.bar(edges[:-1] + width / 2, density * width, 0.5 * width, color=BLUE)
    left.set(xlabel=FREQUENCY, ylabel="Variance in the band (m²)", xlim=(0, 1.6), ylim=(0, 4))

    right.bar(edges[:-1], density, width, align="edge", color=sketch.WATER, ec=BLUE, lw=0.6)
    right.plot(fine.ravel(), spectrum(fine.ravel()), color=INK, lw=1.2)
    right.set(xlabel=FREQUENCY, ylabel=DENSITY, ylim=(0, 16))


def three_periods(spectrum: sea.Spectrum) -> None:
    """Draw a spectrum, and mark the frequency that belongs to each of its periods."""
    ax, omega = new_axes(3), np.linspace(0, 1.6, 321)
    ax.fill_between(omega, spectrum(omega), color=sketch.WATER)
    ax.plot(omega, spectrum(omega))
    ax.set(xlabel=FREQUENCY, ylabel=DENSITY, ylim=(0, 18))

    marks = (spectrum.period("tp"), "p", 16.5), (spectrum.period("t1"), "1", 13), (spectrum.period("tz"), "z", 9.5)
    for period, letter, height in marks:
        ax.vlines(2 * np.pi / period, 0, height, color=RED, ls="--", lw=1.2)
        ax.text(2 * np.pi / float(period) + 0.01, height, f"$T_{letter}$ = {period:.1f} s", va="center")


def narrow_and_broad() -> None:
    """Draw a narrow spectrum and a broad one, each beside a record."""
    axes = plt.subplots(2, 2, figsize=(WIDTH, 3.8), width_ratios=[1, 3], sharex="col")[1]
    limits = {"Narrow band": (0.54, 0.66), "Broad band": (0.1, 2.2)}

    for (left, right), (name, (low, high)) in zip(axes, limits.items(), strict=True):
        spectrum = sea.Spectrum([low, high], [1 / (high - low)] * 2)
        sketch.shape(left, sketch.rectangle(low, high, 0, 1 / (high - low)), sketch.WATER, ec=BLUE)
        density_axis(left, 9, "S")
        left.set(xlim=(0, 2.4), title=name)

        record = sea.simulate(spectrum, 2000, step=0.1, rng=3)
        right.plot(record.time[:1500], record.values[:1500], lw=1.1)
        right.axhline(0, color=GREY, lw=0.8)
        right.set(
            ylim=(-3.5, 3.5),
            ylabel="Elevation (m)",
            title=f"ε = {spectrum.bandwidth(cutoff=high):.2f}, q = {spectrum.q:.2f}",
        )

    axes[1, 0].set_xlabel("ω (rad/s)")
    axes[1, 1].set_xlabel("Time (s)")
