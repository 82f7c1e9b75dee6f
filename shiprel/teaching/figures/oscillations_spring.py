"""Figures for primer C: the buoy as a mass on a spring."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, ORANGE, PALE, RED, SKY, WIDTH
from shiprel.teaching.figures.axes import FREQUENCY, blank_axes, new_axes
from shiprel.teaching.figures.oscillations import TIME, arrow, buoy, legend_above, time_axis

Transfer = Callable[[Array], NDArray[np.complex128]]


def _line(ax: Axes, x: Sequence[float], y: Sequence[float], width: float = 1.5) -> None:
    ax.plot(x, y, color=INK, ls="-", lw=width)


def buoy_as_a_spring() -> None:
    """Draw the buoy beside the mass, spring and damper that stand for it."""
    ax = blank_axes(10, 5)
    ax.text(2, 4.7, "The buoy", weight="bold", ha="center")
    ax.text(7.4, 4.7, "Its model", weight="bold", ha="center")

    _raised_buoy(ax)
    _mass_and_supports(ax)
    _spring(ax, 6.8, 1.2, 3.2)
    _damper(ax, 8, 0.4, 3.2)


def _raised_buoy(ax: Axes) -> None:
    ax.fill_between([0.1, 3.9], 0.3, 2.9, color=SKY, alpha=0.35, lw=0)
    ax.plot([0.1, 3.9], [2.9, 2.9], color=BLUE, ls="-")
    ax.plot([0.1, 3.9], [2.3, 2.3], color=GREY, ls="--", lw=1)
    ax.text(0.15, 2, "calm level", size=9.5)

    buoy(ax, 2, 1.2, 1, 2.4)
    ax.add_patch(Rectangle((1.5, 0.8), 1, 0.4, fill=False, ec=GREY, ls="--"))
    ax.text(2, 0.47, "position at rest", size=9.5, ha="center")

    for tail, rise, symbol in (3.2 + 2.3j, 0.6, "$x$"), (2.75 + 0.8j, 0.4, "$y$"):
        arrow(ax, tail, tail + 1j * rise, width=1.2)
        ax.text(tail.real + 0.13, tail.imag + rise / 2, symbol, va="center")


def _mass_and_supports(ax: Axes) -> None:
    ax.add_patch(Rectangle((6.3, 3.2), 2.2, 1, fc=ORANGE, ec=INK))
    ax.text(7.4, 3.7, "mass $m$", ha="center", va="center")
    arrow(ax, 6 + 3.5j, 6 + 4.1j, width=1.2)
    ax.text(5.85, 3.75, "$y$", ha="right", va="center")

    ax.add_patch(Rectangle((6.3, 1), 1, 0.2, fc=BLUE, ec=INK))
    arrow(ax, 6 + 0.9j, 6 + 1.5j, width=1.2)
    ax.text(5.85, 1.15, "$x$", ha="right", va="center")
    ax.text(6.5, 0.8, "moves with\nthe water", size=9.5, ha="center", va="top")

    ax.add_patch(Rectangle((7.5, 0.2), 1, 0.2, fc=PALE, ec=INK, hatch="////"))
    ax.text(8.6, 0.3, "fixed", size=9.5, va="center")


def _spring(ax: Axes, x: float, bottom: float, top: float) -> None:
    sideways = x + 0.22 * np.array([0, 0, *[1, -1] * 4, 0, 0])
    _line(ax, list(sideways), [bottom, *np.linspace(bottom + 0.3, top - 0.3, 10), top])
    ax.text(x - 0.35, (bottom + top) / 2, "spring $k$", ha="right", va="center")


def _damper(ax: Axes, x: float, bottom: float, top: float) -> None:
    floor, piston, rim = 1.7, 2.15, 2.55
    ax.fill_between([x - 0.28, x + 0.28], floor, rim - 0.1, color=PALE, lw=0)
    _line(ax, [x - 0.28, x - 0.28, x + 0.28, x + 0.28], [rim, floor, floor, rim])
    _line(ax, [x, x], [bottom, floor])

    _line(ax, [x - 0.17, x + 0.17], [piston, piston], 3)
    _line(ax, [x, x], [piston, top])
    ax.text(x + 0.42, 2.2, "damper $c$", va="center")


def free_decay(t: Array, y: Array, envelope: Array) -> None:
    """Draw the motion after a blow, between the two curves that bound it."""
    ax = new_axes(3)
    ax.plot(t, y, color=RED, ls="-", label="the buoy")
    ax.plot(t, envelope, color=GREY, ls="--", lw=1.2, label="its shrinking amplitude")
    ax.plot(t, -envelope, color=GREY, ls="--", lw=1.2)

    time_axis(ax, "Rise of the buoy y (m)", 0.55)
    ax.set_xticks(range(0, 21, 5))
    legend_above(ax)


def gain_and_phase(transfer: Transfer) -> None:
    """Draw the modulus and the argument of the buoy's transfer function, with the three regimes named."""
    gain, phase = plt.subplots(2, figsize=(WIDTH, 4.6), sharex=True, height_ratios=[1.4, 1])[1]
    omega = np.linspace(0, 5, 500)

    gain.plot(omega, np.abs(transfer(omega)))
    gain.set(ylabel="Gain |H|", ylim=(0, 6.6), yticks=range(6))
    for place, name in (0.75, "slow:\nstiffness rules"), (2, "resonance:\ndamping rules"), (3.75, "fast:\nmass rules"):
        gain.text(place, 5.4, name, ha="center", size=9.5)

    phase.plot(omega, np.angle(transfer(omega), deg=True))
    phase.set(xlabel=FREQUENCY, ylabel="Phase arg H (degrees)", ylim=(-190, 10), yticks=[-180, -90, 0])

    for ax in gain, phase:
        ax.axvspan(1.8, 2.2, color=PALE, alpha=0.6, lw=0)


