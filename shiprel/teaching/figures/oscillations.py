"""Figures for primer C: sinusoids, and the arrows that stand for them."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY, WIDTH
from shiprel.teaching.figures import sketch

TIME = "Time t (s)"
LEVEL = "Water level x (m)"
AMPLITUDE, PERIOD = 0.5, 8.0  # the primer's first wave
OMEGA = 2 * np.pi / PERIOD


def arrow(ax: Axes, tail: complex, head: complex, color: str = INK, *, style: str = "-|>", width: float = 2) -> None:
    """Draw an arrow between two points, each given as a complex number."""
    sketch.arrow(ax, (tail.real, tail.imag), (head.real, head.imag), color, arrowstyle=style, lw=width)


def buoy(ax: Axes, centre: float, bottom: float, width: float, height: float) -> None:
    """Draw an upright cylinder from the side, with a lamp on a mast."""
    top = bottom + height
    ax.add_patch(Rectangle((centre - width / 2, bottom), width, height, fc=ORANGE, ec=INK, zorder=3))
    ax.plot([centre, centre], [top, top + 0.2 * height], color=INK, ls="-", lw=1.5)
    ax.plot(centre, top + 0.2 * height, "o", color=INK, mfc="white", ms=6)


def time_axis(ax: Axes, label: str, reach: float) -> None:
    """Label the axes of a record that swings about zero."""
    ax.axhline(0, color=GREY, lw=0.8, ls="-")
    ax.set(xlabel=TIME, ylabel=label, ylim=(-reach, reach))


def legend_above(ax: Axes, columns: int = 3) -> None:
    """Put the legend in a row over the axes, where it hides no curve."""
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, columnspacing=1.2, borderaxespad=0.1)


def _level(t: Array, phase: float = 0) -> Array:
    return AMPLITUDE * np.cos(OMEGA * t + phase)


def _complex_plane(ax: Axes, real: tuple[float, float], imaginary: tuple[float, float]) -> None:
    ax.axhline(0, color=GREY, lw=0.8, ls="-")
    ax.axvline(0, color=GREY, lw=0.8, ls="-")
    ax.set(xlim=real, ylim=imaginary, aspect="equal", xlabel="Real part", ylabel="Imaginary part")


def _arc(ax: Axes, radius: float, angle: float) -> None:
    angles = np.linspace(0, angle, 40)
    ax.plot(radius * np.cos(angles), radius * np.sin(angles), color=INK, lw=1, ls="-")


def buoy_and_record() -> None:
    """Draw the buoy on a wave, over the record of the water level beside it."""
    scene, record = plt.subplots(2, figsize=(WIDTH, 4.7), height_ratios=[1, 1.3])[1]
    _buoy_on_a_wave(scene)

    t = np.linspace(0, 20, 300)
    record.plot(t, _level(t))
    time_axis(record, LEVEL, 0.8)
    record.set_xticks(range(0, 21, 4))

    arrow(record, 8 + 0.58j, 16 + 0.58j, style="<|-|>", width=1)
    record.text(12, 0.64, "period $T$ = 8 s", ha="center")
    arrow(record, 8, 8 + 0.5j, style="<|-|>", width=1)
    record.text(8, -0.06, "amplitude\n$A$ = 0.5 m", ha="center", va="top")


def _buoy_on_a_wave(ax: Axes) -> None:
    along = np.linspace(0, 10, 200)
    surface = 0.4 * np.cos(2 * np.pi * (along - 5) / 7)
    ax.fill_between(along, -1.2, surface, color=SKY, alpha=0.35, lw=0)
    ax.plot(along, surface, color=BLUE)
    ax.axhline(0, color=GREY, ls="--", lw=1)
    buoy(ax, 5, -0.8, 0.7, 1.7)

    arrow(ax, 4.35, 4.35 + 0.34j, width=1)
    ax.text(4.35, 0.48, "$x$", ha="center")
    ax.text(1.5, 0.1, "level of calm water", ha="center")
    ax.text(5.5, 0.55, "crest")
    ax.text(8.5, -0.72, "trough", ha="center")

    ax.set(xlim=(0, 10), ylim=(-1.2, 1.4))
    ax.set_axis_off()


def lead_and_lag() -> None:
    """Draw a sinusoid with one that leads it, and with one that lags it."""
    panels = plt.subplots(2, figsize=(WIDTH, 4.2), sharex=True)[1]
    t = np.linspace(0, 16, 300)
    cases = (np.pi / 4, r"$\phi$ = +45°: leads by 1 s"), (-np.pi / 2, r"$\phi$ = −90°: lags by 2 s")

    for ax, (phase, label) in zip(panels, cases, strict=True):
        ax.plot(t, _level(t), color=GREY, ls="--", label=r"$\phi$ = 0")
        ax.plot(t, _level(t, phase), color=BLUE, ls="-", label=label)

        crest = PERIOD - phase / OMEGA
        ax.vlines([PERIOD, crest], 0.5, 0.72, color=INK, lw=0.8)
        arrow(ax, PERIOD + 0.63j, crest + 0.63j, width=1)

        time_axis(ax, "x (m)", 0.75)
        legend_above(ax)
        ax.label_outer()


def rate_of_change() -> None:
    """Draw the water level over its velocity."""
    upper, lower = plt.subplots(2, figsize=(WIDTH, 3.8), sharex=True)[1]
    t = np.linspace(0, 16, 300)

    upper.plot(t, _level(t))
    time_axis(upper, "Level (m)", 0.7)
    upper.text(5.85, 0.2, "rising fastest", ha="right")
    upper.text(8.15, 0.56, "crest")
    upper.label_outer()

    lower.plot(t, OMEGA * _level(t, np.pi / 2), color=RED)
    time_axis(lower, "Velocity (m/s)", 0.7)
    lower.text(5.85, 0.48, "greatest", ha="right")
    lower.text(8.15, 0.08, "zero")

    for ax, values in (upper, [0, AMPLITUDE]), (lower, [OMEGA * AMPLITUDE, 0]):
        ax.vlines([6, 8], -0.7, 0.7, color=GREY, ls=":", lw=1)
        ax.plot([6, 8], values, "o", color=INK, ms=5)


def mean_square() -> None:
    """Draw the square of the water level, swinging about its mean."""
    ax = plt.subplots(figsize=(WIDTH, 2.7))[1]
    t = np.linspace(0, 16, 400)
    square, mean = _level(t) ** 2, AMPLITUDE**2 / 2

    ax.plot(t, square, label="the square, $x^2$")
    ax.axhline(mean, color=INK, ls="--", lw=1.3, label="its mean, $A^2/2$")
    ax.fill_between(t, mean, np.maximum(square, mean), color=BLUE, alpha=0.25, lw=0)
    ax.fill_between(t, mean, np.minimum(square, mean), color=RED, alpha=0.25, lw=0)

    ax.set(xlabel=TIME, ylabel="$x^2$ (m²)", ylim=(0, 0.27), yticks=[0, mean, 2 * mean])
    legend_above(ax)


def complex_numbers() -> None:
    """Draw 3 + 4i as an arrow, beside the unit circle of Euler's formula."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3.3))[1]

    _complex_plane(left, (-1, 5), (-1, 5))
    arrow(left, 0, 3 + 4j, BLUE)
    left.plot([3, 3, 0], [0, 4, 4], color=GREY, ls=":", lw=1.2)
    _arc(left, 0.9, float(np.angle(3 + 4j)))

    left.text(3.1, 4.15, "$3 + 4i$")
    left.text(1.2, 2.25, "modulus 5", rotation=53, ha="center", va="center")
    left.text(1.05, 0.25, "argument\n53°")

    _euler(right, 0.9)


