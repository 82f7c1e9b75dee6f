"""The flow of the water round the hull, as the pressure on each panel. Capytaine solves it."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from shiprel.arrays import Array
from shiprel.loads.panels.rigid_ship import Pressures
from shiprel.loads.rao_interpolation import Complex
from shiprel.sea.constants import GRAVITY, WATER_DENSITY


@contextmanager
def capytaine() -> Iterator[Any]:
    """Import Capytaine, and keep its notices to itself meanwhile."""
    try:
        import capytaine
    except ImportError:
        raise ImportError(
            "The panel method needs Capytaine. Install shiprel[panel], or pip install capytaine."
        ) from None

    logger = logging.getLogger("capytaine")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield capytaine
    finally:
        logger.setLevel(level)


class Flow:
    """Solves the flow round one mesh. The pressures have time factor exp(+iωt), as an RAO does.

    Args:
        cpt: The module ``capytaine``.
        mesh: The wetted hull.
        modes: How each panel moves in a unit of each motion.
        highest: The highest frequency that will be asked for, in rad/s.
    """

    def __init__(self, cpt: Any, mesh: Any, modes: Array, highest: float) -> None:
        self.cpt = cpt
        self.centres = mesh.faces_centers
        self.solver = cpt.BEMSolver(method="direct")

        modes_by_name = {str(i): mode for i, mode in enumerate(modes)}
        self.body = cpt.FloatingBody(mesh, modes_by_name, lid_mesh=_lid(mesh, highest))

    def pressures(self, omega: float, heading_deg: Array) -> Pressures:
        """Return the pressures from a unit of each motion, and from a wave of unit amplitude at each heading."""
        chi = np.radians(heading_deg % 360)

        radiated = [self._solve(self.cpt.RadiationProblem, omega, radiating_dof=mode) for mode in self.body.dofs]
        diffracted = [self._solve(self.cpt.DiffractionProblem, omega, wave_direction=angle) for angle in chi]

        on_fixed_hull = self._undisturbed_wave(omega, chi) + diffracted
        return Pressures(omega, np.array(radiated), on_fixed_hull)

    def _undisturbed_wave(self, omega: float, chi: Array) -> Complex:
        """Return the pressure that the wave would have at each panel if she were not there. χ is in radians."""
        x, y, z = self.centres.T
        k = omega**2 / GRAVITY  # eq. 2.1

        travel = np.outer(np.cos(chi), x) + np.outer(np.sin(chi), y)  # from the origin, in the wave's direction
        return WATER_DENSITY * GRAVITY * np.exp(k * (z - 1j * travel))

    def _solve(self, kind: Any, omega: float, **which: Any) -> Complex:
        problem = kind(body=self.body, omega=omega, rho=WATER_DENSITY, g=GRAVITY, **which)
        solution = self.solver.solve(problem)

        on_hull = solution.pressure[self.body.hull_mask]  # and not on the lid
        return on_hull.conj()  # Capytaine's time factor is exp(−iωt)


def _lid(mesh: Any, highest: float) -> Any:
    """Return a lid to suppress the resonance of the water inside the hull, or None if no frequency is high enough."""
    draught = -mesh.vertices[:, 2].min()
    resonates_above = 0.85 * np.sqrt(GRAVITY / draught)

    if highest > resonates_above:
        return mesh.generate_lid(z=-0.01 * draught)
    return None