def in_waves(transfer: Transfer, omega: float, amplitude: float) -> None:
    """Draw the gain with one frequency marked, beside the water and the buoy at that frequency."""
    gain, record = plt.subplots(1, 2, figsize=(WIDTH, 3.1), width_ratios=[1, 1.8])[1]
    frequencies = np.linspace(0, 5, 300)
    response = transfer(np.array([omega]))[0]

    gain.plot(frequencies, np.abs(transfer(frequencies)), color=INK, lw=1.4)
    gain.plot(omega, abs(response), "o", color=RED)
    gain.set(xlabel=FREQUENCY, ylabel="Gain |H|", ylim=(0, 5.5), xticks=range(6))
    gain.set_title(f"gain {abs(response):.2f}, lag {-np.angle(response, deg=True):.0f}°")

    t = np.linspace(0, 13, 400)
    water = amplitude * np.exp(1j * omega * t)
    _water_and_buoy(record, t, water.real, (response * water).real)
    time_axis(record, "Rise (m)", 1.1)
    legend_above(record)


def _water_and_buoy(ax: Axes, t: Array, x: Array, y: Array) -> None:
    ax.plot(t, x, color=BLUE, ls="--", lw=1.5, label="water, x")
    ax.plot(t, y, color=RED, ls="-", label="buoy, y")


def settling(t: Array, stepped: Array, steady: Array) -> None:
    """Draw the motion from rest against the steady state, over the difference between them."""
    upper, lower = plt.subplots(2, figsize=(WIDTH, 4.2), sharex=True, height_ratios=[1.5, 1])[1]

    upper.plot(t, stepped, color=RED, ls="-", label="integrated from rest")
    upper.plot(t, steady, color=INK, ls="--", lw=1.2, label="from the transfer function")
    time_axis(upper, "Rise y (m)", 1.1)
    legend_above(upper)
    upper.label_outer()

    lower.plot(t, stepped - steady, color=GREEN)
    time_axis(lower, "Difference (m)", 1.1)


def superposition(transfer: Transfer, amplitudes: Sequence[float], frequencies: Sequence[float]) -> None:
    """Draw two waves and their sum on the left, and the buoy's response to each on the right."""
    panels = plt.subplots(3, 2, figsize=(WIDTH, 4.4), sharex=True, sharey=True)[1]
    t, omega = np.linspace(0, 25, 500), np.array(frequencies)

    arrows = np.array(amplitudes)[:, None] * np.exp(1j * np.outer(omega, t))
    waves, motions = arrows.real, (transfer(omega)[:, None] * arrows).real

    for column, parts, color in zip(panels.T, [waves, motions], [BLUE, RED], strict=True):
        for ax, record in zip(column, [*parts, parts.sum(axis=0)], strict=True):
            ax.plot(t, record, color=color, lw=1.5)
        column[-1].set_xlabel(TIME)

    for ax, name in zip(panels[:, 0], ["Slow (m)", "Ripple (m)", "Both (m)"], strict=True):
        ax.set(ylabel=name, ylim=(-0.65, 0.65))
    panels[0, 0].set_title("The water, x")
    panels[0, 1].set_title("The buoy, y")


def under_a_square_wave(t: Array, x: Array, y: Array) -> None:
    """Draw two periods of a square wave and of the buoy's response, given one of each."""
    ax = new_axes(3)
    period = t[-1] + t[1]

    _water_and_buoy(ax, np.concatenate([t, t + period]), np.tile(x, 2), np.tile(y, 2))
    time_axis(ax, "Rise (m)", 0.45)
    legend_above(ax)
