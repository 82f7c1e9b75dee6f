"""Figures for chapter 7: slamming, whipping and green water."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import fatigue, loads, sea
from shiprel.arrays import Array, Real
from shiprel.style import BLUE, GREY, INK, LOAD, PALE, SKY, WIDTH
from shiprel.teaching.figures.axes import blank_axes, new_axes, probability_axis


def two_hazards() -> None:
    """Draw a bow that has lifted clear, and one that is buried."""
    ax, x = blank_axes(10, 2.9), np.linspace(0, 4.6, 100)
    for left, tilt, title in (0, 1, "Forefoot clear: a slam may follow"), (5.4, -1, "Deck under: green water"):
        along, up = np.array([0, 3.9, 3.6, 0]), np.array([0.42, 0.42, -0.42, -0.42])
        ax.fill(left + along, 1.3 + up + 0.2 * (tilt > 0) + 0.14 * tilt * (along - 1), fc=PALE, ec=INK, ls="-")
        ax.fill_between(left + x, 0, 1.3 - 0.45 * tilt * np.cos(x - 3.7), color=SKY, alpha=0.45, lw=0, zorder=2)
        ax.text(left + 2.3, 2.65, title, ha="center")


def bow_record(record: sea.Record, draught: float, freeboard: float, slams: Array) -> None:
    """Draw five minutes of relative motion between the keel and the deck, with the slams marked."""
    ax, start = new_axes(3), slams[2] - 100
    shown = (record.time > start) & (record.time < start + 300)
    ax.plot(record.time[shown] - start, record.values[shown], lw=1.2)
    for level, name in (freeboard, "deck"), (-draught, "keel"):
        ax.axhline(level, color=INK, lw=1)
        ax.text(301, level, name, va="center")
    ax.plot(slams - start, np.full(slams.size, -draught), "*", ms=12, ls="", color=LOAD, label="slam")
    ax.set(xlim=(0, 300), ylim=(-13, 16), xlabel="Simulated time (s)", ylabel="Water against the bow (m)")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1))


def limits(periods: Array, heights: dict[str, Real], speed: float) -> None:
    """Draw the height of the sea at which each criterion is reached."""
    ax = new_axes(3.2)
    for label, hs in heights.items():
        ax.plot(periods, hs, label=label)
    least = np.min(np.array(list(heights.values())), axis=0)
    ax.fill_between(periods, least, color=PALE, lw=0, alpha=0.6)
    ax.set(xlabel="Wave period Tz (s)", ylabel="Limiting Hs (m)", ylim=(0, 22))
    ax.set_title(f"At {speed:g} knots the lowest limit is {least.min():.1f} m")
    ax.legend(loc="lower right", ncols=3)


def ringing(wave: sea.Record, vibration: sea.Record, slam: float) -> None:
    """Draw the wave stress round one slam, with and without its whipping."""
    ax, shown = new_axes(3.1), (wave.time > slam - 12) & (wave.time < slam + 40)
    ax.plot(wave.time[shown] - slam, wave.values[shown], color=GREY, ls="--", lw=1.2, label="waves alone")
    ax.plot(
        wave.time[shown] - slam,
        (wave.values + vibration.values)[shown],
        color=LOAD,
        ls="-",
        lw=1.1,
        label="with whipping",
    )
    ax.set(xlabel="Simulated time from the slam (s)", ylabel="Deck stress (MPa)")
    ax.figure.legend(loc="outside upper center", ncols=2)


def cycles(named: dict[str, fatigue.Cycles], hours: float, title: str) -> None:
    """Draw the rate at which rainflow cycles exceed each range."""
    ax, ranges = plt.subplots(figsize=(WIDTH, 3.2))[1], np.linspace(1, 300, 150)
    for (label, found), color, dashes in zip(named.items(), (BLUE, LOAD), ("--", "-"), strict=True):
        rate = fatigue.Loading.histogram(found.ranges, found.counts).exceedances(ranges) / hours
        ax.plot(ranges, rate, color=color, ls=dashes, label=label)
    probability_axis(ax, "Larger cycles in an hour", 0.03, 3000)
    ax.set(xlabel="Stress range (MPa)", title=title)
    ax.legend()


def decay() -> None:
    """Draw the Wolverine State's whipping."""
    ax, t = new_axes(2.5), np.linspace(0, 30, 1500)
    ax.plot(t, loads.whipping_decay(t) * np.cos(10.389 * t), lw=0.8)
    ax.plot(t, loads.whipping_decay(t), color=LOAD, ls="--")
    ax.set(xlabel="Time from the slam (s)", ylabel="Share of the first swing")
