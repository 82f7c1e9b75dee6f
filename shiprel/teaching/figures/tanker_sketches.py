"""Drawings for chapter 17: two ways of meeting the seas of a life."""

from __future__ import annotations

import numpy as np

from shiprel.style import BLUE, RED
from shiprel.teaching.figures import sketch


def one_or_all() -> None:
    """Draw two ships' lives: one that meets a single sea state, drawn by lot, and one that meets both."""
    ax = sketch.sheet((0, 100), (0, 46))
    time = np.linspace(22, 97, 1500)
    waves = np.sin(2.6 * time)

    stormy = np.abs(time - 70) < 2.4
    calm = np.where(stormy, np.nan, 0.7 * waves)
    storm = np.where(stormy, 3.2 * waves, np.nan)

    sketch.note(ax, "One sea, drawn by lot", (1, 43.5), ha="left", weight="bold")
    sketch.note(ax, "Both seas, in turn", (1, 14), ha="left", weight="bold")

    for text, level in ("99 ships in 100", 36), ("1 ship in 100", 26), ("every ship", 6):
        sketch.note(ax, text, (2, level), ha="left")
    for level in 36, 6:
        sketch.line(ax, np.column_stack([time, level + calm]), BLUE)
    for level in 26, 6:
        sketch.line(ax, np.column_stack([time, level + storm]), RED)

    sketch.label(ax, "1% of the peaks", (70, 9.3), (80, 13.5))
