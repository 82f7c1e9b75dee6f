"""Figures for chapter 14: systems."""

from __future__ import annotations

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np

from shiprel import LinearSystem
from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, LOAD, WIDTH
from shiprel.teaching.figures.axes import blank_axes, new_axes, scientific


def arrangements() -> None:
    """Draw modes in series, in parallel, and as cut sets."""
    ax = blank_axes(10, 2.9)
    layouts = {"Series": (0.1, ["A", "B", "C"]), "Parallel": (4.2, ["ABC"]), "Two cut sets": (6.7, ["AB", "CD"])}
    for title, (left, groups) in layouts.items():
        pitch = 1.1 if title == "Series" else 1.5
        ax.text(left + pitch * len(groups) / 2, 2.65, title, ha="center", weight="bold")
        for i, group in enumerate(groups):
            start, heights = left + i * pitch, 1.25 + 0.8 * (np.arange(len(group))[::-1] - (len(group) - 1) / 2)
            inner = [start + 0.2, start + pitch - 0.2]
            ax.hlines([1.25, 1.25], [start, inner[1]], [inner[0], start + pitch], color=INK, lw=1.2)
            ax.hlines(heights, inner[0], inner[1], color=INK, lw=1.2)
            ax.vlines(inner, heights.min(), heights.max(), color=INK, lw=1.2)
            for name, y in zip(group, heights, strict=True):
                frame = {"boxstyle": "square,pad=0.45", "fc": "white", "ec": BLUE}
                ax.text(start + pitch / 2, y, name, ha="center", va="center", bbox=frame)


def two_planes(series: LinearSystem, parallel: LinearSystem) -> None:
    """Draw the region in which either of two modes fails, beside that in which both do."""
    _, axes = plt.subplots(1, 2, figsize=(WIDTH, 3.3), sharey=True)
    half, beta = np.arccos(series.correlation[0, 1]) / 2, list(series.beta.values())
    x, y = np.meshgrid(np.linspace(-5, 5, 150), np.linspace(-2, 7, 150))
    margins = np.array([b - side * np.sin(half) * x - np.cos(half) * y for side, b in zip((-1, 1), beta, strict=True)])
    panels = ("Series", series, margins.min(axis=0)), ("Parallel", parallel, margins.max(axis=0))
    for ax, (name, system, g) in zip(axes, panels, strict=True):
        ax.contourf(x, y, g, [-100, 0], colors=LOAD, alpha=0.2)
        for side, margin, b in zip((-1, 1), margins, beta, strict=True):
            ax.contour(x, y, margin, [0], colors=LOAD, linewidths=1.2)
            ax.plot([0, side * b * np.sin(half)], [0, b * np.cos(half)], color=BLUE, ls="-", lw=1.2, marker=".")
        ax.set(aspect="equal", xlabel="u₁", title=f"{name}: {scientific(float(system.probability().pf))}")
    axes[0].set_ylabel("u₂")


def bounds_against_correlation(rho: Array, bands: Mapping[str, Array], lines: Mapping[str, Array]) -> None:
    """Draw nested bounds and single estimates, in units of one mode's probability."""
    ax = new_axes(3.8)
    for (label, band), shade in zip(bands.items(), (0.12, 0.3, 0.6), strict=True):
        ax.fill_between(rho, *band.T, color=GREY, alpha=shade, lw=0, label=label)
    for label, values in lines.items():
        ax.plot(rho, values, label=label)
    ax.set(xlabel="Correlation between the modes", ylabel="System probability ÷ that of one mode", ylim=(0, None))
    ax.legend(loc="lower center", ncols=3, borderaxespad=0.1)
