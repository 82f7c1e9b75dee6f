"""Figures for chapter 1: safety as a probability."""

from __future__ import annotations

from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from shiprel import Distribution, Normal, closed_form
from shiprel.arrays import Array
from shiprel.style import GREEN, GREY, INK, LOAD, PALE, SKY, STRENGTH, WIDTH
from shiprel.teaching.figures.axes import blank_axes, density_axis, moment_axis, new_axes, probability_axis, scientific

FT_TON = "ft-ton"


def hogging_and_sagging() -> None:
    """Draw a hull on a crest and in a trough."""
    ax = blank_axes(10, 5.8)
    _bent_hull(ax, 4.3, 1, "Hogging: crest amidships", "deck in tension", "bottom in compression")
    _bent_hull(ax, 1.35, -1, "Sagging: trough amidships", "deck in compression", "bottom in tension")


def _bent_hull(ax: Axes, level: float, sign: int, title: str, deck: str, bottom: str) -> None:
    x = np.linspace(0, 10, 200)
    ax.fill_between(
        x, level - 1.25, level - 0.05 + sign * 0.36 * np.cos(2 * np.pi * (x - 5) / 8), color=SKY, alpha=0.35, lw=0
    )

    def bent(x: Array, y: Array) -> tuple[Array, Array]:
        return x, level + y + sign * 0.22 * (0.5 - ((x - 5) / 4) ** 2)

    outline = np.concatenate([np.linspace(1, 9.2, 40), np.linspace(8.7, 1.3, 40)])
    ax.fill(*bent(outline, np.repeat([0.5, -0.55], 40)), facecolor=(0.6, 0.6, 0.6, 0.45), edgecolor=INK, ls="-")
    ax.fill(*bent(np.array([1.3, 2, 2, 1.3]), np.array([0.5, 0.5, 0.85, 0.85])), facecolor=PALE, edgecolor=INK, ls="-")
    ax.text(0, level + 1.2, title, weight="bold")
    for text, height, stretch in (deck, 0.7, sign), (bottom, -0.78, -sign):
        y = level + height + sign * 0.11
        ax.text(5, y, text, ha="center", va="center")
        for side in -1, 1:
            tail, head = (5 + side * 1.45, 5 + side * 2.15)[::stretch]
            ax.annotate("", (head, y), (tail, y), arrowprops={"arrowstyle": "-|>", "color": LOAD, "lw": 1.8})


def densities(strength: Distribution, load: Distribution, *, unit: str = FT_TON) -> Axes:
    """Draw the densities of a strength and a load, on an axis that runs to three times the mean load."""
    ax = new_axes()
    x = np.linspace(0.25, 3, 600) * load.mean

    for variable, label, color, dash in (load, "load $Q$", LOAD, "--"), (strength, "strength $R$", STRENGTH, "-"):
        ax.plot(x, variable.pdf(x), color=color, ls=dash, label=label)
        ax.fill_between(x, variable.pdf(x), color=color, alpha=0.15, lw=0)

    _label(ax, "Bending moment", unit)
    density_axis(ax)
    ax.legend(loc="upper right")
    return ax


def densities_with_result(strength: Normal, load: Normal, *, unit: str = FT_TON) -> None:
    """Draw the densities on fixed axes, under the safety index that they give."""
    ax = densities(strength, load, unit=unit)
    result = closed_form(strength, load)

    ax.set_ylim(0, 2.2 * float(load.pdf(load.mean)))
    ax.set_title(f"β = {result.beta:.2f}, failure probability {scientific(float(result.pf))}")


def beams(strengths: Array, loads: Array, *, unit: str = FT_TON) -> None:
    """Draw samples of the small beam in the plane of strength and load."""
    ax = new_axes(4.4)
    failed = strengths <= loads
    scale = 100 if unit == FT_TON else 1  # the report's beam is the same one, with numbers a hundred times as large

    ends = scale * np.array([100, 420])
    ax.fill_between(ends, ends, ends[1], color=LOAD, alpha=0.1, lw=0)
    ax.plot(ends, ends, color=INK, lw=1.2)

    dot, opacity = (24, 0.9) if failed.size <= 100 else (6, 0.45)
    ax.scatter(strengths[~failed], loads[~failed], s=dot, color=STRENGTH, alpha=opacity, lw=0, label="survives")
    ax.scatter(strengths[failed], loads[failed], s=30, color=LOAD, marker="x", label="fails")

    for x, y, text in (
        (175, 295, "failure: $Q \\geq R$"),
        (360, 112, "safe: $Q < R$"),
        (314, 300, "limit state, $R = Q$"),
    ):
        ax.text(scale * x, scale * y, text)

    ax.set(xlim=(scale * 160, scale * 420), ylim=(scale * 100, scale * 320))
    ax.set_title(f"Failures: {failed.sum()} of {failed.size:,} beams, a fraction of {failed.mean():.4f}")
    _label(ax, "Strength $R$", unit, si=False)
    _label(ax, "Load $Q$", unit, vertical=True, si=False)
    ax.legend(loc="lower left", frameon=True)


