"""Figures for chapter 15: fatigue damage."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from shiprel import Weibull, fatigue, sea
from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, RED, WIDTH
from shiprel.teaching.figures.axes import FREQUENCY, blank_axes, density_axis, new_axes

RANGE = "Stress range (MPa)"


def welded_detail() -> None:
    """Draw a bracket welded to a plate, with a crack at the toe of the weld."""
    ax = blank_axes(10, 2.9)
    ax.fill([1.5, 8.5, 8.5, 1.5], [0.3, 0.3, 1, 1], fc=PALE, ec=INK, ls="-")
    ax.fill([4.6, 6.4, 6.4, 4.6], [1, 1, 2.6, 2.6], fc=PALE, ec=INK, ls="-")
    for toe, root in (4.1, 4.6), (6.9, 6.4):
        ax.fill([toe, root, root], [1, 1, 1.5], fc=GREY, ec=INK, ls="-")
    ax.plot([4.1, 4.06, 4.12, 4.07], [1, 0.87, 0.75, 0.6], color=RED, lw=2.2, ls="-")
    for x in 0.2, 8.7:
        ax.annotate("", (x, 0.65), (x + 1.1, 0.65), arrowprops={"arrowstyle": "<|-|>", "color": BLUE, "lw": 1.8})
    for text, point, place in ("crack at the toe", (4.05, 1.02), (2.5, 1.9)), ("weld", (6.6, 1.2), (7.8, 1.9)):
        ax.annotate(text, point, place, ha="center", arrowprops={"arrowstyle": "-", "color": INK, "lw": 0.8})
    ax.text(5.5, 1.9, "bracket", ha="center")
    ax.text(5.5, 0.65, "deck plate", ha="center", va="center")


def specimens(ranges: Array, lives: Array, fitted: fatigue.SNCurve) -> None:
    """Draw the lives of some specimens, with the mean and the design curve that were fitted to them."""
    ax = new_axes(3.3)
    stress = np.array([50, 320])

    ax.loglog(lives, ranges, "o", color=INK, ms=4, mfc="none", ls="", label="one specimen")
    ax.loglog(fitted.mean.cycles(stress), stress, color=RED, ls="--", label="mean curve")
    ax.loglog(fitted.design.cycles(stress), stress, color=BLUE, ls="-", label="design curve")

    ax.set(xlabel="Cycles to a crack, N", ylabel=RANGE, xlim=(2e4, 2e7), ylim=(50, 320))
    ax.set_yticks([50, 100, 200, 300], ["50", "100", "200", "300"])
    ax.set_yticks([], minor=True)
    ax.legend()


def curves(named: dict[str, fatigue.SNCurve]) -> None:
    """Draw S-N curves."""
    ax, cycles = new_axes(3.4), np.geomspace(1e4, 1e9, 101)
    for label, curve in named.items():
        ax.loglog(cycles, curve.stress_range(cycles), label=label)
    ax.set(xlabel="Cycles to a crack, N", ylabel=RANGE, ylim=(10, 600))
    ax.set_yticks([10, 20, 50, 100, 200, 500], ["10", "20", "50", "100", "200", "500"])
    ax.legend()


def counting(series: list[int]) -> None:
    """Draw a short record with its one closed cycle, and what is left without it."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 2.7), sharey=True)[1]
    x, kept = np.arange(len(series)), [0, 1, 2, 3, 6, 7, 8]
    left.plot(x, series, "o-", ms=4)
    left.fill([4, 5, 5 + 4 / 7], [series[4], series[5], series[4]], color=RED, alpha=0.35, lw=0)
    left.plot([4, 5], series[4:6], color=RED, ls="-", lw=3)
    right.plot(x[kept], np.take(series, kept), "o-", ms=4)
    for ax, title in (left, "One cycle closes"), (right, "Six half cycles are left"):
        ax.set(title=title, xticks=[], xlabel="Time", xlim=(-0.3, 8.3))
    left.set_ylabel("Stress (MPa)")


def cubes(scale: float) -> None:
    """Draw the density of Rayleigh ranges, and the same density weighted by the cube of the range."""
    ax = new_axes(2.8)
    ranges = np.linspace(0, 3.5 * scale, 200)
    density = Weibull.from_parameters(scale=scale, shape=2).pdf(ranges)
    harm = ranges**3 * density

    ax.plot(ranges, density, label="share of the cycles")
    ax.plot(ranges, harm / np.trapezoid(harm, ranges), label="share of the damage")
    ax.set_xlabel(RANGE)
    density_axis(ax, label="Share in each MPa")
    ax.legend()


def wide_band(stress: sea.Spectrum, ratios: dict[str, float]) -> None:
    """Draw a spectrum and its record, beside each method's damage over the counted damage."""
    _, axes = plt.subplot_mosaic([["spectrum", "bars"], ["record", "bars"]], figsize=(WIDTH, 3.5))
    record = sea.simulate(stress, 100, step=0.1, rng=1)
    axes["spectrum"].fill_between(stress.omega, stress.density, color=BLUE, alpha=0.5, lw=0)
    axes["spectrum"].set(xlabel=FREQUENCY, ylabel="Spectrum", yticks=[], ylim=(0, 1700))
    axes["record"].plot(record.time, record.values, lw=0.9)
    axes["record"].set(xlabel="Simulated time (s)", ylabel="MPa", ylim=(-65, 65))
    bars = axes["bars"].bar(
        [name.title().replace("-", "-\n") for name in ratios], list(ratios.values()), color=GREEN, width=0.6
    )
    axes["bars"].bar_label(bars, fmt="%.2f", label_type="center", color="white", weight="bold")
    axes["bars"].axhline(1, color=INK, lw=1)
    axes["bars"].set(ylabel="Damage, over that by rainflow", ylim=(0, 1.9))


def _damage_shares(ax: Axes, curve: fatigue.SNCurve, loading: fatigue.Loading) -> None:
    edges = np.arange(0, 251, 5)
    harm = -np.diff(loading.exceedances(edges)) / curve.cycles(edges[1:] - 2.5)
    ax.stairs(harm, edges, orientation="horizontal", fill=True, color=LOAD, alpha=0.6)
    ax.set(xlabel="Damage in each 5 MPa", ylim=(0, 250))


def load_spectrum(curve: fatigue.SNCurve, loading: fatigue.Loading, most: float) -> None:
    """Draw the cyclic load spectrum beside the damage that each range does."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3.3), sharey=True, width_ratios=[3, 2])
    ranges = np.linspace(0, 250, 251)
    left.plot(np.log10(loading.exceedances(ranges)), ranges)
    left.set(xlabel="Cycles in 25 years that are larger", ylabel=RANGE, xlim=(0, 8))
    left.set_xticks([0, 2, 4, 6, 8], ["1", "100", "10⁴", "10⁶", "10⁸"])
    _damage_shares(right, curve, loading)
    right.set_xlim(0, most)
    figure.suptitle(f"The damage is {fatigue.damage(curve, loading):.2f}", size=11)


def storms(exponents: Array, allowable: dict[str, Array]) -> None:
    """Draw the allowable range in the design wave against the exponent of the stress."""
    ax = new_axes(3)
    for label, values in allowable.items():
        ax.plot(exponents, values, label=label)
    ax.set(xlabel="Exponent α", ylabel="Allowable range (MPa)", ylim=(0, None))
    ax.legend()
