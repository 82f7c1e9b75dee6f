"""The figures of the ship herself: her lines, her still-water moment and her RAO. They are drawn as in ``figures``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from shiprel.assessment.computing.findings import Findings
from shiprel.errors import InputError
from shiprel.sea.constants import GRAVITY

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LONGEST_LABEL = 40
MOST_CONDITIONS = 5  # one for each of the style's lines


def lines(result: Findings, ax: Axes) -> None:
    """Her body plan: the sections aft of amidships on the left and those forward on the right, with her draughts."""
    from shiprel.style import GREY, INK

    if result.lines is None:
        raise InputError("She has no lines to draw, since she has no offsets_file and strip theory was not used.")

    for station in result.lines.stations:
        y = np.r_[0, station.half_breadth]
        z = np.r_[station.z[0], station.z]
        if station.x <= result.lines.midship:
            ax.plot(-y, z, color=GREY, lw=0.8, ls="-")
        if station.x >= result.lines.midship:
            ax.plot(y, z, color=GREY, lw=0.8, ls="-")
    ax.axvline(0, color=INK, lw=0.8, ls="-")

    reach = 0.55 * result.lines.breadth
    for name, condition in list(result.conditions.items())[:MOST_CONDITIONS]:
        label = f"{plain_label(name)}, {condition.draught:.1f} m"
        ax.plot([-reach, reach], [condition.draught] * 2, label=label)

    ax.set(xlabel="Half-breadth (m): aft on the left, forward on the right", ylabel="Height (m)", aspect="equal")
    ax.xaxis.set_major_formatter(lambda y, _: f"{abs(y):g}")
    ax.grid(visible=False)
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def still_water(result: Findings, ax: Axes) -> None:
    """Lines of the still-water bending moment along her length, in each condition that has a table of weights."""
    from shiprel.style import GREY

    if not any(condition.hydrostatics for condition in result.conditions.values()):
        raise InputError("She has no still-water curve to draw, since no condition has a weights_file.")

    weighed = {name: each.hydrostatics for name, each in result.conditions.items() if each.hydrostatics}
    for name, floating in list(weighed.items())[:MOST_CONDITIONS]:
        from_aft = floating.x - floating.lines.midship + floating.lines.length / 2
        ax.plot(from_aft, floating.moment / 1e6, label=plain_label(name))

    ax.axhline(0, color=GREY, lw=0.8, ls="-")
    ax.set(xlabel="Forward of the aft perpendicular (m)", ylabel="Hogging moment (MN m)")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def rao(result: Findings, ax: Axes) -> None:
    """Lines of the midship wave moment for each metre of wave amplitude against frequency, in head seas."""
    own_length = np.sqrt(2 * np.pi * GRAVITY / result.hull.length)  # of a wave as long as she is (eq. 2.1)
    highest = 2.5 * own_length

    for name, condition in list(result.conditions.items())[:MOST_CONDITIONS]:
        omega = condition.rao.omega[condition.rao.omega <= highest]
        ax.plot(omega, np.abs(condition.rao(omega, 180)) / 1e6, label=plain_label(name))

    ax.set(xlabel="Wave frequency (rad/s)", ylabel="Head-sea moment (MN m/m)", xlim=(0, highest), ylim=(0, None))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def plain_label(name: str) -> str:
    """Shorten a name for a legend, which would hide one that starts with _ and read $ as the start of a formula."""
    if len(name) > LONGEST_LABEL:
        name = name[: LONGEST_LABEL - 1] + "…"
    return " " + name.replace("$", r"\$")
