"""Axes and labels that several chapters share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, NullLocator

from shiprel.cases import FT_TON
from shiprel.style import GREY, INK, PALE, WIDTH

FREQUENCY = "Frequency ω (rad/s)"
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def new_axes(height: float = 3.7) -> Axes:
    """Start a figure of the book's width."""
    return plt.subplots(figsize=(WIDTH, height))[1]


def blank_axes(width: float, height: float) -> Axes:
    """Start a schematic, with equal scales that run from zero to this width and height."""
    ax = new_axes(WIDTH * height / width)
    ax.set(xlim=(0, width), ylim=(0, height), aspect="equal")
    ax.set_axis_off()
    return ax


def boxes_in_a_row(ax: Axes, steps: Sequence[str], y: float) -> list[float]:
    """Draw labelled boxes across a schematic, joined by arrows, and return where each stands."""
    pitch, style = ax.get_xlim()[1] / len(steps), {"boxstyle": "round", "fc": PALE, "ec": GREY}
    places = [pitch * (i + 0.5) for i in range(len(steps))]
    boxes = [
        ax.text(x, y, text, ha="center", va="center", size=9.5, bbox=style)
        for x, text in zip(places, steps, strict=True)
    ]
    for before, after in pairwise(boxes):
        ends = {"arrowstyle": "-|>", "color": INK, "shrinkA": 5, "shrinkB": 5}
        ax.annotate("", (0, 0.5), (1, 0.5), xycoords=after, textcoords=before, arrowprops=ends)
    return places


def moment_axis(ax: Axes, name: str, *, vertical: bool = False, si: bool = True) -> None:
    """Label an axis whose data are in ft-ton, and put a scale in MN m opposite."""
    axis, per_ft_ton = ax.yaxis if vertical else ax.xaxis, FT_TON / 1e6
    axis.set_major_formatter(FuncFormatter(lambda x, _: f"{x / 1e3:g}".replace("-", "−")))
    axis.set_label_text(f"{name} (thousand ft-ton)")
    if si:
        functions = (lambda x: x * per_ft_ton, lambda x: x / per_ft_ton)
        other = ax.secondary_yaxis("right", functions) if vertical else ax.secondary_xaxis("top", functions)
        (other.yaxis if vertical else other.xaxis).set_label_text("MN m", fontsize=9)
        other.tick_params(labelsize=9)


def density_axis(ax: Axes, top: float | None = None, label: str = "Probability density") -> None:
    """Label a vertical axis on which only the shape of the curves matters."""
    ax.set(ylabel=label, yticks=[], ylim=(0, top))


def probability_axis(ax: Axes, label: str, least: float, most: float = 1) -> None:
    """Make the vertical axis a logarithmic one. Its labels are plain text, which redraws faster than mathematics."""
    ax.set(yscale="log", ylim=(least, most), ylabel=label)
    ax.yaxis.set_major_formatter(FuncFormatter(lambda y, _: "10" + str(round(math.log10(y))).translate(SUPERSCRIPTS)))
    ax.yaxis.set_minor_locator(NullLocator())


def scientific(value: float) -> str:
    """Write a probability as 1.2 × 10⁻³."""
    mantissa, exponent = f"{value:.1e}".split("e")
    return f"{mantissa} × 10{str(int(exponent)).translate(SUPERSCRIPTS)}"
