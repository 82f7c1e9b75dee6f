"""The evidence for the default strip_theory_bias. Usage: python benchmarks/wave_calibration.py

It prints the two tables of the page on the ship file. It needs the extra ``panel``, and takes about five minutes.
"""

import tempfile
import warnings
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy.interpolate import make_interp_spline

import shiprel as sr
from shiprel import loads, sea
from shiprel.arrays import Array
from shiprel.loads.hull_form.station import Station, WetSection
from shiprel.sea.constants import GRAVITY, KNOT
from shiprel.sea.scatter_files import Published

HULLS = {
    "Tanker, full load": loads.Hull(length=232.6, breadth=38.1, draught=12.6, block_coefficient=0.805),
    "Tanker, ballast": loads.Hull(length=232.6, breadth=38.1, draught=7.5, block_coefficient=0.77),
    "Container ship": loads.Hull(length=320, breadth=42.8, draught=13.5, block_coefficient=0.66),
    "Frigate": loads.Hull(length=110, breadth=12.6, draught=4.2, block_coefficient=0.5),
}
NORTH_ATLANTIC: tuple[Published, ...] = ("rec34-rev1", "rec34-rev2")
HEADINGS = np.arange(0, 181, 15)
PANELS_ALONG = 60
PANELS_ROUND = 10  # from the keel to the waterline


def design_moment(rao: loads.RAO, climate: Published = "worldwide") -> float:
    """Return the moment that one cycle in 10⁸ exceeds, in MN m."""
    waves = loads.long_term(rao, sea.standard_scatter(climate))
    return float(waves.isf(1e-8)) / 1e6


def frequencies(hull: loads.Hull) -> Array:
    """Return those of waves from 11 times her length to a fifth of it. Both methods are given the same."""
    own_length = np.sqrt(2 * np.pi * GRAVITY / hull.length)
    return own_length * np.linspace(0.3, 2.2, 24)


def wall_sided(hull: loads.Hull) -> loads.Lines:
    """Return the lines of the hull that ``panel_method`` makes from main dimensions."""
    power = hull.block_coefficient / (1 - hull.block_coefficient)

    stations = []
    for x in np.linspace(0, hull.length, 41):
        half_breadth = hull.breadth / 2 * (1 - abs(2 * x / hull.length - 1) ** power)
        stations.append(Station(x, np.full(2, half_breadth), np.array([0, 2 * hull.draught])))
    return loads.Lines(tuple(stations), hull.length, hull.length / 2)


def round_section(section: WetSection, draught: float) -> Array:
    """Return (y, z) at equal steps round a section. One with no breadth is a line up the stem."""
    y = section.y if section.y.size else np.zeros(2)
    z = section.z if section.z.size else np.array([-draught, 0])

    girth = np.r_[0, np.cumsum(np.hypot(np.diff(y), np.diff(z)))]
    steps = np.linspace(0, girth[-1], PANELS_ROUND + 1)
    return np.column_stack([np.interp(steps, girth, y), np.interp(steps, girth, z)])


def corners(lines: loads.Lines, draught: float) -> Array:
    """Return the (x, y, z) of a grid on her port side. Between the stations her surface is straight."""
    stations = [station.x for station in lines.stations]
    sections = np.array([round_section(station.wet(draught), draught) for station in lines.stations])
    section_at = make_interp_spline(stations, sections, k=1)

    rings = []
    for x in np.linspace(stations[0], stations[-1], PANELS_ALONG + 1):
        ring = section_at(x)
        rings.append(np.column_stack([np.full(len(ring), x - lines.midship), ring]))
    return np.array(rings)


def write_mesh(lines: loads.Lines, draught: float, path: Path) -> None:
    """Write her port side as a WAMIT file that declares her symmetry."""
    panels = []
    for aft, fore in pairwise(corners(lines, draught)):
        panels += [[aft[i], aft[i + 1], fore[i + 1], fore[i]] for i in range(PANELS_ROUND)]

    header = f"hull\n1 {GRAVITY}\n0 1\n{len(panels)}"
    np.savetxt(path, np.reshape(panels, (-1, 3)), header=header, comments="")


def by_panels(hull: loads.Hull, shape: loads.Hull | Path) -> float:
    """Return the design moment at rest by the panel method, on her wall-sided hull or on a mesh."""
    cg_height = -1 if hull == HULLS["Frigate"] else 0  # with it at the waterline she would capsize
    raos = loads.panel_method(shape, frequencies(hull), HEADINGS, cg_height=cg_height)
    return design_moment(raos["midship vertical"])


def by_strips(hull: loads.Hull, lines: loads.Lines) -> float:
    """Return the design moment at rest by strip theory."""
    raos = loads.strip_theory(lines, frequencies(hull), HEADINGS, draught=hull.draught)
    return design_moment(raos["midship vertical"])


def against_panels(hull: loads.Hull) -> Iterator[str]:
    """Yield the closed form; then the strips, the panels and their ratio on each of two shapes."""
    yield f"{design_moment(loads.closed_form_rao(hull, 'moment')):,.0f}"

    ship_shaped = loads.Lines.from_hull(hull)
    with tempfile.TemporaryDirectory() as folder:
        mesh = Path(folder, "hull.gdf")
        write_mesh(ship_shaped, hull.draught, mesh)

        for lines, shape in (wall_sided(hull), hull), (ship_shaped, mesh):
            strips = by_strips(hull, lines)
            panels = by_panels(hull, shape)
            yield from (f"{strips:,.0f}", f"{panels:,.0f}", f"{panels / strips:.2f}")


def against_rule(hull: loads.Hull) -> Iterator[str]:
    """Yield the mean of the rule's two moments; then the strips at 5 knots, and the ratio, in each of two climates."""
    rule = loads.rule_moments(hull)
    by_rule = (rule.wave_hogging - rule.wave_sagging) / 2e6
    yield f"{by_rule:,.0f}"

    rao = loads.strip_theory(hull, speed=5 * KNOT)["midship vertical"]
    for climate in NORTH_ATLANTIC:
        strips = design_moment(rao, climate)
        yield from (f"{strips:,.0f}", f"{by_rule / strips:.2f}")


def main() -> None:
    """Print both tables, in MN m."""
    warnings.filterwarnings("ignore", "The shortest wave", sr.ReliabilityWarning)  # it adds little to the moment

    print("Ship | Rule | Strips, Rev.1 | Rule over strips | Strips, Rev.2 | Rule over strips")
    for name, hull in HULLS.items():
        if "ballast" not in name:  # the rule is for her full draught
            print(name, *against_rule(hull), sep=" | ", flush=True)

    print("Ship | Closed form | Wall-sided: strips | panels | ratio | Ship-shaped: strips | panels | ratio")
    for name, hull in HULLS.items():
        print(name, *against_panels(hull), sep=" | ", flush=True)


if __name__ == "__main__":
    main()
