"""Figures for chapter 17: a tanker, in a storm and over her life."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from shiprel.arrays import Array, Real
from shiprel.assessment import SeaBySea
from shiprel.cases import FT_TON
from shiprel.sea import FOOT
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


def storm(hours: Array, hs: Array, found: SeaBySea, *, si: bool = False, failure: str = "collapse") -> None:
    """Draw a storm as steps of height, in feet or in metres, above the chance of failure in each step."""
    top, low = plt.subplots(2, sharex=True, figsize=(WIDTH, 4.3), height_ratios=[1, 2])[1]
    top.stairs(hs, hours, fill=True, color=BLUE, alpha=0.5)
    top.set(ylabel="Hs (m)" if si else "Hs (ft)", ylim=(0, 13 if si else 42))
    low.stairs(found.each.pf, hours, baseline=None, color=BLUE, lw=1.9, ls="-", label="each step alone")
    low.axhline(float(found.together.pf), color=RED, ls="-", label="the whole storm")
    low.axhline(found.average, color=INK, ls="--", lw=1.3, label="Σ p × f")
    probability_axis(low, f"Chance of {failure}", 1e-6, 0.1)
    low.set_xlabel("Time (hours)")
    low.legend(loc="lower center")

    whole = scientific(float(found.together.pf))
    top.set_title(f"Σ p × f is {scientific(found.average)}; the whole storm gives {whole}")


def _heights(ax: Axes, seas: pd.DataFrame, si: bool) -> pd.Series:
    """Label the horizontal axis with the wave height, and return each sea state's."""
    per_foot = FOOT if si else 1
    ax.set(xlabel=f"Significant wave height ({'m' if si else 'ft'})", xlim=(5 * per_foot, 48 * per_foot))
    return seas.hs_ft * per_foot


def days_at_sea(seas: pd.DataFrame) -> None:
    """Draw the days that she spends in each sea state."""
    ax = new_axes(2.9)
    ax.bar(_heights(ax, seas, si=True), seas.days, width=0.17, color=BLUE)
    ax.set(yscale="log", ylabel="Days in twenty years", ylim=(0.01, 3000))
    ax.set_yticks([0.01, 0.1, 1, 10, 100, 1000], ["0.01", "0.1", "1", "10", "100", "1,000"])
    ax.minorticks_off()


def life(seas: pd.DataFrame, pf: Real, *, si: bool = False) -> None:
    """Draw the share of the time in each sea state, its chance of failure, and their product."""
    ax = new_axes(3.5)
    hs = _heights(ax, seas, si)

    for values, marker, label in (seas.frequency, "s", "f"), (pf, "o", "p"), (seas.frequency * pf, "^", "p × f"):
        ax.plot(hs, values, marker=marker, ms=4, lw=1.2, label=label)
    probability_axis(ax, "Share of the time f, and chance of yield p", 1e-9, 2)
    ax.legend(loc="lower right", ncols=3)


def three_estimates(seas: pd.DataFrame, closed_form: Real, storms: Array, *, si: bool = False) -> None:
    """Draw the rms moment of the life's table beside that of the two storms and of the closed form.

    The arguments are in feet and ft-ton, whichever units are drawn.
    """
    ax = new_axes(3.3)
    hs = _heights(ax, seas, si)
    storm_hs = storms[0] * (FOOT if si else 1)
    scale = FT_TON / 1e6 if si else 1e-3

    ax.plot(hs, scale * seas.rms, "o", color=RED, ls="", ms=4, label="the report's table")
    ax.plot(hs, scale * seas.rms / np.sqrt(2), color=RED, ls="--", lw=1.2, label="the same over √2")
    ax.plot(storm_hs, scale * storms[1], "D", color=INK, ls="", label="the report's two storms")
    ax.plot(hs, np.multiply(scale, closed_form), color=GREY, ls="-", label="closed form, head seas")

    ax.set(ylabel=f"Rms moment ({'MN m' if si else 'thousand ft-ton'})", ylim=(0, 500_000 * scale))
    ax.legend(loc="upper left")


def strengthening(factors: Array, curves: Mapping[str, Sequence[float]], limit: float) -> None:
    """Draw the chance of yield against the strength, with the chance that the owner will accept."""
    ax = new_axes(3.3)
    for label, pf in curves.items():
        ax.plot(factors, pf, label=label)

    ax.axhline(limit, color=GREY, lw=1, ls="-")
    ax.text(factors[-1], 1.2 * limit, "the owner's limit", ha="right", size=9.5)
    probability_axis(ax, "Chance of yield in twenty years", 1e-4)
    ax.set_xlabel("Section modulus, over that as built")
    ax.legend(loc="upper right")
