"""Figures for chapter 16: fatigue reliability."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from shiprel import Distribution, fatigue
from shiprel.arrays import Array, Real
from shiprel.style import BLUE, GREY, INK, LOAD, PALE, RED
from shiprel.teaching.figures.axes import blank_axes, density_axis, new_axes, probability_axis

YEARS = np.arange(1, 241) / 8


def life_density(detail: fatigue.LognormalFormat) -> None:
    """Draw the density of the life on a logarithmic axis, with the service life marked."""
    ax, x = new_axes(3.2), np.geomspace(1, 1e4, 300)
    density = x * detail.life.pdf(x)
    ax.semilogx(x, density, color=BLUE)
    ax.fill_between(x, density, where=x <= detail.years, color=LOAD, alpha=0.5, lw=0)
    ax.axvline(detail.years, color=INK, lw=1)
    ax.text(0.93 * detail.years, 0.66, "service life", ha="right")
    ax.set_xticks(10.0 ** np.arange(5), ["1", "10", "100", "1,000", "10,000"])
    ax.minorticks_off()
    found = detail.reliability()
    ax.set(xlabel="Time to a crack (years)", title=f"β = {found.beta:.2f}: a crack in {found.pf:.1%} of such joints")
    density_axis(ax, 0.75)


def two_tails(lives: dict[str, Distribution]) -> None:
    """Draw the chance of a crack against age for several models of the life."""
    ax = new_axes(3.2)
    for label, life in lives.items():
        ax.plot(YEARS, life.cdf(YEARS), label=label)
    probability_axis(ax, "Chance of a crack by that age", 1e-7)
    ax.set_xlabel("Age (years)")
    ax.legend(loc="lower right")


def surveys(detail: fatigue.LognormalFormat, times: Array, detection: Distribution) -> None:
    """Draw the safety index against age with no inspection, with a plan of them, and after clean ones."""
    ax, plan = new_axes(3.4), fatigue.inspected(detail, YEARS, at=times, detection=detection)
    ax.plot(YEARS, detail.reliability(YEARS).beta, color=GREY, ls=":", label="never inspected")
    ax.plot(YEARS, plan.beta, color=BLUE, ls="-", label="inspected and repaired")
    clean = fatigue.nothing_found(detail, YEARS, at=times, detection=detection).beta
    ax.plot(YEARS, clean, color=RED, ls="--", lw=1.2, label="given that nothing was found")
    at_25 = np.interp(25, YEARS, plan.beta)
    ax.set(
        xlabel="Age (years)", ylabel="Safety index", ylim=(0, 7), title=f"With the plan, β at 25 years is {at_25:.2f}"
    )
    ax.legend(loc="lower left")


def _member(ax: Axes, start: float, end: float, level: float, joints: int) -> None:
    ax.plot([start, end], [level, level], color=INK, lw=3, ls="-")
    ax.plot(np.linspace(start, end, joints + 2)[1:-1], [level] * joints, "o", ls="", ms=8, mfc=PALE, mec=RED, mew=2)


def arrangements() -> None:
    """Draw joints in series, and members in parallel."""
    ax = blank_axes(10, 2.4)
    _member(ax, 0.8, 4, 1, 5)
    for level in 0.4, 1, 1.6:
        _member(ax, 6.2, 9, level, 2)
    for x, way in (0.8, -1), (4, 1), (6.2, -1), (9, 1):
        ax.annotate("", (x + 0.7 * way, 1), (x, 1), arrowprops={"arrowstyle": "-|>", "color": BLUE, "lw": 1.8})
        ax.plot([x, x], [0.25, 1.75] if x > 5 else [0.8, 1.2], color=INK, lw=3, ls="-")
    ax.text(2.4, 2.05, "Five joints in series", ha="center")
    ax.text(7.6, 2.05, "Three members of two joints", ha="center")


def system_index(x: Array, lines: dict[str, Real], xlabel: str) -> Axes:
    """Draw the safety index of a system against its size."""
    ax = new_axes(3.1)
    for label, betas in lines.items():
        ax.plot(x, betas, label=label)
    ax.set(xlabel=xlabel, ylabel="Safety index of the system")
    ax.figure.legend(loc="outside upper center", ncols=len(lines))
    return ax
