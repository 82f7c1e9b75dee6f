"""Figures for chapter 17: a tanker, in a storm and over its life."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from shiprel.arrays import Array, Real
from shiprel.assessment import SeaBySea
from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures.axes import blank_axes, boxes_in_a_row, new_axes, probability_axis, scientific


def two_procedures() -> None:
    """Draw the steps of the two procedures, one above the other."""
    ax = blank_axes(10, 3.3)
    short = "chosen\nsea states", "rms in\neach", "largest peak\nin each", "pf in\neach", "combine\nthe seas"
    long = "route\nand life", "rms in\neach sea", "one mean\nmoment λ", "pf in\neach mode", "combine\nthe modes"
    for title, steps, y in ("Short term", short, 2.2), ("Long term", long, 0.5):
        ax.text(0.2, y + 0.65, title, weight="bold")
        boxes_in_a_row(ax, steps, y)


def design_chart(reserve: Array, curves: dict[str, Real], ship: tuple[float, float]) -> None:
    """Draw one of the report's charts, and mark the tanker's reserve and probability."""
    ax = new_axes(3.5)
    for label, pf in curves.items():
        ax.plot(reserve, pf, label=label)
    ax.plot(*ship, "D", color=INK, ls="", label="the tanker")
    probability_axis(ax, "Failure probability", 1e-7)
    ax.set(xlabel="μ*, the mean reserve of strength in units of the rms", xlim=(3, 12))
    ax.legend(loc="upper right")


def storm(hours: Array, hs: Array, found: SeaBySea) -> None:
    """Draw a storm as steps of height, above the chance of failure in each step."""
    top, low = plt.subplots(2, sharex=True, figsize=(WIDTH, 4.3), height_ratios=[1, 2])[1]
    top.stairs(hs, hours, fill=True, color=BLUE, alpha=0.5)
    top.set(ylabel="Hs (ft)", ylim=(0, 42))
    low.stairs(found.each.pf, hours, baseline=None, color=BLUE, lw=1.9, ls="-", label="each step alone")
    low.axhline(float(found.together.pf), color=RED, ls="-", label="the whole storm")
    low.axhline(found.average, color=INK, ls="--", lw=1.3, label="Σ p f")
    probability_axis(low, "Chance of collapse", 1e-6, 0.03)
    low.set_xlabel("Time (hours)")
    low.legend(loc="lower center")
    top.set_title(f"Σ p f is {scientific(found.average)}; the whole storm gives {scientific(float(found.together.pf))}")


def life(seas: pd.DataFrame, pf: Real) -> None:
    """Draw the share of the time in each sea state, its chance of failure, and their product."""
    ax = new_axes(3.5)
    for values, marker, label in (seas.frequency, "s", "f"), (pf, "o", "p"), (seas.frequency * pf, "^", "p f"):
        ax.plot(seas.hs_ft, values, marker=marker, ms=4, lw=1.2, label=label)
    probability_axis(ax, "Share of the time f, and chance of yield p", 1e-9, 2)
    ax.set(xlabel="Significant wave height (ft)", xlim=(5, 48))
    ax.legend(loc="lower right", ncols=3)


def three_estimates(seas: pd.DataFrame, closed_form: Real, storms: Array) -> None:
    """Draw the rms moment of the life's table beside that of the two storms and of the closed form."""
    ax = new_axes(3.3)
    ax.plot(seas.hs_ft, seas.rms / 1e3, "o", color=RED, ls="", ms=4, label="Table 10.3")
    ax.plot(seas.hs_ft, seas.rms / 1e3 / np.sqrt(2), color=RED, ls="--", lw=1.2, label="the same over √2")
    ax.plot(storms[0], storms[1] / 1e3, "D", color=INK, ls="", label="the report's two storms")
    ax.plot(seas.hs_ft, np.divide(closed_form, 1e3), color=GREY, ls="-", label="closed form, head seas")
    ax.set(xlabel="Significant wave height (ft)", ylabel="Rms moment (thousand ft-ton)", xlim=(5, 48), ylim=(0, 500))
    ax.legend(loc="upper left")
