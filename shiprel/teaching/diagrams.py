"""Drawings of fault trees and event trees."""

from __future__ import annotations

import textwrap
from itertools import count

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from shiprel import EventTree, FaultTree, InputError
from shiprel.reliability.systems.fault_tree import Gate, basic_events, gate_word
from shiprel.style import INK, LOAD, PALE, STRENGTH
from shiprel.teaching.plots import as_text


def plot_fault_tree(tree: FaultTree, *, ax: Axes | None = None) -> Axes:
    """Draw a fault tree from the top down. A basic event that appears more than once has a heavy, dashed border.

    Args:
        tree: The tree.
        ax: The axes to draw on; by default the current ones.

    Returns:
        The axes.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> import shiprel as sr
        >>> tree = sr.FaultTree(sr.AllOf("adrift", "anchor 1", "anchor 2"), {"anchor 1": 0.1, "anchor 2": 0.1})
        >>> ax = plot_fault_tree(tree, ax=Figure().add_subplot())
    """
    if not isinstance(tree, FaultTree):
        raise InputError(f"tree is {tree!r}, but it must be a FaultTree.")
    axes, places, leaves = ax or plt.gca(), count(), basic_events(tree.top)
    width = max(8, 76 // len(leaves))

    def box(x: float, y: float, text: str, style: str, color: str, *, repeated: bool = False) -> None:
        frame = {
            "boxstyle": style,
            "fc": "white",
            "ec": color,
            "lw": 2.2 if repeated else 1,
            "ls": "--" if repeated else "-",
        }
        axes.text(x, y, as_text(text), ha="center", va="center", size=8.5, bbox=frame)

    def draw(event: Gate | str, depth: int) -> float:
        if isinstance(event, str):
            x = float(next(places))
            label = f"{textwrap.fill(event, width)}\n{tree.probabilities[event]:.2g}"
            box(x, -depth, label, "round,pad=0.4", STRENGTH, repeated=leaves.count(event) > 1)
            return x
        below = [draw(one, depth + 1) for one in event.inputs]
        x = (below[0] + below[-1]) / 2
        for end in below:
            axes.plot([x, x, end, end], [-depth, -depth - 0.55, -depth - 0.55, -depth - 1], color=INK, ls="-", lw=1)
        box(x, -depth, textwrap.fill(event.name, 2 * width), "square,pad=0.4", LOAD)
        frame = {"boxstyle": "round,pad=0.25", "fc": PALE, "ec": INK, "lw": 0.8}
        axes.text(x, -depth - 0.36, gate_word(event), ha="center", va="center", size=7.5, weight="bold", bbox=frame)
        return x

    draw(tree.top, 0)
    axes.set(xlim=(-0.55, len(leaves) - 0.45), ylim=(axes.dataLim.y0 - 0.4, 0.25))
    axes.set_axis_off()
    return axes


def plot_event_tree(tree: EventTree, *, ax: Axes | None = None) -> Axes:
    """Draw an event tree from left to right, with the probability of each step and of each outcome.

    Args:
        tree: The tree.
        ax: The axes to draw on; by default the current ones.

    Returns:
        The axes.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> tree = EventTree("hold floods", 1e-4, {"contained": 0.95, "spreads": 0.05})
        >>> ax = plot_event_tree(tree, ax=Figure().add_subplot())
    """
    if not isinstance(tree, EventTree):
        raise InputError(f"tree is {tree!r}, but it must be an EventTree.")
    axes, end = ax or plt.gca(), max(map(len, tree.outcomes)) + 1
    heights = {path: -float(i) for i, path in enumerate(tree.outcomes)}
    for path in reversed([(), *tree.steps]):
        following = [heights[step] for step in tree.steps if step[:-1] == path]
        x, y = len(path), heights.setdefault(path, sum(following) / max(len(following), 1))
        axes.plot([x, x + 1 if following else end], [y, y], color=INK, ls="-", lw=1.2)
        name, step = (path[-1], tree.steps[path]) if path else (tree.name, tree.probability)
        axes.text(x + 0.06, y + 0.06, as_text(name), size=9, va="bottom")
        axes.text(x + 0.06, y - 0.08, f"{step:.3g}", size=9, va="top", color=STRENGTH)
        if following:
            axes.vlines(x + 1, min(following), max(following), color=INK, lw=1.2)
        else:
            axes.text(end + 0.06, y, f"{tree.outcomes[path]:.1e}", size=9, va="center", weight="bold")
    axes.set(xlim=(-0.05, end + 0.6), ylim=(0.5 - len(tree.outcomes), 0.5))
    axes.set_axis_off()
    return axes
