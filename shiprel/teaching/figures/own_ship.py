"""Figures for chapter 21: assess your own ship."""

from __future__ import annotations

import matplotlib.pyplot as plt

from shiprel.assessment import Assessment
from shiprel.style import BLUE, GREY, INK, RED, WIDTH
from shiprel.teaching.figures.axes import blank_axes, boxes_in_a_row, new_axes


def chain() -> None:
    """Draw the steps from the file to the index, with the chapters that teach them."""
    ax = blank_axes(10, 3.3)
    waves = "hull, speed,\nroute", "RAO\n(ch. 3, 22)", "all the seas\n(ch. 4)", "a year's\nlargest (ch. 5)", "load"
    steel = "section,\nsteel", "yield and\ncollapse (ch. 8)", "corrosion\n(ch. 8)", "model\nerrors", "strength"
    boxes_in_a_row(ax, waves, 2.7)
    boxes_in_a_row(ax, steel, 0.6)
    ax.text(9, 1.65, "β (ch. 10, 11, 14)", ha="center", va="center", color=RED, weight="bold")
    for start, end in (2.4, 1.85), (0.9, 1.45):
        ax.annotate("", (9, end), (9, start), arrowprops={"arrowstyle": "-|>", "color": INK})


def her_loads(result: Assessment) -> None:
    """Draw her still-water moments above her RAOs."""
    _, (above, below) = plt.subplots(2, figsize=(WIDTH, 4.6))
    result.plot("still-water", ax=above)
    result.plot("rao", ax=below)


def ageing(result: Assessment) -> None:
    """Draw the report's figure of β against age, on fixed axes, with the lowest lifetime index in the title."""
    ax = result.plot("ageing", ax=new_axes(3.3))
    ax.set(
        ylim=(1, 6), title=f"Over her life, β = {result.modes[result.weakest].lifetime.beta:.2f} in {result.weakest}"
    )


def swings(base: float, ranges: dict[str, tuple[float, float]], mode: str = "hogging collapse") -> None:
    """Draw how far each change of an input moves the index, widest on top."""
    ax, ranked = new_axes(3.1), sorted(ranges.items(), key=lambda item: abs(item[1][1] - item[1][0]))
    for i, (_, ends) in enumerate(ranked):
        for end in ends:
            ax.barh(i, end - base, 0.6, left=base, color=BLUE if end > base else RED)
    ax.axvline(base, color=GREY, lw=1, ls="-")
    ax.set_yticks(range(len(ranked)), [name for name, _ in ranked])
    ax.set(xlabel=f"Lifetime β in {mode}", xlim=(base - 0.8, base + 0.8))
    ax.grid(visible=False, axis="y")