def _euler(ax: Axes, angle: float) -> None:
    tip = np.exp(1j * angle)
    _complex_plane(ax, (-1.25, 1.25), (-1.25, 1.25))
    ax.add_patch(Circle((0, 0), 1, fill=False, color=GREY))
    ax.set(xticks=[-1, 0, 1], yticks=[-1, 0, 1])

    arrow(ax, 0, tip, BLUE)
    ax.plot([0, tip.real], [0, 0], color=RED, lw=3, ls="-")
    ax.plot([tip.real, tip.real], [0, tip.imag], color=GREEN, lw=2, ls="--")
    _arc(ax, 0.25, angle)

    ax.text(0.3, 0.1, "θ")
    ax.text(tip.real + 0.05, tip.imag + 0.06, r"$e^{i\theta}$", size=12)
    ax.text(tip.real / 2, -0.18, "cos θ", ha="center")
    ax.text(tip.real + 0.04, 0.1, "sin θ", rotation=90)


def phasor(turned_deg: float) -> None:
    """Draw the turning arrow and its shadow, beside the record that the shadow traces."""
    plane, record = plt.subplots(1, 2, figsize=(WIDTH, 3.1), width_ratios=[1, 1.25])[1]
    angle = np.radians(turned_deg)
    tip, now = AMPLITUDE * np.exp(1j * angle), angle / OMEGA

    _complex_plane(plane, (-0.6, 0.6), (-0.6, 0.6))
    plane.add_patch(Circle((0, 0), AMPLITUDE, fill=False, color=GREY))
    plane.plot([0, tip.real], [0, 0], color=RED, lw=6, ls="-", solid_capstyle="butt")
    plane.plot([tip.real, tip.real], [0, tip.imag], color=GREY, ls=":", lw=1.3)
    arrow(plane, 0, tip, BLUE)
    plane.set(title="The arrow and its shadow", xticks=[-0.5, 0, 0.5], yticks=[-0.5, 0, 0.5])

    t = np.linspace(0, PERIOD, 200)
    record.plot(t, _level(t), color=GREY, ls="-", lw=1.2)
    record.plot([now, now], [0, tip.real], color=RED, lw=6, ls="-", solid_capstyle="butt")
    record.plot(now, tip.real, "o", color=INK, ms=5)
    time_axis(record, LEVEL, 0.6)
    record.set(title="The shadow against time", xlim=(-0.3, PERIOD), yticks=[-0.5, 0, 0.5])


