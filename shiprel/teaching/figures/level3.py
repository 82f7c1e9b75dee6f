"""Figures for chapter 9: Level 3.

Moments are drawn in MN m. A function that takes ``unit`` is given them in that many N m, by default in ft-ton.
"""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution, direct_integration, pf_from_beta
from shiprel.arrays import Array
from shiprel.cases import FT_TON
from shiprel.cases.tanker_extremes import MODELS
from shiprel.cases.tanker_failure import MISREAD, TABLE_10_1
from shiprel.style import GREEN, GREY, INK, LOAD, STRENGTH, WIDTH
from shiprel.teaching.figures.axes import density_axis, new_axes, probability_axis, scientific
from shiprel.teaching.figures.extremes import model_line


def joint_density(strength: Distribution, load: Distribution, unit: float = FT_TON, *, upright: bool = True) -> None:
    """Draw contours of the joint density, the failure region, and one upright or level strip of the integral."""
    ax, r, q = new_axes(3.9), np.linspace(2700, 13400, 300), np.linspace(3600, 7900, 300)
    density = np.outer(load.pdf(q * 1e6 / unit), strength.pdf(r * 1e6 / unit))

    levels = {1e-4: "0.0001", 1e-3: "0.001", 1e-2: "0.01", 0.1: "0.1", 0.5: "0.5"}
    contours = ax.contour(r, q, density / density.max(), list(levels), colors=STRENGTH, linewidths=1)
    ax.clabel(contours, fmt=levels, fontsize=8.5, manual=[(8500, height) for height in (7000, 6600, 6200, 5750, 5350)])

    ax.fill_between(r, r, q[-1], color=LOAD, alpha=0.1, lw=0)
    ax.plot(r, r, color=INK, lw=1.2)
    ax.text(3000, 7500, "failure")
    ax.text(12200, 7500, "safe")

    pointer = {"arrowstyle": "->"}
    if upright:
        strip = np.array([4900, 5100])
        ax.fill_between(strip, strip, q[-1], color=LOAD, alpha=0.6, lw=0)
        ax.annotate("one strip:\n$R = x$, $Q > x$", (5100, 7200), (5500, 7350), arrowprops=pointer)
    else:
        strip = np.array([5150, 5250])
        ax.fill_betweenx(strip, r[0], strip, color=LOAD, alpha=0.6, lw=0)
        ax.annotate("one strip:\n$Q = x$, $R < x$", (3500, 5250), (2850, 6200), arrowprops=pointer)

    ax.set(xlim=(r[0], r[-1]), ylim=(q[0], q[-1]))
    ax.set(xlabel="Ultimate strength $R$ (MN m)", ylabel="Largest total moment $Q$ (MN m)")


def integrand(strength: Distribution, load: Distribution, unit: float = FT_TON) -> None:
    """Draw the two factors of the integrand above their product, on fixed axes."""
    figure, (top, bottom) = plt.subplots(2, figsize=(WIDTH, 4.4), sharex=True)
    x, result = np.linspace(1800, 12200, 500), direct_integration(strength, load)
    density, exceedance = np.asarray(strength.pdf(x * 1e6 / unit)), np.asarray(load.sf(x * 1e6 / unit))
    share = density * exceedance / np.trapezoid(density * exceedance, x)

    top.plot(x, density / density.max(), color=STRENGTH, ls="-", label="$f_R(x)$, scaled to a peak of 1")
    top.plot(x, exceedance, color=LOAD, ls="--", label="$P(Q > x)$")
    top.set(ylim=(0, 1.35), yticks=[0, 0.5, 1], ylabel="The two factors")
    top.legend(loc="upper center", ncols=2, borderaxespad=0)

    bottom.fill_between(x, share, facecolor=(GREEN, 0.25), edgecolor=GREEN, lw=1.5)
    density_axis(bottom, 0.0012, "Product, divided by $p_f$")
    bottom.set_xlabel("Strength $x$ (MN m)")

    for ax in top, bottom:
        ax.axvline(x[share.argmax()], ymax=0.76 if ax is top else 1, color=GREY, lw=1)
    figure.suptitle(f"Failure probability {scientific(float(result.pf))}, β = {result.beta:.2f}", size=11)


def two_tails(strengths: dict[str, Distribution], hump: float) -> None:
    """Draw some models of one strength in MN m, as densities and as lower tails, and mark where failures lie."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3.1))[1]
    x = np.linspace(3000, 13000, 300)

    for name, strength in strengths.items():
        left.plot(x, strength.pdf(x), label=name)
        right.plot(x, strength.cdf(x))

    density_axis(left, 0.00052)
    left.legend(loc="upper left")
    probability_axis(right, "Chance of being weaker", 1e-6)
    right.set_xlim(3000, 9000)

    for ax in left, right:
        ax.axvline(hump, color=GREY, lw=1, ymax=0.6 if ax is left else 1)
        ax.set_xlabel("Strength (MN m)")


def table_10_1(n_peaks: Array, computed: dict[str, Array]) -> None:
    """Draw computed curves through the report's printed values, leaving out those misread in the scan."""
    ax = new_axes(4)
    for label, pf in computed.items():
        ax.plot(n_peaks, 1e3 * pf, lw=1.5, **model_line(label))
    printed = [
        (n, 1e3 * float(text))
        for n, row in TABLE_10_1.items()
        for model, text in zip(MODELS, row, strict=True)
        if (n, model) not in MISREAD
    ]
    ax.plot(*np.transpose(printed), "o", ls="", color=INK, ms=2.5, label="printed in the report")
    ax.set(xlim=(0, 285), ylim=(0, None), xlabel="Number of peaks $N$", ylabel="Probability of collapse (per thousand)")
    ax.legend(loc="lower right")


def one_hull_or_many(n_peaks: Array, exact: Array, fresh_strength: Array) -> None:
    """Draw the exact failure probability beside that of independent trials."""
    ax = new_axes()
    ax.plot(n_peaks, exact, label="one hull meets every peak (exact)")
    ax.plot(n_peaks, fresh_strength, label="a new hull for each peak (eq. 9.7)")
    ax.set(xscale="log", xlabel="Number of peaks $N$")
    probability_axis(ax, "Probability of collapse", 1e-5, 1.5)
    ax.legend(loc="lower right")


def index_against_probability(beta: Array, curves: dict[str, Array]) -> None:
    """Draw the exact failure probability against the second-moment index, for several pairs of families."""
    ax = new_axes(4.2)
    ax.plot(beta, pf_from_beta(beta), color=GREY, ls="-", lw=4, alpha=0.5, label="both normal: Φ(−β)")
    for label, pf in curves.items():
        ax.plot(beta, pf, label=label)
    ax.set_xlabel("Safety index from means and standard deviations")
    probability_axis(ax, "Exact failure probability", 1e-12)
    ax.legend(loc="lower left", title="Strength, load", alignment="left")
