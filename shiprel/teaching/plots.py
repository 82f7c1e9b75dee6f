"""Pictures of a result, for any problem."""

from __future__ import annotations

from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from shiprel import Estimate, FormResult, InputError
from shiprel.arrays import Array, finite
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.style import GREEN, GREY, INK, LOAD, STRENGTH


def plot_limit_state(
    result: FormResult,
    variables: Sequence[str] | None = None,
    *,
    limits: Sequence[float] | None = None,
    path: bool = True,
    ax: Axes | None = None,
) -> Axes:
    """Draw the limit state in standard normal space, with the design point, its tangent and the way to it.

    With more than two variables it is a slice through the design point, and the path is projected onto it.
    A result that did not converge shows where the iteration went. It evaluates g at 14,400 points.

    Args:
        result: The result for one problem.
        variables: The two to draw; by default the most important.
        limits: Left, right, bottom and top; by default wide enough for the path.
        path: Whether to draw the iterations.
        ax: The axes to draw on; by default the current ones.

    Returns:
        The axes.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> import shiprel as sr
        >>> from shiprel import cases
        >>> ax = plot_limit_state(sr.form(cases.TANKER_YIELD), ["fy", "Mw"], ax=Figure().add_subplot())
        >>> ax.get_xlabel()
        'Standard normal coordinate of fy'
    """
    names = list(_single(result).alpha)
    last = result.trail.path[-1]
    chosen = _two_variables(names, last.alpha, variables)
    rows = [names.index(name) for name in chosen]

    visited = np.array([plane.u[rows] for plane in result.trail.path])
    if limits is None:
        limits = _limits_around(visited)
    if finite("limits", limits).shape != (4,):
        raise InputError(f"limits is {limits!r}, but it must be four numbers: left, right, bottom and top.")

    if ax is None:
        ax = plt.gca()
        plt.gcf().set_layout_engine("constrained")  # to make room for the legend

    _shade_failure(ax, result, rows, limits)
    if result.converged and last.alpha[rows].any():
        _mark_design_point(ax, visited[-1], last.alpha[rows])
    if path:
        ax.plot(*visited.T, "o", color=STRENGTH, ls="-", lw=1, ms=3.5, label="iterations")

    ax.plot(0, 0, "+", color=INK, ms=9)
    ax.set(xlim=limits[:2], ylim=limits[2:], aspect="equal")
    for axis, name in zip((ax.xaxis, ax.yaxis), chosen, strict=True):
        axis.set_label_text(f"Standard normal coordinate of {as_text(name)}")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def _two_variables(names: list[str], alpha: Array, wanted: Sequence[str] | None) -> list[str]:
    """Return the two variables that were asked for, or else the two most important."""
    if wanted is None:
        most_important = np.argsort(-np.abs(alpha))[:2]
        chosen = [names[i] for i in sorted(most_important)]
    else:
        chosen = list(wanted)

    if len(chosen) != 2 or len(set(chosen) & set(names)) != 2:
        raise InputError(f"The plot needs two of the random variables ({', '.join(names)}), but it has {chosen}.")
    return chosen


def _limits_around(points: Array) -> list[float]:
    """Return the left, right, bottom and top of a window that holds the origin and these points."""
    low = np.minimum(points.min(axis=0), 0) - 1.5
    high = np.maximum(points.max(axis=0), 0) + 1.5

    size = high - low
    least_size = size[::-1] * [1.4, 0.6]  # so that the window is neither a column nor a strip
    spare = np.maximum(least_size - size, 0) / 2
    return np.column_stack([low - spare, high + spare]).ravel().tolist()


def _shade_failure(ax: Axes, result: FormResult, rows: list[int], limits: Sequence[float]) -> None:
    """Draw the limit state and the failure region, in a slice through the last point of the iteration."""
    last = result.trail.path[-1]
    left, right, bottom, top = limits
    grid = np.meshgrid(np.linspace(left, right, 120), np.linspace(bottom, top, 120))

    u = last.u[:, None, None] + np.zeros_like(grid[0])
    u[rows] = grid
    with np.errstate(all="ignore"):
        g = np.arcsinh(LimitState(result.problem).value(u) / np.fmax(last.slope, 1e-300))

    ax.contourf(*grid, g, [-1e3, 0], colors=LOAD, alpha=0.12)
    ax.contour(*grid, g, [0], colors=LOAD, linewidths=1.9)
    ax.plot([], [], color=LOAD, ls="-", label="limit state")


