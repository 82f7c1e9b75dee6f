"""The examples of three companion sources: Mansour (1981), Huss and SSC-240."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shiprel import loads, sea, strength
from shiprel.arrays import Real
from shiprel.cases.row import MODEL, Row
from shiprel.cases.ships import TANKER_HULL
from shiprel.cases.steel import KSI, TANKER_SECTION
from shiprel.cases.tanker_panels import POINTS, tanker_raos
from shiprel.sea.constants import FOOT, GRAVITY, WATER_DENSITY

ESSO_MALAYSIA_KSI = 2.3, 2.3, 1.7, 1.7, 1.6, 1.5, 1.7, 1.8, 1.9, 1.8, 1.7
OIL_DENSITY, OIL_SURFACE = 850, (0, -14, 3.5)  # illustrative, for the starboard wing tank


def member_stresses() -> dict[str, dict[str, loads.RAO]]:
    """Return the parts of the stress in a bottom girder and a side frame of the tanker, in MPa, by Huss's method.

    The girder's 4.4 MPa for a metre of head is his, at a bulkhead. The frame's 12 MPa is illustrative.
    """
    raos, head = tanker_raos(), WATER_DENSITY * GRAVITY

    def local(point: str, mpa_per_metre: float) -> dict[str, loads.RAO]:
        inside = loads.cargo_pressure(raos, POINTS[point], OIL_SURFACE, OIL_DENSITY)
        return {"sea": mpa_per_metre / head * raos[point], "cargo": -mpa_per_metre / head * inside}

    bending = {
        "vertical": -1e-6 / TANKER_SECTION.keel_modulus * raos["midship vertical"],
        "horizontal": 1e-6 / TANKER_SECTION.horizontal_modulus * 13 / 19.05 * raos["midship horizontal"],
    }
    return {"girder": bending | local("bottom", 4.4), "frame": local("side", 12)}


def total(parts: dict[str, loads.RAO]) -> loads.RAO:
    """Return the sum of the parts."""
    first, *rest = parts.values()
    return sum(rest, first)


def mean_correlation() -> float:
    """Return the mean size of ρ between the tanker's two moments, over oblique headings and Mansour's three seas."""
    raos, winds = tanker_raos(), 20 * np.sqrt(FOOT * np.array([[7.4], [19.2], [43.3]]) / sea.pierson_moskowitz(20).hs)
    pair = raos["midship vertical"], raos["midship horizontal"]
    return float(
        np.abs(loads.correlation(*pair, sea.pierson_moskowitz(winds), np.arange(15, 180, 15), spreading=2)).mean()
    )


def rows() -> Iterator[Row]:
    """Yield the rows."""
    rho = mean_correlation()
    for name, printed in ("a tanker of 327,000 tons", "0.53"), ("the ISSC's value", "0.32"):
        yield _beside_ours("Mansour 1981", f"Correlation of vertical and horizontal bending: {name}", printed, rho)

    atlantic = sea.standard_scatter("rec34-rev1")
    for (name, parts), printed in zip(member_stresses().items(), ("0.4", "0.2"), strict=True):
        cycles, time = (loads.long_term(total(parts), atlantic, weighting=w).isf(1e-8) for w in ("cycles", "time"))
        quantity = f"Table 1: effect of weighting by cycles at 10⁻⁸, {name}, %"
        yield _beside_ours("Huss 1991", quantity, printed, 100 * (cycles / time - 1))

    yield Row("SSC-240", "Esso Malaysia: mean measured thermal stress, ksi", "1.8", float(np.mean(ESSO_MALAYSIA_KSI)))
    sun = strength.sunlit(
        TANKER_SECTION, 50 / 1.8, TANKER_HULL.draught, cargo_level=TANKER_HULL.draught + OIL_SURFACE[2]
    )
    ours = -strength.thermal_stress(TANKER_SECTION, sun).deck_mpa / KSI
    yield _beside_ours("SSC-240", "Esso Malaysia: thermal stress in the deck for 50 °F, ksi", "2.0", ours)


def _beside_ours(source: str, quantity: str, text: str, ours: Real) -> Row:
    """Compare a figure for the source's ship with one for the tanker. That reproduces nothing, and is not scored."""
    note = "Ours is for the tanker, and the source's for another ship, so only the order of size can be compared."
    return Row(source, quantity, text, ours, note, cause=MODEL, scored=False)