def adding(first: complex, second: complex) -> None:
    """Add two arrows head to tail, beside the sinusoids that they stand for."""
    plane, record = plt.subplots(1, 2, figsize=(WIDTH, 3.1), width_ratios=[1, 1.5])[1]
    total = first + second

    _complex_plane(plane, (-0.1, 0.5), (-0.1, 0.5))
    arrow(plane, 0, first, BLUE)
    arrow(plane, first, total, RED)
    arrow(plane, 0, total, INK)
    plane.set(xticks=[0, 0.2, 0.4], yticks=[0, 0.2, 0.4])

    plane.text(0.15, -0.06, "first, 0.3", ha="center")
    plane.text(0.33, 0.2, "second, 0.4", rotation=90, va="center")
    plane.text(0.115, 0.225, "sum, 0.5", rotation=53, ha="center", va="center")

    t = np.linspace(0, 12, 200)
    curves = (first, "first", BLUE, "--"), (second, "second", RED, "-."), (total, "sum", INK, "-")
    for amplitude, label, color, dash in curves:
        record.plot(t, (amplitude * np.exp(1j * OMEGA * t)).real, color=color, ls=dash, label=label)

    time_axis(record, LEVEL, 0.6)
    legend_above(record)


def quarter_turns() -> None:
    """Draw the arrows of a level, its velocity and its acceleration."""
    ax = plt.subplots(figsize=(WIDTH, 2.6))[1]
    _complex_plane(ax, (-0.8, 0.8), (-0.1, 0.55))
    ax.set(xticks=[0], yticks=[0])  # the three arrows have different units

    for order, color in enumerate([BLUE, RED, GREEN]):
        arrow(ax, 0, AMPLITUDE * (1j * OMEGA) ** order, color)
    _arc(ax, 0.08, np.pi)

    ax.text(0.3, 0.04, "level, $\\hat{x}$\n0.5 m")
    ax.text(0.03, 0.34, "velocity, $i\\omega\\hat{x}$\n0.39 m/s")
    ax.text(-0.2, 0.04, "acceleration, $-\\omega^2\\hat{x}$\n0.31 m/s²", ha="right")
