"""Figures for chapter 18: a fleet, its rules, and how safe is safe enough."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from shiprel import LeastCost
from shiprel.arrays import Array, Real
from shiprel.sea import FOOT
from shiprel.style import BLUE, GREEN, GREY, INK, RED, WIDTH
from shiprel.teaching.figures.axes import new_axes, scientific

LENGTH_FT = "Length (ft)"
LENGTH_M = "Length (m)"


def as_built(ships: pd.DataFrame, *, si: bool = False) -> None:
    """Draw the mean-value index of each ship against her length."""
    ax = new_axes(3.3)
    per_foot = FOOT if si else 1

    for (kind, group), marker in zip(ships.groupby("kind"), "s^o", strict=True):
        ax.plot(per_foot * group.length_ft, group.beta, marker, ls="", label=str(kind))
    for number in 3, 16, 17:
        place = per_foot * ships.length_ft[number], ships.beta[number]
        ax.annotate(f"ship {number}", place, (7, -3), textcoords="offset points", size=9)

    ax.set(xlabel=LENGTH_M if si else LENGTH_FT, xlim=(480 * per_foot, 1120 * per_foot))
    ax.set(ylabel="Mean-value index β", ylim=(3, 7))
    ax.legend(loc="lower right")


def errors(load_cov: pd.Series, ratios: dict[str, Real]) -> None:
    """Draw how many times too low each method's probability is, against the COV of the load."""
    ax = new_axes(3.2)
    for (label, ratio), marker in zip(ratios.items(), "os^", strict=True):
        ax.plot(load_cov, ratio, marker, ls="", ms=5, label=label)
    ax.set(xlabel="COV of the load", ylabel="Level 3's pf over the method's", yscale="log", xlim=(0.05, 0.25))
    ax.set_yticks([1, 3, 10, 30, 100], ["1", "3", "10", "30", "100"])
    ax.legend()


def assumption(exceedance: Array, curves: dict[str, Real]) -> None:
    """Draw the implied index against the chance that is assumed for the rule's wave moment."""
    ax = new_axes(3.1)
    for label, beta in curves.items():
        ax.plot(exceedance, beta, label=label)
    ax.axvline(0.01, color=GREY, ls=":", lw=1.2)
    ax.set(xscale="log", xlabel="Assumed chance that one peak exceeds the rule's wave moment", ylabel="Implied β")
    ax.legend()


def two_rules(lengths: Array, shares: Array, rules: dict[str, Real], target: float, *, si: bool = False) -> None:
    """Draw the index of a family of ships under each rule, side by side. The lengths are in feet, or in metres."""
    axes = plt.subplots(1, len(rules), sharey=True, figsize=(WIDTH, 3.4))[1]
    for ax, (title, beta) in zip(axes, rules.items(), strict=True):
        for share, row in zip(shares.ravel(), np.asarray(beta), strict=True):
            ax.plot(lengths, row, label=f"{share:g}")
        ax.axhline(target, color=GREY, lw=1, ls="-")
        ax.set(title=title, xlabel=LENGTH_M if si else LENGTH_FT, xticks=[100, 200, 300] if si else [400, 700, 1000])
    axes[0].set_ylabel("β for 20 years")
    axes[0].figure.legend(
        *axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, title="Still water over the rule's"
    )


def costs(size: Array, initial: Array, best: LeastCost) -> None:
    """Draw the cost of building, the expected later costs, and their sum."""
    ax = new_axes(3.4)
    ax.plot(size, best.totals, color=INK, ls="-", label="expected total")
    ax.plot(size, initial, color=BLUE, ls="--", label="building her")
    ax.fill_between(size, initial, best.totals, color=RED, alpha=0.2, label="loss and repairs")
    ax.plot(best.size, best.cost, "D", color=GREEN, ls="")
    ax.set(xlabel="Section modulus over the rule's", ylabel="Cost (% of the rule ship's price)", ylim=(95, 110))
    ax.set_title(f"Least at {best.size:.2f} of the rule: β = {best.beta:.2f}, pf = {scientific(best.pf)}")
    ax.legend(loc="lower right")
