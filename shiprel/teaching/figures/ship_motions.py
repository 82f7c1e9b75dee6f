"""Figures for Primer B: how a ship moves, and where the waves come from."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from shiprel.arrays import Array
from shiprel.cases import TANKER_HULL
from shiprel.loads import closed_form_rao
from shiprel.style import BLUE, GREY, RED, SKY
from shiprel.teaching.figures.sketch import (
    DECKHOUSE,
    DEPTH,
    DRAUGHT,
    LENGTH,
    PROFILE,
    Point,
    arrow,
    line,
    note,
    plan_outline,
    rectangle,
    section_outline,
    shape,
    sheet,
    turn,
    water,
)


def _turned(points: Array, angle: float) -> Array:
    """Rotate points anticlockwise about the origin."""
    return points @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _small_views() -> dict[str, list[Array]]:
    """Return the hull and the deckhouse from three sides, each about the origin."""
    return {
        "from the side": [(part - [LENGTH / 2, DEPTH / 2]) * [0.012, 0.026] for part in (PROFILE, DECKHOUSE)],
        "from above": [
            (part - [LENGTH / 2, 0]) * [0.012, 0.015] for part in (plan_outline(), rectangle(12, 34, -11, 11))
        ],
        "from astern": [(part - [0, DEPTH / 2]) * 0.036 for part in (section_outline(), rectangle(-9, 9, DEPTH, 24))],
    }


def six_motions() -> None:
    """Draw each motion as a displaced hull, with her place of rest dashed."""
    ax, views = sheet((0, 12), (0, 6.1)), _small_views()
    motions = [
        ("Surge", "from the side", (0.35, 0), 0),
        ("Sway", "from above", (0, 0.25), 0),
        ("Heave", "from the side", (0, 0.3), 0),
        ("Roll", "from astern", (0, 0), -0.3),
        ("Pitch", "from the side", (0, 0), -0.17),
        ("Yaw", "from above", (0, 0), 0.22),
    ]

    for i, (name, view, shift, angle) in enumerate(motions):
        x, y = 1.9 + 4 * (i % 3), 4.2 - 3.1 * (i // 3)
        for part in views[view]:
            shape(ax, _turned(part, angle) + shift + (x, y))
        shape(ax, views[view][0] + (x, y), "none", ec=GREY, ls="--")
        note(ax, name, (x, y + 1.5), weight="bold")
        note(ax, view, (x, y + 1.15), color=GREY)

    both = "<|-|>"
    arrow(ax, (1.3, 3.6), (2.7, 3.6), RED, arrowstyle=both)
    arrow(ax, (7.65, 3.8), (7.65, 4.85), RED, arrowstyle=both)
    arrow(ax, (11.65, 3.8), (11.65, 4.85), RED, arrowstyle=both)
    turn(ax, (3, 0.5), (3, 1.7), RED, 0.35, arrowstyle=both)
    turn(ax, (7.5, 0.55), (7.5, 1.65), RED, 0.25, arrowstyle=both)
    turn(ax, (11.5, 0.55), (11.5, 1.65), RED, 0.25, arrowstyle=both)


def heave_and_pitch(phase: float, wavelength: float, amplitude: float) -> None:
    """Draw the stopped tanker in a regular head sea, a fraction ``phase`` of a period after a crest was amidships."""
    ax = sheet((-165, 165), (-23, 32), stretch=2)
    k = 2 * np.pi / wavelength
    wave = amplitude * np.exp(2j * np.pi * phase)
    heave = (wave * closed_form_rao(TANKER_HULL, "heave")(np.sqrt(9.81 * k), 180)).real
    pitch = (wave * closed_form_rao(TANKER_HULL, "pitch")(np.sqrt(9.81 * k), 180)).real

    x = np.linspace(-165, 165, 200)
    surface = np.column_stack([x, (wave * np.exp(1j * k * x)).real])
    water(ax, x, surface[:, 1], -23)

    rest = np.array([LENGTH / 2, DRAUGHT])
    for part in PROFILE, DECKHOUSE:
        shape(ax, _turned(part - rest, -pitch) + np.array([0, heave]))
    shape(ax, PROFILE - rest, "none", ec=GREY, ls="--")
    line(ax, surface, BLUE)

    arrow(ax, (155, 13), (120, 13), BLUE)
    note(ax, "waves", (138, 17))
    readout = f"Heave {round(heave, 1) + 0:+.1f} m, pitch {round(np.degrees(pitch), 1) + 0:+.1f}°"
    note(ax, readout.replace("-", "−"), (0, 28), size=11)


def headings() -> None:
    """Draw the ship from above, with waves that come from five directions."""
    ax = sheet((-6.5, 6.5), (-4.15, 1.05))
    for part in _small_views()["from above"]:
        shape(ax, part)
    arrow(ax, (-0.4, 0), (0.8, 0), lw=1.2)

    for angle, name, at in (
        (0, "following sea", (-4.9, 0)),
        (45, "quartering sea", (-4, -2.7)),
        (90, "beam sea", (0, -3.55)),
        (135, "bow sea", (3.7, -2.7)),
        (180, "head sea", (4.7, 0)),
    ):
        _waves(ax, np.radians(angle), f"{name}\n{angle}°", at)


def _waves(ax: Axes, angle: float, name: str, at: Point) -> None:
    """Draw three crests, and an arrow for the way in which they travel."""
    near = 1.5 + 0.55 * abs(np.cos(angle))
    for distance in near + np.array([0.5, 0.85, 1.2]):
        line(ax, _turned(np.array([(-distance, -0.55), (-distance, 0.55)]), angle), SKY, lw=2)

    tail, head = _turned(np.array([(-near - 1.45, 0), (-near, 0)]), angle)
    arrow(ax, tuple(tail), tuple(head), BLUE)
    note(ax, name, at)
