"""Figures for chapter 11: dependence, curvature and sensitivity."""

from __future__ import annotations

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np

from shiprel import FormResult, Sensitivities, SormResult
from shiprel.arrays import Array
from shiprel.style import GREY, INK, LOAD, STRENGTH, WIDTH
from shiprel.teaching.figures.axes import new_axes, scientific
from shiprel.teaching.plots import plot_limit_state


def cloud(result: FormResult) -> None:
    """Draw samples of CALREL's first two examples, beside the same samples in standard space."""
    problem, u = result.problem, np.random.default_rng(1).normal(size=(2, 800))
    x, edge = problem.from_standard({"x1": u[0], "x2": u[1]}), np.linspace(40, 200, 60)
    figure, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3.4))
    left.fill_between(edge, np.sqrt(2 * edge), color=LOAD, alpha=0.12, lw=0)
    left.plot(edge, np.sqrt(2 * edge), color=LOAD, ls="-")
    left.plot(result.design_point["x1"], result.design_point["x2"], "D", color=INK, zorder=4)
    left.set(xlim=(40, 200), ylim=(5, 42), xlabel="Load x₁", ylabel="Size x₂")
    plot_limit_state(result, limits=(-3.5, 3.5, -3.5, 3.5), path=False, ax=right).legend().remove()
    right.set(xlabel="u₁", ylabel="u₂")
    left.scatter(x["x1"], x["x2"], s=4, color=STRENGTH, alpha=0.45, lw=0)
    right.scatter(*u, s=4, color=STRENGTH, alpha=0.45, lw=0)
    figure.suptitle(f"β = {result.beta:.2f}, first-order probability {result.pf:.3f}", size=11)


def index_against_correlation(rho: Array, curves: dict[str, Array]) -> None:
    """Draw the tanker's safety index as one pair of variables at a time is correlated."""
    ax = new_axes(3.4)
    for label, beta in curves.items():
        ax.plot(rho, beta, label=label)
    ax.axvline(0, color=GREY, lw=1)
    ax.set(xlabel="Correlation coefficient ρ", ylabel="Safety index β")
    ax.legend()


def parabola(result: SormResult, breitung: float) -> None:
    """Draw a curved limit state and its tangent, under the three probabilities."""
    ax = plot_limit_state(result.first_order, limits=(-4, 4, -0.5, 5), path=False, ax=new_axes(3.6))
    first, exact = (scientific(float(pf)) for pf in (result.first_order.pf, result.pf))
    ax.set(xlabel="u₁", ylabel="u₂")
    ax.figure.suptitle(f"FORM {first};  Breitung {scientific(breitung)};  exact {exact}", size=11)


def rankings(slopes: Sensitivities) -> None:
    """Draw δ and η for each variable."""
    _, axes = plt.subplots(1, 2, figsize=(WIDTH, 2.6), sharey=True)
    for ax, vector, label in zip(
        axes, (slopes.delta, slopes.eta), ("δ: a larger mean", "η: more scatter"), strict=True
    ):
        values = np.array(list(vector.values()))
        bars = ax.barh(list(vector), values, 0.6, color=[STRENGTH if value > 0 else LOAD for value in values])
        ax.bar_label(bars, [f"{value:+.2f}".replace("-", "−") for value in values], padding=3)
        ax.axvline(0, color=INK, lw=1)
        ax.set(xlim=(-1.5, 1.5), xlabel="Relative effect on β", title=label)
        ax.grid(visible=False)
    axes[0].invert_yaxis()


def two_design_points(points: Sequence[FormResult]) -> None:
    """Draw a limit state in standard space with every design point marked."""
    ax = plot_limit_state(points[0], limits=(-3.6, 4.2, -3, 3.8), path=False, ax=new_axes(4.2))
    for point in points:
        u = np.array(list(point.standard_point.values()))
        ax.plot([0, u[0]], [0, u[1]], color=STRENGTH, ls="-", lw=1.2)
        ax.plot(*u, "D", color=INK)
        ax.annotate(f"β = {point.beta:.2f}", tuple(u * (1 + 0.85 / point.beta)), ha="center", va="center")
    ax.set(xlabel="u₁", ylabel="u₂")
