"""Drawings for chapter 17: two ways of meeting the seas of a life."""

from __future__ import annotations

import numpy as np

from shiprel.style import BLUE, RED
from shiprel.teaching.figures import sketch


def one_or_all() -> None:
    """Draw two ships' lives: one that is spent in a sea state drawn by lot, and one that passes through both."""
    ax = sketch.sheet((0, 100), (0, 46))
    time = np.linspace(22, 97, 1500)
    waves = np.sin(2.6 * time)

    calm, storm = 0.7 * waves, 3.2 * waves
    both = np.where(np.abs(time - 70) < 2.4, storm, calm)

    sketch.note(ax, "One sea, drawn by lot", (1, 43.5), ha="left", weight="bold")
    sketch.note(ax, "Both seas, in turn", (1, 14), ha="left", weight="bold")

    for text, level, record, color in (
        ("99 ships in 100", 36, calm, BLUE),
        ("1 ship in 100", 26, storm, RED),
        ("every ship", 6, both, BLUE),
    ):
        sketch.note(ax, text, (2, level), ha="left")
        sketch.line(ax, np.column_stack([time, level + record]), color)

    stormy = np.abs(time - 70) < 2.4
    sketch.line(ax, np.column_stack([time[stormy], 6 + storm[stormy]]), RED)
    sketch.label(ax, "1% of her time", (70, 9.3), (80, 13.5))
