"""The pictures behind chapter 13's methods: weights, subsets and a stand-in for a costly function."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from scipy.stats import norm

from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, LOAD, PALE, WIDTH
from shiprel.teaching.figures.axes import density_axis, new_axes, probability_axis


def two_densities(beta: float) -> None:
    """Draw the standard normal density and one that is moved to β, above the weight that corrects for the move."""
    top, bottom = plt.subplots(2, figsize=(WIDTH, 3.9), sharex=True)[1]
    u = np.linspace(-3, beta + 3, 300)

    top.plot(u, norm.pdf(u), label="the true density φ")
    top.plot(u, norm.pdf(u - beta), label="the sampling density h")
    density_axis(top, 0.55, "Density")
    top.legend(loc="upper left", ncols=2)

    bottom.plot(u, norm.pdf(u) / norm.pdf(u - beta), color=INK)
    probability_axis(bottom, "Weight φ/h", 1e-9, 1e3)
    bottom.set_xlabel("u")
    bottom.text(beta + 1.5, 1, "failure", ha="center")

    for ax in top, bottom:
        ax.axvspan(beta, u[-1], color=LOAD, alpha=0.1, lw=0)


def subset_level(clouds: list[Array], margins: list[Array], level: int) -> None:
    """Draw one level of subset simulation for the margin 20 + 4u₁ − 3u₂, with its worst tenth picked out."""
    ax, u1 = new_axes(4), np.linspace(-6, 3.5, 2)
    cut = max(float(np.quantile(margins[level], 0.1)), 0)
    kept = margins[level] <= cut

    for earlier in clouds[:level]:
        ax.plot(*earlier.T, ".", ls="", ms=2, color=PALE)
    ax.plot(*clouds[level][~kept].T, ".", ls="", ms=2.5, color=BLUE)
    ax.plot(*clouds[level][kept].T, "x", ls="", ms=3.5, color=LOAD)

    ax.plot(u1, (20 - cut + 4 * u1) / 3, color=GREY, ls="--", lw=1.2)
    ax.plot(u1, (20 + 4 * u1) / 3, color=INK, ls="-", lw=1.4)
    ax.fill_between(u1, (20 + 4 * u1) / 3, 12, color=LOAD, alpha=0.1, lw=0)
    ax.set(xlim=(-6, 3.5), ylim=(-3.2, 5.5), aspect="equal", xlabel="$u_1$", ylabel="$u_2$")
    ax.set_title(f"{kept.mean():.0%} have a margin below {cut:.1f}")


def stand_in() -> None:
    """Draw a function of one variable, three costly values of it near its zero, and the parabola through them."""
    ax, u, tried = new_axes(3), np.linspace(0.5, 6, 200), np.array([3.0, 4.0, 5.0])

    def margin(at: Array) -> Array:
        return 3 - 0.25 * np.log(norm.sf(at)) ** 2 / 9 + 0.6 * np.sin(0.8 * at)

    ax.plot(u, margin(u), label="the true margin")
    ax.plot(u, np.polyval(np.polyfit(tried, margin(tried), 2), u), label="the parabola")
    ax.plot(tried, margin(tried), "o", ls="", color=INK, label="the costly evaluations")
    ax.axhline(0, color=GREY, lw=1)
    ax.set(xlabel="u", ylabel="G", ylim=(-8, 6))
    ax.legend(loc="lower left")
