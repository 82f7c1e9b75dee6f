"""Figures for chapter 19: ultimate strength in extreme seas."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution, loads, sea
from shiprel.arrays import Array, Real
from shiprel.style import BLUE, GREY, INK, LOAD, RED, WIDTH
from shiprel.teaching.figures.axes import blank_axes, boxes_in_a_row, density_axis, new_axes, probability_axis


def chain() -> None:
    """Draw the steps of the procedure, and where each normal variable enters."""
    ax = blank_axes(10, 2.1)
    steps = (
        "limiting\nheight",
        "seas\nabove it",
        "highest sea\nof the year",
        "its\nperiod",
        "largest\nmoment",
        "safety\nindex",
    )
    for x, variable in zip(boxes_in_a_row(ax, steps, 0.6), "  bca ", strict=True):
        if variable.strip():
            ax.annotate(
                variable,
                (x, 1.05),
                (x, 1.7),
                ha="center",
                color=RED,
                size=12,
                style="italic",
                arrowprops={"arrowstyle": "-|>", "color": RED},
            )


def truncated(scatter: sea.Scatter, kept: sea.Scatter, model: sea.SeaStateModel) -> None:
    """Draw the exceedance of the height in the whole diagram and in its upper part, with the fit to that."""
    ax, h = new_axes(3.1), np.linspace(4, 18, 100)
    for table, marker, color, label in (scatter, "o", GREY, "all seas"), (kept, "D", BLUE, "the seas above the limit"):
        above = np.cumsum(table.probability.sum(axis=1)[::-1])[::-1]
        ax.plot(table.hs - 0.5, above, marker, ls="", ms=4, color=color, label=label)
    ax.plot(h, model.hs.sf(h), color=RED, ls="-", lw=1.3, label="Weibull fit")
    probability_axis(ax, "Share of the seas that are higher", 1e-6, 2)
    ax.set(xlabel="Hs (m)", xlim=(0, 18))
    ax.legend()


def three_variables(worst: loads.WorstSea) -> None:
    """Draw the moment as each of the three variables moves alone."""
    ax, u = new_axes(3.1), np.linspace(-3, 3, 61)
    for label, point in ("a: the peak", (u, 0, 0)), ("b: the height", (0, u, 0)), ("c: the period", (0, 0, u)):
        ax.plot(u, worst.response(*point) / 1e6, label=label)
    ax.set(xlabel="Standard normal value", ylabel="Largest moment (MN m)")
    ax.legend()


def two_loads(strength: Distribution, printed: Distribution, sampled: Array) -> None:
    """Draw the paper's tabulated load and the one from its equations, beside the strength left for the waves."""
    ax, x = plt.subplots(figsize=(WIDTH, 3.1))[1], np.linspace(0, 2.2e9, 300)
    ax.hist(
        sampled / 1e6,
        np.arange(0, 2200, 25).tolist(),
        density=True,
        color=LOAD,
        alpha=0.4,
        label="its equations, simulated",
    )
    ax.plot(x / 1e6, 1e6 * printed.pdf(x), color=LOAD, ls="--", label="its Table 7")
    ax.plot(x / 1e6, 1e6 * strength.pdf(x), color=BLUE, ls="-", label="strength less still water")
    density_axis(ax, 0.005)
    ax.set_xlabel("Wave moment (MN m)")
    ax.legend(loc="upper left", ncols=2)


def thresholds(limits: Array, means: dict[str, Real], limit: float) -> None:
    """Draw the mean of the annual extreme against the limit, marking one."""
    ax = new_axes(3.2)
    for label, values in means.items():
        ax.plot(limits, np.divide(values, 1e6), label=label)
    ax.axvline(limit, color=INK, lw=1)
    gains = [np.interp(limit, limits, values) / np.ravel(values)[0] - 1 for values in means.values()]
    ax.set(xlabel="Limiting height (m)", ylabel="Mean annual extreme (MN m)", ylim=(550, 950))
    ax.set_title("The increase is {:+z.0%} with N fixed, and {:+z.0%} with the true count".format(*gains))
    ax.legend(loc="upper left")
