"""Graphs for chapter 22: strip theory."""

from __future__ import annotations

from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shiprel import loads, sea
from shiprel.arrays import Array
from shiprel.cases import TANKER_HULL, tanker_file, tanker_raos
from shiprel.cases.tanker_panels import BALLAST_HULL, ballast_moment
from shiprel.loads.panels.wall_sided import half_breadth
from shiprel.loads.strips.section_flow import SectionFlow
from shiprel.sea.constants import GRAVITY, WATER_DENSITY
from shiprel.style import BLUE, GREY, RED, WIDTH
from shiprel.teaching.figures.axes import FREQUENCY, new_axes

OMEGA = np.linspace(0.1, 1.2, 111)


def still_water(conditions: Mapping[str, loads.Hydrostatics]) -> None:
    """Draw the weight and the buoyancy along her, and the moment that follows, with a column for each condition."""
    figure, axes = plt.subplots(2, len(conditions), figsize=(WIDTH, 4.4), sharex=True, sharey="row")

    for (forces, bending), (name, afloat) in zip(axes.T, conditions.items(), strict=True):
        forces.fill_between(afloat.x, afloat.weight / 1e6, color=RED, alpha=0.35, lw=0, label="weight")
        forces.plot(afloat.x, afloat.buoyancy / 1e6, color=BLUE, ls="-", label="buoyancy")
        forces.set(title=name, ylim=(0, 6.5))

        bending.plot(afloat.x, afloat.moment / 1e6, color=RED, ls="-")
        bending.axhline(0, color=GREY, lw=1, ls="-")
        bending.set(xlabel="x (m)")

    axes[0, 0].set_ylabel("Force (MN/m)")
    axes[1, 0].set_ylabel("Hogging moment (MN m)")
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=2)


def added_mass_and_damping(outline: ArrayLike, omega: ArrayLike) -> tuple[Array, Array]:
    """Return a in kg/m and b in kg/(m s), for half of a section that is given as points y + iz from the keel."""
    flow = SectionFlow(np.asarray(outline, dtype=complex))
    omega = np.asarray(omega, dtype=float)

    added = flow.added_mass(flow.potential(omega))
    return added.real, -omega * added.imag


def three_sections(breadth: float, draught: float) -> None:
    """Draw three sections of one draught, beside their added mass and their damping."""
    half = breadth / 2
    bulb = np.array([-1j, 0.3 - 0.93j, 0.48 - 0.7j, 0.45 - 0.45j, 0.25 - 0.2j, 0.2])
    outlines = {
        "box": [-1j * draught, half - 1j * draught, half],
        "V": [-1j * draught, half],
        "bulb": draught * bulb,
    }

    figure, axes = plt.subplot_mosaic([["shapes", "shapes"], ["a", "b"]], figsize=(WIDTH, 4.2), height_ratios=[1, 2.6])
    omega = np.linspace(0.2, 2.5, 100)
    for place, (name, points) in enumerate(outlines.items()):
        outline = np.asarray(points)
        both_sides = np.concatenate([-outline[::-1].conj(), outline])
        axes["shapes"].plot(both_sides.real + 1.3 * breadth * place, both_sides.imag, label=name)

        a, b = added_mass_and_damping(outline, omega)
        axes["a"].plot(omega, a / 1e3)
        axes["b"].plot(omega, b / 1e3)

    axes["shapes"].axhline(0, color=GREY, lw=1, ls=":")
    axes["shapes"].set(aspect="equal", xlim=(-breadth, 3.2 * breadth), ylim=(-1.2 * draught, 0.2 * draught))
    axes["shapes"].set_axis_off()
    axes["a"].set(xlabel=FREQUENCY, ylabel="Added mass, a (t/m)", ylim=(0, None))
    axes["b"].set(xlabel=FREQUENCY, ylabel="Damping, b (kN s/m²)", ylim=(0, None))
    figure.legend(loc="outside upper center", ncols=3)


