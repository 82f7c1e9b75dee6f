"""The book's one figure style. Its colours are Okabe and Ito's, and each comes with its own dash pattern."""

from __future__ import annotations

from typing import Any

import matplotlib as mpl
from cycler import cycler

BLUE, RED, GREEN, PURPLE, ORANGE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"
INK, GREY, PALE = "#222222", "#777777", "#E4E4E4"
STRENGTH, LOAD = BLUE, RED
WIDTH = 6.6  # inches; every figure has this width, so that its text has one size on the page
_DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1))]

SETTINGS: dict[Any, Any] = {
    "figure.figsize": (WIDTH, 3.7),
    "figure.constrained_layout.use": True,
    "figure.facecolor": "white",
    "font.size": 10.5,
    "axes.titlesize": 11,
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, PURPLE, INK]) + cycler(linestyle=_DASHES),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.xmargin": 0,
    "grid.color": "#EEEEEE",
    "lines.linewidth": 1.9,
    "legend.fontsize": 9.5,
    "legend.frameon": False,
}


def use_style() -> None:
    """Give every later Matplotlib figure the look of the book.

    Examples:
        >>> with mpl.rc_context():  # for this example only
        ...     use_style()
        ...     print(mpl.rcParams["axes.grid"])
        True
    """
    mpl.rcParams.update(SETTINGS)
