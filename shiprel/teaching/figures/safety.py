"""Figures for chapter 1: safety as a probability."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from shiprel import Distribution, Normal, closed_form
from shiprel.arrays import Array
from shiprel.style import GREEN, GREY, INK, LOAD, PALE, SKY, STRENGTH
from shiprel.teaching.figures.axes import blank_axes, density_axis, moment_axis, new_axes, probability_axis, scientific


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


def densities(strength: Distribution, load: Distribution) -> Axes:
    """Draw the densities of the beam's strength and load."""
    ax, x = new_axes(), np.linspace(5_000, 60_000, 600)
    for variable, label, color, dash in (load, "load $Q$", LOAD, "--"), (strength, "strength $R$", STRENGTH, "-"):
        ax.plot(x, variable.pdf(x), color=color, ls=dash, label=label)
        ax.fill_between(x, variable.pdf(x), color=color, alpha=0.15, lw=0)
    moment_axis(ax, "Bending moment", "thousand")
    density_axis(ax)
    ax.legend(loc="upper right")
    return ax


def densities_with_result(strength: Normal, load: Normal) -> None:
    """Draw the densities on fixed axes, under the safety index that they give."""
    ax, result = densities(strength, load), closed_form(strength, load)
    ax.set(ylim=(0, 3.5e-4), title=f"β = {result.beta:.2f}, failure probability {scientific(float(result.pf))}")


def beams(strengths: Array, loads: Array) -> None:
    """Draw sampled beams in the plane of strength and load."""
    ax, failed, ends = new_axes(4.4), strengths <= loads, np.array([10_000, 42_000])
    ax.fill_between(ends, ends, ends[1], color=LOAD, alpha=0.1, lw=0)
    ax.plot(ends, ends, color=INK, lw=1.2)
    ax.scatter(strengths[~failed], loads[~failed], s=5, color=STRENGTH, alpha=0.4, lw=0, label="survives")
    ax.scatter(strengths[failed], loads[failed], s=30, color=LOAD, marker="x", label="fails")
    ax.text(17_500, 29_500, "failure: $Q \\geq R$")
    ax.text(36_000, 11_200, "safe: $Q < R$")
    ax.text(31_400, 30_000, "limit state, $R = Q$")
    ax.set(xlim=(16_000, 42_000), ylim=(10_000, 32_000), title=f"{failed.sum()} of {failed.size:,} beams fail")
    moment_axis(ax, "Strength $R$", "thousand", si=False)
    moment_axis(ax, "Load $Q$", "thousand", vertical=True, si=False)
    ax.legend(loc="lower left", markerscale=1.5)


def margin(mean: float, std: float) -> None:
    """Draw the density of the margin, with β marked off in standard deviations."""
    ax, x = new_axes(), np.linspace(mean - 4 * std, mean + 4 * std, 600)
    density, top = np.asarray(Normal(mean, std).pdf(x)), float(Normal(mean, std).pdf(mean))
    ax.plot(x, density, color=GREEN)
    ax.fill_between(x, density, where=list(x <= 0), color=LOAD, lw=0)
    ax.vlines([0, mean], 0, 1.12 * top, color=[INK, GREY], lw=1)
    for y, left, label in (1.07 * top, 0, r"$\mu_G = \beta\,\sigma_G$"), (0.6065 * top, mean - std, r"$\sigma_G$"):
        ax.annotate("", (left, y), (mean, y), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
        ax.text((left + mean) / 2, y + 0.03 * top, label, ha="center")
    pointer = {"arrowstyle": "->", "color": LOAD}
    ax.annotate("failure:\narea $p_f$", (-0.15 * std, 0.02 * top), (-1.2 * std, 0.25 * top), arrowprops=pointer)
    moment_axis(ax, "Margin $G = R - Q$", "thousand")
    density_axis(ax, 1.25 * top)


def lower_tails(strengths: dict[str, Distribution], load_mean: float) -> None:
    """Draw the chance of a low strength for several models, on a logarithmic scale."""
    ax, x = new_axes(), np.linspace(1e6, 3.2e6, 300)
    for label, strength in strengths.items():
        ax.plot(x, strength.cdf(x), label=label)
    ax.axvline(load_mean, color=GREY, lw=1)
    ax.text(load_mean + 2e4, 0.2, "mean load", color=INK)
    probability_axis(ax, "Chance of a lower strength", 1e-7, 1.5)
    moment_axis(ax, "First-yield moment")
    ax.legend(loc="lower right")


def procedure() -> None:
    """Draw the steps of a probabilistic design."""
    ax = blank_axes(10, 4.7)
    boxes = {
        "sea": (1.15, 4, "Sea states\non the route", LOAD),
        "response": (3.7, 4, "Wave moment\nin each", LOAD),
        "extreme": (6.25, 4, "Largest load $Q$,\nwith still water", LOAD),
        "design": (1.15, 2.3, "Trial design", GREY),
        "section": (3.7, 2.3, "Steel, plating\nand stiffeners", STRENGTH),
        "strength": (6.25, 2.3, "Strength $R$ in\neach failure mode", STRENGTH),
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
