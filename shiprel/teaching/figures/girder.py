"""Figures for chapter 8: the strength of the hull girder."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from shiprel import Distribution, strength
from shiprel.arrays import Array
from shiprel.strength.load_shortening import stress
from shiprel.strength.section import elements_of
from shiprel.style import BLUE, GREY, INK, PALE, RED, WIDTH
from shiprel.teaching.figures.axes import density_axis, new_axes
from shiprel.teaching.section_plot import plot_section


def named_section(section: strength.Section) -> None:
    """Draw the tanker's section with the names of its parts."""
    ax = plot_section(section, ax=new_axes(3.6))
    for name, y, z, turn in ("deck", 0, 17.5, 0), ("bottom", 0, -1, 0), ("side", 20, 12, 90), ("bulkhead", 8, 12, 90):
        ax.text(y, z, name, ha="center", va="center", rotation=turn)
    ax.annotate(
        "longitudinals", (-12, 0.6), (-14, 3.6), ha="center", color=BLUE, arrowprops={"arrowstyle": "-", "color": BLUE}
    )
    ax.set_xlim(-21, 21)


def shortening(section: strength.Section) -> None:
    """Draw stress against strain for one stiffener from each of three panels."""
    ax = new_axes(3.2)
    cut = elements_of(section)
    e = np.linspace(-1.5, 3, 181)

    stresses = stress(cut, e[:, None] * cut.yield_stress / cut.young)
    ax.plot(e, 235 * np.clip(e, -1, 1), color=GREY, lw=1, ls=":", label="steel that cannot buckle")
    for name in "bottom", "deck", "bulkhead":
        panel = [p.name for p in section.panels].index(name)
        ax.plot(e, stresses[:, np.argmax((cut.panel == panel) & (cut.web_height > 0))], label=name)
    ax.set(xlabel="Shortening, over the strain at yield", ylabel="Mean compressive stress (MPa)")
    ax.legend(loc="lower right")


def collapse(section: strength.Section) -> None:
    """Draw the two branches of the moment-curvature curve, as sizes."""
    ax, curvature = new_axes(3.4), np.linspace(0, 4e-4, 61)
    moments = np.abs(strength.collapse_curve(section, [curvature, -curvature]).moment) / 1e6
    for sense, moment in zip(("hogging", "sagging"), moments, strict=True):
        ax.plot(1e3 * curvature, moment, label=f"{sense}: {round(moment.max(), -1):,.0f}")
    for name, moment, dashes in (
        ("plastic", section.plastic_moment, "-."),
        ("first yield", section.first_yield_moment, ":"),
    ):
        ax.axhline(moment / 1e6, color=GREY, lw=1, ls=dashes, label=f"{name}: {round(moment / 1e6, -1):,.0f}")
    ax.set(xlabel="Curvature (1/km)", ylabel="Moment (MN m)", ylim=(0, 8500))
    ax.legend(loc="lower right", ncols=2)


def steel_tests(tests: pd.DataFrame, weighted: float) -> None:
    """Draw the COV that each series of tests found, against its size."""
    ax = new_axes(2.9)
    ax.plot(tests.samples, tests["cov"], "o", ls="", ms=5)
    ax.axhline(weighted, color=RED, ls="--", lw=1.2, label="weighted mean")
    ax.set(
        xscale="log", xlabel="Specimens in the series", ylabel="COV of the yield stress", xlim=(6, 3e4), ylim=(0, 0.15)
    )
    ax.legend(loc="upper right")


def ranges(named: dict[str, Distribution]) -> None:
    """Draw the shapes that may be given to one range."""
    figure, axes = plt.subplots(1, len(named), figsize=(WIDTH, 1.9), sharey=True)
    x = np.linspace(0.7, 1.3, 601)
    for ax, (name, variable) in zip(axes, named.items(), strict=True):
        ax.fill_between(x, variable.pdf(x), facecolor=PALE, edgecolor=BLUE, ls="-")
        ax.set(xticks=[0.8, 1.2], yticks=[], ylim=(0, 5.5))
        ax.set_title(f"{name}\nCOV {variable.cov:.3f}", size=9.5)
    figure.supxlabel("True strength over calculated strength", size=10.5)


def fleet(sampled: strength.SampledStrength, ages: Array) -> None:
    """Draw the strengths of the simulated hulls when new and when old."""
    ax, x = new_axes(3), np.linspace(3e9, 11e9, 200)
    for i, color, dashes in (0, BLUE, "-"), (-1, RED, "--"):
        ax.hist(
            sampled.samples[:, i] / 1e6, np.arange(3000, 11001, 250).tolist(), density=True, color=color, alpha=0.25
        )
        density = 1e6 * np.asarray(sampled.distribution.pdf(x[:, None]))[:, i]
        ax.plot(x / 1e6, density, color=color, ls=dashes, label=f"at {ages[i]} years")
    density_axis(ax)
    ax.set_xlabel("Simulated strength in sagging (MN m)")
    ax.legend()


def ageing(ages: Array, betas: Array, coating_life: float) -> None:
    """Draw the annual safety index against age, given its value after so many years of bare steel."""
    ax, years = new_axes(3.1), np.arange(31)
    beta = np.interp(years - coating_life, ages, betas)
    ax.axvspan(0, coating_life, color=PALE, lw=0)
    ax.plot(years, beta, color=BLUE)
    ax.plot(25, beta[25], "o", color=INK)
    ax.set(
        xlabel="Age (years)", ylabel="Safety index for one year", ylim=(0, 4), title=f"At 25 years β is {beta[25]:.1f}"
    )
