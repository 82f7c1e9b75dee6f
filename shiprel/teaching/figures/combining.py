"""Figures for chapter 6: combining loads."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Ellipse

from shiprel import loads, sea, strength
from shiprel.arrays import Array, Real
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, RED, WIDTH
from shiprel.teaching.figures.axes import blank_axes, new_axes, probability_axis


def taken_apart(record: sea.Record, parts: tuple[sea.Record, ...]) -> None:
    """Draw a record above its three parts: the mean for the whole time, and the rest for two minutes."""
    figure, axes = plt.subplots(4, figsize=(WIDTH, 5))
    names = "the gauge", "its slow mean", "the waves, enlarged", "the vibration, enlarged"
    for i, (ax, part, name) in enumerate(zip(axes, (record, *parts), names, strict=True)):
        shown = slice(None, None, 8) if i < 2 else slice(20_000, 21_200)
        time = part.time[shown] / 3600 if i < 2 else part.time[shown] - part.time[20_000]
        ax.plot(time, part.values[shown], lw=1 if i else 0.3, color=(INK, GREEN, BLUE, RED)[i])
        ax.set_title(name, loc="left", size=10)
    axes[1].set_xlabel("Simulated time (hours)")
    axes[3].set_xlabel("Time (s)")
    figure.supylabel("Stress (MPa)", size=10.5)


def corners() -> None:
    """Draw the signs of the stress at the corners of a section, in each kind of bending and in both."""
    ax = blank_axes(10, 2.7)
    signs = {"hogging": "+ + − −", "sideways": "− + − +", "both": "0 ++ −− 0"}
    for i, (name, marks) in enumerate(signs.items()):
        left = 0.5 + 3.3 * i
        ax.fill([left, left + 2.4, left + 2.4, left], [0.5, 0.5, 2, 2], fc=PALE, ec=INK, ls="-")
        ax.text(left + 1.2, 2.25, name, ha="center")
        for mark, (x, y) in zip(marks.split(), ((0.35, 1.7), (2.05, 1.7), (0.35, 0.8), (2.05, 0.8)), strict=True):
            ax.text(left + x, y, mark, ha="center", va="center", size=14, color=RED if "+" in mark else BLUE)
    ax.text(5, 0.05, "+ is tension; seen from astern, with starboard on the right", ha="center", size=9.5, color=GREY)


def cloud(vertical: loads.RAO, sideways: loads.RAO, waves: sea.Spectrum, record: sea.Record, heading: float) -> None:
    """Draw simultaneous values of two moments, with the ellipse that their spectra predict."""
    ax, pair = new_axes(3.5), (vertical, sideways)
    x, y = (loads.response_record(rao, record, heading).values[200:-200:3] / 1e6 for rao in pair)
    ax.plot(x, y, ".", ms=2, ls="", color=BLUE, alpha=0.5)
    rms = np.array([loads.short_term(rao, waves, heading).rms for rao in pair]) / 1e6
    rho = float(loads.correlation(vertical, sideways, waves, heading))
    sizes, axes = np.linalg.eigh(np.outer(rms, rms) * [[1, rho], [rho, 1]])
    angle = np.degrees(np.arctan2(axes[1, 0], axes[0, 0]))
    width, height = 4 * np.sqrt(np.maximum(sizes, 0))
    ax.add_patch(Ellipse((0, 0), width, height, angle=angle, fill=False, ec=RED, lw=1.6, zorder=3))
    ax.set(xlim=(-2000, 2000), ylim=(-1600, 1600), title=f"Simulated instants, with ρ = {round(rho, 2) + 0:.2f}")
    ax.set(xlabel="Vertical moment (MN m)", ylabel="K × horizontal moment (MN m)")


def by_heading(lines: dict[str, loads.RAO], waves: sea.Spectrum) -> None:
    """Draw the rms of several moments all round the ship, in a short-crested sea."""
    ax, heading = new_axes(3.2), np.arange(0, 361, 5)
    for label, rao in lines.items():
        ax.plot(heading, loads.short_term(rao, waves, heading, spreading=2).rms / 1e6, label=label)
    ax.set_xticks([0, 90, 180, 270, 360], ["astern", "starboard", "ahead", "port", "astern"])
    ax.set(xlabel="The sea comes from", ylabel="Rms (MN m)", ylim=(0, 600))
    ax.legend(loc="lower center", ncols=3)


def springing(rigid: loads.RAO, flexible: loads.RAO, waves: sea.Spectrum) -> None:
    """Draw the spectrum of the moment in a rigid and in a flexible hull, as it is felt on board."""
    ax, omega = new_axes(3.1), np.linspace(0.2, 1.4, 1201)
    met = loads.encounter_frequency(omega, 180, rigid.speed)
    for label, rao in {"flexible": flexible, "rigid": rigid}.items():
        density = np.abs(rao(omega, 180)) ** 2 * waves(omega) / np.gradient(met, omega)  # eq. 3.7
        ax.plot(met, density / 1e12, label=label)
    probability_axis(ax, "Spectrum, (MN m)² s/rad", 0.1, 1e5)
    ratio = loads.short_term(flexible, waves).rms / loads.short_term(rigid, waves).rms
    ax.set(
        xlabel="Encounter frequency (rad/s)", xlim=(0.3, 2.65), title=f"Flexibility multiplies the rms by {ratio:.2f}"
    )
    ax.legend(loc="upper center", ncols=2)


def thermal(found: strength.ThermalStress, warming: Array) -> None:
    """Draw the warming and the stress up the side of the ship."""
    left, right = plt.subplots(1, 2, figsize=(WIDTH, 3), sharey=True)[1]
    shell = np.flatnonzero((found.y > 0.999 * found.y.max()) | (found.z == 0) | (found.z == found.z.max()))
    order = shell[np.argsort(found.z[shell])]
    for ax, values, color, label in (
        (left, warming, GREEN, "Warming (°C)"),
        (right, found.stress_mpa, LOAD, "Stress (MPa)"),
    ):
        ax.fill_betweenx(found.z[order], values[order], color=color, alpha=0.2, lw=0)
        ax.plot(values[order], found.z[order], color=color)
        ax.set_xlabel(label)
        ax.margins(x=0.1)
    left.set_ylabel("Height above the keel (m)")


def hog_and_sag(moments: Array, curves: dict[str, tuple[Real, Real]]) -> None:
    """Draw each leg's chance of passing a total moment in sagging and in hogging."""
    ax = new_axes(3.4)
    for (label, (sagging, hogging)), color, dashes in zip(curves.items(), (BLUE, RED), ("-", "--"), strict=True):
        ax.plot(moments / 1e6, np.minimum(sagging, hogging), color=color, ls=dashes, label=label)
    ax.axhline(1e-8, color=GREY, lw=0.8)
    probability_axis(ax, "Chance that one cycle goes beyond", 1e-9, 3)
    ax.set_xlabel("← sagging        Total moment (MN m)        hogging →")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
