"""Figures for chapter 4: long-term loads. Moments are in N m, and are drawn in MN m."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import LogNorm, Normalize

from shiprel import Distribution, Fit, loads, sea
from shiprel.arrays import Array
from shiprel.reliability.fitting.estimators import plotting_positions
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, RED
from shiprel.teaching.figures.axes import density_axis, new_axes, probability_axis

MOMENT = "Amplitude of the wave moment (MN m)"
X = np.linspace(0, 5e9, 251)


def _cells(ax: Axes, scatter: sea.Scatter, values: Array, norm: Normalize, cmap: str) -> QuadMesh:
    ax.set(xlabel="Tz (s)", xlim=(3, 17), ylim=(0, 18), yticks=np.arange(0, 19, 3))
    ax.grid(False)
    return ax.pcolormesh(scatter.period, scatter.hs, np.ma.masked_equal(values, 0), norm=norm, cmap=cmap)


def climates(named: dict[str, sea.Scatter], model: sea.SeaStateModel) -> None:
    """Draw two scatter diagrams, the second under the contours of its fitted model."""
    figure, axes = plt.subplots(1, 2, sharey=True)
    for ax, (name, scatter) in zip(axes, named.items(), strict=True):
        mesh = _cells(ax, scatter, scatter.probability, LogNorm(3e-7, 0.1), "Blues")
        ax.set_title(name)
    period, hs = np.meshgrid(np.linspace(3, 17, 140), np.linspace(0, 18, 180))
    axes[1].contour(period, hs, model.pdf(hs, period), [1e-6, 1e-4, 1e-2], colors=RED, linewidths=1.1)
    axes[1].text(3.4, 17.4, "model: 10⁻², 10⁻⁴ and 10⁻⁶", color=RED, size=9, va="top")
    axes[0].set_ylabel("Hs (m)")
    figure.colorbar(mesh, ax=axes, label="Share of the time")


def _exceedance_axes() -> Axes:
    ax = new_axes()
    probability_axis(ax, "Chance that one cycle exceeds it", 1e-10)
    ax.axhline(1e-8, color=GREY, lw=0.8)
    ax.set(xlabel=MOMENT, xlim=(0, 4500))
    return ax


def four_seas(weights: Array, rms: Array) -> None:
    """Draw the term of each of a few sea states, and their sum. Here the moments are in MN m."""
    ax, x = new_axes(3.5), np.linspace(0, 2500, 251)
    terms = weights * np.exp(-0.5 * (x[:, None] / rms) ** 2)

    for letter, term in zip("ABCD", terms.T, strict=True):
        ax.plot(x, term, color=BLUE, ls="--", lw=1.1)
        box = {"fc": "white", "lw": 0, "pad": 1}
        ax.text(x[np.argmax(term < 3e-5)] - 70, 3e-5, letter, ha="right", color=BLUE, bbox=box)

    ax.plot(x, terms.sum(axis=1), color=LOAD, ls="-", label="the sum", zorder=1)
    probability_axis(ax, "Chance that one cycle exceeds it", 1e-6)
    ax.set_xlabel(MOMENT)
    ax.legend()


def wave_coefficients(lengths: Array, by_rule: Array, ours: Array) -> None:
    """Draw the rule's wave coefficient against length, with the one that would give our own moment."""
    ax = new_axes(3)
    ax.plot(lengths, by_rule, label="the rule")
    ax.plot(lengths, ours, "o", label="from our long-term sum")
    ax.set(xlabel="Length (m)", ylabel="Wave coefficient", ylim=(0, 13), xlim=(90, 360))
    ax.legend(loc="lower right")


def sum_of_rayleighs(life: loads.LongTerm) -> None:
    """Draw the long-term curve over the parts that some of the classes of height give."""
    ax, cells = _exceedance_axes(), life.cells.query("rms > 0")
    cells = cells.assign(weight=cells.time / cells.tz / (cells.time / cells.tz).sum())
    for hs in 1.5, 3.5, 6.5, 10.5, 14.5:
        rows = cells[cells.hs == hs]
        part = np.exp(-0.5 * (X[:, None] / rows.rms.to_numpy()) ** 2) @ rows.weight.to_numpy()
        ax.plot(X / 1e6, part, color=BLUE, ls="--", lw=1.1, label="the part from one class of Hs" if hs < 2 else None)
        box = {"fc": "white", "lw": 0, "pad": 1}
        ax.text(X[np.argmax(part < 1e-9)] / 1e6, 1e-9, f"{hs} m", ha="center", size=9, color=BLUE, bbox=box)
    ax.plot(X / 1e6, life.sf(X), color=LOAD, ls="-", label="the sum")
    ax.legend()


def contributions(life: loads.LongTerm, scatter: sea.Scatter, probability: float) -> None:
    """Draw the share of the exceedances of one level that each sea state gives."""
    ax, level = new_axes(3.5), float(life.isf(probability))
    shares = life.contributions(level).unstack().reindex(index=scatter.hs, columns=scatter.period).fillna(0)
    mesh = _cells(ax, scatter, 100 * shares.to_numpy() + 1e-9 * scatter.probability, Normalize(-0.5, 10), "Oranges")
    mean = shares.sum(axis=1) @ scatter.hs
    ax.set(ylabel="Hs (m)", title=f"Cycles above {level / 1e6:,.0f} MN m come at a mean Hs of {mean:.1f} m")
    ax.figure.colorbar(mesh, label="Share of those cycles (%)").ax.set_ylim(0, 10)


def maxima(named: dict[str, Distribution], rule: loads.RuleMoments) -> None:
    """Draw the densities of the largest moment in several periods, with the rule's wave moments."""
    ax, x = new_axes(3.3), np.linspace(1.5e9, 4.5e9, 301)
    for label, largest in named.items():
        ax.plot(x / 1e6, largest.pdf(x), label=label)
    for name, moment, side in (
        ("rule, hogging ", rule.wave_hogging, "right"),
        (" rule, sagging", -rule.wave_sagging, "left"),
    ):
        ax.axvline(moment / 1e6, color=INK, lw=1, ls=":")
        ax.text(moment / 1e6, 2.25e-9, name, ha=side)
    density_axis(ax, 2.45e-9)
    ax.set_xlabel("Largest wave moment (MN m)")
    ax.legend(loc="upper left")


def extrapolation(fit: Fit, limits: tuple[Array, Array], probabilities: Array, life: Distribution) -> None:
    """Draw a fit to moments in MN m, with its confidence limits, beside the distribution behind the data."""
    ax, n = _exceedance_axes(), fit.data.size
    ranks = np.unique(np.geomspace(1, n, 60).round().astype(int))
    ax.fill_betweenx(probabilities, *limits, color=GREEN, alpha=0.2, lw=0, label="90% confidence limits")
    ax.plot(fit.distribution.isf(probabilities), probabilities, color=GREEN, ls="--", label="Weibull fit")
    ax.plot(X / 1e6, life.sf(X), color=LOAD, ls="-", label="the truth")
    ax.plot(fit.data[-ranks], plotting_positions(n)[ranks - 1], "o", ls="", ms=3, color=INK, label="simulated cycles")
    ax.set_title(f"The fit gives {fit.distribution.isf(1e-8):,.0f} MN m at 10⁻⁸")
    ax.legend(loc="upper right")
