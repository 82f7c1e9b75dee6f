"""Figures for primer A: probability in an hour."""

from __future__ import annotations

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch

from shiprel import Distribution, Lognormal, Normal, Weibull
from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, PALE, RED, WIDTH
from shiprel.teaching.figures.axes import blank_axes, density_axis, new_axes, probability_axis

YIELD_STRESS = "Yield stress (MPa)"
POINTER = {"arrowstyle": "->", "color": INK}
BARS: dict[str, Any] = {"facecolor": PALE, "edgecolor": GREY, "linewidth": 0.5, "linestyle": "-"}


def welds() -> None:
    """Draw a hundred welds, with a frame round the porous ones and another round the cracked ones."""
    ax = blank_axes(21, 8)
    columns, rows = np.meshgrid(np.arange(1, 21), np.arange(2, 7))
    ax.scatter(columns, rows, s=28, color=INK, zorder=3)

    for left, width, pad, color, dash in (6.75, 3.5, 0.25, BLUE, "-"), (9.8, 1.4, 0.4, RED, "--"):
        look: dict[str, Any] = {"boxstyle": f"round,pad={pad}", "fc": (color, 0.15), "ec": color, "ls": dash, "lw": 1.8}
        ax.add_patch(FancyBboxPatch((left, 1.7), width, 4.6, **look))

    ax.text(9.4, 7.15, "$A$: porous, 20 welds", color=BLUE, ha="right")
    ax.text(10.3, 7.15, "$B$: cracked, 10 welds", color=RED)
    ax.annotate("$A$ and $B$: 5 welds", (10, 1.7), (10, 0.15), ha="center", arrowprops=POINTER)


def at_least_one(p: float) -> None:
    """Draw the chance of at least one occurrence against the number of trials."""
    ax = new_axes(3.1)
    n = np.arange(401)

    ax.plot(n, 1 - (1 - p) ** n, label="exact, $1 - (1 - p)^n$")
    ax.plot(n, n * p, label="adding the chances, $np$")
    ax.axhline(1, color=GREY, lw=1, ls=":")

    ax.set(xlabel="Number of waves $n$", ylabel="Chance of at least one", ylim=(0, 1.2))
    ax.legend(loc="lower right")


def inspection_tree() -> None:
    """Draw how a thousand welds divide, first by their state and then by the result of a test."""
    ax = blank_axes(10, 4.4)
    root, cracked, sound = (1, 2.2), (4.5, 3.3), (4.5, 1.1)
    branches = [
        (root, cracked, "0.1", "100 cracked", GREY),
        (root, sound, "0.9", "900 not cracked", GREY),
        (cracked, (8.5, 3.9), "0.9", "90 alarms", RED),
        (cracked, (8.5, 2.7), "0.1", "10 pass", GREY),
        (sound, (8.5, 1.7), "0.2", "180 alarms", RED),
        (sound, (8.5, 0.5), "0.8", "720 pass", GREY),
    ]

    _node(ax, root, "1,000 welds", GREY)
    for start, end, chance, text, color in branches:
        ax.plot([start[0], end[0]], [start[1], end[1]], color=GREY, ls="-", lw=1.2)
        _node(ax, end, text, color)

        offset = 0.3 * np.sign(end[1] - start[1])
        ax.text((start[0] + end[0]) / 2, (start[1] + end[1]) / 2 + offset, f"× {chance}", ha="center", va="center")


def _node(ax: Axes, place: tuple[float, float], text: str, color: str) -> None:
    box = {"boxstyle": "round,pad=0.45", "fc": "white", "ec": color, "lw": 1.5}
    ax.text(*place, text, ha="center", va="center", bbox=box, weight="bold" if color == RED else "normal")


