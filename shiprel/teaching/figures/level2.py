"""Figures for chapter 10: Level 2."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Circle

from shiprel import Distribution, FormResult, Normal
from shiprel.cases import FT_TON
from shiprel.style import GREY, INK, LOAD, STRENGTH, WIDTH
from shiprel.teaching.figures.axes import blank_axes, density_axis, new_axes, probability_axis
from shiprel.teaching.plots import plot_limit_state

ARROW = {"arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0, "color": INK}


def section_and_stress() -> None:
    """Draw a midship section beside the bending stress over its depth."""
    ax = blank_axes(10, 4)
    ax.plot([0.4, 5.4, 5.4, 0.4, 0.4], [0.7, 0.7, 3.1, 3.1, 0.7], color=INK, ls="-")
    ax.vlines([1.8, 4], 0.7, 3.1, color=INK, lw=1.2)
    for x in np.linspace(0.7, 5.1, 17):
        ax.vlines([x, x], [0.7, 2.93], [0.87, 3.1], color=INK, lw=1)
    ax.hlines(1.8, 0.1, 9.9, color=GREY, ls="-.", lw=1)
    ax.text(2.9, 3.3, "deck", ha="center")
    ax.text(2.9, 0.3, "bottom", ha="center")
    ax.text(2.9, 1.9, "neutral axis", ha="center")
    ax.vlines(7.7, 0.7, 3.1, color=INK, lw=1)
    ax.plot([6.6, 9], [0.7, 3.1], color=LOAD, ls="-")
    for y in 0.7, 1.05, 1.4, 2.2, 2.5, 2.8, 3.1:
        ax.annotate("", (5.9 + y, y), (7.7, y), arrowprops=ARROW | {"color": LOAD})
    ax.text(8.2, 3.3, "tension: stress $M/Z$", ha="center")
    ax.text(7.2, 0.3, "compression", ha="center")


def linearised_margins(
    margins: Mapping[str, Callable[..., float]], strength: float, load: float, unit: str = "ft-ton"
) -> None:
    """Draw where the tangent plane of each margin, taken at the means, puts the limit state."""
    ax, r, step = new_axes(3.8), strength * np.array([0.5, 1.17]), 1e-5 * strength
    ax.fill_between(r, r, 2 * load, color=LOAD, alpha=0.1, lw=0)
    for label, g in margins.items():
        here = g(strength, load)
        by_r, by_q = (g(strength + step, load) - here) / step, (g(strength, load + step) - here) / step
        ax.plot(r, load - (here + by_r * (r - strength)) / by_q, label=label)
    ax.plot(strength, load, "o", color=INK, ls="")
    ax.annotate("means", (strength, load), (6, -3), textcoords="offset points")
    ax.text(0.53 * strength, 1.35 * load, "failure")
    ax.set(xlim=r, ylim=(0.65 * load, 1.55 * load), xlabel=f"Strength $R$ ({unit})", ylabel=f"Load $Q$ ({unit})")
    ax.legend(loc="lower right", title="Linearised from", alignment="left")


def nearest_point(result: FormResult) -> None:
    """Draw a straight limit state in standard space, with β, α and the design point."""
    ax, point = new_axes(4.2), np.array(list(result.standard_point.values()))
    plot_limit_state(result, limits=(-4.6, 3.2, -1.6, 3.6), path=False, ax=ax).legend().remove()
    for radius in 1, 2:
        ax.add_patch(Circle((0, 0), radius, fill=False, color=GREY, ls=":"))
    ax.plot([0, point[0]], [0, point[1]], color=STRENGTH, ls="-")
    ax.annotate("", tuple(point / result.beta), (0, 0), arrowprops=ARROW | {"lw": 2})
    ax.text(-0.3, 0.42, r"$\alpha$", size=13)
    ax.text(-1.15, 1.15, rf"$\beta$ = {result.beta:.2f}", color=STRENGTH)
    ax.text(point[0] - 0.15, point[1] + 0.15, "design point $u^*$", ha="right")
    ax.text(-4.2, 3, "failure")
    ax.text(-0.4, 3.1, "limit state, its own tangent")


def equivalent_normal(variable: Distribution, normal: Normal, point: float, unit: float = FT_TON) -> None:
    """Draw a density and its tail beside those of the normal that is fitted at one point.

    The moments are given in ``unit`` N m, by default in ft-ton, and are drawn in MN m.
    """
    figure, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3.4), sharex=True)
    x, scale = np.linspace(-4500, 7500, 600), unit / 1e6
    for distribution, label in (variable, "exponential"), (normal, "equivalent normal"):
        left.plot(x, distribution.pdf(x / scale))
        right.plot(x, distribution.sf(x / scale), label=label)
    for ax, height in (left, variable.pdf(point)), (right, variable.sf(point)):
        ax.plot(scale * point, height, "o", color=INK, ms=5)
        ax.set_xlabel("Wave moment (MN m)")
    density_axis(left, 0.0023 * scale)
    probability_axis(right, "Chance of exceedance", 1e-8, 3)
    right.legend(loc="lower left", frameon=True, edgecolor="none", framealpha=1)
    figure.suptitle(
        f"Equivalent normal: mean {scale * normal.mean:,.0f}, standard deviation {scale * normal.std:,.0f}".replace(
            "-", "−"
        ),
        size=11,
    )


def two_iterations(plain: FormResult, modified: FormResult) -> None:
    """Draw the paths of plain and of modified HL-RF side by side."""
    _, axes = plt.subplots(1, 2, figsize=(WIDTH, 3.1), sharey=True)
    for ax, result, name in zip(axes, (plain, modified), ("Plain", "Modified"), strict=True):
        plot_limit_state(result, limits=(-3, 3, -0.5, 4.5), ax=ax).legend().remove()
        steps = len(result.history) - 1
        outcome = f"β = {result.beta:.2f} at step {steps}" if result.converged else f"still lost at step {steps}"
        ax.set(title=f"{name}: {outcome}", xlabel="u₁", ylabel="")
    axes[0].set_ylabel("u₂")
