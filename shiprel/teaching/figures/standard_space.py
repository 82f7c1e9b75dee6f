"""The pictures behind FORM, for a margin R − Q: the change of axes, the touching circle and the search."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from shiprel import Distribution, Normal
from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import new_axes


def change_of_axes(strength: Distribution, load: Distribution, progress: float) -> None:
    """Draw a cloud of beams and their limit state, part of the way from axes in kN m to standard normal ones."""
    ax = new_axes(4.2)

    def place(variable: Distribution, values: Array) -> Array:
        return (1 - progress) * (values - 200) / 50 + progress * np.asarray(variable.to_standard(values))

    u = Normal(0, 1).rvs((2, 700), rng=1)
    strengths, loads = (
        np.asarray(each.from_standard(row)) for each, row in zip((strength, load), np.asarray(u), strict=True)
    )
    ax.plot(place(strength, strengths), place(load, loads), ".", ls="", ms=2.5, color=BLUE)

    equal = np.linspace(1, 600, 300)
    ax.plot(place(strength, equal), place(load, equal), color=LOAD, ls="-", label="the limit state, R = Q")
    ax.fill_between(place(strength, equal), place(load, equal), 9, color=LOAD, alpha=0.1, lw=0)

    ticks = np.arange(50, 451, 50)
    ax.set_xticks(place(strength, ticks.astype(float)), ticks.astype(str))
    load_ticks = np.array([1, 10, 25, *ticks]) if progress > 0.4 and load.cdf(0) == 0 else np.array([-50, 0, *ticks])
    load_ticks = load_ticks[np.asarray(load.cdf(load_ticks)) > 0]
    ax.set_yticks(place(load, load_ticks), load_ticks.astype(str))
    ax.set(xlim=(-5, 5), ylim=(-4.2, 4.2), aspect="equal", xlabel="Strength R (kN m)", ylabel="Load Q (kN m)")
    ax.tick_params(labelsize=8.5)

    if progress == 1:
        for radius in 1, 2, 3:
            ax.add_patch(Circle((0, 0), radius, fill=False, color=INK, ls=":", zorder=3))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1))


def touching_circle() -> None:
    """Draw a curved limit state, with the direction of falling G at its nearest point and at another."""
    ax, x = sketch.sheet((-4.6, 5.4), (-0.7, 4.9)), np.linspace(-4.6, 5.4, 200)

    def surface(at: Array) -> Array:
        return 3 + 0.06 * at**2

    ax.fill_between(x, surface(x), 6, color=LOAD, alpha=0.1, lw=0)
    sketch.line(ax, np.column_stack([x, surface(x)]), LOAD, lw=2)
    sketch.note(ax, "failure, G < 0", (-2.2, 4.3))

    for across, color in (0, BLUE), (2.6, GREY):
        point = np.array([across, surface(np.array(across))])
        falling = np.array([-0.12 * across, 1]) / np.hypot(0.12 * across, 1)
        ax.add_patch(Circle((0, 0), float(np.hypot(*point)), fill=False, color=color, ls=":"))
        sketch.line(ax, [np.zeros(2), point], color, lw=1.6)
        sketch.arrow(ax, (point[0], point[1]), (point[0] + falling[0], point[1] + falling[1]))
        ax.plot(*point, "o", color=color)

    sketch.note(ax, "the nearest point", (-0.15, 3.35), ha="right", color=BLUE)
    sketch.note(ax, "another point", (2.9, 3.15), ha="left", color=GREY)
    sketch.note(ax, "origin", (0, -0.3))


def search_step(strength: Distribution, load: Distribution, path: list[Array], step: int) -> None:
    """Draw the search for the design point up to one step, with the straight line that this step aimed at."""
    ax, u_R = new_axes(4.1), np.linspace(-7, 2, 200)
    u_Q = np.asarray(load.to_standard(strength.from_standard(u_R)))
    ax.plot(u_R, u_Q, color=LOAD, ls="-", label="the limit state")
    ax.fill_between(u_R, u_Q, 9, color=LOAD, alpha=0.1, lw=0)

    points = np.array(path[: step + 1])
    ax.plot(*points.T, "o", ls="-", color=BLUE, lw=1.2, ms=5, label="the search")
    if step:
        _line_through(ax, points[-1])

    ax.axhline(0, color=PALE, lw=1, zorder=0)
    ax.set(xlim=(-7, 2), ylim=(-0.7, 6), aspect="equal", xlabel="$u_R$", ylabel="$u_Q$")
    ax.set_title(f"After step {step}, β = {np.hypot(*points[-1]):.3f}" if step else "The start")
    ax.legend(loc="lower left")


def _line_through(ax: Axes, point: Array) -> None:
    along = np.array([point[1], -point[0]]) / np.hypot(*point)
    ends = np.array([point - 12 * along, point + 12 * along])
    ax.plot(*ends.T, color=GREEN, ls="--", lw=1.3, label="the tangent's limit state")