def histogram(stresses: Array, steel: Distribution) -> None:
    """Draw a histogram of yield stresses under their density. More values get narrower bins."""
    ax = new_axes(3.3)
    width = next(width for most, width in ((100, 20), (1_000, 10), (10_000, 5), (np.inf, 2)) if stresses.size <= most)
    x = np.linspace(200, 360, 300)

    counts, edges = np.histogram(stresses, np.arange(200, 361, width))
    ax.bar(edges[:-1], counts / stresses.size / width, width, align="edge", label="histogram", **BARS)
    ax.plot(x, steel.pdf(x), color=BLUE, ls="-", label="density $f(x)$")

    ax.set(xlabel=YIELD_STRESS, ylabel="Fraction of plates per MPa", ylim=(0, 0.03), yticks=[0, 0.01, 0.02, 0.03])
    ax.set_title(f"{stresses.size:,} plates, in bins {width} MPa wide")
    ax.legend(loc="upper right")


def area_and_height(steel: Distribution, level: float) -> None:
    """Draw the area under a density up to a level, and the same number as a height of the distribution function."""
    above, below = plt.subplots(2, figsize=(WIDTH, 4.9), sharex=True, height_ratios=[2, 3])[1]
    x = np.linspace(200, 360, 321)
    chance, median = float(steel.cdf(level)), float(steel.ppf(0.5))

    above.plot(x, steel.pdf(x))
    above.fill_between(x, steel.pdf(x), where=list(x <= level), color=RED, alpha=0.35, lw=0)
    above.annotate(f"area {chance:.3f}", (level - 8, 0.003), (215, 0.011), arrowprops=POINTER)
    above.text(282, 0.005, f"area {1 - chance:.3f}", ha="center")
    above.set(ylabel="$f(x)$ (per MPa)", ylim=(0, 0.022))

    below.plot(x, steel.cdf(x))
    below.plot([level, level, 200], [0, chance, chance], color=RED, ls="--", lw=1.4)
    below.plot([200, median, median], [0.5, 0.5, 0], color=INK, ls=":", lw=1.4)
    below.text(203, chance + 0.03, f"height {chance:.3f}")
    below.text(median + 2, 0.05, f"median, {median:.0f} MPa")
    below.set(xlabel="Yield stress $x$ (MPa)", ylabel="$F(x)$", ylim=(0, 1.03), yticks=[0, 0.25, 0.5, 0.75, 1])


