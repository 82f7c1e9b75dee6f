"""The pen strokes, and the outlines of the tanker, that the drawings share."""

from __future__ import annotations

from typing import Any, TypeAlias

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from shiprel.arrays import Array
from shiprel.cases import TANKER, TANKER_HULL
from shiprel.sea import FOOT
from shiprel.style import GREY, INK, PALE, SKY, WIDTH

Point: TypeAlias = tuple[float, float]

LENGTH, BREADTH, DRAUGHT = TANKER_HULL.length, TANKER_HULL.breadth, TANKER_HULL.draught
DEPTH = TANKER.depth_ft * FOOT
WATER, STEEL, DARK_STEEL, CARGO = "#CFE9F8", "#C4C4C4", "#A2A2A2", "#F6DFAE"

# The outlines are illustrative. They are in metres, forward from the rudder and up from the keel.
PROFILE = np.array(
    [
        *[(-5, DEPTH), (-4, 12), (3, 10.6), (7, 9), (8.5, 7), (7, 5), (7, 3.5), (9, 1), (13, 0)],
        *[(222, 0), (226, 0.5), (229, 1.8), (231, 4), (232, 8), (LENGTH, DRAUGHT), (235.5, DEPTH + 1)],
        (215, DEPTH),
    ]
)
DECKHOUSE = np.array([(12, 0), (12, 7), (24, 7), (24, 11), (36, 11), (36, 8), (34, 8), (34, 0)]) + np.array([0, DEPTH])


def sheet(across: Point, up: Point, stretch: float = 1) -> Axes:
    """Start a drawing with these limits, whose heights are multiplied by ``stretch``."""
    height = WIDTH * stretch * (up[1] - up[0]) / (across[1] - across[0])
    ax = plt.figure(figsize=(WIDTH, height), layout="none").add_axes((0, 0, 1, 1))

    ax.set(xlim=across, ylim=up)
    ax.set_axis_off()
    return ax


def shape(ax: Axes, points: ArrayLike, color: str = PALE, **style: Any) -> None:
    """Draw a filled outline, over whatever has been drawn so far."""
    defaults: dict[str, Any] = {"fc": color, "ec": INK, "lw": 1, "ls": "-", "joinstyle": "round", "zorder": 2}
    ax.fill(*np.transpose(points), **defaults | style)


def line(ax: Axes, points: ArrayLike, color: str = INK, **style: Any) -> None:
    """Draw a thin line through some points."""
    defaults: dict[str, Any] = {"color": color, "lw": 1, "ls": "-"}
    ax.plot(*np.transpose(points), **defaults | style)


def rectangle(left: float, right: float, bottom: float, top: float) -> Array:
    """Return the corners of a rectangle."""
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)], dtype=float)


def water(ax: Axes, x: ArrayLike, surface: ArrayLike, bed: float) -> None:
    """Draw the sea, behind everything else."""
    along, level = np.broadcast_arrays(x, surface)
    ax.fill_between(along, bed, level, color=WATER, lw=0, zorder=0)
    ax.plot(along, level, color=SKY, lw=1.2, ls="-", zorder=0)


def note(ax: Axes, text: str, at: Point, **style: Any) -> None:
    """Write some words, centred on a point."""
    defaults: dict[str, Any] = {"ha": "center", "va": "center", "size": 9.5}
    ax.text(*at, text, **defaults | style)


def label(ax: Axes, text: str, part: Point, at: Point) -> None:
    """Name a part, with a leader that ends in a dot on it."""
    leader = {"arrowstyle": "-", "color": GREY, "lw": 0.8, "shrinkA": 0, "shrinkB": 0}
    ax.annotate(text, part, at, ha="center", va="center", size=9.5, arrowprops=leader)
    ax.plot(*part, "o", color=INK, ms=2.5, zorder=5)


def arrow(ax: Axes, tail: Point, head: Point, color: str = INK, **style: Any) -> None:
    """Draw an arrow, as for a force or a motion."""
    defaults = {"arrowstyle": "-|>", "color": color, "lw": 1.8, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", head, tail, arrowprops=defaults | style)


def turn(ax: Axes, tail: Point, head: Point, color: str, bend: float = 0.5, **style: Any) -> None:
    """Draw a curved arrow, which runs anticlockwise if ``bend`` is positive."""
    arrow(ax, tail, head, color, connectionstyle=f"arc3,rad={bend}", **style)


def span(ax: Axes, start: Point, end: Point) -> None:
    """Mark a distance."""
    arrow(ax, start, end, arrowstyle="<->", lw=0.9)


def dimension(ax: Axes, text: str, start: Point, end: Point, at: Point, **style: Any) -> None:
    """Mark a distance, and write its name."""
    span(ax, start, end)
    note(ax, text, at, **style)


def oblique(right: ArrayLike, away: ArrayLike, up: ArrayLike) -> Array:
    """Return the places on the page of points in space, seen from above and from the right."""
    x, y, z = np.broadcast_arrays(right, away, up)
    return np.stack([x + 0.55 * y, z + 0.45 * y], axis=-1)


def spot(right: float, away: float, up: float) -> Point:
    """Return the place on the page of one point in space."""
    x, y = oblique(right, away, up)
    return x, y


def plan_outline() -> Array:
    """Return the tanker's deck, seen from above."""
    x = np.concatenate([np.linspace(-5, 195, 60), 195 + 40.5 * np.sin(np.linspace(0, np.pi / 2, 30))])
    aft = 1 - 0.55 * (np.maximum(45 - x, 0) / 50) ** 2
    forward = np.maximum(1 - (np.maximum(x - 195, 0) / 40.5) ** 2, 0) ** 0.65

    side = np.column_stack([x, BREADTH / 2 * aft * forward])
    return np.concatenate([side, side[::-1] * [1, -1]])


def section_outline(breadth: float = BREADTH, depth: float = DEPTH, bilge: float = 1.5) -> Array:
    """Return a midship section, from one deck edge round the bottom to the other."""
    angle = np.linspace(0, np.pi / 2, 10)
    corner = np.column_stack([breadth / 2 - bilge + bilge * np.sin(angle), bilge - bilge * np.cos(angle)])

    side = np.concatenate([corner, [(breadth / 2, depth)]])
    return np.concatenate([side[::-1] * [-1, 1], side])
