"""Figures for chapter 13: Monte Carlo simulation."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Distribution, Estimate, FormResult, Problem
from shiprel.arrays import Array
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.subset import levels
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, ORANGE, PURPLE, WIDTH
from shiprel.teaching.figures.axes import new_axes, scientific
from shiprel.teaching.plots import plot_convergence, plot_limit_state


def inverse_transform(wave: Distribution, pairs: Array, unit: str = "ft-ton") -> None:
    """Draw even steps of probability becoming uneven steps of load, beside successive pairs from a small generator."""
    _, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3.1))
    x = np.linspace(0, 4, 100) * wave.mean
    left.plot(x, wave.cdf(x))
    for p in np.arange(0.05, 1, 0.1):
        value = float(wave.ppf(p))
        left.plot([0, value, value], [p, p, 0], color=GREY, ls="-", lw=0.8)
    left.set(ylim=(0, 1), xlabel=f"Wave moment ({unit})", ylabel="Uniform number", title="Inverse transform")
    right.plot(pairs[:-1], pairs[1:], "o", color=INK, ls="", ms=2.5)
    right.set(xlim=(0, 1), ylim=(0, 1), xlabel="One number", ylabel="The next", title="A small generator")
    for ax in left, right:
        ax.grid(visible=False)


def random_phase(n: int, bins: int) -> None:
    """Draw a histogram of a sine wave at a random phase, under its exact density."""
    ax, x = new_axes(3.1), np.linspace(-0.995, 0.995, 300)
    values = np.sin(1 + np.random.default_rng(1).uniform(0, 2 * np.pi, n))
    ax.stairs(*np.histogram(values, bins, (-1, 1), density=True), fill=True, color="#CCCCCC", lw=0, label="simulated")
    ax.plot(x, 1 / (np.pi * np.sqrt(1 - x**2)), color=BLUE, ls="-", label="exact")
    ax.set(xlim=(-1, 1), ylim=(0, 1.6), xlabel="Value $x$", ylabel="Probability density")
    ax.set_title(f"{n / bins:,.0f} samples to a bar, on average")
    ax.legend(loc="upper center", ncols=2)


def convergence(results: Sequence[Estimate], exact: float) -> None:
    """Draw several estimates closing in on the exact value."""
    ax = new_axes(3.9)
    for result in results:
        plot_convergence(result, ax=ax)
    ax.axhline(exact, color=GREY, lw=1)
    ax.set(xlim=(50, None), ylim=(exact / 8, exact * 30))
    ax.legend(loc="upper left")


def shifted_cloud(result: FormResult, shift: float, n: int = 1_000) -> None:
    """Draw samples that are moved along α, under the estimate that they give."""
    ax = plot_limit_state(result, limits=(-8.5, 3.5, -3, 7), path=False, ax=new_axes(3.9))
    centre, names = shift * np.array(list(result.alpha.values())), list(result.alpha)
    u = centre[:, None] + np.random.default_rng(3).normal(size=(2, n))
    failed = np.asarray(result.problem.g(**result.problem.from_standard(dict(zip(names, u, strict=True))))) <= 0
    scores = failed * np.exp(centre @ centre / 2 - centre @ u)
    ax.scatter(u[0], u[1], s=5, c=np.where(failed, LOAD, BLUE), alpha=0.6, lw=0)
    outcome = "no estimate"
    if failed.any():
        outcome = f"estimate {scientific(scores.mean())}, COV {scores.std(ddof=1) / scores.mean() / n**0.5:.2f}"
    ax.figure.suptitle(f"{failed.sum()} of {n:,} fail: {outcome}", size=11)


def subsets(problem: Problem, result: FormResult) -> None:
    """Draw the levels of one run of subset simulation."""
    ax = plot_limit_state(result, limits=(-6.5, 3.5, -3, 5.5), path=False, ax=new_axes(3.9))
    with Run(problem, 1, None) as run:
        for number, (level, color) in enumerate(zip(levels(run, 500), cycle([GREY, BLUE, ORANGE, GREEN, PURPLE]))):
            ax.scatter(level.u[0], level.u[1], s=6, color=color, lw=0, label=f"level {number}")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), markerscale=1.5)