def two_scales(waves: Distribution) -> None:
    """Draw the exceedance probability of a wave's height on an ordinary and on a logarithmic scale."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3.2))[1]
    x, marks = np.linspace(0, 13, 200), np.array([8, 12])

    for ax, title in (left, "Ordinary scale"), (right, "Logarithmic scale"):
        ax.plot(x, waves.sf(x))
        ax.plot(marks, waves.sf(marks), "o", color=RED, clip_on=False, zorder=3)
        ax.set(xlabel="Wave height $x$ (m)", title=title, xticks=range(0, 13, 2))

    left.set(ylabel="$P(X > x)$", ylim=(0, 1))
    probability_axis(right, "$P(X > x)$", 1e-7)


def balance(values: Array, chances: Array) -> None:
    """Draw probabilities as weights on a plank, which balances at the mean."""
    ax = new_axes(2.6)
    mean = float(values @ chances)

    bars = ax.bar(values, chances, 0.3, color=BLUE, alpha=0.7)
    ax.bar_label(bars, [f"probability {chance}" for chance in chances], padding=3)
    ax.plot([0.5, 4.5], [0, 0], color=INK, lw=3, ls="-")
    ax.fill([mean, mean - 0.12, mean + 0.12], [-0.01, -0.12, -0.12], color=RED)
    ax.text(mean + 0.2, -0.09, f"the mean, {mean:g} mm")

    ax.set(xlabel="Thickness lost to rust (mm)", xlim=(0, 5), ylim=(-0.12, 0.5), yticks=[])
    ax.spines["left"].set_visible(False)
    ax.grid(False)


def standardising(steel: Normal, level: float) -> None:
    """Draw the standard normal density, with the same axis marked in MPa along the top."""
    ax = new_axes(3.4)
    u = np.linspace(-4, 4, 641)
    density = np.asarray(Normal(0, 1).pdf(u))
    limit = float(steel.to_standard(level))

    ax.plot(u, density)
    ax.fill_between(u, density, where=list(np.abs(u) <= 1), color=BLUE, alpha=0.15, lw=0)
    ax.fill_between(u, density, where=list(u <= limit), color=RED, lw=0)
    ax.text(0, 0.12, "68% of\nthe area", ha="center")
    note = f"below {level:g} MPa:\narea Φ(−{-limit:g})"
    ax.annotate(note, (limit - 0.15, 0.025), (-3.8, 0.13), arrowprops=POINTER)

    ticks = np.arange(-4, 5)
    top = ax.secondary_xaxis("top")
    top.set_xticks(ticks, [f"{stress:.0f}" for stress in np.asarray(steel.from_standard(ticks))])
    top.set_xlabel("Yield stress $x$ (MPa)")
    ax.set(xlabel="Standard deviations from the mean, $u$", ylabel=r"Density $\varphi(u)$", ylim=(0, 0.43))


def _pairs(steel: Normal, rho: float) -> tuple[Array, Array]:
    """Return correlated yield stresses. Every correlation uses the same random numbers, so the points move smoothly."""
    first, other = np.random.default_rng(2).standard_normal((2, 500))
    second = rho * first + np.sqrt(1 - rho**2) * other
    return steel.mean + steel.std * first, steel.mean + steel.std * second


def _plane_with_marginals(steel: Normal) -> tuple[Axes, Axes]:
    """Start the plane of two yield stresses, with a marginal density on two sides. Return it and the upper side."""
    figure = plt.figure(figsize=(WIDTH, 4.6), layout="constrained")
    figure.set_layout_engine("none")  # the axes are placed by hand; this holds however often the figure is saved

    side, tall = 3.2 / WIDTH, 3.2 / 4.6
    plane = figure.add_axes((0.2, 0.12, side, tall))
    top = figure.add_axes((0.2, 0.135 + tall, side, 0.15), sharex=plane)
    right = figure.add_axes((0.21 + side, 0.12, 0.105, tall), sharey=plane)

    x = np.linspace(200, 360, 200)
    top.plot(x, steel.pdf(x), color=GREEN)
    top.text(305, 0.014, "marginal density of $X$")
    right.plot(steel.pdf(x), x, color=GREEN)
    right.text(0.008, 318, "marginal\ndensity of $Y$")
    top.set_ylim(0, 0.021)
    right.set_xlim(0, 0.021)
    top.set_axis_off()
    right.set_axis_off()

    ticks = range(200, 361, 40)
    plane.set(xlim=(200, 360), ylim=(200, 360), xticks=ticks, yticks=ticks)
    plane.set(xlabel="First plate, $x$ (MPa)", ylabel="Second plate, $y$ (MPa)")
    return plane, top


def joint_density(steel: Normal, rho: float) -> None:
    """Draw the contours of a joint density, and one strip of it that adds up to a strip of the marginal density."""
    plane, top = _plane_with_marginals(steel)
    plane.scatter(*_pairs(steel, rho), s=6, color=GREY, alpha=0.6, lw=0)

    x = np.linspace(200, 360, 150)
    first, second = np.meshgrid(steel.to_standard(x), steel.to_standard(x))
    distance = np.sqrt((first**2 - 2 * rho * first * second + second**2) / (1 - rho**2))
    plane.contour(x, x, distance, [0.6, 1.2, 1.8, 2.4], colors=BLUE, linewidths=1.3)

    strip = np.linspace(255, 265, 10)
    plane.axvspan(strip[0], strip[-1], color=RED, alpha=0.25, lw=0)
    top.fill_between(strip, steel.pdf(strip), color=RED, alpha=0.25, lw=0)


def correlated(steel: Normal, rho: float) -> None:
    """Draw pairs of yield stresses, marked by the sign of the product of their deviations."""
    plane, _ = _plane_with_marginals(steel)
    x, y = _pairs(steel, rho)
    alike = (x - steel.mean) * (y - steel.mean) > 0

    plane.scatter(x[alike], y[alike], s=9, color=BLUE, alpha=0.7, lw=0)
    plane.scatter(x[~alike], y[~alike], s=10, color=RED, marker="x", lw=0.7)
    plane.axvline(float(steel.mean), color=GREY, lw=1, ls="-")
    plane.axhline(float(steel.mean), color=GREY, lw=1, ls="-")

    for across, up, sign in (348, 348, "+"), (212, 212, "+"), (212, 348, "−"), (348, 212, "−"):
        plane.text(across, up, sign, color=BLUE if sign == "+" else RED, size=17, ha="center", va="center")
    plane.text(200, 378, f"ρ = {rho:g}".replace("-", "−"), size=12)


def normal_sum(first: Normal, second: Normal, totals: Array) -> None:
    """Draw two normal densities, and a histogram of their sum under the normal density that is predicted for it."""
    ax = new_axes(3.1)
    x = np.linspace(25, 125, 500)
    total = Normal(first.mean + second.mean, np.hypot(first.std, second.std))

    ax.hist(totals, bins=list(np.arange(80, 121, 1.25)), density=True, color=PALE, ec="white", ls="-")
    for name, variable in ("$X$", first), ("$Y$", second), ("$X + Y$", total):
        near = x[np.abs(variable.to_standard(x)) < 4]
        peak = float(variable.pdf(variable.mean))
        ax.plot(near, variable.pdf(near))
        ax.text(float(variable.mean), peak + 0.007, f"{name}: σ = {variable.std:g}", ha="center")

    ax.set(xlabel="Force (kN)", xlim=(25, 125))
    density_axis(ax, 0.155)


def lognormals() -> None:
    """Draw lognormal densities that have one mean and three coefficients of variation."""
    ax = new_axes(3)
    x = np.linspace(0, 3, 500)

    for cov in 0.1, 0.3, 0.8:
        ax.plot(x, Lognormal(1, cov=cov).pdf(x), label=f"$V$ = {cov}")

    ax.set_xlabel("Value divided by the mean")
    density_axis(ax)
    ax.legend()


def weibulls(scale: float) -> None:
    """Draw the densities and the tails of Weibull distributions that have one scale and three shapes."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3.2))[1]
    x = np.linspace(1e-4, 13, 500)

    for shape, note in (1, ", exponential"), (1.5, ""), (3, ""):
        variable = Weibull.from_parameters(scale=scale, shape=shape)
        left.plot(x, variable.pdf(x), label=f"ξ = {shape}{note}")
        right.plot(x, variable.sf(x))

    left.set(xlabel="Wave height $x$ (m)", ylabel="$f(x)$ (per m)", xlim=(0, 8), ylim=(0, 0.8))
    left.legend()
    right.set(xlabel="Wave height $x$ (m)", xticks=range(0, 13, 2))
    probability_axis(right, "$P(X > x)$", 1e-7)


def sample_means(steel: Distribution) -> None:
    """Draw the sample means that many laboratories find, for several sizes of sample."""
    ax = new_axes(3.2)
    rng = np.random.default_rng(3)
    sizes = [1, 4, 16, 64]

    for row, n in enumerate(sizes):
        means = np.mean(steel.rvs((100, n), rng=rng), axis=1)
        error = float(steel.std / np.sqrt(n))
        ax.barh(row, 2 * error, 0.7, left=steel.mean - error, color=RED, alpha=0.25)
        ax.scatter(means, row + rng.uniform(-0.25, 0.25, means.size), s=8, color=BLUE, lw=0, zorder=3)

    ax.set_yticks(range(len(sizes)), [str(n) for n in sizes])
    ax.set(xlabel="Sample mean of the yield stress (MPa)", ylabel="Plates in each sample, $n$")
    ax.set(xlim=(220, 340), ylim=(3.6, -0.6))
