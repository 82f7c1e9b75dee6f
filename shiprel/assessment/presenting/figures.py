"""The figures of an assessment. Each draws on the axes that it is given, and its docstring is its text in the report.

Matplotlib is slow to load, and ``shiprel.style`` loads it. So each is imported only when something is drawn.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from io import BytesIO
from typing import TYPE_CHECKING, Any

import numpy as np

from shiprel.assessment.computing.findings import Findings, by_design_life
from shiprel.assessment.presenting.ship_figures import lines, plain_label, rao, still_water

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VARIABLE_LABELS = {
    "steel": "yield stress",
    "strength_model": "strength model",
    "corrosion": "corrosion",
    "still_water": "still water",
    "wave_model": "wave model",
    "wave": "largest wave",
}
MOST_DETAILS = 5


def moments(result: Findings, ax: Axes) -> None:
    """Bars of the wave moments on her route beside the rule's, in hogging and in sagging."""
    from shiprel.style import GREY, RED

    senses = list(result.wave_moments)
    direct = [moment.direct / 1e6 for moment in result.wave_moments.values()]
    rule = [moment.rule / 1e6 for moment in result.wave_moments.values()]

    rows = np.arange(2)
    direct_bars = ax.barh(rows - 0.19, direct, 0.36, label="her route, one cycle in 10⁸", color=RED)
    rule_bars = ax.barh(rows + 0.19, rule, 0.36, label="rule", color=GREY)
    for bars in direct_bars, rule_bars:
        ax.bar_label(bars, fmt="{:,.0f}", padding=3)

    longest = max(direct + rule)
    ax.set_yticks(rows, senses)
    ax.set(xlabel="Wave moment (MN m)", xlim=(0, 1.15 * longest), ylim=(1.5, -0.5))
    ax.grid(visible=False, axis="y")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)


def ageing(result: Findings, ax: Axes) -> None:
    """Lines of the safety index for each year of her life, in each of the four modes."""
    from shiprel.style import BLUE, RED

    years = np.arange(1, result.life_years + 1)
    marker = "o" if len(years) < 3 else ""  # too few years to make a line

    for name, mode in result.modes.items():
        color = BLUE if "hogging" in name else RED
        dashes = "--" if "yield" in name else "-"
        ax.plot(years, mode.annual.beta, color=color, ls=dashes, label=name, marker=marker)

    ax.set(xlabel="Year of her life", ylabel="β for that year", xlim=(0, result.life_years + 0.5))
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))


def importance(result: Findings, ax: Axes) -> None:
    """A bar for each mode, divided among the variables by their importance in her last year."""
    from shiprel.style import BLUE, GREEN, ORANGE, PURPLE, RED, SKY

    colors = [BLUE, SKY, GREEN, PURPLE, ORANGE, RED]
    hatches = ["", "..", "xx", "", "//", ""]
    white_box = {"fc": "white", "ec": "none", "pad": 1}

    names = list(result.modes)
    left = np.zeros(len(names))
    for variable, color, hatch in zip(VARIABLE_LABELS, colors, hatches, strict=True):
        label = VARIABLE_LABELS[variable]
        percents = [100 * mode.importance.get(variable, 0) for mode in result.modes.values()]
        bars = ax.barh(names, percents, 0.7, left=left, label=label, fc=color, hatch=hatch, ec="white", ls="-")

        numbers = [f"{percent:.0f}" if percent >= 5 else "" for percent in percents]
        ax.bar_label(bars, numbers, label_type="center", size=9, bbox=white_box)
        left += percents

    ax.set(xlabel="Importance (%)", xlim=(0, 100), ylim=(len(names) - 0.5, -0.5))
    ax.grid(visible=False)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)


def fatigue(result: Findings, ax: Axes) -> None:
    """Lines of the chance of a crack against her age, for the details with the shortest lives."""
    from shiprel.style import INK

    ages = np.linspace(0, result.life_years, 100)
    for name in by_design_life(result.details)[:MOST_DETAILS]:
        cracked = result.details[name].life.cdf(ages)
        ax.plot(ages, 100 * cracked, label=plain_label(name))

    ax.set(xlabel="Age (years)", ylabel="Chance of a crack by then (%)", ylim=(0, None))
    ax.legend(loc="upper left", labelcolor=INK)


FIGURES: dict[str, Callable[[Findings, Axes], None]] = {
    "lines": lines,
    "still-water": still_water,
    "rao": rao,
    "moments": moments,
    "ageing": ageing,
    "importance": importance,
    "fatigue": fatigue,
}


def draw(result: Findings, name: str, ax: Axes | None) -> Axes:
    """Draw one figure, on the axes given or else on the current ones."""
    import matplotlib.pyplot as plt

    ax = ax or plt.gca()
    FIGURES[name](result, ax)
    return ax


def as_svg(result: Findings, name: str, height: float) -> bytes:
    """Return one figure, so many inches high. Its text stays text, so the browser draws a name in any script."""
    import matplotlib as mpl
    from matplotlib.figure import Figure

    from shiprel.style import SETTINGS, WIDTH

    settings: dict[Any, Any] = SETTINGS | {"svg.fonttype": "none", "svg.hashsalt": name}
    svg = BytesIO()

    with mpl.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure(figsize=(WIDTH, height))
        FIGURES[name](result, figure.add_subplot())
        figure.savefig(svg, format="svg", metadata={"Date": None})
    return svg.getvalue()
