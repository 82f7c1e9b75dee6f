"""Figures for the second sitting of chapter 4: fitting a distribution. Moments are in MN m."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Exponential
from shiprel.arrays import Array
from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures.axes import density_axis, new_axes
from shiprel.teaching.figures.sketch import WATER


def three_candidates(data: Array, scales: list[float]) -> None:
    """Draw some exponential densities, each with its height at every observed value."""
    axes = plt.subplots(1, len(scales), figsize=(WIDTH, 2.9), sharey=True)[1]
    x = np.linspace(0, 400, 200)

    for ax, scale in zip(axes, scales, strict=True):
        heights = np.asarray(Exponential(scale).pdf(data))
        ax.plot(x, Exponential(scale).pdf(x))
        ax.vlines(data, 0, heights, color=RED)
        ax.plot(data, heights, "o", color=RED, ms=4, clip_on=False)
        ax.set(title=f"λ = {scale:g} MN m\nproduct {heights.prod() * 1e9:.1f} × 10⁻⁹", xlabel="Amplitude (MN m)")

    axes[0].set(ylabel="Density (per MN m)", ylim=(0, 0.012))


def likelihood_hill(shapes: Array, scales: Array, log_likelihood: Array) -> None:
    """Draw contours of a log-likelihood that has a row for each shape, and mark its top."""
    ax, below_top = new_axes(3.2), log_likelihood - log_likelihood.max()
    contours = ax.contour(scales, shapes, below_top, [-20, -10, -5, -2], colors=BLUE, linestyles="-", linewidths=1.1)
    ax.clabel(contours, fontsize=9)

    row, column = np.argwhere(below_top == 0)[0]
    ax.plot(scales[column], shapes[row], "o", color=RED)
    ax.set(xlabel="Scale λ (MN m)", ylabel="Shape ξ")


def bootstrap(ratios: Array) -> None:
    """Draw a histogram of the simulated estimates over the value behind them, with its middle 90%."""
    ax = new_axes(2.8)
    ax.hist(ratios, 50, density=True, color=WATER, ec=GREY, lw=0.4)

    for share in 0.05, 0.95:
        ratio = np.quantile(ratios, share)
        ax.axvline(ratio, color=INK, ls="--", lw=1.1)
        ax.text(ratio, 1.02, f"{share:.0%} are below {ratio:.2f}", ha="center", transform=ax.get_xaxis_transform())

    density_axis(ax)
    ax.set_xlabel("Estimated level, over the true level of the simulated world")
