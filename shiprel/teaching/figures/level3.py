"""Figures for chapter 9: Level 3."""

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution, direct_integration, pf_from_beta
from shiprel.arrays import Array
from shiprel.cases.tanker_extremes import MODELS
from shiprel.cases.tanker_failure import MISREAD, TABLE_10_1
from shiprel.style import GREEN, GREY, INK, LOAD, STRENGTH, WIDTH
from shiprel.teaching.figures.axes import density_axis, moment_axis, new_axes, probability_axis, scientific
from shiprel.teaching.figures.extremes import model_line


def joint_density(strength: Distribution, load: Distribution) -> None:
    """Draw contours of the joint density, the failure region, and one strip of the integral."""
    ax, r, q = new_axes(4.2), np.linspace(0.9e6, 4.4e6, 300), np.linspace(1.2e6, 2.6e6, 300)
    density = np.outer(load.pdf(q), strength.pdf(r))
    levels = {1e-4: "0.0001", 1e-3: "0.001", 1e-2: "0.01", 0.1: "0.1", 0.5: "0.5"}
    contours = ax.contour(r, q, density / density.max(), list(levels), colors=STRENGTH, linewidths=1)
    labels_at = [(2.8e6, height) for height in (2.3e6, 2.17e6, 2.03e6, 1.89e6, 1.76e6)]
    ax.clabel(contours, fmt=levels, fontsize=8.5, manual=labels_at)
    ax.fill_between(r, r, q[-1], color=LOAD, alpha=0.1, lw=0)
    ax.plot(r, r, color=INK, lw=1.2)
    strip = np.array([1.62e6, 1.68e6])
    ax.fill_between(strip, strip, q[-1], color=LOAD, alpha=0.6, lw=0)
    ax.annotate("one strip:\n$R = x$, $Q > x$", (1.68e6, 2.38e6), (1.82e6, 2.42e6), arrowprops={"arrowstyle": "->"})
    ax.text(0.98e6, 2.42e6, "failure")
    ax.text(4.0e6, 2.42e6, "safe")
    ax.set(xlim=(r[0], r[-1]), ylim=(q[0], q[-1]))
    moment_axis(ax, "Ultimate strength $R$", si=False)
    moment_axis(ax, "Largest total moment $Q$", vertical=True, si=False)


def integrand(strength: Distribution, load: Distribution) -> None:
    """Draw the two factors of the integrand above their product, on fixed axes."""
    x, result = np.linspace(0.6e6, 4e6, 500), direct_integration(strength, load)
    density, exceedance = np.asarray(strength.pdf(x)), np.asarray(load.sf(x))
    share = density * exceedance / result.pf
    figure, (top, bottom) = plt.subplots(2, figsize=(WIDTH, 4.4), sharex=True)
    top.plot(x, density / density.max(), color=STRENGTH, ls="-", label="$f_R(x)$, scaled to a peak of 1")
    top.plot(x, exceedance, color=LOAD, ls="--", label="$P(Q > x)$")
    top.set(ylim=(0, 1.35), yticks=[0, 0.5, 1], ylabel="The two factors")
    top.legend(loc="upper center", ncols=2, borderaxespad=0)
    bottom.fill_between(x, share, facecolor=(GREEN, 0.25), edgecolor=GREEN, lw=1.5)
    for ax in top, bottom:
        ax.axvline(x[share.argmax()], ymax=0.76 if ax is top else 1, color=GREY, lw=1)
    density_axis(bottom, 3.6e-6, "Product, divided by $p_f$")
    moment_axis(bottom, "Strength $x$", si=False)
    figure.suptitle(f"Failure probability {scientific(float(result.pf))}, β = {result.beta:.2f}", size=11)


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
    ax.plot(*np.transpose(printed), "o", ls="", color=INK, ms=2.5, label="printed in Table 10.1")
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
