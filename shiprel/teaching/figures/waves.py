"""Figures for chapter 2: waves."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from shiprel import Normal, sea
from shiprel.arrays import Array
from shiprel.sea.constants import GRAVITY
from shiprel.style import BLUE, GREEN, GREY, INK, RED, WIDTH
from shiprel.teaching.figures.axes import FREQUENCY, blank_axes, new_axes, probability_axis

DENSITY = "S (m² s/rad)"


def sum_of_waves() -> None:
    """Draw four regular waves above their sum."""
    ax, x = blank_axes(10, 5.2), np.linspace(1.6, 10, 500)
    waves = (0.3, 2.4, 0), (0.26, 1.7, 2), (0.2, 1.15, 5), (0.1, 0.6, 1)
    parts = [amplitude * np.cos(2 * np.pi * (x - 3) / period + phase) for amplitude, period, phase in waves]
    for part, level, sign in zip(parts, (4.5, 3.5, 2.85, 2.35), " +++", strict=True):
        ax.plot(x, level + part, color=GREY, ls="-", lw=1.3)
        ax.text(1.2, level, sign, ha="center", va="center", size=13)
    ax.plot(x, 1 + np.sum(parts, axis=0), color=BLUE, ls="-")
    ax.plot([1.6, 10], [4.5, 4.5], color=GREY, ls=":", lw=0.8)
    ax.text(1.2, 1, "=", ha="center", va="center", size=13)
    for start, end in ((3, 4.9), (5.4, 4.9)), ((7.8, 4.46), (7.8, 4.84)):
        ax.annotate("", start, end, arrowprops={"arrowstyle": "<->", "color": RED, "mutation_scale": 7})
    ax.text(4.2, 4.98, "period", ha="center")
    ax.text(7.8, 4.92, "amplitude", ha="center")
    ax.text(10, 0, "time →", ha="right")


def ensemble(records: sea.Record, instant: float) -> None:
    """Draw the start of four records, and histograms across the ensemble and along its first member."""
    _, axes = plt.subplot_mosaic([["records", "across"], ["records", "along"]], width_ratios=[2, 1])
    ax, shown, x = axes["records"], records.time <= 200, np.linspace(-8, 8, 200)
    for i, values in enumerate(records.values[:4]):
        ax.plot(records.time[shown], values[shown] - 13 * i, color=GREY if i else BLUE, ls="-", lw=1.1)
    ax.axvline(instant, color=RED, ls="--")
    ax.set(xlabel="Time (s)", yticks=-13 * np.arange(4), yticklabels=[f"record {i}" for i in range(1, 5)])
    ax.set_title("Four simulated records")
    samples = {"across": records.values[:, records.time.searchsorted(instant)], "along": records.values[0]}
    for (name, values), color, title in zip(
        samples.items(), (RED, BLUE), ("Across all", "Along the first"), strict=True
    ):
        axes[name].hist(values, np.linspace(-8, 8, 21).tolist(), density=True, color=color, alpha=0.4)
        axes[name].plot(x, Normal(0, records.values.std()).pdf(x), color=INK, lw=1.2)
        axes[name].set(title=title, yticks=[], ylim=(0, 0.23))
    axes["along"].set_xlabel("Elevation (m)")


def hurricane(table: pd.DataFrame) -> None:
    """Draw the growth of the significant height."""
    ax, hours = new_axes(2.8), (table.index - table.index[0]) / pd.Timedelta(hours=1)
    ax.plot(hours, table.hs, "o-", ms=3.5, clip_on=False)
    ax.set(xlabel=f"Hours from the start of {table.index[0]:%d %B %Y}", ylabel="Significant height (m)", ylim=(0, 17))
    ax.set(xticks=np.arange(0, 73, 12), title="Measured at buoy 42040")


def spectrum_and_record(spectrum: sea.Spectrum) -> None:
    """Draw a spectrum beside five minutes of its sea."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3.1), width_ratios=[2, 3])
    omega, record = np.linspace(0, 1.6, 321), sea.simulate(spectrum, 300, rng=2)
    left.fill_between(omega, spectrum(omega), color=BLUE, alpha=0.2, lw=0)
    left.plot(omega, spectrum(omega))
    left.set(xlabel=FREQUENCY, ylabel=DENSITY, ylim=(0, 55))
    right.plot(record.time, record.values, lw=1.1)
    right.set(xlabel="Time (s)", ylabel="Simulated elevation (m)", ylim=(-9, 9))
    figure.suptitle(f"Hs = {spectrum.hs:.2f} m in every case", size=11)


