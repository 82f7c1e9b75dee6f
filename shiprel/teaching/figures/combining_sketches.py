"""The pictures behind chapter 6's methods: phasors, the vibrating hull, warm steel, convolution and pulses."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution
from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import density_axis, new_axes, probability_axis, scientific


def two_phasors(lead_deg: float) -> None:
    """Draw stresses of 40 and 30 MPa as arrows placed end to end, and as sinusoids, each with their sum."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3), width_ratios=[1, 1.2])[1]
    first, second = 40, 30 * np.exp(1j * np.radians(lead_deg))
    total, cycles = first + second, np.linspace(0, 2, 200)

    sketch.arrow(left, (0, 0), (total.real, total.imag), INK, lw=3)
    sketch.arrow(left, (0, 0), (first, 0), BLUE)
    sketch.arrow(left, (first, 0), (total.real, total.imag), LOAD)
    left.set(xlim=(-5, 75), ylim=(-15, 45), aspect="equal", xlabel="Real part (MPa)", ylabel="Imaginary part (MPa)")
    left.set_title(f"The sum has amplitude {abs(total):.0f} MPa")

    for value, color, dashes, name in (
        (first, BLUE, "--", "first"),
        (second, LOAD, ":", "second"),
        (total, INK, "-", "sum"),
    ):
        right.plot(cycles, (value * np.exp(2j * np.pi * cycles)).real, color=color, ls=dashes, label=name)
    right.set(xlabel="Time, in periods", ylabel="Stress (MPa)", ylim=(-75, 75))
    right.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, columnspacing=0.8, handlelength=1.4)


def two_node_shape(x: Array) -> Array:
    """Return the first mode of a uniform free beam, at places from −1 to 1. It is 1 at both ends."""
    root = 2.365  # of tan + tanh
    return (np.cos(root * x) / np.cos(root) + np.cosh(root * x) / np.cosh(root)) / 2


def two_node_mode() -> None:
    """Draw a hull at the two ends of its lowest vibration, with the two places that do not move."""
    ax, x = sketch.sheet((-1.15, 1.15), (-0.3, 0.3)), np.linspace(-1, 1, 100)

    for sign, color, dashes in (1, "none", "--"), (-1, PALE, "-"):
        middle = 0.13 * sign * two_node_shape(x)
        ax.fill_between(x, middle - 0.05, middle + 0.05, fc=color, ec=INK, ls=dashes, lw=1, zorder=1 + sign)

    for node in -0.552, 0.552:
        ax.plot(node, 0, "o", color=LOAD, zorder=4)
        sketch.note(ax, "node", (node, -0.15))
    for place in -1.07, 1.07:
        sketch.span(ax, (place, -0.14), (place, 0.14))


def two_bars() -> None:
    """Draw a warm bar and a cold one: as they would grow if free, and as they do when they are joined."""
    ax = sketch.sheet((0, 10), (0, 3))
    stages = ("Before warming", 0.2, 2, 2), ("If they were free", 3.3, 2.8, 2), ("Joined at their ends", 6.9, 2.4, 2.4)

    for title, left, warm, cold in stages:
        sketch.note(ax, title, (left + 1.2, 2.75))
        sketch.shape(ax, sketch.rectangle(left, left + warm, 1.6, 2.2), sketch.CARGO if warm > 2 else PALE)
        sketch.shape(ax, sketch.rectangle(left, left + cold, 0.5, 1.1))
        sketch.line(ax, [(left + 2, 0.2), (left + 2, 2.45)], GREY, ls=":")

    for end in 6.9, 9.3:
        sketch.line(ax, [(end, 0.35), (end, 2.35)], lw=4)
    for words, at in ("warm", (4.3, 1.9)), ("cold", (4.3, 0.8)), ("squeezed", (7.9, 1.9)), ("stretched", (7.9, 0.8)):
        sketch.note(ax, words, at)


def convolution(still_water: Distribution, waves: Distribution, level: float) -> None:
    """Draw the two factors of the convolution at one level, and below them their product. Moments are in MN m."""
    top, middle, bottom = plt.subplots(3, figsize=(WIDTH, 4.4), sharex=True)[1]
    m = np.linspace(800, 4200, 681)
    density, chance = np.asarray(still_water.pdf(m)), np.asarray(waves.sf(level - m))

    curves = (top, density, BLUE), (middle, chance, GREEN), (bottom, density * chance, LOAD)
    names = "how likely this still-water moment is", "× the chance that a wave makes up the rest", "= their product"
    for (ax, values, color), name in zip(curves, names, strict=True):
        ax.plot(m, values, color=color)
        ax.axvline(level, color=GREY, lw=1, ls=":")
        ax.set_title(name, loc="left", size=10)

    density_axis(top, label="Density")
    middle.set(ylabel="Chance", ylim=(0, 1.1))
    bottom.fill_between(m, density * chance, color=LOAD, alpha=0.2, lw=0)
    density_axis(bottom, label="Magnified")
    bottom.set_title(f"the area is {scientific(float(np.trapezoid(density * chance, m)))}", loc="right", size=10)
    bottom.set_xlabel("Still-water moment m (MN m)")


def pulses(cargo: Array, waves: Array) -> None:
    """Draw a slow load, a fast one that has a row of pulses for each of those, and their sum. Mark each largest."""
    axes = plt.subplots(3, figsize=(WIDTH, 4.4), sharex=True)[1]
    slow, edges = np.repeat(cargo, waves.shape[1]), np.linspace(0, cargo.size, waves.size + 1)
    rows = ("Cargo", slow, BLUE), ("Waves", waves.ravel(), GREEN), ("Sum", slow + waves.ravel(), LOAD)

    for ax, (name, values, color) in zip(axes, rows, strict=True):
        ax.stairs(values, edges, baseline=None, color=color, lw=1.2)
        ax.plot(edges[:-1][values == values.max()].mean() + edges[1] / 2, values.max(), "D", color=INK, ms=5)
        ax.set_ylabel(f"{name} (MN m)")
        ax.margins(y=0.12)

    axes[2].set_xticks(np.arange(cargo.size + 1), [""] * (cargo.size + 1))
    axes[2].set_xticks(np.arange(cargo.size) + 0.5, [str(i + 1) for i in range(cargo.size)], minor=True)
    axes[2].tick_params(which="minor", length=0)
    axes[2].set_xlabel("Passage")


def rules_compared(models: dict[str, Distribution], simulated: Array) -> None:
    """Draw the chance that a life's largest total exceeds each level, by each model and by simulation."""
    ax, x = new_axes(3.6), np.linspace(4400, 6800, 200)
    for name, model in models.items():
        ax.plot(x, model.sf(x), label=name)

    levels = np.arange(4500, 6500, 125)
    ax.plot(levels, (simulated[:, None] > levels).mean(axis=0), "o", ls="", ms=4, color=INK, label="simulated lives")
    probability_axis(ax, "Chance of exceeding it in a life", 1e-3, 1.3)
    ax.set_xlabel("Total moment (MN m)")
    ax.legend(loc="lower left")
