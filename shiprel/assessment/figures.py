"""The figures of an assessment. Each draws on the axes that it is given."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes

from shiprel.assessment.result import Assessment
from shiprel.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY

VARIABLES = {
    "steel": ("yield stress", BLUE, ""),
    "strength_model": ("strength model", SKY, ".."),
    "corrosion": ("corrosion", GREEN, "xx"),
    "still_water": ("still water", PURPLE, ""),
    "wave_model": ("wave model", ORANGE, "//"),
    "wave": ("largest wave", RED, ""),
}
MOST_DETAILS = 5


def moments(result: Assessment, ax: Axes) -> None:
    """Bars of the wave moments on her route beside the rule's, in hogging and in sagging."""
    direct, rule = np.transpose(list(result.wave_moments.values())) / 1e6
    for shift, values, label, color in (-0.19, direct, "her route, one cycle in 10⁸", RED), (0.19, rule, "rule", GREY):
        ax.bar_label(ax.barh(np.arange(2) + shift, values, 0.36, label=label, color=color), fmt="{:,.0f}", padding=3)
    ax.set_yticks([0, 1], list(result.wave_moments))
    ax.set(xlabel="Wave moment (MN m)", xlim=(0, 1.15 * max(*direct, *rule)), ylim=(1.5, -0.5))
    ax.grid(visible=False, axis="y")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)


def ageing(result: Assessment, ax: Axes) -> None:
    """Lines of the safety index for each year of her life, in each of the four modes."""
    years = np.arange(1, result.life_years + 1)
    for name, mode in result.modes.items():
        color, dashes = BLUE if "hogging" in name else RED, "--" if "yield" in name else "-"
        ax.plot(years, mode.annual.beta, color=color, ls=dashes, label=name, marker="o" if len(years) < 3 else "")
    ax.set(xlabel="Year of her life", ylabel="β for that year", xlim=(0, result.life_years + 0.5))
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))


def importance(result: Assessment, ax: Axes) -> None:
    """A bar for each mode, divided among the variables by their importance in her last year."""
    left = np.zeros(len(result.modes))
    for name, (label, color, hatch) in VARIABLES.items():
        shares = np.array([100 * mode.importance.get(name, 0) for mode in result.modes.values()])
        bars = ax.barh(
            list(result.modes), shares, 0.7, left=left, label=label, fc=color, hatch=hatch, ec="white", ls="-"
        )
        labels = [f"{share:.0f}" if share >= 5 else "" for share in shares]
        ax.bar_label(bars, labels, label_type="center", size=9, bbox={"fc": "white", "ec": "none", "pad": 1})
        left += shares
    ax.set(xlabel="Importance (%)", xlim=(0, 100), ylim=(len(left) - 0.5, -0.5))
    ax.grid(visible=False)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)


def fatigue(result: Assessment, ax: Axes) -> None:
    """Lines of the chance of a crack against her age, for the details with the shortest lives."""
    ages = np.linspace(0, result.life_years, 100)
    for name, detail in sorted(result.details.items(), key=lambda item: item[1].design_life)[:MOST_DETAILS]:
        short = name if len(name) <= 40 else f"{name[:39]}…"
        ax.plot(ages, 100 * np.asarray(detail.life.cdf(ages)), label=" " + short.replace("$", r"\$"))  # as plain text
    ax.set(xlabel="Age (years)", ylabel="Chance of a crack by then (%)", ylim=(0, None))
    ax.legend(loc="upper left", labelcolor=INK)


FIGURES: dict[str, Callable[[Assessment, Axes], None]] = {f.__name__: f for f in (moments, ageing, importance, fatigue)}
