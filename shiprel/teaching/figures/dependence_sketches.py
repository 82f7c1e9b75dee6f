"""The pictures behind chapter 11: three ways to make dependent variables, Breitung's strips, and a moving boundary."""

from __future__ import annotations

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy.stats import norm

from shiprel import Distribution
from shiprel.arrays import Array
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, WIDTH
from shiprel.teaching.figures import sketch

DOTS: dict[str, Any] = {"marker": ".", "ls": "", "ms": 2.5, "color": BLUE}


def _independent_pairs() -> Array:
    return np.random.default_rng(2).standard_normal((2, 600))


def _correlated(u: Array, rho: float) -> Array:
    return np.array([u[0], rho * u[0] + np.sqrt(1 - rho**2) * u[1]])


def cholesky(rho: float) -> None:
    """Draw independent standard normal pairs beside the correlated ones that are made from them."""
    axes = plt.subplots(1, 2, figsize=(WIDTH, 3.3))[1]
    angle = np.linspace(0, 2 * np.pi, 100)
    circle, example = 2 * np.array([np.cos(angle), np.sin(angle)]), np.array([2.0, 0.0])

    for ax, correlation, letter, title in zip(axes, (0, rho), "uz", ("Independent", f"ρ₀ = {rho:g}"), strict=True):
        ax.plot(*_correlated(_independent_pairs(), correlation), **DOTS)
        ax.plot(*_correlated(circle, correlation), color=INK, lw=1, ls="-")
        ax.plot(*_correlated(example, correlation), "D", color=LOAD)
        ax.set(xlim=(-4, 4), ylim=(-4, 4), aspect="equal", xlabel=f"${letter}_1$", ylabel=f"${letter}_2$", title=title)


def nataf(first: Distribution, second: Distribution, rho: float) -> None:
    """Draw the same pairs at the three stages of Nataf's model."""
    axes = plt.subplots(1, 3, figsize=(WIDTH, 2.5))[1]
    u = _independent_pairs()
    z = _correlated(u, rho)
    x = np.array([first.from_standard(z[0]), second.from_standard(z[1])])

    titles = "Independent", "→ correlated", "→ reshaped"
    for ax, points, letter, title in zip(axes, (u, z, x), "uzx", titles, strict=True):
        ax.plot(*points, **DOTS)
        ax.set(xlabel=f"${letter}_1$", ylabel=f"${letter}_2$", title=title)
        ax.margins(0.08)
    for ax in axes[:2]:
        ax.set(xlim=(-4, 4), ylim=(-4, 4))


def rosenblatt(
    height: Array, period: Array, u: Array, example: tuple[float, float], example_u: tuple[float, float]
) -> None:
    """Draw sea states beside their places in standard normal space, and follow one of them."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3.3))[1]

    for ax, points, marked in (left, (height, period), example), (right, u, example_u):
        ax.plot(*points, **DOTS)
        ax.axvline(marked[0], color=GREY, lw=5, alpha=0.3)
        ax.plot(*marked, "D", color=LOAD)

    left.set(xlim=(0, 10), ylim=(0, 16), xlabel="Height (m)", ylabel="Period (s)")
    right.set(xlim=(-4, 4), ylim=(-4, 4), aspect="equal", xlabel="$u_1$", ylabel="$u_2$")


def strips(beta: float, kappa: float) -> None:
    """Draw a curved failure region cut into strips along α, with one of them picked out."""
    ax, v = sketch.sheet((-4.4, 4.9), (-0.6, 5.4), stretch=0.8), np.linspace(-3.5, 3.5, 141)

    for middle in np.arange(-3.2, 3.3, 0.4):
        color = LOAD if abs(middle - 2.4) < 0.01 else sketch.CARGO
        corners = sketch.rectangle(middle - 0.2, middle + 0.2, beta + kappa * middle**2 / 2, 5.4)
        sketch.shape(ax, corners, color, ec="white")

    sketch.line(ax, np.column_stack([v, beta + kappa * v**2 / 2]), lw=1.6)
    sketch.line(ax, [(-3.6, beta), (3.6, beta)], GREEN, ls="--", lw=1.5)
    sketch.note(ax, "FORM's tangent", (-2.6, beta - 0.3), color=GREEN)
    ax.fill_between(v, 0, 2.5 * norm.pdf(v), color=sketch.WATER, lw=0)
    sketch.note(ax, "φ(v)", (-1.7, 0.6), color=BLUE)

    sketch.arrow(ax, (-3.6, 0), (3.9, 0), lw=1)
    sketch.note(ax, "v", (4.1, 0))
    sketch.dimension(ax, "β, along α", (0, 0), (0, beta), (0.15, 1.9), ha="left")
    sketch.dimension(ax, "h", (2.4, beta), (2.4, beta + kappa * 2.4**2 / 2), (2.55, beta + 0.35), ha="left")
    sketch.line(ax, [(2.4, 0), (2.4, beta)], GREY, ls=":")
    sketch.note(ax, "origin", (0, -0.3))


def moving_limit_state() -> None:
    """Draw a limit state before and after a small change, with its design point at each time."""
    ax, v = sketch.sheet((-4.5, 4.5), (-0.5, 4.6), stretch=0.8), np.linspace(-4, 4, 161)

    for start, tilt, color, dashes, name in (3, 0, GREY, "--", "before"), (3.5, -0.08, LOAD, "-", "after"):
        surface = start + tilt * v + 0.03 * v**2
        nearest = np.hypot(v, surface).argmin()
        sketch.line(ax, np.column_stack([v, surface]), color, ls=dashes, lw=1.8)
        sketch.line(ax, [(0, 0), (v[nearest], surface[nearest])], color, ls=":")
        ax.plot(v[nearest], surface[nearest], "o", color=color)
        sketch.note(ax, name, (-3.4, surface[12] - 0.3), color=color)

    sketch.dimension(ax, "dβ", (-0.35, 3), (-0.35, 3.53), (-0.5, 3.28), ha="right")
    sketch.note(ax, "origin", (0, -0.25))
