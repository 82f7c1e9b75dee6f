"""Figures for chapter 3: ship response."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import loads, sea
from shiprel.loads.closed_form_raos import Response
from shiprel.sea.constants import GRAVITY
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, SKY, WIDTH
from shiprel.teaching.figures.axes import FREQUENCY, blank_axes, new_axes

OMEGA = np.linspace(0.1, 1.2, 221)
HEADINGS = {180: "head", 135: "bow", 90: "beam", 45: "quartering", 0: "following"}


def three_waves() -> None:
    """Draw a hull in a long wave, a wave of her own length and a short one."""
    ax, x = blank_axes(10, 4.5), np.linspace(0, 6.6, 400)
    cases = (
        (3.6, 24, "A long wave lifts her whole."),
        (2.1, 4, "A wave of her own length\nholds her up by the middle."),
        (0.6, 0.9, "Short waves cancel\nalong her length."),
    )
    for level, length, text in cases:
        surface = level + (0.3 if length > 1 else 0.12) * np.cos(2 * np.pi * (x - 3.3) / length)
        afloat = surface[abs(x - 3.3) < 2].mean()
        ax.fill([1.3, 5.45, 5.15, 1.45], afloat + np.array([0.42, 0.42, -0.4, -0.4]), fc=PALE, ec=INK, ls="-")
        ax.fill_between(x, level - 0.6, surface, color=SKY, alpha=0.4, lw=0, zorder=2)
        ax.text(6.9, level, text, va="center")


def headings() -> None:
    """Draw the names and the angles of the headings around a ship."""
    ax = blank_axes(10, 3.9)
    ax.fill([3.9, 5.7, 6.2, 5.7, 3.9], [2.95, 2.95, 3.2, 3.45, 3.45], fc=PALE, ec=INK, ls="-")
    ax.annotate("", (5.6, 3.2), (4.9, 3.2), arrowprops={"arrowstyle": "-|>", "color": INK})
    ax.text(4.6, 3.2, "U", ha="center", va="center", style="italic")
    for angle, name in HEADINGS.items():
        x, y = -np.cos(np.radians(angle)), -np.sin(np.radians(angle))
        arrow = {"arrowstyle": "-|>", "color": BLUE, "lw": 2}
        ax.annotate("", (5 + 1.5 * x, 3.2 + y), (5 + 2.6 * x, 3.2 + 2.1 * y), arrowprops=arrow)
        ax.text(5 + 3.5 * x, 3.2 + 2.6 * y, f"{name} sea\n{angle}°", ha="center", va="center")


def four_raos(hull: loads.Hull) -> None:
    """Draw the amplitude of each closed-form RAO at two headings."""
    figure, axes = plt.subplots(2, 2, figsize=(WIDTH, 4.6), sharex=True)
    panels: dict[Response, tuple[str, float]] = {
        "moment": ("Midship moment (MN m/m)", 1e-6),
        "heave": ("Heave (m/m)", 1),
        "pitch": ("Pitch (degrees/m)", 180 / np.pi),
        "relative-motion": ("Relative motion at the bow (m/m)", 1),
    }
    for ax, (name, (title, scale)) in zip(axes.flat, panels.items(), strict=True):
        for heading in 180, 135:
            values = loads.closed_form_rao(hull, name)(OMEGA, heading)
            ax.plot(OMEGA, scale * np.abs(values), label=f"{HEADINGS[heading]} sea")
        own = np.sqrt(2 * np.pi * GRAVITY / hull.length)
        ax.axvline(own, color=GREY, lw=1, ls=":", label="wave as long as the ship")
        ax.set(title=title, ylim=(0, None), xlabel=FREQUENCY if ax in axes[1] else "")
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)


def product(rao: loads.RAO, waves: sea.Spectrum) -> None:
    """Draw the wave spectrum, the square of the RAO and their product, one above another."""
    figure, axes = plt.subplots(3, figsize=(WIDTH, 4.2), sharex=True)
    power = np.abs(rao(OMEGA, 180)) ** 2 / 1e18
    curves = (waves(OMEGA), "S (m² s/rad)", 30, BLUE), (power, "|H|² (GN m/m)²", 0.14, GREEN)
    for ax, (values, label, top, color) in zip(
        axes, [*curves, (power * waves(OMEGA), "(GN m)² s/rad", 2.2, LOAD)], strict=True
    ):
        ax.plot(OMEGA, values, color=color)
        ax.fill_between(OMEGA, values, color=color, alpha=0.15, lw=0)
        ax.set_ylabel(label, size=9)
        ax.set_ylim(0, top)
    for ax, name in zip(axes, ("the sea", "× the ship", "= the moment"), strict=True):
        ax.text(0.99, 0.8, name, ha="right", transform=ax.transAxes)
    axes[2].set_xlabel(FREQUENCY)
    figure.suptitle(f"The rms moment is {loads.short_term(rao, waves).rms / 1e6:.0f} MN m", size=11)


def in_time(rao: loads.RAO, waves: sea.Record, moment: sea.Record) -> None:
    """Draw the impulse response beside a few minutes of the wave and of the moment."""
    _, axes = plt.subplot_mosaic([["h", "wave"], ["h", "moment"]], width_ratios=[1, 2])
    lag, shown = np.linspace(-30, 30, 241), (waves.time >= 100) & (waves.time <= 300)
    axes["h"].plot(lag, loads.impulse_response(rao, lag) / 1e6, color=GREEN)
    axes["h"].set(xlabel="Lag τ (s)", ylabel="h (MN m per m s)")
    axes["wave"].plot(waves.time[shown], waves.values[shown], color=BLUE, lw=1.3)
    axes["wave"].set(ylabel="Wave (m)", title="Simulated", xticklabels=[])
    axes["moment"].plot(waves.time[shown], moment.values[shown] / 1e6, color=LOAD, lw=1.3)
    axes["moment"].set(xlabel="Time (s)", ylabel="Moment (MN m)")


def on_board(rao: loads.RAO, waves: sea.Spectrum, heading: float) -> None:
    """Draw the encounter frequency against the wave's, beside the spectrum that is felt on board."""
    figure, (left, right) = plt.subplots(1, 2, figsize=(WIDTH, 3.3), sharey=True)
    omega, met = np.linspace(0, 1.6, 161), np.linspace(0, 1.3, 521)
    left.plot(omega, omega, color=GREY, lw=1, ls=":", label="at rest")
    left.plot(omega, np.abs(loads.encounter_frequency(omega, heading, rao.speed)), color=BLUE, ls="-", label="moving")
    left.set(xlabel="Wave frequency (rad/s)", ylabel="Encounter frequency (rad/s)", ylim=(0, 1.3))
    left.legend(loc="upper left")
    density = loads.response_spectrum(rao, waves, heading)(met) / 1e18
    right.fill_betweenx(met, density, color=LOAD, alpha=0.15, lw=0)
    right.plot(density, met, color=LOAD)
    right.set(xlabel="Moment spectrum, (GN m)² s/rad", xlim=(0, 8))
    found = loads.short_term(rao, waves, heading)
    figure.suptitle(f"The rms is {found.rms / 1e6:.0f} MN m, and the period {found.tz:.1f} s", size=11)


def by_heading(rao: loads.RAO, waves: sea.Spectrum) -> None:
    """Draw the rms moment against heading, in a long-crested and a short-crested sea."""
    ax, heading = new_axes(3.1), np.arange(0, 181, 5)
    for label, spreading in ("long-crested", None), ("short-crested, cos²", 2):
        ax.plot(heading, loads.short_term(rao, waves, heading, spreading=spreading).rms / 1e6, label=label)
    ax.set_xticks(list(HEADINGS), [f"{angle}°\n{name}" for angle, name in HEADINGS.items()])
    ax.set(xlabel="Heading", ylabel="Rms moment (MN m)", ylim=(0, 650))
    ax.legend(loc="upper center")
