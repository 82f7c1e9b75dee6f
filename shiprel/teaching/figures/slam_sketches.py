"""The pictures behind chapter 7: the water against the bow, the speed of a re-entry, and a struck hull."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np

from shiprel import Normal, loads, sea
from shiprel.sea.constants import GRAVITY
from shiprel.style import BLUE, GREEN, GREY, INK, LOAD, PALE, WIDTH
from shiprel.teaching.figures import sketch
from shiprel.teaching.figures.axes import density_axis, new_axes
from shiprel.teaching.figures.combining_sketches import two_node_shape


def relative_motion(hull: loads.Hull, cycles: float) -> None:
    """Draw a ship at rest in a regular head sea, above the histories of the wave, her bow and their difference."""
    ship, history = plt.subplots(2, figsize=(WIDTH, 4.6), height_ratios=[1.1, 1])[1]
    amplitude, omega, bow = 4, 0.5, hull.length / 2
    k, now = omega**2 / GRAVITY, np.exp(2j * np.pi * cycles)
    heave = amplitude * loads.closed_form_rao(hull, "heave")(omega, 180)
    pitch = amplitude * loads.closed_form_rao(hull, "pitch")(omega, 180)  # positive with the bow down

    x = np.linspace(-140, 150, 200)
    sketch.water(ship, x, (amplitude * np.exp(1j * k * x) * now).real, bed=-16)
    along = sketch.PROFILE[:, 0] - bow
    lift = ((heave - along * pitch) * now).real
    sketch.shape(ship, np.column_stack([along, sketch.PROFILE[:, 1] - hull.draught + lift]), alpha=0.8)

    wave_at_bow, bow_motion = amplitude * np.exp(1j * k * bow), heave - bow * pitch
    sketch.line(ship, [(-bow, ((heave + bow * pitch) * now).real), (bow, (bow_motion * now).real)], GREEN, ls="--")
    sketch.line(
        ship, [(bow, (bow_motion * now).real), (bow, (wave_at_bow * now).real)], LOAD, lw=4, solid_capstyle="butt"
    )
    ship.set(xlim=(-140, 150), ylim=(-16, 16))
    ship.set_axis_off()

    times = np.linspace(0, 1, 100)
    curves = (wave_at_bow, BLUE, ":", "the wave"), (bow_motion, GREEN, "--", "the bow")
    for value, color, dashes, name in *curves, (wave_at_bow - bow_motion, LOAD, "-", "relative motion"):
        history.plot(times, (value * np.exp(2j * np.pi * times)).real, color=color, ls=dashes, label=name)
    history.axvline(cycles, color=INK, lw=1)
    history.set(xlabel="Time, in periods", ylabel="Rise (m)", ylim=(-10, 10))
    history.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)


def speeds_at_crossings(record: sea.Record, level: float, critical_speed: float) -> None:
    """Draw a histogram of a record's speed at the upcrossings of a level, with two densities."""
    ax, speed = new_axes(3.1), np.diff(record.values) / record.step
    crossing = (record.values[:-1] < level) & (record.values[1:] >= level)
    v = np.linspace(0, 11, 200)

    ax.hist(speed[crossing], np.arange(0, 11, 0.5).tolist(), density=True, color=PALE, label="counted at re-entries")
    ax.plot(v, sea.peak_distribution(speed.std()).pdf(v), label="Rayleigh")
    ax.plot(v, 2 * np.asarray(Normal(0, speed.std()).pdf(v)), label="at any rising instant")
    ax.axvline(critical_speed, color=INK, lw=1, ls=":", label="the critical speed")

    density_axis(ax)
    ax.set_xlabel("Relative velocity (m/s)")
    ax.legend()


def struck_hull(time: float) -> None:
    """Draw a hull's two-node vibration at a time after a blow under the bow, above the stress in her deck so far."""
    hull, history = plt.subplots(2, figsize=(WIDTH, 3.8))[1]
    times, x = np.linspace(0, time, 200), np.linspace(-1, 1, 100)
    swing = np.exp(-0.03 * 5 * times) * np.sin(5 * times)  # of the ends, upwards

    middle = 0.15 * swing[-1] * two_node_shape(x)
    hull.fill_between(x, middle - 0.06, middle + 0.06, fc=PALE, ec=INK)
    hull.axhline(0, color=GREY, lw=0.8, ls=":")
    sketch.arrow(hull, (0.92, -0.29), (0.92, -0.18), LOAD if time == 0 else GREY, lw=3)
    sketch.note(hull, "the slam, at time 0", (0.88, -0.25), ha="right")
    hull.set(xlim=(-1.1, 1.1), ylim=(-0.3, 0.3))
    hull.set_axis_off()

    history.plot(times, -swing, color=LOAD)
    history.plot(time, -swing[-1], "o", color=LOAD, clip_on=False)
    history.set(xlim=(0, 3), ylim=(-1.1, 1.1), xlabel="Time from the slam (s)", ylabel="Deck stress")
    history.set_yticks([-1, 0, 1], ["sagging", "0", "hogging"])
