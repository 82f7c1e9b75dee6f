"""The tanker's RAOs by the panel method, stored so that reading the book needs no Capytaine.

To compute them again, which takes a few minutes: python -m shiprel.cases.tanker_panels
"""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from shiprel.cases.ships import TANKER_HULL
from shiprel.files.writing import write_table
from shiprel.loads import RAO, panel_method, read_rao

FOLDER = Path(__file__).with_name("data") / "tanker"
OMEGA = np.r_[np.arange(6, 40) / 40, np.arange(20, 41) / 20]
POINTS = {"bottom": (0.1, -13, -TANKER_HULL.draught), "side": (0.1, -19.05, -3.15), "waterline": (0.1, -19.05, 0)}
SETTINGS = {"cg_height": -3.0, "roll_damping": 0.1}

BALLAST_HULL = replace(TANKER_HULL, draught=7.5, block_coefficient=0.77)  # illustrative
BALLAST_FILE = FOLDER.with_name("tanker_ballast_moment.csv")
BALLAST_HIGHEST = 1.5  # rad/s; the moment has died away by then


def tanker_raos() -> dict[str, RAO]:
    """Return the loaded tanker's RAOs at rest, from :func:`~shiprel.loads.panel_method` and her main dimensions.

    The keys are the six motions, ``"midship vertical"``, ``"midship horizontal"``, and the pressures at three points on
    her starboard side amidships: on the ``"bottom"`` 13 m out, on the ``"side"`` 3 m down, and just under the
    ``"waterline"``. The hull's shape, a centre of gravity 3 m below the waterline and a roll damping of 0.1 are
    illustrative. ``python -m shiprel.cases.tanker_panels`` computes them again.

    Returns:
        The RAOs by name, in SI units for each metre of wave amplitude. Chapters 6 and 20 use them.

    Examples:
        >>> moment = tanker_raos()["midship vertical"]
        >>> print(f"{abs(moment(0.5, 180)) / 1e6:.0f} MN m/m")
        284 MN m/m
    """
    return dict(_stored())


@cache
def _stored() -> dict[str, RAO]:
    return {path.stem.replace("_", " "): read_rao(path) for path in sorted(FOLDER.glob("*.csv"))}


@cache
def ballast_moment() -> RAO:
    """Return the RAO of her midship moment in ballast, at rest, by the same method. Chapter 22 uses it."""
    return read_rao(BALLAST_FILE)


def store_full_load() -> None:
    """Solve her at full load, and store every RAO."""
    for name, rao in panel_method(TANKER_HULL, OMEGA, points=POINTS, **SETTINGS).items():  # type: ignore[arg-type]
        _store(rao, FOLDER / f"{name.replace(' ', '_')}.csv")


def store_ballast() -> None:
    """Solve her in ballast, and store the midship moment."""
    raos = panel_method(BALLAST_HULL, OMEGA[OMEGA <= BALLAST_HIGHEST], **SETTINGS)  # type: ignore[arg-type]
    _store(raos["midship vertical"], BALLAST_FILE)


def _store(rao: RAO, path: Path) -> None:
    """Write an RAO with four figures, and with its rounding noise set to zero."""
    values = np.where(np.abs(rao.values) < 1e-7 * np.abs(rao.values).max(), 0, rao.values)
    rows: list[list[str | float]] = [
        [float(rao.omega[j]), float(rao.heading_deg[i]), f"{abs(value):.4g}", round(np.angle(value, deg=True), 1)]
        for (i, j), value in np.ndenumerate(values)
    ]
    head = [
        ["symmetry", rao.symmetry],
        ["unit", rao.unit],
        ["omega_rad_s", "heading_deg", "amplitude", "phase_deg"],
    ]
    write_table(path, [*head, *rows])


if __name__ == "__main__":
    store_full_load()
    store_ballast()