def margin(mean: float, std: float, *, samples: Array | None = None, unit: str = FT_TON) -> None:
    """Draw the density of the margin, with β marked off in standard deviations, over a histogram of any samples."""
    ax = new_axes()
    x = np.linspace(mean - 4 * std, mean + 4 * std, 600)
    density = np.asarray(Normal(mean, std).pdf(x))
    top = density.max()

    if samples is not None:
        ax.hist(samples, bins=list(np.arange(-8, 27) * std / 4), density=True, color=PALE, ec="white", ls="-")
    ax.plot(x, density, color=GREEN, ls="-")
    ax.fill_between(x, density, where=list(x <= 0), color=LOAD, lw=0, zorder=2)
    ax.vlines([0, mean], 0, 1.12 * top, color=[INK, GREY], lw=1)

    for y, left, label in (1.07 * top, 0, r"$\mu_G = \beta\,\sigma_G$"), (0.6065 * top, mean - std, r"$\sigma_G$"):
        ax.annotate("", (left, y), (mean, y), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
        ax.text((left + mean) / 2, y + 0.03 * top, label, ha="center")
    pointer = {"arrowstyle": "->", "color": LOAD}
    ax.annotate("failure:\narea $p_f$", (-0.15 * std, 0.02 * top), (-1.2 * std, 0.25 * top), arrowprops=pointer)

    _label(ax, "Margin $G = R - Q$", unit)
    density_axis(ax, 1.25 * top)
    ax.set_xlim(x[0], x[-1])


def lower_tails(strengths: dict[str, Distribution], load_mean: float, *, unit: str = FT_TON) -> None:
    """Draw the densities of several models of a strength, and below them the chance of a low one."""
    above, below = plt.subplots(2, figsize=(WIDTH, 5), sharex=True, height_ratios=[2, 3])[1]
    x = np.linspace(0.7, 2.4, 300) * load_mean

    for label, strength in strengths.items():
        above.plot(x, strength.pdf(x), label=label)
        below.plot(x, strength.cdf(x), label=label)
    for ax in above, below:
        ax.axvline(load_mean, color=GREY, lw=1, ls="-")

    below.text(1.015 * load_mean, 0.1, "mean load", color=INK)
    density_axis(above)
    probability_axis(below, "Chance of a lower strength", 1e-7, 1.5)
    _label(below, "Strength at first yield", unit, si=False)
    below.legend(loc="lower right")


def _label(ax: Axes, name: str, unit: str, *, vertical: bool = False, si: bool = True) -> None:
    """Label an axis of moments. One in the report's unit counts in thousands, and may have SI opposite."""
    if unit == FT_TON:
        moment_axis(ax, name, vertical=vertical, si=si)
    else:
        (ax.yaxis if vertical else ax.xaxis).set_label_text(f"{name} ({unit})")


def procedure() -> None:
    """Draw the steps of a probabilistic design."""
    ax = blank_axes(10, 4.7)
    boxes = {
        "sea": (1.15, 4, "Seas on\nher route", LOAD),
        "response": (3.7, 4, "Wave moment\nin each", LOAD),
        "extreme": (6.25, 4, "Largest load $Q$,\nwith still water", LOAD),
        "design": (1.15, 2.3, "Trial design", GREY),
        "section": (3.7, 2.3, "Steel, and the\nsizes of its plates", STRENGTH),
        "strength": (6.25, 2.3, "Strength $R$ for\neach limit state", STRENGTH),
        "method": (8.9, 3.15, "Reliability\nmethod: $p_f$, $\\beta$", GREEN),
        "target": (8.9, 0.7, "Compare with\nthe target", GREEN),
        "revise": (1.15, 0.7, "Revise", GREY),
    }
    drawn = {
        name: ax.text(
            x,
            y,
            text,
            ha="center",
            va="center",
            size=9.5,
            bbox={"boxstyle": "round,pad=0.45", "facecolor": (color, 0.12), "edgecolor": color},
        )
        for name, (x, y, text, color) in boxes.items()
    }
    for path in "sea response extreme method target revise design section strength method", "design response":
        for start, end in pairwise(path.split()):
            ends = {"patchA": drawn[start].get_bbox_patch(), "patchB": drawn[end].get_bbox_patch()}
            arrow = {"arrowstyle": "-|>", "color": INK, **ends}
            ax.annotate("", boxes[end][:2], boxes[start][:2], arrowprops=arrow, zorder=4)
    ax.text(5, 0.85, "too unsafe, or too heavy", ha="center", size=9.5)
