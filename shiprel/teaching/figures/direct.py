"""Figures for chapter 20: direct calculation of combined stresses."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import loads, sea
from shiprel.arrays import Array, Real
from shiprel.cases import TANKER_SECTION
from shiprel.style import BLUE, INK, LOAD, ORANGE, SKY, WIDTH
from shiprel.teaching.figures.axes import FREQUENCY, new_axes, probability_axis
from shiprel.teaching.section_plot import plot_section


def places(draught: float, oil_level: float) -> None:
    """Draw the section afloat, with the oil in one tank and the two members."""
    ax = new_axes(3.3)
    ax.fill(
        [-24, 24, 24, 19.05, 19.05, -19.05, -19.05, -24],
        [-2, -2, draught, draught, 0, 0, draught, draught],
        color=SKY,
        alpha=0.35,
        lw=0,
    )
    ax.fill([9, 17.55, 19.05, 19.05, 9], [0, 0, 1.5, oil_level, oil_level], color=ORANGE, alpha=0.3, lw=0)
    plot_section(TANKER_SECTION, ax=ax)
    for name, point, place in ("bottom girder", (13, 0), (1, 3.5)), ("side frame", (19.05, draught - 3.15), (1, 12.5)):
        ax.plot(*point, "o", color=LOAD, ms=8)
        ax.annotate(name, point, place, ha="center", arrowprops={"arrowstyle": "-", "color": LOAD})
    ax.text(14, 5, "oil", ha="center")
    ax.set(xlim=(-24, 24), xlabel="To starboard (m)")


def two_models(panel: loads.RAO, closed: loads.RAO) -> None:
    """Draw the vertical moment by the panel method and by the closed form."""
    ax, omega = new_axes(2.9), np.linspace(0.15, 1.2, 200)
    for label, rao in ("panel method", panel), ("closed form", closed):
        ax.plot(omega, np.abs(rao(omega, 180)) / 1e6, label=label)
    ax.set(xlabel=FREQUENCY, ylabel="Moment in a head sea (MN m/m)", ylim=(0, None))
    ax.legend()


def parts(named: dict[str, loads.RAO], total: loads.RAO, heading: float) -> None:
    """Draw the amplitude of each part of a stress, of their true sum, and of a sum that ignores phase."""
    ax, omega = new_axes(3.4), np.linspace(0.15, 1.2, 150)
    amplitudes = [np.abs(rao(omega, heading)) for rao in named.values()]
    ax.fill_between(omega, np.sum(amplitudes, axis=0), color="#EAEAEA", lw=0, label="sum of amplitudes")
    for label, amplitude in zip(named, amplitudes, strict=True):
        ax.plot(omega, amplitude, lw=1.2, label=label)
    ax.plot(omega, np.abs(total(omega, heading)), color=INK, ls="-", lw=2.4, label="true sum")
    ax.set(xlabel=FREQUENCY, ylabel="Stress (MPa/m)", ylim=(0, 30))
    ax.legend(loc="upper right", ncols=2)


def splash(linear: sea.Record, true: dict[str, sea.Record]) -> None:
    """Draw the pressure at several heights near the waterline."""
    ax, shown = plt.subplots(figsize=(WIDTH, 3))[1], (linear.time > 200) & (linear.time < 290)
    ax.plot(linear.time[shown], linear.values[shown] / 1e3, color=INK, ls=":", lw=1.2, label="linear")
    for (label, record), color, dashes in zip(true.items(), (BLUE, LOAD), ("-", "--"), strict=True):
        ax.plot(record.time[shown], record.values[shown] / 1e3, color=color, ls=dashes, lw=1.5, label=label)
    ax.set(xlabel="Simulated time (s)", ylabel="Change in pressure (kPa)")
    ax.figure.legend(loc="outside upper center", ncols=3)


def weibull_errors(probabilities: Array, errors: dict[str, Real]) -> None:
    """Draw how far each Weibull fit lies from the computed distribution."""
    ax = new_axes(2.9)
    for label, values in errors.items():
        ax.plot(np.multiply(100, values), probabilities, label=label)
    probability_axis(ax, "Chance of exceedance", 1e-8, 0.3)
    ax.set(xlabel="Error of the fitted stress (%)", xlim=(-5, 5))
    ax.legend(loc="lower left")


def round_the_hole(angles: Array, lives: dict[str, Real]) -> None:
    """Draw the damage round the edge of a hole."""
    ax = new_axes(3)
    for label, damage in lives.items():
        ax.plot(angles, damage, label=label)
    ax.set(xlabel="Angle round the hole, from the line of the girder (degrees)", ylabel="Damage in 25 years")
    ax.set(xticks=np.arange(0, 181, 45), ylim=(0, None))
    ax.legend()