def autocorrelation(record: sea.Record, spectrum: sea.Spectrum) -> None:
    """Draw the autocorrelation of a record beside the transform of its spectrum."""
    ax, shown = new_axes(2.8), record.time <= 60
    exact = np.trapezoid(spectrum.density * np.cos(record.time[shown, None] * spectrum.omega), spectrum.omega)
    ax.plot(record.time[shown], record.autocorrelation()[shown], label="from one simulated record")
    ax.plot(record.time[shown], exact, label="from the spectrum")
    ax.set(xlabel="Lag τ (s)", ylabel="C(τ) (m²)")
    ax.legend()


def estimate(found: sea.Spectrum, true: sea.Spectrum) -> None:
    """Draw an estimated spectrum over the true one."""
    ax = new_axes(3.2)
    _bins(ax, found, "estimated")
    ax.plot(true.omega, true.density, color=RED, ls="--", label="true")
    ax.set(xlim=(0, 1.6), ylim=(0, 40), title=f"The estimate has Hs = {found.hs:.1f} m")
    ax.legend(loc="upper right")


def measured_spectrum(ax: Axes, spectrum: sea.Spectrum, standard: sea.Spectrum) -> None:
    """Draw a measured spectrum under the standard one that would stand for it."""
    _bins(ax, spectrum, "measured")
    ax.plot(standard.omega, standard.density, color=RED, ls="--", label="Bretschneider")
    ax.set(xlim=(0, 2), ylim=(0, 3.6))
    ax.legend()


def real_sea(spectrum: sea.Spectrum, heights: Array) -> None:
    """Draw a buoy's spectrum, and the share of its waves above each height beside Rayleigh's."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3.2))[1]
    measured_spectrum(left, spectrum, sea.bretschneider(spectrum.hs, tp=spectrum.period("tp")))
    h = np.linspace(0, 7, 100)
    right.plot(heights, np.arange(heights.size, 0, -1) / heights.size, "o", ms=2.5, color=BLUE, label="counted")
    right.plot(h, np.exp(-2 * (h / spectrum.hs) ** 2), color=RED, ls="--", label="Rayleigh")
    probability_axis(right, "Share of waves higher", 2e-3, 1.2)
    right.set_xlabel("Wave height (m)")
    right.legend(loc="lower left")


def two_seas(spectrum: sea.Spectrum) -> None:
    """Draw a sea of swell and wind waves beside the standard spectrum with its height and Tz."""
    measured_spectrum(ax := new_axes(3), spectrum, sea.bretschneider(spectrum.hs, tz=spectrum.period("tz")))
    ax.text(0.28, 3, "swell", ha="right", color=GREEN)
    ax.text(1.02, 0.65, "wind sea", color=GREEN)


def crests(spectrum: sea.Spectrum) -> None:
    """Draw a long-crested and a short-crested sea from above."""
    figure, axes = plt.subplots(1, 2, figsize=(WIDTH, 3.3), sharey=True)
    rng, omega, x = np.random.default_rng(5), np.linspace(0.3, 1.1, 400), np.linspace(0, 1500, 250)
    directions = np.arange(-90, 91)
    spread = np.radians(rng.choice(directions, omega.size, p=sea.spreading_weights(directions)))
    amplitudes = np.sqrt(2 * spectrum(omega) * np.gradient(omega)) * np.exp(2j * np.pi * rng.random(omega.size))
    for ax, angle, title in zip(axes, (0 * spread, spread), ("Long-crested", "Short-crested"), strict=True):
        along, across = (np.exp(1j * np.outer(omega**2 / GRAVITY * f(angle), x)) for f in (np.cos, np.sin))
        surface = ((amplitudes * across.T) @ along).real
        image = ax.imshow(surface, cmap="Blues_r", extent=(0, 1500, 0, 1500), vmin=-6, vmax=6)
        ax.set(title=title, xlabel="Along the wind (m)")
        ax.grid(False)
    axes[0].set_ylabel("Across the wind (m)")
    figure.colorbar(image, ax=axes, label="Simulated elevation (m)", shrink=0.75)


def _bins(ax: Axes, spectrum: sea.Spectrum, label: str) -> None:
    ax.plot(spectrum.omega, spectrum.density, drawstyle="steps-mid", color=BLUE, ls="-", lw=1.3, label=label)
    ax.set(xlabel=FREQUENCY, ylabel=DENSITY)