def moved_cargo(barge: loads.Hull, share_amidships: float) -> None:
    """Draw how a barge's mass is spread, and the RAO of her moment. The share is that in the middle half of her."""
    L = barge.length
    mass = WATER_DENSITY * L * barge.breadth * barge.draught / 1e3
    at_each_end = mass * (1 - share_amidships) / 2
    blocks = {"x_aft_m": [0, L / 4, 3 * L / 4], "x_fore_m": [L / 4, 3 * L / 4, L]}
    weights = pd.DataFrame(blocks | {"mass_t": [at_each_end, mass * share_amidships, at_each_end]})

    omega = np.linspace(0.1, 1.4, 66)
    moment = loads.strip_theory(barge, omega, [180], weights=weights)["midship vertical"]
    even = loads.strip_theory(barge, omega, [180])["midship vertical"]
    afloat = loads.hydrostatics(barge, weights=weights)

    figure, (spread, rao) = plt.subplots(1, 2, figsize=(WIDTH, 3), width_ratios=[1, 1.5])
    spread.fill_between(afloat.x, afloat.weight / GRAVITY / 1e3, color=RED, alpha=0.35, lw=0)
    spread.set(xlabel="From the stern (m)", ylabel="Mass (t/m)", ylim=(0, 110))

    rao.plot(omega, np.abs(even.values[0]) / 1e6, color=GREY, lw=1.2, ls=":", label="even")
    rao.plot(omega, np.abs(moment.values[0]) / 1e6, color=BLUE, ls="-", label="as drawn")
    rao.set(xlabel=FREQUENCY, ylabel="Wave moment (MN m/m)", ylim=(0, 60))
    rao.legend(loc="upper left")

    still = round(afloat.midship_moment / 1e6)
    sense = "" if still == 0 else ", hogging" if still > 0 else ", sagging"
    figure.suptitle(f"The still-water moment is {abs(still)} MN m{sense}", size=11)


def at_speed(moving: Mapping[str, loads.RAO], at_rest: Mapping[str, loads.RAO]) -> None:
    """Draw her heave, pitch and moment in a head sea, at some speed and at rest."""
    figure, axes = plt.subplots(1, 3, figsize=(WIDTH, 2.9))
    panels = [
        ("heave", "Heave (m/m)", 1, 1.3),
        ("pitch", "Pitch (degrees/m)", 180 / np.pi, 1.2),
        ("midship vertical", "Moment (MN m/m)", 1e-6, 550),
    ]
    for ax, (name, title, scale, top) in zip(axes, panels, strict=True):
        ax.plot(OMEGA, scale * np.abs(at_rest[name](OMEGA, 180)), color=GREY, lw=1.2, ls=":", label="at rest")
        ax.plot(OMEGA, scale * np.abs(moving[name](OMEGA, 180)), color=BLUE, ls="-", label="moving")
        ax.set(title=title, ylim=(0, top))

    axes[1].set_xlabel("Frequency of the wave, ω (rad/s)")
    knots = moving["heave"].speed / sea.KNOT
    figure.legend(axes[0].lines, ["at rest", f"at {knots:.0f} knots"], loc="outside upper center", ncols=2)


def models(moments: Mapping[str, loads.RAO]) -> None:
    """Draw the RAO of the midship moment in a head sea, by each of several models."""
    ax = new_axes(3.5)
    omega = np.linspace(0.15, 1.1, 191)
    for name, rao in moments.items():
        ax.plot(omega, np.abs(rao(omega, 180)) / 1e6, label=name)

    ax.set(xlabel=FREQUENCY, ylabel="Midship moment (MN m/m)", ylim=(0, None))
    ax.legend()


def moments_by_each_model(lines: loads.Lines) -> tuple[dict[str, loads.RAO], dict[str, loads.RAO]]:
    """Return the RAO of the tanker's midship moment at rest, by the name of the model: at full load, and in ballast."""
    conditions = [
        ("full load", TANKER_HULL, tanker_raos()["midship vertical"]),
        ("ballast", BALLAST_HULL, ballast_moment()),
    ]

    found = []
    for name, hull, by_panels in conditions:
        moments = {
            "strip theory, her own lines": loads.strip_theory(lines, weights=tanker_file(name))["midship vertical"],
            "closed form": loads.closed_form_rao(hull, "moment"),
            "strip theory, simpler hull": loads.strip_theory(_wall_sided(hull), draught=hull.draught)[
                "midship vertical"
            ],
            "panel method, simpler hull": by_panels,
        }
        found.append(moments)
    return found[0], found[1]


def _wall_sided(hull: loads.Hull) -> pd.DataFrame:
    """Return the offsets of the hull that the panel method builds from main dimensions."""
    stations = np.linspace(0, hull.length, 31)
    half_breadths = half_breadth(hull, stations - hull.length / 2)

    rows = []
    for station, (x, y) in enumerate(zip(stations, half_breadths, strict=True)):
        rows += [(station, x, 0, 0), (station, x, y, 0), (station, x, y, 2 * hull.draught)]
    return pd.DataFrame(rows, columns=["station", "x_m", "half_breadth_m", "z_m"])