def _mark_design_point(ax: Axes, point: Array, normal: Array) -> None:
    """Draw the design point, its tangent, and the circle through it."""
    ax.add_patch(Circle((0, 0), float(np.hypot(*point)), fill=False, color=GREY, ls=":"))

    tangent = point + np.outer([-100, 100], [-normal[1], normal[0]]) / np.hypot(*normal)
    ax.plot(*tangent.T, color=GREEN, ls="--", lw=1.3, label="tangent")
    ax.plot(*point, "D", color=INK, ls="", zorder=4, label="design point")


def plot_importance(result: FormResult, *, ax: Axes | None = None) -> Axes:
    """Draw the importance factors of one problem as bars, the largest on top. Loads are hatched.

    Args:
        result: What :func:`~shiprel.form` returned, for one problem.
        ax: The axes to draw on; by default the current ones.

    Returns:
        The axes.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> import shiprel as sr
        >>> from shiprel import cases
        >>> ax = plot_importance(sr.form(cases.TANKER_YIELD), ax=Figure().add_subplot())
        >>> ax.get_yticklabels()[-1].get_text()  # the most important
        'Mw'
    """
    if not _single(result).converged:
        raise InputError("result did not converge, so it has no importance factors.")
    ax, ranked = ax or plt.gca(), sorted(result.gamma.items(), key=lambda item: abs(float(item[1])))
    gamma = np.array([value for _, value in ranked])
    for label, kind, color, hatch in ("load", gamma > 0, LOAD, "//"), ("strength", gamma <= 0, STRENGTH, ""):
        if kind.any():
            bars = ax.barh(np.flatnonzero(kind), 100 * gamma[kind] ** 2, 0.6, label=f"acts as a {label}", hatch=hatch)
            plt.setp(bars, facecolor=color, edgecolor="white", ls="-")
            ax.bar_label(bars, fmt="{:.0f}%", padding=3)
    ax.set_yticks(range(len(ranked)), [as_text(name) for name, _ in ranked])
    ax.set(xlim=(0, 108), xlabel="Importance (%)")
    ax.grid(visible=False, axis="y")
    ax.legend(loc="lower right")
    return ax


def plot_convergence(result: Estimate, *, ax: Axes | None = None) -> Axes:
    """Draw a simulation's estimate and its 95% interval against the evaluations of g, on logarithmic scales.

    Args:
        result: What a simulation returned, for one problem.
        ax: The axes to draw on; by default the current ones.

    Returns:
        The axes.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> import shiprel as sr
        >>> from shiprel import cases
        >>> result = sr.importance_sampling(cases.TANKER_YIELD, rng=1)
        >>> plot_convergence(result, ax=Figure().add_subplot()).get_xlabel()
        'Evaluations of g'
    """
    if not isinstance(result, Estimate) or np.ndim(result.pf):
        raise InputError("result must be what a simulation returns for one problem, without array parameters.")
    ax, history = ax or plt.gca(), result.history
    (line,) = ax.plot(history.evaluations, np.where(history.pf > 0, history.pf, np.nan), label=as_text(result.method))
    floor = (result.pf or result.interval[1] or 1e-300) / 30
    ax.fill_between(
        history.evaluations, np.maximum(history.lower, floor), history.upper, color=line.get_color(), alpha=0.15, lw=0
    )
    ax.set(
        xscale="log",
        yscale="log",
        xlabel="Evaluations of g",
        ylabel="Failure probability",
        ylim=(floor, min(900 * floor, 1.5)),
    )
    ax.legend()
    return ax


def as_text(name: str) -> str:
    """Keep Matplotlib from reading a name as mathematics."""
    return name.replace("$", r"\$")


def _single(result: object) -> FormResult:
    if not isinstance(result, FormResult) or result.problem.batch_shape:
        raise InputError("result must be what form returns for one problem, without array parameters.")
    return result
