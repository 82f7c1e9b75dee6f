"""Figures for chapter 12: Level 1."""

from __future__ import annotations

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution
from shiprel.arrays import Array, Real
from shiprel.style import GREY, INK, LOAD, PALE, STRENGTH, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import density_axis, new_axes

SHARE = "Wave moment as a share of the total"


def three_values(
    strength: Distribution, load: Distribution, nominal: Mapping[str, float], design_value: float, unit: str = "ft-ton"
) -> None:
    """Draw the mean, the characteristic value and the design value of the beam's load and strength."""
    ax, x = new_axes(), np.linspace(0.6 * load.mean, 1.3 * strength.mean, 400)
    top = float(load.pdf(load.mean))
    for variable, color, dash, name in (load, LOAD, "--", "Q"), (strength, STRENGTH, "-", "R"):
        ax.plot(x, variable.pdf(x), color=color, ls=dash)
        for value, label in (variable.mean, rf"$\mu_{name}$"), (nominal[name], f"${name}_k$"):
            ax.vlines(value, 0, 1.08 * top, color=color, lw=1, ls=":")
            ax.text(float(value), 1.1 * top, label, color=color, ha="center")
    ax.vlines(design_value, 0, 1.22 * top, color=INK, lw=1.3)
    ax.text(design_value, 1.24 * top, "design value of both", ha="center")
    ax.set_xlabel(f"Bending moment ({unit})")
    density_axis(ax, 1.38 * top)


def factored_means(strength: Distribution, load: Distribution, design_value: float) -> None:
    """Draw a beam's means and its design point, with the two moves that lead from one to the other, in kN m."""
    ax, equal = new_axes(3.6), np.array([170, 330])
    ax.plot(equal, equal, color=INK, lw=1.2)
    ax.fill_between(equal, equal, 330, color=LOAD, alpha=0.1, lw=0)
    ax.text(185, 275, "failure")

    means, corner, design = (
        (float(strength.mean), float(load.mean)),
        (design_value, float(load.mean)),
        (design_value,) * 2,
    )
    sketch.arrow(ax, means, corner, STRENGTH)
    sketch.arrow(ax, corner, design, LOAD)
    ax.plot(*np.transpose([means, design]), "o", ls="", color=INK)

    sketch.note(ax, "the means", (means[0] + 3, means[1]), ha="left")
    sketch.note(ax, "the design point", (design_value - 3, design_value + 3), ha="right")
    sketch.note(ax, f"strength × {design_value / means[0]:.3f}", (270, 194), color=STRENGTH)
    sketch.note(ax, f"load × {design_value / means[1]:.3f}", (design_value + 3, 220), ha="left", color=LOAD)
    ax.set(xlim=equal, ylim=(170, 290), xlabel="Strength R (kN m)", ylabel="Load Q (kN m)")


def factors_against(x: Array, factors: Mapping[str, Real], label: str) -> None:
    """Draw each variable's partial factor."""
    ax = new_axes(3.5)
    for name, factor in factors.items():
        ax.plot(x, factor, label=name)
    ax.axhline(1, color=GREY, lw=1)
    ax.set(xlabel=label, ylabel="Partial factor")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))


def try_a_rule(share: Array, beta: Array, target: float, deviation: float) -> None:
    """Draw the safety index that one rule gives each ship, on fixed axes."""
    ax = new_axes(3.3)
    ax.axhline(target, color=GREY, lw=1)
    ax.text(0.925, target, "target", color=INK, va="center")
    ax.plot(share, beta, "o", ls="-")
    ax.set(xlim=(0.28, 0.92), ylim=(2, 5), xlabel=SHARE, ylabel="Safety index β")
    ax.set_title(f"Weighted rms deviation from the target: {deviation:.2f}")


def two_formats(share: Array, betas: Mapping[str, Array], sizes: Mapping[str, Array], target: float) -> None:
    """Draw the safety index of each ship under each rule, above the strength that the rule demands."""
    _, (top, bottom) = plt.subplots(2, figsize=(WIDTH, 4.6), sharex=True)
    for name in betas:
        top.plot(share, betas[name], marker="o", ms=4, label=name)
        bottom.plot(share, 100 * (sizes[name] - 1), marker="o", ms=4)
    top.axhline(target, color=GREY, lw=1)
    bottom.axhline(0, color=GREY, lw=1)
    top.set_ylabel("Safety index β")
    top.legend()
    bottom.set(xlim=(0.28, 0.92), xlabel=SHARE, ylabel="Strength beyond\nwhat is needed (%)")


def beyond_the_family(share: Array, curves: Mapping[str, Array], calibrated: Array, target: float) -> None:
    """Draw the safety index of ships inside and outside the range of the calibration."""
    ax = new_axes(3.5)
    ax.axvspan(calibrated.min(), calibrated.max(), color=PALE, alpha=0.6, lw=0, label="range of the calibration")
    for label, beta in curves.items():
        ax.plot(share, beta, label=label)
    ax.axhline(target, color=GREY, lw=1)
    ax.set(xlim=(0, 1), ylim=(0.5, 4), xlabel=SHARE, ylabel="Safety index β")
    ax.legend(loc="lower right")
